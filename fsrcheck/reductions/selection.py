"""Selection: a register with 2p stages whose subFSRs are made of good words of p bits, repeated for ever.

This is not in the paper. The register rotates its state, except that each chosen word exchanges its successor with
its conjugate. The good words must have at least 2 bits, include zero, and be closed under rotation.
"""

from collections.abc import Sequence

from fsrcheck.circuit.bits import B, Logic, any_of, conjugate, equal, less, truth_table
from fsrcheck.circuit.gates import Circuit
from fsrcheck.register.table import Register


def rotated(word: Sequence[B], steps: int) -> list[B]:
    """The word after its oldest bits have moved to the end, for at most as many steps as it has bits."""
    return [*word[steps:], *word[:steps]]


def is_doubled(word: Sequence[B]) -> B:
    half = len(word) // 2
    return equal(word[:half], word[half:])


def is_eligible(word: Sequence[B]) -> B:
    """Whether the word opens with 1, and its conjugate is not doubled."""
    return word[0] & ~is_doubled(conjugate(word))


def is_chosen(good: Logic[B], word: Sequence[B]) -> B:
    """Whether the word is the least of its eligible rotations, and is not a good word written twice."""
    candidate = ~(is_doubled(word) & good(word[: good.inputs])) & is_eligible(word)
    rotations = (rotated(word, steps + 1) for steps in range(len(word)))
    return candidate & ~any_of(is_eligible(other) & less(other, word) for other in rotations)


def feedback(good: Logic[B], state: Sequence[B]) -> B:
    if len(state) != 2 * good.inputs:
        raise ValueError(f"state must have {2 * good.inputs} bits, not {len(state)}")
    one = state[0] | ~state[0]
    return state[0] ^ is_chosen(good, [one, *state[1:]])


def register(good: Logic[int]) -> Register:
    stages = 2 * good.inputs
    return Register(stages, truth_table(stages, lambda state: feedback(good, state)))


def circuit(good: Circuit) -> Circuit:
    """The feedback logic, which has one copy of the circuit for the good words."""
    return Circuit.build(2 * good.inputs, lambda state: feedback(good, state))


def gate_count(inputs: int, gates: int) -> int:
    """The gates of ``circuit(good)``, from the inputs and gates of ``good``."""
    return gates + 32 * inputs**2 + 16 * inputs + 14
