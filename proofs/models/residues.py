"""Polynomials over GF(2) modulo one of them, by schoolbook arithmetic. Bit j is the coefficient of x^j."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Residues:
    """The ring GF(2)[x]/(modulus). Its elements are the polynomials of lower degree."""

    modulus: int

    @property
    def elements(self) -> range:
        return range(1 << (self.modulus.bit_length() - 1))

    def times(self, left: int, right: int) -> int:
        product = 0
        for power in reversed(range(right.bit_length())):
            product = (product << 1) ^ (left if right >> power & 1 else 0)
            product = min(product, product ^ self.modulus)
        return product

    def value(self, polynomial: int, at: int) -> int:
        """By Horner's rule."""
        total = 0
        for power in reversed(range(polynomial.bit_length())):
            total = self.times(total, at) ^ (polynomial >> power & 1)
        return total
