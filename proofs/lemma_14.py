"""Lemma 14: Algorithm 1's register is irreducible exactly when f0 is satisfiable.

One circuit stands for many by ``algorithm-1.patterns``. With ``lemma-12.every-input``, an f0 and the circuit that
stands for it are both satisfiable, or neither is.
"""

from collections.abc import Iterator

from fsrcheck import Claim, Draw, Obligation, Place, Register
from fsrcheck.reductions import algorithm1
from fsrcheck.reductions.lfsr import p0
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
    uses=[
        "lemma-2.repaired",
        "lemma-4",
        "lemma-12.i",
        "lemma-13",
        "lemma-14.unsatisfiable",
        "lemma-14.long-cycles",
        "lemma-14.satisfiable",
    ],
)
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
    r"If $f_0$ is unsatisfiable, every cycle of $p_0$ is a cycle of Algorithm 1's register, and $p_0$ is a subFSR of "
    r"it.",
    where=Place("proof of Lemma 14, first paragraph", "3", 2169, 2174, LABEL),
    uses=["lemma-2.repaired", "lemma-12.i", "lemma-12.iii"],
)
unsatisfiable.by_lean("FSR.Lemma14.unsatisfiable")


@unsatisfiable.by_enumeration("every f0", relying_on=["algorithm-1.patterns", "lemma-12.every-input"], ell=LISTED)
def p0_is_a_subfsr(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        if not output.satisfiable:
            keeps_cycles = cycles_of_p2(ell).short <= output.cycles
            yield Obligation(show=keeps_cycles and is_subfsr(Register.linear(p0(ell)), output.register), circuit=output)


long_cycles = Claim(
    "lemma-14.long-cycles",
    r"No cycle of $p_2$ of length $6\ell$ is a cycle of Algorithm 1's register.",
    where=Place("proof of Lemma 14, Eq. 5", "3", 2182, 2188, LABEL),
    uses=["lemma-12.i", "lemma-12.ii"],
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
