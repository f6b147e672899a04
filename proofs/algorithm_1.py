"""Algorithm 1: its register has 4ℓ stages, is nonsingular, and knows of f0 only which cycles of p0 it meets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from fsrcheck import Claim, Obligation, Place
from fsrcheck.circuit.bits import Logic, conjugate, last
from fsrcheck.reductions import algorithm1
from fsrcheck.reductions.lfsr import ell_for
from fsrcheck.symbolic import Formula, any_of, constant_word, equal, unknown_logic, unknown_word

from .models.batch_evaluation import symbolic_table
from .models.circuits import cycles_of_p0, input_counts
from .models.outputs_of_algorithm_1 import every_output
from .sizes import LISTED, up_to

LABEL = "alg:fsr-red"

stages = Claim(
    "algorithm-1.stages",
    r"For a circuit with $r \ge 1$ inputs let $k$ be the least integer with $k \ge \log_3(r/2)$, and $\ell = 3^k$. "
    r"Then $k \ge 0$ and $r \le 2\ell$, and Algorithm 1 returns a register with $4\ell$ stages.",
    where=Place("Algorithm 1, output", "3", 1434, 1437, LABEL),
)
stages.by_lean("FSR.algorithm_1_stages")


@stages.by_enumeration("every r", ell=up_to(27, standard=243))
def stages_follow_the_logarithm(ell: int) -> Iterator[Obligation]:
    for inputs in input_counts(ell):
        # The powers below 1 take part, since k ranges over all integers.
        power = min(power for k in range(-3, 7) if (power := Fraction(3) ** k) >= Fraction(inputs, 2))
        yield Obligation(show=power == ell == ell_for(inputs) and algorithm1.stages(inputs) == 4 * ell, inputs=inputs)


patterns = Claim(
    "algorithm-1.patterns",
    r"Say that $f_0$ meets a cycle of $p_0$ if some state of that cycle ends in a solution of $f_0$. "
    r"Circuits that call for the same $\ell$ and meet the same cycles get the same $f_3$ and the same register from "
    r"Algorithm 1. So one circuit for each set of cycles stands for every $f_0$.",
    where=Place("Algorithm 1", "3", 1428, 1511, LABEL),
    uses=["algorithm-1.stages"],
)
patterns.by_lean("FSR.algorithm_1_patterns")


@dataclass(frozen=True)
class Pattern:
    """The f0 with 2ℓ inputs that accepts one state of cycle i of p0 if bit i of ``meets`` is set, and nothing else."""

    inputs: int
    meets: list[Formula]

    def __call__(self, word: Sequence[Formula], /) -> Formula:
        accepted = [constant_word(min(cycle), self.inputs) for cycle in cycles_of_p0(self.inputs // 2)]
        return any_of(met & equal(word, state) for met, state in zip(self.meets, accepted, strict=True))


def cycles_met(f0: Logic[Formula], ell: int) -> list[Formula]:
    return [any_of(f0(last(f0.inputs, constant_word(word, 2 * ell))) for word in cycle) for cycle in cycles_of_p0(ell)]


@patterns.by_smt("each state in turn, every r, f0 uninterpreted", ell=LISTED)
def tables_agree(ell: int) -> Iterator[Obligation]:
    """The feedback is x0 + x_2ℓ + f3, so where the feedbacks agree, f3 does."""
    pattern = Pattern(2 * ell, unknown_word("meets", len(cycles_of_p0(ell))))
    table_of_pattern = symbolic_table(algorithm1.feedback, pattern, 4 * ell)
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        yield Obligation(
            given=equal(cycles_met(f0, ell), pattern.meets),
            show=equal(symbolic_table(algorithm1.feedback, f0, 4 * ell), table_of_pattern),
            inputs=inputs,
        )


@patterns.by_smt("a symbolic state, every r, f0 uninterpreted", ell=up_to(1, deep=3))
def feedbacks_agree(ell: int) -> Iterator[Obligation]:
    state, pattern = unknown_word("x", 4 * ell), Pattern(2 * ell, unknown_word("meets", len(cycles_of_p0(ell))))
    feedback_of_pattern = algorithm1.feedback(pattern, state)
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        yield Obligation(
            given=equal(cycles_met(f0, ell), pattern.meets),
            show=algorithm1.feedback(f0, state) == feedback_of_pattern,
            inputs=inputs,
        )


nonsingular = Claim(
    "algorithm-1.nonsingular",
    r"The register that Algorithm 1 returns is nonsingular, whatever $f_0$ is.",
    where=Place("after Algorithm 1", "3", 1517, 1517, LABEL),
)
nonsingular.by_lean("FSR.algorithm1_nonsingular")


@nonsingular.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def stepping_permutes_the_states(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        yield Obligation(show=output.register.nonsingular, circuit=output)


@nonsingular.by_smt("every state, f0 uninterpreted", relying_on=["algorithm-1.patterns"], ell=up_to(1, standard=3))
def conjugates_have_different_successors(ell: int) -> Obligation:
    f0, state = unknown_logic("f0", 2 * ell), unknown_word("x", 4 * ell)
    return Obligation(show=algorithm1.feedback(f0, state) != algorithm1.feedback(f0, conjugate(state)))
