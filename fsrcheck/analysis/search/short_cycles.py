"""The cycles of one length p. However many stages there are, such a cycle is a word of p bits, repeated."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.search import lanes
from fsrcheck.circuit.bits import B, equal
from fsrcheck.register.recurrence import Recurrence

_LONGEST_ENUMERATED = 31
"""The enumeration keeps a bit for each word."""
_LONGEST = 2**13


def cycles_of_length(register: Recurrence, length: int, deadline: Deadline, methods: list[str]) -> Iterator[int]:
    """A state on each cycle of exactly this length. The methods that are used are added to ``methods``."""
    seen: set[int] = set()

    def new(words: Iterator[int], method: str) -> Iterator[int]:
        if method not in methods:
            methods.append(method)
        for word in words:
            if word not in seen:
                seen.add(word)
                repeated = word * sum(1 << start for start in range(0, register.stages, length))
                yield repeated & ((1 << register.stages) - 1)

    if length > _LONGEST:
        raise OutOfReach(f"The search ends at length {_LONGEST:,}.")
    if length > _LONGEST_ENUMERATED:
        yield from new(_solved(register, length, deadline), "Z3")
        return
    # Z3 is far quicker on a sparse feedback and far slower on a dense one, so it gets a short try.
    seconds = 2**length * (lanes.operations(register) * 2e-11 + 3e-9)
    if seconds > 0.5:
        with suppress(OutOfReach):
            yield from new(_solved(register, length, deadline.within(seconds / 5)), "Z3")
            return
    yield from new(_enumerated(register, length, deadline), "enumeration")


def _breaks_off(register: Recurrence, word: Sequence[B]) -> B:
    """Whether the register's first step departs from the repeated word."""
    state = [word[index % len(word)] for index in range(register.stages)]
    return register.feedback(state) ^ word[register.stages % len(word)]


def _enumerated(register: Recurrence, length: int, deadline: Deadline) -> Iterator[int]:
    """One step is tabulated. A word is a cycle if all its rotations pass, and is taken if it is the least of them."""
    import numpy as np

    packed = bytearray()
    for word, count in lanes.blocks(length, lanes.operations(register), deadline):
        packed += (~_breaks_off(register, word) & ((1 << count) - 1)).to_bytes((count + 7) // 8, "little")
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
    from fsrcheck.analysis.search.solver import Question

    question = Question(length, deadline)
    word = question.word
    question.require(~_breaks_off(register, word[turn:] + word[:turn]) for turn in range(length))
    question.require(~equal(word, word[turn:] + word[:turn]) for turn in range(1, length) if length % turn == 0)
    while (found := question.solve()) is not None:
        rotations = [(found | found << length) >> turn & ((1 << length) - 1) for turn in range(length)]
        yield min(rotations)
        for rotation in rotations:
            question.exclude(word, rotation)
