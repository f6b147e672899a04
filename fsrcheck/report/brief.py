"""A whole audit on one screen: the conclusion, whatever was unexpected, the errata that matter, and what to run next.

The errata give way to what was unexpected. Of that, each kind is always named and counted, but a long list is cut.
"""

import re
import shlex
import textwrap
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fsrcheck.audit.failing import failed_for
from fsrcheck.claims.results import ErratumRecord, had_outcome, severity, unfinished
from fsrcheck.console import harmless, paint, width
from fsrcheck.report import wording
from fsrcheck.report.mathtext import to_unicode
from fsrcheck.report.overview import Overview
from fsrcheck.report.wording import count

_ROWS = 50
_COLUMNS = 80
_MARGIN = 12
_TRUSTED = {"lean": "Lean's kernel and definitions", "z3": "Z3", "sympy": "sympy", "galois": "galois"}


class _Trouble(NamedTuple):
    label: str
    what: str
    names: Sequence[str]


def brief_lines(overview: Overview, compared: Sequence[str] = (), out: str | None = None) -> list[str]:
    """``compared`` has the words of ``--paper`` and then ``--baseline``, and ``out`` the folder of the reports."""
    troubles = [trouble for trouble in _troubles(overview) if trouble.names]
    # In turn, the theorems lose their statements, the major errata their problems, repairs and places.
    for detail in (4, 3, 2, 1, 0):
        blocks = [
            _conclusion(overview, stated=detail > 3),
            [line for trouble in troubles for line in _trouble_lines(trouble, rows=min(detail + 1, 3))],
            _errata(overview, detail),
            _basis(overview, in_full=detail > 0),
            _next(overview, compared, out),
        ]
        lines = [line for block in blocks if block for line in ("", *block)][1:]
        if len(lines) < _ROWS:  # One row is spare, for a command that is too long for a line.
            break
    return lines


def _wrap(text: str, label: str = "", margin: int = _MARGIN, rows: int | None = None) -> list[str]:
    return textwrap.wrap(
        harmless(to_unicode(text)),
        min(width(), _COLUMNS),
        initial_indent=label.ljust(margin),
        subsequent_indent=" " * margin,
        break_on_hyphens=False,
        max_lines=rows,
        placeholder=" …",
    )


def _cut_list(opening: str, names: Sequence[str], label: str, rows: int) -> list[str]:
    """With as many of the names as fit."""
    for shown in range(min(len(names), 40), 0, -1):
        rest = f" and {len(names) - shown} more (see --all)" if shown < len(names) else ""
        lines = _wrap(f"{opening}: {', '.join(names[:shown])}{rest}.", label)
        if len(lines) <= rows:
            return lines
    return _wrap(f"{opening} (see --all).", label)


def _conclusion(overview: Overview, stated: bool) -> list[str]:
    colour = "red" if overview.failures else "bold"
    lines = [paint(line, colour) for line in _wrap(overview.conclusion, margin=0)]
    for claim in overview.headlines:
        statement = f"{claim['statement']} " if stated else ""
        is_said = claim["verdict"] != "holds" or (claim["strength"] == "all-sizes" and not overview.failures)
        status = "" if is_said else f"{wording.capitalised(overview.status(claim))}."
        lines += _wrap(statement + status, f"{overview.name(claim)} ")
    return lines + _wrap(overview.sizes_note, "Sizes", rows=2)


def _troubles(overview: Overview) -> Iterator[_Trouble]:
    results, claims = overview.results, overview.claims

    def of(label: str, names: Sequence[str], noun: str, what: str) -> _Trouble:
        return _Trouble(label, f"{count(len(names), noun)} {what}", names)

    def of_claims(label: str, ids: Sequence[str], what: str) -> _Trouble:
        """One edit touches a lemma with all its steps, which must not crowd out the next lemma."""
        return of(label, ids, "claim", what)._replace(names=wording.by_statement(ids, most=5))

    unexpected = [f"{id_} ({claims[id_]['verdict']})" for id_ in failed_for(overview.audit_failures, "verdict")]
    yield of("FAILED", unexpected, "claim", "with an unexpected verdict")
    yield of("FAILED", [id_ for id_ in claims if had_outcome(claims[id_], "error")], "claim", "with a broken check")
    yield of_claims("FAILED", failed_for(overview.audit_failures, "baseline"), "worse than in the baseline")
    if paper := results.get("paper"):
        yield of_claims("FAILED", paper["changed"], "whose text changed in the paper")
        yield of("FAILED", paper["unclaimed"], "statement", "in the paper with no claim")
        untied = [f"{edit['at']['file']}:{edit['at']['line']}" for edit in paper.get("untied", [])]
        yield of("FAILED", untied, "edit", "of mathematics that no claim follows")
        unrecorded = [*paper["unrecorded"], *paper.get("unrecorded_definitions", [])]
        yield of("FAILED", unrecorded, "passage", "with no fingerprint to compare")
    yield of("UNFINISHED", [claim["id"] for claim in unfinished(claims.values())], "claim", "unknown or out of time")
    yield of("UNFINISHED", overview.undrawn, "picture", "not computed")


def _trouble_lines(trouble: _Trouble, rows: int) -> list[str]:
    first, *rest = _cut_list(trouble.what, trouble.names, trouble.label, rows)
    return [first.replace(trouble.label, paint(trouble.label, "red"), 1), *rest]


def _errata(overview: Overview, detail: int) -> list[str]:
    lines = _wrap(overview.errata_summary + " --all lists them." * bool(overview.errata), "Errata")
    major = [erratum for erratum in overview.errata if severity(erratum) == "major"]
    minor = [erratum for erratum in overview.errata if severity(erratum) == "minor"]
    if edited := [erratum["claim"] for erratum in overview.errata if overview.was_edited(erratum)]:
        lines += _cut_list(f"{len(edited)} may no longer apply", list(dict.fromkeys(edited)), "  edited", 2)
    if major and detail > 1:
        for erratum in major:
            lines += _erratum(overview, erratum, with_problem=detail > 2)
    elif major and detail:
        lines += _cut_list("Where a proof needs a change", list(map(_short_place, major)), "  major", 2)
    if minor and detail:
        places = wording.listing(list(dict.fromkeys(map(_short_place, minor))))
        lines += _wrap(f"In or near {places}.", "  minor", rows=2)
    return lines


def _short_place(erratum: ErratumRecord) -> str:
    numbered = re.search(r"(Theorem|Lemma|Algorithm|Figure) \d+", erratum["where"]["name"])
    return numbered[0] if numbered else f"§{erratum['where']['section']}"


def _erratum(overview: Overview, erratum: ErratumRecord, with_problem: bool) -> list[str]:
    doubt = " This run does not confirm it." * bool(overview.doubted(erratum))
    heading = _wrap(f"{wording.place_in_print(erratum['where'])}.{doubt}", "  major")
    problem = _wrap(f"Problem: {erratum['printed']}") if with_problem else []
    return [*(paint(line, "bold") for line in heading), *problem, *_wrap(f"Repair: {erratum['repair']}")]


def _reassurance(overview: Overview) -> str:
    if overview.audit_failures or unfinished(overview.claims.values()):
        return ""
    return (
        "Every verdict is the expected one" + ", and what is refuted is an erratum" * overview.refuted_are_errata + "."
    )


def _basis(overview: Overview, in_full: bool) -> list[str]:
    results = overview.results
    run = f"Profile {results['profile']}, seed {results['seed']}. {overview.cache_note}".rstrip()
    lines = _wrap(" ".join(filter(None, [f"{overview.verdict_tally}.", _reassurance(overview), run])), "Checked")
    if in_full and overview.beyond:
        results_beyond = count(len(overview.claims.keys() & results["subject"]["beyond"]), "result")
        lines += _wrap(f"These include {results_beyond} beyond the paper, unused by its proofs.")
    if in_full and overview.difference:
        lines += _wrap(overview.difference_summary, "Baseline")
    if in_full and (paper := results.get("paper")):
        lines += _wrap(wording.comparison_in_brief(paper), "Paper", rows=3)
    tools = [name for method, name in _TRUSTED.items() if method in overview.methods]
    trusted = wording.listing([*tools, "Python", "fsrcheck's own code"])
    nothing_else = "" if overview.assumptions else " No claim is assumed."
    lines += _wrap(f"That the claims say what the paper says; {trusted}.{nothing_else}", "Trusted")
    if assumed := [claim["id"] for claim in overview.assumptions]:
        provable = all("proved_by" in claim for claim in overview.assumptions)
        how = " that Lean proves" if provable else ", not checked"
        lines += _cut_list(f"{count(len(assumed), 'claim')}{how}", assumed, "Assumed", 2)
    return lines + _wrap(results["subject"].get("note", ""), "Text")


def _next(overview: Overview, compared: Sequence[str], out: str | None) -> list[str]:
    written = (
        _wrap(f"In {out}: report.html has everything, and summary.md is to send.", "Reports", rows=2) if out else []
    )
    purpose, words = _next_step(overview, compared, out)
    command = [" " * _MARGIN + paint(shlex.join(["fsrcheck", *words]), "bold")] if words else []
    return [*written, *_wrap(purpose, "Next"), *command]


def _next_step(overview: Overview, compared: Sequence[str], out: str | None) -> tuple[str, list[str]]:
    results = overview.results
    again = ["--profile", results["profile"]] * (results["profile"] != "standard")
    again += ["--seed", str(results["seed"])] * (results["seed"] != 0)
    if failed := failed_for(overview.audit_failures, "verdict", "error"):
        # A theorem fails with its premises, so the cause is a claim with a check of its own that failed.
        cause = next((id_ for id_ in failed if overview.claims[id_]["verdict"] == "refuted"), failed[0])
        return "To see why this claim failed:", ["audit", cause, *again]
    if overview.audit_failures or overview.undrawn:
        return "To see each of these in full:", ["audit", "--all", *again, *compared]
    if late := [claim["id"] for claim in results["claims"] if had_outcome(claim, "timeout")]:
        return "To give this claim more time:", ["audit", late[0], *again, "--timeout", "3600"]
    if unknown := unfinished(results["claims"]):
        return "To see why this claim is unknown:", ["audit", unknown[0]["id"], *again]
    if "lean" not in overview.methods:
        # A baseline is left out, since it may be of another profile.
        paper = compared[:2] if "paper" in results else []
        why = "The quick profile does not run Lean" if results["profile"] == "quick" else "No suitable Lean was found"
        return f"{why}. To get Lean and run its proofs:", ["audit", "--fetch-lean", *paper]
    if not out:
        return "To write the full report, and a summary to send:", ["audit", *again, *compared, "--out", "report"]
    if overview.errata and "paper" not in results:
        return "To make the repairs in a copy of the paper's source:", ["revise", "PAPER.tex", "-o", "REVISED.tex"]
    return "", []
