"""An audit for the terminal: a line per claim, the errata, and what the main results rest on."""

from collections.abc import Iterator, Mapping, Sequence

from fsrcheck.audit.failing import audit_failures, failed_for
from fsrcheck.audit.replaying import Replay
from fsrcheck.claims.records import ClaimResult
from fsrcheck.claims.results import ErratumRecord, is_mismatch, unfinished
from fsrcheck.console import harmless, paint, wrapped
from fsrcheck.report import wording
from fsrcheck.report.difference import difference_lines
from fsrcheck.report.mathtext import to_unicode
from fsrcheck.report.overview import Overview
from fsrcheck.report.paper import paper_lines

_COLOURS = {"holds": "green", "refuted": "yellow", "assumed": "blue", "unknown": "red"}


def audit_lines(overview: Overview) -> Iterator[str]:
    results, claims = overview.results, overview.claims
    column = max(map(len, claims), default=0)
    for claim in claims.values():
        yield from _claim_lines(claim, column, is_superseded=claim["id"] in overview.superseded)
    yield from _errata_lines(overview)
    yield from _headline_lines(claims, results["subject"]["argument"])
    if overview.sizes_note:
        yield from ["", wrapped(to_unicode(overview.sizes_note))]
    for exhibit in results.get("exhibits", []):
        if failure := exhibit["drawing"].get("failure"):
            yield wrapped(f"{exhibit['name']} of {exhibit['claim']}: {failure}", "exhibit failed: ")
    if "paper" in results:
        yield ""
        yield from paper_lines(results["paper"])
    if "diff" in results:
        yield ""
        yield from difference_lines(results["diff"])
    yield ""
    yield from _summary_lines(overview)


def _claim_lines(claim: ClaimResult, column: int, is_superseded: bool) -> Iterator[str]:
    verdict = paint(f"{claim['verdict']:8}", "red" if is_mismatch(claim) else _COLOURS[claim["verdict"]])
    qualifier = claim["strength"] or ("expected" if claim["expected"] == claim["verdict"] == "refuted" else "")
    yield f"{claim['id']:{column}}  {verdict} {qualifier:9}  {harmless(to_unicode(wording.basis(claim)))}"
    if is_superseded:
        yield "    about the earlier text: its errata are resolved"
    if is_mismatch(claim):
        yield paint(f"    unexpected: the claim expects the verdict {claim['expected']}", "red")
    if claim["verdict"] == "refuted" and is_mismatch(claim):
        yield wrapped(witness_text(wording.witness_of(claim)), "    witness: ")
    for check in claim["checks"]:
        note = check["detail"] or (wording.vacuity(check) if claim["verdict"] == "unknown" else "")
        if note and check["outcome"] != "refuted" and not check["missing_tool"]:
            name = f"{check['name']} ({check['method']}: {to_unicode(wording.symbolic(check['scope']))})"
            yield wrapped(f"{name}: {note}", f"    {check['outcome']}: ")


def witness_text(entries: Sequence[tuple[str, str]]) -> str:
    return "; ".join(f"{name} = {value}" for name, value in entries) or "the check names no values"


def erratum_lines(erratum: ErratumRecord, witness: Sequence[tuple[str, str]] = ()) -> Iterator[str]:
    yield paint(f"{wording.erratum_title(erratum)}: {to_unicode(wording.place(erratum['where']))}", "bold")
    yield wrapped(to_unicode(erratum["printed"]), "    problem  ")
    if witness:
        yield wrapped(witness_text(witness), "    witness  ")
    yield wrapped(to_unicode(erratum["repair"]), "    repair   ")
    yield wrapped(f"{to_unicode(wording.effect(erratum))} [{erratum['claim']}]", "    effect   ")


def _errata_lines(overview: Overview) -> Iterator[str]:
    if overview.errata:
        yield ""
        yield paint(f"Errata: {wording.errata_tally(overview.errata)}", "bold")
        yield from [wrapped(to_unicode(overview.note))] if overview.note else []
    for erratum in overview.errata:
        yield ""
        if overview.is_slight(erratum):
            yield paint(f"copy-edit: {to_unicode(wording.place(erratum['where']))}", "bold")
            yield wrapped(to_unicode(f"{erratum['printed']} → {erratum['repair']}"), "    ")
        else:
            yield from erratum_lines(erratum, overview.witness(erratum))
    if overview.resolved_errata:
        yield ""
        yield paint(f"Resolved: {wording.errata_tally(overview.resolved_errata)}", "bold")


def _headline_lines(claims: Mapping[str, ClaimResult], argument: str) -> Iterator[str]:
    for claim in claims.values():
        if not claim["headline"]:
            continue
        yield ""
        yield paint(f"{claim['id']}: {wording.status(claim, argument)}", "bold")
        yield wrapped(to_unicode(claim["statement"]), "    ")
        premises = [claims[premise] for premise in claim["uses"] if premise in claims]
        checked = [f"{p['id']} ({p['strength'] or p['verdict']})" for p in premises if p["verdict"] != "assumed"]
        if checked:
            yield wrapped(", ".join(checked), "    rests on  ")
        if claim["assumes"]:
            yield wrapped(", ".join(claim["assumes"]), "    assumes   ")


def _summary_lines(overview: Overview) -> Iterator[str]:
    results = overview.results
    yield f"{overview.verdict_tally}. Profile {results['profile']}, seed {results['seed']}."
    if cached := wording.cache_share(results["claims"]):
        yield f"{cached} --no-cache runs them again."
    yield from map(wrapped, wording.missing_tools(results["claims"]))
    found, open_ = audit_failures(results), unfinished(results["claims"])
    if failed := failed_for(found, "verdict", "error"):
        yield wrapped(", ".join(failed), "FAILED: ")
    if open_:
        yield wrapped(", ".join(claim["id"] for claim in open_), "UNFINISHED: ")
    if failed_for(found, "baseline"):
        yield paint("FAILED: there are regressions from the baseline.", "red")
    if failed_for(found, "paper"):
        yield paint("FAILED: the paper's source and the claims differ.", "red")
    if not (found or open_):
        yield paint("Every verdict is the expected one.", "green")


def replay_lines(replays: Sequence[Replay]) -> Iterator[str]:
    if not replays:
        yield "The results store no failure of a Hypothesis check."
    for replay in replays:
        outcome = {"refuted": "fails again", "error": f"error: {replay['detail']}"}.get(replay["outcome"], "now passes")
        yield harmless(f"{replay['id']}, {replay['check']}: {outcome}")
        if replay["witness"]:
            yield wrapped(witness_text(wording.witness_entries(replay["witness"])), "    witness: ")
