"""The questions that any system can be asked: whether it is nonsingular, and the cycles of its whole state."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property

import numpy as np

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.findings import ListedCycle
from fsrcheck.analysis.replaying import Replay
from fsrcheck.analysis.results import CycleRecord, CyclesRecord, ShortCyclesRecord, by_length
from fsrcheck.analysis.systems import solving, tables
from fsrcheck.analysis.systems.simulation import state_stepper
from fsrcheck.analysis.systems.wiring import simplified
from fsrcheck.analysis.tables.states import Array, cycle_labels
from fsrcheck.analysis.verifying import confirm
from fsrcheck.progress import Progress
from fsrcheck.register.system import System

_TABLE = "table of every state"


class WholeState:
    """One system under analysis. Up to the size of a table the answers come from that, and above it from a solver."""

    def __init__(self, system: System, deadline: Deadline, progress: Progress) -> None:
        self._system, self._deadline, self._progress = system, deadline, progress
        self._grace = Deadline(deadline.left + limits.GRACE_SECONDS)
        self.has_table = system.stages <= limits.MAX_TABLE_STAGES

    @cached_property
    def _simplified(self) -> System:
        return simplified(self._system, self._deadline.bounded())

    @cached_property
    def _successors(self) -> Array:
        return tables.successors(self._system.updates, self._deadline)

    @cached_property
    def _all_cycles(self) -> tuple[Array, Array]:
        """The length and the least state of every cycle, the shortest first."""
        if not self.has_table:
            raise OutOfReach(f"All cycles of such a system are found up to {limits.MAX_TABLE_STAGES} bits.")
        labels = cycle_labels(self._successors, self._deadline)
        states, lengths = np.unique(labels[labels >= 0], return_counts=True)
        order = np.argsort(lengths, kind="stable")
        return lengths[order], states[order]

    def merging_states(self) -> tuple[int, int] | None:
        """Two states with the same successor. A nonsingular system has none. Raises ``OutOfReach``."""
        if self.has_table:
            pair = tables.merging_states(self._successors)
        else:
            pair = solving.merging_states(self._simplified, self._deadline.share(0.5).bounded())
        if pair is not None:
            step, (first, second) = state_stepper(self._system), pair
            confirm(first != second and step(first) == step(second), f"state {first:#x} merges with another")
        return pair

    def cycles(self) -> CyclesRecord:
        try:
            lengths, states = self._all_cycles
        except OutOfReach as reason:
            note = f"{reason} --cycles-up-to finds the short cycles."
            return CyclesRecord(
                complete=False, method="none", count=None, lengths={}, transient=None, listed=[], note=note
            )
        # One cycle of each length has a place in the list before any second one.
        repeats = np.diff(lengths, prepend=0) == 0
        chosen = np.sort(np.argsort(repeats, kind="stable")[: limits.MAX_LISTED])
        return CyclesRecord(
            complete=True,
            method=_TABLE,
            count=len(lengths),
            lengths=by_length(Counter(lengths.tolist())),
            transient=(1 << self._system.stages) - int(lengths.sum()),
            listed=self._replayed(lengths[chosen], states[chosen]),
            note=f"Only {len(chosen)} cycles are listed with a state." if len(chosen) < len(lengths) else "",
        )

    def short_cycles(self, up_to: int) -> ShortCyclesRecord:
        if self.has_table:
            with suppress(OutOfReach):
                lengths, states = self._all_cycles
                short = lengths[: np.searchsorted(lengths, min(up_to, 1 << self._system.stages), side="right")]
                listed = self._replayed(short[: limits.MAX_SHORT_CYCLES], states)
                note = f"The list ends at {limits.MAX_SHORT_CYCLES:,} cycles." if len(listed) < len(short) else ""
                return _short_record(up_to, up_to, _TABLE, short.tolist(), listed, note)
        return self._solved_cycles(up_to)

    def _solved_cycles(self, up_to: int) -> ShortCyclesRecord:
        replay, listed = Replay(state_stepper(self._system)), list[CycleRecord]()
        reached, note = 0, ""
        try:
            for length in range(1, up_to + 1):
                self._progress(0, 0, f"searching for cycles of length {length}")
                for state in solving.cycles_of_length(self._simplified, length, self._deadline.bounded()):
                    if len(listed) == limits.MAX_SHORT_CYCLES:
                        raise OutOfReach(f"The list ends at {limits.MAX_SHORT_CYCLES:,} cycles.")
                    listed.append(replay(ListedCycle(length, state), self._grace.bounded()))
                reached = length
        except OutOfReach as reason:
            note = f"Not every cycle of length {reached + 1} or more is listed. {reason}"
        listed.sort(key=lambda cycle: (cycle["length"], cycle["state"]))
        return _short_record(up_to, reached, "CryptoMiniSat", [cycle["length"] for cycle in listed], listed, note)

    def _replayed(self, lengths: Array, states: Array) -> list[CycleRecord]:
        replay, deadline = Replay(self._successors.item), self._grace.bounded()
        records = []
        for length, state in zip(lengths.tolist(), states[: len(lengths)].tolist(), strict=True):
            try:
                records.append(replay(ListedCycle(length, state), deadline))
            except OutOfReach:
                records.append(CycleRecord(length=length, state=state, verified=None))
        return records


def _short_record(
    up_to: int, reached: int, method: str, lengths: Iterable[int], listed: list[CycleRecord], note: str
) -> ShortCyclesRecord:
    counts = Counter(lengths)
    return ShortCyclesRecord(
        up_to=up_to,
        complete_up_to=reached,
        complete=reached == up_to,
        method=method,
        count=counts.total(),
        lengths=by_length(counts),
        listed=listed,
        note=note,
    )
