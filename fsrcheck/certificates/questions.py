"""Recording the questions that a check puts to Z3, in the worker that runs it."""

from fsrcheck.claims.jobs import Job, run_job
from fsrcheck.engines.evidence import Evidence


def certify_job(folder: str, job: Job) -> Evidence:
    """Runs a job as usual, and keeps Z3's questions if it finishes."""
    from fsrcheck.engines import smt

    with smt.recording() as questions:
        evidence = run_job(folder, job)
    if evidence["outcome"] in ("holds", "refuted", "vacuous"):
        evidence["questions"] = questions
    return evidence
