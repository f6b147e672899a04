"""What a method of analysis returns: what it found, and what it left undecided."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Generic, NamedTuple, Self, TypeVar

from fsrcheck import limits
from fsrcheck.analysis.deadline import OutOfReach, OutOfTime
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.runs import consecutive_runs

W = TypeVar("W")
"""A witness: a subFSR, or a pair of factors."""


class Factors(NamedTuple):
    outer: Recurrence
    inner: Recurrence


def size_of(witness: object) -> int:
    """The stages of a subFSR, or of an inner factor. Witnesses are listed in this order."""
    register = witness.inner if isinstance(witness, Factors) else witness
    assert isinstance(register, Recurrence)
    return register.stages


class Cause(Enum):
    """Why a method has left something undecided."""

    SCOPE = auto()
    """It ran to its end, but it looks for some kinds of witness only."""
    LIMIT = auto()
    """It reached a limit on its size or effort."""
    TIME = auto()
    """Its deadline passed."""
    FULL_LIST = auto()
    """There are more witnesses than a list holds."""


@dataclass(frozen=True)
class Undecided:
    cause: Cause
    note: str = ""
    """Sentences for the user, on what stopped the method and what it did rule out. No decision depends on them."""
    sizes: frozenset[int] | None = None
    """The numbers of stages that a further subFSR, or inner factor, can have. None stands for any."""

    @classmethod
    def after(cls, obstacle: OutOfReach) -> Self:
        return cls(Cause.TIME if isinstance(obstacle, OutOfTime) else Cause.LIMIT, str(obstacle))


@dataclass(frozen=True)
class Findings(Generic[W]):
    method: str
    witnesses: list[W]
    undecided: Undecided | None
    """None claims that there is no witness but these and those of the methods before. It has no default, on purpose."""

    @property
    def complete(self) -> bool:
        return self.undecided is None

    @property
    def note(self) -> str:
        return "" if self.undecided is None else self.undecided.note


class ListedCycle(NamedTuple):
    length: int
    state: int


@dataclass(frozen=True)
class Cycles:
    """The whole cycle structure of a register."""

    method: str
    lengths: dict[int, int]
    """How many cycles there are of each length."""
    listed: list[ListedCycle]
    """A state on some of the cycles. One cycle of each length comes first."""
    transient: int = 0
    """How many states are on no cycle."""
    states: list[ListedCycle] = field(default_factory=list)
    """A state on every cycle, as far as ``limits.MAX_KEPT_CYCLES`` allows. Only a walk gives these."""


def collect(search: Iterable[W], limit: int = limits.MAX_LISTED) -> tuple[list[W], Undecided | None]:
    """The first witnesses of a search, and what stopped it, if it did not run to its end."""
    witnesses: list[W] = []
    try:
        for witness in search:
            if len(witnesses) == limit:
                return witnesses, Undecided(Cause.FULL_LIST, f"There are more than the {limit} listed.")
            witnesses.append(witness)
    except OutOfReach as obstacle:
        return witnesses, Undecided.after(obstacle)
    return witnesses, None


def collect_ascending(search: Iterable[W], stages: int, limit: int) -> tuple[list[W], Undecided | None]:
    """As ``collect``, for a complete search that goes by size: what it has not reached is no smaller than the last."""
    witnesses, stopped = collect(search, limit)
    if stopped and witnesses:
        stopped = replace(stopped, sizes=frozenset(range(size_of(witnesses[-1]), stages)))
    return witnesses, stopped


def in_ranges(numbers: Iterable[int]) -> str:
    """Writes numbers for a note, with a run of three or more as a range.

    >>> in_ranges([9, 2, 3, 5, 6, 7, 8])
    '2, 3, 5 to 9'
    """
    runs = consecutive_runs(numbers)
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)
