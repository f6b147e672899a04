"""What a check hands to its engine."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from fsrcheck.circuit.bits import to_word

T = TypeVar("T")


class Obligation:
    """Wherever ``given`` is true, ``show`` must be. The other keywords name what a witness should display.

    Both are formulas for Z3, and ``bool`` for the other methods; for sympy, ``show`` may also be an ``Identity``.
    """

    __slots__ = ("about", "given", "show")

    def __init__(self, *, show: object, given: object = True, **about: object) -> None:
        self.show = show
        self.given = given
        self.about = about


@dataclass(frozen=True)
class Identity:
    """Two sympy expressions are equal whatever their symbols stand for; as polynomials, if there is a modulus."""

    left: object
    right: object
    modulus: int | None = None


Obligations = Obligation | Iterable[Obligation]


def each(obligations: Obligations) -> Iterator[Obligation]:
    """A check returns one obligation, or yields any number."""
    for obligation in obligations if isinstance(obligations, Iterable) else [obligations]:
        if not isinstance(obligation, Obligation):
            raise TypeError(f"a check must return or yield Obligation, not {type(obligation).__name__}")
        yield obligation


class Draw:
    """The random choices of a Hypothesis check. They shrink towards zero, and are stored with a witness."""

    def __init__(self, source: Callable[[int], int]) -> None:
        self._source = source
        self.history: list[int] = []

    def word(self, width: int) -> int:
        """An integer below 2^width."""
        self.history.append(self._source(width))
        return self.history[-1]

    def bits(self, count: int) -> list[int]:
        return to_word(self.word(count), count)

    def integer(self, lowest: int, highest: int) -> int:
        """Both ends are included."""
        if lowest > highest:
            raise ValueError(f"lowest must be at most highest, {highest}, not {lowest}")
        return lowest + self.word((highest - lowest).bit_length()) % (highest - lowest + 1)

    def choice(self, options: Sequence[T]) -> T:
        return options[self.integer(0, len(options) - 1)]
