"""The maps of Section 4 with ℓ an unknown integer, so that what the solver proves holds at every size.

A vector is a function from positions to bits. Two vectors are equal if they agree at an arbitrary position in range.
"""

from collections.abc import Callable

from fsrcheck.engines.terms import number
from fsrcheck.symbolic import Formula, Number, unknown_integer

Vector = Callable[[Number | int], Formula]


def _at(position: Number | int, special: Number | int, there: Formula, elsewhere: Formula) -> Formula:
    is_special = number(position) == special
    return (is_special & there) | (~is_special & elsewhere)


class AnySize:
    def __init__(self) -> None:
        self.ell = unknown_integer("ell")
        self.position = unknown_integer("position")

    @property
    def in_range(self) -> Formula:
        """ℓ is positive, and the position is one of the first 2ℓ."""
        return (self.ell >= 1) & (self.position >= 0) & (self.position < 2 * self.ell)

    def equal(self, left: Vector, right: Vector) -> Formula:
        """For vectors of 2ℓ bits."""
        return left(self.position) == right(self.position)

    def chi(self, state: Vector) -> Formula:
        return state(0) ^ state(self.ell) ^ state(2 * self.ell)

    def feedback_p0(self, word: Vector) -> Formula:
        return word(self.ell) ^ word(0)

    def feedback_p1(self, state: Vector) -> Formula:
        return state(2 * self.ell) ^ state(self.ell + 1) ^ state(self.ell) ^ state(1) ^ state(0)

    def step_p0(self, word: Vector) -> Vector:
        """L."""
        return lambda j: _at(j, 2 * self.ell - 1, self.feedback_p0(word), word(j + 1))

    def step_p1(self, state: Vector) -> Vector:
        """L with index 1."""
        return lambda j: _at(j, 2 * self.ell, self.feedback_p1(state), state(j + 1))

    def add_to_newest(self, word: Vector, bit: Formula) -> Vector:
        """The vector of 2ℓ bits, plus (0, …, 0, bit)."""
        return lambda j: _at(j, 2 * self.ell - 1, word(j) ^ bit, word(j))

    def completion(self, state: Vector) -> Vector:
        """y: the state with its oldest bit chosen so that χ is 0."""
        return lambda j: _at(j, 0, state(2 * self.ell) ^ state(self.ell), state(j))

    @staticmethod
    def pi(state: Vector) -> Vector:
        return lambda j: state(j) ^ state(j + 1)

    @staticmethod
    def conjugate(vector: Vector) -> Vector:
        return lambda j: _at(j, 0, ~vector(j), vector(j))

    @staticmethod
    def complement(vector: Vector) -> Vector:
        return lambda j: ~vector(j)

    @staticmethod
    def shifted(vector: Vector, steps: Number | int) -> Vector:
        """The vector without its oldest bits; of a sequence, the window that starts at this time."""
        return lambda j: vector(j + steps)
