"""Lemma 14: Algorithm 1's register is irreducible exactly when f0 is satisfiable.

One circuit stands for many by ``algorithm-1.patterns``. With ``lemma-12.every-input``, an f0 and the circuit that
stands for it are both satisfiable, or neither is.
"""

from collections.abc import Iterator
from itertools import combinations

from fsrcheck import Claim, Draw, Edit, Erratum, Obligation, Place, Register
from fsrcheck.reductions import algorithm1
from fsrcheck.reductions.lfsr import p0
from fsrcheck.register.cycles import cycle_structure
from fsrcheck.register.subfsr import is_reducible, is_subfsr

from .models.circuits import random_circuit, satisfiable_by_z3
from .models.outputs_of_algorithm_1 import every_output
from .models.representatives import cycles_of_p2
from .sizes import LISTED

LABEL = "lemma:reduction-irreducible"

lemma = Claim(
    "lemma-14",
    r"The register that Algorithm 1 makes of a circuit $f_0$ is irreducible if and only if $f_0$ is satisfiable.",
    where=Place("Lemma 14", "3", 2164, 2167, LABEL),
    uses=["lemma-14.unsatisfiable", "lemma-14.irreducible"],
)
lemma.proved_at(Place("proof of Lemma 14", "3", 2168, 2208, LABEL), narrative=[(2168, 2168), (2208, 2208)])
lemma.by_lean("FSR.lemma_14")


@lemma.by_enumeration("every f0", relying_on=["algorithm-1.patterns", "lemma-12.every-input"], ell=LISTED)
def irreducible_iff_satisfiable(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        irreducible = not output.subfsrs
        yield Obligation(show=irreducible == output.satisfiable, circuit=output, irreducible=irreducible)


@lemma.by_hypothesis("random circuits, against Z3's answer on f0", examples=50, ell=LISTED)
def decider_agrees_with_z3(draw: Draw, ell: int) -> Obligation:
    f0 = random_circuit(draw, ell)
    irreducible, satisfiable = not is_reducible(algorithm1.register(f0)), satisfiable_by_z3(f0)
    return Obligation(show=irreducible == satisfiable, f0=f0, irreducible=irreducible, satisfiable=satisfiable)


unsatisfiable = Claim(
    "lemma-14.unsatisfiable",
    r"If $f_0$ is unsatisfiable, every cycle of $p_0$ is a cycle of Algorithm 1's register. So $p_0$ is a subFSR of "
    r"it, and it is reducible.",
    where=Place("proof of Lemma 14, first paragraph", "3", 2169, 2175, LABEL),
    uses=["lemma-2.repaired", "lemma-12.i", "lemma-12.iii", "lemma-12.lambda"],
)
unsatisfiable.by_lean("FSR.Lemma14.unsatisfiable")


@unsatisfiable.by_enumeration("every f0", relying_on=["algorithm-1.patterns", "lemma-12.every-input"], ell=LISTED)
def p0_is_a_subfsr(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        if not output.satisfiable:
            keeps_cycles = cycles_of_p2(ell).short <= output.cycles
            yield Obligation(show=keeps_cycles and is_subfsr(Register.linear(p0(ell)), output.register), circuit=output)
            yield Obligation(show=bool(output.subfsrs), circuit=output)


subfsr_cycles = Claim(
    "lemma-14.subfsr-cycles",
    r"Every cycle of a subFSR of Algorithm 1's register is a cycle of $p_2$.",
    where=Place("proof of Lemma 14, Eq. 4", "3", 2176, 2181, LABEL),
    uses=["lemma-12.i"],
)
subfsr_cycles.by_lean("FSR.Lemma14.subFSR_cycles")


@subfsr_cycles.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def subfsrs_have_cycles_of_p2(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        for subfsr in output.subfsrs:
            yield Obligation(show=cycle_structure(subfsr) <= cycles_of_p2(ell).all, circuit=output, subfsr=subfsr)


long_cycles = Claim(
    "lemma-14.long-cycles",
    r"No cycle of $p_2$ of length $6\ell$ is a cycle of Algorithm 1's register.",
    where=Place("proof of Lemma 14, Eq. 5", "3", 2182, 2188, LABEL),
    uses=["lemma-12.i", "lemma-12.ii"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 14, before Eq. (5)", "3", 2184, 2184, LABEL),
            printed="Cycles are said to “combine” a cycle of $f$, here and at the end of the proof of Lemma 18.",
            repair="Write “form” in both places.",
            effect="Wording only.",
            severity="copy-edit",
            edits=[Edit("to combine", "to form"), Edit("to combine", "to form", line=2572)],
        ),
    ],
)
long_cycles.by_lean("FSR.Lemma14.long_cycles")


@long_cycles.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def no_long_cycle_is_left(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        left = cycles_of_p2(ell).long & output.cycles
        yield Obligation(show=not left, circuit=output, left=sorted(left))


satisfiable = Claim(
    "lemma-14.satisfiable",
    r"If $f_0$ is satisfiable, some cycle of $p_0$ is not a cycle of Algorithm 1's register.",
    where=Place("proof of Lemma 14, Eq. 6", "3", 2189, 2193, LABEL),
    uses=["lemma-12.i", "lemma-12.iii"],
)
satisfiable.by_lean("FSR.Lemma14.satisfiable")


@satisfiable.by_enumeration("every f0", relying_on=["algorithm-1.patterns", "lemma-12.every-input"], ell=LISTED)
def a_cycle_of_p0_is_lost(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        yield Obligation(given=output.satisfiable, show=not cycles_of_p2(ell).short <= output.cycles, circuit=output)


inclusions = Claim(
    "lemma-14.inclusions",
    r"Let $f$ be Algorithm 1's register. The cycles of a subFSR of $f$ are common to $f$ and $p_2$, and the cycles "
    r"common to $f$ and $p_2$ are cycles of $p_0$. If $f_0$ is satisfiable, the cycles common to $f$ and $p_0$ are a "
    r"proper subset of those of $p_0$.",
    where=Place("proof of Lemma 14, the chain of inclusions", "3", 2194, 2199, LABEL),
    uses=["lemma-2.repaired", "lemma-8", "lemma-14.subfsr-cycles", "lemma-14.long-cycles", "lemma-14.satisfiable"],
)
inclusions.by_lean("FSR.Lemma14.inclusions")


@inclusions.by_enumeration("every f0", relying_on=["algorithm-1.patterns", "lemma-12.every-input"], ell=LISTED)
def each_inclusion_holds(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for output in every_output(ell):
        common = output.cycles & p2.all
        for subfsr in output.subfsrs:
            yield Obligation(show=cycle_structure(subfsr) <= common, circuit=output, subfsr=subfsr)
        yield Obligation(show=common <= p2.short, circuit=output)
        yield Obligation(given=output.satisfiable, show=output.cycles & p2.short < p2.short, circuit=output)


totals = Claim(
    "lemma-14.totals",
    r"The lengths of the cycles of a subFSR of Algorithm 1's register add up to $2^{2\ell}$. So do those of the cycles "
    r"of $p_0$, while those of a proper subset of the cycles of $p_0$ add up to less.",
    where=Place("proof of Lemma 14, the sums of the lengths", "3", 2200, 2205, LABEL),
    uses=["lemma-4", "lemma-13", "lemma-13.lengths"],
)
totals.by_lean("FSR.Lemma14.subFSR_total", "FSR.Lemma14.p0_total")


@totals.by_enumeration("every f0, and every set of cycles of p0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def only_all_cycles_of_p0_are_long_enough(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        for subfsr in output.subfsrs:
            total = sum(cycle.period for cycle in cycle_structure(subfsr))
            yield Obligation(show=total == 4**ell, circuit=output, subfsr=subfsr)
    periods = sorted(cycle.period for cycle in cycles_of_p2(ell).short)
    yield Obligation(show=sum(periods) == 4**ell, periods=periods)
    for count in range(len(periods)):
        for part in combinations(periods, count):
            yield Obligation(show=sum(part) < 4**ell, periods=part)


no_subfsr = Claim(
    "lemma-14.irreducible",
    r"If $f_0$ is satisfiable, Algorithm 1's register has no subFSR.",
    where=Place("proof of Lemma 14, the contradiction", "3", 2206, 2207, LABEL),
    uses=["lemma-14.inclusions", "lemma-14.totals"],
)
no_subfsr.by_lean("FSR.Lemma14.irreducible")


@no_subfsr.by_enumeration("every f0", relying_on=["algorithm-1.patterns", "lemma-12.every-input"], ell=LISTED)
def a_satisfiable_circuit_leaves_no_subfsr(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        yield Obligation(given=output.satisfiable, show=not output.subfsrs, circuit=output)
