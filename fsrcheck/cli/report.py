"""Render a results file as HTML, Markdown, LaTeX or JUnit."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from fsrcheck.cli import options
from fsrcheck.errors import UsageError
from fsrcheck.report.formats import FORMATS, SUMMARY_FORMATS, format_of, render

if TYPE_CHECKING:
    from fsrcheck.report.overview import Overview


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("results", type=Path, metavar="RESULTS", help="a results.json")
    parser.add_argument("--format", choices=FORMATS, help="default: by the suffix of FILE")
    parser.add_argument("-o", dest="file", type=Path, metavar="FILE", help="where to write (default: standard output)")
    parser.add_argument("--summary", action="store_true", help="two pages to send, as Markdown (the default) or LaTeX")
    for name in ("mutants", "recheck", "diff"):
        command = "mutate" if name == "mutants" else name
        parser.add_argument(f"--{name}", type=Path, metavar="FILE", help=f"add the output of {command} --json")


def run(arguments: Namespace) -> int:
    from fsrcheck.audit.storage import read_difference, read_results
    from fsrcheck.certificates.results import read_recheck
    from fsrcheck.files import encode, refuse_to_overwrite, write_text
    from fsrcheck.mutation.results import read_mutation_results
    from fsrcheck.report.overview import Overview

    name = arguments.format or (arguments.file and format_of(arguments.file))
    if arguments.summary and not (name or arguments.file):
        name = "md"
    if arguments.summary and name not in SUMMARY_FORMATS:
        raise UsageError("a summary is Markdown or LaTeX: name it with --format md|tex, or by the suffix of -o FILE")
    if not name:
        raise UsageError(f"name a format with --format {'|'.join(FORMATS)}, or by the suffix of -o FILE")
    results = read_results(arguments.results)
    overview = Overview(
        results,
        mutants=arguments.mutants and read_mutation_results(arguments.mutants),
        recheck=arguments.recheck and read_recheck(arguments.recheck),
        difference=read_difference(arguments.diff) if arguments.diff else results.get("diff"),
    )
    _require_own_evidence(arguments, overview)
    document = render(name, overview, summary=arguments.summary)
    if arguments.file:
        refuse_to_overwrite(arguments.file, arguments.results, arguments.mutants, arguments.recheck, arguments.diff)
        write_text(arguments.file, document)
        options.emit(arguments.json, {"format": name, "file": str(arguments.file)}, [])
    elif arguments.json:
        options.emit(True, {"format": name, "document": document}, [])
    else:
        sys.stdout.buffer.write(encode(document))
    return options.OK


def _require_own_evidence(arguments: Namespace, overview: "Overview") -> None:
    from fsrcheck.report.attachments import difference_mismatches, mutation_mismatches, recheck_mismatches

    results = overview.results
    attached = []
    if mutants := overview.mutants:
        attached.append((arguments.mutants, mutation_mismatches(results, mutants), bool(mutants.get("claims"))))
    if recheck := overview.recheck:
        attached.append((arguments.recheck, recheck_mismatches(results, recheck), bool(recheck.get("claims"))))
    if arguments.diff and (difference := overview.difference):
        attached.append((arguments.diff, difference_mismatches(results, difference), "audit" in difference))
    for file, mismatches, has_digests in attached:
        if mismatch := next(mismatches, None):
            raise UsageError(f"{file} does not belong to the audit in {arguments.results}: {mismatch}")
        if results["schema"] > 1 and not has_digests:
            print(f"warning: {file} is older than the audit, and may be about other checks", file=sys.stderr)
