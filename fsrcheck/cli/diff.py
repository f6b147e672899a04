"""Compare two results files, and list the regressions."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from fsrcheck.cli import options


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("old", type=Path, metavar="OLD", help="the baseline's results.json")
    parser.add_argument("new", type=Path, metavar="NEW", help="the results.json to hold against it")
    options.add_selection(parser)


def run(arguments: Namespace) -> int:
    from fsrcheck.audit.comparing import compare
    from fsrcheck.audit.storage import read_results
    from fsrcheck.report.difference import difference_lines

    old, new = read_results(arguments.old), read_results(arguments.new)
    difference = compare(old, new, arguments.ids)
    options.emit(arguments.json, difference, difference_lines(difference))
    return options.exit_code(failed=difference["regressions"])
