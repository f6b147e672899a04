"""The factorisations h = f * g in which f or g is affine, from the ANF of h."""

from collections import defaultdict
from collections.abc import Iterator, Set
from dataclasses import replace
from heapq import heapify, heappop, heappush
from itertools import islice

from fsrcheck import limits
from fsrcheck.analysis.algebra.expansion import NO_ANF, TimedBudget, TooManyMonomials, top_terms
from fsrcheck.analysis.algebra.factoring import divisors
from fsrcheck.analysis.algebra.lfsr import Affine, from_characteristic, is_affine, lfsr_factors
from fsrcheck.analysis.algebra.polynomials import at_one, degree, divide, gcd
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.findings import Cause, Factors, Findings, Undecided, collect
from fsrcheck.register.anf import variables_of
from fsrcheck.register.expansion import substitute
from fsrcheck.register.recurrence import Recurrence

METHOD = "linear factors, from the ANF"
_SORTED_DIVISORS = 1 << 10


def linear_factors(recurrence: Recurrence, deadline: Deadline) -> Findings[Factors]:
    """Finds the factorisations with an affine factor, outer or inner. A quadratic h has no others.

    Proof. Let y_i be g on the window at i, and let g have m stages and degree d. By induction on the degree of a
    function φ that is not constant, φ(y) has degree at least d, and above d if φ is not affine. If φ is affine, the
    leading monomial of degree d in its newest y_i cannot cancel. Otherwise let y_r be the newest variable in its
    nonlinear terms, and differentiate by x_(r+m). That gives ∂φ/∂y_r, which is not constant and so has degree at least
    d, plus derivatives of later y_i, of degree below d. So two nonlinear factors make a degree of at least 3.
    """
    if (characteristic := recurrence.characteristic) is None:
        return Findings(METHOD, [], NO_ANF)
    if is_affine(recurrence):
        return lfsr_factors(recurrence, deadline)
    deadline, ruled_out = deadline.bounded(), []

    def search() -> Iterator[Factors]:
        yield from _with_affine_outer(characteristic.monomials, deadline)
        ruled_out.append("outer")
        yield from _with_affine_inner(characteristic.monomials, deadline)
        ruled_out.append("inner")

    witnesses, stopped = collect(search())
    if characteristic.degree == 2 and stopped is None:
        return Findings("linear factors of a quadratic ANF", witnesses, undecided=None)
    undecided = stopped or Undecided(Cause.SCOPE, "Two nonlinear factors are not ruled out.")
    if ruled_out:
        other = "other " if witnesses else ""
        opening = f"No {other}factorisation has a linear or affine {' or '.join(ruled_out)} factor."
        undecided = replace(undecided, note=f"{opening} {undecided.note}")
    return Findings(METHOD, witnesses, undecided)


def _with_affine_outer(function: Set[int], deadline: Deadline) -> Iterator[Factors]:
    """The shifts of one monomial that occur in a function make a polynomial, and a linear f multiplies each of g's
    polynomials by its own. So the linear outer factors are the divisors of the gcd of h's polynomials.
    """
    shifts: dict[int, int] = defaultdict(int)
    for monomial in function - {0}:
        deadline.check()
        lowest = monomial & -monomial
        shifts[monomial >> degree(lowest)] |= lowest
    common = 0
    for polynomial in shifts.values():
        common = gcd(common, polynomial, deadline)
    for outer in divisors(common, deadline):
        inner: set[int] = set()
        for shape, polynomial in shifts.items():
            deadline.check()
            inner.update(shape << shift for shift in variables_of(divide(polynomial, outer)[0]))
            if len(inner) > max(limits.MAX_TERMS, len(function)):
                raise TooManyMonomials
        constant = int(0 in function)
        yield Factors(Affine(outer, constant).recurrence, from_characteristic(inner))
        yield Factors(Affine(outer, constant ^ at_one(outer)).recurrence, from_characteristic(inner | {0}))


def _with_affine_inner(function: Set[int], deadline: Deadline) -> Iterator[Factors]:
    largest = largest_linear_inner(function, deadline)
    for cofactor in _sparsest_divisors(largest, deadline):
        if cofactor != largest:
            for constant in (0, 1):
                inner = Affine(divide(largest, cofactor)[0], constant)
                yield Factors(from_characteristic(_outer_factor(function, inner, deadline)), inner.recurrence)


def _sparsest_divisors(polynomial: int, deadline: Deadline) -> Iterator[int]:
    """What the inner factor leaves out goes into the outer one, which soon grows too large to write."""
    yield 1
    remaining = divisors(polynomial, deadline)
    yield from sorted(islice(remaining, _SORTED_DIVISORS), key=int.bit_count)
    yield from remaining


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


def _outer_factor(function: Set[int], inner: Affine, deadline: Deadline) -> set[int]:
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
