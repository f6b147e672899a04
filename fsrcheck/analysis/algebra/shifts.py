"""A function as a vector of polynomials in the shift.

The shifts of one monomial that occur in a function make a polynomial. A linear outer factor multiplies each of these
polynomials by its own. So the linear outer factors of a function are the divisors of their gcd.
"""

from collections import defaultdict
from collections.abc import Iterable

from fsrcheck import limits
from fsrcheck.analysis.algebra.expansion import TooManyMonomials
from fsrcheck.analysis.algebra.polynomials import degree, divide, gcd
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.register.anf import variables_of


class Shifts:
    """The constant term is ignored."""

    def __init__(self, function: Iterable[int]) -> None:
        self._polynomials: dict[int, int] = defaultdict(int)
        for monomial in filter(None, function):
            lowest = monomial & -monomial
            self._polynomials[monomial >> degree(lowest)] |= lowest
        self._most_terms = max(limits.MAX_TERMS, sum(map(int.bit_count, self._polynomials.values())))

    def common_divisor(self, deadline: Deadline) -> int:
        common = 0
        for polynomial in self._polynomials.values():
            if (common := gcd(common, polynomial, deadline)) == 1:
                break
        return common

    def divided_by(self, linear: int, deadline: Deadline) -> frozenset[int] | None:
        """The inner factor that goes with this outer one, if there is one."""
        terms: list[int] = []
        for shape, polynomial in self._polynomials.items():
            deadline.check()
            quotient, remainder = divide(polynomial, linear)
            if remainder:
                return None
            terms += (shape << shift for shift in variables_of(quotient))
            if len(terms) > self._most_terms:
                raise TooManyMonomials
        return frozenset(terms)
