"""Run the claims, and say which hold, how strongly, and which are wrong."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from fsrcheck.audit.claim import PROFILES
from fsrcheck.cli import options


def configure(parser: ArgumentParser) -> None:
    options.add_selection(parser)
    parser.add_argument("--profile", choices=PROFILES, default="standard", help="which sizes (default: standard)")
    options.add_jobs(parser)
    parser.add_argument(
        "--timeout",
        type=options.positive_number,
        metavar="SECONDS",
        help="for each check at each size (default: 120, 300 or 1800, by profile)",
    )
    parser.add_argument(
        "--memory",
        type=options.positive_number,
        metavar="GIB",
        help="for each worker (default: 8, or half of what the machine has)",
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="for the random cases (default: 0)")
    parser.add_argument("--out", type=Path, metavar="DIR", help="write results.json there")
    options.add_proofs(parser)


def run(arguments: Namespace) -> int:
    from fsrcheck.audit.loading import load
    from fsrcheck.audit.results import failures, unfinished
    from fsrcheck.audit.running import Request, audit
    from fsrcheck.execution.local import LocalExecutor
    from fsrcheck.files import prepare_folder, write_json
    from fsrcheck.report.console import ProgressLine
    from fsrcheck.report.terminal import audit_lines

    load(arguments.proofs).select(arguments.ids)
    if arguments.out:
        prepare_folder(arguments.out)
    request = Request(arguments.ids, arguments.profile, arguments.seed, arguments.timeout, arguments.proofs)
    executor = LocalExecutor(arguments.jobs, arguments.memory and int(arguments.memory * 2**30))
    with ProgressLine("checks") as progress:
        results = audit(request, executor, progress)
    if arguments.out:
        write_json(arguments.out / "results.json", results)
    options.emit(arguments.json, results, audit_lines(results))
    return options.exit_code(failed=failures(results["claims"]), unfinished=unfinished(results["claims"]))
