"""A comparison of two results, for the terminal."""

from collections.abc import Iterator

from fsrcheck.audit.results import Difference
from fsrcheck.report import wording
from fsrcheck.report.console import paint, wrapped

_MOST_NOT_RUN = 5
"""With more, the reasons are left out: they are all alike, and would bury the rest."""


def difference_tally(difference: Difference) -> str:
    tallies = [
        wording.count(len(difference["regressions"]), "regression"),
        wording.count(len(difference["improvements"]), "improvement"),
        *([f"{len(difference['not_run'])} not run"] if difference["not_run"] else []),
    ]
    return f"{wording.count(difference['compared'], 'claim')} compared with the baseline: {', '.join(tallies)}."


def difference_lines(difference: Difference) -> Iterator[str]:
    for change in difference["improvements"]:
        yield wrapped(f"{change['id']}: {wording.symbolic(change['why'])}", "improved    ")
    if len(difference["not_run"]) > _MOST_NOT_RUN:
        ids = ", ".join(change["id"] for change in difference["not_run"])
        yield wrapped(f"for want of a tool, some checks of {ids}. --json names the checks.", "not run     ")
    else:
        for change in difference["not_run"]:
            yield wrapped(f"{change['id']}: {wording.symbolic(change['why'])}", "not run     ")
    for change in difference["regressions"]:
        yield wrapped(f"{change['id']}: {wording.symbolic(change['why'])}", "REGRESSION  ")
        if change["downstream"]:
            yield wrapped(", ".join(change["downstream"]), "            downstream: ")
    yield paint(difference_tally(difference), "red" if difference["regressions"] else "green")
