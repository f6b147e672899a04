"""The linear inner factors of a function, and division by them."""

from collections import defaultdict
from collections.abc import Set
from heapq import heapify, heappop, heappush

from fsrcheck import limits
from fsrcheck.analysis.algebra.expansion import TimedBudget, TooManyMonomials, top_terms
from fsrcheck.analysis.algebra.lfsr import Affine
from fsrcheck.analysis.algebra.polynomials import degree, gcd
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.register.anf import variables_of
from fsrcheck.register.expansion import substitute


def largest_linear_inner(function: Set[int], deadline: Deadline) -> int:
    """The polynomial whose divisors are the linear inner factors.

    q is one exactly if adding a sequence of q never changes h. Then q divides the linear form that multiplies any
    monomial of degree d − 1 in the terms of the top degree d. Conversely, those terms are the top of a function of
    the shifts of the forms' gcd. Taking that function away keeps every such q, and lowers the degree.
    """
    rest, common = set(function), 0
    while rest - {0}:
        forms: dict[int, int] = defaultdict(int)
        for monomial in top_terms(rest):
            deadline.check()
            for variable in variables_of(monomial):
                forms[monomial ^ 1 << variable] |= 1 << variable
        for form in forms.values():
            if (common := gcd(common, form, deadline)) == 1:
                return 1
        _remove_top_terms(rest, Affine(common, 0), deadline)
    return common


def outer_of_linear(function: Set[int], inner: Affine, deadline: Deadline) -> set[int]:
    rest, outer = set(function), set()
    while rest:
        outer.update(_remove_top_terms(rest, inner, deadline))
    return outer


def _remove_top_terms(rest: set[int], inner: Affine, deadline: Deadline) -> list[int]:
    """Long division: a product of shifts of the inner function leads with the product of their newest variables.

    Gives the monomials of the outer function that were taken away.
    """
    terms, removed, products = inner.monomials, [], 0
    queue = [-monomial for monomial in top_terms(rest)]
    heapify(queue)
    while queue:
        if (leading := -heappop(queue)) not in rest:
            continue
        removed.append(leading >> degree(inner.polynomial))
        product = substitute(removed[-1:], terms, TimedBudget(deadline))
        rest ^= product
        products += len(product)
        for monomial in product & rest:
            if monomial.bit_count() == leading.bit_count():
                heappush(queue, -monomial)
        if products > limits.MAX_QUOTIENT_TERMS or max(len(rest), len(removed)) > limits.MAX_TERMS:
            raise TooManyMonomials
    return removed
