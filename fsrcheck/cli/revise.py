"""Write a copy of the paper's source with the errata repaired."""

import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from fsrcheck.cli import options

if TYPE_CHECKING:
    from fsrcheck.paper.revising import Revision


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("paper", type=Path, metavar="PAPER.tex", help="the paper's main file, which is not changed")
    parser.add_argument("-o", dest="file", type=Path, metavar="REVISED.tex", required=True, help="where to write")
    options.add_proofs(parser)


def run(arguments: Namespace) -> int:
    from fsrcheck.claims.loading import load
    from fsrcheck.console import harmless
    from fsrcheck.paper.revising import revise

    revision = revise(load(arguments.proofs), arguments.paper, arguments.file)
    for warning in revision["warnings"]:
        print(f"warning: {harmless(warning)}", file=sys.stderr)
    options.emit(arguments.json, revision, _lines(revision))
    return options.exit_code(failed=any(erratum["outcome"] == "skipped" for erratum in revision["errata"]))


def _lines(revision: "Revision") -> Iterator[str]:
    """The errata that are left to the author, and a count of all."""
    from fsrcheck.console import harmless
    from fsrcheck.report.paper import entry, erratum_title

    for outcome, colour in (("no edit", "yellow"), ("skipped", "red")):
        for erratum in revision["errata"]:
            if erratum["outcome"] == outcome:
                title = erratum_title(erratum["claim"], erratum["kind"], erratum["name"], erratum["at"])
                yield entry(outcome, f"{title}: {erratum['why']}" if erratum["why"] else title, colour)
    counts = Counter[str](erratum["outcome"] for erratum in revision["errata"])
    others = {"already resolved": "already resolved", "no edit": "without an edit", "skipped": "skipped"}
    rest = "".join(f", {counts[outcome]} {words}" for outcome, words in others.items() if outcome in counts)
    yield harmless(f"Wrote {revision['output']}. Errata: {counts['applied']} repaired{rest}.")
