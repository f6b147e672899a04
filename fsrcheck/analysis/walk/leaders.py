"""The cycles without a distinguished state, each found from its leader: its least state, read oldest bit highest.

In that order the distinguished states come first, so these cycles are those whose leader is not distinguished.
A walk from a candidate ends at a smaller state, or back at the candidate, which is then a leader. Two facts thin
out the candidates: a leader other than 0 follows a 1, and no part of it is smaller than its beginning.

The 512 candidates with the same prefix walk in step. The search from prefixes with j leading zeros costs about the
same for each j, and less for the smallest j, where the shortest cycles are. A few long walks would keep all
other lanes idle, so such stragglers are set aside, and start again when there are enough to fill the lanes.
"""

import numpy as np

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
from fsrcheck.analysis.walk.limits import LANE_BITS, LANES
from fsrcheck.analysis.walk.tally import merging, new_records, record, recorded
from fsrcheck.analysis.walk.threads import Integers, new_flag

_STEPS_PER_MOVE = 16
"""Moving a candidate to another lane costs about as much as so many steps."""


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
    scratch = new_rows(stages + SLACK), new_rows(stages + 1), COUNTING, np.empty(2 * LANES, np.int64)
    stop = new_flag() if stop is None else stop
    _search(code.address, stages, glance, first, count, longest, *scratch, records, stop)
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
    stragglers: Integers,
    records: Integers,
    stop: Integers,
) -> None:
    """``start`` holds the candidates, and in one more row a choice of lanes."""
    bits = stages - LANE_BITS - 1
    prefix, end, waiting = first, first + count, 0
    while (prefix < end or waiting) and not stop[0]:
        if prefix == end or waiting >= LANES:
            taken = min(waiting, LANES)
            waiting -= taken
            for row in range(stages + 1):
                store(start, row, spread(0))
                for lane in range(taken):
                    start[row, lane >> 6] |= ((stragglers[waiting + lane] | 1 << stages) >> row & 1) << (lane & 63)
            walking = load(start, stages)
        else:
            shift = 1
            while shift < bits and prefix & (1 << bits - shift) - 1 >= prefix >> shift:
                shift += 1
            if shift < bits:
                prefix += 1
                continue
            store(tape, 0, spread(-1))
            for row in range(bits):
                store(tape, 1 + row, spread(-(prefix >> bits - 1 - row & 1)))
            for row in range(LANE_BITS):
                store(tape, 1 + bits + row, load(counting, row))
            step(feedback, tape, 0)
            for row in range(stages):
                store(start, row, load(tape, 1 + row))
            walking = spread(-1)
            prefix += 1

        for row in range(stages):
            store(tape, row, load(start, row))
        now = length = 0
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
                    _record_chosen(records, length, start, stages)
            walking = walking & ~(smaller | tied)

            if length & 63 == 0 and prefix < end:
                store(start, stages, walking)
                left = 0
                for word in range(WORDS):
                    left += count_ones(start[stages, word])
                if left <= LANES // 4 and left * _STEPS_PER_MOVE < length and 2 * length < longest:
                    waiting += _set_aside(stragglers[waiting:], start, stages)
                    break


@inner
def _candidate(start: Integers, stages: int, word: int, bit: int) -> int:
    state = 0
    for row in range(stages):
        state |= (start[row, word] >> bit & 1) << row
    return state


@inner
def _set_aside(stragglers: Integers, start: Integers, stages: int) -> int:
    count = 0
    for word in range(WORDS):
        chosen = start[stages, word]
        while chosen:
            stragglers[count] = _candidate(start, stages, word, lowest_one(chosen))
            chosen &= chosen - 1
            count += 1
    return count


@inner
def _record_chosen(records: Integers, length: int, start: Integers, stages: int) -> None:
    for word in range(WORDS):
        chosen = start[stages, word]
        while chosen:
            bit = lowest_one(chosen)
            counted = chosen if merging(records) else 1 << bit
            record(records, length, count_ones(counted), _candidate(start, stages, word, bit))
            chosen ^= counted
