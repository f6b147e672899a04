"""Multiply two registers, and print the characteristic function of the product."""

import re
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
    from fsrcheck.analysis.systems.single_register import as_single_register
    from fsrcheck.notation import read_register
    from fsrcheck.notation.registers import NoPolynomial

    factors: list[Recurrence] = []
    polynomials = len(_ROLES)
    for role in _ROLES:
        text, stages = getattr(arguments, role), getattr(arguments, f"{role}_stages") or arguments.stages
        try:
            factor = read_register(text, stages=stages, feedback_polynomial=arguments.feedback_polynomial)
        except NoPolynomial as other:
            # One polynomial is enough: an LFSR often drives a nonlinear register.
            polynomials -= 1
            if not polynomials:
                raise
            factor = other.register
        except UsageError as error:
            raise UsageError(options.detour(error)) from error
        factors.append(as_single_register(factor, role.upper()))
    return factors


def run(arguments: Namespace) -> int:
    from fsrcheck.analysis.product import cascade

    outer, inner = _factors(arguments)
    product = cascade(outer, inner)
    text = _expanded(product) or _in_parentheses(outer, inner)
    document = {"stages": product.stages, "characteristic": text, "outer": _expanded(outer), "inner": _expanded(inner)}
    if text is None:
        text = document["bench"] = _as_bench(product)
    if not arguments.json:
        print(f"outer: {outer}\ninner: {inner}", file=sys.stderr)
        if "bench" in document:
            print("The product is too large for a formula. Save its circuit in a file named *.bench.", file=sys.stderr)
    options.emit(arguments.json, document, text.splitlines())
    return options.OK


def _expanded(register: "Recurrence") -> str | None:
    function = register.characteristic
    if function is None or len(function.monomials) > limits.MAX_TERMS:
        return None
    # Whatever is printed can be read again, with its line end.
    return text if len(text := str(function)) < limits.MAX_CHARACTERS else None


def _in_parentheses(outer: "Recurrence", inner: "Recurrence") -> str | None:
    """The outer function, with a shifted copy of the inner one written in the place of each variable."""
    from fsrcheck.register.anf import Anf, variables_of

    f, g = outer.anf, inner.characteristic
    if f is None or g is None:
        return None
    # The newest copy needs no parentheses, so the new bit stands alone.
    terms = [str(Anf(frozenset(term << outer.stages for term in g.monomials)))]
    length = len(terms[0])
    for monomial in sorted(f.monomials):
        copies = []
        for shift in variables_of(monomial):
            copies.append(f"({Anf(frozenset(term << shift for term in g.monomials))})")
            length += len(copies[-1]) + len(" + ")
            if length >= limits.MAX_CHARACTERS:
                return None
        terms.append("*".join(copies) or "1")
    text = " + ".join(terms)
    readable = len(text) < limits.MAX_CHARACTERS and len(re.findall(r"\w+|\S", text)) <= limits.MAX_CIRCUIT_TOKENS
    return text if readable else None


def _as_bench(product: "Recurrence") -> str:
    from fsrcheck.circuit.formats.writing import bench_text
    from fsrcheck.circuit.gates import Circuit

    logic = product.logic
    if not isinstance(logic, Circuit):
        # An AND takes one gate, and an XOR five.
        if sum(monomial.bit_count() + 4 for monomial in logic.monomials) > limits.MAX_FILE_GATES:
            raise UsageError(f"the product's circuit has more than the limit of {limits.MAX_FILE_GATES:,} gates")
        logic = Circuit.build(product.stages, logic)
    return bench_text(logic)
