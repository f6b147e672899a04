"""Render a results file as a document."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from fsrcheck.cli import options


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("results", type=Path, metavar="RESULTS", help="a results.json")
    parser.add_argument("--format", choices=["junit"], required=True)
    parser.add_argument("-o", dest="file", type=Path, metavar="FILE", help="where to write (default: standard output)")


def run(arguments: Namespace) -> int:
    from fsrcheck.audit.storage import read_results
    from fsrcheck.files import write_text
    from fsrcheck.report import junit

    results = read_results(arguments.results)
    document = junit.render(results, results.get("diff"))
    if arguments.file:
        write_text(arguments.file, document)
        options.emit(arguments.json, {"format": arguments.format, "file": str(arguments.file)}, [])
    else:
        options.emit(arguments.json, {"format": arguments.format, "document": document}, [document.removesuffix("\n")])
    return options.OK
