"""Whether a register generates every sequence of a smaller one. Each method here is complete where it ends.

Any window of a sequence opens another sequence, so it is enough to look at the first n + 1 bits from each state.
The searches for subFSRs share no code with this, which is why it can verify what they find.
"""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from math import comb
from typing import NamedTuple

from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.search import lanes
from fsrcheck.circuit.bits import B
from fsrcheck.register.anf import Anf
from fsrcheck.register.recurrence import Recurrence

TABULATED = 22
"""Up to this many stages, a check uses the register's table."""
_MOST_TERMS = 3_000_000
_DENSE = 1000
"""Above this many operations, a small feedback is looked up in its table."""


class Containment(NamedTuple):
    method: str
    stray: int | None
    """A state of the smaller register whose sequence the larger one does not generate, if there is one."""


def containment(register: Recurrence, smaller: Recurrence, deadline: Deadline) -> Containment:
    deadline.check()
    if register.stages <= TABULATED:
        return Containment("enumeration", _by_tables(register, smaller))
    if (polynomial := register.polynomial) and (divisor := smaller.polynomial):
        while polynomial.bit_length() > smaller.stages:
            polynomial ^= divisor << (polynomial.bit_length() - 1 - smaller.stages)
        return Containment("division", polynomial & -polynomial or None)

    def departs(state: Sequence[B]) -> B:
        sequence = list(state)
        while len(sequence) <= register.stages:
            deadline.check()
            sequence.append(smaller.feedback(sequence[-smaller.stages :]))
        return register.feedback(sequence[:-1]) ^ sequence[-1]

    cost = lanes.operations(register) + register.stages * lanes.operations(smaller)
    if cost << smaller.stages <= lanes.MOST_WORK // 64:
        blocks = lanes.blocks(smaller.stages, cost, deadline)
        found = (lanes.first_word(word, departs(word), count) for word, count in blocks)
        return Containment("enumeration", next((state for state in found if state is not None), None))
    if smaller.stages <= TABULATED and register.stages < 63 and lanes.operations(smaller) > _DENSE:
        return Containment("enumeration", _by_smaller_table(register, smaller, deadline))
    word = lanes.random_words(smaller.stages, 256)
    if (state := lanes.first_word(word, departs(word), 256)) is not None:
        return Containment("simulation", state)
    if register.anf is not None and smaller.anf is not None:
        # With an affine register ``departs`` has no higher degree than the feedback, so light words determine it.
        degree = register.anf.degree
        count = sum(comb(smaller.stages, weight) for weight in range(degree + 1))
        affordable = count * register.stages <= 2**29 and count * (cost + smaller.stages**2) <= lanes.MOST_WORK
        if smaller.anf.degree <= 1 < degree and affordable:
            word = _light_words(smaller.stages, degree, deadline)
            return Containment("interpolation", lanes.first_word(word, departs(word), count))
        with suppress(OutOfReach):
            remainder = _remainder(register.anf, register.stages, smaller.anf, smaller.stages, deadline)
            return Containment("division", min(remainder, default=None))
    from fsrcheck.analysis.search.solver import Question

    question = Question(smaller.stages, deadline)
    question.require([departs(question.word)])
    return Containment("Z3", question.solve())


def _by_tables(register: Recurrence, smaller: Recurrence) -> int | None:
    import numpy as np

    table, feedback = np.frombuffer(smaller.table.table, np.uint8), np.frombuffer(register.table.table, np.uint8)
    windows = np.arange(len(table), dtype=np.uint32)
    for shift in range(register.stages - smaller.stages + 1):
        windows |= table[windows >> shift].astype(np.uint32) << (shift + smaller.stages)
    strays = np.flatnonzero(feedback[windows & (len(feedback) - 1)] != windows >> register.stages)
    return int(strays[0]) if len(strays) else None


def _by_smaller_table(register: Recurrence, smaller: Recurrence, deadline: Deadline) -> int | None:
    import numpy as np

    table = np.frombuffer(smaller.table.table, np.uint8)
    block = min(len(table), 1 << 16)
    for start in range(0, len(table), block):
        states, sequence = np.arange(start, start + block), []
        for _ in range(register.stages + 1):
            deadline.check()
            sequence.append(int.from_bytes(np.packbits(states & 1, bitorder="little").tobytes(), "little"))
            states = states >> 1 | table[states].astype(np.int64) << (smaller.stages - 1)
        if strays := (register.feedback(sequence[:-1]) ^ sequence[-1]) & ((1 << block) - 1):
            return start + (strays & -strays).bit_length() - 1
    return None


def _light_words(width: int, weight: int, deadline: Deadline) -> list[int]:
    """In lanes, every word with at most ``weight`` ones, ordered by the position of the highest."""
    word, ends = [0] * width, [1] * (width + 1)
    for _ in range(weight):
        lighter, lighter_ends, word, ends = word, ends, [0] * width, [1]
        for highest in range(width):
            deadline.check()
            start, mask = ends[-1], (1 << lighter_ends[highest]) - 1
            for position in range(highest):
                word[position] |= (lighter[position] & mask) << start
            word[highest] |= mask << start
            ends.append(start + lighter_ends[highest])
    return word


def _remainder(feedback: Anf, stages: int, divisor: Anf, divisor_stages: int, deadline: Deadline) -> set[int]:
    """The characteristic function with each variable, from the highest down, replaced by the smaller feedback.

    If the smaller register is an inner factor, its copies cancel as they are replaced, and nothing grows.
    """
    by_width: defaultdict[int, set[int]] = defaultdict(set)
    for monomial in (*feedback.monomials, 1 << stages):
        by_width[monomial.bit_length()].add(monomial)
    terms = 0
    for variable in range(stages, divisor_stages - 1, -1):
        replacement = [monomial << (variable - divisor_stages) for monomial in divisor.monomials]
        for monomial in by_width.pop(variable + 1, ()):
            deadline.check()
            terms += len(replacement)
            if terms > _MOST_TERMS:
                raise OutOfReach("The division has too many terms.")
            for term in replacement:
                product = monomial ^ 1 << variable | term
                by_width[product.bit_length()] ^= {product}
    return set().union(*by_width.values())
