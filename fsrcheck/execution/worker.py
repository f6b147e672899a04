"""The outside of a worker process: sending it a task, and watching its time and memory."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from queue import Empty, SimpleQueue

import psutil

from fsrcheck.execution.tasks import Reply, Task

CODE_ROOT = Path(__file__).resolve().parents[2]
_START_SECONDS = 300
_WATCH_SECONDS = 0.1
_SECONDS_BETWEEN_SEARCHES = 1
"""Finding a worker's children reads the state of every process on the machine."""
# The package is taken from one named folder, without that folder's other contents hiding any library.
_BOOTSTRAP = """
import sys
sys.path.insert(0, sys.argv[1])
import fsrcheck
del sys.path[0]
from fsrcheck.execution.serve import serve
serve()
"""


def _environment() -> dict[str, str]:
    # Dask sets this for its workers. It makes malloc return memory at once, and Z3 then spends its time asking again.
    inherited = {name: value for name, value in os.environ.items() if name != "MALLOC_TRIM_THRESHOLD_"}
    return inherited | {"PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1"}


class Worker:
    """Runs tasks one after another. One that overruns costs the worker its life, and the caller starts another."""

    def __init__(self, memory_limit: int, code_root: Path = CODE_ROOT) -> None:
        self._memory_limit = memory_limit
        self.killed_from_outside = False
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 (it lives as long as the process)
        # In a session of its own, the worker does not hear Ctrl-C: the parent does, and stops it.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _BOOTSTRAP, str(code_root)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            text=True,
            start_new_session=True,
            env=_environment(),
        )
        self._watched = psutil.Process(self._process.pid)
        self._known_family, self._search_due = [self._watched], 0.0
        self._lines: SimpleQueue[str] = SimpleQueue()
        threading.Thread(target=self._read, daemon=True).start()

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def call(self, task: Task) -> Reply:
        assert self._process.stdin
        with suppress(OSError):
            print(json.dumps(asdict(task)), file=self._process.stdin, flush=True)
        started = time.monotonic()
        limit: float | None = _START_SECONDS
        pauses: list[float] = []
        excused = 0.0
        while True:
            left = _WATCH_SECONDS if limit is None or pauses else started + excused + limit - time.monotonic()
            try:
                line = self._lines.get(timeout=max(0, min(left, _WATCH_SECONDS)))
            except Empty:
                seconds = time.monotonic() - started
                if limit is not None and not pauses and seconds - excused >= limit:
                    self.kill()
                    return Reply("timeout", detail=f"stopped after {limit:g} s", seconds=seconds)
                if self._memory() > self._memory_limit:
                    self.kill()
                    detail = f"ran out of memory: more than {self._memory_limit / 2**30:.3g} GiB"
                    return Reply("error", detail=detail, seconds=seconds)
                continue
            if not line:
                return Reply("error", detail=self._cause_of_death(), seconds=time.monotonic() - started)
            message = json.loads(line)
            if message["status"] == "started":
                started, limit = time.monotonic(), task.timeout
            elif message["status"] == "paused":
                pauses.append(time.monotonic())
            elif message["status"] == "resumed":
                since = pauses.pop()
                excused += 0 if pauses else time.monotonic() - since
            else:
                return Reply(**message, seconds=time.monotonic() - started)

    def kill(self) -> None:
        """Any thread may call this."""
        for process in self._family():
            with suppress(psutil.Error):
                process.kill()
        self._process.wait()

    def close(self) -> None:
        self.kill()
        assert self._process.stdin
        with suppress(OSError):
            self._process.stdin.close()
        self._log.close()

    def _read(self) -> None:
        assert self._process.stdout
        with self._process.stdout as replies:
            for line in replies:
                if line.endswith("\n"):
                    self._lines.put(line)
        self._lines.put("")

    def _family(self) -> list[psutil.Process]:
        try:
            return [self._watched, *self._watched.children(recursive=True)]
        except psutil.Error:
            return []

    def _memory(self) -> int:
        """Of the worker and its children. Pages that they map from files, as Lean does its library, count once."""
        if time.monotonic() >= self._search_due:
            self._known_family, self._search_due = self._family(), time.monotonic() + _SECONDS_BETWEEN_SEARCHES
        private = shared = 0
        for process in self._known_family:
            with suppress(psutil.Error):
                usage = process.memory_info()
                mapped = getattr(usage, "shared", 0)
                private, shared = private + usage.rss - mapped, max(shared, mapped)
        return private + shared

    def _cause_of_death(self) -> str:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        self.kill()
        code = self._process.returncode
        self.killed_from_outside = sys.platform != "win32" and -code in (signal.SIGKILL, signal.SIGTERM)
        cause = f"exit code {code}" if code >= 0 else signal.strsignal(-code) or f"signal {-code}"
        self._log.seek(max(0, self._log.seek(0, os.SEEK_END) - 200))
        last_words = self._log.read().decode(errors="replace").strip().splitlines()[-1:]
        return ": ".join([f"the worker crashed ({cause})", *last_words])
