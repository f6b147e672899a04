"""Lemma 4: which sets of cycles are a register's."""

from collections.abc import Iterator

from fsrcheck import Claim, Draw, Erratum, Obligation, Place, Register
from fsrcheck.register.cycles import Cycle, cycle_structure
from fsrcheck.register.table import nonsingular_registers

from .models.cycle_sets import cycle_sets, suffixes_are_distinct, total_period, windows
from .models.small_registers import random_nonsingular
from .sizes import RANDOM_REGISTERS, SMALL_REGISTERS

LABEL = "lemma:cycle-structure-fsr"

lemma = Claim(
    "lemma-4",
    r"A set of cycles is the cycle structure of a nonsingular $m$-stage register exactly when (i) its periods add up "
    r"to $2^m$, and (ii) no two of its windows of $m + 1$ bits end in the same $m$ bits.",
    where=Place("Lemma 4", "2.3", 1148, 1156, LABEL),
    uses=["lemma-5", "lemma-4.feedback", "preliminaries.initial-states"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 4, first sentence", "2.3", 1234, None, LABEL),
            printed=r"The statement to be proved speaks of the cycle structure of an $f$ that is not introduced.",
            repair=r"Add “for some $m$-stage register $f$”, as the next paragraph does.",
            effect="Notation only.",
        ),
        Erratum(
            "typo",
            Place("proof of Lemma 4, second paragraph", "2.3", 1245, None, LABEL),
            printed=r"The windows of $m$ bits are said to make up $\{0, 1\}^k$.",
            repair=r"Write $\{0, 1\}^m$.",
            effect="Notation only.",
        ),
    ],
)
lemma.by_lean("FSR.lemma_4")

feedback = Claim(
    "lemma-4.feedback",
    r"Let a set of cycles have total period $2^m$ and contain every word of $m$ bits. Then each word is followed by "
    r"just one bit, and the register with that feedback is nonsingular and has exactly these cycles.",
    where=Place("proof of Lemma 4, last paragraph", "2.3", 1249, 1263, LABEL),
    uses=["lemma-5"],
)
feedback.by_lean("FSR.lemma_4_feedback")


def meets_conditions(cycles: frozenset[Cycle], m: int) -> bool:
    return total_period(cycles) == 2**m and suffixes_are_distinct(cycles, m)


def is_a_cycle_structure(cycles: frozenset[Cycle], m: int) -> bool:
    """The only candidate is the register that follows each word with a bit that follows it on the cycles."""
    wide = windows(cycles, m + 1)
    f = Register(m, bytes(word + 2**m in wide for word in range(2**m)))
    return f.nonsingular and cycle_structure(f) == cycles


@lemma.by_enumeration("every set of cycles", stages=SMALL_REGISTERS)
def conditions_describe_registers(stages: int) -> Iterator[Obligation]:
    """For a set that is neither a cycle structure nor of total period 2^m, both sides are false."""
    structures = {cycle_structure(f) for f in nonsingular_registers(stages)}
    for cycles in [*structures, *cycle_sets(2**stages)]:
        yield Obligation(show=(cycles in structures) == meets_conditions(cycles, stages), cycles=cycles)


@lemma.by_hypothesis("the cycles of random registers, and near misses", examples=25, stages=RANDOM_REGISTERS)
def conditions_on_random_cycles(draw: Draw, stages: int) -> Iterator[Obligation]:
    cycles = cycle_structure(random_nonsingular(draw, stages))
    c = draw.choice(sorted(cycles))
    for candidate in (cycles, cycles - {c}, cycles - {c} | {Cycle.of(reversed(c.bits))}):
        yield Obligation(
            show=is_a_cycle_structure(candidate, stages) == meets_conditions(candidate, stages), cycles=candidate
        )


@feedback.by_enumeration("every set of cycles", stages=SMALL_REGISTERS)
def next_bits_define_the_register(stages: int) -> Iterator[Obligation]:
    for cycles in cycle_sets(2**stages):
        if len(windows(cycles, stages)) == 2**stages:
            one_next_bit = len(windows(cycles, stages + 1)) == 2**stages
            yield Obligation(show=one_next_bit and is_a_cycle_structure(cycles, stages), cycles=cycles)
