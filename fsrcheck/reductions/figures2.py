"""Algorithm 2 as its figures draw it, gate for gate: f2 and f3.

The box M and the feedback around f3 have no drawing, so they come from the pseudocode.
"""

from collections.abc import Sequence

from fsrcheck.circuit.bits import B, Logic, all_of, any_of, complement, equal, last
from fsrcheck.circuit.gates import Circuit
from fsrcheck.reductions.algorithm2 import linear_feedback, stages, start
from fsrcheck.reductions.lfsr import orbit, p0
from fsrcheck.reductions.minimum import Minimum, chain, minimum


def avoid_zero(f0: Logic[B], word: Sequence[B]) -> B:
    """The circuit f2, which moves a solution of f0 at the zero word to the word of ones."""
    is_ones = all_of(word)
    direct = f0(word)
    either = (f0(complement(word)) & ~direct) ^ direct
    return ((is_ones & either) ^ (~is_ones & direct)) & ~all_of(complement(word))


def exchange(f0: Logic[B], shared: Sequence[B], block: Minimum[B] = minimum) -> B:
    """The circuit f3, which says whether two conjugate states exchange their successors.

    ``block`` stands for the boxes marked min.
    """
    ell = len(shared) // 2
    states = orbit(p0(ell), start(shared), 3 * ell)
    sees_solution = any_of(avoid_zero(f0, last(f0.inputs, later)) for later in states[1:])
    return equal(states[3 * ell], chain(block, states[1:])) & sees_solution


def feedback(f0: Logic[B], state: Sequence[B]) -> B:
    return linear_feedback(state) ^ exchange(f0, state[1:])


def circuit(f0: Circuit) -> Circuit:
    """The feedback logic f1."""
    return Circuit.build(stages(f0.inputs), lambda state: feedback(f0, state))
