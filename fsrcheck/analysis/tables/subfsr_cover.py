"""SubFSRs as exact covers.

A subFSR with m stages has one sequence for each m-bit word, and each is a sequence of the register. So it picks, for
each word, one state of the register that starts with it, and with a state it picks the next. Conversely, such picks are
a subFSR: bit m of the pick is the feedback of the word. A set of states that is closed under stepping consists of whole
cycles, and of transient states with their successors. So the subFSRs are, one for one, the exact covers of the words by
such pieces. Only pieces that no cover can use are left out: those that, with all they lead to, show a word twice.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline, OutOfTime
from fsrcheck.analysis.findings import Cause, Findings, Undecided
from fsrcheck.analysis.scheduler import ROUND, Search, interleave
from fsrcheck.analysis.subset_sum import may_add_up
from fsrcheck.analysis.tables.exact_cover import ExactCover
from fsrcheck.analysis.tables.states import Array, cycle_labels, successors
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.table import Register

METHOD = "exact cover by cycles"


@dataclass(frozen=True)
class Pieces:
    """The pieces that a subFSR is made of, numbered from 0. A piece is a whole cycle, or one transient state."""

    states: Array
    piece_of: Array
    """The piece that each of ``states`` belongs to."""
    following: Array
    """For each piece, the one that a step leads to: a cycle follows itself."""

    @classmethod
    def of(cls, register: Register, deadline: Deadline) -> "Pieces":
        step = successors(register)
        labels = cycle_labels(step, deadline)
        states = np.arange(len(step), dtype=np.int32)
        leader = np.where(labels < 0, states, labels)
        leads = leader == states
        piece_of = (leads.cumsum(dtype=np.int32) - 1).take(leader)
        return cls(states, piece_of, piece_of.take(step[leads]))


def subfsrs(
    register: Register, deadline: Deadline, *, answered: bool = False, limit: int = limits.MAX_LISTED
) -> Findings[Recurrence]:
    """Finds every subFSR. The cap on effort is lower if the question is ``answered``, by a subFSR that is known."""
    try:
        pieces = Pieces.of(register, deadline)
    except OutOfTime as error:
        return Findings(METHOD, [], Undecided.after(error))
    if np.count_nonzero(pieces.following != np.arange(len(pieces.following))) > limits.MAX_TRANSIENT_STATES:
        note = f"The search takes at most {limits.MAX_TRANSIENT_STATES:,} transient states."
        return Findings(METHOD, [], Undecided(Cause.LIMIT, note))
    stages = register.stages
    searches = {size: _search(pieces, size) for size in range(1, stages)}
    found = interleave(METHOD, searches, deadline, stages=stages, subject="subFSRs", room=limit, answered=answered)
    witnesses = [Recurrence.from_table(Register(len(table).bit_length() - 1, table)) for table in found.witnesses]
    return Findings(METHOD, witnesses, found.undecided)


def _search(pieces: Pieces, stages: int) -> Search:
    word_count = 1 << stages
    lengths = np.bincount(pieces.piece_of)
    periodic = bool((pieces.following == np.arange(len(lengths))).all())
    usable = lengths <= word_count
    if periodic and not may_add_up(Counter(lengths[usable].tolist()), word_count):
        return
    yield ROUND + len(pieces.states) // 4

    kept = usable.take(pieces.piece_of)
    shown = np.sort(pieces.piece_of[kept].astype(np.int64) << stages | pieces.states[kept] & (word_count - 1))
    usable[shown[1:][shown[1:] == shown[:-1]] >> stages] = False
    yield len(shown) // 2
    del shown
    if periodic and not may_add_up(Counter(lengths[usable].tolist()), word_count):
        return
    if not periodic:
        yield from _discard_transients(pieces, stages, usable)

    kept = usable.take(pieces.piece_of)
    number = usable.cumsum(dtype=np.int32) - 1
    states, options = pieces.states[kept], number.take(pieces.piece_of[kept])
    cover = ExactCover(options, states & (word_count - 1), word_count, number.take(pieces.following[usable]))
    del kept, number, lengths
    yield len(states)
    for event in cover.covers():
        if isinstance(event, int):
            yield event
            continue
        picks = states[event.take(options)]
        table = np.empty(word_count, np.uint8)
        table[picks & (word_count - 1)] = picks >> stages & 1
        yield table.tobytes()
        yield len(states) // 8


def _discard_transients(pieces: Pieces, stages: int, usable: Array) -> Iterator[int]:
    """Discards the states that meet their own word again, are 2^m steps from a cycle, or lead to an unusable piece."""
    words = np.empty_like(pieces.following)
    words[pieces.piece_of] = pieces.states & ((1 << stages) - 1)
    itself = np.arange(len(words), dtype=np.int32)
    ahead = pieces.following
    for _ in range(stages):
        usable &= (words != words.take(ahead)) | (ahead == itself)
        ahead = ahead.take(ahead)
        yield len(ahead) // 8
    usable &= pieces.following.take(ahead) == ahead
    ahead = pieces.following
    # What is left reaches its cycle within 2^m steps.
    for _ in range(stages + 1):
        usable &= usable.take(ahead)
        ahead = ahead.take(ahead)
        yield len(ahead) // 8
