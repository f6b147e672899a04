"""Break the constructions on purpose, in a temporary copy, and say which claims notice."""

from argparse import ArgumentParser, Namespace

from fsrcheck.cli import options

_BUDGET_SECONDS = 2.5


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("names", nargs="*", metavar="NAME", help="only these mutants, or groups of them (default: all)")
    options.add_jobs(parser)
    options.add_scheduler(parser)
    parser.add_argument(
        "--timeout",
        type=options.positive_number,
        default=60,
        metavar="SECONDS",
        help="for each check at each size (default: 60)",
    )
    parser.add_argument(
        "--all-claims",
        action="store_true",
        help=f"try every claim on every mutant (default: leave a killed mutant after {_BUDGET_SECONDS:g} s)",
    )
    options.add_proofs(parser)


def run(arguments: Namespace) -> int:
    from fsrcheck.mutation.results import tally
    from fsrcheck.mutation.running import Request, mutate
    from fsrcheck.progress import ProgressLine
    from fsrcheck.report.mutants import mutation_lines

    budget = None if arguments.all_claims else _BUDGET_SECONDS
    request = Request(arguments.names, arguments.proofs, arguments.timeout, budget)
    with ProgressLine("mutants") as progress:
        results = mutate(request, options.executor(arguments), progress)
    options.emit(arguments.json, results, mutation_lines(results))
    broken = any(check["outcome"] != "timeout" for check in results["not_held"])
    return options.exit_code(failed=broken or tally(results)["survived"], unfinished=results["not_held"])
