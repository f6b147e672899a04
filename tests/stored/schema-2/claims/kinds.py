"""Values and code of many kinds. A baseline that records them must still be met under every later Python."""

import enum
import operator
import re
from abc import ABC, abstractmethod
from collections import Counter, OrderedDict, defaultdict, deque
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, cached_property, partial, singledispatch, total_ordering, wraps
from math import pi
from pathlib import Path
from types import SimpleNamespace
from typing import Generic, NamedTuple, Protocol, TypeVar

from fsrcheck import Register

T = TypeVar("T")
DATA = Path(__file__).parent / "data"


class Colour(enum.Enum):
    RED = enum.auto()
    BLUE = enum.auto()


class Flags(enum.IntFlag):
    FIRST = 1
    SECOND = 2


class Point(NamedTuple):
    x: int
    y: int = 2


class Sized(Protocol):
    def size(self) -> int: ...


class Shape(ABC):
    @abstractmethod
    def area(self): ...


@total_ordering
@dataclass(frozen=True)
class Box(Shape, Generic[T]):
    side: int = 3
    tags: list = field(default_factory=list)

    def area(self):
        return self.side**2

    @cached_property
    def half(self):
        return self.side // 2

    @staticmethod
    def unit():
        return 1

    def __lt__(self, other):
        return self.side < other.side


class Slotted:
    __slots__ = ("value",)

    def __init__(self, value):
        super().__init__()
        self.value = value


def doubled(function):
    @wraps(function)
    def wrapper(*arguments):
        return 2 * function(*arguments)

    return wrapper


@cache
@doubled
def square(n, *, exponent=2):
    return n**exponent


@contextmanager
def nothing():
    yield


@singledispatch
def weight(value):
    return 0


@weight.register
def _(value: int):
    return value


def spelled(n, words):
    first, *rest = words
    return f'{n!r:>{n}} {{{first}}} "{"-".join(rest)}" ℓ\n' + f"{(lambda: n)()=}{words[0]['a' == 'b']}"


EVERYTHING = [
    *(None, True, 1.5, pi, 2**300, b"\0", "ℓ", range(3), Fraction(1, 3), re.compile("a+"), {"one", "two", "three"}),
    *(
        Counter("aab"),
        OrderedDict(a=1),
        defaultdict(list, a=[1]),
        deque([1], 3),
        SimpleNamespace(a=1),
    ),
    *(Colour.RED, Flags.FIRST | Flags.SECOND, Point(1), Sized, Box(), Box[int], Slotted(1), Box().area, T),
    *(partial(operator.xor, 1), operator.itemgetter(0), str.upper, "a".join, len, Path, Register.linear(0b111)),
    *(square, nothing, weight, spelled, lambda: 1, lambda x: lambda: x if x else 0, frozenset([square, nothing])),
]
