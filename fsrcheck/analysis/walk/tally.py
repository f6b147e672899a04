"""Adding up the records of the pieces of a walk."""

from collections import Counter

from fsrcheck import limits
from fsrcheck.analysis.findings import Cycles, ListedCycle
from fsrcheck.analysis.walk.machine import Integers


class Tally:
    def __init__(self, stages: int) -> None:
        self.missing = 1 << stages
        """The states on cycles that are not yet counted."""
        self.room = limits.MAX_KEPT_CYCLES
        """How many more cycles can keep a state."""
        self._counts: Counter[int] = Counter()
        self._first: dict[int, int] = {}
        self._kept: list[ListedCycle] = []

    def add(self, records: Integers) -> None:
        for length, count, state in records[records[:, 1] > 0].tolist():
            self._first.setdefault(length, state)
            self._counts[length] += count
            self.missing -= length * count
        lengths, _, states = records[records[:, 1] == 0][: self.room].T.tolist()
        self._kept += map(ListedCycle, lengths, states)
        self.room -= len(states)

    def cycles(self, method: str) -> Cycles:
        if self.missing:
            raise ValueError("recurrence must be nonsingular, but its cycles do not add up to its states")
        first = sorted(map(ListedCycle._make, self._first.items()))
        more = [cycle for cycle in self._kept if cycle.state != self._first[cycle.length]]
        listed = first + sorted(more[: limits.MAX_LISTED])
        return Cycles(method, dict(sorted(self._counts.items())), listed[: limits.MAX_LISTED], states=first + more)
