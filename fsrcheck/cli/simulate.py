"""Print a register's output from a state, to hold a transcription against a test vector."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from fsrcheck.cli import options


def _hexadecimal(text: str) -> int:
    if not re.fullmatch(r"(?:0[xX])?[0-9a-fA-F]+(?:_[0-9a-fA-F]+)*", text):
        raise ArgumentTypeError(f"must be a hexadecimal number, not {text!r}")
    if re.fullmatch(r"0[bB][01_]+", text):
        raise ArgumentTypeError(
            f"{text} may be binary or hexadecimal: write {int(text, 2):#x} for the one, or 0x{text} for the other"
        )
    return int(text, 16)


def configure(parser: ArgumentParser) -> None:
    options.add_register(parser)
    parser.add_argument(
        "--state",
        type=_hexadecimal,
        required=True,
        metavar="HEX",
        help="the first state, with x0 as its lowest bit; sequences follow each other in the order of their "
        "equations, each with its oldest bit lowest; analyze prints the order of any system's bits",
    )
    parser.add_argument(
        "--steps", type=options.positive_integer, required=True, metavar="N", help="the number of output bits"
    )


def run(arguments: Namespace) -> int:
    from fsrcheck.analysis.api import simulate

    output = simulate(options.register(arguments), state=arguments.state, steps=arguments.steps)
    options.emit(arguments.json, {"output": output}, [output])
    return options.OK
