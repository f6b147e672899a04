"""What the Markdown and the LaTeX report both say, before either's markup. Each text may hold mathematics."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from fsrcheck.bidi import code_point
from fsrcheck.claims.records import CheckResult, ClaimResult
from fsrcheck.claims.results import ErratumRecord, is_mismatch
from fsrcheck.report import wording
from fsrcheck.report.difference import without_repeats
from fsrcheck.report.overview import STRENGTHS, VERDICTS, Overview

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


def verdict(claim: ClaimResult) -> str:
    return f"holds, {claim['strength']}" if claim["verdict"] == "holds" else claim["verdict"]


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
        entries.append(Entry("Verdicts", f"{wording.verdict_tally(overview.results['claims'])}."))
    if overview.proofs_summary:
        entries.append(Entry("Proofs", overview.proofs_summary))
    assumed = wording.listing([claim["id"] for claim in overview.assumptions])
    entries.append(Entry("Assumed", f"{assumed}. {overview.assumption_summary}".removeprefix(". ")))
    return entries


def erratum_heading(erratum: ErratumRecord) -> str:
    return f"{wording.KIND_NAMES[erratum['kind']].capitalize()} in {wording.place(erratum['where'])}"


def repair(overview: Overview, erratum: ErratumRecord) -> list[Entry]:
    entries = [Entry("Repair", erratum["repair"])]
    if claim := overview.repair(erratum):
        entries.append(Entry("Check of the repair", f"{claim['id']}: {verdict(claim)} ({evidence(claim)})."))
    return [*entries, Entry("Effect", overview.effect(erratum))]


def closing(overview: Overview) -> list[Section]:
    """The sections after the claims."""
    trusted = [Entry("", text) for text in overview.trusted_base]
    trusted += [Entry(f"Assumed, {claim['id']}", claim["statement"]) for claim in overview.assumptions]
    trusted += [Entry(role, files) for role, files in overview.trusted_files.items()]
    terms = [Entry(term, f"{meaning}.") for term, meaning in (VERDICTS | STRENGTHS | overview.methods).items()]
    notation = [Entry("", text) for text in overview.results["subject"]["conventions"]]
    sections = [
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
    kinds = {
        "Regression": difference["regressions"],
        "Improvement": difference["improvements"],
        "Not run": difference["not_run"],
    }
    for kind, changes in kinds.items():
        for change, summary, excerpts in without_repeats(changes):
            downstream = f"; downstream: {', '.join(change['downstream'])}" if change["downstream"] else ""
            entries.append(Entry(f"{kind}, {change['id']}", summary + downstream, excerpts))
    return entries
