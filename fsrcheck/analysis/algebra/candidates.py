"""The irreducible polynomials that can divide the linear part q of an affine subFSR of h.

The linear terms of h do not tell: on the sequences of q, products collapse into linear terms. The terms of the top
degree d do. They make an alternating form, the d-th derivative of h, which vanishes on the sequences of q if h vanishes
on a coset of them. For a root α of q, the sequences t ↦ α^(2^k·t) belong to q. Putting d of them into the form gives

    Σ det[α^(2^k·i)] = 0,

summed over the top monomials, with a row for each chosen k and a column for each variable x_i. So α is a root of a
polynomial that is read off the ANF, of degree about stages · 2^d.
"""

from collections.abc import Sequence, Set
from contextlib import suppress
from itertools import combinations

from fsrcheck import limits
from fsrcheck.analysis.algebra.expansion import TooManyMonomials, top_terms
from fsrcheck.analysis.algebra.factoring import irreducible_factors
from fsrcheck.analysis.algebra.linear_inner import largest_linear_inner
from fsrcheck.analysis.algebra.polynomials import degree, gcd
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.register.anf import variables_of

_EQUATIONS = 3


def every_candidate(function: Set[int], stages: int, deadline: Deadline) -> list[int] | None:
    """Every irreducible polynomial that can divide the linear part of an affine subFSR.

    Returns None if the top terms are too high or too many, or if the equations that were tried all say 0 = 0.
    """
    top = top_terms(function)
    size = top[0].bit_count()
    if stages << size > limits.MAX_ELIMINANT_DEGREE or len(top) << size > limits.MAX_MINORS:
        return None
    if len(top) == 1:
        # One determinant is the product of all sums of the α^i, and those are far easier to factor one by one.
        sums = [0]
        for variable in variables_of(top[0]):
            sums += [each | 1 << variable for each in sums]
        return _factors_below(sums[1:], stages, deadline)
    common = used = 0
    for rows in sorted(combinations(range(1, size + 3), size - 1), key=max):
        equation = 0
        for monomial in top:
            equation ^= _determinant((0, *rows), variables_of(monomial), deadline)
        common = gcd(equation, common, deadline)
        used += bool(equation)
        if used == _EQUATIONS:
            break
    return _factors_below([common], stages, deadline) if common else None


def likely_candidates(function: Set[int], stages: int, deadline: Deadline) -> list[int]:
    """The irreducible polynomials of low degree, and the factors of the linear terms and linear inner factors."""
    sources = [sum(monomial for monomial in function if monomial.bit_count() == 1)]
    with suppress(TooManyMonomials):
        sources.append(largest_linear_inner(function, deadline))
    # Each degree divides one in the upper half of the range.
    largest = min(limits.MAX_SIEVED_DEGREE, stages - 1)
    sources += [1 << (1 << size) | 0b10 for size in range(largest // 2 + 1, largest + 1)]
    return _factors_below(sources, stages, deadline)


def _factors_below(polynomials: list[int], stages: int, deadline: Deadline) -> list[int]:
    found = set()
    for polynomial in filter(None, polynomials):
        for factor, _ in irreducible_factors(polynomial, deadline):
            if degree(factor) >= stages:
                break
            found.add(factor)
    return sorted(found)


def _determinant(rows: Sequence[int], variables: list[int], deadline: Deadline) -> int:
    """Expands the determinant row by row, with a minor for each set of columns. Characteristic 2 has no signs."""
    minors = [1]
    for columns in range(1, 1 << len(variables)):
        deadline.check()
        row, minor = rows[columns.bit_count() - 1], 0
        for column in variables_of(columns):
            minor ^= minors[columns ^ 1 << column] << (variables[column] << row)
        minors.append(minor)
    return minors[-1]
