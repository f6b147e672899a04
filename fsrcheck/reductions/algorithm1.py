"""Algorithm 1 as its pseudocode reads: a register with 4ℓ stages that is irreducible iff f0 is satisfiable.

It joins the cycles of p2. Those of length 6ℓ are always joined; a cycle of p0 only if it shows f0 a solution.
"""

from collections.abc import Sequence
from typing import Generic, NamedTuple

from fsrcheck.circuit.bits import B, Logic, all_of, any_of, conjugate, constants, equal, last, least, truth_table
from fsrcheck.reductions.lfsr import ell_for, orbit, p2
from fsrcheck.register.table import Register


def walk(state: Sequence[B]) -> list[list[B]]:
    """The states u_0, …, u_6ℓ that the LFSR p2 runs through from this one."""
    ell = len(state) // 4
    return orbit(p2(ell), state, 6 * ell)


def conjugate_on_p0(state: Sequence[B]) -> B:
    """Whether 3ℓ steps bring the conjugate back."""
    ell = len(state) // 4
    states = orbit(p2(ell), conjugate(state), 3 * ell)
    return equal(states[-1], states[0])


def no_arc_enters(state: Sequence[B]) -> B:
    """c_i and d_i: the conjugate is not the minimum of a cycle of length 6ℓ."""
    states = walk(conjugate(state))
    return conjugate_on_p0(state) | ~equal(states[-1], least(states[1:]))


def is_shifted_representative(state: Sequence[B]) -> B:
    """q: the state lies ℓ steps before the minimum of a cycle that no other arc would join."""
    ell = len(state) // 4
    states = walk(state)
    lowest = least(states[1:])
    unreached = all_of(no_arc_enters(later) for later in states[1:])
    return unreached & equal(states[ell], lowest) & conjugate_on_p0(lowest)


class Tests(NamedTuple, Generic[B]):
    """What the algorithm asks of u_0, and again of v_0."""

    on_p0: B
    is_minimum: B
    sees_solution: B
    is_shifted: B


def examine(f0: Logic[B], state: Sequence[B]) -> Tests[B]:
    ell = len(state) // 4
    states = walk(state)
    return Tests(
        on_p0=equal(states[0], states[3 * ell]),
        is_minimum=equal(states[6 * ell], least(states[1:])),
        sees_solution=any_of(f0(last(f0.inputs, later)) for later in states[1:]),
        is_shifted=is_shifted_representative(state),
    )


def decide(u: Tests[B], v: Tests[B]) -> B:
    """The closing if-chain."""
    return (
        (u.on_p0 & u.is_minimum & u.sees_solution)
        | (v.on_p0 & v.is_minimum & v.sees_solution)
        | (~u.on_p0 & ~v.on_p0 & (u.is_minimum | v.is_minimum | u.is_shifted | v.is_shifted))
    )


def exchange(f0: Logic[B], shared: Sequence[B]) -> B:
    """f3, on the 4ℓ − 1 bits that two conjugate states share."""
    zero, one = constants(shared[0])
    return decide(examine(f0, [zero, *shared]), examine(f0, [one, *shared]))


def feedback(f0: Logic[B], state: Sequence[B]) -> B:
    ell = len(state) // 4
    return state[0] ^ state[2 * ell] ^ exchange(f0, state[1:])


def stages(inputs: int) -> int:
    return 4 * ell_for(inputs)


def register(f0: Logic[int]) -> Register:
    count = stages(f0.inputs)
    return Register(count, truth_table(count, lambda state: feedback(f0, state)))
