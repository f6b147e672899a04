"""Multiply two registers, and print the characteristic function of the product."""

import sys
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from fsrcheck import limits
from fsrcheck.cli import options
from fsrcheck.errors import UsageError

if TYPE_CHECKING:
    from fsrcheck.register.recurrence import Recurrence

_ROLES = ("outer", "inner")


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("outer", metavar="OUTER", help="the register that drives the other: a text or a file")
    parser.add_argument("inner", metavar="INNER", help="the register that is driven, and gives the output")
    for role in _ROLES:
        parser.add_argument(
            f"--{role}-stages",
            type=options.positive_integer,
            metavar="N",
            help=f"{role.upper()} is the feedback alone, in ANF or as a tap list, of N stages",
        )
    parser.add_argument("--stages", type=options.positive_integer, metavar="N", help="the same, for both")
    parser.add_argument(
        "--feedback-polynomial",
        action="store_true",
        help="a polynomial is the reciprocal of the characteristic one, as in cipher specifications",
    )


def _factors(arguments: Namespace) -> list["Recurrence"]:
    from fsrcheck.notation import read_register
    from fsrcheck.notation.registers import NoPolynomial

    factors: list[Recurrence] = []
    polynomials = len(_ROLES)
    for role in _ROLES:
        text, stages = getattr(arguments, role), getattr(arguments, f"{role}_stages") or arguments.stages
        try:
            factors.append(read_register(text, stages=stages, feedback_polynomial=arguments.feedback_polynomial))
        except NoPolynomial as other:
            # One polynomial is enough: an LFSR often drives a nonlinear register.
            polynomials -= 1
            if not polynomials:
                raise
            factors.append(other.register)
    return factors


def run(arguments: Namespace) -> int:
    from fsrcheck.analysis.product import cascade

    outer, inner = _factors(arguments)
    product = cascade(outer, inner)
    function = product.characteristic
    # Whatever is printed can be read again, with its line end.
    if (
        function is None
        or len(function.monomials) > limits.MAX_TERMS
        or len(text := str(function)) >= limits.MAX_CHARACTERS
    ):
        raise UsageError(f"the product is longer than the limit of {limits.MAX_CHARACTERS:,} characters")
    if not arguments.json:
        print(f"outer: {outer}\ninner: {inner}", file=sys.stderr)
    document = {
        "stages": product.stages,
        "characteristic": text,
        "outer": str(outer.characteristic),
        "inner": str(inner.characteristic),
    }
    options.emit(arguments.json, document, [text])
    return options.OK
