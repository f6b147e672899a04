"""What a method of analysis hands back."""

from dataclasses import dataclass, field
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
