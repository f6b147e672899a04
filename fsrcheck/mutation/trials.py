"""The tasks of a mutation run. Each is plain data, makes its own copy of the source, and runs checks from that copy."""

import time
from contextlib import closing
from pathlib import Path
from typing import Any, TypedDict

from fsrcheck.claims.jobs import Job
from fsrcheck.engines.evidence import Evidence
from fsrcheck.execution.local import default_memory_limit
from fsrcheck.execution.tasks import Task
from fsrcheck.execution.worker import Worker
from fsrcheck.mutation.copies import Edit, Tree, temporary_copy

_SLOW_IMPORTS = {"galois", "fsrcheck.engines.algebra"}


class Step(TypedDict):
    job: Job
    imports: list[str]


class Trial(TypedDict):
    evidence: list[Evidence | None]
    """For each step, or None where it was not run to its end."""
    equivalence: Evidence | None


def is_slow_to_start(step: Step) -> bool:
    return not _SLOW_IMPORTS.isdisjoint(step["imports"])


def run_original(folder: str, scratch: str, steps: list[Step], timeout: float) -> list[Evidence]:
    with temporary_copy(Path(folder), scratch) as copy, closing(_Runner(copy)) as runner:
        return [runner.check(step, timeout) for step in steps]


def run_mutant(
    folder: str,
    scratch: str,
    steps: list[Step],
    timeout: float,
    edits: list[Edit],
    same_function: str,
    budget: float | None,
) -> Trial:
    """Until the mutant's status is settled every step runs. After that, only those that fit in ``budget`` seconds."""
    equivalence = _compare(Path(folder), scratch, same_function, edits, timeout) if same_function else None
    settled = equivalence is not None and equivalence["outcome"] == "holds"
    found: list[Evidence | None] = [None] * len(steps)
    refuted: set[str] = set()
    with temporary_copy(Path(folder), scratch) as copy, closing(_Runner(copy)) as runner:
        copy.apply(edits)
        started = time.monotonic()
        for index, step in enumerate(steps):
            limit = timeout
            if settled and budget is not None:
                limit = min(timeout, started + budget - time.monotonic())
                if limit <= 0 or is_slow_to_start(step):
                    break
            if step["job"]["claim"] in refuted:
                continue
            evidence = runner.check(step, limit)
            if evidence["outcome"] == "timeout" and limit < timeout:
                break
            found[index] = evidence
            if evidence["outcome"] == "refuted":
                refuted.add(step["job"]["claim"])
                settled = True
    return {"evidence": found, "equivalence": equivalence}


def _compare(folder: Path, scratch: str, name: str, edits: list[Edit], timeout: float) -> Evidence:
    with temporary_copy(folder, scratch) as copy, closing(_Runner(copy)) as runner:
        arguments = {"claims": str(copy.claims), "package": str(copy.package), "name": name, "edits": edits}
        return runner.call(Task("fsrcheck.mutation.equivalence:compare", arguments, timeout))


class _Runner:
    """A worker that runs the code of a copy, and is replaced when a check kills it."""

    def __init__(self, copy: Tree) -> None:
        self._copy = copy
        self._worker: Worker | None = None

    def check(self, step: Step, timeout: float) -> Evidence:
        arguments: dict[str, Any] = {"folder": str(self._copy.claims), "job": step["job"]}
        return self.call(Task("fsrcheck.claims.jobs:run_job", arguments, timeout, tuple(step["imports"])))

    def call(self, task: Task) -> Evidence:
        if not (self._worker and self._worker.alive):
            self.close()
            root = self._copy.package.parent
            self._worker = Worker(default_memory_limit(), code_root=root)
            self._worker.call(Task("fsrcheck.mutation.copies:confine", {"folder": str(root)}))
        reply = self._worker.call(task)
        if reply.status == "done":
            evidence: Evidence = reply.value
            return evidence
        return {"outcome": reply.status, "detail": reply.detail}

    def close(self) -> None:
        if self._worker:
            self._worker.close()
