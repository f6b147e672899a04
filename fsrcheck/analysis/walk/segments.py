"""Segments: the walks from each distinguished state to the next.

Distinguished state number i is ``i << zeros``. A lane that arrives is at once given the next segment.
"""

from base64 import b64decode, b64encode
from typing import TypedDict

import numpy as np

from fsrcheck.analysis.walk.feedback import Feedback, compile_feedback
from fsrcheck.analysis.walk.lanes import SLACK, WORDS, any_set, compiled, load, lowest_one, new_rows, step, store
from fsrcheck.analysis.walk.limits import LANES
from fsrcheck.analysis.walk.tally import record
from fsrcheck.analysis.walk.threads import Integers, new_flag

_BUSY, _ARRIVED = range(2)


class Segments(TypedDict):
    packed: str
    """For each segment, the number of the state where it ends and its length: little-endian int64, in base 64."""


def unpack(segments: Segments) -> Integers:
    return np.frombuffer(b64decode(segments["packed"]), "<i8").reshape(-1, 2)


def walk_segments(feedback: Feedback, zeros: int, first: int, count: int, stop: Integers | None = None) -> Segments:
    """A piece of work: the segments from ``count`` distinguished states."""
    code, stages = compile_feedback(feedback), feedback["stages"]
    segments = np.zeros((count, 2), np.int64)
    scratch = new_rows(stages + SLACK), new_rows(2), np.full(LANES, -1, np.int64)
    _walk(code.address, stages, zeros, first, segments, *scratch, new_flag() if stop is None else stop)
    return {"packed": b64encode(segments.astype("<i8").tobytes()).decode()}


@compiled
def _walk(
    feedback: int,
    stages: int,
    zeros: int,
    first: int,
    segments: Integers,
    tape: Integers,
    masks: Integers,
    segment_of: Integers,
    stop: Integers,
) -> None:
    # Every lane starts out as if it had just arrived at the state 0, from no segment.
    for word in range(WORDS):
        masks[_BUSY, word] = -1
    started = time = 0
    # Only a singular register has a longer segment.
    while any_set(load(masks, _BUSY)) and time <= len(segments) + (1 << stages) and not stop[0]:
        for now in range(SLACK):
            arrived = load(masks, _BUSY)
            for row in range(now, now + zeros):
                arrived = arrived & ~load(tape, row)
            if any_set(arrived):
                store(masks, _ARRIVED, arrived)
                words = 0
                for word in range(WORDS):
                    words |= (masks[_ARRIVED, word] != 0) << word
                while words:
                    word = lowest_one(words)
                    bit = lowest_one(masks[_ARRIVED, word])
                    masks[_ARRIVED, word] ^= 1 << bit
                    words ^= (masks[_ARRIVED, word] == 0) << word

                    end, start = 0, first + started
                    for position in range(stages - zeros):
                        row = now + zeros + position
                        old = tape[row, word] >> bit & 1
                        end |= old << position
                        tape[row, word] ^= (old ^ start >> position & 1) << bit

                    lane = 64 * word + bit
                    if segment_of[lane] >= 0:
                        segments[segment_of[lane], 0] = end
                        segments[segment_of[lane], 1] += time
                    if started < len(segments):
                        segment_of[lane] = started
                        segments[started, 1] = -time
                        started += 1
                    else:
                        masks[_BUSY, word] ^= 1 << bit
            step(feedback, tape, now)
            time += 1
        for row in range(stages):
            store(tape, row, load(tape, SLACK + row))


@compiled
def link(segments: Integers, zeros: int, records: Integers, stop: Integers) -> None:
    """Records the cycles that the segments form, and uses the segments up."""
    for first in range(len(segments)):
        length, index = 0, first
        while segments[index, 1] and not stop[0]:
            length += segments[index, 1]
            segments[index, 1] = 0
            index = segments[index, 0]
        if stop[0]:
            break
        if length:
            if index != first:
                raise ValueError("recurrence must be nonsingular, but two segments end in the same state")
            record(records, length, 1, first << zeros)
