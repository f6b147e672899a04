"""What a check hands to its engine."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from types import FrameType, GeneratorType
from typing import Protocol, TypeVar

from fsrcheck.circuit.bits import to_word
from fsrcheck.engines.slips.source import SlipError
from fsrcheck.engines.terms import Formula

T = TypeVar("T")


class Observer(Protocol):
    def made(self, obligation: "Obligation", frame: FrameType) -> None: ...
    def read(self, obligation: "Obligation") -> None: ...


observer: ContextVar[Observer | None] = ContextVar("observer", default=None)
"""Told of each obligation that the running check makes or looks into."""


class Obligation:
    """Wherever ``given`` is true, ``show`` must be. The other keywords name what a witness should display.

    Both are formulas for Z3, and ``bool`` for the other methods; for sympy, ``show`` may also be an ``Identity``.

    >>> claim = Claim("injective", "Different states of $x_3 = x_0 + x_1 x_2$ have different successors.")
    >>> @claim.by_smt()
    ... def successors_differ():
    ...     x, y = unknown_word("x", 3), unknown_word("y", 3)
    ...     after_x, after_y = ([*state[1:], state[0] ^ (state[1] & state[2])] for state in (x, y))
    ...     return Obligation(given=~equal(x, y), show=~equal(after_x, after_y))
    """

    __slots__ = ("_given", "_show", "about")

    def __init__(self, *, show: object, given: object = True, **about: object) -> None:
        self._show = show
        self._given = given
        self.about = about
        for keyword, meant in _misspelt(tuple(about)):
            if isinstance(about[keyword], bool | Formula | Identity):
                raise TypeError(f"`{keyword}` would only be displayed in a witness: is it meant to be `{meant}`?")
        if watching := observer.get():
            watching.made(self, sys._getframe(1))

    def _read(self, value: object) -> object:
        if watching := observer.get():
            watching.read(self)
        return value

    @property
    def show(self) -> object:
        return self._read(self._show)

    @show.setter
    def show(self, value: object) -> None:
        self._show = value

    @property
    def given(self) -> object:
        return self._read(self._given)

    @given.setter
    def given(self, value: object) -> None:
        self._given = value


@cache
def _misspelt(keywords: tuple[str, ...]) -> list[tuple[str, str]]:
    return [
        (keyword, meant)
        for keyword in keywords
        if keyword not in ("shown", "how")
        for meant in get_close_matches(keyword.lower(), ("given", "show"), cutoff=0.8)
    ]


@dataclass(frozen=True)
class Identity:
    """Two sympy expressions are equal whatever their symbols stand for; as polynomials, if there is a modulus.

    >>> claim = Claim("squaring", "Modulo 2, $(x + 1)^2 = x^2 + 1$.")
    >>> @claim.by_sympy()
    ... def as_polynomials():
    ...     import sympy
    ...     x = sympy.Symbol("x")
    ...     return Obligation(show=Identity((x + 1) ** 2, x**2 + 1, modulus=2))
    """

    left: object
    right: object
    modulus: int | None = None


Obligations = Obligation | Iterable[Obligation]


def each(obligations: Obligations) -> Iterator[Obligation]:
    """A check returns one obligation, or yields any number."""
    if isinstance(obligations, GeneratorType):
        obligations = _yielded(obligations)
    for obligation in obligations if isinstance(obligations, Iterable) else [obligations]:
        if not isinstance(obligation, Obligation):
            raise TypeError(f"a check must return or yield Obligation, not {type(obligation).__name__}")
        yield obligation


def _yielded(generator: "GeneratorType[Obligation, None, object]") -> Iterator[Obligation]:
    if (yield from generator) is not None:
        raise SlipError("the check yields, so what it returns would be lost: write `yield` there", generator.gi_code)


class Draw:
    """The random choices of a Hypothesis check. They shrink towards zero, and are stored with a witness.

    >>> claim = Claim("output", "A sequence opens with the lowest bit of its state.")
    >>> @claim.by_hypothesis()
    ... def first_bit(draw: Draw):
    ...     register, state = Register.from_table(draw.bits(16)), draw.word(4)
    ...     return Obligation(show=register.output(state, 1)[0] == state & 1, register=register, state=state)
    """

    def __init__(self, source: Callable[[int], int]) -> None:
        self._source = source
        self.history: list[int] = []

    def word(self, width: int) -> int:
        """An integer below 2^width."""
        if width < 0:
            raise ValueError(f"width must be at least 0, not {width}")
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
