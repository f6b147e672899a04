"""A step is one-to-one exactly if flipping x0 always flips the feedback."""

from collections.abc import Sequence

from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.search import lanes
from fsrcheck.circuit.bits import B, conjugate
from fsrcheck.register.recurrence import Recurrence


def merging_state(register: Recurrence, deadline: Deadline) -> int | None:
    """A state with the same successor as its conjugate. A nonsingular register has none."""

    def merges(state: Sequence[B]) -> B:
        return ~(register.feedback(state) ^ register.feedback(conjugate(state)))

    if register.anf is not None:
        # This is the ANF of ``merges``, which is 1 on the variables of a least monomial.
        monomials = {monomial ^ 1 for monomial in register.anf.monomials if monomial & 1} ^ {0}
        return min(monomials, default=None)
    cost = 2 * lanes.operations(register)
    if cost << register.stages <= lanes.MOST_WORK // 16:
        blocks = lanes.blocks(register.stages, cost, deadline)
        found = (lanes.first_word(word, merges(word), count) for word, count in blocks)
        return next((state for state in found if state is not None), None)
    deadline.check()
    word = lanes.random_words(register.stages, 64)
    if (state := lanes.first_word(word, merges(word), 64)) is not None:
        return state
    from fsrcheck.analysis.search.solver import Question

    question = Question(register.stages, deadline)
    question.require([merges(question.word)])
    return question.solve()
