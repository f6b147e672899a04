"""What a method of analysis hands back."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby
from typing import Generic, NamedTuple, TypeVar

from fsrcheck.register.recurrence import Recurrence

MOST_LISTED = 64
"""How many witnesses, or cycles with a state, a method lists at most."""

MOST_STATES = 1 << 16
"""Up to this many cycles, a walk keeps a state on each."""

W = TypeVar("W")


class Factors(NamedTuple):
    outer: Recurrence
    inner: Recurrence


@dataclass(frozen=True)
class Findings(Generic[W]):
    method: str
    witnesses: list[W] = field(default_factory=list)
    complete: bool = False
    """Whether the register has no other witness, of any kind. With an empty list, that is the answer "no"."""
    note: str = ""
    """If it is not complete: what was ruled out, or that there are more than are listed, or that time ran out."""


class ListedCycle(NamedTuple):
    length: int
    state: int


@dataclass(frozen=True)
class Cycles:
    method: str
    lengths: dict[int, int]
    """How many cycles there are of each length."""
    listed: list[ListedCycle]
    """A state on some of them: one for each length first, and then more."""
    transient: int = 0
    """The states that are on no cycle."""
    states: list[ListedCycle] = field(default_factory=list)
    """From a walk: a state on every cycle, or past ``MOST_STATES`` cycles on that many, and on one of each length."""


def in_ranges(numbers: Iterable[int]) -> str:
    """For a note.

    >>> in_ranges([9, 2, 3, 5, 6, 7, 8])
    '2, 3, 5 to 9'
    """
    groups = groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0])
    runs = ([str(number) for _, number in group] for _, group in groups)
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)
