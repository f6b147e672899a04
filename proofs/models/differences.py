"""The maps π, χ and λ of Section 4 on words of bits, from their definitions. Nothing here reads Algorithm 2.

A state of p1 has 2ℓ + 1 bits, and a state of p0 has 2ℓ. Either way ℓ is half the length, rounded down.
"""

from collections.abc import Sequence
from itertools import pairwise

from fsrcheck.circuit.bits import B, any_of, equal, less
from fsrcheck.reductions.lfsr import orbit, p0, p1


def pi(state: Sequence[B]) -> list[B]:
    """The sums of neighbouring bits."""
    return [older ^ newer for older, newer in pairwise(state)]


def chi(state: Sequence[B]) -> B:
    """Whether the state breaks the recurrence of p0."""
    ell = len(state) // 2
    return state[0] ^ state[ell] ^ state[2 * ell]


def step_p0(word: Sequence[B]) -> list[B]:
    """L."""
    return orbit(p0(len(word) // 2), word, 1)[1]


def step_p1(state: Sequence[B]) -> list[B]:
    """L with index 1."""
    return orbit(p1(len(state) // 2), state, 1)[1]


def completion(shared: Sequence[B]) -> list[B]:
    """y: the state that ends in these 2ℓ bits and has χ = 0."""
    ell = len(shared) // 2
    return [shared[2 * ell - 1] ^ shared[ell - 1], *shared]


def marked(state: Sequence[B]) -> B:
    """λ: χ is 0, and π is the least of the 3ℓ words that follow it under L."""
    ell = len(state) // 2
    later = orbit(p0(ell), pi(state), 3 * ell)[1:]
    is_among = any_of(equal(word, pi(state)) for word in later)
    return ~chi(state) & is_among & ~any_of(less(word, pi(state)) for word in later)
