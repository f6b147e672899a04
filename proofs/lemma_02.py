"""Lemma 2: being a subFSR is an inclusion of cycles."""

from collections.abc import Iterator
from itertools import product as pairs

from fsrcheck import Claim, Draw, Edit, Erratum, Obligation, Place, Register, Sizes
from fsrcheck.register.cascade import product
from fsrcheck.register.cycles import Cycle, cycle_structure
from fsrcheck.register.subfsr import is_subfsr
from fsrcheck.register.table import nonsingular_registers

from .models.small_registers import random_factors, random_nonsingular, registers_up_to
from .sizes import RANDOM_REGISTERS

LEMMA = Place("Lemma 2", "2.3", 1115, 1118, "lemma:subFSR-cyc-str")

lemma = Claim(
    "lemma-2",
    r"For nonsingular registers $f$ and $g$: $g$ is a subFSR of $f$ exactly when every cycle of $g$ is a cycle of $f$.",
    where=LEMMA,
    expect="refuted",
    errata=[
        Erratum(
            "typo",
            LEMMA,
            printed=r"The sign $\subset$ is ambiguous. If it allows equality, as in the last paragraph of the proof "
            "of Lemma 14, the lemma makes $f$ a subFSR of itself.",
            repair=r"Add that $g$ has fewer stages than $f$, or write $\subsetneq$.",
            effect=r"With $\subset$ read as strict the lemma is true, and otherwise $g = f$ is the only exception. "
            "Wherever the paper concludes that $g$ is a subFSR, $g$ has fewer stages.",
            severity="minor",
            edits=[Edit("if and only if", "if and only if $g$ has fewer stages than $f$ and")],
        )
    ],
)

repaired = Claim(
    "lemma-2.repaired",
    r"For nonsingular registers $f$ and $g$, these are equivalent: $g$ is a subFSR of $f$; $g$ has fewer stages and "
    r"every cycle of $g$ is a cycle of $f$; the cycles of $g$ are a proper subset of those of $f$.",
    where=LEMMA,
    uses=["preliminaries.nonsingular"],
)
repaired.by_lean("FSR.lemma_2_repaired")


def with_cycles(stages: int) -> list[tuple[Register, frozenset[Cycle]]]:
    return [(f, cycle_structure(f)) for f in registers_up_to(stages, nonsingular_registers)]


@lemma.by_enumeration("every two nonsingular registers with at most this many stages", stages=Sizes(quick=[1]))
def subfsr_is_inclusion(stages: int) -> Iterator[Obligation]:
    for (f, of_f), (g, of_g) in pairs(with_cycles(stages), repeat=2):
        yield Obligation(show=is_subfsr(g, f) == (of_g <= of_f), f=f, g=g)


@repaired.by_enumeration(
    "every two nonsingular registers with at most this many stages", stages=Sizes(quick=[3], standard=[3, 4])
)
def subfsr_is_proper_inclusion(stages: int) -> Iterator[Obligation]:
    for (f, of_f), (g, of_g) in pairs(with_cycles(stages), repeat=2):
        yield Obligation(show=is_subfsr(g, f) == (g.stages < f.stages and of_g <= of_f) == (of_g < of_f), f=f, g=g)


@repaired.by_hypothesis("a random product and its inner factor", examples=30, stages=RANDOM_REGISTERS)
def inner_factor_is_subfsr_by_inclusion(draw: Draw, stages: int) -> Obligation:
    outer, g = random_factors(draw, stages, random_nonsingular)
    f = product(outer, g)
    of_f, of_g = cycle_structure(f), cycle_structure(g)
    return Obligation(show=is_subfsr(g, f) == (of_g <= of_f) == (of_g < of_f), f=f, g=g)
