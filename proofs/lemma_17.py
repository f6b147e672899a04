"""Lemma 17: π carries the steps of p1 to those of p0, and χ tells the cycles of p0 from their complements."""

from collections.abc import Iterator
from itertools import accumulate
from operator import xor

from fsrcheck import Claim, Edit, Erratum, Obligation, Place
from fsrcheck.circuit.bits import complement, conjugate, last
from fsrcheck.symbolic import FALSE, equal, unknown_integer, unknown_sequence, unknown_word

from .models.any_size import AnySize
from .models.differences import chi, pi, step_p0, step_p1
from .models.outputs_of_algorithm_2 import cycles_of_p1
from .sizes import LISTED, up_to

LABEL = "lemma:conjugate-property"

lemma = Claim(
    "lemma-17",
    r"For a state $v$ of $p_1$, let $\pi(v)$ list the sums $v_j \oplus v_{j+1}$, and let"
    r" $\chi(v) = v_0 \oplus v_\ell \oplus v_{2\ell}$. Then $\pi$ is two-to-one and carries the steps of $p_1$ to those"
    r" of $p_0$, and $\chi$, which conjugation flips, is 0 just on the cycles of $p_0$: parts (i) to (v).",
    where=Place("Lemma 17", "4", 2350, 2405, LABEL),
    uses=["lemma-8"],
)
lemma.by_parts("lemma-17.i", "lemma-17.ii", "lemma-17.iii", "lemma-17.iv", "lemma-17.v")

COMPUTATION = Place("proof of Lemma 17(i) and (ii)", "4", 2406, 2409, LABEL)

symmetries = Claim(
    "lemma-17.i",
    r"Conjugation and complementation both flip $\chi$. Also $\pi(\hat v) = \widehat{\pi(v)}$ and"
    r" $L(\pi(v)) = \pi(L_1(v))$, where $L$ and $L_1$ are the steps of $p_0$ and $p_1$.",
    where=Place("Lemma 17(i)", "4", 2365, 2372, LABEL),
    uses=["lemma-17.computation"],
)
symmetries.proved_at(COMPUTATION, narrative=[(2406, 2406)])
symmetries.by_lean("FSR.lemma_17_i")


@symmetries.by_smt("every ℓ and state", strength="all-sizes")
def symmetries_at_any_size() -> Iterator[Obligation]:
    size, v = AnySize(), unknown_sequence("v")
    for identity in (
        size.chi(size.conjugate(v)) == ~size.chi(v),
        size.chi(size.complement(v)) == ~size.chi(v),
        size.equal(size.pi(size.conjugate(v)), size.conjugate(size.pi(v))),
        size.equal(size.step_p0(size.pi(v)), size.pi(size.step_p1(v))),
    ):
        yield Obligation(given=size.in_range, show=identity)


@symmetries.by_smt("every state", ell=up_to(3, standard=27, deep=81))
def symmetries_of_the_registers(ell: int) -> Iterator[Obligation]:
    v = unknown_word("v", 2 * ell + 1)
    yield Obligation(show=(chi(conjugate(v)) == ~chi(v)) & (chi(complement(v)) == ~chi(v)))
    yield Obligation(show=equal(pi(conjugate(v)), conjugate(pi(v))) & equal(step_p0(pi(v)), pi(step_p1(v))))


preimages = Claim(
    "lemma-17.ii",
    r"A word $w$ has just two preimages under $\pi$: the vector $u = (0, w_0, w_0 \oplus w_1, \dots)$ of its partial"
    r" sums, and the complement of $u$.",
    where=Place("Lemma 17(ii)", "4", 2373, 2381, LABEL),
    uses=["lemma-17.computation"],
)
preimages.proved_at(COMPUTATION, narrative=[(2406, 2406)])
preimages.by_lean("FSR.lemma_17_ii")


@preimages.by_smt("every ℓ and word, by induction on the position", strength="all-sizes")
def preimages_at_any_size() -> Iterator[Obligation]:
    size, u, v, w = AnySize(), unknown_sequence("u"), unknown_sequence("v"), unknown_sequence("w")
    j = size.position
    partial_sums = size.in_range & ~u(0) & (u(j + 1) == u(j) ^ w(j))
    yield Obligation(given=partial_sums, show=size.equal(size.pi(u), w) & size.equal(size.pi(size.complement(u)), w))
    # Any other preimage v differs from u by v(0) throughout: at the first position, and from each one to the next.
    yield Obligation(given=partial_sums, show=v(0) == u(0) ^ v(0))
    yield Obligation(
        given=partial_sums & size.equal(size.pi(v), w) & (v(j) == u(j) ^ v(0)), show=v(j + 1) == u(j + 1) ^ v(0)
    )


@preimages.by_smt("every word and state", ell=up_to(3, standard=9))
def preimages_are_partial_sums(ell: int) -> Obligation:
    v, w = unknown_word("v", 2 * ell + 1), unknown_word("w", 2 * ell)
    u = list(accumulate(w, xor, initial=FALSE))
    return Obligation(show=equal(pi(v), w) == (equal(v, u) | equal(v, complement(u))))


families = Claim(
    "lemma-17.iii",
    r"$\chi$ is 0 on the states of the cycles of $p_0$, and 1 on the states of the other cycles of $p_1$.",
    where=Place("Lemma 17(iii)", "4", 2382, 2391, LABEL),
    uses=["lemma-8", "lemma-17.i", "lemma-17.iii.plain", "lemma-17.iii.complemented"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 17, third paragraph, first sentence", "4", 2413, 2413, LABEL),
            printed="A full stop cuts the opening condition off from its conclusion, which begins with “clearly”.",
            repair="Write a comma.",
            effect="Wording only.",
            severity="copy-edit",
            edits=[Edit(r"{\cycle{c}}$.", r"{\cycle{c}}$,")],
        ),
        Erratum(
            "typo",
            Place("Lemma 17(iii), the second case", "4", 2388, 2388, LABEL),
            printed="The statement ends with a comma.",
            repair="Write a full stop.",
            effect="Punctuation only.",
            severity="copy-edit",
            edits=[Edit(r"{\cycle{c}},", r"{\cycle{c}}.")],
        ),
    ],
)
families.proved_at(Place("proof of Lemma 17(iii)", "4", 2410, 2422, LABEL), narrative=[(2421, 2422)])
families.by_lean("FSR.lemma_17_iii")


@families.by_smt("every ℓ and sequence of p1, by induction on time", strength="all-sizes")
def chi_is_constant_along_a_sequence() -> Iterator[Obligation]:
    """χ is 1 just where the recurrence of p0 fails. Along a sequence of p1, that is everywhere or nowhere."""
    size, sequence, time = AnySize(), unknown_sequence("s"), unknown_integer("t")
    now, after = size.shifted(sequence, time), size.shifted(sequence, time + 1)
    obeys_p0 = now(2 * size.ell) == size.feedback_p0(now)
    obeys_p1 = now(2 * size.ell + 1) == size.feedback_p1(now)
    yield Obligation(given=size.ell >= 1, show=size.chi(now) == ~obeys_p0)
    yield Obligation(given=(size.ell >= 1) & obeys_p1, show=size.chi(after) == size.chi(now))


@families.by_enumeration("every state", ell=LISTED)
def chi_tells_the_family(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for family, value in ((base.of_p0, 0), (base.others, 1)):
        for cycle in sorted(family):
            for state in cycle.windows(2 * ell + 1):
                yield Obligation(show=base.chi[state] == value, state=state, cycle=cycle)


crossing = Claim(
    "lemma-17.iv",
    r"Conjugation takes each state of $p_1$ on a cycle of $p_0$ to a state on one of the other cycles of $p_1$.",
    where=Place("Lemma 17(iv)", "4", 2392, 2400, LABEL),
    uses=["lemma-8", "lemma-17.i", "lemma-17.iii", "lemma-17.iv.cover"],
)
crossing.proved_at(Place("proof of Lemma 17(iv)", "4", 2423, 2430, LABEL))
crossing.by_lean("FSR.lemma_17_iv")


@crossing.by_smt("every ℓ and state", strength="all-sizes", relying_on=["lemma-17.iii"])
def conjugate_has_the_other_chi() -> Iterator[Obligation]:
    size, v = AnySize(), unknown_sequence("v")
    # p1 is nonsingular, so the conjugate lies on one of its cycles. Then χ says of which family.
    yield Obligation(given=size.ell >= 1, show=size.feedback_p1(size.conjugate(v)) != size.feedback_p1(v))
    yield Obligation(given=(size.ell >= 1) & ~size.chi(v), show=size.chi(size.conjugate(v)))


@crossing.by_enumeration("every state", ell=LISTED)
def conjugate_changes_family(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for state, cycle in enumerate(base.cycle_of):
        yield Obligation(given=cycle in base.of_p0, show=base.cycle_of[state ^ 1] in base.others, state=state)


newest_bits = Claim(
    "lemma-17.v",
    r"On the last $2\ell$ bits of a state $v$, a step of $p_1$ is a step of $p_0$ with $\chi(v)$ added to the new bit.",
    where=Place("Lemma 17(v)", "4", 2401, 2404, LABEL),
    uses=["lemma-17.v.new-bits"],
)
newest_bits.proved_at(Place("proof of Lemma 17(v)", "4", 2431, 2440, LABEL), narrative=[(2440, 2440)])
newest_bits.by_lean("FSR.lemma_17_v")


@newest_bits.by_smt("every ℓ and state", strength="all-sizes")
def newest_bits_at_any_size() -> Obligation:
    size, v = AnySize(), unknown_sequence("v")
    expected = size.add_to_newest(size.step_p0(size.shifted(v, 1)), size.chi(v))
    return Obligation(given=size.in_range, show=size.equal(size.shifted(size.step_p1(v), 1), expected))


@newest_bits.by_smt("every state", ell=up_to(3, standard=27, deep=81))
def newest_bits_step_by_p0(ell: int) -> Obligation:
    v = unknown_word("v", 2 * ell + 1)
    *older, newest = step_p0(last(2 * ell, v))
    return Obligation(show=equal(last(2 * ell, step_p1(v)), [*older, newest ^ chi(v)]))
