"""Boolean functions in algebraic normal form."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from fsrcheck.circuit.bits import B, all_of, constants, parity


def variables_of(monomial: int) -> list[int]:
    return [index for index in range(monomial.bit_length()) if monomial >> index & 1]


@dataclass(frozen=True)
class Anf:
    """A sum of monomials over GF(2). A monomial is the mask of its variables, so 0 is the constant 1."""

    monomials: frozenset[int]

    @classmethod
    def from_table(cls, table: bytes) -> Self:
        """The Möbius transform of a truth table."""
        coefficients = bytearray(table)
        for position in range(len(table).bit_length() - 1):
            mask = 1 << position
            for monomial in range(len(table)):
                if monomial & mask:
                    coefficients[monomial] ^= coefficients[monomial ^ mask]
        return cls(frozenset(monomial for monomial, present in enumerate(coefficients) if present))

    @property
    def degree(self) -> int:
        return max((monomial.bit_count() for monomial in self.monomials), default=0)

    def __call__(self, word: Sequence[B], /) -> B:
        zero, one = constants(word[0])
        terms = [
            all_of(word[index] for index in variables_of(monomial)) if monomial else one
            for monomial in sorted(self.monomials)
        ]
        return parity(terms) if terms else zero

    def __str__(self) -> str:
        terms = sorted(map(variables_of, self.monomials), key=lambda term: (not term, len(term), term))
        return " + ".join("*".join(f"x{index}" for index in term) or "1" for term in terms) or "0"
