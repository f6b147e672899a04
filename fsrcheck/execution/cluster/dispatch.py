"""One run on a cluster: checking each worker, handing it tasks, and taking them back if it is lost.

A task is bound to one worker, and is submitted only when a thread there is free of our others. So the order and the
affinities are the same as locally, and no task reaches a worker that has not been checked.
"""

import asyncio
import time
import uuid
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fsrcheck.errors import UsageError
from fsrcheck.execution.backlog import Backlog
from fsrcheck.execution.cluster import matching
from fsrcheck.execution.cluster.folders import pack
from fsrcheck.execution.cluster.link import Link, Lost, Machine
from fsrcheck.execution.tasks import Folder, Reply, Task
from fsrcheck.execution.versions import versions
from fsrcheck.paths import paper_folder

if TYPE_CHECKING:
    from fsrcheck.execution.cluster.host import Description, Outcome, Parcel

FIRST_WORKER_SECONDS = 10
REPLACEMENT_SECONDS = 60
_ATTEMPTS = 3
_POLL_SECONDS = 0.25


@dataclass(frozen=True)
class _Session:
    machine: Machine
    key: str
    stand_ins: dict[str, str]


class Dispatch:
    def __init__(
        self,
        link: Link,
        tasks: Sequence[Task],
        jobs: int | None,
        memory_limit: int | None,
        deliver: Callable[[tuple[int, Reply]], None],
    ) -> None:
        self._link = link
        self._tasks = tasks
        self._memory_limit = memory_limit
        self._deliver = deliver
        self._backlog = Backlog(tasks)
        self._unfinished = set(range(len(tasks)))
        self._all_finished = asyncio.Event()
        self._seats = asyncio.Semaphore(jobs or len(tasks))
        self._losses: Counter[int] = Counter()
        self._programs: dict[Machine, list[str]] = {}
        """For each worker that has been checked and is not lost, which of the tasks' programs it has."""
        self._last_seen: dict[str, float] = {}
        """For each program that a worker has had, when one last did. A task that needs it then waits for it."""
        self._parcels = {folder.path: _parcel(folder) for folder in {each for task in tasks for each in task.folders}}
        self._with_proofs = any(parcel["use"] == "paper" for parcel in self._parcels.values())
        self._code = matching.code(self._with_proofs)
        self._seal = matching.seal(self._code)

    async def run(self) -> None:
        serving: dict[Machine, asyncio.Task[None]] = {}
        patience, since = FIRST_WORKER_SECONDS, time.monotonic()
        async with asyncio.TaskGroup() as group:
            while True:
                listed = await self._link.machines()
                for machine in [each for each in serving if each not in listed or serving[each].done()]:
                    serving[machine].cancel()
                    await asyncio.wait([serving.pop(machine)])
                    del self._programs[machine]
                await asyncio.gather(*(self._check(machine) for machine in listed if machine not in serving))
                if not self._unfinished:
                    break
                self._require_programs()
                for machine in self._programs.keys() - serving.keys():
                    serving[machine] = group.create_task(self._serve(machine))
                if serving:
                    patience, since = REPLACEMENT_SECONDS, time.monotonic()
                elif time.monotonic() - since > patience:
                    raise UsageError(
                        f"the scheduler at {self._link.address} has had no worker{' that answers' if listed else ''} "
                        f"for {patience:g} s; start one with `dask worker {self._link.address}`"
                    )
                with suppress(TimeoutError):
                    async with asyncio.timeout(_POLL_SECONDS):
                        await self._all_finished.wait()
                    break
            for work in serving.values():
                work.cancel()

    def _require_programs(self) -> None:
        now = time.monotonic()
        self._last_seen |= {program: now for programs in self._programs.values() for program in programs}
        for program in {self._tasks[index].program for index in self._unfinished}:
            if now - self._last_seen.get(program, now) > REPLACEMENT_SECONDS:
                raise UsageError(
                    f"the last worker with `{program}` on its PATH was lost, and no other came "
                    f"within {REPLACEMENT_SECONDS:g} s"
                )

    async def _check(self, machine: Machine) -> None:
        programs = sorted({task.program for task in self._tasks} - {""})
        with suppress(Lost):
            found: Description = await self._link.ask(
                machine, "describe", with_proofs=self._with_proofs, programs=programs
            )
            differences = matching.other_versions(versions(), found["versions"])
            differences += matching.other_files(self._code, found["code"])
            if differences:
                raise UsageError(
                    f"{machine} has other code: {'; '.join(differences)}. Install the same there, and restart it"
                )
            self._programs[machine] = found["programs"]

    async def _serve(self, machine: Machine) -> None:
        """Until the worker is lost, or the run is over."""
        key = f"fsrcheck_session-{uuid.uuid4().hex}"
        try:
            async with (
                self._link.task(
                    machine,
                    key,
                    "open",
                    key=key,
                    parcels=list(self._parcels.values()),
                    with_proofs=self._with_proofs,
                    memory_limit=self._memory_limit,
                ) as folders,
                asyncio.TaskGroup() as group,
            ):
                session = _Session(machine, key, dict(zip(self._parcels, folders, strict=True)))
                for slot in range(machine.threads):
                    group.create_task(self._work(session, slot))
        except* Lost:
            pass

    async def _work(self, session: _Session, slot: int) -> None:
        def can_run(task: Task) -> bool:
            return task.program not in self._last_seen or task.program in self._programs[session.machine]

        worker = (session.key, slot)
        try:
            while True:
                # Keeping the seat from task to task leaves --jobs N with N warm processes.
                async with self._seats:
                    while (index := self._backlog.take(worker, can_run)) is not None:
                        await self._attempt(session, slot, index)
                await asyncio.sleep(_POLL_SECONDS)
        finally:
            self._backlog.forget(worker)

    async def _attempt(self, session: _Session, slot: int, index: int) -> None:
        task = self._tasks[index]
        stand_ins = {folder.path: session.stand_ins[folder.path] for folder in task.folders}
        arguments = _substituted(task.arguments, stand_ins)
        sent = {"function": task.function, "arguments": arguments, "timeout": task.timeout, "imports": task.imports}
        name = f"fsrcheck-{uuid.uuid4().hex}"
        outcome: Outcome | None
        try:
            async with self._link.task(session.machine, name, "run", key=session.key, slot=slot, task=sent) as outcome:
                pass
        except (Lost, asyncio.CancelledError):
            self._retry(index, Reply("error", detail=f"{_ATTEMPTS} workers were lost while they ran it"))
            raise
        if outcome is None:
            self._backlog.put_back(index)
            raise Lost
        if outcome["seal"] != self._seal:
            raise UsageError(f"{session.machine} has other code: its files were changed during the run")
        reply = replace(Reply(**outcome["reply"]), stand_ins=stand_ins)
        if outcome["killed"]:
            self._retry(index, reply)
        else:
            self._finish(index, reply)

    def _retry(self, index: int, last_reply: Reply) -> None:
        """Not for ever: the task may be what kills its workers."""
        self._losses[index] += 1
        if self._losses[index] < _ATTEMPTS:
            self._backlog.put_back(index)
        else:
            self._finish(index, last_reply)

    def _finish(self, index: int, reply: Reply) -> None:
        self._deliver((index, reply))
        self._unfinished.remove(index)
        if not self._unfinished:
            self._all_finished.set()


def _parcel(folder: Folder) -> "Parcel":
    path = Path(folder.path)
    if folder.use == "source" and path == paper_folder().resolve():
        return {"name": path.name, "use": "paper", "contents": {}}
    return {"name": path.name, "use": folder.use, "contents": pack(path) if folder.use == "source" else {}}


def _substituted(value: Any, stand_ins: Mapping[str, str]) -> Any:
    if not stand_ins:
        return value
    if isinstance(value, dict):
        return {name: _substituted(entry, stand_ins) for name, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_substituted(entry, stand_ins) for entry in value]
    return stand_ins.get(value, value) if isinstance(value, str) else value
