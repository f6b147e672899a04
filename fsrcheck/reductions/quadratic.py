"""A reduction of quadratic size: a register with 6ℓ stages that is irreducible iff f0 is satisfiable.

This is not in the paper. It selects the cycles of p0 that show f0 no solution, and p0 survives only if all do.
"""

from collections.abc import Sequence

from fsrcheck.circuit.bits import B, Logic, any_of
from fsrcheck.circuit.gates import Circuit
from fsrcheck.reductions import selection
from fsrcheck.reductions.lfsr import ell_for


def period(inputs: int) -> int:
    """3ℓ, for the least power ℓ of 3 such that 2ℓ is more than the inputs."""
    if inputs < 1:
        raise ValueError(f"inputs must be at least 1, not {inputs}")
    return 3 * ell_for(inputs + 1)


def is_good(f0: Logic[B], word: Sequence[B]) -> B:
    """Whether the word is zero, or is a period of a sequence of p0 in which no window satisfies f0."""
    ell = len(word) // 3
    rotations = (selection.rotated(word, steps) for steps in range(len(word)))
    return ~(any_of(word) & any_of((bits[0] ^ bits[ell] ^ bits[2 * ell]) | f0(bits[: f0.inputs]) for bits in rotations))


def good_words(f0: Circuit) -> Circuit:
    return Circuit.build(period(f0.inputs), lambda word: is_good(f0, word))


def circuit(f0: Circuit) -> Circuit:
    """The feedback logic."""
    return selection.circuit(good_words(f0))


def stages(inputs: int) -> int:
    return 2 * period(inputs)


def gate_count(inputs: int, gates: int) -> int:
    """The gates of ``circuit(f0)``, from the inputs and gates of ``f0``."""
    return selection.gate_count(period(inputs), period(inputs) * (gates + 13))
