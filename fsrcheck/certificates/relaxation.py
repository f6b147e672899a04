"""Polynomial constraints on integers, read as constraints on reals.

cvc5 has a complete procedure for the reals, and only heuristics for the integers. Every integer solution is a real one,
so where there is no real solution there is no integer one.

cvc5 stalls on some integer inequalities, such as the size bounds of circuits, so these are first asked over the reals,
with each unknown either 0 or at least 1 in magnitude. A real solution decides nothing.
"""

from collections.abc import Sequence
from typing import Any

from cvc5 import Kind

_LOGICAL = {Kind.NOT, Kind.AND, Kind.OR, Kind.XOR, Kind.IMPLIES, Kind.ITE, Kind.EQUAL, Kind.DISTINCT}
_ARITHMETIC = {Kind.ADD, Kind.SUB, Kind.NEG, Kind.MULT, Kind.LT, Kind.LEQ, Kind.GT, Kind.GEQ}
_SAME_ON_REALS = _LOGICAL | _ARITHMETIC


def over_the_reals(terms: Any, assertions: Sequence[Any]) -> list[Any] | None:
    """Assertions that every solution of the given ones meets. None if an operation has no match on the reals."""
    images: dict[Any, Any] = {}
    gaps: list[Any] = []
    pending = list(assertions)
    while pending:
        term = pending.pop()
        if term in images:
            continue
        kind = term.getKind()
        if kind == Kind.CONST_INTEGER:
            images[term] = terms.mkReal(str(term.getIntegerValue()))
        elif kind == Kind.CONSTANT and term.getSort().isInteger():
            images[term] = terms.mkConst(terms.getRealSort())
            gaps.append(_is_no_proper_fraction(terms, images[term]))
        elif kind in (Kind.CONSTANT, Kind.CONST_BOOLEAN) and term.getSort().isBoolean():
            images[term] = term
        elif kind not in _SAME_ON_REALS:
            return None
        elif waiting := [argument for argument in term if argument not in images]:
            pending += [term, *waiting]
        else:
            images[term] = terms.mkTerm(kind, *(images[argument] for argument in term))
    return [images[assertion] for assertion in assertions] + gaps


def _is_no_proper_fraction(terms: Any, unknown: Any) -> Any:
    """True of every integer. A bound such as x ≤ x³ needs it."""
    cases = ((Kind.LEQ, -1), (Kind.EQUAL, 0), (Kind.GEQ, 1))
    return terms.mkTerm(Kind.OR, *(terms.mkTerm(kind, unknown, terms.mkReal(value)) for kind, value in cases))
