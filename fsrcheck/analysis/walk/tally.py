"""Counting cycles by length, in little memory even when there are millions."""

from collections import Counter
from collections.abc import Iterable, Sequence
from math import isqrt

import numpy as np

from fsrcheck.analysis.findings import MOST_LISTED, Cycles, ListedCycle
from fsrcheck.analysis.walk.lanes import compiled
from fsrcheck.analysis.walk.threads import Integers


def new_records(stages: int) -> Integers:
    """Room for records (length, count, a state). Distinct lengths that sum to at most 2^n number below √2^(n+1)."""
    return np.empty((MOST_LISTED + isqrt(2 << stages) + 1, 3), np.int64)


@compiled
def record(records: Integers, used: int, length: int, count: int, state: int) -> int:
    """Returns how many records are now used. The first ones are not merged, so that their states can be listed."""
    if used >= MOST_LISTED:
        for index in range(used):
            if records[index, 0] == length:
                records[index, 1] += count
                return used
    records[used, 0], records[used, 1], records[used, 2] = length, count, state
    return used + 1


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
            elif len(self._more) < MOST_LISTED:
                self._more.append(ListedCycle(length, state))
            self._counts[length] += count
            self.missing -= length * count

    def cycles(self, method: str) -> Cycles:
        if self.missing:
            raise ValueError("recurrence must be nonsingular, but its cycles do not add up to its states")
        listed = sorted(self._first) + sorted(self._more)
        return Cycles(method, dict(sorted(self._counts.items())), listed[:MOST_LISTED])
