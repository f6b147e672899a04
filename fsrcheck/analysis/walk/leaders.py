"""The cycles without a distinguished state, each found from its leader: its least state, read oldest bit highest.

In that order the distinguished states come first, so these cycles are those whose leader is not distinguished.
A walk from a candidate ends at a smaller state, or back at the candidate, which is then a leader. Two facts thin
out the candidates: a leader other than 0 follows a 1, and no part of it is smaller than its beginning.

The 512 candidates with the same prefix walk in step. The search from prefixes with j leading zeros costs about the
same for each j, and less for the smallest j, where the shortest cycles are.
"""

from fsrcheck.analysis.walk.feedback import Feedback, compile_feedback
from fsrcheck.analysis.walk.lanes import (
    COUNTING,
    SLACK,
    WORDS,
    any_set,
    compiled,
    count_ones,
    inner,
    load,
    lowest_one,
    new_rows,
    spread,
    step,
    store,
)
from fsrcheck.analysis.walk.limits import LANE_BITS
from fsrcheck.analysis.walk.tally import merging, new_records, record, recorded
from fsrcheck.analysis.walk.threads import Integers, new_flag


def prefix_bits(stages: int) -> int:
    """The lanes and the 1 before the leader fix its other bits."""
    return stages - LANE_BITS - 1


def find_leaders(
    feedback: Feedback, first: int, count: int, longest: int, stop: Integers | None = None
) -> list[list[int]]:
    """A piece of work: records of the cycles, up to a length, whose leaders have one of ``count`` prefixes."""
    code, stages = compile_feedback(feedback), feedback["stages"]
    records = new_records(stages)
    # So many bits decide nearly every comparison.
    glance = min(stages, prefix_bits(stages) - first.bit_length() + 8)
    rows = new_rows(stages + SLACK), new_rows(stages + 1), COUNTING
    stop = new_flag() if stop is None else stop
    _search(code.address, stages, glance, first, count, longest, *rows, records, stop)
    return recorded(records)


@compiled
def _search(
    feedback: int,
    stages: int,
    glance: int,
    first: int,
    count: int,
    longest: int,
    tape: Integers,
    start: Integers,
    counting: Integers,
    records: Integers,
    stop: Integers,
) -> None:
    """``start`` holds the candidates, and in one more row the lanes that have just come back."""
    bits = stages - LANE_BITS - 1
    for prefix in range(first, first + count):
        shift = 1
        while shift < bits and prefix & (1 << bits - shift) - 1 >= prefix >> shift:
            shift += 1
        if shift < bits:
            continue

        store(tape, 0, spread(-1))
        for row in range(bits):
            store(tape, 1 + row, spread(-(prefix >> bits - 1 - row & 1)))
        for row in range(LANE_BITS):
            store(tape, 1 + bits + row, load(counting, row))
        step(feedback, tape, 0)
        for row in range(stages):
            store(start, row, load(tape, 1 + row))

        walking, now, length = spread(-1), 1, 0
        while any_set(walking) and length < longest and not stop[0]:
            if now == SLACK:
                for row in range(stages):
                    store(tape, row, load(tape, SLACK + row))
                now = 0
            step(feedback, tape, now)
            now += 1
            length += 1

            tied, smaller = walking, spread(0)
            for row in range(glance):
                here, there = load(tape, now + row), load(start, row)
                smaller = smaller | (tied & ~here & there)
                tied = tied & ~(here ^ there)
            if any_set(tied):
                for row in range(glance, stages):
                    here, there = load(tape, now + row), load(start, row)
                    smaller = smaller | (tied & ~here & there)
                    tied = tied & ~(here ^ there)
                if any_set(tied):
                    store(start, stages, tied)
                    _record_returned(records, length, start, stages)
            walking = walking & ~(smaller | tied)


@inner
def _record_returned(records: Integers, length: int, start: Integers, stages: int) -> None:
    for word in range(WORDS):
        returned = start[stages, word]
        while returned:
            bit, state = lowest_one(returned), 0
            for row in range(stages):
                state |= (start[row, word] >> bit & 1) << row
            counted = returned if merging(records) else 1 << bit
            record(records, length, count_ones(counted), state)
            returned ^= counted
