"""The comparison with the paper's source, for a terminal."""

from collections.abc import Iterator

from fsrcheck.paper.findings import Location, PaperFindings, UnclaimedStatement, needs_attention
from fsrcheck.report.console import paint, wrapped
from fsrcheck.report.wording import KIND_NAMES, count

_INDENT = 17


def paper_lines(findings: PaperFindings) -> Iterator[str]:
    yield paint(f"The paper's source: {findings['source']}", "bold")
    for erratum in findings["errata"]:
        what = f"{erratum['claim']}: {KIND_NAMES.get(erratum['kind'], erratum['kind'])} in {erratum['name']}"
        yield _entry(erratum["state"], what + _at(erratum["at"]), "blue" if erratum["state"] == "edited" else None)
    for statement in findings["acknowledged"]:
        yield _entry("acknowledged", f"{_statement(statement)} has no claim")
    if findings["gone"]:
        yield _entry("not in paper", ", ".join(findings["gone"]))
    for change in findings["changes"]:
        what = f"{change['name']}{_at(change['at'])} was {change['why']}: {', '.join(change['claims'])}"
        yield _entry("changed", what, "red")
    for statement in findings["statements"]:
        yield _entry("unclaimed", _statement(statement), "red")
    if findings["unrecorded"]:
        yield _entry("no fingerprint", ", ".join(findings["unrecorded"]), "yellow")
    yield wrapped(_summary(findings))
    if needs_attention(findings):
        yield wrapped("Bring the claims into line with the text, then record it with --accept-paper.")


def _entry(heading: str, text: str, colour: str | None = None) -> str:
    line = wrapped(text, f"  {heading}".ljust(_INDENT) + " ")
    return line.replace(heading, paint(heading, colour), 1) if colour else line


def _at(location: Location | None) -> str:
    return f" ({location['file']}:{location['line']})" if location else ""


def _statement(statement: UnclaimedStatement) -> str:
    return f"{statement['kind']} {statement['label'] or 'without a label'}{_at(statement['at'])}"


def _summary(findings: PaperFindings) -> str:
    claims = count(findings["compared"], "claim")
    if findings["accepted"]:
        summary = f"Recorded the fingerprints of {claims}."
    else:
        unclaimed = count(len(findings["unclaimed"]), "statement")
        summary = f"{claims} compared, {len(findings['changed'])} changed; {unclaimed} unclaimed."
    if findings["errata"]:
        states = [erratum["state"] for erratum in findings["errata"]]
        summary += f" Errata: {states.count('still printed')} still printed, {states.count('edited')} edited."
    return summary
