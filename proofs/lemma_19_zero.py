"""The end of the proof of Lemma 19: the two maps of case (i) lead to zero, which leaves case (ii)."""

from collections.abc import Iterator

from fsrcheck import Claim, Edit, Erratum, Obligation, Place, Register
from fsrcheck.circuit.bits import to_integer, to_word
from fsrcheck.reductions.lfsr import orbit, p0
from fsrcheck.register.cycles import cycle_structure
from fsrcheck.register.subfsr import subfsrs
from fsrcheck.symbolic import implies, unknown_integer, unknown_sequence

from .lemma_19 import LABEL
from .models.any_size import AnySize
from .models.outputs_of_algorithm_2 import ZERO_CYCLE, cycles_of_p1
from .models.small_registers import trajectory
from .sizes import LISTED, up_to

basis = Claim(
    "lemma-19.basis",
    r"With $w_0 = (0, \dots, 0, 1)$, the vectors $L^i(w_0)$ for $0 \le i < 2\ell$ are a basis of the words of $2\ell$"
    r" bits, and $p_0(L) = 0$. So $p_0$ is the minimal polynomial of $L$, and $L^{3\ell}$ is the identity.",
    where=Place("proof of Lemma 19, case (i), the basis", "4", 2652, 2655, LABEL),
    uses=["lemma-6", "lemma-8"],
)
basis.by_lean("FSR.Lemma19.basis")


@basis.by_sympy("the rank over GF(2), and the period of each vector", ell=up_to(9, standard=27))
def orbit_of_w0_is_a_basis(ell: int) -> Iterator[Obligation]:
    from sympy import GF
    from sympy.polys.matrices import DomainMatrix

    vectors = orbit(p0(ell), to_word(1 << 2 * ell - 1, 2 * ell), 5 * ell - 1)
    rank = int(DomainMatrix.from_list(vectors[: 2 * ell], GF(2)).rank())
    yield Obligation(show=rank == 2 * ell, rank=rank)
    yield Obligation(show=vectors[3 * ell :] == vectors[: 2 * ell])  # L is linear, so a basis is enough.
    numbers = [to_integer(vector) for vector in vectors]
    yield Obligation(show=all(numbers[i + 2 * ell] == numbers[i + ell] ^ numbers[i] for i in range(2 * ell)))


cancels = Claim(
    "lemma-19.cancels",
    r"Let $v_i = L(v_{i-1}) \oplus b_i w_0$. Then $v_{3\ell}$ is $v_0$ plus the sum of the $b_i L^{3\ell-i}(w_0)$."
    r" Every word $v_0$ is such a sum, and with its bits $b_i$ the walk ends at zero.",
    where=Place("proof of Lemma 19, case (i), the walk to zero", "4", 2656, 2663, LABEL),
    uses=["lemma-6", "lemma-8", "lemma-19.basis"],
)
cancels.by_lean("FSR.Lemma19.cancels")


@cancels.by_enumeration("every word and choice of bits", ell=LISTED)
def walk_adds_the_sum(ell: int) -> Iterator[Obligation]:
    lfsr, w0 = Register.linear(p0(ell)), 1 << 2 * ell - 1
    # For each choice of the bits so far: its sum, and where the walk from each word has come to.
    walks = [(0, list(lfsr.states))]
    for term in reversed(trajectory(lfsr, w0, 3 * ell)):
        stepped = [(total, [lfsr.step(word) for word in words]) for total, words in walks]
        walks = stepped + [(total ^ term, [word ^ w0 for word in words]) for total, words in stepped]
    yield Obligation(show=all(ends == [word ^ total for word in lfsr.states] for total, ends in walks))
    yield Obligation(show={total for total, ends in walks if ends[total] == 0} == set(lfsr.states))


closed = Claim(
    "lemma-19.closed",
    r"A nonempty set of words of $2\ell$ bits that is closed under $v \mapsto L(v)$ and under"
    r" $v \mapsto L(v) \oplus (0, \dots, 0, 1)$ contains the zero word.",
    where=Place("proof of Lemma 19, case (i), the walk to zero", "4", 2656, 2663, LABEL),
    uses=["lemma-19.basis", "lemma-19.cancels"],
)
closed.by_lean("FSR.Lemma19.closed")


@closed.by_smt("every ℓ and word, by induction on the zeros at its end", strength="all-sizes")
def zeros_can_be_shifted_in() -> Obligation:
    """If a word is zero from position ``first`` on, one of its two images is zero from the position before."""
    size, word, first = AnySize(), unknown_sequence("v"), unknown_integer("first")
    j = size.position
    image = size.add_to_newest(size.step_p0(word), size.feedback_p0(word))
    ends_in_zeros = implies((j + 1 >= first) & (j + 1 < 2 * size.ell), ~word(j + 1))
    return Obligation(given=size.in_range & ends_in_zeros & (j >= first - 1), show=~image(j))


@closed.by_enumeration("the least closed set around every word", ell=LISTED)
def every_closure_holds_zero(ell: int) -> Iterator[Obligation]:
    lfsr, w0 = Register.linear(p0(ell)), 1 << 2 * ell - 1
    for word in lfsr.states:
        closure = {word}
        while new := {lfsr.step(member) ^ added for member in closure for added in (0, w0)} - closure:
            closure |= new
        yield Obligation(show=0 in closure, word=word)


case_i = Claim(
    "lemma-19.case-i",
    r"If a register with $2\ell$ stages has the cycle $[0]$, and all its cycles are cycles of $p_1$, then none of them"
    r" lies outside $p_0$. Otherwise the zero word would lie in both $V_0$ and $V_1$.",
    where=Place("proof of Lemma 19, end of case (i)", "4", 2664, 2665, LABEL),
    uses=["lemma-19.partition", "lemma-19.both-maps", "lemma-19.closed"],
)
case_i.by_lean("FSR.Lemma19.case_i")


@case_i.by_enumeration("every subFSR of p1", ell=LISTED)
def no_mixture_of_the_families(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for subfsr in subfsrs(base.register):
        cycles = cycle_structure(subfsr)
        yield Obligation(given=subfsr.stages == 2 * ell and ZERO_CYCLE in cycles, show=cycles <= base.of_p0, g=subfsr)


case_ii = Claim(
    "lemma-19.case-ii",
    r"A nonsingular register with one stage and the cycle $[0]$ has just the cycles $[0]$ and $[1]$. It is the LFSR"
    r" $x_1 \oplus x_0$.",
    where=Place("proof of Lemma 19, case (ii)", "4", 2666, 2669, LABEL),
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 19, the heading of Case (ii)", "4", 2667, 2667, LABEL),
            printed="The heading is “Case(ii).”, where the first case has a space and a colon.",
            repair="Write “Case (ii):”.",
            effect="Punctuation only.",
            severity="copy-edit",
            edits=[Edit("Case(ii).", "Case (ii):")],
        ),
    ],
)
case_ii.by_lean("FSR.Lemma19.case_ii")


@case_ii.by_enumeration("both nonsingular registers with one stage")
def one_stage_repeats() -> Iterator[Obligation]:
    for g in Register.all_nonsingular(1):
        cycles = cycle_structure(g)
        constant = cycles == {ZERO_CYCLE, ZERO_CYCLE.complement()}
        yield Obligation(given=ZERO_CYCLE in cycles, show=constant and g == Register.linear(0b11), g=g)
