"""The proof of Lemma 8, last sentence: what it takes from the theory of linear recurrences."""

from collections.abc import Iterator

from fsrcheck import Claim, Edit, Erratum, Obligation, Place, Register, Sizes
from fsrcheck.reductions.lfsr import p0, p1, p2
from fsrcheck.register.cycles import Cycle, cycle_lengths

from .lemma_08 import LABEL, X_PLUS_1, stepped
from .models.polynomials import factors, over_gf2, predicted_cycle_lengths
from .models.small_registers import prefixes
from .sizes import ALGEBRAIC, LISTED

LAST_SENTENCE = Place("proof of Lemma 8, last sentence", "2.3", 1420, 1421, LABEL)

factorisations = Claim(
    "lemma-8.factors",
    r"Over $\mathrm{GF}(2)$, the irreducible factors of $p_1$ are $x + 1$ and $p_0$, once each, and the only one of "
    r"$p_2$ is $p_0$, twice.",
    where=LAST_SENTENCE,
    uses=["lemma-8.irreducible", "lemma-8.identities"],
)
factorisations.by_lean("FSR.lemma_8_factors")


@factorisations.by_galois("complete factorisation", ell=ALGEBRAIC)
def factorise(ell: int) -> Iterator[Obligation]:
    yield Obligation(show=factors(p1(ell)) == {X_PLUS_1: 1, p0(ell): 1}, p1=over_gf2(p1(ell)))
    yield Obligation(show=factors(p2(ell)) == {p0(ell): 2}, p2=over_gf2(p2(ell)))


counting = Claim(
    "lemma-8.counting",
    r"Let $p$ be $p_0$, $p_1$ or $p_2$. As the theory of linear recurrences says, $2^{\deg \gcd(p,\, x^d + 1)}$ "
    r"sequences of $p$ repeat after $d > 0$ steps.",
    where=LAST_SENTENCE,
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 8, last sentence", "2.3", 1421, None, LABEL),
            printed="Three theorems are cited under the singular “Theorem”.",
            repair="Write “Theorems”.",
            effect="Grammar only.",
            severity="copy-edit",
            edits=[Edit("Theorem 8.53", "Theorems 8.53")],
        )
    ],
)
counting.by_lean("FSR.lemma_8_counting")


def counting_meets_stepping(polynomial: int, ell: int) -> Obligation:
    predicted, found = predicted_cycle_lengths(polynomial, 6 * ell), cycle_lengths(Register.linear(polynomial))
    return Obligation(show=predicted == found, polynomial=over_gf2(polynomial), predicted=predicted, stepped=found)


@counting.by_galois("against stepping every state", ell=LISTED)
def all_three_registers(ell: int) -> Iterator[Obligation]:
    for polynomial in (p0(ell), p1(ell), p2(ell)):
        yield counting_meets_stepping(polynomial, ell)


@counting.by_galois("p0 and p1, against stepping every state", whole=False, ell=Sizes(quick=[], standard=[9]))
def the_two_shorter_registers(ell: int) -> Iterator[Obligation]:
    for polynomial in (p0(ell), p1(ell)):
        yield counting_meets_stepping(polynomial, ell)


short_period = Claim(
    "lemma-8.short-period",
    r"Every nonzero sequence of $p_0$ has the period $3\ell$.",
    where=LAST_SENTENCE,
    uses=["lemma-8.irreducible", "lemma-8.order", "lemma-8.counting"],
)
short_period.by_lean("FSR.p0_period")


@short_period.by_enumeration("every sequence", ell=LISTED)
def nonzero_sequences_of_p0(ell: int) -> Iterator[Obligation]:
    for cycle in stepped(p0(ell)):
        yield Obligation(given=cycle != Cycle.of([0]), show=cycle.period == 3 * ell, cycle=cycle)


complements = Claim(
    "lemma-8.complements",
    r"The sequences of $p_1$ are those of $p_0$ and their complements, and no complement is a sequence of $p_0$.",
    where=LAST_SENTENCE,
)
complements.by_lean("FSR.lemma_8_complements")


@complements.by_enumeration("every sequence", ell=LISTED)
def sequences_of_p1(ell: int) -> Obligation:
    # These bits hold a state of either register, and its feedback.
    plain, of_p1 = (prefixes(Register.linear(polynomial), 2 * ell + 2) for polynomial in (p0(ell), p1(ell)))
    flipped = {bytes(1 - bit for bit in sequence) for sequence in plain}
    return Obligation(show=of_p1 == plain | flipped and plain.isdisjoint(flipped))


long_period = Claim(
    "lemma-8.long-period",
    r"Every sequence of $p_0$ is one of $p_2$, and every other sequence of $p_2$ has the period $6\ell$.",
    where=LAST_SENTENCE,
    uses=["lemma-8.identities", "lemma-8.order", "lemma-8.factors", "lemma-8.counting"],
)
long_period.by_lean("FSR.lemma_8_inclusion", "FSR.p2_period")


@long_period.by_enumeration("every sequence", ell=LISTED)
def sequences_of_p2(ell: int) -> Obligation:
    short, cycles = stepped(p0(ell)), stepped(p2(ell))
    periods = {cycle.period for cycle in cycles - short}
    return Obligation(show=short <= cycles and periods == {6 * ell}, periods=sorted(periods))
