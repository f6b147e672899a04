"""The middle of the proof of Lemma 20: f3 is not 1 on both a word and its complement."""

from collections.abc import Iterator

from fsrcheck import Claim, Obligation, Place, Register
from fsrcheck.circuit.bits import complement
from fsrcheck.reductions.algorithm2 import exchange
from fsrcheck.reductions.lfsr import p0
from fsrcheck.symbolic import (
    all_of,
    choose,
    unknown_bit,
    unknown_integer,
    unknown_logic,
    unknown_sequence,
    unknown_word,
)

from .lemma_20 import LABEL
from .models.any_size import AnySize
from .models.circuits import input_counts
from .models.outputs_of_algorithm_2 import cycles_of_p1, instances
from .models.small_registers import trajectory
from .sizes import LISTED, up_to


def partners(ell: int) -> list[tuple[int, int]]:
    """Each state v0 with χ = 0, and u0, the conjugate of its complement."""
    base, ones = cycles_of_p1(ell), 2 ** (2 * ell + 1) - 1
    return [(state, state ^ ones ^ 1) for state in base.register.states if not base.chi[state]]


def least_images(ell: int) -> list[bool]:
    """For each state, whether its π is the least of the 3ℓ words that follow that under L."""
    lfsr = Register.linear(p0(ell))
    return [image == min(trajectory(lfsr, image, 3 * ell + 1)[1:]) for image in cycles_of_p1(ell).pi]


partner = Claim(
    "lemma-20.partner",
    r"Let $\chi(v_0) = 0$, and let $u_0$ be the conjugate of the complement of $v_0$. Then $\chi(u_0) = 0$, and"
    r" $\pi(u_0)$ is the conjugate of $\pi(v_0)$.",
    where=Place("proof of Lemma 20, the state u₀", "4", 2703, 2707, LABEL),
    uses=["lemma-17.i", "lemma-17.ii"],
)
partner.by_lean("FSR.Lemma20.partner_maps")


@partner.by_enumeration("every state", ell=LISTED)
def partner_has_the_conjugate_image(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for v0, u0 in partners(ell):
        yield Obligation(show=not base.chi[u0] and base.pi[u0] == base.pi[v0] ^ 1, v0=v0)


not_least = Claim(
    "lemma-20.not-least",
    r"If $\pi(u_0)$ is not the least state of its cycle of $p_0$, then $f_3$ is 0 on the last $2\ell$ bits of $u_0$."
    r" These are also the last bits of the complement of $v_0$.",
    where=Place("proof of Lemma 20, if π(u₀) is not least", "4", 2708, 2715, LABEL),
    uses=["lemma-18.claim", "lemma-20.partner"],
)
not_least.by_lean("FSR.Lemma20.not_least")


@not_least.by_enumeration("every f0 and state", relying_on=["algorithm-2.patterns"], ell=LISTED)
def f3_needs_a_least_image(ell: int) -> Iterator[Obligation]:
    least, ones = least_images(ell), 2 ** (2 * ell + 1) - 1
    for case in instances(ell):
        for v0, u0 in partners(ell):
            kept = (v0 ^ ones) >> 1 == u0 >> 1 and not case.f3[u0 >> 1]
            yield Obligation(given=not least[u0], show=kept, f0=case, v0=v0)


both_least = Claim(
    "lemma-20.both-least",
    r"If $f_3$ is 1 at $v_0$, then $\pi(v_0)$ is the least state of its cycle. If $\pi(u_0)$ is least too, the two"
    r" images are the zero word and $(1, 0, \dots, 0)$, by Lemma 3. So $v_0$ and $u_0$ are the zero state and"
    r" $(0, 1, \dots, 1)$, in some order.",
    where=Place("proof of Lemma 20, if π(u₀) is least", "4", 2716, 2733, LABEL),
    uses=["lemma-3", "lemma-8", "lemma-17.ii", "lemma-18.claim", "lemma-20.partner"],
)
both_least.by_lean("FSR.Lemma20.own_least", "FSR.Lemma20.both_least")


@both_least.by_enumeration("every f0 and state", relying_on=["algorithm-2.patterns"], ell=LISTED)
def two_least_images_are_0_and_1(ell: int) -> Iterator[Obligation]:
    base, least, ones = cycles_of_p1(ell), least_images(ell), 2 ** (2 * ell + 1) - 1
    for case in instances(ell):
        for v0, u0 in partners(ell):
            exchanged = case.f3[v0 >> 1] == 1
            lowest = {base.pi[v0], base.pi[u0]} == {0, 1} and {v0, u0} == {0, ones ^ 1}
            yield Obligation(given=exchanged, show=least[v0], f0=case, v0=v0)
            yield Obligation(given=exchanged and least[u0], show=lowest, f0=case, v0=v0)


zero_partner = Claim(
    "lemma-20.zero-partner",
    r"$f_3$ is 0 on the zero word. So in that case $u_0$ is the zero state, and again $f_3$ is 0 at the complement of"
    r" $v_0$.",
    where=Place("proof of Lemma 20, u₀ is zero", "4", 2734, 2738, LABEL),
    uses=["lemma-20.both-least"],
)
zero_partner.by_lean("FSR.Lemma20.zero_partner")


@zero_partner.by_enumeration("every f0 and state", relying_on=["algorithm-2.patterns"], ell=LISTED)
def least_partner_is_zero(ell: int) -> Iterator[Obligation]:
    least, ones = least_images(ell), 2 ** (2 * ell + 1) - 1
    for case in instances(ell):
        yield Obligation(show=not case.f3[0], f0=case)
        for v0, u0 in partners(ell):
            kept = u0 == 0 and not case.f3[(v0 ^ ones) >> 1]
            yield Obligation(given=case.f3[v0 >> 1] == 1 and least[u0], show=kept, f0=case, v0=v0)


not_both = Claim(
    "lemma-20.complement",
    r"If $f_3$ is 1 on a word, it is 0 on the complement of that word.",
    where=Place("proof of Lemma 20, before Eq. 12", "4", 2739, 2740, LABEL),
    uses=[
        "lemma-3",
        "lemma-8",
        "lemma-17.i",
        "lemma-17.ii",
        "lemma-18.claim",
        "lemma-20.not-least",
        "lemma-20.zero-partner",
    ],
)
not_both.by_lean("FSR.lemma_20_complement")


@not_both.by_smt("the steps of the argument, each for every ℓ", strength="all-sizes", whole=False)
def conjugates_are_not_both_least() -> Iterator[Obligation]:
    """Where f3 is 1, u with index 3ℓ is at most u_1, and it is not zero, because f2 rejects the zero word.

    That reading of f3, and the passage from bits to integers, are not put to the solver, so this check is partial.
    """
    size, x, sequence = AnySize(), unknown_sequence("x"), unknown_sequence("s")
    ell, time = size.ell, unknown_integer("t")

    # u with index 3ℓ is u_0: a sequence of p0 repeats after 3ℓ steps.
    windows = (size.shifted(sequence, time), size.shifted(sequence, time + ell))
    obeys_p0 = all_of(window(2 * ell) == size.feedback_p0(window) for window in windows)
    yield Obligation(given=(ell >= 1) & obeys_p0, show=sequence(time + 3 * ell) == sequence(time))

    # The u_0 of a word and of its complement are conjugate, and their feedback bits differ.
    u0, other_u0 = size.pi(size.completion(x)), size.pi(size.completion(size.complement(x)))
    yield Obligation(given=size.in_range, show=size.equal(other_u0, size.conjugate(u0)))
    yield Obligation(given=ell >= 1, show=size.feedback_p0(other_u0) != size.feedback_p0(u0))

    # As integers they are 2·half and 2·half + 1, and a step leaves half, with the feedback at the weight ``top``.
    half, top, bit = unknown_integer("half"), unknown_integer("top"), unknown_bit("feedback")
    even, odd = 2 * half, 2 * half + 1
    after_even, after_odd = half + choose(bit, top, 0), half + choose(~bit, top, 0)
    yield Obligation(given=(half >= 0) & (even != 0), show=~((even <= after_even) & (odd <= after_odd)))


@not_both.by_smt("the construction, every f0 and word", ell=up_to(3, deep=9))
def f3_rejects_the_complement(ell: int) -> Iterator[Obligation]:
    shared = unknown_word("x", 2 * ell)
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        yield Obligation(given=exchange(f0, shared), show=~exchange(f0, complement(shared)), inputs=inputs)
