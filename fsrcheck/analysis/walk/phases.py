"""Cutting a walk into pieces, and putting their results together.

``walk_segments`` and ``find_leaders`` take and give JSON, so a piece can run anywhere.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from fsrcheck.analysis.findings import Cycles
from fsrcheck.analysis.walk.feedback import Feedback, compile_feedback, to_json
from fsrcheck.analysis.walk.leaders import find_leaders, prefix_bits
from fsrcheck.analysis.walk.segments import link, unpack, walk_segments
from fsrcheck.analysis.walk.tally import Tally, new_records, recorded
from fsrcheck.analysis.walk.threads import Threads
from fsrcheck.register.recurrence import Recurrence

_SEGMENTS_PER_PIECE = 1 << 16
_STAGES_PER_PIECE = 29
"""Each stage beyond these doubles the pieces of the search for leaders."""


def cycles_in_lanes(recurrence: Recurrence, threads: Threads, zeros: int) -> Cycles:
    """One state in 2^zeros is distinguished. The segments take 16 bytes each."""
    stages, feedback = recurrence.stages, to_json(recurrence)
    zeros = min(zeros, prefix_bits(stages))
    threads.report(0, 1 << stages, "compiling")
    compile_feedback(feedback)
    tally = Tally(stages)
    _count_distinguished(feedback, zeros, threads, tally)
    if tally.missing > 0:
        _count_others(feedback, zeros, threads, tally)
    return tally.cycles(f"walk of all 2^{stages} states, between distinguished states")


def _count_distinguished(feedback: Feedback, zeros: int, threads: Threads, tally: Tally) -> None:
    states = 1 << feedback["stages"]
    segments = np.empty((states >> zeros, 2), np.int64)
    count = min(len(segments), _SEGMENTS_PER_PIECE)
    pieces = (
        partial(walk_segments, feedback, zeros, first, count, threads.stop) for first in range(0, len(segments), count)
    )
    walked = threads.run(pieces, lambda done: threads.report(done * count << zeros, states, "walking"))
    for part, piece in zip(segments.reshape(-1, count, 2), walked, strict=True):
        part[:] = unpack(piece)

    records = new_records(feedback["stages"])
    linking = partial(link, segments, zeros, records, threads.stop)
    list(threads.run([linking], lambda _: threads.report(states, states, "walking")))
    tally.add(recorded(records))


def _prefix_ranges(stages: int, zeros: int) -> Iterator[tuple[int, int]]:
    """The prefixes of the states that are not distinguished, in ranges of like cost, those of short cycles first."""
    for leading in range(zeros):
        least = 1 << prefix_bits(stages) - leading - 1
        count = max(1, least >> max(0, stages - _STAGES_PER_PIECE))
        yield from ((first, count) for first in range(2 * least - count, least - 1, -count))


def _count_others(feedback: Feedback, zeros: int, threads: Threads, tally: Tally) -> None:
    states = 1 << feedback["stages"]
    ranges = list(_prefix_ranges(feedback["stages"], zeros))
    # No cycle that is still to be found is longer than what is missing when its piece starts.
    pieces = (partial(find_leaders, feedback, first, count, tally.missing, threads.stop) for first, count in ranges)
    found = threads.run(pieces, lambda done: threads.report(states * done // len(ranges), states, "short cycles"))
    for records in found:
        tally.add(records)
        if not tally.missing:
            return
