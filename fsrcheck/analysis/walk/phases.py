"""Cutting a walk into pieces, and putting their results together.

The cuts depend on the register alone, and the results are taken in order, so every run lists the same states.
"""

from collections.abc import Iterator
from contextlib import closing
from functools import partial
from itertools import accumulate

import numpy as np

from fsrcheck.analysis.findings import Cycles
from fsrcheck.analysis.walk.feedback import Feedback
from fsrcheck.analysis.walk.leaders import prefix_bits
from fsrcheck.analysis.walk.pieces import Pieces
from fsrcheck.analysis.walk.segments import link
from fsrcheck.analysis.walk.tally import Tally
from fsrcheck.analysis.walk.threads import Threads
from fsrcheck.execution.tasks import Executor
from fsrcheck.register.recurrence import Recurrence

_FULL_COST = 16
"""The cost of a piece, as the progress counts it. With j leading zeros, a search for leaders costs 2^j, up to this."""


def cycles_in_lanes(recurrence: Recurrence, threads: Threads, zeros: int, executor: Executor | None = None) -> Cycles:
    """Finds every cycle. One state in 2^zeros is distinguished, and its segment takes 16 bytes."""
    walk = _Walk(recurrence, threads, min(zeros, prefix_bits(recurrence.stages)), executor)
    walk.count_distinguished()
    if walk.tally.missing > 0:
        walk.count_others()
    return walk.tally.cycles(f"walk of all 2^{recurrence.stages} states, between distinguished states")


def _parts(stages: int) -> int:
    """The pieces for the segments, and for each number of leading zeros. More stages make them more, and longer."""
    return 1 << max(1, (stages - 30) // 2)


def _prefix_ranges(stages: int, zeros: int) -> Iterator[tuple[int, int, int]]:
    """The prefixes of the states that are not distinguished, those of short cycles first: (first, count, cost)."""
    for leading in range(zeros):
        least = 1 << prefix_bits(stages) - leading - 1
        count = max(1, least // _parts(stages))
        for first in range(2 * least - count, least - 1, -count):
            yield first, count, min(_FULL_COST, 1 << leading)


class _Walk:
    def __init__(self, recurrence: Recurrence, threads: Threads, zeros: int, executor: Executor | None) -> None:
        self._stages, self._zeros, self._threads = recurrence.stages, zeros, threads
        self._pieces = Pieces(Feedback.of(recurrence), threads, executor)
        self._parts, self._ranges = _parts(self._stages), list(_prefix_ranges(self._stages, zeros))
        self._costs = [0, *accumulate([_FULL_COST] * self._parts + [cost for _, _, cost in self._ranges])]
        self.tally = Tally(self._stages)

    def _report(self, pieces_done: int) -> None:
        self._threads.report(self._costs[pieces_done], self._costs[-1], "walking")

    def count_distinguished(self) -> None:
        segments = np.empty((1 << self._stages - self._zeros, 2), np.int64)
        count = len(segments) // self._parts
        cuts = ({"zeros": self._zeros, "first": first, "count": count} for first in range(0, len(segments), count))
        with closing(self._pieces.run("segments", cuts, self._report)) as walked:
            for part, words in zip(segments.reshape(-1, count, 2), walked, strict=True):
                part[:] = words.reshape(count, 2)

        linking = partial(link, segments, self._stages, self._zeros, self._threads.stop)
        [records] = self._threads.run([linking], lambda _: self._report(self._parts))
        self.tally.add(records)

    def count_others(self) -> None:
        # The order in which a piece finds its cycles depends on ``longest``, so that must not depend on the timing.
        tally, longest = self.tally, self.tally.missing
        cuts = (
            {"first": first, "count": count, "longest": longest, "room": tally.room} for first, count, _ in self._ranges
        )
        with closing(self._pieces.run("leaders", cuts, lambda done: self._report(self._parts + done))) as found:
            for words in found:
                tally.add(words.reshape(-1, 3))
                if not tally.missing:
                    return
