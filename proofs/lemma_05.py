"""Lemma 5: three ways to say that a set of cycles repeats no window."""

from collections.abc import Iterator
from itertools import combinations

from fsrcheck import Claim, Draw, Edit, Erratum, Obligation, Place, Sizes
from fsrcheck.register.cycles import Cycle, cycle_structure

from .models.cycle_sets import (
    cycle_sets,
    prefixes_are_distinct,
    random_cycle,
    suffixes_are_distinct,
    total_period,
    wide_windows,
    windows,
)
from .models.small_registers import random_nonsingular
from .sizes import RANDOM_REGISTERS

LABEL = "lemma:cycle-structure-fsr-cnd"

lemma = Claim(
    "lemma-5",
    r"For a finite set of cycles these are equivalent: (i) it has as many windows of $m$ bits as its periods add up "
    r"to; (ii) no two of its windows of $m + 1$ bits end in the same $m$ bits; (iii) no two of them begin with the "
    r"same $m$ bits.",
    where=Place("Lemma 5", "2.3", 1159, 1168, LABEL),
    uses=["lemma-5.injective", "lemma-5.not-injective", "lemma-5.first-bits"],
)
lemma.by_lean("FSR.lemma_5")
lemma.proved_at(Place("proof of Lemma 5", "2.3", 1169, 1231, LABEL), narrative=[(1169, 1170), (1231, 1231)])

claim = Claim(
    "lemma-5.claim",
    r"If the same word of $m$ bits occurs at two different places on cycles $c$ and $d$, which may be one cycle, then "
    r"some word of $m$ bits occurs on $c$ and on $d$ with different bits before it.",
    where=Place("the claim in the proof of Lemma 5", "2.3", 1199, 1204, LABEL),
    uses=["lemma-5.places", "lemma-5.claim.back", "lemma-5.claim.same-place"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 5, the claim", "2.3", 1201, None, LABEL),
            printed="Two pairs of indices follow the singular “there exists”.",
            repair="Write “there exist”.",
            effect="Grammar only.",
            severity="copy-edit",
            edits=[Edit("there exists", "there exist")],
        )
    ],
)
claim.by_lean("FSR.lemma_5_claim")
claim.proved_at(Place("proof of the claim in the proof of Lemma 5", "2.3", 1205, 1220, LABEL), narrative=[(1205, 1205)])


def conditions_agree(cycles: frozenset[Cycle], m: int) -> Obligation:
    no_repeat = len(windows(cycles, m)) == total_period(cycles)
    agree = no_repeat == suffixes_are_distinct(cycles, m) == prefixes_are_distinct(cycles, m)
    return Obligation(show=agree, cycles=cycles, m=m)


@lemma.by_enumeration(
    "every set of cycles, every m", total_period=Sizes(quick=range(1, 8), standard=range(1, 11), deep=range(1, 15))
)
def conditions_agree_on_small_sets(total_period: int) -> Iterator[Obligation]:
    """Sequences of periods p and q that agree in p + q bits are equal, so a larger m gives nothing new."""
    for cycles in cycle_sets(total_period):
        for m in range(1, total_period + 1):
            yield conditions_agree(cycles, m)


@lemma.by_hypothesis("a random register's cycles, and one more", examples=25, stages=RANDOM_REGISTERS)
def conditions_agree_on_random_sets(draw: Draw, stages: int) -> Iterator[Obligation]:
    cycles = cycle_structure(random_nonsingular(draw, stages))
    for candidate in (cycles, cycles | {random_cycle(draw)}):
        for m in range(1, 2 * stages):
            yield conditions_agree(candidate, m)


@claim.by_enumeration(
    "every one or two cycles, every m", total_period=Sizes(quick=range(2, 8), standard=range(2, 11), deep=range(2, 15))
)
def repeated_word_has_two_pasts(total_period: int) -> Iterator[Obligation]:
    for cycles in (cycles for cycles in cycle_sets(total_period) if len(cycles) <= 2):
        for m in range(1, total_period + 1):
            places = [(c, y) for c in cycles for y in wide_windows(c, m)]
            same_x = [(y, z) for (c, y), (d, z) in combinations(places, 2) if {c, d} == cycles and y >> 1 == z >> 1]
            yield Obligation(given=bool(same_x), show=any(y != z for y, z in same_x), cycles=cycles, m=m)
