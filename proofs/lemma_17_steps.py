"""The steps of the printed proof of Lemma 17."""

from collections.abc import Iterator
from functools import reduce
from itertools import accumulate
from operator import xor

from fsrcheck import Claim, Edit, Erratum, Obligation, Place
from fsrcheck.circuit.bits import to_word

from .lemma_17 import LABEL
from .models.differences import chi, pi, step_p0, step_p1
from .models.outputs_of_algorithm_2 import cycles_of_p1
from .sizes import LISTED

computation = Claim(
    "lemma-17.computation",
    r"Bit by bit: conjugation flips $\chi$ and the oldest bit of $\pi$, and complementation flips $\chi$ and keeps"
    r" $\pi$. The feedback of $p_0$ at $\pi(v)$ is $v_{2\ell}$ plus that of $p_1$ at $v$. Taking differences undoes"
    r" partial sums, and the partial sums of $\pi(v)$ are the bits $v_j \oplus v_0$.",
    where=Place("proof of Lemma 17(i) and (ii)", "4", 2407, 2409, LABEL),
)
computation.by_lean(
    "FSR.Algorithm2.character_conjugate",
    "FSR.Algorithm2.character_complement",
    "FSR.Algorithm2.differences_conjugate",
    "FSR.Algorithm2.differences_complement",
    "FSR.Algorithm2.p0_feedback_differences",
    "FSR.Algorithm2.differences_partialSums",
    "FSR.Algorithm2.partialSums_differences",
)


@computation.by_enumeration("every state", ell=LISTED)
def bits_of_pi_and_chi(ell: int) -> Iterator[Obligation]:
    base, ones = cycles_of_p1(ell), 2 ** (2 * ell + 1) - 1
    for state in base.register.states:
        v = to_word(state, 2 * ell + 1)
        flips = base.chi[state ^ 1] == base.chi[state ^ ones] != base.chi[state]
        images = base.pi[state ^ 1] == base.pi[state] ^ 1 and base.pi[state ^ ones] == base.pi[state]
        yield Obligation(show=flips and images and step_p0(pi(v))[-1] == v[-1] ^ step_p1(v)[-1], state=state)
        yield Obligation(show=pi(list(accumulate(v[1:], xor, initial=0))) == v[1:], state=state)
        yield Obligation(show=list(accumulate(pi(v), xor, initial=0)) == [bit ^ v[0] for bit in v], state=state)


plain = Claim(
    "lemma-17.iii.plain",
    r"A state of $p_1$ on a cycle of $p_0$ obeys the recurrence of $p_0$, so"
    r" $\chi(v) = v_0 \oplus v_\ell \oplus v_{2\ell} = 0$.",
    where=Place("proof of Lemma 17(iii), the cycles of p₀", "4", 2410, 2414, LABEL),
)
plain.by_lean("FSR.Lemma17.plain")


@plain.by_enumeration("every state", ell=LISTED)
def taps_cancel_on_p0(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for state, cycle in enumerate(base.cycle_of):
        taps = reduce(xor, (state >> tap & 1 for tap in (0, ell, 2 * ell)))
        yield Obligation(given=cycle in base.of_p0, show=base.chi[state] == taps == 0, state=state)


complemented = Claim(
    "lemma-17.iii.complemented",
    r"If $v$ lies on one of the other cycles of $p_1$, its complement lies on a cycle of $p_0$, so $\chi(v) = 1$.",
    where=Place("proof of Lemma 17(iii), the other cycles", "4", 2415, 2420, LABEL),
    uses=["lemma-8", "lemma-17.i", "lemma-17.iii.plain"],
)
complemented.by_lean("FSR.Lemma17.complemented")


@complemented.by_enumeration("every state", ell=LISTED)
def complement_lies_on_p0(ell: int) -> Iterator[Obligation]:
    base, ones = cycles_of_p1(ell), 2 ** (2 * ell + 1) - 1
    for state, cycle in enumerate(base.cycle_of):
        across = base.cycle_of[state ^ ones] in base.of_p0
        yield Obligation(given=cycle in base.others, show=across and base.chi[state] == 1, state=state)


cover = Claim(
    "lemma-17.iv.cover",
    r"Every word of $2\ell + 1$ bits lies on a cycle of $p_0$ or on one of the other cycles of $p_1$. Conjugation flips"
    r" $\chi$, so it takes each of these two sets of words to the other.",
    where=Place("proof of Lemma 17(iv)", "4", 2423, 2430, LABEL),
    uses=["lemma-8", "lemma-17.i", "lemma-17.iii"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 17, the sentence on Statement (iv)", "4", 2430, 2430, LABEL),
            printed="The singular “Statement” cites two parts, (i) and (iii).",
            repair="Write “Statements”.",
            effect="Wording only.",
            severity="copy-edit",
            edits=[Edit("Statement (i) and", "Statements (i) and")],
        )
    ],
)
cover.by_lean("FSR.Lemma17.cover")


@cover.by_enumeration("every word", ell=LISTED)
def two_families_hold_every_word(ell: int) -> Iterator[Obligation]:
    base, stages = cycles_of_p1(ell), 2 * ell + 1
    first, second = ({v for cycle in family for v in cycle.windows(stages)} for family in (base.of_p0, base.others))
    yield Obligation(show=first | second == set(range(2**stages)))
    yield Obligation(show={state ^ 1 for state in first} == second)


new_bits = Claim(
    "lemma-17.v.new-bits",
    r"The last $2\ell$ bits of $L_1(v)$ are $v_2, \dots, v_{2\ell}$ and then $v_{\ell+1} \oplus v_1 \oplus \chi(v)$."
    r" $L(v_1, \dots, v_{2\ell})$ is the same, but without the term $\chi(v)$.",
    where=Place("proof of Lemma 17(v)", "4", 2431, 2439, LABEL),
)
new_bits.by_lean("FSR.Lemma17.new_bits")


@new_bits.by_enumeration("every state", ell=LISTED)
def both_steps_written_out(ell: int) -> Iterator[Obligation]:
    for state in range(2 ** (2 * ell + 1)):
        v = to_word(state, 2 * ell + 1)
        yield Obligation(show=step_p1(v)[1:] == [*v[2:], v[ell + 1] ^ v[1] ^ chi(v)], state=state)
        yield Obligation(show=step_p0(v[1:]) == [*v[2:], v[ell + 1] ^ v[1]], state=state)
