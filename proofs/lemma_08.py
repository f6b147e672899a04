"""Lemma 8: p0 is irreducible, and the cycles of p0, p1 and p2."""

from collections.abc import Iterator

from fsrcheck import Claim, Obligation, Place, Register
from fsrcheck.reductions.lfsr import p0, p1, p2
from fsrcheck.register.cycles import Cycle, cycle_structure

from .models.polynomials import divides, over_gf2, predicted_cycle_lengths
from .sizes import ALGEBRAIC, LISTED

LABEL = "lemma:poly-irreducible"
X_PLUS_1 = 0b11

lemma = Claim(
    "lemma-8",
    r"Let $\ell = 3^k$ with $k \ge 0$. Over $\mathrm{GF}(2)$, $p_0 = x^{2\ell} + x^\ell + 1$ is irreducible, and its "
    r"cycles are $[0]$ and $(2^{2\ell} - 1)/3\ell$ of length $3\ell$. Those of $p_1 = (x + 1) p_0$ are these and their "
    r"complements; those of $p_2 = x^{4\ell} + x^{2\ell} + 1$ are these and $(2^{4\ell} - 2^{2\ell})/6\ell$ of length "
    r"$6\ell$.",
    where=Place("Lemma 8", "2.3", 1389, 1412, LABEL),
)
lemma.by_parts("lemma-8.irreducible", "lemma-8.p0", "lemma-8.p1", "lemma-8.p2")
lemma.proved_at(Place("proof of Lemma 8", "2.3", 1416, 1422, LABEL), narrative=[(1419, 1419), (1422, 1422)])

irreducible = Claim(
    "lemma-8.irreducible",
    r"For $\ell = 3^k$, the polynomial $p_0 = x^{2\ell} + x^\ell + 1$ is irreducible over $\mathrm{GF}(2)$.",
    where=Place("Lemma 8, irreducibility", "2.3", 1393, 1399, LABEL),
    uses=["lemma-8.conjugates"],
)
irreducible.proved_at(Place("proof of Lemma 8, irreducibility", "2.3", 1413, 1416, LABEL))
irreducible.by_lean("FSR.lemma_8_irreducible")


@irreducible.by_galois("the polynomial itself", ell=ALGEBRAIC)
def p0_is_irreducible(ell: int) -> Obligation:
    return Obligation(show=bool(over_gf2(p0(ell)).is_irreducible()), p0=over_gf2(p0(ell)))


def short_cycles(ell: int) -> int:
    """The number of cycles β."""
    return int((2 ** (2 * ell) - 1) // (3 * ell))


def long_cycles(ell: int) -> int:
    """The number of cycles γ."""
    return int((2 ** (4 * ell) - 2 ** (2 * ell)) // (6 * ell))


def has_cycle_lengths(polynomial: int, stated: dict[int, int]) -> Obligation:
    """The stated cycles exist, and they leave no state for any other."""
    found = predicted_cycle_lengths(polynomial, max(stated))
    states = sum(length * count for length, count in found.items())
    return Obligation(show=found == stated and states == 2 ** over_gf2(polynomial).degree, found=found, stated=stated)


def stepped(polynomial: int) -> frozenset[Cycle]:
    return cycle_structure(Register.linear(polynomial))


of_p0 = Claim(
    "lemma-8.p0",
    r"The cycles of $p_0$ are $[0]$ and $(2^{2\ell} - 1)/3\ell$ cycles of length $3\ell$.",
    where=Place("Lemma 8, cycles of p0", "2.3", 1401, 1410, LABEL),
    uses=["lemma-4", "lemma-8.short-period"],
)
of_p0.by_lean("FSR.lemma_8_p0", "FSR.lemma_8_polynomials")


@of_p0.by_galois("every sequence, counted by its period", ell=ALGEBRAIC)
def p0_by_counting(ell: int) -> Obligation:
    return has_cycle_lengths(p0(ell), {1: 1, 3 * ell: short_cycles(ell)})


@of_p0.by_enumeration("every state, by stepping", ell=LISTED)
def p0_by_stepping(ell: int) -> Obligation:
    cycles, zero = stepped(p0(ell)), Cycle.of([0])
    lengths = [cycle.period for cycle in cycles - {zero}]
    return Obligation(show=zero in cycles and lengths == [3 * ell] * short_cycles(ell), lengths=lengths)


of_p1 = Claim(
    "lemma-8.p1",
    r"The cycles of $p_1 = (x + 1) p_0$ are those of $p_0$ and their complements, and no complement is a cycle of "
    r"$p_0$.",
    where=Place("Lemma 8, cycles of p1", "2.3", 1403, 1410, LABEL),
    uses=["lemma-8.complements"],
)
of_p1.by_lean("FSR.lemma_8_p1", "FSR.lemma_8_polynomials")


@of_p1.by_galois("every sequence, counted by its period", ell=ALGEBRAIC)
def p1_by_counting(ell: int) -> Iterator[Obligation]:
    # The sequences of p1 form a vector space. It holds those of p0, and the constant 1, which p0 lacks.
    yield Obligation(show=divides(p0(ell), p1(ell)) and divides(X_PLUS_1, p1(ell)) and not divides(X_PLUS_1, p0(ell)))
    yield has_cycle_lengths(p1(ell), {1: 2, 3 * ell: 2 * short_cycles(ell)})


@of_p1.by_enumeration("every state, by stepping", ell=LISTED)
def p1_by_stepping(ell: int) -> Obligation:
    cycles = stepped(p0(ell))
    complements = {cycle.complement() for cycle in cycles}
    return Obligation(show=stepped(p1(ell)) == cycles | complements and cycles.isdisjoint(complements))


of_p2 = Claim(
    "lemma-8.p2",
    r"The cycles of $p_2 = x^{4\ell} + x^{2\ell} + 1$ are those of $p_0$ and $(2^{4\ell} - 2^{2\ell})/6\ell$ cycles of "
    r"length $6\ell$.",
    where=Place("Lemma 8, cycles of p2", "2.3", 1405, 1411, LABEL),
    uses=["lemma-4", "lemma-8.long-period"],
)
of_p2.by_lean("FSR.lemma_8_p2", "FSR.lemma_8_polynomials")


@of_p2.by_galois("every sequence, counted by its period", ell=ALGEBRAIC)
def p2_by_counting(ell: int) -> Iterator[Obligation]:
    yield Obligation(show=divides(p0(ell), p2(ell)))
    yield has_cycle_lengths(p2(ell), {1: 1, 3 * ell: short_cycles(ell), 6 * ell: long_cycles(ell)})


@of_p2.by_enumeration("every state, by stepping", ell=LISTED)
def p2_by_stepping(ell: int) -> Obligation:
    short, cycles = stepped(p0(ell)), stepped(p2(ell))
    lengths = [cycle.period for cycle in cycles - short]
    return Obligation(show=short <= cycles and lengths == [6 * ell] * long_cycles(ell), lengths=lengths)
