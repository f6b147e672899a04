"""What runs inside a Dask worker.

Dask cannot stop a task that has started, so each of ours runs in a process that can be killed, as it does locally. A
session keeps those processes warm, and holds the stand-ins for the client's folders. It is opened by a Dask task, and
lasts as long as the client holds that task's result. The scheduler frees the result when the client leaves, however it
leaves, so that no message has to arrive for the work to stop.
"""

import json
import shutil
import tempfile
import threading
import time
from collections import defaultdict
from pathlib import Path
from typing import Any, TypedDict

from fsrcheck.execution.cluster import matching
from fsrcheck.execution.cluster.folders import unpack
from fsrcheck.execution.local import default_memory_limit
from fsrcheck.execution.tasks import Task
from fsrcheck.execution.versions import versions
from fsrcheck.execution.worker import Worker
from fsrcheck.paths import cache_folder, paper_folder, writable

_WATCH_SECONDS = 0.1
# Each session's processes read the code afresh. Only this part stays as it was when the Dask worker first loaded it.
_LOADED = {name: digest for name, digest in matching.code(False).items() if name.startswith("fsrcheck/execution/")}


class Description(TypedDict):
    versions: dict[str, str]
    code: dict[str, str]
    programs: list[str]


class Parcel(TypedDict):
    """What a stand-in for a folder is made from."""

    name: str
    use: str
    """That of a ``Folder``, or ``paper`` for the claims that come with fsrcheck."""
    contents: dict[str, str]


class Outcome(TypedDict):
    reply: dict[str, Any]
    killed: bool
    """Whether something else on that machine ended the process."""
    seal: str
    """Of the code, once the task was over."""


def answer(request: str) -> str:
    """The one way in. A fault here is an answer too, so that the client can tell it from a lost connection."""
    name, arguments = json.loads(request)
    try:
        return json.dumps({"value": _REQUESTS[name](**arguments)})
    except Exception as error:
        return json.dumps({"failure": f"{type(error).__name__}: {error}"})


def _describe(with_proofs: bool, programs: list[str]) -> Description:
    found = [program for program in programs if shutil.which(program)]
    return {"versions": versions(), "code": matching.code(with_proofs) | _LOADED, "programs": found}


def _open(key: str, parcels: list[Parcel], with_proofs: bool, memory_limit: int | None) -> list[str]:
    from distributed import get_worker

    dask_worker = get_worker()
    session = _Session(dask_worker.local_directory, with_proofs, memory_limit or default_memory_limit())
    _sessions[key] = session
    threading.Thread(target=_close_when_freed, args=(key, session, dask_worker), daemon=True).start()
    return [str(session.stand_in(number, parcel)) for number, parcel in enumerate(parcels)]


def _run(key: str, slot: int, task: dict[str, Any]) -> Outcome | None:
    """Nothing, if the session has ended."""
    session = _sessions.get(key)
    return session.run(slot, Task(**task)) if session else None


def _close_when_freed(key: str, session: "_Session", dask_worker: Any) -> None:
    try:
        while dask_worker.status.name not in ("closing", "closed", "failed"):
            opening = dask_worker.state.tasks.get(key)
            if opening is None or opening.state not in ("executing", "memory"):
                break
            time.sleep(_WATCH_SECONDS)
    finally:
        _sessions.pop(key, None)
        session.close()


class _Session:
    def __init__(self, parent: str, with_proofs: bool, memory_limit: int) -> None:
        # Dask clears this parent after a worker that was killed.
        self._root = Path(tempfile.mkdtemp(prefix="fsrcheck-", dir=parent)).resolve()
        self._with_proofs = with_proofs
        self._memory_limit = memory_limit
        self._workers: dict[int, Worker] = {}
        self._in_use: defaultdict[int, threading.Lock] = defaultdict(threading.Lock)
        self._lock = threading.Lock()
        self._closed = False

    def stand_in(self, number: int, parcel: Parcel) -> Path:
        if parcel["use"] == "paper":
            return paper_folder().resolve()
        if parcel["use"] == "cache" and writable(cache_folder() / parcel["name"]):
            return cache_folder() / parcel["name"]
        folder = self._root / str(number) / parcel["name"]
        with self._lock:
            if not self._closed:
                folder.mkdir(parents=True)
                unpack(parcel["contents"], folder)
        return folder

    def run(self, slot: int, task: Task) -> Outcome | None:
        with self._in_use[slot]:
            with self._lock:
                if self._closed:
                    return None
                if slot in self._workers and not self._workers[slot].alive:
                    self._workers.pop(slot).close()
                if slot not in self._workers:
                    self._workers[slot] = Worker(self._memory_limit)
            reply = self._workers[slot].call(task)
        if self._closed:
            return None
        seal = matching.seal(matching.code(self._with_proofs))
        return {"reply": vars(reply), "killed": self._workers[slot].killed_from_outside, "seal": seal}

    def close(self) -> None:
        with self._lock:
            self._closed = True
        for slot, worker in self._workers.items():
            worker.kill()
            with self._in_use[slot]:
                worker.close()
        shutil.rmtree(self._root, ignore_errors=True)


_sessions: dict[str, _Session] = {}
_REQUESTS: dict[str, Any] = {"describe": _describe, "open": _open, "run": _run}
