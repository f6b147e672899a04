"""Boolean functions in algebraic normal form."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import Self

from fsrcheck.circuit.bits import B, all_of, constants, every_word, parity, unpack_lanes

_DIGITS = bytes.maketrans(b"\0\1", b"01")


def variables_of(monomial: int) -> list[int]:
    variables = []
    while monomial:
        variables.append(newest := monomial.bit_length() - 1)
        monomial ^= 1 << newest
    return variables[::-1]


def _moebius(table: bytes) -> bytes:
    """Takes a truth table to the coefficients of its ANF, and back. One integer holds the whole table."""
    lanes = int(table.translate(_DIGITS)[::-1], 2)
    for position, variable in enumerate(every_word(len(table).bit_length() - 1)):
        lanes ^= lanes << (1 << position) & variable
    return unpack_lanes(lanes, len(table))


@dataclass(frozen=True)
class Anf:
    """A sum of monomials over GF(2). A monomial is the mask of its variables, so 0 is the constant 1."""

    monomials: frozenset[int]

    @classmethod
    def from_table(cls, table: bytes) -> Self:
        """The Möbius transform of a truth table."""
        return cls(frozenset(compress(range(len(table)), _moebius(table))))

    def to_table(self, inputs: int) -> bytes:
        coefficients = bytearray(1 << inputs)
        for monomial in self.monomials:
            coefficients[monomial] = 1
        return _moebius(bytes(coefficients))

    @property
    def degree(self) -> int:
        return max((monomial.bit_count() for monomial in self.monomials), default=0)

    @cached_property
    def _terms(self) -> list[list[int]]:
        return [variables_of(monomial) for monomial in sorted(self.monomials)]

    def __call__(self, word: Sequence[B], /) -> B:
        zero, one = constants(word[0])
        if not self.monomials:
            return zero
        return parity(all_of(map(word.__getitem__, term)) if term else one for term in self._terms)

    def __str__(self) -> str:
        terms = sorted(map(variables_of, self.monomials - {0}))
        terms.sort(key=len)
        names = [f"x{index}" for index in range(max(self.monomials, default=0).bit_length())]
        texts = ["*".join(map(names.__getitem__, term)) for term in terms]
        return " + ".join(texts + ["1"] * (0 in self.monomials)) or "0"
