"""Multiplying out Boolean functions, as sets of monomials, within the limits."""

from collections.abc import Collection, Iterable

from fsrcheck.analysis.algebra.limits import MOST_MONOMIALS, TooManyMonomials
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.register.anf import variables_of


def add_product(total: set[int], left: Iterable[int], right: Collection[int], deadline: Deadline) -> None:
    for first in left:
        deadline.check()
        for second in right:
            if (monomial := first | second) in total:
                total.remove(monomial)
            else:
                total.add(monomial)
        if len(total) > MOST_MONOMIALS:
            raise TooManyMonomials


def substitute(monomial: int, inner: Collection[int], deadline: Deadline) -> set[int]:
    """The monomial, with each x_i replaced by the inner function on the window at i."""
    product = {0}
    for shift in variables_of(monomial):
        before, product = product, set()
        add_product(product, before, [term << shift for term in inner], deadline)
    return product


def top_terms(monomials: Collection[int]) -> list[int]:
    """Those of the highest degree."""
    highest = max(map(int.bit_count, monomials))
    return [monomial for monomial in monomials if monomial.bit_count() == highest]
