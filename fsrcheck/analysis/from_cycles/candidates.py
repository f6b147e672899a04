"""Which cycles can belong to a subFSR of which size. What one size learns by following a cycle, all others use."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.findings import ListedCycle
from fsrcheck.analysis.from_cycles.sequences import Sequences
from fsrcheck.analysis.scheduler import ROUND, GiveUp
from fsrcheck.analysis.subset_sum import may_add_up
from fsrcheck.analysis.tables.states import Array
from fsrcheck.circuit.bits import unpack_lanes
from fsrcheck.register.recurrence import Recurrence

TOO_FAR = "The cycles would have to be followed too far."


class Candidates:
    """The cycles that may still be part of a subFSR. Each is known by its index in ``starts`` and ``lengths``.

    The longest cycle comes first.
    """

    def __init__(
        self, register: Recurrence, lengths: Mapping[int, int], cycles: Sequence[ListedCycle], deadline: Deadline
    ) -> None:
        self.register, self.deadline = register, deadline
        self.lengths, self.starts = np.array(sorted(cycles, reverse=True), np.int64).reshape(-1, 2).T
        self._stateless = Counter(lengths) - Counter(self.lengths.tolist())
        self._sequences = Sequences(register, deadline)
        self._fewest_stages = np.array([(length - 1).bit_length() for length in self.lengths.tolist()], np.int64)
        self._followed = np.zeros_like(self.lengths)
        self._effort = 0
        self.held = 0
        """The states in the exact covers that are under way."""

    def take_effort(self) -> int:
        """Returns the effort that was spent since the last call, in the scheduler's unit."""
        effort, self._effort = self._effort, 0
        return effort + ROUND

    def usable(self, stages: int) -> Array:
        """The cycles that have not been seen to show a word twice."""
        return np.flatnonzero(self._fewest_stages <= stages)

    def lacks_states(self, stages: int) -> bool:
        """Whether a cycle that is short enough for such a subFSR came without a state."""
        return any(length <= 1 << stages for length in self._stateless)

    def may_fill(self, stages: int) -> bool:
        return may_add_up(Counter(self.lengths[self.usable(stages)].tolist()) + self._stateless, 1 << stages)

    def scan(self, stages: int, steps: int) -> None:
        """Follows the usable cycles for this many steps, or once around."""
        cycles, width = self.usable(stages), self.register.stages
        cycles = cycles[self._followed[cycles] < np.minimum(self.lengths[cycles], steps)]
        counts = self._counts(cycles, steps, limits.MAX_SCANNED_STATES)
        for members, states in self._sequences.states(self.starts[cycles], counts):
            sizes, batch = counts[members], cycles[members]
            states |= (np.arange(len(sizes)) << width).repeat(sizes)
            states.sort()
            # The two states that agree for longest are neighbours now. A word must be a bit longer than they agree.
            differences = np.append(states[1:] ^ states[:-1], 1 << width)
            closest = np.minimum.reduceat(differences, sizes.cumsum() - sizes)
            needed = width + 1 - np.frexp(closest)[1]
            self._fewest_stages[batch] = np.maximum(self._fewest_stages[batch], needed)
            self._followed[batch] = sizes

    def windows(self, cycles: Array, width: int, steps: int = limits.MAX_HELD_STATES + 1) -> tuple[Array, Array]:
        """The first windows of these cycles, oldest bit highest, and for each the place of its cycle among them."""
        counts = self._counts(cycles, steps, limits.MAX_HELD_STATES)
        windows, places, end = np.empty(counts.sum(), np.int64), np.empty(counts.sum(), np.int32), 0
        for members, states in self._sequences.states(self.starts[cycles], counts):
            start, end = end, end + len(states)
            windows[start:end] = states >> (self.register.stages - width)
            places[start:end] = members.repeat(counts[members])
        return windows, places

    def cycles_of(self, subfsr: Recurrence) -> Array:
        """A cycle is one of a subFSR exactly if its state is how a sequence of the subFSR begins."""
        bits = (self.starts >> stage & 1 for stage in range(self.register.stages))
        rows = [int.from_bytes(np.packbits(row, bitorder="little").tobytes(), "little") for row in bits]
        violations = 0
        for time in range(subfsr.stages, self.register.stages):
            self.deadline.check()
            violations |= subfsr.feedback(rows[time - subfsr.stages : time]) ^ rows[time]
        return np.flatnonzero(np.frombuffer(unpack_lanes(~violations, len(self.starts)), np.uint8))

    def _counts(self, cycles: Array, steps: int, most: int) -> Array:
        counts: Array = np.minimum(self.lengths[cycles], steps)
        states = int(counts.sum())
        operations = self._sequences.cost * max(int(counts.max(initial=0)), states // 64)
        if states > most or operations > limits.MAX_SCAN_OPERATIONS:
            raise GiveUp(TOO_FAR)
        self._effort += states + operations // 8
        return counts
