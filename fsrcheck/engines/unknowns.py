"""The unknowns of a Z3 check. ``fsrcheck.symbolic`` makes them public."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from fsrcheck.engines.terms import Formula, Number, number


def unknown_bit(name: str) -> Formula:
    """A bit that may be 0 or 1. Unknowns with the same name are the same.

    >>> claim = Claim("de-morgan", "Not both is the same as either not.")
    >>> @claim.by_smt()
    ... def both_bits():
    ...     a, b = unknown_bit("a"), unknown_bit("b")
    ...     return Obligation(show=~(a & b) == (~a | ~b))
    """
    return Formula.make("unknown", payload=name)


def unknown_word(name: str, width: int) -> list[Formula]:
    """A list of unknown bits, the oldest and least significant first, named ``name[0]``, ``name[1]`` and so on.

    >>> word = unknown_word("x", 4)
    >>> len(word), word[2] is unknown_bit("x[2]")
    (4, True)
    """
    return [unknown_bit(f"{name}[{position}]") for position in positions_of(width)]


def positions_of(width: int) -> range:
    if width < 0:
        raise ValueError(f"width must be at least 0, not {width}")
    return range(width)


def unknown_integer(name: str) -> Number:
    """An integer that may have any value, negative ones included.

    >>> claim = Claim("odd", "No odd number is a multiple of 4.")
    >>> @claim.by_smt(strength="all-sizes")
    ... def every_integer():
    ...     n = unknown_integer("n")
    ...     return Obligation(given=n % 2 == 1, show=n % 4 != 0)
    """
    return Number.make("unknown", payload=name)


@dataclass(frozen=True)
class UnknownLogic:
    name: str
    inputs: int

    def __call__(self, word: Sequence[Formula], /) -> Formula:
        if len(word) != self.inputs:
            raise ValueError(f"word must have {self.inputs} bits, not {len(word)}")
        return Formula.make("unknown", *word, payload=self.name)


def unknown_logic(name: str, inputs: int) -> UnknownLogic:
    """Any Boolean function of a word. It can stand wherever a circuit can.

    >>> claim = Claim("flip", "Whatever $g$ is, flipping $x_0$ flips $x_0 + g(x_1, x_2)$.")
    >>> @claim.by_smt()
    ... def every_function():
    ...     g, x, y = unknown_logic("g", 2), unknown_word("x", 3), unknown_word("y", 3)
    ...     return Obligation(given=(x[0] != y[0]) & equal(x[1:], y[1:]), show=x[0] ^ g(x[1:]) != y[0] ^ g(y[1:]))
    """
    return UnknownLogic(name, inputs)


def unknown_sequence(name: str) -> Callable[[Number | int], Formula]:
    """Any map from the integers to bits.

    >>> claim = Claim("alternating", "A sequence that changes twice is back at its first bit.")
    >>> @claim.by_smt()
    ... def every_sequence():
    ...     s, t = unknown_sequence("s"), unknown_integer("t")
    ...     return Obligation(given=(s(t) != s(t + 1)) & (s(t + 1) != s(t + 2)), show=s(t) == s(t + 2))
    """
    return lambda index: Formula.make("unknown", number(index), payload=name)


def unknown_series(name: str) -> Callable[[Number | int], Number]:
    """Any map from the integers to the integers.

    >>> claim = Claim("doubling", "A series that doubles twice grows fourfold.")
    >>> @claim.by_smt()
    ... def every_series():
    ...     a, n = unknown_series("a"), unknown_integer("n")
    ...     doubles = (a(n + 1) == 2 * a(n)) & (a(n + 2) == 2 * a(n + 1))
    ...     return Obligation(given=doubles, show=a(n + 2) == 4 * a(n))
    """
    return lambda index: Number.make("unknown", number(index), payload=name)
