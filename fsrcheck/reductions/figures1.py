"""Algorithm 1 as its figures draw it, gate for gate: CP, CMP, MQ, PS and f3.

``block`` stands for the boxes marked min, so that a proof can replace them by what they are proved to compute.
"""

from collections.abc import Sequence

from fsrcheck.circuit.bits import B, Logic, all_of, any_of, conjugate, constants, equal, last
from fsrcheck.circuit.gates import Circuit
from fsrcheck.reductions.algorithm1 import stages
from fsrcheck.reductions.lfsr import orbit, p2
from fsrcheck.reductions.minimum import Minimum, chain, minimum


def cp_box(state: Sequence[B]) -> B:
    ell = len(state) // 4
    states = orbit(p2(ell), conjugate(state), 3 * ell)
    return equal(states[0], states[3 * ell])


def cmp_box(state: Sequence[B], block: Minimum[B] = minimum) -> B:
    ell = len(state) // 4
    states = orbit(p2(ell), conjugate(state), 6 * ell)
    return equal(states[0], states[3 * ell]) | ~equal(states[6 * ell], chain(block, states[1:]))


def mq_box(state: Sequence[B], block: Minimum[B] = minimum) -> tuple[B, B]:
    """The outputs m and q."""
    ell = len(state) // 4
    states = orbit(p2(ell), state, 6 * ell)
    lowest = chain(block, states[1:])
    unreached = all_of(cmp_box(later, block) for later in states[1:])
    return equal(states[6 * ell], lowest), unreached & (cp_box(lowest) & equal(states[ell], lowest))


def ps_box(f0: Logic[B], state: Sequence[B]) -> tuple[B, B]:
    """The outputs p and s."""
    ell = len(state) // 4
    states = orbit(p2(ell), state, 6 * ell)
    return equal(states[0], states[3 * ell]), any_of(f0(last(f0.inputs, later)) for later in states[1:])


def wiring(left: tuple[B, B, B, B], right: tuple[B, B, B, B]) -> B:
    """The gates between the boxes of f3. Each side brings its outputs p, s, m and q."""
    p_y, s_y, m_y, q_y = left
    p_z, s_z, m_z, q_z = right
    middle = (~p_y & ~p_z) & ((m_y | q_y) | (m_z | q_z))
    return ((p_y & (s_y & m_y)) | middle) | (p_z & (s_z & m_z))


def exchange(f0: Logic[B], shared: Sequence[B], block: Minimum[B] = minimum) -> B:
    """The circuit f3, which says whether two conjugate states exchange their successors."""
    y, z = ([oldest, *shared] for oldest in constants(shared[0]))
    return wiring((*ps_box(f0, y), *mq_box(y, block)), (*ps_box(f0, z), *mq_box(z, block)))


def feedback(f0: Logic[B], state: Sequence[B]) -> B:
    ell = len(state) // 4
    return state[0] ^ state[2 * ell] ^ exchange(f0, state[1:])


def circuit(f0: Circuit) -> Circuit:
    """The feedback logic f1."""
    return Circuit.build(stages(f0.inputs), lambda state: feedback(f0, state))
