"""Words cut into blocks of ℓ bits, as in the proof of Lemma 11: a₀ u₀ a₁ u₁ …, where each aₖ is one bit."""

from collections.abc import Sequence

from fsrcheck.circuit.bits import B, constants, to_integer, to_word

from .representatives import cycles_of_p2

Block = tuple[int, int]
"""The bit aₖ, and the word uₖ as an integer."""


def _blocks(ell: int, bits: Sequence[int]) -> list[Block]:
    return [(bits[start], to_integer(bits[start + 1 : start + ell])) for start in range(0, len(bits), ell)]


def state_blocks(ell: int, state: int) -> list[Block]:
    return _blocks(ell, to_word(state, 4 * ell))


def cycle_blocks(ell: int, state: int) -> list[Block]:
    """The first 6ℓ bits of the sequence of p2 from this state."""
    return _blocks(ell, cycles_of_p2(ell).register.output(state, 6 * ell))


def samplings(ell: int, cycle: Sequence[int]) -> set[tuple[int, ...]]:
    """Every ℓ-th entry, once around the cycle, from each start."""
    length = len(cycle)
    return {tuple(cycle[(start + at) % length] for at in range(0, length, ell)) for start in range(length)}


def expand_pattern(pattern: str, state: Sequence[B]) -> list[B]:
    """A word such as "1 u0 0 u1". The words u0 and u1 are read from the state, and u2 is their sum."""
    ell = len(state) // 4
    u0, u1 = state[1:ell], state[ell + 1 : 2 * ell]
    zero, one = constants(state[0])
    pieces = {"0": [zero], "1": [one], "u0": u0, "u1": u1, "u2": [a ^ b for a, b in zip(u0, u1, strict=True)]}
    return [bit for name in pattern.split() for bit in pieces[name]]
