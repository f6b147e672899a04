"""A step of a printed proof must be proved from what precedes it, as Lean's own record of the proof shows."""

from collections import defaultdict
from collections.abc import Iterable

from fsrcheck.claims.jobs import Job, Run, check_of
from fsrcheck.claims.loading import Suite
from fsrcheck.engines.evidence import Evidence


def in_printed_order(suite: Suite, runs: Iterable[Run]) -> list[Run]:
    """The runs, where a theorem that is, or rests on, the theorem of a later claim has an error for its outcome."""
    outline = suite.outline
    naming = defaultdict(list)
    for claim in suite.claims.values():
        for check in claim.checks:
            for theorem in check.theorems:
                naming[theorem].append(claim.id)

    def later_claim(step: str, theorem: str) -> str | None:
        """A theorem that several claims name is there from the first of them on."""
        others = [other for other in naming[theorem] if other != step]
        if any(outline.precedes(other, step) for other in others):
            return None
        return next((other for other in others if outline.precedes(step, other)), None)

    def checked(job: Job, evidence: Evidence) -> Evidence:
        step = job["claim"]
        if evidence["outcome"] == "holds" and step in outline.ordered and (named := check_of(suite, job).theorems):
            for theorem in [*named, *evidence["rests_on"]]:
                if theorem in naming and (later := later_claim(step, theorem)):
                    cause = f"it uses {theorem}, the theorem of {later}, which the text establishes later"
                    return {**evidence, "outcome": "error", "detail": f"does not count, since {cause}"}
        return evidence

    return [(job, checked(job, evidence)) for job, evidence in runs]
