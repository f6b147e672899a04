"""Show one claim with its checks, premises, source file and errata."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from fsrcheck.cli import options


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("id", metavar="ID", help="a claim, such as lemma-10")
    options.add_proofs(parser)


def run(arguments: Namespace) -> int:
    from fsrcheck.audit.explaining import explanation
    from fsrcheck.claims.loading import load
    from fsrcheck.report.catalogue import explanation_lines

    suite = load(arguments.proofs)
    claim = suite.find(arguments.id)
    explained = explanation(suite, claim)
    # The paper's claims may lie in the installed package, where their short name leads nowhere.
    file, here = claim.declared_at[0], Path.cwd()
    shown = file.relative_to(here) if file.is_relative_to(here) else file
    options.emit(arguments.json, explained, explanation_lines(explained, shown))
    return options.OK
