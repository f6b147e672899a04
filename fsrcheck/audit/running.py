"""An audit: plan the jobs, have an executor run them, and judge the claims."""

import tempfile
import uuid
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, cast

from fsrcheck.cache.store import Cache
from fsrcheck.certificates.export import write_certificates
from fsrcheck.claims.agreement import other_comparisons
from fsrcheck.claims.claim import Profile
from fsrcheck.claims.drawings import ExhibitResult
from fsrcheck.claims.exhibiting import Drawn, exhibit_result
from fsrcheck.claims.jobs import ENGINE_IMPORTS, Job, Run, check_of, exhibit_of, plan, plan_exhibits
from fsrcheck.claims.loading import Suite, load
from fsrcheck.claims.records import erratum_records, subject_record
from fsrcheck.claims.results import SCHEMA, Results
from fsrcheck.claims.verdicts import judge
from fsrcheck.definitions.recording import claim_digests, record_definitions
from fsrcheck.engines.evidence import Evidence
from fsrcheck.execution.tasks import Executor, Folder, Reply, Task
from fsrcheck.execution.versions import versions
from fsrcheck.paths import writable
from fsrcheck.progress import Progress, no_progress

if TYPE_CHECKING:
    from fsrcheck.engines.lean.development import Workspace

DEFAULT_TIMEOUTS: dict[Profile, float] = {"quick": 120, "standard": 300, "deep": 1800}

"""Is told how many jobs are done, how many there are, and what finished last."""


@dataclass(frozen=True)
class Request:
    selection: Sequence[str] = ()
    profile: Profile = "standard"
    seed: int = 0
    timeout: float | None = None
    proofs: Path | None = None
    cache: Path | None = None
    certificates: Path | None = None
    """Where to export Z3's questions. Every check is then run afresh."""

    @property
    def seconds(self) -> float:
        """For each check at each size, and for each module that Lean compiles."""
        return self.timeout or DEFAULT_TIMEOUTS[self.profile]


def audit(request: Request, executor: Executor, progress: Progress = no_progress) -> Results:
    suite = load(request.proofs)
    claims = suite.select(request.selection)
    digests = claim_digests(suite, claims, None if request.certificates else request.cache)
    exhibits = plan_exhibits(claims)
    jobs = plan(claims, request.profile, request.seed) + other_comparisons(suite, claims, request.profile) + exhibits
    cache = Cache(request.cache, suite, versions()) if request.cache and not request.certificates else None
    runs: list[Run] = []
    pending: list[Job] = []
    for job in jobs:
        if cache and (evidence := cache.get(job)):
            runs.append((job, evidence))
        else:
            pending.append(job)
    progress(len(runs), len(jobs), "")
    theorems = [name for job in pending if "exhibit" not in job for name in check_of(suite, job).theorems]
    with (
        _lean_workspace(request, theorems, request.cache if cache else None) as (folder, workspace),
        closing(executor.run([_task(suite, job, request, folder, workspace) for job in pending])) as replies,
    ):
        for index, reply in replies:
            runs.append((pending[index], _evidence(reply)))
            if cache and reply.stand_ins:
                cache.put_from_elsewhere(*runs[-1], Path(reply.stand_ins[str(suite.folder)]))
            elif cache:
                cache.put(*runs[-1])
            progress(len(runs), len(jobs), pending[index]["claim"])
    checked = [run for run in runs if "exhibit" not in run[0]]
    results: Results = {
        "schema": SCHEMA,
        "profile": request.profile,
        "seed": request.seed,
        "versions": versions() | {tool: v for _, found in runs for tool, v in found.get("versions", {}).items()},
        "subject": subject_record(suite.subject),
        "proofs": request.proofs.as_posix() if request.proofs else None,
        "selection": list(request.selection),
        "claims": judge(suite, claims, checked),
        "errata": erratum_records(claims),
        "exhibits": [_exhibit(suite, job, runs) for job in exhibits],
    }
    record_definitions(results, suite, digests, checked)
    if request.certificates:
        write_certificates(request.certificates, results, checked)
    return results


def _exhibit(suite: Suite, job: Job, runs: Sequence[Run]) -> ExhibitResult:
    drawn = next(evidence for done, evidence in runs if done == job)
    return exhibit_result(job["claim"], exhibit_of(suite, job), cast(Drawn, drawn))


@contextmanager
def _lean_workspace(request: Request, theorems: list[str], cache: Path | None) -> Iterator[tuple[Folder, "Workspace"]]:
    """An audit without a cache, or with one that it cannot write to, builds from nothing."""
    with tempfile.TemporaryDirectory(prefix="fsrcheck-lean-", ignore_cleanup_errors=True) as scratch:
        folder = (
            Folder(str(cache / "lean"), "cache") if cache and writable(cache / "lean") else Folder(scratch, "scratch")
        )
        yield folder, {"folder": folder.path, "run": uuid.uuid4().hex, "theorems": theorems, "seconds": request.seconds}


def _task(suite: Suite, job: Job, request: Request, lean_folder: Folder, workspace: "Workspace") -> Task:
    method = "" if "exhibit" in job else check_of(suite, job).method
    if request.certificates:
        function = "fsrcheck.certificates.export:certify_job" if method == "z3" else "fsrcheck.claims.jobs:run_job"
    else:
        function = "fsrcheck.cache.reads:run_job_noting_reads" if request.cache else "fsrcheck.claims.jobs:run_job"
    claims = Folder(str(suite.folder), "source")
    if method == "lean":
        job = {**job, "workspace": workspace}
    return Task(
        function,
        {"folder": claims.path, "job": job},
        request.seconds,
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
