"""How the state of a claim or an erratum is shown: by a word, a sign and a shape, so that colour is never needed."""

import re
from typing import NamedTuple

from fsrcheck.claims.records import ClaimResult
from fsrcheck.claims.results import ErratumRecord, had_outcome, is_mismatch, is_resolved, severity
from fsrcheck.report.overview import STRENGTHS, VERDICTS, Overview
from fsrcheck.report.wording import SEVERITY_MEANINGS, SEVERITY_NAMES


class Badge(NamedTuple):
    label: str
    sign: str
    shape: str
    style: str
    """Like the shape, as Graphviz names it."""
    meaning: str


MARKS = {
    "all-sizes": Badge("holds, all sizes", "✓", "box", "solid", STRENGTHS["all-sizes"]),
    "bounded": Badge("holds, bounded", "≤", "box", "rounded", STRENGTHS["bounded"]),
    "sampled": Badge("holds, sampled", "≈", "box", "rounded,dashed", STRENGTHS["sampled"]),
    "refuted": Badge("refuted", "✗", "octagon", "solid", VERDICTS["refuted"]),
    "assumed": Badge("assumed", "○", "box", "dashed", VERDICTS["assumed"]),
    "unknown": Badge("unknown", "?", "hexagon", "solid", VERDICTS["unknown"]),
    "superseded": Badge("earlier text", "–", "octagon", "dashed", "refuted in the earlier text, and since repaired"),
}
LEVELS: dict[str, tuple[str, str]] = {
    **{name: (SEVERITY_NAMES[name][1], meaning) for name, meaning in SEVERITY_MEANINGS.items()},
    "resolved": ("resolved errata", "the text that was given no longer has these"),
}
"""The heading and the meaning of each group of errata."""


def level(erratum: ErratumRecord) -> str:
    """A key of ``LEVELS``."""
    return "resolved" if is_resolved(erratum) else severity(erratum)


def state(overview: Overview, claim: ClaimResult) -> str:
    """A key of ``MARKS``."""
    if claim["id"] in overview.superseded:
        return "superseded"
    return (claim["strength"] or "unknown") if claim["verdict"] == "holds" else claim["verdict"]


def alarms(claim: ClaimResult) -> list[str]:
    found = {
        f"expected: {claim['expected']}": is_mismatch(claim),
        "a check raised an error": had_outcome(claim, "error"),
        "a check timed out": had_outcome(claim, "timeout"),
    }
    return [alarm for alarm, raised in found.items() if raised]


def anchor(claim_id: str) -> str:
    """The id of a claim's card. It needs no further escaping in a link."""
    return "claim-" + re.sub(r"[^A-Za-z0-9._-]", lambda match: f"~{ord(match.group()):x}~", claim_id)
