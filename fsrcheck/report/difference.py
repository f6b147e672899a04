"""A comparison of two results, for the terminal."""

from collections.abc import Iterable, Iterator

from fsrcheck.audit.excerpts import split_reason
from fsrcheck.claims.results import Change, Difference
from fsrcheck.console import harmless, paint, wrapped
from fsrcheck.report import wording

_INDENT = " " * 12
_MOST_NOT_RUN = 5
"""With more, the reasons are left out: they are all alike, and would bury the rest."""


def difference_tally(difference: Difference) -> str:
    tallies = [
        wording.count(len(difference["regressions"]), "regression"),
        wording.count(len(difference["improvements"]), "improvement"),
        *([f"{len(difference['not_run'])} not run"] if difference["not_run"] else []),
    ]
    return f"{wording.count(difference['compared'], 'claim')} compared with the baseline: {', '.join(tallies)}."


def many_not_run(difference: Difference) -> str:
    """One phrase for the claims with checks that did not run, or nothing if they are few enough to list."""
    ids = [change["id"] for change in difference["not_run"]]
    if len(ids) <= _MOST_NOT_RUN:
        return ""
    return f"for want of a tool, some checks of {', '.join(wording.by_statement(ids))}"


def without_repeats(changes: Iterable[Change]) -> Iterator[tuple[Change, str, list[str]]]:
    """Each change with its summary and its excerpts. A definition that many claims reach is shown at the first."""
    shown: set[str] = set()
    for change in changes:
        summary, excerpts = split_reason(change["why"])
        fresh = [text for text in excerpts if text not in shown]
        shown.update(fresh)
        yield change, wording.symbolic(summary) + " (shown above)" * bool(excerpts and not fresh), fresh


def difference_lines(difference: Difference) -> Iterator[str]:
    for change in difference["improvements"]:
        yield wrapped(f"{change['id']}: {wording.symbolic(change['why'])}", "improved    ")
    if many := many_not_run(difference):
        yield wrapped(f"{many}. --json names the checks.", "not run     ")
    else:
        for change in difference["not_run"]:
            yield wrapped(f"{change['id']}: {wording.symbolic(change['why'])}", "not run     ")
    for change, summary, excerpts in without_repeats(difference["regressions"]):
        yield wrapped(f"{change['id']}: {summary}", "REGRESSION  ")
        for line in (line for text in excerpts for line in text.split("\n")):
            colour = {"-": "red", "+": "green"}.get(line[:1])
            yield _INDENT + (paint(line, colour) if colour else harmless(line))
        if change["downstream"]:
            yield wrapped(", ".join(change["downstream"]), f"{_INDENT}downstream: ")
    yield paint(difference_tally(difference), "red" if difference["regressions"] else "green")
