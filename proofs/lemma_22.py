"""Lemma 22: the register of Algorithm 2 is indecomposable exactly when f0 is satisfiable."""

from collections.abc import Iterator

from fsrcheck import Claim, Draw, Obligation, Place, Register, Sizes
from fsrcheck.circuit.bits import truth_table
from fsrcheck.circuit.tabulating import tabulate
from fsrcheck.reductions import compact2, figures2
from fsrcheck.reductions.algorithm2 import register
from fsrcheck.register.cascade import is_decomposable

from .models.circuits import random_circuit, satisfiable_by_z3
from .models.large_circuits import large_circuits
from .models.outputs_of_algorithm_2 import instances
from .sizes import LISTED

LABEL = "lemma:reduction-indecomposable"
SECONDS_FOR_Z3 = 600

lemma = Claim(
    "lemma-22",
    r"The register that Algorithm 2 makes of a circuit $f_0$ is indecomposable exactly when $f_0$ is satisfiable.",
    where=Place("Lemma 22", "4", 2794, 2797, LABEL),
    uses=[
        "lemma-15",
        "lemma-19",
        "lemma-20",
        "lemma-21",
        "lemma-22.solution",
        "lemma-22.zero",
        "lemma-22.indecomposable",
        "lemma-22.unsatisfiable",
    ],
)
lemma.proved_at(Place("proof of Lemma 22", "4", 2798, 2827, LABEL), narrative=[(2798, 2799), (2827, 2827)])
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
