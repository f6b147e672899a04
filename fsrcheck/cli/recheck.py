"""Decide exported certificates again with cvc5, without Z3."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from fsrcheck.cli import options


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("directory", type=Path, metavar="DIR", help="a folder written by audit --certificates")
    options.add_jobs(parser)
    parser.add_argument(
        "--timeout",
        type=options.positive_number,
        default=30,
        metavar="SECONDS",
        help="for each attempt at a file (default: 30)",
    )
    parser.add_argument(
        "--proof-timeout",
        type=options.positive_number,
        metavar="SECONDS",
        help="for finding and checking each proof (default: a third of --timeout)",
    )


def run(arguments: Namespace) -> int:
    from fsrcheck.certificates.rechecking import recheck
    from fsrcheck.execution.local import LocalExecutor
    from fsrcheck.progress import ProgressLine
    from fsrcheck.report.recheck import recheck_lines

    executor = LocalExecutor(arguments.jobs)
    proof_timeout = arguments.proof_timeout or arguments.timeout / 3
    with ProgressLine("attempts") as progress:
        results = recheck(arguments.directory, executor, arguments.timeout, proof_timeout, progress)
    options.emit(arguments.json, results, recheck_lines(results))
    return options.exit_code(failed=results["failed"], unfinished=results["unchecked"] or results["not_exported"])
