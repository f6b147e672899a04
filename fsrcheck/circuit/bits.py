"""The abstract bit, and operations on words of bits.

A construction uses only ``&``, ``|``, ``^`` and ``~``, so the same lines run on circuit wires, solver terms and
integers. An integer is a bundle of independent lanes, one per binary digit: a whole truth table is one evaluation,
and a single answer is lane 0 (``& 1``).

A word lists its bits from the least significant, which is the oldest bit of a register's state.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from operator import and_, or_, xor
from typing import Protocol, Self, TypeVar


class Bit(Protocol):
    def __and__(self, other: Self, /) -> Self: ...
    def __or__(self, other: Self, /) -> Self: ...
    def __xor__(self, other: Self, /) -> Self: ...
    def __invert__(self) -> Self: ...


B = TypeVar("B", bound=Bit)


class Logic(Protocol[B]):
    """A Boolean function that knows its number of inputs: a circuit, or a solver's unknown function."""

    @property
    def inputs(self) -> int: ...
    def __call__(self, word: Sequence[B], /) -> B: ...


def all_of(bits: Iterable[B]) -> B:
    """The AND of one or more bits, which may be formulas, wires or integers.

    >>> all_of([1, 1, 0]), all_of([TRUE, TRUE]) is TRUE
    (0, True)
    """
    return reduce(and_, bits)


def any_of(bits: Iterable[B]) -> B:
    """The OR of one or more bits, which may be formulas, wires or integers.

    >>> any_of([1, 1, 0]), any_of([unknown_bit("x"), TRUE]) is TRUE
    (1, True)
    """
    return reduce(or_, bits)


def parity(bits: Iterable[B]) -> B:
    return reduce(xor, bits)


def constants(bit: B) -> tuple[B, B]:
    """0 and 1, made from any bit with three gates: a circuit has no constant vertices."""
    zero = bit & ~bit
    return zero, ~zero


def conjugate(word: Sequence[B]) -> list[B]:
    """The word with its oldest bit flipped: the paper's hat."""
    return [~word[0], *word[1:]]


def complement(word: Sequence[B]) -> list[B]:
    """The word with every bit flipped: the paper's bar."""
    return [~bit for bit in word]


def last(count: int, word: Sequence[B]) -> list[B]:
    """The newest bits, in order: ⌊word⌋ with index ``count``."""
    if not 0 <= count <= len(word):
        raise ValueError(f"count must be between 0 and {len(word)}, not {count}")
    return list(word[len(word) - count :])


def equal(left: Sequence[B], right: Sequence[B]) -> B:
    return ~any_of(a ^ b for a, b in zip(left, right, strict=True))


def less(left: Sequence[B], right: Sequence[B]) -> B:
    """Whether ``left`` is the smaller integer. The highest position where the words differ decides."""
    below = ~left[0] & right[0]
    for a, b in zip(left[1:], right[1:], strict=True):
        clear = ~a
        below = (clear & b) | ((clear | b) & below)
    return below


def select(condition: B, then: Sequence[B], otherwise: Sequence[B]) -> list[B]:
    opposite = ~condition
    return [(condition & a) | (opposite & b) for a, b in zip(then, otherwise, strict=True)]


def smaller(left: Sequence[B], right: Sequence[B]) -> list[B]:
    return select(less(left, right), left, right)


def least(words: Sequence[Sequence[B]]) -> list[B]:
    return reduce(smaller, words[1:], list(words[0]))


def to_word(value: int, width: int) -> list[int]:
    return [value >> position & 1 for position in range(width)]


def to_integer(word: Iterable[int]) -> int:
    """The integer in lane 0 of a word."""
    return sum((bit & 1) << position for position, bit in enumerate(word))


def every_word(width: int) -> list[int]:
    """All words of a width at once: lane ``v`` holds the word whose value is ``v``."""
    word: list[int] = []
    for position in range(width):
        lanes = 1 << position
        word = [bit | bit << lanes for bit in word] + [((1 << lanes) - 1) << lanes]
    return word


def in_lanes(states: Sequence[int], width: int) -> list[int]:
    """A word whose lane i holds state i."""
    return [to_integer(state >> position for state in states) for position in range(width)]


_DIGIT_VALUES = bytes.maketrans(b"01", b"\0\1")


def unpack_lanes(bit: int, count: int) -> bytes:
    """The first lanes of a bit, one byte each."""
    return format(bit & ((1 << count) - 1), f"0{count}b")[::-1].encode().translate(_DIGIT_VALUES)


def truth_table(inputs: int, function: Callable[[Sequence[int]], int]) -> bytes:
    """The function's value on every word, indexed by the word's integer."""
    return unpack_lanes(function(every_word(inputs)), 1 << inputs)
