"""Segments: the walks from each distinguished state to the next.

Distinguished state number i is ``i << zeros``. A lane that arrives is at once given the next segment.
"""

from functools import reduce
from operator import or_

import numpy as np

from fsrcheck.analysis.walk.feedback import Feedback
from fsrcheck.analysis.walk.lanes import ROW, SLACK, WORDS, any_set, copy_rows, each_lane
from fsrcheck.analysis.walk.machine import WORD, Code, Integers, Memory, Operand, compiled
from fsrcheck.analysis.walk.reach import LANES
from fsrcheck.analysis.walk.records import Recorder, new_records, recorded


def walk_segments(feedback: Feedback, stop: Integers, *, zeros: int, first: int, count: int) -> Integers:
    """A piece of work: for ``count`` segments, the number of the state where each one ends, and its length."""
    segments = np.zeros((count, 2), np.int64)
    compiled(_walk, feedback, zeros)(first, count, segments, stop)
    return segments


def _walk(feedback: Feedback, zeros: int) -> Code:
    code, stages = Code(4), feedback.stages
    first, count, address, stop = code.arguments
    segments, tape, segment_of = code.array(address), code.scratch(stages + SLACK, ROW), code.scratch(LANES)

    # Every lane starts out as if it had just arrived at the state 0, from no segment.
    busy = code.scratch(1, ROW)
    busy[0] = -1
    with code.count(stages) as row:
        tape[row] = 0
    with code.count(LANES) as lane:
        segment_of[lane] = -1

    started, time = code.variable(0), code.variable(0)
    # Only a singular register has a longer segment.
    with code.loop(lambda: any_set(busy[0]) & (time <= count + (1 << stages)) & code.unset(stop)):
        with code.count(SLACK) as now:
            window = tape + now
            arrived = busy[0] & ~reduce(or_, (window[row] for row in range(zeros)), code.constant(0, ROW))
            with code.when(any_set(arrived), likely=False), each_lane(code, arrived) as lane:
                end = _exchange(code, window + zeros, stages - zeros, lane, first + started)
                with code.when(segment_of[lane] >= 0):
                    segment = segments + segment_of[lane] * 2
                    segment[0] = end
                    segment[1] += time + now
                with code.when(started >= count):
                    busy.view(WORD)[lane >> 6] ^= code.constant(1) << (lane & 63)
                with code.when(started < count):
                    segment_of[lane] = started
                    segments[started * 2 + 1] = -(time + now)
                    started.set(started + 1)
            feedback.step(window)
        copy_rows(tape + SLACK, tape, stages)
        time.set(time + SLACK)
    code.give(0)
    return code


def _exchange(code: Code, rows: Memory, count: int, lane: Operand, new: Operand) -> Operand:
    """Writes a number into one lane of some rows, and gives the number that was there."""
    words, bit, old = rows.view(WORD) + (lane >> 6), lane & 63, code.constant(0)
    for row in range(count):
        word = words[row * WORDS]
        old |= (word >> bit & 1) << row
        words[row * WORDS] = word ^ ((word >> bit ^ new >> row) & 1) << bit
    return old


def link(segments: Integers, stages: int, zeros: int, stop: Integers) -> Integers:
    """Records of the cycles that the segments form. The segments are used up."""
    # The machine code checks no bounds.
    if segments.min() < 0 or segments[:, 0].max() >= len(segments) or segments[:, 1].sum() > 1 << stages:
        raise ValueError("recurrence must be nonsingular, but its segments do not fit into its states")
    records = new_records(stages)
    if compiled(_link, stages, zeros)(segments, records, stop):
        raise ValueError("recurrence must be nonsingular, but two segments end in the same state")
    return recorded(stages, records)


def _link(stages: int, zeros: int) -> Code:
    code = Code(3)
    address, records, stop = code.arguments
    segments = code.array(address)
    with code.count(1 << stages - zeros) as first:
        length, index = code.variable(0), code.variable(first)
        with code.loop(lambda: segments[index * 2 + 1].differs(0) & code.unset(stop)):
            segment = segments + index * 2
            length.set(length + segment[1])
            segment[1] = 0
            index.set(segment[0])
        with code.when(index.differs(first)):
            code.give(1)
        with code.when(length.differs(0)):
            Recorder(code, stages, records).add(length, 1, first << zeros)
    code.give(0)
    return code
