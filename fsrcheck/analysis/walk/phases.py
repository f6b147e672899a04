"""Cutting a walk into pieces, and putting their results together.

The cuts depend on the register alone, and the results are taken in order, so every run lists the same states.
"""

from collections.abc import Iterator
from contextlib import closing
from functools import partial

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


def cycles_in_lanes(recurrence: Recurrence, threads: Threads, zeros: int, executor: Executor | None = None) -> Cycles:
    """One state in 2^zeros is distinguished. The segments take 16 bytes each."""
    stages, pieces = recurrence.stages, Pieces(Feedback.of(recurrence), threads, executor)
    zeros = min(zeros, prefix_bits(stages))
    tally = Tally(stages)
    _count_distinguished(stages, zeros, pieces, threads, tally)
    if tally.missing > 0:
        _count_others(stages, zeros, pieces, threads, tally)
    return tally.cycles(f"walk of all 2^{stages} states, between distinguished states")


def _parts(stages: int) -> int:
    """The pieces for the segments, and for each number of leading zeros. More stages make them more, and longer."""
    return 1 << max(1, (stages - 28) // 2)


def _count_distinguished(stages: int, zeros: int, pieces: Pieces, threads: Threads, tally: Tally) -> None:
    states = 1 << stages
    segments = np.empty((states >> zeros, 2), np.int64)
    count = len(segments) // _parts(stages)
    cuts = ({"zeros": zeros, "first": first, "count": count} for first in range(0, len(segments), count))
    walked = pieces.run("segments", cuts, lambda done: threads.report(done * count << zeros, states, "long cycles"))
    with closing(walked):
        for part, words in zip(segments.reshape(-1, count, 2), walked, strict=True):
            part[:] = words.reshape(count, 2)

    linking = partial(link, segments, stages, zeros, threads.stop)
    [records] = threads.run([linking], lambda _: threads.report(states, states, "long cycles"))
    tally.add(records)


def _prefix_ranges(stages: int, zeros: int) -> Iterator[tuple[int, int]]:
    """The prefixes of the states that are not distinguished, in ranges of like cost, those of short cycles first."""
    for leading in range(zeros):
        least = 1 << prefix_bits(stages) - leading - 1
        count = max(1, least // _parts(stages))
        yield from ((first, count) for first in range(2 * least - count, least - 1, -count))


def _count_others(stages: int, zeros: int, pieces: Pieces, threads: Threads, tally: Tally) -> None:
    ranges, longest = list(_prefix_ranges(stages, zeros)), tally.missing
    cuts = ({"first": first, "count": count, "longest": longest, "room": tally.room} for first, count in ranges)
    found = pieces.run("leaders", cuts, lambda done: threads.report(done, len(ranges), "short cycles"))
    with closing(found):
        for words in found:
            tally.add(words.reshape(-1, 3))
            if not tally.missing:
                return
