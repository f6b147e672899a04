"""The cycles of one length p. However many stages there are, such a cycle is a word of p bits, repeated."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.search import lanes
from fsrcheck.circuit.bits import B, equal
from fsrcheck.register.recurrence import Recurrence


class _Attempt(NamedTuple):
    method: str
    words: Iterator[int]
    """The least rotation of each cycle. The iterator raises ``OutOfReach`` if the method has to give up."""


def _by_z3_briefly(register: Recurrence, length: int, deadline: Deadline) -> _Attempt | None:
    """Z3 is far quicker on a sparse feedback and far slower on a dense one. It gets a try before a slow enumeration."""
    if length > limits.MAX_ENUMERATED_LENGTH:
        return None
    seconds = 2**length * (lanes.operations(register) * 2e-11 + 3e-9)
    return _Attempt("Z3", _solved(register, length, deadline.within(seconds / 5))) if seconds > 0.5 else None


def _by_enumeration(register: Recurrence, length: int, deadline: Deadline) -> _Attempt | None:
    applies = length <= limits.MAX_ENUMERATED_LENGTH
    return _Attempt("enumeration", _enumerated(register, length, deadline)) if applies else None


def _by_z3(register: Recurrence, length: int, deadline: Deadline) -> _Attempt | None:
    applies = limits.MAX_ENUMERATED_LENGTH < length <= limits.MAX_SOLVED_LENGTH
    return _Attempt("Z3", _solved(register, length, deadline)) if applies else None


METHODS = (_by_z3_briefly, _by_enumeration, _by_z3)


def cycles_of_length(register: Recurrence, length: int, deadline: Deadline, used: list[str]) -> Iterator[int]:
    """Yields a state on each cycle of exactly this length, and adds the names of its methods to ``used``.

    If a method gives up, the next one takes over. If the last one does, this raises ``OutOfReach``.
    """
    seen: set[int] = set()
    obstacle = OutOfReach(f"The search ends at length {limits.MAX_SOLVED_LENGTH:,}.")
    for attempt in filter(None, (method(register, length, deadline) for method in METHODS)):
        if attempt.method not in used:
            used.append(attempt.method)
        try:
            for word in attempt.words:
                if word not in seen:
                    seen.add(word)
                    repeated = word * sum(1 << start for start in range(0, register.stages, length))
                    yield repeated & ((1 << register.stages) - 1)
            return
        except OutOfReach as reason:
            obstacle = reason
    raise obstacle


def _violates(register: Recurrence, word: Sequence[B]) -> B:
    """Whether the register's first step departs from the repeated word."""
    state = [word[index % len(word)] for index in range(register.stages)]
    return register.feedback(state) ^ word[register.stages % len(word)]


def _enumerated(register: Recurrence, length: int, deadline: Deadline) -> Iterator[int]:
    """One step is tabulated. A word is a cycle if all its rotations pass, and is taken if it is the least of them."""
    import numpy as np

    packed = bytearray()
    for word, count in lanes.blocks(length, lanes.operations(register), deadline):
        packed += (~_violates(register, word) & ((1 << count) - 1)).to_bytes((count + 7) // 8, "little")
    passes, chunk = np.frombuffer(packed, np.uint8), 1 << 15
    # A least rotation has 0 as its highest bit.
    for start in range(0, (len(passes) + 1) // 2, chunk):
        deadline.check()
        words = rotated = np.flatnonzero(np.unpackbits(passes[start : start + chunk], bitorder="little")) + 8 * start
        for _ in range(length - 1):
            rotated = rotated >> 1 | (rotated & 1) << (length - 1)
            kept = np.flatnonzero(rotated > words)
            kept = kept[passes[rotated[kept] >> 3] >> (rotated[kept] & 7) & 1 == 1]
            words, rotated = words[kept], rotated[kept]
        yield from words.tolist()


def _solved(register: Recurrence, length: int, deadline: Deadline) -> Iterator[int]:
    from fsrcheck.analysis.search.solver import Query

    query = Query(length, deadline)
    word = query.word
    query.require(~_violates(register, word[shift:] + word[:shift]) for shift in range(length))
    query.require(~equal(word, word[shift:] + word[:shift]) for shift in range(1, length) if length % shift == 0)
    while (found := query.solve()) is not None:
        rotations = [(found | found << length) >> shift & ((1 << length) - 1) for shift in range(length)]
        yield min(rotations)
        for rotation in rotations:
            query.exclude(word, rotation)
