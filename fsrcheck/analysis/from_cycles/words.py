"""Ruling out a size by one word, which needs no list of the cycles, however many there are.

A subFSR with m stages has a cycle through each m-bit word. So it has one of the 2^(n-m) states that begin with that
word, and its sequence from there never goes on from the same word in two ways. If every such sequence of the register
does, there is no subFSR of this size.
"""

from collections.abc import Generator
from random import Random

import numpy as np

from fsrcheck import limits
from fsrcheck.analysis.scheduler import ROUND
from fsrcheck.analysis.search.lanes import operations
from fsrcheck.analysis.walk.feedback import Feedback
from fsrcheck.analysis.walk.machine import Code, compiled
from fsrcheck.analysis.walk.reach import compilable
from fsrcheck.register.recurrence import Recurrence

_EFFORT_AT_ONCE = 400_000
_SLOT_BITS = 18
_POSSIBLE = -1


def misses_a_word(register: Recurrence, stages: int) -> Generator[int, None, bool]:
    """Yields the effort spent. True only if the nonsingular register has no subFSR with so many stages."""
    if (form := compilable(register)) is None:
        return False
    try_states = compiled(_write_trial, Feedback.of(form))
    per_step = (16 + operations(form)) / 300
    # A random sequence repeats a word after about 2^(m/2) steps.
    longest = min(16 << stages // 2, int(limits.MAX_WORD_EFFORT / 8 / per_step))
    seen, steps = np.empty(1 << min(stages, _SLOT_BITS), np.int64), np.zeros(1, np.int64)
    spent = 0
    for word in _words(register, stages):
        ending = 0
        while ending != _POSSIBLE:
            if spent > limits.MAX_WORD_EFFORT:
                return False
            seen[:] = steps[0] = 0
            ending = try_states(word, stages, ending, longest, int(_EFFORT_AT_ONCE / per_step), seen, steps)
            effort = ROUND + len(seen) // 64 + int(steps[0] * per_step)
            spent += effort
            yield effort
            if ending == 1 << register.stages - stages:
                return True
        if spent > limits.MAX_WORD_EFFORT // 8:
            break
    return False


def _words(register: Recurrence, stages: int) -> list[int]:
    """The words to try. Long runs come first, because they switch every product of a sparse feedback on or off."""
    ones, generator = (1 << stages) - 1, Random(0)
    # A constant sequence has the whole run, so then the word in which the run ends takes its place.
    runs = [ones * bit ^ register.generates_constant(bit) << stages - 1 for bit in (1, 0)]
    return [*dict.fromkeys([*runs, *(generator.getrandbits(stages) for _ in range(limits.MAX_TRIED_WORDS))])]


def _write_trial(feedback: Feedback) -> Code:
    """The code tries the states that begin with a word, by their endings, which count with the oldest bit highest.

    It gives the first ending that is left after about ``most`` steps, or ``_POSSIBLE`` for a state that comes back or
    goes on for more than ``longest`` steps. ``seen`` has recent states by their word, under the number of their
    attempt. What it forgets only delays a refutation.
    """
    code, length = Code(7), feedback.stages
    word, stages, first, longest, most, seen_at, steps_at = code.arguments
    seen, steps, one = code.array(seen_at), code.array(steps_at), code.constant(1)
    mask, ending, attempt = (one << stages) - 1, code.variable(first), code.variable(0)
    with code.loop(lambda: (ending < one << -stages + length) & (steps[0] < most)):
        # An attempt takes a step or more, so its number fits above a state.
        attempt.set(attempt + (1 << limits.MAX_WALK_STAGES))
        start = word | ending.apply("bitreverse") >> 64 - length
        state, time, change = code.variable(start), code.variable(0), code.variable(0)
        with code.loop(lambda: change.equals(0)):
            shown = state & mask
            slot = (shown ^ shown >> _SLOT_BITS ^ shown >> 2 * _SLOT_BITS) & (1 << _SLOT_BITS) - 1
            difference = seen[slot] ^ (attempt | state)
            with code.when((difference & (mask | -1 << limits.MAX_WALK_STAGES)).equals(0), likely=False):
                change.set(difference)
            seen[slot] = attempt | state
            state.set(feedback.successor(state))
            time.set(time + 1)
            with code.when(change.equals(0) & (state.equals(start) | (time > longest)), likely=False):
                steps[0] += time
                code.give(_POSSIBLE)
        steps[0] += time
        # The endings that agree up to the bit where the two ways part fail alike.
        unread = -(time + change.lowest_one()) + length
        with code.when(unread > 0):
            ending.set(ending | (one << unread) - 1)
        ending.set(ending + 1)
    code.give(ending)
    return code
