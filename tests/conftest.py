import importlib.util
import itertools
import json
import os
import pkgutil
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import textwrap
import time
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import hypothesis
import pytest
from hypothesis.configuration import set_hypothesis_home_dir

from fsrcheck.audit.running import Request, audit
from fsrcheck.execution.tasks import Reply

ROOT = Path(__file__).resolve().parent.parent
PREAMBLE = "from fsrcheck import *; from fsrcheck.symbolic import *\n"
_USERS_CACHE = os.environ.get("FSRCHECK_CACHE")

_storage = tempfile.TemporaryDirectory()
set_hypothesis_home_dir(_storage.name)
hypothesis.settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
hypothesis.settings.load_profile("seeded")
# A shell starts a background job with Ctrl-C ignored, and the commands under test would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_unconfigure():
    _storage.cleanup()


@pytest.fixture(scope="session")
def needs():
    """Skips for want of something optional. In CI, where everything is installed, that is a failure."""

    def require(found, what):
        if not found:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")
        return found

    return require


@pytest.fixture(scope="session")
def shared(needs):
    folder = ROOT.parent / "shared"
    needs(folder.is_dir(), "the paper and the published data in ../shared")
    return folder


@pytest.fixture(autouse=True)
def private_cache(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("FSRCHECK_CACHE", str(tmp_path_factory.mktemp("cache")))


@pytest.fixture(scope="session")
def lean_cache(tmp_path_factory):
    """A cache for the tests that use Lean. It starts from what is built in FSRCHECK_CACHE, if that is set."""
    folder = tmp_path_factory.mktemp("lean-cache")
    if _USERS_CACHE and Path(_USERS_CACHE, "lean").is_dir():
        shutil.copytree(Path(_USERS_CACHE, "lean"), folder / "lean")
    return folder


@dataclass
class Finished:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def claims(self):
        return {claim["id"]: claim for claim in self.json["claims"]}

    def refused(self, *phrases):
        """Whether this was bad usage, explained without a traceback and in these words."""
        return self.code == 2 and "Traceback" not in self.err and all(phrase in self.err for phrase in phrases)


@pytest.fixture
def fsrcheck(tmp_path):
    """Runs the command as a user does, in an empty folder."""

    def run(*words, env=None):
        command = [sys.executable, "-m", "fsrcheck", *map(str, words)]
        process = subprocess.run(command, cwd=tmp_path, env=os.environ | (env or {}), capture_output=True, text=True)
        return Finished(process.returncode, process.stdout, process.stderr)

    return run


@pytest.fixture
def claims(tmp_path):
    """Writes a module of claims, and gives its folder. The source starts on line 2."""

    def write(source, module="mine", folder="claims"):
        (tmp_path / folder).mkdir(exist_ok=True)
        (tmp_path / folder / f"{module}.py").write_text(PREAMBLE + textwrap.dedent(source).lstrip("\n"))
        return tmp_path / folder

    return write


class Cluster:
    """A real Dask scheduler on loopback, and the workers that are added to it. They start in a folder of their own."""

    def __init__(self, folder):
        self.folder = folder
        self.processes = []
        self.scheduler = self._start("dask_scheduler", "--port", "0")
        self.address = self._wait(self.scheduler, r"Scheduler at:\s+(\S+)")[1]

    def add_workers(self, *names, threads=1, env=None):
        """Gives their processes, once the scheduler knows them."""
        words = [self.address, "--no-nanny", "--nthreads", str(threads), "--local-directory", "."]
        workers = [self._start("dask_worker", *words, "--name", name, env=env) for name in names]
        for worker in workers:
            self._wait(worker, "Registered to")
        return workers

    def close(self):
        for process in self.processes:
            process.kill()
            process.wait()

    def _start(self, program, *words, env=None):
        loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command = [sys.executable, "-m", f"distributed.cli.{program}", *words, *loopback]
        variables = os.environ | {"FSRCHECK_CACHE": str(self.folder / "cache")} | (env or {})
        with (self.folder / f"{len(self.processes)}.log").open("w") as log:
            self.processes.append(subprocess.Popen(command, cwd=self.folder, env=variables, stdout=log, stderr=log))
        return self.processes[-1]

    def _wait(self, process, pattern):
        log, deadline = self.folder / f"{self.processes.index(process)}.log", time.monotonic() + 120
        while not (found := re.search(rf"{pattern}.*\n", log.read_text())):
            assert process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.05)
        return found


@pytest.fixture(scope="session")
def new_cluster(needs, tmp_path_factory):
    """``with new_cluster() as cluster`` has a scheduler with no workers yet."""
    needs(importlib.util.find_spec("distributed"), "the extra `cluster`")
    return lambda: closing(Cluster(tmp_path_factory.mktemp("cluster")))


@pytest.fixture(scope="session")
def scheduler(new_cluster):
    """The address of a scheduler with two workers of one thread each. Tests share it, and leave it as it is."""
    with new_cluster() as cluster:
        cluster.add_workers("one", "two")
        yield cluster.address


class InProcess:
    """An executor for claims that behave."""

    def run(self, tasks, waiting=None):
        for index, task in enumerate(tasks):
            yield index, Reply("done", json.loads(json.dumps(pkgutil.resolve_name(task.function)(**task.arguments))))


@pytest.fixture(scope="session")
def in_process():
    return InProcess()


@pytest.fixture
def results_of(claims):
    """The results of a quick audit of a module of claims."""
    folders = (f"claims{number or ''}" for number in itertools.count())

    def run(source, selection=()):
        return audit(Request(selection, "quick", proofs=claims(source, folder=next(folders))), InProcess())

    return run
