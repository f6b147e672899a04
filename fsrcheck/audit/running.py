"""An audit: check the claims, and put their verdicts into the results with all that a report needs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import cast

from fsrcheck.cache.store import Cache
from fsrcheck.certificates.export import write_certificates
from fsrcheck.claims.checking import RUN_JOB, Settings, check_claims
from fsrcheck.claims.claim import Profile
from fsrcheck.claims.drawings import ExhibitResult
from fsrcheck.claims.exhibiting import Drawn, exhibit_result
from fsrcheck.claims.jobs import Job, Run, exhibit_of, plan_exhibits
from fsrcheck.claims.loading import Suite, load
from fsrcheck.claims.printed_proofs import proof_records
from fsrcheck.claims.results import SCHEMA, Results, erratum_records, subject_record
from fsrcheck.definitions.recording import claim_digests, record_definitions
from fsrcheck.execution.tasks import Executor
from fsrcheck.execution.versions import versions
from fsrcheck.paths import paper_folder
from fsrcheck.progress import Progress, no_progress
from fsrcheck.trusted import trusted_files

DEFAULT_TIMEOUTS: dict[Profile, float] = {"quick": 120, "standard": 300, "deep": 1800}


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


def audit(request: Request, executor: Executor, progress: Progress = no_progress) -> Results:
    suite = load(request.proofs)
    claims = suite.select(request.selection)
    digests = claim_digests(suite, claims, None if request.certificates else request.cache)
    verdicts, runs = check_claims(suite, claims, _settings(request, suite), executor, progress)
    checked = [run for run in runs if "exhibit" not in run[0]]
    results: Results = {
        "schema": SCHEMA,
        "profile": request.profile,
        "seed": request.seed,
        "versions": versions() | {tool: v for _, found in runs for tool, v in found.get("versions", {}).items()},
        "subject": subject_record(suite.subject),
        "proofs": request.proofs.as_posix() if request.proofs else None,
        "selection": list(request.selection),
        "claims": verdicts,
        "errata": erratum_records(claims),
        "printed_proofs": proof_records(suite, verdicts, checked),
        "trusted": trusted_files(None if suite.folder == paper_folder() else suite.folder.name),
        "exhibits": [_exhibit(suite, job, runs) for job in plan_exhibits(claims)],
    }
    record_definitions(results, suite, digests, checked)
    if request.certificates:
        write_certificates(request.certificates, results, checked)
    return results


def _settings(request: Request, suite: Suite) -> Settings:
    plain = Settings(request.profile, request.seed, request.timeout or DEFAULT_TIMEOUTS[request.profile])
    if request.certificates:
        certify = "fsrcheck.certificates.questions:certify_job"
        return replace(plain, entry_point=lambda method: certify if method == "z3" else RUN_JOB)
    if request.cache:
        cache = Cache(request.cache, suite, versions())
        return replace(plain, cache=cache, entry_point=lambda _: "fsrcheck.cache.reads:run_job_noting_reads")
    return plain


def _exhibit(suite: Suite, job: Job, runs: Sequence[Run]) -> ExhibitResult:
    drawn = next(evidence for done, evidence in runs if done == job)
    return exhibit_result(job["claim"], exhibit_of(suite, job), cast(Drawn, drawn))
