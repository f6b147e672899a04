"""Systems of any size, by a solver: the cycles of one length, and two states that merge."""

from collections.abc import Iterator

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.systems.solver import XorQuery
from fsrcheck.analysis.systems.wiring import copied
from fsrcheck.circuit.bits import less, to_integer
from fsrcheck.register.system import System

_COMPARED_BITS = 8


def cycles_of_length(system: System, length: int, deadline: Deadline) -> Iterator[int]:
    """Yields the least state of each cycle of exactly this length.

    On such a cycle, each bit of the state repeats a word of that length. A stage that only shifts repeats the word of
    the stage before it, so there are unknowns only for the heads of the shift lines.
    """
    if length > limits.MAX_SOLVED_LENGTH:
        raise OutOfReach(f"The search ends at length {limits.MAX_SOLVED_LENGTH:,}.")
    heads, origins = _shift_lines(system)
    query = XorQuery(len(heads) * length, deadline)
    word = query.word

    def places(time: int) -> list[int]:
        return [(time - delay) % length * len(heads) + head for head, delay in origins]

    for time in range(length):
        state, start = [word[place] for place in places(time)], (time + 1) % length * len(heads)
        query.require_equal((system.updates[bit](state) for bit in heads), word[start : start + len(heads)])
    rotations = range(0, len(word), len(heads))
    for shift in rotations[1:]:
        if len(word) % shift == 0:
            query.require_different(word, word[shift:] + word[:shift])
    # One rotation of each cycle is enough: one in which the first head's word begins with its least piece.
    first = word[:: len(heads)] * 2
    pieces = [first[time : time + min(length, _COMPARED_BITS)][::-1] for time in range(length)]
    for piece in pieces[1:]:
        query.require(~less(piece, pieces[0]))
    while (found := query.solve()) is not None:
        yield min(to_integer(found >> place for place in places(time)) for time in range(length))
        for shift in rotations:
            query.exclude(word[shift:] + word[:shift], found)


def _shift_lines(system: System) -> tuple[list[int], list[tuple[int, int]]]:
    """The heads, and for each bit the number of its head and how many steps it lags behind. A ring gets one head."""
    heads: list[int] = []
    origins: dict[int, tuple[int, int]] = {}
    for bit in range(system.stages):
        line: dict[int, int | None] = {}
        while bit not in origins:
            if (source := copied(system.updates[bit])) is None or source in line or source == bit:
                origins[bit] = len(heads), 0
                heads.append(bit)
            else:
                line[bit], bit = None, source
        head, delay = origins[bit]
        origins.update((taker, (head, lag)) for lag, taker in enumerate(reversed(line), delay + 1))
    return heads, [origins[bit] for bit in range(system.stages)]


def merging_states(system: System, deadline: Deadline) -> tuple[int, int] | None:
    """Two states with the same successor, if there are any. They can differ only in bits that no stage copies."""
    width = system.stages
    free = sorted(set(range(width)) - set(map(copied, system.updates)))
    if not free:
        return None
    query = XorQuery(width + len(free), deadline)
    others = {bit: width + number for number, bit in enumerate(free)}
    places = [others.get(bit, bit) for bit in range(width)]
    first, second = query.word[:width], [query.word[place] for place in places]
    query.require_equal(system.step(first), system.step(second))
    query.require_different([first[bit] for bit in free], query.word[width:])
    if (found := query.solve()) is None:
        return None
    return found & ((1 << width) - 1), to_integer(found >> place for place in places)
