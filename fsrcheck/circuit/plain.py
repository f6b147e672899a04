"""A user's function of bits means what it computes on plain 0s and 1s, and its answer is the lowest bit of its result.

Lanes are far quicker, but they give that answer only for some operators: ``x ^ 1`` flips one lane, and ``and`` picks
one of two whole tables. So a function first runs on bits that allow just the operators that are safe on lanes. If it
asks them for anything else, it runs once for each word.
"""

import operator
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import product
from random import Random
from typing import Any, ClassVar, NoReturn, TypeVar, cast

from fsrcheck.circuit.bits import every_word, to_word, unpack_lanes

T = TypeVar("T")
Function = Callable[[Sequence[Any]], object]
_Operation = Callable[[Any, Any], Any]

_SPOT_CHECKS = 32
_BIT_VALUES = range(-2, 2)
"""0 and 1, and their complements in Python."""


def _bitwise(operation: _Operation) -> _Operation:
    def apply(self: int, other: object) -> object:
        value = operation(self, other)
        # A constant such as the 1 of ``& 1`` gives an ordinary 0 or 1 back.
        if value in (-1, -2) or (value in (0, 1) and isinstance(other, LowestBit)):
            return LowestBit(value)
        return value

    return apply


def _by_lowest_bit(operation: _Operation) -> _Operation:
    def apply(self: int, other: object) -> object:
        return operation(self & 1, other & 1 if isinstance(other, LowestBit) else other)

    return apply


class LowestBit(int):
    """An int from -2 to 1 that is tested, compared and counted as its lowest bit. In Python, ``~1`` is -2, and true."""

    __slots__ = ()
    complements_taken: ClassVar[int] = 0

    __and__ = __rand__ = _bitwise(int.__and__)
    __or__ = __ror__ = _bitwise(int.__or__)
    __xor__ = __rxor__ = _bitwise(int.__xor__)
    __add__ = __radd__ = _by_lowest_bit(operator.add)
    __mul__ = __rmul__ = _by_lowest_bit(operator.mul)
    __sub__ = _by_lowest_bit(operator.sub)
    __rsub__ = _by_lowest_bit(lambda bit, other: other - bit)
    __lt__, __le__ = _by_lowest_bit(operator.lt), _by_lowest_bit(operator.le)
    __gt__, __ge__ = _by_lowest_bit(operator.gt), _by_lowest_bit(operator.ge)

    def __invert__(self) -> int:
        LowestBit.complements_taken += 1
        return LowestBit(int.__invert__(self))

    def __int__(self) -> int:
        return int.__and__(self, 1)

    def __bool__(self) -> bool:
        return int(self) == 1

    def __eq__(self, other: object) -> bool:
        return isinstance(other, int) and int.__index__(other) in _BIT_VALUES and self & 1 == other & 1

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return int(self)


def comparable_bit(value: T, *words: Sequence[object]) -> T:
    """What a construction gave for these words, made safe to test and compare if they are plain bits."""
    is_complement = type(value) is int and value in (-1, -2)
    if is_complement and all(isinstance(bit, int) and bit in _BIT_VALUES for word in words for bit in word):
        return cast(T, LowestBit(cast(int, value)))
    return value


def _on_lanes(operation: _Operation) -> _Operation:
    def apply(self: "_Lanes", other: object) -> "_Lanes":
        return _Lanes(operation(self.lanes, other.lanes if isinstance(other, _Lanes) else -_lowest_bit(other)))

    return apply


class _Lanes:
    """The lowest bit of an integer, for every word at once. Each operator here needs only its operands' lowest bits."""

    __slots__ = ("lanes",)

    def __init__(self, lanes: int) -> None:
        self.lanes = lanes

    __and__ = __rand__ = __mul__ = __rmul__ = _on_lanes(operator.and_)
    __or__ = __ror__ = _on_lanes(operator.or_)
    __xor__ = __rxor__ = __add__ = __radd__ = __sub__ = __rsub__ = _on_lanes(operator.xor)

    def __invert__(self) -> "_Lanes":
        return _Lanes(~self.lanes)

    def __mod__(self, modulus: int) -> "_Lanes":
        return self if modulus == 2 else self._refuse()

    def _refuse(self, *_: object) -> NoReturn:
        raise TypeError("this depends on the word")

    __bool__ = __eq__ = __hash__ = __repr__ = _refuse


def _lowest_bit(value: Any, word: Sequence[int] = ()) -> int:
    if hasattr(value, "__index__"):
        return operator.index(value) & 1
    # numpy's truth values, and the 0.0 and 1.0 of a division, are no integers.
    if value in (0, 1):
        return int(value)
    raise TypeError(f"the function must give a bit, and on {list(word)} it gives {value!r}")


def value_at(function: Function, word: Sequence[int]) -> int:
    return _lowest_bit(function(list(word)), word)


def some_words(inputs: int, count: int) -> list[int]:
    """Every word if there are few enough; otherwise the two constant ones and a fixed random choice."""
    if 1 << inputs <= count:
        return list(range(1 << inputs))
    random = Random(inputs)
    return [0, (1 << inputs) - 1, *(random.getrandbits(inputs) for _ in range(count - 2))]


def tabulate_function(inputs: int, function: Function) -> bytes:
    """The function's answer on every word, indexed by the word's integer."""
    words = {index: to_word(index, inputs) for index in some_words(inputs, _SPOT_CHECKS)}
    table = _at_once(inputs, function)
    # No operator sees ``is`` or ``isinstance``, so the lanes are also held against plain words.
    if table and all(table[index] == value_at(function, word) for index, word in words.items()):
        return table
    table = bytes(value_at(function, word[::-1]) for word in product((0, 1), repeat=inputs))
    for index, word in words.items():
        if _with_complements_as_bits(function, word) not in (None, table[index]):
            raise ValueError(
                f"on {word}, the function's answer depends on ~0 and ~1 being -1 and -2, which are both true: "
                "beside and, or, if, == and sum, write 1 - x for ~x"
            )
    return table


def _with_complements_as_bits(function: Function, word: Sequence[int]) -> int | None:
    """The answer that the function's author may have meant, if it takes a complement on this word."""
    before = LowestBit.complements_taken
    with suppress(Exception):
        value = value_at(function, [LowestBit(bit) for bit in word])
        if LowestBit.complements_taken > before:
            return value
    return None


def _at_once(inputs: int, function: Function) -> bytes | None:
    try:
        result = function([_Lanes(lanes) for lanes in every_word(inputs)])
    except Exception:
        # If the function itself is at fault, it raises again on plain bits.
        return None
    return unpack_lanes(result.lanes, 1 << inputs) if isinstance(result, _Lanes) else None
