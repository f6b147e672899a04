"""sympy: an identity holds if the difference of its sides reduces to zero. A point where it does not refutes it.

Reducing can cancel a pole or cross a branch cut. So sides that are not polynomials are also compared at points.
"""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from random import Random

import sympy
from sympy.core.function import AppliedUndef

from fsrcheck.engines.enumeration import truth
from fsrcheck.engines.evidence import Evidence, passed, refuted
from fsrcheck.engines.obligation import Identity, Obligations, each
from fsrcheck.engines.slips.structural import refusing_structural_comparisons

Point = dict[sympy.Symbol, sympy.Expr]

_WITNESS_VALUES = (*range(1, 12), 0, -1, -2)
_TRIAL_VALUES = (1, 2, 3, 5, 0, -1, -2, sympy.Rational(1, 2), sympy.Rational(-3, 2), sympy.I)
_ROUNDS = 3


@refusing_structural_comparisons()
def decide(obligations: Obligations, *, all_sizes: bool) -> Evidence:
    """The obligations of a proof for all sizes are steps of one argument, so each premise must be met."""
    cases, divides = 0, False
    for obligation in each(obligations):
        if not truth(obligation.given, "given"):
            if all_sizes:
                return {"outcome": "vacuous", "detail": f"the premise of obligation {cases + 1} is not met"}
            continue
        if isinstance(obligation.show, Identity):
            left, right = _sides(obligation.show)
            modulus = obligation.show.modulus
            failure = _failure(left, right) if modulus is None else _failure_modulo(left, right, modulus)
            divides |= bool(_denominators(left) or _denominators(right))
        elif all_sizes:
            raise TypeError("an all-sizes sympy check must show an Identity")
        else:
            failure = None if truth(obligation.show, "show") else {}
        if failure is not None:
            return refuted(obligation.about | failure)
        cases += 1
    evidence = passed(cases)
    if divides:
        evidence["detail"] = "only where no denominator is zero"
    return evidence


def _sides(identity: Identity) -> tuple[sympy.Expr, sympy.Expr]:
    left, right = sympy.sympify(identity.left, strict=True), sympy.sympify(identity.right, strict=True)
    for side in (left, right):
        if not isinstance(side, sympy.Expr):
            raise TypeError(f"each side of an identity must be an expression, not {type(side).__name__}")
        if floats := side.atoms(sympy.Float):
            raise TypeError(
                f"an identity must be exact, and {min(floats)} is a float: write sympy.Rational(a, b) for a / b"
            )
    symbols = left.free_symbols | right.free_symbols
    names = [symbol.name for symbol in symbols if not isinstance(symbol, sympy.Dummy) and symbol.is_Symbol]
    if repeated := sorted(name for name in names if names.count(name) > 1):
        raise ValueError(f"two symbols are named {repeated[0]}, and sympy keeps them apart for their assumptions")
    return left, right


def _denominators(side: sympy.Expr) -> list[sympy.Expr]:
    """Those that may be zero."""
    return [power.base for power in side.atoms(sympy.Pow) if power.exp.is_negative and power.base.is_zero is None]


def _failure(left: sympy.Expr, right: sympy.Expr) -> dict[str, object] | None:
    difference = sympy.expand(left - right)
    reduces = difference == 0 or sympy.simplify(difference) == 0
    symbols = sorted(left.free_symbols | right.free_symbols, key=str)
    if reduces and all(side.is_polynomial(*symbols) and not side.has(sympy.Function) for side in (left, right)):
        return None
    defined_somewhere = False
    for point in _trial_points(symbols) if reduces else _witness_points(symbols):
        if _is_defined(left, point) and _is_defined(right, point):
            defined_somewhere = True
            sides = {"left": _at(left, point), "right": _at(right, point)}
            gap = sympy.expand(sides["left"] - sides["right"])
            if gap.is_finite and gap.is_zero is False and gap.equals(0) is not True:
                return {str(symbol): int(v) if v.is_Integer else v for symbol, v in point.items()} | sides
    if not reduces:
        raise ArithmeticError(f"sympy can neither reduce {difference} to 0 nor find a point where it is not")
    if not defined_somewhere:
        raise ArithmeticError(f"sympy finds no point where both {left} and {right} are defined")
    return None


def _failure_modulo(left: sympy.Expr, right: sympy.Expr, modulus: int) -> dict[str, object] | None:
    if not sympy.sympify(modulus, strict=True).is_Integer or modulus < 2:
        raise ValueError(f"modulus must be an integer of at least 2, not {modulus}")
    difference = sympy.expand(left - right)
    if sympy.denom(sympy.together(difference)) != 1:
        raise ArithmeticError(f"an identity with a modulus must have no denominator, and {difference} has")
    # A coefficient that the modulus divides takes its whole term away, which is right only if the rest is an integer.
    for term in sympy.Add.make_args(difference):
        for factor in sympy.Mul.make_args(term):
            if not (
                factor.is_integer or isinstance(factor.as_base_exp()[0], sympy.Symbol | sympy.Indexed | AppliedUndef)
            ):
                raise ArithmeticError(f"an identity with a modulus needs integers, and {factor} may not be one")
    difference = sympy.expand(difference, modulus=modulus)
    if not difference.is_polynomial():
        raise ArithmeticError(f"sympy cannot reduce {difference}, which is no polynomial, to 0")
    return None if difference == 0 else {"left": left, "right": right, "difference": difference}


def _witness_points(symbols: Sequence[sympy.Symbol]) -> Iterator[Point]:
    for values in islice(product(*(_admitted(symbol, _WITNESS_VALUES) for symbol in symbols)), 5000):
        yield dict(zip(symbols, values, strict=True))


def _trial_points(symbols: Sequence[sympy.Symbol]) -> Iterator[Point]:
    """Each symbol goes through all its values, in an order of its own."""
    random = Random(0)
    choices = [_admitted(symbol, _TRIAL_VALUES) or [symbol] for symbol in symbols]
    for _ in range(min(len(symbols), _ROUNDS) or 1):
        orders = [random.sample(values, len(values)) for values in choices]
        for step in range(max(map(len, orders), default=1)):
            yield {symbol: order[step % len(order)] for symbol, order in zip(symbols, orders, strict=True)}


def _admitted(symbol: sympy.Symbol, values: Sequence[object]) -> list[sympy.Expr]:
    """The values that meet the symbol's assumptions, such as being even."""
    facts = symbol.assumptions0.items()
    return [
        value for value in map(sympy.sympify, values) if all(getattr(value, f"is_{f}") == holds for f, holds in facts)
    ]


def _at(expression: sympy.Expr, point: Point) -> sympy.Expr:
    return expression.subs(point, simultaneous=True).doit()


def _is_defined(side: sympy.Expr, point: Point) -> bool:
    """Each part is looked at, since sympy takes 1/(1/0) for 0, and does not see that sin²1 + cos²1 - 1 is 0."""
    parts = [side, *side.atoms(sympy.Pow, sympy.Function)]
    try:
        divides_by_zero = any(_at(denominator, point).equals(0) for denominator in _denominators(side))
        return not divides_by_zero and not any(_at(part, point).has(sympy.nan, sympy.zoo) for part in parts)
    except (TypeError, ValueError, ZeroDivisionError):
        # This is how Max refuses an imaginary number, and Mod the modulus 0.
        return False
