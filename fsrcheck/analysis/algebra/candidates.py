"""The irreducible polynomials that can divide the linear part q of an affine subFSR of h.

The linear terms of h do not tell: on the sequences of q, products collapse into linear terms. The terms of the top
degree d do. They make an alternating form, the d-th derivative of h, which vanishes on the sequences of q if h vanishes
on a coset of them. For a root α of q, the sequences t ↦ α^(2^k·t) belong to q. Putting d of them into the form gives

    Σ det[α^(2^k·i)] = 0,

summed over the top monomials, with a row for each chosen k and a column for each variable x_i. So α is a root of a
polynomial that is read off the ANF, of degree about stages · 2^d.
"""

from collections.abc import Iterator, Sequence, Set
from contextlib import suppress
from itertools import combinations, takewhile

from fsrcheck.analysis.algebra.expansion import top_terms
from fsrcheck.analysis.algebra.factoring import irreducible_factors
from fsrcheck.analysis.algebra.factors import largest_linear_inner
from fsrcheck.analysis.algebra.limits import TooManyMonomials
from fsrcheck.analysis.algebra.polynomials import degree, exponents, gcd
from fsrcheck.analysis.deadline import Deadline

MOST_DEGREE = 1 << 17
"""Of stages · 2^d."""
SMALL_DEGREE = 10
_EQUATIONS = 3


def every_candidate(function: Set[int], stages: int, deadline: Deadline) -> list[int] | None:
    """None if the degree is too high, or if the equations that were tried all say 0 = 0."""
    top = top_terms(function)
    size = top[0].bit_count()
    if stages << size > MOST_DEGREE:
        return None
    common = used = 0
    for rows in sorted(combinations(range(1, size + 3), size - 1), key=max):
        equation = 0
        for monomial in top:
            equation ^= _determinant((0, *rows), exponents(monomial), deadline)
        common = gcd(equation, common, deadline)
        used += bool(equation)
        if used == _EQUATIONS:
            break
    return list(_factors_below(common, stages, deadline)) if common else None


def likely_candidates(function: Set[int], stages: int, deadline: Deadline) -> list[int]:
    """All up to SMALL_DEGREE, and the factors of the linear terms and of the linear inner factors."""
    sources = [sum(monomial for monomial in function if monomial.bit_count() == 1)]
    with suppress(TooManyMonomials):
        sources.append(largest_linear_inner(function, deadline))
    # Each degree divides one in the upper half of the range.
    largest = min(SMALL_DEGREE, stages - 1)
    sources += [1 << (1 << size) | 0b10 for size in range(largest // 2 + 1, largest + 1)]
    return sorted({factor for source in sources for factor in _factors_below(source, stages, deadline)})


def _factors_below(polynomial: int, stages: int, deadline: Deadline) -> Iterator[int]:
    factors = (factor for factor, _ in irreducible_factors(polynomial, deadline))
    return takewhile(lambda factor: degree(factor) < stages, factors)


def _determinant(rows: Sequence[int], variables: list[int], deadline: Deadline) -> int:
    """Expanded row by row, with a minor for each set of columns. There are no signs in characteristic 2."""
    minors = [1]
    for columns in range(1, 1 << len(variables)):
        deadline.check()
        row, minor = rows[columns.bit_count() - 1], 0
        for column in exponents(columns):
            minor ^= minors[columns ^ 1 << column] << (variables[column] << row)
        minors.append(minor)
    return minors[-1]
