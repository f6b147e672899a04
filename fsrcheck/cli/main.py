"""The ``fsrcheck`` command."""

import re
import signal
import sys
import warnings
from argparse import ArgumentParser
from collections.abc import Sequence

import fsrcheck
from fsrcheck.cli import (
    analyze,
    audit,
    cascade,
    diff,
    explain,
    listing,
    mutate,
    recheck,
    reduce,
    replay,
    report,
    revise,
    simulate,
)
from fsrcheck.cli.options import BAD_USAGE, INTERRUPTED
from fsrcheck.cli.streams import standard_streams
from fsrcheck.console import harmless
from fsrcheck.errors import UsageError

_COMMANDS = {
    "audit": audit,
    "list": listing,
    "explain": explain,
    "report": report,
    "revise": revise,
    "diff": diff,
    "replay": replay,
    "recheck": recheck,
    "mutate": mutate,
    "analyze": analyze,
    "simulate": simulate,
    "cascade": cascade,
    "reduce": reduce,
}
_EXIT_CODES = (
    "Exit codes: 0 all as expected; 1 something failed; 2 bad input or usage; 3 nothing failed, but something is "
    "unknown or timed out."
)


def _command_parser(name: str) -> ArgumentParser:
    parser = ArgumentParser(prog=f"fsrcheck {name}", description=_COMMANDS[name].__doc__, epilog=_EXIT_CODES)
    _COMMANDS[name].configure(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON document, and nothing else")
    return parser


def _top_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="fsrcheck",
        description="Machine checks of the proof that irreducibility and indecomposability of feedback shift "
        "registers are NP-hard (Lin Wang, arXiv:1702.01423).",
        epilog=_EXIT_CODES,
    )
    parser.add_argument("--version", action="version", version=f"fsrcheck {fsrcheck.__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, module in _COMMANDS.items():
        commands.add_parser(name, help=module.__doc__)
    return parser


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    print(harmless(f"warning: {message}"), file=sys.stderr)


def _advice(stray: Sequence[str]) -> str:
    if {"+", "=", "^"} & set(stray):
        return " (put a formula in quotes)"
    if all(re.fullmatch(r"[^-=][^=]*=\w+", word) for word in stray):
        return " (each NAME=BIT needs a --set of its own)"
    return ""


def _run(words: Sequence[str]) -> int:
    if not words:
        _top_parser().print_help(sys.stderr)
        return BAD_USAGE
    name = _top_parser().parse_args(words[:1]).command
    # A parser of the command's own lets ids and options come in any order.
    parser = _command_parser(name)
    arguments, stray = parser.parse_known_intermixed_args(words[1:])
    if stray:
        parser.error(harmless(f"unrecognized arguments: {' '.join(stray)}{_advice(stray)}"))
    with warnings.catch_warnings():
        warnings.showwarning = _show_warning
        code: int = _COMMANDS[name].run(arguments)
    sys.stdout.flush()
    return code


@standard_streams()
def main(words: Sequence[str] | None = None) -> int:
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        return _run(sys.argv[1:] if words is None else words)
    except UsageError as error:
        print(harmless(f"error: {error}"), file=sys.stderr)
        return BAD_USAGE
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has gone.
        return 141
    except OSError as error:
        print(harmless(f"error: {error.filename or 'output'}: {error.strerror}"), file=sys.stderr)
        return BAD_USAGE
    finally:
        signal.signal(signal.SIGTERM, previous)
