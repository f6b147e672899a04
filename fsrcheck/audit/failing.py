"""Why an audit fails. Its exit code, its last lines and every report are derived from this one list."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from fsrcheck.claims.paper_findings import needs_attention
from fsrcheck.claims.results import Difference, Results, failures, is_mismatch

Cause = Literal["verdict", "error", "baseline", "paper"]


class Failure(NamedTuple):
    cause: Cause
    name: str
    """A claim's id, or the paper's file."""
    why: str = ""
    """Only a regression has this, and the next."""
    downstream: tuple[str, ...] = ()


def audit_failures(results: Results, difference: Difference | None = None) -> list[Failure]:
    """A ``difference`` that was computed later adds to the audit's own, and never hides it."""
    found = [
        Failure("verdict" if is_mismatch(claim) else "error", claim["id"]) for claim in failures(results["claims"])
    ]
    for compared in filter(None, (results.get("diff"), difference)):
        found += [Failure("baseline", c["id"], c["why"], tuple(c["downstream"])) for c in compared["regressions"]]
    if "paper" in results and needs_attention(results["paper"]):
        found.append(Failure("paper", results["paper"]["source"]))
    return list(dict.fromkeys(found))


def failed_for(found: Iterable[Failure], *causes: Cause) -> list[str]:
    return list(dict.fromkeys(failure.name for failure in found if failure.cause in causes))
