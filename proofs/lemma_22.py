"""Lemma 22: the register of Algorithm 2 is indecomposable exactly when f0 is satisfiable."""

from collections.abc import Iterator

from fsrcheck import Circuit, Claim, Draw, Erratum, Obligation, Place, Register, Sizes
from fsrcheck.circuit.bits import truth_table
from fsrcheck.circuit.tabulating import tabulate
from fsrcheck.reductions import compact2, figures2
from fsrcheck.reductions.algorithm2 import exchange, feedback, register
from fsrcheck.reductions.lfsr import p0, p1
from fsrcheck.register.cascade import is_decomposable, product
from fsrcheck.symbolic import constant_word, unknown_logic, unknown_word

from .models.circuits import input_counts, random_circuit, satisfiable_by_z3
from .models.differences import pi, step_p0, step_p1
from .models.large_circuits import large_circuits
from .models.outputs_of_algorithm_2 import REPEATER, instances
from .sizes import LISTED, up_to

LABEL = "lemma:reduction-indecomposable"
SECONDS_FOR_Z3 = 600

lemma = Claim(
    "lemma-22",
    r"The register that Algorithm 2 makes of a circuit $f_0$ is indecomposable exactly when $f_0$ is satisfiable.",
    where=Place("Lemma 22", "4", 2794, 2797, LABEL),
    uses=["lemma-15", "lemma-19", "lemma-20", "lemma-21", "lemma-22.zero", "lemma-22.unsatisfiable"],
)
lemma.by_lean("FSR.lemma_22")


@lemma.by_enumeration("every f0", relying_on=["algorithm-2.patterns", "lemma-15"], ell=LISTED)
def indecomposable_iff_satisfiable(ell: int) -> Iterator[Obligation]:
    for case in instances(ell):
        satisfiable, indecomposable = bool(case.solutions), not case.inner_factors
        yield Obligation(show=indecomposable == satisfiable, f0=case, inner_factors=case.inner_factors)


@lemma.by_hypothesis("random circuits, through the reduction as drawn, against Z3's answer", examples=60, ell=LISTED)
def decider_agrees_with_z3(draw: Draw, ell: int) -> Obligation:
    f0 = random_circuit(draw, ell)
    f1 = figures2.circuit(f0)
    satisfiable, indecomposable = satisfiable_by_z3(f0), not is_decomposable(Register.from_feedback(f1.inputs, f1))
    return Obligation(show=indecomposable == satisfiable, f0=f0, satisfiable=satisfiable)


@lemma.by_enumeration(
    "nine circuits with 2ℓ inputs, through the reduction as drawn and the search of its whole table, against Z3",
    strength="sampled",
    ell=Sizes(quick=[], deep=[9]),
)
def large_circuits_end_to_end(ell: int) -> Iterator[Obligation]:
    """As ``fsrcheck reduce --check`` decides it. The pseudocode and the default circuit must give the same table."""
    from fsrcheck.analysis.reduction_check import check

    for description, f0 in large_circuits(ell):
        f1, solutions = figures2.circuit(f0), sum(truth_table(f0.inputs, f0))
        found = check("indecomposability", f0, f1, seconds=SECONDS_FOR_Z3)
        if found["agrees"] is None:
            raise RuntimeError(f"{description}: {found['note']}")
        satisfiable, indecomposable = found["satisfiable"], found["register_has_property"]
        yield Obligation(
            show=indecomposable == satisfiable == (solutions > 0),
            f0=description,
            solutions=solutions,
            satisfiable=satisfiable,
            indecomposable=indecomposable,
        )
        yield Obligation(show=tabulate(f1) == tabulate(compact2.circuit(f0)) == register(f0).table, f0=description)


zero = Claim(
    "lemma-22.zero",
    r"Whatever $f_0$ is, $f_3$ and $f$ are 0 on the zero word, so $[0]$ is a cycle of $f$.",
    where=Place("proof of Lemma 22, case (i)", "4", 2804, 2807, LABEL),
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 22, case (i)", "4", 2807, 2807, LABEL),
            printed=r"$f(\mathbf{0}^{2\ell+1}) = 0$",
            repair=r"$f(\mathbf{0}^{2\ell+2}) = 0$: with $2\ell + 1$ stages, $f$ has $2\ell + 2$ arguments.",
            effect="Only the notation changes.",
        )
    ],
)
zero.by_lean("FSR.lemma_22_zero")


@zero.by_smt("every f0", ell=up_to(3, standard=9))
def zero_state_is_fixed(ell: int) -> Iterator[Obligation]:
    state = constant_word(0, 2 * ell + 1)
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        yield Obligation(show=~exchange(f0, state[1:]) & ~feedback(f0, state), inputs=inputs)


unsatisfiable = Claim(
    "lemma-22.unsatisfiable",
    r"If $f_0$ is unsatisfiable, $f_3$ is 0 everywhere, and $f$ is the LFSR $p_1$, which is the product"
    r" $(x_{2\ell} \oplus x_\ell \oplus x_0) * (x_1 \oplus x_0)$.",
    where=Place("proof of Lemma 22, case (ii)", "4", 2820, 2826, LABEL),
    uses=["lemma-15", "algorithm-2.shape"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 22, case (ii)", "4", 2825, 2825, LABEL),
            printed=r"$f(x_0, x_1, \dots, x_{2\ell})$",
            repair=r"$f(x_0, x_1, \dots, x_{2\ell+1})$, as in the last line of Algorithm 2.",
            effect="Only the notation changes.",
        )
    ],
)
unsatisfiable.by_lean("FSR.lemma_22_unsatisfiable")


@unsatisfiable.by_smt("every state", ell=up_to(3, standard=9))
def nothing_is_joined(ell: int) -> Iterator[Obligation]:
    """An unsatisfiable circuit computes the constant 0. The product's feedback is the newest bit plus p0's, on π."""
    state = unknown_word("x", 2 * ell + 1)
    yield Obligation(show=step_p1(state)[-1] == state[-1] ^ step_p0(pi(state))[-1])
    for inputs in input_counts(ell):
        f0 = Circuit.accepting(inputs, [])
        yield Obligation(show=~exchange(f0, state[1:]) & (feedback(f0, state) == step_p1(state)[-1]), inputs=inputs)


@unsatisfiable.by_enumeration("the table of the product", ell=LISTED)
def register_is_the_product(ell: int) -> Iterator[Obligation]:
    expected = product(Register.linear(p0(ell)), REPEATER)
    for case in instances(ell):
        is_product = not any(case.f3) and case.register == Register.linear(p1(ell)) == expected
        yield Obligation(given=not case.solutions, show=is_product, f0=case)
