"""The cycles up to a given length, at any number of stages.

If the whole cycle structure is at hand, its states are used, or else the register's table. Otherwise each length goes
to the methods of ``search/short_cycles.py``.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from fsrcheck import limits
from fsrcheck.analysis.context import Context
from fsrcheck.analysis.deadline import OutOfReach
from fsrcheck.analysis.findings import Cycles, ListedCycle
from fsrcheck.analysis.questions import cycles
from fsrcheck.analysis.replaying import Replay
from fsrcheck.analysis.results import CycleRecord, ShortCyclesRecord, by_length
from fsrcheck.analysis.search.short_cycles import cycles_of_length
from fsrcheck.analysis.tables.states import Array, cycle_labels, successors
from fsrcheck.analysis.verifying import confirm

_QUICKLY_ENUMERATED_LENGTH = 20


def answer(context: Context, up_to: int) -> ShortCyclesRecord:
    """The cycle structure, where it is at hand, says which lengths to search and how many cycles each has."""
    whole = cycles.at_hand(context) if up_to > _QUICKLY_ENUMERATED_LENGTH or context.has_table else None
    search = _Search(context, whole)
    known = {length: count for length, count in sorted(whole.lengths.items()) if length <= up_to} if whole else None
    reached, note = up_to, ""
    for length in range(1, up_to + 1) if known is None else known:
        try:
            search.add(length)
        except OutOfReach as reason:
            reached, note = length - 1, f"Not every cycle of length {length} or more is listed. {reason}"
            break
    lengths = Counter(cycle["length"] for cycle in search.listed) if known is None else known
    complete_up_to = reached if known is None else up_to
    return ShortCyclesRecord(
        up_to=up_to,
        complete_up_to=complete_up_to,
        complete=complete_up_to == up_to,
        method=", ".join(search.methods),
        count=sum(lengths.values()),
        lengths=by_length(lengths),
        listed=search.listed,
        note=note,
    )


class _Search:
    def __init__(self, context: Context, whole: Cycles | None) -> None:
        self._context, self._whole = context, whole
        self._replay = Replay(context.register)
        self.listed: list[CycleRecord] = []
        self.methods: list[str] = [whole.method] if whole else []

    def add(self, length: int) -> None:
        """Lists every cycle of this length."""
        expected = self._whole.lengths[length] if self._whole else None
        known = [cycle for cycle in cycles.listed(self._context) if cycle["length"] == length] if expected else []
        if len(known) == expected:
            self.listed += known
            return
        before = len(self.listed)
        for state in self._states(length):
            if len(self.listed) >= limits.MAX_SHORT_CYCLES:
                raise OutOfReach(f"The list ends at {limits.MAX_SHORT_CYCLES:,} cycles.")
            self.listed.append(self._replay(ListedCycle(length, state), self._context.verifying_deadline()))
        confirm(expected in (None, len(self.listed) - before), f"{expected} cycles have length {length}")

    @cached_property
    def _length_by_least_state(self) -> Array:
        labels = cycle_labels(successors(self._context.register.table), self._context.deadline)
        return np.bincount(labels[labels >= 0])

    def _states(self, length: int) -> Iterator[int]:
        context = self._context
        context.deadline.check()
        if self._whole and context.has_table:
            yield from np.flatnonzero(self._length_by_least_state == length).tolist()
            return
        if length > _QUICKLY_ENUMERATED_LENGTH:
            context.progress(0, 0, f"searching for cycles of length {length}")
        yield from cycles_of_length(context.register, length, context.deadline.bounded(), self.methods)
