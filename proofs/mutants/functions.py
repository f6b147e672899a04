"""What a mutant must leave unchanged to be the same function. Each docstring is shown as the scope of the check."""

from collections.abc import Iterator

from fsrcheck.reductions import algorithm1, algorithm2, figures1, figures2
from fsrcheck.reductions.minimum import minimum
from fsrcheck.symbolic import Formula, unknown_logic, unknown_word

from ..models.batch_evaluation import symbolic_table
from ..models.circuits import input_counts


def algorithm_1() -> Iterator[Formula]:
    """the feedback of Algorithm 1, for every state and every f0: the pseudocode at ℓ ∈ {1, 3}, the figures at ℓ = 1"""
    for ell in (1, 3):
        for inputs in input_counts(ell):
            f0 = unknown_logic("f0", inputs)
            yield at_any_index(symbolic_table(algorithm1.feedback, f0, 4 * ell))
            if ell == 1:
                yield figures1.feedback(f0, unknown_word("x", 4))


def algorithm_2() -> Iterator[Formula]:
    """the feedback of Algorithm 2, as pseudocode and as figures, for every state and every f0, at ℓ ∈ {1, 3}"""
    for ell in (1, 3):
        state = unknown_word("x", 2 * ell + 1)
        for inputs in input_counts(ell):
            f0 = unknown_logic("f0", inputs)
            yield algorithm2.feedback(f0, state)
            yield figures2.feedback(f0, state)


def min_circuit() -> Iterator[Formula]:
    """every bit of min, on all words of up to 12 bits"""
    for width in range(1, 13):
        yield from minimum(unknown_word("a", width), unknown_word("b", width))


def at_any_index(table: list[Formula]) -> Formula:
    """The entry at an unknown index, so that one question compares two whole tables."""
    for bit in unknown_word("index", len(table).bit_length() - 1):
        table = [
            even if even is odd else (~bit & even) | (bit & odd)
            for even, odd in zip(table[::2], table[1::2], strict=True)
        ]
    return table[0]
