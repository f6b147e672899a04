"""The divisors of a polynomial over GF(2), the smallest first."""

from collections.abc import Iterator
from heapq import heappop, heappush

from fsrcheck.analysis.algebra.factoring import irreducible_factors
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.register.expansion import carryless_product


def divisors_by_degree(polynomial: int, deadline: Deadline) -> Iterator[int]:
    """Yields every divisor except 1, by ascending degree. The polynomial is factored only as far as that needs.

    >>> [f"{divisor:b}" for divisor in divisors_by_degree(0b11011, Deadline())]
    ['11', '101', '111', '1001', '11011']
    """
    factors: list[tuple[int, int]] = []
    done = [1]
    # A divisor, the index of its last irreducible factor, and how often it has that factor.
    waiting: list[tuple[int, int, int]] = []

    def up_to(bound: int) -> Iterator[int]:
        while waiting and waiting[0][0] <= bound:
            deadline.check()
            divisor, last, power = heappop(waiting)
            yield divisor
            done.append(divisor)
            for index in range(last + (power == factors[last][1]), len(factors)):
                multiple = carryless_product(divisor, factors[index][0])
                heappush(waiting, (multiple, index, power + 1 if index == last else 1))

    for factor, multiplicity in irreducible_factors(polynomial, deadline):
        for divisor in done:
            heappush(waiting, (carryless_product(divisor, factor), len(factors), 1))
        factors.append((factor, multiplicity))
        yield from up_to(factor)
    yield from up_to(polynomial)
