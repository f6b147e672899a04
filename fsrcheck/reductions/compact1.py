"""The function of Algorithm 1 in O(ℓ² log ℓ + ℓ·SIZE(f0)) gates, where the figures take Θ(ℓ⁴ + ℓ·SIZE(f0)).

The figures select the minimum of a cycle, but only ever ask whether a given state is that minimum. Comparisons answer
this, and all of them read the same 6ℓ bits.
"""

from collections.abc import Sequence

from fsrcheck.circuit.bits import B, Logic, any_of, conjugate, constants, last
from fsrcheck.circuit.folding import build_folded
from fsrcheck.circuit.gates import Circuit
from fsrcheck.reductions.algorithm1 import Tests, decide, stages
from fsrcheck.reductions.compact_cycle import LfsrCycle
from fsrcheck.reductions.lfsr import p2


def examine(f0: Logic[B], state: Sequence[B]) -> Tests[B]:
    ell = len(state) // 4
    cycle = LfsrCycle(p2(ell), state, 6 * ell)
    arc_enters = any_of(cycle.conjugates_are_least(strictly_at=3 * ell))
    # Where u_ℓ is the minimum, it can stand for the minimum in the test of the conjugate.
    beside_minimum = LfsrCycle(p2(ell), conjugate(cycle.state(ell)), 6 * ell)
    return Tests(
        on_p0=cycle.returns_after(3 * ell),
        is_minimum=cycle.is_least(0),
        sees_solution=any_of(f0(last(f0.inputs, later)) for later in cycle.states()),
        is_shifted=~arc_enters & cycle.is_least(ell) & beside_minimum.returns_after(3 * ell),
    )


def feedback(f0: Logic[B], state: Sequence[B]) -> B:
    ell = len(state) // 4
    u, v = (examine(f0, [oldest, *state[1:]]) for oldest in constants(state[0]))
    return state[0] ^ state[2 * ell] ^ decide(u, v)


def circuit(f0: Circuit) -> Circuit:
    """The feedback logic f1."""
    return build_folded(stages(f0.inputs), lambda state: feedback(f0, state))
