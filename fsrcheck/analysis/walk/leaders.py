"""The cycles without a distinguished state, each found from its leader: its least state, read oldest bit highest.

In that order the distinguished states come first, so these cycles are those whose leader is not distinguished.
A walk from a candidate ends at a smaller state, or back at the candidate, which is then a leader. Two facts thin
out the candidates: a leader other than 0 follows a 1, and no part of it is smaller than its beginning.
A candidate is named by the state before it: that 1, a prefix, and the number of a lane.

A long walk goes backward as well. Where the states on a cycle keep rising, as in a counter, a walk forward alone
would go most of the way round from each of them. With both ways, a cycle of length L costs O(L log L) steps.

The 512 candidates with the same prefix walk in step. The search from prefixes with j leading zeros costs about the
same for each j, and less for the smallest j, where the shortest cycles are. A few long walks would keep all
other lanes idle, so such stragglers are set aside, and start again when there are enough to fill the lanes.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from fsrcheck.analysis.walk.feedback import Feedback
from fsrcheck.analysis.walk.lanes import (
    BYTE,
    COUNTING,
    ROW,
    SLACK,
    WORDS,
    any_set,
    copy_rows,
    count_set,
    each_lane,
    first_lanes,
    lowest_lane,
    nonzero_words,
    spread,
)
from fsrcheck.analysis.walk.machine import Code, Integers, Memory, Operand, compiled
from fsrcheck.analysis.walk.reach import LANE_BITS, LANES
from fsrcheck.analysis.walk.records import Recorder, new_records, recorded

_LEADING_BITS = 14
"""So many bits decide nearly every comparison."""
_STRIDE = 16
"""The steps between two looks at how many lanes still walk."""
_HEAD_START = 64
"""The steps forward before a walk goes backward as well."""
_STRAGGLER_LANES = LANES // 4


def prefix_bits(stages: int) -> int:
    return stages - LANE_BITS - 1


def find_leaders(feedback: Feedback, stop: Integers, *, first: int, count: int, longest: int, room: int) -> Integers:
    """A piece of work: records of the cycles whose leaders have one of ``count`` prefixes.

    It may miss those of more than ``longest`` states. ``room`` is that of the records.
    """
    records = new_records(feedback.stages, room)
    compiled(_search, feedback)(first, first + count, longest, records, stop)
    return recorded(feedback.stages, records)


def _search(feedback: Feedback) -> Code:
    return _Search(feedback).code


class _Search:
    """Emits the search. The name of a lane's candidate is ``shared | names[batch + lane]``."""

    def __init__(self, feedback: Feedback) -> None:
        self.code = code = Code(5)
        self.feedback, self.stages, self.bits = feedback, feedback.stages, prefix_bits(feedback.stages)
        first, self.end, self.longest, records, self.stop = code.arguments
        self.recorder = Recorder(code, self.stages, records)
        self.prefix, self.waiting = code.variable(first), code.variable(0)
        self.shared, self.batch = code.variable(0), code.variable(0)
        self.walking = code.variable(code.constant(0, ROW))
        self.tape = code.scratch(1 + self.stages + SLACK, ROW)
        self.past = code.scratch(self.stages + SLACK, ROW)
        self.start = code.scratch(self.stages, ROW)
        # The lanes' own part of a name, and after that the stack of stragglers.
        self.names = code.scratch(3 * LANES)
        with code.count(2 * LANES) as lane:
            self.names[lane] = lane << 1 + self.bits

        with code.loop(lambda: self._more() & code.unset(self.stop)):
            self.walking.set(0)
            regroup = self.prefix.equals(self.end) | (self.waiting >= LANES)
            with code.when(regroup):
                self._take_stragglers()
            with code.when(~regroup):
                with code.when(self._could_lead()):
                    self._take_prefix()
                self.prefix.set(self.prefix + 1)
            with code.when(any_set(self.walking)):
                self._walk()
        code.give(0)

    def _more(self) -> Operand:
        return (self.prefix < self.end) | (self.waiting > 0)

    def _could_lead(self) -> Operand:
        """Whether no end of the prefix is smaller than its beginning."""
        could = self.prefix.equals(self.prefix)
        for shift in range(1, self.bits):
            could &= self.prefix & (1 << self.bits - shift) - 1 >= self.prefix >> shift
        return could

    def _take_prefix(self) -> None:
        self.shared.set(self.prefix.apply("bitreverse") >> 63 - self.bits | 1)
        self.batch.set(0)
        for row in range(1 + self.bits):
            self.tape[row] = spread(-(self.shared >> row & 1))
        for row, words in enumerate(COUNTING.tolist(), 1 + self.bits):
            self.tape[row] = self.code.constant(words, ROW)
        self.walking.set(-1)

    def _take_stragglers(self) -> None:
        code, taken = self.code, self.code.variable(LANES)
        with code.when(self.waiting < LANES):
            taken.set(self.waiting)
        self.waiting.set(self.waiting - taken)
        self.shared.set(0)
        self.batch.set(self.waiting + LANES)
        names = (self.names + self.batch).view(ROW)
        with code.count(LANES // WORDS) as group:
            for row in range(self.stages):
                (self.tape + row).view(BYTE)[group] = nonzero_words(names[group] & 1 << row)
        self.walking.set(first_lanes(taken))

    def _walk(self) -> None:
        code, stages, walking = self.code, self.stages, self.walking
        self.feedback.step(self.tape)
        tape = self.tape + 1
        copy_rows(tape, self.start, stages)
        leading = [tape[row] for row in range(min(_LEADING_BITS, stages))]
        length = code.variable(0)
        with code.loop(lambda: any_set(walking) & (length < self.longest) & code.unset(self.stop)):
            window = tape + (length & SLACK - 1)
            with code.count(_STRIDE) as now:
                self.feedback.step(window + now)
                with self._compare(window + now + 1, leading) as back:
                    self._record(back, length + now + 1)
            with code.when(length >= _HEAD_START):
                self._walk_back(leading, length - _HEAD_START)
            length.set(length + _STRIDE)
            with code.when((length & SLACK - 1).equals(0)):
                copy_rows(tape + SLACK, tape, stages)
            left = count_set(walking)
            # Moving a candidate to another lane costs about as much as a step.
            worth_moving = (left <= _STRAGGLER_LANES) & (left < length) & (length * 2 < self.longest)
            with code.when(worth_moving & self._more(), likely=False):
                # A straggler's new place is never after its old one, so no name is lost.
                with each_lane(code, walking) as lane:
                    self.names[self.waiting + LANES] = self._name(lane)
                    self.waiting.set(self.waiting + 1)
                walking.set(0)

    def _walk_back(self, leading: list[Operand], length: Operand) -> None:
        """Walks one stride back, on a tape that is written from its end. The walk forward closes any cycle first."""
        code, past = self.code, self.past
        with code.when(length.equals(0)):
            copy_rows(self.start, past, self.stages)
        with code.when((length & SLACK - 1).equals(0)):
            copy_rows(past, past + SLACK, self.stages)
        window = past + SLACK + -(length & SLACK - 1)
        with code.count(_STRIDE) as now:
            self.feedback.step_back(window + -now)
            with self._compare(window + ~now, leading):
                pass

    @contextmanager
    def _compare(self, window: Memory, leading: list[Operand]) -> Iterator[Operand]:
        """Ends the walks that have come to a smaller state, or back to their start. The block gets the latter."""
        code, walking = self.code, self.walking
        smaller, different = _order(code, window, leading)
        tied = walking & ~different
        walking.set(walking & ~smaller)
        with code.when(any_set(tied), likely=False):
            rest = [self.start[row] for row in range(len(leading), self.stages)]
            smaller, different = _order(code, window + len(leading), rest)
            back = tied & ~different
            walking.set(walking & ~(tied & smaller | back))
            yield back

    def _record(self, back: Operand, length: Operand) -> None:
        code, left = self.code, self.code.variable(back)
        with code.loop(lambda: any_set(left)):
            rest = code.variable(code.constant(0, ROW))
            with code.when(self.recorder.has_room()):
                rest.set(left & ~first_lanes(lowest_lane(left) + 1))
            self.recorder.add(length, count_set(left ^ rest), self._name(lowest_lane(left)))
            left.set(rest)

    def _name(self, lane: Operand) -> Operand:
        return self.shared | self.names[self.batch + lane]


def _order(code: Code, window: Memory, start: list[Operand]) -> tuple[Operand, Operand]:
    """The lanes in which the first rows of a window are smaller than the start, and those in which they differ."""
    smaller = different = code.constant(0, ROW)
    for row in reversed(range(len(start))):
        differs = window[row] ^ start[row]
        smaller ^= (smaller ^ start[row]) & differs
        different |= differs
    return smaller, different
