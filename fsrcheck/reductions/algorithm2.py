"""Algorithm 2 as its pseudocode reads: a register with 2ℓ + 1 stages that is indecomposable iff f0 is satisfiable.

It starts from p1, which is a product, and joins a cycle of p0 to a complemented one if it shows f2 a solution.
"""

from collections.abc import Sequence
from itertools import pairwise

from fsrcheck.circuit.bits import B, Logic, all_of, any_of, constants, equal, last, least, parity, truth_table
from fsrcheck.reductions.lfsr import ell_for, orbit, p0
from fsrcheck.register.table import Register


def avoid_zero(f0: Logic[B], word: Sequence[B]) -> B:
    """f2, by its four cases: a solution of f0 at the zero word moves to the word of ones."""
    zero, one = constants(word[0])
    at_zeros, at_ones = f0([zero] * len(word)), f0([one] * len(word))
    is_zeros, is_ones = ~any_of(word), all_of(word)
    return (is_ones & at_ones) | (is_ones & ~at_ones & at_zeros) | (~is_zeros & ~is_ones & f0(word))


def start(shared: Sequence[B]) -> list[B]:
    """u_0, which the figure calls M. The paper numbers ``shared`` from x_1."""
    ell = len(shared) // 2
    return [shared[2 * ell - 1] ^ shared[ell - 1] ^ shared[0], *(a ^ b for a, b in pairwise(shared))]


def exchange(f0: Logic[B], shared: Sequence[B]) -> B:
    """f3, on the 2ℓ bits that two conjugate states share."""
    ell = len(shared) // 2
    states = orbit(p0(ell), start(shared), 3 * ell)
    sees_solution = any_of(avoid_zero(f0, last(f0.inputs, later)) for later in states[1:])
    return equal(states[3 * ell], least(states[1:])) & sees_solution


def linear_feedback(state: Sequence[B]) -> B:
    """The five taps of the last line. At ℓ = 1 some coincide, and cancel."""
    ell = len(state) // 2
    return parity(state[tap] for tap in (2 * ell, ell + 1, ell, 1, 0))


def feedback(f0: Logic[B], state: Sequence[B]) -> B:
    return linear_feedback(state) ^ exchange(f0, state[1:])


def stages(inputs: int) -> int:
    return 2 * ell_for(inputs) + 1


def register(f0: Logic[int]) -> Register:
    count = stages(f0.inputs)
    return Register(count, truth_table(count, lambda state: feedback(f0, state)))
