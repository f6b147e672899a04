"""What galois can say of an LFSR from its polynomial alone. Bit j of a polynomial is the coefficient of x^j."""

from typing import Any


def over_gf2(polynomial: int) -> Any:
    import galois

    return galois.Poly.Int(polynomial)


def factors(polynomial: int) -> dict[int, int]:
    """Each irreducible factor, with its multiplicity."""
    found, multiplicities = over_gf2(polynomial).factors()
    return {int(factor): int(count) for factor, count in zip(found, multiplicities, strict=True)}


def divides(divisor: int, polynomial: int) -> bool:
    return int(over_gf2(polynomial) % over_gf2(divisor)) == 0


def order(polynomial: int, limit: int) -> int | None:
    """The least t > 0 for which the polynomial divides x^t + 1, if there is one up to the limit."""
    modulus, x, power = over_gf2(polynomial), over_gf2(0b10), over_gf2(1)
    for exponent in range(1, limit + 1):
        power = power * x % modulus
        if int(power) == 1:
            return exponent
    return None


def predicted_cycle_lengths(polynomial: int, period: int) -> dict[int, int]:
    """How many cycles the LFSR has of each length that divides ``period``.

    The sequences that repeat after d steps are those of gcd(p, x^d + 1), so there are 2^degree of them.
    """
    import galois

    states: dict[int, int] = {}
    for length in (d for d in range(1, period + 1) if period % d == 0):
        repeating = 2 ** galois.gcd(over_gf2(polynomial), over_gf2(1 << length | 1)).degree
        states[length] = repeating - sum(count for shorter, count in states.items() if length % shorter == 0)
    return {length: count // length for length, count in states.items() if count}
