"""Counting cycles by length, in little memory even when there are millions."""

from collections import Counter
from collections.abc import Iterable, Sequence
from math import isqrt

import numpy as np

from fsrcheck.analysis.findings import MOST_LISTED, MOST_STATES, Cycles, ListedCycle
from fsrcheck.analysis.walk.lanes import inner
from fsrcheck.analysis.walk.threads import Integers


def new_records(stages: int) -> Integers:
    """Room for records (length, count, a state), after a row that says how many there are.

    Distinct lengths that sum to at most 2^n number below √2^(n+1).
    """
    return np.zeros((1 + MOST_STATES + isqrt(2 << stages), 3), np.int64)


@inner
def merging(records: Integers) -> bool:
    """The first cycles get a record each, so that their states can be listed."""
    return bool(records[0, 0] >= MOST_STATES)


@inner
def record(records: Integers, length: int, count: int, state: int) -> None:
    new = records[0, 0] + 1
    if merging(records):
        for index in range(1 + MOST_STATES, new):
            if records[index, 0] == length:
                records[index, 1] += count
                return
    records[new, 0], records[new, 1], records[new, 2] = length, count, state
    records[0, 0] = new


def recorded(records: Integers) -> list[list[int]]:
    return [row.tolist() for row in records[1 : 1 + records[0, 0]]]


class Tally:
    def __init__(self, stages: int) -> None:
        self.missing = 1 << stages
        """The states on cycles that are not yet counted."""
        self._counts: Counter[int] = Counter()
        self._first: list[ListedCycle] = []
        self._more: list[ListedCycle] = []

    def add(self, records: Iterable[Sequence[int]]) -> None:
        for length, count, state in records:
            if length not in self._counts:
                self._first.append(ListedCycle(length, state))
            elif len(self._more) < MOST_STATES:
                self._more.append(ListedCycle(length, state))
            self._counts[length] += count
            self.missing -= length * count

    def cycles(self, method: str) -> Cycles:
        if self.missing:
            raise ValueError("recurrence must be nonsingular, but its cycles do not add up to its states")
        listed = sorted(self._first) + sorted(self._more)
        return Cycles(method, dict(sorted(self._counts.items())), listed[:MOST_LISTED], states=listed)
