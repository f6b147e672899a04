"""The definitions behind Lemmas 10 to 12 as tests on the bits of one state of p2.

They say what ``representatives`` says with sets, for the solver and for sizes where the cycles cannot be listed. They
are worded after the lemmas and share no test with Algorithm 1.
"""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import compress

from fsrcheck.circuit.bits import (
    B,
    Logic,
    all_of,
    any_of,
    conjugate,
    every_word,
    in_lanes,
    last,
    less,
    to_integer,
    to_word,
    unpack_lanes,
)
from fsrcheck.reductions.lfsr import orbit, p0, p2
from fsrcheck.register.cycles import Cycle


def advance(state: Sequence[B], steps: int) -> list[B]:
    """L applied this many times."""
    return orbit(p2(len(state) // 4), state, steps)[-1]


def cycle_states(state: Sequence[B]) -> list[list[B]]:
    """The states of the cycle through this one, starting with it. Every period of p2 divides 6ℓ."""
    ell = len(state) // 4
    return orbit(p2(ell), state, 6 * ell - 1)


def cycle_bits(state: Sequence[B]) -> list[B]:
    """The first 6ℓ bits of the sequence that starts with this state."""
    return [other[0] for other in cycle_states(state)]


def cycle_through(state: Sequence[int]) -> Cycle:
    """The paper's ξ, of the state in lane 0."""
    return Cycle.of(bit & 1 for bit in cycle_bits(state))


def window_of_p0(start: Sequence[B]) -> list[B]:
    """The first 4ℓ bits of the sequence of p0 that starts with these 2ℓ."""
    return [*start, *orbit(p0(len(start) // 2), start, len(start))[-1]]


def on_p0(state: Sequence[B]) -> B:
    """The state is a window of a sequence of p0: its bits obey that recurrence."""
    ell = len(state) // 4
    return ~any_of(state[t] ^ state[t + ell] ^ state[t + 2 * ell] for t in range(2 * ell))


def is_minimum(state: Sequence[B]) -> B:
    return ~any_of(less(other, state) for other in cycle_states(state)[1:])


def minimum_is_adjacent_to_p0(state: Sequence[B]) -> B:
    """The first condition of 𝔇: the conjugate of the cycle's minimum is on a cycle of p0."""
    return any_of(is_minimum(other) & on_p0(conjugate(other)) for other in cycle_states(state))


def has_no_incoming_arc(state: Sequence[B]) -> B:
    """The second condition of 𝔇: no conjugate of a state of the cycle is the minimum of a cycle of length 6ℓ."""
    return all_of(on_p0(conjugated) | ~is_minimum(conjugated) for conjugated in map(conjugate, cycle_states(state)))


def is_exceptional_minimum(state: Sequence[B]) -> B:
    """The state is the minimum of a cycle in 𝔇."""
    return is_minimum(state) & on_p0(conjugate(state)) & has_no_incoming_arc(state)


def is_shifted_minimum(state: Sequence[B]) -> B:
    """The state is ρ of a cycle in 𝔇: 5ℓ steps after the minimum, and so ℓ steps before it."""
    return is_exceptional_minimum(advance(state, len(state) // 4))


def is_representative(state: Sequence[B]) -> B:
    """The state is ρ of its cycle."""
    return (is_minimum(state) & ~is_exceptional_minimum(state)) | is_shifted_minimum(state)


def contains_solution(f0: Logic[B], state: Sequence[B]) -> B:
    """Some state of the cycle ends in a solution of f0."""
    return any_of(f0(last(f0.inputs, other)) for other in cycle_states(state))


def states_where(test: Callable[[Sequence[int]], int], word: Sequence[int], lanes: int) -> list[int]:
    """The states in the lanes of a word that pass a test."""
    columns = [unpack_lanes(bit, lanes) for bit in word]
    passing = compress(range(lanes), unpack_lanes(test(word), lanes))
    return [to_integer(column[lane] for column in columns) for lane in passing]


@cache
def minima_adjacent_to_p0(ell: int) -> list[int]:
    """The minima whose conjugate is on p0. That leaves 4^ℓ candidates out of 16^ℓ states."""
    return states_where(is_minimum, conjugate(window_of_p0(every_word(2 * ell))), 4**ell)


@cache
def exceptional_minima(ell: int) -> list[int]:
    """The minima of the cycles in 𝔇."""
    minima = minima_adjacent_to_p0(ell)
    return sorted(states_where(has_no_incoming_arc, in_lanes(minima, 4 * ell), len(minima)))


@cache
def exceptional_states(ell: int) -> list[int]:
    """All states of the cycles in 𝔇."""
    minima = (to_word(minimum, 4 * ell) for minimum in exceptional_minima(ell))
    return sorted({to_integer(state) for lowest in minima for state in cycle_states(lowest)})
