"""Whether a register generates every sequence of a smaller one. Each method here is complete where it ends.

Any window of a sequence opens another sequence, so it is enough to look at the first n + 1 bits from each state.
The searches for subFSRs share no code with this, which is why it can verify what they find.
"""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from math import comb
from typing import NamedTuple

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.search import lanes
from fsrcheck.circuit.bits import B
from fsrcheck.register.anf import Anf
from fsrcheck.register.recurrence import Recurrence

_DENSE = 1000
"""Above this many operations, a small feedback is looked up in its table."""


class Containment(NamedTuple):
    method: str
    counterexample: int | None
    """A state of the smaller register whose sequence the larger one does not generate, if there is one."""


def _by_both_tables(register: Recurrence, smaller: Recurrence, _: Deadline) -> Containment | None:
    if register.stages > limits.MAX_TABLE_STAGES:
        return None
    import numpy as np

    table, feedback = np.frombuffer(smaller.table.table, np.uint8), np.frombuffer(register.table.table, np.uint8)
    windows = np.arange(len(table), dtype=np.uint32)
    for shift in range(register.stages - smaller.stages + 1):
        windows |= table[windows >> shift].astype(np.uint32) << (shift + smaller.stages)
    violations = np.flatnonzero(feedback[windows & (len(feedback) - 1)] != windows >> register.stages)
    return Containment("enumeration", int(violations[0]) if len(violations) else None)


def _by_dividing_polynomials(register: Recurrence, smaller: Recurrence, _: Deadline) -> Containment | None:
    if not ((polynomial := register.polynomial) and (divisor := smaller.polynomial)):
        return None
    while polynomial.bit_length() > smaller.stages:
        polynomial ^= divisor << (polynomial.bit_length() - 1 - smaller.stages)
    return Containment("division", polynomial & -polynomial or None)


def _by_enumeration(register: Recurrence, smaller: Recurrence, deadline: Deadline) -> Containment | None:
    cost = _cost(register, smaller)
    if cost << smaller.stages > limits.MAX_ENUMERATION_WORK // 64:
        return None
    state = lanes.least_solution(
        lambda word: _violates(register, smaller, word, deadline), smaller.stages, cost, deadline
    )
    return Containment("enumeration", state)


def _by_the_smaller_table(register: Recurrence, smaller: Recurrence, deadline: Deadline) -> Containment | None:
    if smaller.stages > limits.MAX_TABLE_STAGES or register.stages >= 63 or lanes.operations(smaller) <= _DENSE:
        return None
    import numpy as np

    table = np.frombuffer(smaller.table.table, np.uint8)
    block = min(len(table), 1 << 16)
    for start in range(0, len(table), block):
        states, sequence = np.arange(start, start + block), []
        for _ in range(register.stages + 1):
            deadline.check()
            sequence.append(int.from_bytes(np.packbits(states & 1, bitorder="little").tobytes(), "little"))
            states = states >> 1 | table[states].astype(np.int64) << (smaller.stages - 1)
        if violations := (register.feedback(sequence[:-1]) ^ sequence[-1]) & ((1 << block) - 1):
            return Containment("enumeration", start + (violations & -violations).bit_length() - 1)
    return Containment("enumeration", None)


def _by_simulation(register: Recurrence, smaller: Recurrence, deadline: Deadline) -> Containment | None:
    """Random states can only give a counterexample."""
    word = lanes.random_words(smaller.stages, 256)
    state = lanes.first_word(word, _violates(register, smaller, word, deadline), 256)
    return None if state is None else Containment("simulation", state)


def _by_interpolation(register: Recurrence, smaller: Recurrence, deadline: Deadline) -> Containment | None:
    """If the smaller register is affine, ``_violates`` has at most the feedback's degree d.

    So it is 0 everywhere if it is 0 on the states with at most d ones.
    """
    if register.anf is None or smaller.anf is None or not smaller.anf.degree <= 1 < register.anf.degree:
        return None
    degree = register.anf.degree
    count = sum(comb(smaller.stages, weight) for weight in range(degree + 1))
    work = count * (_cost(register, smaller) + smaller.stages**2)
    if count * register.stages > limits.MAX_INTERPOLATION_BITS or work > limits.MAX_ENUMERATION_WORK:
        return None
    word = _low_weight_words(smaller.stages, degree, deadline)
    return Containment("interpolation", lanes.first_word(word, _violates(register, smaller, word, deadline), count))


def _by_dividing_anfs(register: Recurrence, smaller: Recurrence, deadline: Deadline) -> Containment | None:
    if register.anf is not None and smaller.anf is not None:
        with suppress(OutOfReach):
            remainder = _remainder(register.anf, register.stages, smaller.anf, smaller.stages, deadline)
            return Containment("division", min(remainder, default=None))
    return None


def _by_z3(register: Recurrence, smaller: Recurrence, deadline: Deadline) -> Containment:
    from fsrcheck.analysis.search.solver import Query

    query = Query(smaller.stages, deadline)
    query.require([_violates(register, smaller, query.word, deadline)])
    return Containment("Z3", query.solve())


METHODS = (
    _by_both_tables,
    _by_dividing_polynomials,
    _by_enumeration,
    _by_the_smaller_table,
    _by_simulation,
    _by_interpolation,
    _by_dividing_anfs,
    _by_z3,
)


def containment(register: Recurrence, smaller: Recurrence, deadline: Deadline) -> Containment:
    """The answer of the first method that has one. Raises ``OutOfReach`` if the last one gives up."""
    deadline.check()
    return next(filter(None, (method(register, smaller, deadline) for method in METHODS)))


def _violates(register: Recurrence, smaller: Recurrence, state: Sequence[B], deadline: Deadline) -> B:
    """Whether the smaller register's sequence from this state opens with a window that the larger one forbids."""
    sequence = list(state)
    while len(sequence) <= register.stages:
        deadline.check()
        sequence.append(smaller.feedback(sequence[-smaller.stages :]))
    return register.feedback(sequence[:-1]) ^ sequence[-1]


def _cost(register: Recurrence, smaller: Recurrence) -> int:
    """About how many operations ``_violates`` takes."""
    return lanes.operations(register) + register.stages * lanes.operations(smaller)


def _low_weight_words(width: int, weight: int, deadline: Deadline) -> list[int]:
    """Puts every word with at most ``weight`` ones in a lane, in the order of their highest ones."""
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
            if terms > limits.MAX_DIVISION_TERMS:
                raise OutOfReach("The division has too many terms.")
            for term in replacement:
                product = monomial ^ 1 << variable | term
                by_width[product.bit_length()] ^= {product}
    return set().union(*by_width.values())
