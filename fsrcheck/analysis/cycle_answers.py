"""The answers about cycles: all of them, and the short ones."""

from collections import Counter
from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import cached_property

import numpy as np

from fsrcheck.analysis.deadline import OutOfReach
from fsrcheck.analysis.findings import Cycles, ListedCycle
from fsrcheck.analysis.replaying import Replay
from fsrcheck.analysis.results import CycleRecord, CyclesRecord, ShortCyclesRecord
from fsrcheck.analysis.search.containment import TABULATED
from fsrcheck.analysis.search.short_cycles import cycles_of_length
from fsrcheck.analysis.study import Study
from fsrcheck.analysis.tables.states import Array, cycle_labels, successors
from fsrcheck.analysis.verifying import confirm

MOST_SHORT_CYCLES = 10_000
_QUICKLY_ENUMERATED = 20


def all_cycles(study: Study) -> CyclesRecord:
    cycles = study.cycles
    if not isinstance(cycles, Cycles):
        return CyclesRecord(
            complete=False, method="none", count=None, lengths={}, transient=None, listed=[], note=str(cycles)
        )
    count, listed = sum(cycles.lengths.values()), study.listed_cycles
    return CyclesRecord(
        complete=True,
        method=cycles.method,
        count=count,
        lengths=_by_length(cycles.lengths),
        transient=cycles.transient,
        listed=listed,
        note=f"Only {len(listed)} cycles are listed with a state." if len(listed) < count else "",
    )


def short_cycles(study: Study, up_to: int) -> ShortCyclesRecord:
    """The cycle structure, where it is at hand, says which lengths to search and how many cycles each has."""
    whole = study.cycles_at_hand() if up_to > _QUICKLY_ENUMERATED or study.register.stages <= TABULATED else None
    search = _Search(study, whole)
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
        lengths=_by_length(lengths),
        listed=search.listed,
        note=note,
    )


class _Search:
    def __init__(self, study: Study, whole: Cycles | None) -> None:
        self._study, self._whole = study, whole
        self._replay = Replay(study.register)
        self.listed: list[CycleRecord] = []
        self.methods: list[str] = [whole.method] if whole else []

    def add(self, length: int) -> None:
        """Lists every cycle of this length."""
        expected = self._whole.lengths[length] if self._whole else None
        at_hand = [cycle for cycle in self._study.listed_cycles if cycle["length"] == length] if expected else []
        if len(at_hand) == expected:
            self.listed += at_hand
            return
        before = len(self.listed)
        for state in self._states(length):
            if len(self.listed) >= MOST_SHORT_CYCLES:
                raise OutOfReach(f"The list ends at {MOST_SHORT_CYCLES:,} cycles.")
            self.listed.append(self._replay(ListedCycle(length, state), self._study.verifying()))
        confirm(expected in (None, len(self.listed) - before), f"{expected} cycles have length {length}")

    @cached_property
    def _length_by_least_state(self) -> Array:
        labels = cycle_labels(successors(self._study.register.table), self._study.deadline)
        return np.bincount(labels[labels >= 0])

    def _states(self, length: int) -> Iterator[int]:
        study = self._study
        study.deadline.check()
        if self._whole and study.register.stages <= TABULATED:
            yield from np.flatnonzero(self._length_by_least_state == length).tolist()
            return
        if length > _QUICKLY_ENUMERATED:
            study.progress(0, 0, f"searching for cycles of length {length}")
        yield from cycles_of_length(study.register, length, study.patience(), self.methods)


def _by_length(lengths: Mapping[int, int]) -> dict[str, int]:
    # Python refuses to print an int of more than 4300 digits.
    return {str(Decimal(length)): count for length, count in sorted(lengths.items())}
