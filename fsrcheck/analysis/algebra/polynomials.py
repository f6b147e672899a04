"""Polynomials over GF(2), as integers: bit j is the coefficient of x^j. Unlike galois, they need no warming up."""

from fsrcheck.analysis.deadline import Deadline
from fsrcheck.register.anf import variables_of

X = 0b10
X_PLUS_1 = 0b11


def degree(polynomial: int) -> int:
    return polynomial.bit_length() - 1


def at_one(polynomial: int) -> int:
    return polynomial.bit_count() & 1


def square(polynomial: int) -> int:
    """Squaring doubles each exponent, as does reading binary digits in base 4."""
    return int(f"{polynomial:b}", 4)


def divide(dividend: int, divisor: int) -> tuple[int, int]:
    """The quotient and the remainder."""
    quotient, length = 0, divisor.bit_length()
    while (shift := dividend.bit_length() - length) >= 0:
        dividend ^= divisor << shift
        quotient |= 1 << shift
    return quotient, dividend


def gcd(left: int, right: int, deadline: Deadline) -> int:
    while right:
        deadline.check()
        length = right.bit_length()
        while (shift := left.bit_length() - length) >= 0:
            left ^= right << shift
        left, right = right, left
    return left


class Modulus:
    """Takes remainders by one polynomial quickly: by its few terms if it is sparse, or else a byte at a time."""

    def __init__(self, polynomial: int) -> None:
        self._degree = degree(polynomial)
        tail = polynomial ^ 1 << self._degree
        self._taps = variables_of(tail)
        self._sparse = 8 * len(self._taps) < self._degree - degree(tail)
        multiples = [0]
        for shift in range(8):
            multiples += [multiple ^ polynomial << shift for multiple in multiples]
        self._by_top_byte = {multiple >> self._degree: multiple for multiple in multiples}

    def reduce(self, value: int) -> int:
        if self._sparse:
            while high := value >> self._degree:
                value ^= high << self._degree
                for tap in self._taps:
                    value ^= high << tap
            return value
        for shift in range((degree(value) - self._degree) & ~7, -1, -8):
            value ^= self._by_top_byte[value >> self._degree + shift] << shift
        return value

    def power_of_x(self, exponent: int, deadline: Deadline) -> int:
        power = 1
        for digit in f"{exponent:b}":
            deadline.check()
            power = self.reduce(square(power) << int(digit))
        return power
