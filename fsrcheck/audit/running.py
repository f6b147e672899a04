"""An audit: plan the jobs, have an executor run them, and judge the claims."""

import platform
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

import fsrcheck
from fsrcheck.audit.claim import Profile
from fsrcheck.audit.jobs import ENGINE_IMPORTS, Job, check_of, plan
from fsrcheck.audit.loading import Suite, load
from fsrcheck.audit.records import erratum_records, subject_record
from fsrcheck.audit.results import SCHEMA, Results
from fsrcheck.audit.verdicts import Run, judge
from fsrcheck.engines.evidence import Evidence
from fsrcheck.execution.tasks import Executor, Reply, Task

DEFAULT_TIMEOUTS: dict[Profile, float] = {"quick": 120, "standard": 300, "deep": 1800}
_DISTRIBUTIONS = {"z3": "z3-solver", "sympy": "sympy", "galois": "galois", "hypothesis": "hypothesis"}

Progress = Callable[[int, int, str], None]
"""Is told how many jobs are done, how many there are, and what finished last."""


@dataclass(frozen=True)
class Request:
    selection: Sequence[str] = ()
    profile: Profile = "standard"
    seed: int = 0
    timeout: float | None = None
    proofs: Path | None = None


def versions() -> dict[str, str]:
    libraries = {name: metadata.version(distribution) for name, distribution in _DISTRIBUTIONS.items()}
    return {"fsrcheck": fsrcheck.__version__, "python": platform.python_version(), **libraries}


def audit(request: Request, executor: Executor, progress: Progress = lambda *_: None) -> Results:
    suite = load(request.proofs)
    claims = suite.select(request.selection)
    jobs = plan(claims, request.profile, request.seed)
    runs: list[Run] = []
    progress(0, len(jobs), "")
    for job, evidence in _execute(suite, jobs, request.timeout or DEFAULT_TIMEOUTS[request.profile], executor):
        runs.append((job, evidence))
        progress(len(runs), len(jobs), job["claim"])
    return {
        "schema": SCHEMA,
        "profile": request.profile,
        "seed": request.seed,
        "versions": versions(),
        "subject": subject_record(suite.subject),
        "proofs": request.proofs.as_posix() if request.proofs else None,
        "selection": list(request.selection),
        "claims": judge(suite, claims, runs),
        "errata": erratum_records(claims),
    }


def _execute(suite: Suite, jobs: Sequence[Job], timeout: float, executor: Executor) -> Iterator[Run]:
    with closing(executor.run([_task(suite, job, timeout) for job in jobs])) as replies:
        for index, reply in replies:
            yield jobs[index], _evidence(reply)


def _task(suite: Suite, job: Job, timeout: float) -> Task:
    method = check_of(suite, job).method
    return Task(
        "fsrcheck.audit.jobs:run_job",
        {"folder": str(suite.folder), "job": job},
        timeout,
        imports=ENGINE_IMPORTS[method],
        affinity=method if method in ("sympy", "galois") else "",
    )


def _evidence(reply: Reply) -> Evidence:
    if reply.status == "done":
        evidence: Evidence = reply.value
        return evidence
    return {"outcome": reply.status, "detail": reply.detail, "seconds": round(reply.seconds, 3)}
