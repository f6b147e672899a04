"""``list`` and ``explain`` for the terminal."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from fsrcheck.audit.explaining import Explanation
from fsrcheck.claims.records import ClaimRecord, describe_sizes
from fsrcheck.console import harmless, paint, width, wrapped
from fsrcheck.report import wording
from fsrcheck.report.mathtext import to_unicode
from fsrcheck.report.terminal import erratum_lines


def list_lines(claims: Sequence[ClaimRecord]) -> Iterator[str]:
    column = max(len(claim["id"]) for claim in claims)
    room = max(40, width() - column - 2)
    for claim in claims:
        mark = {"holds": "", "refuted": "(false as stated) ", "assumed": "(assumed) "}[claim["expected"]]
        if "proved_by" in claim:
            mark = f"(assumed without {claim['proved_by']}) "
        text = " ".join(harmless(mark + to_unicode(claim["statement"])).split())
        yield f"{claim['id']:{column}}  {text if len(text) <= room else text[: room - 1] + '…'}"


def explanation_lines(claim: Explanation, file: Path) -> Iterator[str]:
    """``file`` is where the claim is declared, as the reader can open it."""
    yield paint(claim["id"], "bold")
    yield wrapped(to_unicode(claim["statement"]), "    ")
    yield ""
    facts = {
        "place": to_unicode(wording.place(claim["where"])) if claim["where"] else "",
        "expected": claim["expected"],
        "uses": ", ".join(premise for premise in claim["uses"] if premise not in claim["parts"]),
        "parts": ", ".join(claim["parts"]),
        "used by": ", ".join(claim["used_by"]),
        "see also": ", ".join(claim["related"]),
        "source": f"{file}, line {claim['line']}",
    }
    yield from (wrapped(fact, f"{name:10}") for name, fact in facts.items() if fact)
    for check in claim["checks"]:
        extent = "the whole statement" if check["whole"] else "part of the statement"
        yield ""
        yield paint(f"check {check['name']}: {check['method']}, {check['strength']}, {extent}", "bold")
        yield wrapped(to_unicode(wording.symbolic(check["scope"])), "    ")
        for profile, sizes in check["sizes"].items():
            listed = wording.symbolic(describe_sizes(check["parameter"] or "", sizes)) if sizes else "not run"
            yield wrapped(listed, f"    {profile:11}")
        if check["relying_on"]:
            yield wrapped(", ".join(check["relying_on"]), "    relies on  ")
    for erratum in claim["errata"]:
        yield ""
        yield from erratum_lines(erratum)
