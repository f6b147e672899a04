"""The comparison with the paper's source, for a terminal."""

from collections.abc import Iterator
from itertools import groupby

from fsrcheck.claims.paper_findings import Location, PaperFindings, UnclaimedStatement, needs_attention
from fsrcheck.console import paint, wrapped
from fsrcheck.report.wording import KIND_NAMES, by_statement, count

_INDENT = 17


def paper_lines(findings: PaperFindings) -> Iterator[str]:
    yield paint(f"The paper's source: {findings['source']}", "bold")
    for erratum in (erratum for erratum in findings["errata"] if erratum["state"] != "repaired"):
        what = erratum_title(erratum["claim"], erratum["kind"], erratum["name"], erratum["at"])
        yield entry(erratum["state"], what, "blue" if erratum["state"] == "edited" else None)
    if renumbered := findings.get("renumbered"):
        for kind, names in groupby(renumbered, lambda name: name.split()[0]):
            yield entry("renumbered", f"{kind} " + ", ".join(f"{one.split()[-1]}→{renumbered[one]}" for one in names))
    for statement in findings["acknowledged"]:
        yield entry("acknowledged", f"{_statement(statement)} has no claim")
    if findings["gone"]:
        yield entry("not in paper", ", ".join(findings["gone"]))
    if prose := findings.get("prose"):
        yield entry("prose", ", ".join(f"{edit['why']}{_at(edit['at'])}" for edit in prose))
    for change in findings["changes"]:
        what = f"{change['name']}{_at(change['at'])} was {change['why']}: {', '.join(by_statement(change['claims']))}"
        yield entry("definition" if change.get("definition") else "changed", what, "red")
    for edit in findings.get("untied", []):
        yield entry("untied", f"mathematical text{_at(edit['at'])} was {edit['why']}, and no claim follows it", "red")
    for statement in findings["statements"]:
        yield entry("unclaimed", _statement(statement), "red")
    if unrecorded := [*by_statement(findings["unrecorded"]), *findings.get("unrecorded_definitions", [])]:
        yield entry("no fingerprint", ", ".join(unrecorded), "yellow")
    yield wrapped(_summary(findings))
    if needs_attention(findings):
        yield wrapped("Bring the claims into line with the text, then record it with --accept-paper.")
    if any(erratum["state"] == "edited" for erratum in findings["errata"]):
        yield wrapped("If an edited erratum is repaired, record that with --accept-paper --resolved ID.")


def erratum_title(claim_id: str, kind: str, name: str, at: Location | None) -> str:
    return f"{claim_id}: {KIND_NAMES.get(kind, kind)} in {name}{_at(at)}"


def entry(heading: str, text: str, colour: str | None = None) -> str:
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
        summary += f" Errata: {states.count('still printed')} still printed, {states.count('edited')} edited"
        resolved = states.count("repaired") + states.count("marked resolved")
        others = {"not tracked": states.count("not tracked"), "resolved": resolved}
        summary += "".join(f", {number} {state}" for state, number in others.items() if number) + "."
    if warnings := findings.get("warnings"):
        summary += f" {count(len(warnings), 'warning')}, on standard error."
    return summary
