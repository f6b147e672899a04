"""Show one claim with its checks, premises, source file and errata."""

from argparse import ArgumentParser, Namespace

from fsrcheck.cli import options


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("id", metavar="ID", help="a claim, such as lemma-10")
    options.add_proofs(parser)


def run(arguments: Namespace) -> int:
    from fsrcheck.audit.explaining import explanation
    from fsrcheck.claims.loading import load
    from fsrcheck.report.catalogue import explanation_lines

    suite = load(arguments.proofs)
    explained = explanation(suite, suite.find(arguments.id))
    options.emit(arguments.json, explained, explanation_lines(explained))
    return options.OK
