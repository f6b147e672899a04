"""Run the failures that Hypothesis found again, from the witnesses in a results file."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from fsrcheck.cli import options
from fsrcheck.errors import UsageError


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("results", type=Path, metavar="RESULTS", help="a results.json")
    options.add_selection(parser)
    options.add_proofs(parser)


def run(arguments: Namespace) -> int:
    from fsrcheck.audit.replaying import replay_witnesses
    from fsrcheck.audit.storage import read_results
    from fsrcheck.claims.loading import load
    from fsrcheck.report.terminal import replay_lines

    results, suite = read_results(arguments.results), load(arguments.proofs)
    if results["proofs"] and not arguments.proofs:
        raise UsageError(f"{arguments.results} came from --proofs {results['proofs']}: name that folder again")
    suite.matching(arguments.ids)
    replays = replay_witnesses(suite, results, arguments.ids)
    options.emit(arguments.json, {"replays": replays}, replay_lines(replays))
    return options.exit_code(failed=any(replay["outcome"] in ("refuted", "error") for replay in replays))
