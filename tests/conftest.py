import itertools
import json
import os
import pkgutil
import subprocess
import sys
import tempfile
import textwrap
from dataclasses import dataclass
from pathlib import Path

import hypothesis
import pytest
from hypothesis.configuration import set_hypothesis_home_dir

from fsrcheck.audit.running import Request, audit
from fsrcheck.execution.tasks import Reply

ROOT = Path(__file__).resolve().parent.parent
PREAMBLE = "from fsrcheck import *; from fsrcheck.symbolic import *\n"

_storage = tempfile.TemporaryDirectory()
set_hypothesis_home_dir(_storage.name)
hypothesis.settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
hypothesis.settings.load_profile("seeded")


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


class InProcess:
    """An executor for claims that behave."""

    def run(self, tasks, waiting=None):
        for index, task in enumerate(tasks):
            yield index, Reply("done", json.loads(json.dumps(pkgutil.resolve_name(task.function)(**task.arguments))))


@pytest.fixture
def results_of(claims):
    """The results of a quick audit of a module of claims."""
    folders = (f"claims{number or ''}" for number in itertools.count())

    def run(source, selection=()):
        return audit(Request(selection, "quick", proofs=claims(source, folder=next(folders))), InProcess())

    return run
