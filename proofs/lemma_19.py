"""Lemma 19: once a cycle is joined, the only subFSR through zero is x1 + x0."""

from collections.abc import Iterator
from functools import partial

from fsrcheck import Claim, Edit, Erratum, Obligation, Place, Sizes
from fsrcheck.circuit.bits import truth_table
from fsrcheck.reductions import algorithm2
from fsrcheck.register.cycles import cycle_structure

from .models.large_circuits import large_circuits
from .models.outputs_of_algorithm_2 import REPEATER, ZERO_CYCLE, instances
from .models.small_registers import generates_zero
from .sizes import LISTED

LABEL = "lemma:unique-subFSR-01"

lemma = Claim(
    "lemma-19",
    r"If $f_2$ is satisfiable, a subFSR of the register of Algorithm 2 that generates the zero sequence is the LFSR"
    r" $x_1 \oplus x_0$.",
    where=Place("Lemma 19", "4", 2578, 2585, LABEL),
    uses=[
        "lemma-18.i",
        "lemma-18.ii",
        "lemma-19.count",
        "lemma-19.stages",
        "lemma-19.cycles",
        "lemma-19.other-family",
        "lemma-19.case-i",
        "lemma-19.case-ii",
    ],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 19, last sentence", "4", 2669, 2669, LABEL),
            printed="The word “the” is doubled before “LFSR”.",
            repair="Drop one.",
            effect="Wording only.",
            severity="copy-edit",
            edits=[Edit("the the", "the")],
        ),
    ],
)
lemma.proved_at(Place("proof of Lemma 19", "4", 2586, 2670, LABEL), narrative=[(2670, 2670)])
lemma.by_lean("FSR.lemma_19")


@lemma.by_enumeration("every f0 and subFSR", relying_on=["algorithm-2.patterns"], ell=LISTED)
def only_the_repeater_remains(ell: int) -> Iterator[Obligation]:
    for case in instances(ell):
        for subfsr in case.subfsrs:
            through_zero = ZERO_CYCLE in cycle_structure(subfsr)
            yield Obligation(given=case.f2_satisfiable and through_zero, show=subfsr == REPEATER, f0=case, g=subfsr)


@lemma.by_enumeration(
    "every subFSR, for the satisfiable ones among nine circuits with 2ℓ inputs",
    strength="sampled",
    ell=Sizes(quick=[], deep=[9]),
)
def only_the_repeater_remains_of_large_registers(ell: int) -> Iterator[Obligation]:
    from fsrcheck.analysis import tables
    from fsrcheck.analysis.deadline import Deadline

    for description, f0 in large_circuits(ell):
        if any(truth_table(f0.inputs, partial(algorithm2.avoid_zero, f0))):
            found = tables.subfsrs(algorithm2.register(f0), Deadline())
            if not found.complete:
                raise RuntimeError(f"{description}: {found.note}")
            others = [g for g in found.witnesses if generates_zero(g.table) and g.table != REPEATER]
            yield Obligation(show=not others, f0=description, stages=[g.stages for g in others])
