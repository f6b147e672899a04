"""Find a register's cycles, its subFSRs and its cascade factors."""

import sys
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.cli import options
from fsrcheck.errors import UsageError
from fsrcheck.files import prepare_file, refuse_to_overwrite

if TYPE_CHECKING:
    from fsrcheck.register.recurrence import Recurrence
    from fsrcheck.register.system import System


def configure(parser: ArgumentParser) -> None:
    options.add_register(parser)
    asked = parser.add_argument_group("questions", "With none of these, the first three are asked.")
    asked.add_argument("--cycles", action="store_true", help="the cycle structure")
    asked.add_argument("--subfsrs", action="store_true", help="smaller registers whose sequences it generates")
    asked.add_argument("--decompose", action="store_true", help="the ways in which it is a cascade of two registers")
    asked.add_argument("--cycles-up-to", type=options.positive_integer, metavar="L", help="every cycle up to length L")
    asked.add_argument("--has-subfsr", metavar="REGISTER", help="whether this register is a subFSR")
    parser.add_argument(
        "--limit",
        type=options.positive_integer,
        metavar="N",
        help=f"list up to N subFSRs and factorisations (default: {limits.MAX_LISTED}, of which the first are printed)",
    )
    parser.add_argument(
        "--timeout", type=options.positive_number, metavar="SECONDS", help="stop then, and keep what was found"
    )
    parser.add_argument("--plot", type=Path, metavar="FILE", help="draw the cycles, as .png, .svg or .pdf")
    parser.add_argument(
        "--jobs", type=options.positive_integer, metavar="N", help="threads for a walk (default: one per core)"
    )
    options.add_scheduler(parser)


def _registers(arguments: Namespace) -> tuple["Recurrence | System", "Recurrence | None"]:
    """``--feedback-polynomial`` is for whichever of the two is a polynomial, and the other options for the first."""
    from fsrcheck.analysis.systems.single_register import as_single_register
    from fsrcheck.notation import read_register
    from fsrcheck.notation.registers import NoPolynomial

    flagged, candidate = arguments.feedback_polynomial, None
    candidate_is_polynomial = False
    if arguments.has_subfsr is not None:
        try:
            candidate = read_register(arguments.has_subfsr, feedback_polynomial=flagged)
            candidate_is_polynomial = True
        except NoPolynomial as other:
            candidate = other.register
        except UsageError as error:
            # The reader's advice would not help: --stages is for REGISTER alone.
            cause = options.detour(error).replace("add --stages N", "write it as xN = …")
            raise UsageError(f"--has-subfsr: {cause}") from error
    single = None if candidate is None else as_single_register(candidate, "--has-subfsr")
    try:
        return options.register(arguments), single
    except NoPolynomial as other:
        if not candidate_is_polynomial:
            raise
        return other.register, single


def run(arguments: Namespace) -> int:
    deadline = Deadline(arguments.timeout)
    from fsrcheck.analysis import plot
    from fsrcheck.analysis.context import Questions
    from fsrcheck.analysis.results import has_unknown
    from fsrcheck.analysis.systems.running import answer
    from fsrcheck.analysis.walk import Workers
    from fsrcheck.cli.analysis_lines import analysis_lines
    from fsrcheck.progress import ProgressLine

    register, candidate = _registers(arguments)
    # A state of the longest register has ten thousand digits.
    sys.set_int_max_str_digits(0)
    cycles = arguments.cycles
    if arguments.plot:
        if (arguments.subfsrs or arguments.decompose or candidate) and not (cycles or arguments.cycles_up_to):
            raise UsageError("--plot draws cycles: add --cycles or --cycles-up-to")
        prepare_file(arguments.plot, plot.SUFFIXES, "plot to")
        # A formula can be too long for a file's name.
        with suppress(OSError):
            refuse_to_overwrite(arguments.plot, *map(Path, filter(None, [arguments.register, arguments.has_subfsr])))
    limit = arguments.limit or limits.MAX_LISTED
    questions = Questions(cycles, arguments.subfsrs, arguments.decompose, arguments.cycles_up_to, candidate, limit)
    workers = Workers(arguments.jobs, None if arguments.scheduler is None else options.executor(arguments))
    with ProgressLine() as progress:
        analysis = answer(register, questions, deadline, progress, workers)
    options.emit(arguments.json, analysis, analysis_lines(analysis, arguments.limit))
    if arguments.plot and not plot.plot(analysis, arguments.plot):
        print(f"{arguments.plot} was not written: the cycles are unknown", file=sys.stderr)
    return options.exit_code(failed=False, unfinished=has_unknown(analysis))
