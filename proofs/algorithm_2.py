"""Algorithm 2: what its register is, and how little of f0 it depends on."""

from collections.abc import Iterator

from fsrcheck import Claim, Obligation, Place
from fsrcheck.circuit.bits import Logic, conjugate, last
from fsrcheck.reductions.algorithm2 import avoid_zero, exchange, feedback, stages
from fsrcheck.symbolic import (
    Formula,
    all_of,
    any_of,
    constant_word,
    unknown_bit,
    unknown_logic,
    unknown_sequence,
    unknown_word,
)

from .models.any_size import AnySize
from .models.circuits import cycles_of_p0, input_counts
from .models.differences import step_p1
from .sizes import up_to

LABEL = "alg:fsr-dec"

shape = Claim(
    "algorithm-2.shape",
    r"The register of Algorithm 2 has $2\ell + 1$ stages. It is the LFSR $p_1$, with $f_3(x_1, \dots, x_{2\ell})$ added"
    r" to its feedback.",
    where=Place("Algorithm 2", "4", 2259, 2297, LABEL),
)
shape.by_lean("FSR.algorithm_2_shape")


@shape.by_smt("every f0 and state", ell=up_to(3, deep=9))
def register_is_p1_plus_f3(ell: int) -> Iterator[Obligation]:
    state = unknown_word("x", 2 * ell + 1)
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        expected = step_p1(state)[-1] ^ exchange(f0, state[1:])
        yield Obligation(show=feedback(f0, state) == expected, inputs=inputs)
        yield Obligation(show=stages(inputs) == len(state), inputs=inputs)


nonsingular = Claim(
    "algorithm-2.nonsingular",
    r"The register of Algorithm 2 is nonsingular: conjugate states have different feedback bits.",
    where=Place("after Algorithm 2", "4", 2337, 2337),
)
nonsingular.by_lean("FSR.algorithm2_nonsingular")


@nonsingular.by_smt("every ℓ, f3 and state", strength="all-sizes")
def oldest_bit_is_a_tap() -> Obligation:
    """f3 does not read the oldest bit, so it has one value on both states."""
    size, state, f3 = AnySize(), unknown_sequence("x"), unknown_bit("f3")
    return Obligation(
        given=size.ell >= 1, show=(size.feedback_p1(size.conjugate(state)) ^ f3) != (size.feedback_p1(state) ^ f3)
    )


@nonsingular.by_smt("the construction, every f0 and state", ell=up_to(3, deep=9))
def conjugates_differ_in_feedback(ell: int) -> Iterator[Obligation]:
    state = unknown_word("x", 2 * ell + 1)
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        yield Obligation(show=feedback(f0, conjugate(state)) != feedback(f0, state), inputs=inputs)


patterns = Claim(
    "algorithm-2.patterns",
    r"Say that $f_2$ hits a cycle of $p_0$ if one of its states ends in a solution of $f_2$. Then $f_2$ never hits"
    r" $[0]$, it hits some cycle exactly when it is satisfiable, and two circuits with the same $\ell$ whose $f_2$ hit"
    r" the same cycles give the same $f_3$ and the same register. So one circuit for each set of cycles stands for"
    r" all.",
    where=Place("Algorithm 2", "4", 2259, 2297, LABEL),
)
patterns.by_lean("FSR.algorithm_2_misses_zero", "FSR.Logic.meets_iff_satisfiable", "FSR.algorithm_2_patterns")


def cycles_hit(f0: Logic[Formula], ell: int) -> list[Formula]:
    """For each cycle of p0, the zero cycle first, whether f2 hits it."""
    return [
        any_of(avoid_zero(f0, last(f0.inputs, constant_word(state, 2 * ell))) for state in cycle)
        for cycle in cycles_of_p0(ell)
    ]


@patterns.by_smt("every f0, with each number of inputs, against every f0 with 2ℓ inputs", ell=up_to(3))
def register_depends_on_cycles_hit(ell: int) -> Iterator[Obligation]:
    state, other = unknown_word("x", 2 * ell + 1), unknown_logic("other f0", 2 * ell)
    other_hits = cycles_hit(other, ell)
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        hits = cycles_hit(f0, ell)
        satisfiable = any_of(avoid_zero(f0, constant_word(word, inputs)) for word in range(2**inputs))
        yield Obligation(show=~hits[0] & (any_of(hits) == satisfiable), inputs=inputs)
        yield Obligation(
            given=all_of(hit == other_hit for hit, other_hit in zip(hits, other_hits, strict=True)),
            show=(exchange(f0, state[1:]) == exchange(other, state[1:]))
            & (feedback(f0, state) == feedback(other, state)),
            inputs=inputs,
        )
