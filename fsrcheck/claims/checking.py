"""From claims to verdicts: plan the jobs, have an executor run them, and judge what it finds.

Every verdict of an audit comes from here. ``fsrcheck.trusted`` lists all that this module runs.
"""

import tempfile
import uuid
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from fsrcheck.claims.agreement import other_comparisons
from fsrcheck.claims.claim import Claim, Profile
from fsrcheck.claims.jobs import ENGINE_IMPORTS, Job, Run, check_of, plan, plan_exhibits
from fsrcheck.claims.loading import Suite
from fsrcheck.claims.records import ClaimResult
from fsrcheck.claims.verdicts import judge
from fsrcheck.engines.evidence import Evidence
from fsrcheck.execution.tasks import Executor, Folder, Reply, Task
from fsrcheck.paths import writable

if TYPE_CHECKING:
    from fsrcheck.engines.lean.development import Workspace

RUN_JOB = "fsrcheck.claims.jobs:run_job"


class EvidenceCache(Protocol):
    folder: Path

    def get(self, job: Job) -> Evidence | None: ...

    def put(self, job: Job, evidence: Evidence) -> None: ...

    def put_from_elsewhere(self, job: Job, evidence: Evidence, stand_in: Path) -> None: ...

    def save_now_and_then(self) -> None: ...

    def save(self) -> None: ...


@dataclass(frozen=True)
class Settings:
    profile: Profile
    seed: int
    seconds: float
    """For each check at each size, and for each module that Lean compiles."""
    cache: EvidenceCache | None = None
    entry_point: Callable[[str], str] = lambda _: RUN_JOB
    """For a method, the function that a worker calls: ``run_job``, or one that wraps it to record something."""


def check_claims(
    suite: Suite,
    claims: Sequence[Claim],
    settings: Settings,
    executor: Executor,
    progress: Callable[[int, int, str], None],
) -> tuple[list[ClaimResult], list[Run]]:
    """The verdicts, and the runs behind them. The claims' exhibits share the workers, and are among the runs."""
    jobs = plan(claims, settings.profile, settings.seed) + other_comparisons(suite, claims, settings.profile)
    jobs += plan_exhibits(claims)
    cache = settings.cache
    runs: list[Run] = []
    pending: list[Job] = []
    for job in jobs:
        if cache and (evidence := cache.get(job)):
            runs.append((job, evidence))
        else:
            pending.append(job)
    progress(len(runs), len(jobs), "")
    theorems = [name for job in pending if "exhibit" not in job for name in check_of(suite, job).theorems]
    with _lean_workspace(settings, theorems) as (folder, workspace), ExitStack() as at_end:
        tasks = [_task(suite, job, settings, folder, workspace) for job in pending]
        if cache:
            at_end.callback(cache.save)
        replies = executor.run(tasks, cache.save_now_and_then if cache else lambda: None)
        for index, reply in at_end.enter_context(closing(replies)):
            runs.append((pending[index], _evidence(reply)))
            if cache and reply.stand_ins:
                cache.put_from_elsewhere(*runs[-1], Path(reply.stand_ins[str(suite.folder)]))
            elif cache:
                cache.put(*runs[-1])
            progress(len(runs), len(jobs), pending[index]["claim"])
    return judge(suite, claims, [run for run in runs if "exhibit" not in run[0]]), runs


@contextmanager
def _lean_workspace(settings: Settings, theorems: list[str]) -> Iterator[tuple[Folder, "Workspace"]]:
    """An audit without a cache, or with one that it cannot write to, builds from nothing."""
    with tempfile.TemporaryDirectory(prefix="fsrcheck-lean-", ignore_cleanup_errors=True) as scratch:
        kept = settings.cache.folder / "lean" if settings.cache else None
        folder = Folder(str(kept), "cache") if kept and writable(kept) else Folder(scratch, "scratch")
        yield (
            folder,
            {"folder": folder.path, "run": uuid.uuid4().hex, "theorems": theorems, "seconds": settings.seconds},
        )


def _task(suite: Suite, job: Job, settings: Settings, lean_folder: Folder, workspace: "Workspace") -> Task:
    method = "" if "exhibit" in job else check_of(suite, job).method
    claims = Folder(str(suite.folder), "source")
    if method == "lean":
        job = {**job, "workspace": workspace}
    return Task(
        settings.entry_point(method),
        {"folder": claims.path, "job": job},
        settings.seconds,
        imports=ENGINE_IMPORTS[method] if method else (),
        affinity=method if method in ("sympy", "galois", "lean") else "",
        folders=(claims, lean_folder) if method == "lean" else (claims,),
        program="lake" if method == "lean" else "",
    )


def _evidence(reply: Reply) -> Evidence:
    if reply.status == "done":
        evidence: Evidence = reply.value
        return evidence
    return {"outcome": reply.status, "detail": reply.detail, "seconds": round(reply.seconds, 3)}
