"""Lemma 4: which sets of cycles are a register's."""

from collections.abc import Iterator

from fsrcheck import Claim, Draw, Edit, Erratum, Obligation, Place, Register, Sizes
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
    uses=["lemma-4.reduction", "lemma-4.states", "lemma-4.every-word", "lemma-4.feedback"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 4, first sentence", "2.3", 1234, None, LABEL),
            printed=r"The statement to be proved speaks of the cycle structure of an $f$ that is not introduced.",
            repair="Add “for some $m$-stage FSR $f$”, as the next paragraph does.",
            effect="Notation only.",
            severity="copy-edit",
            edits=[Edit(r"=\CycleSet{C}$", r"=\CycleSet{C}$ for some $m$-stage FSR $f$")],
        ),
        Erratum(
            "typo",
            Place("proof of Lemma 4, second paragraph", "2.3", 1245, None, LABEL),
            printed=r"Vectors of $m$ bits are said to make up $\{0, 1\}^k$.",
            repair=r"Write $\{0, 1\}^m$.",
            effect="Notation only.",
            severity="copy-edit",
            edits=[Edit(r"\BnrSet^k", r"\BnrSet^m")],
        ),
    ],
)
lemma.by_lean("FSR.lemma_4")
lemma.proved_at(Place("proof of Lemma 4", "2.3", 1232, 1264, LABEL), narrative=[(1264, 1264)])

reduction = Claim(
    "lemma-4.reduction",
    r"A set of cycles meets the two conditions of Lemma 4 exactly when its number of windows of $m$ bits and its total "
    r"period are both $2^m$.",
    where=Place("proof of Lemma 4, first paragraph", "2.3", 1232, 1239, LABEL),
    uses=["lemma-5"],
)
reduction.by_lean("FSR.lemma_4_reduction")

states = Claim(
    "lemma-4.states",
    r"Each window of $m$ bits on the cycles of a nonsingular $m$-stage register begins exactly one of its sequences. "
    r"These windows are all the words of $m$ bits, and there are as many as the periods add up to.",
    where=Place("proof of Lemma 4, second paragraph", "2.3", 1240, 1248, LABEL),
    uses=["preliminaries.initial-states"],
)
states.by_lean("FSR.lemma_4_states")

every_word = Claim(
    "lemma-4.every-word",
    r"A set of cycles with $2^m$ windows of $m$ bits contains every word of $m$ bits.",
    where=Place("proof of Lemma 4, start of the last paragraph", "2.3", 1249, 1254, LABEL),
)
every_word.by_lean("FSR.lemma_4_every_word")

feedback = Claim(
    "lemma-4.feedback",
    r"Let a set of cycles have total period $2^m$ and contain every word of $m$ bits. Then each word is followed by "
    r"just one bit, and the register with that feedback is nonsingular and has exactly these cycles.",
    where=Place("proof of Lemma 4, last paragraph", "2.3", 1255, 1263, LABEL),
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


@reduction.by_enumeration("every set of cycles of total period at most 2^m + 1", stages=Sizes(quick=[1, 2, 3]))
def conditions_count_windows(stages: int) -> Iterator[Obligation]:
    for total in range(2**stages + 2):
        for cycles in cycle_sets(total):
            counts_agree = len(windows(cycles, stages)) == total == 2**stages
            yield Obligation(show=meets_conditions(cycles, stages) == counts_agree, cycles=cycles)


@states.by_enumeration("every nonsingular register", stages=Sizes(quick=[1, 2, 3]))
def windows_are_initial_states(stages: int) -> Iterator[Obligation]:
    for f in nonsingular_registers(stages):
        cycles = cycle_structure(f)
        beginnings = [word % 2**stages for word in windows(cycles, 2 * len(f.states))]
        yield Obligation(show=sorted(beginnings) == sorted(windows(cycles, stages)) == list(f.states), f=f)
        yield Obligation(show=len(windows(cycles, stages)) == total_period(cycles), f=f)


@every_word.by_enumeration("every set of cycles of total period 2^m", stages=Sizes(quick=[1, 2, 3]))
def enough_windows_are_all_words(stages: int) -> Iterator[Obligation]:
    for cycles in cycle_sets(2**stages):
        found = windows(cycles, stages)
        yield Obligation(given=len(found) == 2**stages, show=found == set(range(2**stages)), cycles=cycles)


@feedback.by_enumeration("every set of cycles", stages=SMALL_REGISTERS)
def next_bits_define_the_register(stages: int) -> Iterator[Obligation]:
    for cycles in cycle_sets(2**stages):
        if len(windows(cycles, stages)) == 2**stages:
            one_next_bit = len(windows(cycles, stages + 1)) == 2**stages
            yield Obligation(show=one_next_bit and is_a_cycle_structure(cycles, stages), cycles=cycles)
