"""The irreducible factors of a polynomial over GF(2)."""

import random
from collections.abc import Iterator

from fsrcheck.analysis.algebra.polynomials import Modulus, X, degree, divide, gcd, square
from fsrcheck.analysis.deadline import Deadline

_SIEVED_DEGREE = 32


def irreducible_factors(polynomial: int, deadline: Deadline) -> Iterator[tuple[int, int]]:
    """Yields each irreducible factor with its multiplicity, in ascending order.

    x^(2^d) + x is the product of the irreducible polynomials whose degree divides d. With the smaller ones divided
    out, a gcd with it collects those of degree d.
    """
    if (zeros := degree(polynomial & -polynomial)) > 0:
        polynomial >>= zeros
        yield X, zeros
    size, power, modulus = 1, X, Modulus(polynomial)
    while 2 * size <= degree(polynomial):
        # Most long LFSRs are irreducible, and that takes far fewer gcds to show.
        if size == _SIEVED_DEGREE and _is_irreducible(polynomial, deadline):
            break
        power = modulus.reduce(square(power))
        if (product := gcd(polynomial, power ^ X, deadline)) != 1:
            for factor in sorted(_split(product, size, deadline)):
                polynomial, multiplicity = _divide_out(polynomial, factor, deadline)
                yield factor, multiplicity
            modulus = Modulus(polynomial)
        size += 1
    if polynomial != 1:
        yield polynomial, 1


def _is_irreducible(polynomial: int, deadline: Deadline) -> bool:
    """Rabin's test: the roots lie in GF(2^degree), and none in a smaller field."""
    power, modulus = X, Modulus(polynomial)
    for size in range(1, degree(polynomial)):
        deadline.check()
        power = modulus.reduce(square(power))
        if degree(polynomial) % size == 0 and gcd(polynomial, power ^ X, deadline) != 1:
            return False
    return modulus.reduce(square(power)) == X


def _split(product: int, size: int, deadline: Deadline) -> list[int]:
    """Splits a product of distinct factors of one degree. A random element's trace is 0 modulo about half of them."""
    if degree(product) == size:
        return [product]
    modulus, generator = Modulus(product), random.Random(product)
    while True:
        trace = element = generator.getrandbits(degree(product))
        for _ in range(size - 1):
            deadline.check()
            trace = modulus.reduce(square(trace)) ^ element
        if (part := gcd(product, trace, deadline)) not in (1, product):
            return _split(part, size, deadline) + _split(divide(product, part)[0], size, deadline)


def _divide_out(polynomial: int, factor: int, deadline: Deadline) -> tuple[int, int]:
    """Returns the quotient and the multiplicity. Squares go first, since multiplicities run into the thousands."""
    deadline.check()
    if degree(factor) > degree(polynomial) or divide(polynomial, factor)[1]:
        return polynomial, 0
    polynomial, pairs = _divide_out(polynomial, square(factor), deadline)
    quotient, remainder = divide(polynomial, factor)
    return (polynomial, 2 * pairs) if remainder else (quotient, 2 * pairs + 1)
