"""List the claims."""

from argparse import ArgumentParser, Namespace

from fsrcheck.cli import options


def configure(parser: ArgumentParser) -> None:
    options.add_selection(parser)
    options.add_proofs(parser)


def run(arguments: Namespace) -> int:
    from fsrcheck.claims.loading import load
    from fsrcheck.claims.records import claim_record
    from fsrcheck.report.catalogue import list_lines

    suite = load(arguments.proofs)
    claims = [claim_record(suite, claim) for claim in suite.matching(arguments.ids)]
    options.emit(arguments.json, {"claims": claims}, list_lines(claims))
    return options.OK
