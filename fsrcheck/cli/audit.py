"""Run the claims, and say which hold, how strongly, and which are wrong."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from fsrcheck.claims.claim import PROFILES
from fsrcheck.cli import options
from fsrcheck.errors import UsageError
from fsrcheck.files import encode, encode_json, prepare_file, prepare_folder, write_together
from fsrcheck.report.formats import FORMATS, SUMMARY_FORMATS, render

if TYPE_CHECKING:
    from fsrcheck.report.overview import Overview


def configure(parser: ArgumentParser) -> None:
    options.add_selection(parser)
    parser.add_argument(
        "--profile",
        choices=PROFILES,
        default="standard",
        help="which sizes; quick also leaves Lean out (default: standard)",
    )
    parser.add_argument("--all", action="store_true", help="print every claim and erratum, not just the conclusion")
    options.add_jobs(parser)
    options.add_scheduler(parser)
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
        help="for each worker (default: 8, or half of the machine's memory if that is less)",
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="for the random cases (default: 0)")
    parser.add_argument("--out", type=Path, metavar="DIR", help="write results.json, the reports and a summary there")
    parser.add_argument("--baseline", type=Path, metavar="FILE", help="fail on a regression from these results")
    parser.add_argument("--no-cache", action="store_true", help="run every check, and store nothing")
    parser.add_argument(
        "--fetch-lean", action="store_true", help="first install Lean in the cache folder, if it is missing (4 GiB)"
    )
    options.add_proofs(parser)
    parser.add_argument("--paper", type=Path, metavar="FILE.tex", help="compare the claims with the paper's source")
    parser.add_argument(
        "--accept-paper", action="store_true", help="record that source as the one the claims match, in their folder"
    )
    parser.add_argument(
        "--resolved",
        action="append",
        default=[],
        metavar="ID[:N]",
        help="with --accept-paper: this claim's erratum, or its Nth, was repaired in other words",
    )
    parser.add_argument("--certificates", type=Path, metavar="DIR", help="export Z3's questions, for recheck")


def run(arguments: Namespace) -> int:
    from fsrcheck.audit.comparing import compare, require_comparable
    from fsrcheck.audit.failing import audit_failures
    from fsrcheck.audit.running import Request, audit
    from fsrcheck.audit.storage import read_results
    from fsrcheck.certificates import export
    from fsrcheck.claims.loading import load
    from fsrcheck.claims.results import unfinished
    from fsrcheck.console import harmless
    from fsrcheck.paths import cache_folder, cache_wanted_by_default
    from fsrcheck.progress import ProgressLine
    from fsrcheck.report.overview import Overview

    # Whatever can be bad usage is tried before the long run.
    if arguments.accept_paper and not arguments.paper:
        raise UsageError("--accept-paper needs --paper FILE.tex")
    if arguments.resolved and not arguments.accept_paper:
        raise UsageError("--resolved needs --paper FILE.tex and --accept-paper")
    executor = options.executor(arguments)
    suite = load(arguments.proofs)
    selected = suite.matching(arguments.ids)
    baseline = read_results(arguments.baseline) if arguments.baseline else None
    if baseline:
        require_comparable(baseline, arguments.profile, arguments.ids, [claim.id for claim in selected])
    if arguments.out:
        _prepare(arguments.out)
    if arguments.certificates:
        export.prepare(arguments.certificates)
    paper = None
    if arguments.paper:
        from fsrcheck.paper import fingerprints, tracking

        paper = tracking.compare(
            suite, selected, arguments.paper, accept=arguments.accept_paper, resolved=arguments.resolved
        )
        for warning in paper.get("warnings", []):
            print(f"warning: {harmless(warning)}", file=sys.stderr)
        if arguments.accept_paper:
            # With the paper's own claims, this may be inside the installed package.
            print(f"wrote {suite.folder / fingerprints.FILE_NAME}", file=sys.stderr)
    if arguments.fetch_lean:
        from fsrcheck.engines.lean.fetching import fetch_lean

        fetch_lean(suite.folder)
        if arguments.profile == "quick":
            print("warning: the quick profile does not run Lean", file=sys.stderr)

    request = Request(
        selection=arguments.ids,
        profile=arguments.profile,
        seed=arguments.seed,
        timeout=arguments.timeout,
        proofs=arguments.proofs,
        cache=cache_folder() if cache_wanted_by_default() and not arguments.no_cache else None,
        certificates=arguments.certificates,
    )
    with ProgressLine("checks") as progress:
        results = audit(request, executor, progress)
    if paper:
        tracking.attach(results, paper)
    if baseline:
        results["diff"] = compare(baseline, results)
    overview = Overview(results, difference=results.get("diff"))
    if arguments.out:
        _write(arguments.out, overview)
    options.emit(arguments.json, results, _lines(arguments, overview))
    return options.exit_code(failed=audit_failures(results), unfinished=unfinished(results["claims"]))


def _lines(arguments: Namespace, overview: "Overview") -> Iterator[str]:
    from fsrcheck.report.brief import brief_lines
    from fsrcheck.report.terminal import audit_lines

    if arguments.all or arguments.ids or arguments.proofs:
        yield from audit_lines(overview)
    else:
        files = {"--paper": arguments.paper, "--baseline": arguments.baseline}
        compared = [word for flag, file in files.items() if file for word in (flag, str(file))]
        yield from brief_lines(overview, compared, arguments.out and str(arguments.out))


def _reports(folder: Path) -> dict[Path, str]:
    """The name of each one's format."""
    kinds = {"report": tuple(FORMATS), "summary": SUMMARY_FORMATS}
    return {folder / f"{stem}{FORMATS[name].suffix}": name for stem, names in kinds.items() for name in names}


def _prepare(folder: Path) -> None:
    prepare_folder(folder)
    for path in (folder / "results.json", *_reports(folder)):
        prepare_file(path, [path.suffix])


def _write(folder: Path, overview: "Overview") -> None:
    reports = {
        path: encode(render(name, overview, summary=path.stem == "summary")) for path, name in _reports(folder).items()
    }
    write_together({folder / "results.json": encode_json(overview.results), **reports})
