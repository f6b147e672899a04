"""What the Markdown and the LaTeX report both say, before either's markup. Each text may hold mathematics."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from fsrcheck.bidi import code_point
from fsrcheck.claims.records import CheckResult, ClaimResult
from fsrcheck.claims.results import ErratumRecord, is_mismatch, severity
from fsrcheck.report import wording
from fsrcheck.report.difference import many_not_run, without_repeats
from fsrcheck.report.overview import STRENGTHS, VERDICTS, Overview
from fsrcheck.report.proof_steps import PrintedProof

_LONGEST = 2000


class Entry(NamedTuple):
    term: str
    """May be empty."""
    text: str
    listings: Sequence[str] = ()
    """Lines of code to show below it."""


class Section(NamedTuple):
    title: str
    entries: list[Entry]


def one_line(text: str) -> str:
    """Of a bounded length, and with the characters that would be invisible, or reorder others, spelled out."""
    text = re.sub(r"[ \t\r\n]+", " ", text)
    if len(text) > _LONGEST:
        text = f"{text[:_LONGEST]}… ({wording.count(len(text) - _LONGEST, 'more character')} in the results file)"
    return "".join(code_point(c) if unicodedata.category(c) in ("Cc", "Cf", "Cs", "Zl", "Zp") else c for c in text)


def indented_line(line: str) -> str:
    """Like ``one_line``, but it keeps the spaces, which matter in code."""
    return " ".join(map(one_line, line[:_LONGEST].split(" ")))


def title(overview: Overview) -> str:
    subject = overview.results["subject"]["title"]
    return f"Verification report: {subject}" if subject else "Verification report"


def unfinished_checks(claim: ClaimResult) -> list[CheckResult]:
    return [check for check in claim["checks"] if check["outcome"] in ("error", "timeout")]


def evidence(claim: ClaimResult) -> str:
    """Where the verdict comes from, and which checks did not finish."""
    notes = [wording.basis(claim)]
    notes += [
        f"{check['outcome']} in {check['name']} ({wording.symbolic(check['scope'])})"
        for check in unfinished_checks(claim)
    ]
    if is_mismatch(claim):
        notes.append(f"expected: {claim['expected']}")
    return "; ".join(notes)


def conclusion(overview: Overview) -> list[Entry]:
    """What follows the overview's one sentence."""
    entries = [
        Entry(f"{overview.name(claim)} ({overview.status(claim)})", claim["statement"]) for claim in overview.headlines
    ]
    entries.append(Entry("Errata", overview.errata_summary))
    if overview.headlines:
        entries.append(Entry("Verdicts", f"{overview.verdict_tally}."))
    if overview.proofs_summary:
        entries.append(Entry("Proofs", overview.proofs_summary))
    assumed = wording.listing([claim["id"] for claim in overview.assumptions])
    entries.append(Entry("Assumed", f"{assumed}. {overview.assumption_summary}".removeprefix(". ")))
    if overview.note:
        entries.append(Entry("Version", overview.note))
    return entries


def erratum_heading(erratum: ErratumRecord) -> str:
    return f"{wording.erratum_title(erratum).capitalize()}: {wording.place(erratum['where'])}"


def resolved(overview: Overview) -> Section:
    places = [wording.place_in_print(erratum["where"]) for erratum in overview.resolved_errata]
    serious = [
        Entry(place, f"{severity(erratum)}, resolved.")
        for place, erratum in zip(places, overview.resolved_errata, strict=True)
        if severity(erratum) != "copy-edit"
    ]
    slight = places[len(serious) :]
    rest = [Entry(wording.count(len(slight), "copy-edit"), f"{'; '.join(slight)}.")] if slight else []
    return Section("Resolved errata", serious + rest)


def beyond(overview: Overview) -> Section:
    entries = [Entry("", wording.BEYOND)]
    for id_, claim in overview.beyond.items():
        further = "".join(f" {sentence}" for sentence in wording.also_proved(claim))
        witness = "".join(f"; {name} = {value}" for name, value in wording.witness_of(claim))
        text = f"{claim['statement']} [{evidence(claim)}{witness}]{further}"
        entries.append(Entry(f"{id_} ({overview.verdict(claim)})", text))
    return Section("Beyond the paper", entries if overview.beyond else [])


def proof_heading(proof: PrintedProof) -> str:
    return wording.capitalised(wording.place(proof.where))


def proof_status(overview: Overview, proof: PrintedProof) -> str:
    whole = f" On the proof as a whole: {errata_references(overview, proof.errata)}" if proof.errata else ""
    return overview.proof_status(proof) + whole


def step_place(step: ClaimResult, proof: PrintedProof) -> str:
    """Without the words that only name the proof again."""
    name = step["where"]["name"] if step["where"] else ""
    opening, _, rest = name.partition(", ")
    return "" if name == proof.where["name"] else rest if rest and opening.startswith("proof of") else name


def errata_references(overview: Overview, errata: Sequence[ErratumRecord]) -> str:
    return " ".join(f"Erratum {overview.number(erratum)} ({severity(erratum)})." for erratum in errata)


def repair(overview: Overview, erratum: ErratumRecord) -> list[Entry]:
    entries = [Entry("Repair", erratum["repair"])]
    if claim := overview.repair(erratum):
        entries.append(Entry("Check of the repair", f"{claim['id']}: {overview.verdict(claim)} ({evidence(claim)})."))
    return [*entries, Entry("Effect", overview.effect(erratum))]


def closing(overview: Overview) -> list[Section]:
    """The sections after the claims."""
    trusted = [Entry("", text) for text in overview.trusted_base]
    trusted += [Entry(f"Assumed, {claim['id']}", claim["statement"]) for claim in overview.assumptions]
    trusted += [Entry(role, files) for role, files in overview.trusted_files.items()]
    terms = [Entry(term, f"{meaning}.") for term, meaning in (VERDICTS | STRENGTHS | overview.methods).items()]
    terms += [Entry(level, f"{meaning}.") for level, meaning in wording.SEVERITY_MEANINGS.items() if overview.errata]
    notation = [Entry("", text) for text in overview.results["subject"]["conventions"]]
    sections = [
        beyond(overview),
        Section("Trusted base", trusted),
        Section("Notation and terms", notation + terms),
        Section("Versions", _versions(overview)),
        Section("Mutation", _mutation(overview)),
        Section("Recheck", _recheck(overview)),
        Section("Difference from the baseline", _difference(overview)),
    ]
    return [section for section in sections if section.entries]


def _versions(overview: Overview) -> list[Entry]:
    results = overview.results
    entries = [
        Entry("Text audited", results["subject"]["source"]),
        Entry("SHA-256", results["subject"]["sha256"]),
        Entry("Source given", wording.comparison(results["paper"]) if "paper" in results else ""),
        Entry("Software", ", ".join(f"{name} {version}" for name, version in results["versions"].items())),
        Entry("Run", f"Profile {results['profile']}, seed {results['seed']}. {overview.cache_note}".rstrip()),
    ]
    return [entry for entry in entries if entry.text]


def _mutation(overview: Overview) -> list[Entry]:
    if not overview.mutants:
        return []
    return [Entry("", overview.mutation_summary)] + [
        Entry(f"{status.capitalize()}, {mutant['name']}", "; ".join(filter(None, [mutant["change"], mutant["reason"]])))
        for status in ("survived", "harmless")
        for mutant in overview.mutants["mutants"]
        if mutant["status"] == status
    ]


def _recheck(overview: Overview) -> list[Entry]:
    if not (recheck := overview.recheck):
        return []
    problems = [
        Entry(f"{state}, {problem['file']}", problem["why"])
        for state, problems in (("Failed", recheck["failed"]), ("Unchecked", recheck["unchecked"]))
        for problem in problems
    ]
    omitted = [Entry(f"Not exported, {omission['claim']}", omission["why"]) for omission in recheck["not_exported"]]
    return [Entry("", overview.recheck_summary), *problems, *omitted]


def _difference(overview: Overview) -> list[Entry]:
    if not (difference := overview.difference):
        return []
    entries = [Entry("", overview.difference_summary)]
    many = many_not_run(difference)
    kinds = {
        "Regression": difference["regressions"],
        "Improvement": difference["improvements"],
        "Not run": [] if many else difference["not_run"],
    }
    for kind, changes in kinds.items():
        for change, summary, excerpts in without_repeats(changes):
            downstream = f"; downstream: {', '.join(change['downstream'])}" if change["downstream"] else ""
            entries.append(Entry(f"{kind}, {change['id']}", summary + downstream, excerpts))
    return entries + [Entry("Not run", f"{many}.")] * bool(many)
