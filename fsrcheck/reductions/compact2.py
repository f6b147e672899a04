"""The function of Algorithm 2 in O(ℓ² + ℓ·SIZE(f0)) gates: comparisons for the minimum, and half the copies of f0."""

from collections.abc import Sequence

from fsrcheck.circuit.bits import B, Logic, all_of, any_of, constants, last
from fsrcheck.circuit.folding import build_folded
from fsrcheck.circuit.gates import Circuit
from fsrcheck.reductions.algorithm2 import linear_feedback, stages, start
from fsrcheck.reductions.compact_cycle import LfsrCycle
from fsrcheck.reductions.lfsr import p0


def feedback(f0: Logic[B], state: Sequence[B]) -> B:
    ell = len(state) // 2
    cycle = LfsrCycle(p0(ell), start(state[1:]), 3 * ell)
    zero, _ = constants(state[0])
    at_zeros = f0([zero] * f0.inputs)
    words = (last(f0.inputs, later) for later in cycle.states())
    sees_solution = any_of(any_of(word) & (f0(word) | (at_zeros & all_of(word))) for word in words)
    return linear_feedback(state) ^ (cycle.is_least(0) & sees_solution)


def circuit(f0: Circuit) -> Circuit:
    """The feedback logic f1."""
    return build_folded(stages(f0.inputs), lambda state: feedback(f0, state))
