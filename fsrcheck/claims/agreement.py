"""A Lean theorem speaks of Python's constructions only as far as the two sets of definitions agree.

So every audit that uses a theorem runs every comparison, and one that fails counts against each theorem that reaches a
definition which it ran.
"""

from collections.abc import Iterable, Sequence

from fsrcheck.claims.claim import Claim, Profile
from fsrcheck.claims.jobs import Job, Run, check_of, plan
from fsrcheck.claims.loading import Suite
from fsrcheck.engines.evidence import Evidence


def other_comparisons(suite: Suite, claims: Sequence[Claim], profile: Profile) -> list[Job]:
    """The comparisons of the claims that are not among these, if one of these has a theorem."""
    if not any(check.theorems for claim in claims for check in claim.checks):
        return []
    others = [claim for claim in suite.claims.values() if claim not in claims]
    return [job for job in plan(others, profile, seed=0) if _is_comparison(suite, job)]


def with_disputes(suite: Suite, runs: Iterable[Run]) -> list[Run]:
    """The runs, where a theorem that a failed comparison bears on has that comparison's outcome."""
    runs = list(runs)
    failed = [run for run in runs if run[1]["outcome"] not in ("holds", "vacuous") and _is_comparison(suite, run[0])]
    failed.sort(key=lambda run: (run[1]["outcome"] != "error", run[0]["claim"], run[0]["check"], run[0]["size"] or 0))

    def disputed(job: Job, evidence: Evidence) -> Evidence:
        if evidence["outcome"] == "holds" and check_of(suite, job).theorems:
            reached = evidence.get("definitions", {}).keys()
            for other, found in failed:
                # A comparison that broke off may have been about any definition.
                if (
                    other["claim"] == job["claim"]
                    or "definitions" not in found
                    or reached & found["definitions"].keys()
                ):
                    cause = f"the comparison {other['check']} of {other['claim']} failed: {found.get('detail', '')}"
                    return {**evidence, "outcome": found["outcome"], "detail": f"does not count, since {cause}"}
        return evidence

    return [(job, disputed(job, evidence)) for job, evidence in runs]


def _is_comparison(suite: Suite, job: Job) -> bool:
    check = check_of(suite, job)
    return check.method == "lean" and not check.theorems
