"""The inner factors g of a nonsingular h = f * g in which neither factor is affine, from the ANF of h.

Tian, Zhang, Ye and Qi (ePrint 2014/536) published a complete algorithm for decomposing such registers.

Let g have m stages and degree d, and let y_i be g on the window at i. Constants are ignored. The *top* of a monomial is
its greatest index, and its *span* is the top minus the least index. ∂_J P is the sum of the monomials of P with top J,
divided by x_J. For a polynomial Λ in the shift T, Λg is a sum of shifts of g.

**Peeling.** No y_i has a span above m, so a wider monomial shows a product of them, and a derivative takes one y_i out
of that product. Put P_0 = h. While P_k has a span above m, let J_k be the greatest top of those monomials, and
P_(k+1) = ∂_(J_k) P_k. Let P_K be the last. Then there are Λ_k such that, with R_0 = 0 and
R_(k+1) = ∂_(J_k) (R_k + Λ_k g):

(a) for k < K, the functions P_k + R_k and Λ_k g have the same monomials with a top above J_k;
(b) P_K + R_K = Λ_K g;
(c) P_K has the degree d, and its least index is the least exponent in Λ_K.

Proof. By induction P_k = φ_k(y) + R_k, where φ_0 = f, φ_k is not constant, and R_k has spans up to m and a degree below
d. If φ_k is affine, then k = K and Λ_K = φ_k. Otherwise let y_j be the newest variable in its nonlinear terms, and
write φ_k = Λ_k(y_(>j)) + y_j·φ_(k+1)(y_(<j)) + B(y_(<j)). With J = j + m, that makes

    P_k = R_k + Λ_k g + x_J·φ_(k+1)(y) + (monomials with a top below J).

Since h is nonsingular, so is g, and φ_(k+1)(y) depends on x_i if y_i is its oldest variable. So the third term has a
span above m, and the first two have none. Hence J_k = J, which gives (a) and the next step. For (c), R_K has a lower
degree than g, and no index as low as the last i.

**Solving.** By (b) and (c), Λ_K divides the terms of degree d in P_K, which leaves few choices. Then g follows one
degree at a time, downwards, because the terms of one degree in R_K need only higher terms of g. They also need the Λ_k.
Long division in (a) gives those, but for the one coefficient whose shift of g ends exactly at J_k, and both values of
that are tried. So every g is among the candidates. Their number has no known polynomial bound.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Set
from heapq import heappop, heappush
from itertools import chain
from typing import NamedTuple

from fsrcheck.analysis.algebra.ordered_divisors import divisors_by_degree
from fsrcheck.analysis.algebra.polynomials import degree, divide
from fsrcheck.analysis.algebra.shifts import Shifts
from fsrcheck.analysis.deadline import Deadline

_Terms = frozenset[int]
_Parts = Mapping[int, _Terms]
"""A function's monomials of each degree."""
_NONE: _Terms = frozenset()
_LEAST_STAGES = 3
"""A shorter register is affine if it is nonsingular."""


class _Peeling(NamedTuple):
    """The steps so far. They are the same for all inner factors with one of these numbers of stages."""

    steps: tuple[tuple[_Parts, int], ...]
    """Each P_k with its J_k."""
    rest: _Terms
    sizes: range


def candidate_inner_factors(function: Set[int], deadline: Deadline) -> Iterator[_Terms]:
    """Yields characteristic functions without a constant, the shortest first. Every such g is among them."""
    for peeling in _peelings(function, deadline):
        yield from _candidates(peeling, deadline)


def _peelings(function: Set[int], deadline: Deadline) -> Iterator[_Peeling]:
    """Yields the finished peelings with K ≥ 1 and d ≥ 2, by ascending sizes."""
    sizes = range(_LEAST_STAGES, degree(max(function)) - _LEAST_STAGES + 1)
    stack = [(_Peeling((), frozenset(function), sizes), False)]
    while stack:
        deadline.check()
        peeling, finished = stack.pop()
        if finished:
            yield peeling
            continue
        steps, rest, sizes = peeling
        parts = _by_degree(rest)
        if max(parts) < 2:
            continue
        by_top = defaultdict(list)
        for monomial in rest - {0}:
            by_top[degree(monomial)].append(monomial)
        branches = []
        for top in sorted(by_top, reverse=True):
            span = top - degree(min(monomial & -monomial for monomial in by_top[top]))
            if narrower := range(sizes.start, min(span, sizes.stop)):
                derivative = frozenset(monomial ^ 1 << top for monomial in by_top[top])
                branches.append((_Peeling((*steps, (parts, top)), derivative, narrower), False))
                sizes = range(narrower.stop, sizes.stop)
        if steps and sizes:
            branches.append((_Peeling(steps, rest, sizes), True))
        stack += reversed(branches)


def _by_degree(function: Set[int]) -> _Parts:
    parts = defaultdict(list)
    for monomial in function:
        parts[monomial.bit_count()].append(monomial)
    return {size: frozenset(monomials) for size, monomials in parts.items()}


def _candidates(peeling: _Peeling, deadline: Deadline) -> Iterator[_Terms]:
    """Tries each Λ_K. The less of the common divisor it takes, the longer g is, so the shortest need not wait."""
    parts = _by_degree(peeling.rest)
    highest = parts[max(parts)]
    oldest = min(monomial & -monomial for monomial in peeling.rest if monomial)
    if any(monomial & oldest for monomial in highest):
        return
    common = Shifts(highest).common_divisor(deadline)
    common >>= degree(common & -common)
    waiting: list[tuple[int, _Terms]] = []
    for cofactor in chain([1], divisors_by_degree(common, deadline)):
        linear = divide(common, cofactor)[0] * oldest
        least_stages = degree(max(highest)) - degree(linear) + 1
        if least_stages >= peeling.sizes.stop:
            break
        while waiting and waiting[0][0] <= least_stages:
            yield heappop(waiting)[1]
        for inner in _solutions(peeling, parts, linear, deadline):
            heappush(waiting, (degree(max(inner)), inner))
    while waiting:
        yield heappop(waiting)[1]


def _solutions(peeling: _Peeling, parts: _Parts, linear: int, deadline: Deadline) -> Iterator[_Terms]:
    """Solves (b) for one Λ_K, and keeps what is a nonsingular register of one of the sizes."""
    stack: list[tuple[int, _Parts]] = [(max(parts), {})]
    while stack:
        size, higher = stack.pop()
        for correction in _corrections(peeling, higher, size, deadline):
            terms = Shifts(parts.get(size, _NONE) ^ correction).divided_by(linear, deadline)
            if terms is None or any(term >> peeling.sizes.stop for term in terms):
                continue
            if size > 1:
                if not any(term & 1 for term in terms):
                    stack.append((size - 1, {**higher, size: terms}))
            else:
                inner = terms.union(*higher.values())
                if {1, max(inner)} <= terms and degree(max(inner)) in peeling.sizes:
                    yield inner


def _corrections(peeling: _Peeling, higher: _Parts, size: int, deadline: Deadline) -> set[_Terms]:
    """What the terms of this degree in R_K can be, given the higher terms of g.

    Each step lowers the degree by one. So they come from a step where R_k has no such terms: k = 0, or the degree is d.
    """
    options = {_NONE}
    for back in range(min(len(peeling.steps), len(higher)), 0, -1):
        parts, top = peeling.steps[-back]
        wanted, inner = parts.get(size + back, _NONE), higher[size + back]
        options = {after for before in options for after in _step(wanted, before, inner, top, deadline)}
    return options


def _step(wanted: _Terms, correction: _Terms, inner: _Terms, top: int, deadline: Deadline) -> list[_Terms]:
    """What R_(k+1) can be, given the terms of one degree in P_k, R_k and g. The list is empty if (a) fails."""
    deadline.check()
    # With P_k left out below the top, what remains there at the end is R_k + Λ_k g.
    rest = {monomial for monomial in wanted if degree(monomial) > top} ^ {term for term in correction if term >> top}
    leading = max(inner, default=0)
    while degree(first := max(rest, default=0)) > top:
        deadline.check()
        shift = degree(first) - degree(leading)
        if shift < 0 or leading << shift != first:
            return []
        rest ^= {shifted for term in inner if (shifted := term << shift) >> top}
    known = frozenset(monomial ^ 1 << top for monomial in rest)
    if not 0 <= degree(leading) <= top:
        return [known]
    shift = top - degree(leading)
    return [known, known ^ {term << shift ^ 1 << top for term in inner if degree(term) == degree(leading)}]
