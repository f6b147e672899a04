"""sympy: an identity holds if the difference of its sides reduces to zero. A point where it does not refutes it."""

from itertools import islice, product

import sympy

from fsrcheck.engines.enumeration import truth
from fsrcheck.engines.evidence import Evidence, passed, refuted
from fsrcheck.engines.obligation import Identity, Obligations, each


def decide(obligations: Obligations, *, all_sizes: bool) -> Evidence:
    cases = 0
    for obligation in each(obligations):
        if not truth(obligation.given, "given"):
            continue
        if isinstance(obligation.show, Identity):
            failure = _failure(obligation.show)
        elif all_sizes:
            raise TypeError("an all-sizes sympy check must show an Identity")
        else:
            failure = None if truth(obligation.show, "show") else {}
        if failure is not None:
            return refuted(obligation.about | failure)
        cases += 1
    return passed(cases)


def _failure(identity: Identity) -> dict[str, object] | None:
    left, right = sympy.sympify(identity.left, strict=True), sympy.sympify(identity.right, strict=True)
    difference = sympy.expand(left - right)
    if identity.modulus is not None:
        if sympy.denom(sympy.together(difference)) != 1:
            raise ArithmeticError(f"an identity with a modulus must have no denominator, and {difference} has")
        difference = sympy.expand(difference, modulus=identity.modulus)
        if not difference.is_polynomial():
            raise ArithmeticError(f"sympy cannot reduce {difference}, which is no polynomial, to 0")
        return None if difference == 0 else {"left": left, "right": right, "difference": difference}
    if difference == 0 or sympy.simplify(difference) == 0:
        return None
    symbols = sorted(left.free_symbols | right.free_symbols, key=str)
    candidates = [[value for value in (*range(1, 12), 0, -1, -2) if _admits(symbol, value)] for symbol in symbols]
    for values in islice(product(*candidates), 5000):
        point = dict(zip(symbols, values, strict=True))
        gap = difference.subs(point).doit()
        if gap.is_finite and gap.is_zero is False:
            sides = {"left": left.subs(point).doit(), "right": right.subs(point).doit()}
            return {str(symbol): value for symbol, value in point.items()} | sides
    raise ArithmeticError(f"sympy can neither reduce {difference} to 0 nor find a point where it is not")


def _admits(symbol: sympy.Symbol, value: int) -> bool:
    """Whether the value meets the symbol's assumptions, such as being even."""
    return all(getattr(sympy.Integer(value), f"is_{fact}") == holds for fact, holds in symbol.assumptions0.items())
