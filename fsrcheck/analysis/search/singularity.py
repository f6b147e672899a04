"""Whether a register is nonsingular. A step is one-to-one exactly if flipping x0 always flips the feedback."""

from collections.abc import Sequence
from typing import NamedTuple

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.search import lanes
from fsrcheck.circuit.bits import B, conjugate
from fsrcheck.register.recurrence import Recurrence


class _Answer(NamedTuple):
    merging_state: int | None


def _from_the_anf(register: Recurrence, _: Deadline) -> _Answer | None:
    if register.anf is None:
        return None
    # This is the ANF of ``_merges``, which is 1 on the variables of a least monomial.
    monomials = {monomial ^ 1 for monomial in register.anf.monomials if monomial & 1} ^ {0}
    return _Answer(min(monomials, default=None))


def _by_enumeration(register: Recurrence, deadline: Deadline) -> _Answer | None:
    cost = 2 * lanes.operations(register)
    if cost << register.stages > limits.MAX_ENUMERATION_WORK // 16:
        return None
    return _Answer(lanes.least_solution(lambda word: _merges(register, word), register.stages, cost, deadline))


def _by_simulation(register: Recurrence, deadline: Deadline) -> _Answer | None:
    """Random states can only show that the register is singular."""
    deadline.check()
    word = lanes.random_words(register.stages, 64)
    state = lanes.first_word(word, _merges(register, word), 64)
    return None if state is None else _Answer(state)


def _by_z3(register: Recurrence, deadline: Deadline) -> _Answer:
    from fsrcheck.analysis.search.solver import Query

    query = Query(register.stages, deadline)
    query.require([_merges(register, query.word)])
    return _Answer(query.solve())


METHODS = (_from_the_anf, _by_enumeration, _by_simulation, _by_z3)


def merging_state(register: Recurrence, deadline: Deadline) -> int | None:
    """A state with the same successor as its conjugate. A nonsingular register has none."""
    return next(filter(None, (method(register, deadline) for method in METHODS))).merging_state


def _merges(register: Recurrence, state: Sequence[B]) -> B:
    return ~(register.feedback(state) ^ register.feedback(conjugate(state)))
