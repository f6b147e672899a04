"""The report to send, before any markup: two pages for a reader who has the printed text and knows nothing of fsrcheck.

So it names no claim by its id and uses no solver's term. What does not fit is shortened, and then only counted.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fsrcheck.audit.failing import failed_for
from fsrcheck.claims.records import ClaimResult
from fsrcheck.claims.results import ErratumRecord, had_outcome, is_mismatch, severity, unfinished
from fsrcheck.claims.text import Severity
from fsrcheck.report import measuring, wording
from fsrcheck.report.measuring import cut
from fsrcheck.report.overview import Overview
from fsrcheck.report.wording import count, listing

_LINES = 118
"""Two pages of the LaTeX summary hold 126 lines. The rest allows for the break between them, and for tall formulas."""
_EMS_PER_LINE = 46
_MOST_ERRATA = 50
_MOST_MAIN_RESULTS = 4
_HEADINGS: dict[Severity, str] = {
    "major": "Changes that must be made",
    "minor": "Changes that should be made",
    "copy-edit": "Copy-edits",
}


class Paragraph(NamedTuple):
    lead: str
    """It is set in bold, and may be empty."""
    text: str
    repair: str = ""
    """If there is one, the text is the problem."""


class Section(NamedTuple):
    title: str
    paragraphs: list[Paragraph]


class Summary(NamedTuple):
    title: str
    preface: str
    conclusion: str
    sections: list[Section]
    """The first is the verdict, which opens with the conclusion."""


class _PlainOverview(Overview):
    def name(self, claim: ClaimResult) -> str:
        return cut(claim["where"]["name"], 24) if claim["where"] else f"“{cut(claim['statement'].rstrip('.'), 24)}”"

    def status(self, claim: ClaimResult) -> str:
        given = claim["strength"] == "all-sizes" and claim["assumes"]
        return wording.extent(claim) + (", given what is taken on trust" if given else "")

    def some(self, claims: Sequence[ClaimResult], most: int = 3) -> str:
        names = list(dict.fromkeys(map(self.name, claims)))
        return "; ".join(names[:most]) + (f"; and {len(names) - most} more" if len(names) > most else "")


def summary(full: Overview) -> Summary:
    overview = _PlainOverview(full.results, full.mutants, full.recheck, full.difference)
    subject = overview.results["subject"]
    title = f"Summary of the audit: {cut(subject['title'], 80)}" if subject["title"] else "Summary of the audit"
    preface = [wording.sentence(cut(subject["source"], 30)) if subject["source"] else "", cut(overview.note, 170)]
    conclusion, verdict = _conclusion(overview), Section("Verdict", list(_verdict(overview)))
    closing = [
        Section("What was checked", list(_checked(overview))),
        Section("What is trusted", _trusted(overview)),
        Section("Beyond the paper", [Paragraph("", cut(overview.beyond_summary, 170))] if overview.beyond else []),
    ]
    for changes in _changes(overview):
        sections = [section for section in (verdict, *changes, *closing) if section.paragraphs]
        found = Summary(title, " ".join(filter(None, preface)), conclusion, sections)
        if lines(found) <= _LINES:
            break
    return found


def lines(found: Summary) -> float:
    """An estimate from above of its length in print, headings and the space between paragraphs included."""
    opening = 1.2 * measuring.lines(found.title, _EMS_PER_LINE / 1.4) + measuring.lines(found.preface, _EMS_PER_LINE)
    opening += measuring.lines(found.conclusion, _EMS_PER_LINE / 1.15)
    body = (
        f"{lead} Problem: {text} Repair: {repair}" if repair else f"{lead} {text}"
        for section in found.sections
        for lead, text, repair in section.paragraphs
    )
    return opening + 2 * len(found.sections) + sum(measuring.lines(text, _EMS_PER_LINE / 1.05) + 0.25 for text in body)


def _conclusion(overview: _PlainOverview) -> str:
    if 0 < len(overview.headlines) <= _MOST_MAIN_RESULTS:
        return overview.conclusion
    if overview.failures:
        return "The audit found problems: read them before relying on the text."
    return _tally(overview, overview.headlines or overview.results["claims"])


def _tally(overview: Overview, claims: Sequence[ClaimResult]) -> str:
    extents = Counter(wording.extent(claim) for claim in claims if claim["id"] not in overview.superseded)
    shares = [f"{extents[name]} {name}" for name in wording.EXTENTS.values() if extents[name]]
    noun = "main result" if claims and all(claim["headline"] for claim in claims) else "statement"
    return f"The audit examined {count(extents.total(), noun)}: {listing(shares) or 'none is left'}."


def _verdict(overview: _PlainOverview) -> Iterator[Paragraph]:
    yield from _troubles(overview)
    for claim in overview.headlines[:_MOST_MAIN_RESULTS]:
        name = overview.name(claim) if claim["where"] else "Main result"
        yield Paragraph(f"{name} ({overview.status(claim)}).", cut(claim["statement"], 90))
    if errata := overview.errata:
        totals = Counter(map(severity, errata))
        asked = [
            count(totals["major"], "change") + " that must be made" if totals["major"] else "",
            count(totals["minor"], "change") + " that should be made" if totals["minor"] else "",
            count(totals["copy-edit"], "copy-edit") if totals["copy-edit"] else "",
        ]
        serious = sum(erratum["affects_theorems"] for erratum in errata)
        effect = f"A theorem is affected by {serious} of them." if serious else "No theorem is affected."
        changes = f"The audit asks for {listing(list(filter(None, asked)))}. {effect}"
    elif any(claim["verdict"] == "refuted" and is_mismatch(claim) for claim in overview.results["claims"]):
        changes = "The audit has no repair to offer for what it found false."
    else:
        changes = "No known fault is left in the text." if overview.resolved_errata else "No change is asked for."
    if resolved := overview.resolved_errata:
        changes += (
            f" {count(len(resolved), 'change')} asked for earlier {'was' if len(resolved) == 1 else 'were'} made."
        )
    yield Paragraph("", changes)


def _troubles(overview: _PlainOverview) -> Iterator[Paragraph]:
    claims, failures = overview.results["claims"], overview.audit_failures
    unexpected = list(filter(is_mismatch, claims))
    lists = {
        "Unexpectedly found false": [claim for claim in unexpected if claim["verdict"] == "refuted"],
        "Not as the audit expected": [claim for claim in unexpected if claim["verdict"] != "refuted"],
        "A check broke down": [claim for claim in claims if had_outcome(claim, "error")],
        "Not settled, or out of time": unfinished(claims),
    }
    yield from (Paragraph(f"{term}:", f"{cut(overview.some(found), 70)}.") for term, found in lists.items() if found)
    notes = {
        "The text differs from the one that was checked, and the findings may not apply where it does.": failed_for(
            failures, "paper"
        ),
        "Some results are weaker than in an earlier audit, or answer another question.": failed_for(
            failures, "baseline"
        ),
        "A fault that was put into the programs on purpose went unnoticed.": "mutants" in overview.attached_failures,
        "A second program rejected a proof that the first had accepted.": "recheck" in overview.attached_failures,
        "Only a part of the text was audited.": overview.results["selection"],
    }
    if warnings := [note for note, applies in notes.items() if applies]:
        yield Paragraph("Caution:", " ".join(warnings))


def _changes(overview: _PlainOverview) -> Iterator[list[Section]]:
    """Ever shorter versions: copy-edits are only counted, then long texts are cut, and then the last errata go."""
    errata = overview.errata[:_MOST_ERRATA]
    yield _sections(overview, errata, math.inf)
    errata = [erratum for erratum in errata if severity(erratum) != "copy-edit"]
    for ems in (math.inf, 150, 120, 90, 70):
        yield _sections(overview, errata, ems)
    for shown in reversed(range(len(errata))):
        yield _sections(overview, errata[:shown], 70)


def _sections(overview: _PlainOverview, shown: Sequence[ErratumRecord], ems: float) -> list[Section]:
    totals, sections = Counter(map(severity, overview.errata)), []
    for level, heading in _HEADINGS.items():
        # What must be changed is worth more room.
        room = 2 * ems if level == "major" else ems
        paragraphs = [_change(overview, erratum, room) for erratum in shown if severity(erratum) == level]
        if missing := totals[level] - len(paragraphs):
            noun = "slip" if level == "copy-edit" else "change"
            kind = " of wording, notation or typesetting" if level == "copy-edit" else ""
            paragraphs.append(
                Paragraph("", f"The full report lists {count(missing, 'more ' * bool(paragraphs) + noun)}{kind}.")
            )
        sections.append(Section(heading, paragraphs))
    return sections


def _change(overview: _PlainOverview, erratum: ErratumRecord, ems: float) -> Paragraph:
    notes = " A theorem is affected." * erratum["affects_theorems"]
    notes += " This audit did not confirm the finding." * bool(overview.doubted(erratum))
    notes += " The passage was edited, so this may no longer apply." * overview.was_edited(erratum)
    problem, repair = (wording.sentence(cut(text, ems)) for text in (erratum["printed"], erratum["repair"]))
    place = wording.sentence(cut(wording.place_in_print(erratum["where"]), 45))
    return Paragraph(f"{overview.number(erratum)}. {place}{notes}", problem, repair)


def _checked(overview: _PlainOverview) -> Iterator[Paragraph]:
    claims = overview.of_the_text or overview.results["claims"]
    tally = _tally(overview, claims)
    if steps := {step.claim["id"]: step.claim for proof in overview.printed_proofs for step in proof.steps}:
        current = [claim for id_, claim in steps.items() if id_ not in overview.superseded]
        tally += f" Among them are the printed proofs, divided into {wording.steps_tally(current)}"
    if overview.refuted_are_errata:
        tally += " What is false as stated is among the changes that are asked for."
    yield Paragraph("", tally)
    if "lean" in overview.methods:
        outcomes = {check["outcome"] for claim in claims for check in claim["checks"] if check["method"] == "lean"}
        failed = ", but not all of that succeeded" if outcomes & {"error", "timeout"} else ""
        yield Paragraph("", f"The proof assistant Lean was used to check formal proofs{failed}.")
    elif any("proved_by" in claim or any(check["missing_tool"] for check in claim["checks"]) for claim in claims):
        yield Paragraph(
            "", "The formal proofs were not checked, because the proof assistant Lean did not run in this audit."
        )
    if any(claim["strength"] in ("bounded", "sampled") for claim in claims):
        caution = "A check at some sizes, or on examples, is no proof for the other cases."
        if overview.headlines and all(claim["strength"] == "all-sizes" for claim in overview.headlines):
            caution += " No main result rests on such a check."
        yield Paragraph("", caution)


def _trusted(overview: _PlainOverview) -> list[Paragraph]:
    programs = ["Lean's proof checker"] * ("lean" in overview.methods)
    programs += ["the mathematical libraries that were used"] * bool(
        {"z3", "sympy", "galois"} & overview.methods.keys()
    )
    software = listing([*programs, "the audit's own programs"])
    paragraphs = [Paragraph("", f"That the formal statements say what the text says, and that {software} are correct.")]
    if overview.concluded:
        paragraphs.append(
            Paragraph(
                "Concluded from other results, without a check of that step:",
                f"{cut(overview.some(overview.concluded), 70)}.",
            )
        )
    if overview.assumptions:
        paragraphs.append(Paragraph("Taken on trust:", f"{cut(overview.some(overview.assumptions), 70)}."))
    else:
        paragraphs.append(Paragraph("", "No statement is assumed."))
    return paragraphs
