"""Lemma 20: once a cycle is joined, x1 + x0 is no inner factor.

A product with that inner factor treats a state and its complement alike, and f3 does not.
"""

from collections.abc import Iterator

from fsrcheck import Claim, Obligation, Place
from fsrcheck.circuit.bits import complement
from fsrcheck.reductions.algorithm2 import exchange, feedback
from fsrcheck.symbolic import (
    all_of,
    choose,
    unknown_bit,
    unknown_integer,
    unknown_logic,
    unknown_sequence,
    unknown_word,
)

from .models.any_size import AnySize
from .models.circuits import input_counts
from .models.differences import chi, pi
from .models.outputs_of_algorithm_2 import REPEATER, instances
from .sizes import LISTED, up_to

LABEL = "lemma:unique-factor-01"

lemma = Claim(
    "lemma-20",
    r"If $f_2$ is satisfiable, the register of Algorithm 2 is not $h * (x_1 \oplus x_0)$ for any register $h$.",
    where=Place("Lemma 20", "4", 2672, 2676, LABEL),
    uses=["lemma-18.ii", "lemma-20.complement", "lemma-20.equations"],
)
lemma.by_lean("FSR.lemma_20")


@lemma.by_enumeration("every f0 and factorisation", relying_on=["algorithm-2.patterns"], ell=LISTED)
def repeater_is_no_inner_factor(ell: int) -> Iterator[Obligation]:
    for case in instances(ell):
        yield Obligation(given=case.f2_satisfiable, show=REPEATER not in case.inner_factors, f0=case)


@lemma.by_smt("every f0 and h", relying_on=["lemma-18.ii"], ell=LISTED)
def no_h_fits_a_state_and_its_complement(ell: int) -> Iterator[Obligation]:
    """Lemma 18(ii) supplies the state. The feedback of h * (x1 + x0) is the newest bit plus h1 of π."""
    v0, h1 = unknown_word("v0", 2 * ell + 1), unknown_logic("h1", 2 * ell)
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        fits = all_of(feedback(f0, state) == state[-1] ^ h1(pi(state)) for state in (v0, complement(v0)))
        yield Obligation(given=~chi(v0) & exchange(f0, v0[1:]), show=~fits, inputs=inputs)


not_both = Claim(
    "lemma-20.complement",
    r"If $f_3$ is 1 on a word, it is 0 on the complement of that word.",
    where=Place("proof of Lemma 20, between Eqs. 11 and 12", "4", 2704, 2740, LABEL),
    uses=["lemma-3", "lemma-8", "lemma-17.i", "lemma-17.ii", "lemma-18.claim"],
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


equations = Claim(
    "lemma-20.equations",
    r"Let $f = h * (x_1 \oplus x_0)$, where $h$ has the feedback $h_1$, and let $v = (a_0, \dots, a_{2\ell})$ have"
    r" $\chi(v) = 0$. If $f_3$ is 1 at $v$, then $h_1(\pi(v)) = a_{2\ell} \oplus a_1 \oplus a_{\ell+1} \oplus 1$. If"
    r" it is 0 at the complement of $v$, then $h_1(\pi(v)) = a_{2\ell} \oplus a_1 \oplus a_{\ell+1}$.",
    where=Place("proof of Lemma 20, Eqs. 11 and 12", "4", 2690, 2758, LABEL),
    uses=["lemma-17.i", "lemma-17.ii"],
)


@equations.by_smt("every ℓ, h and state", strength="all-sizes")
def two_values_for_h1() -> Iterator[Obligation]:
    size, v, h1 = AnySize(), unknown_sequence("a"), unknown_bit("h1 of pi(v)")
    ell, v_bar = size.ell, size.complement(v)
    on_p0 = (ell >= 1) & ~size.chi(v)
    taps = v(2 * ell) ^ v(1) ^ v(ell + 1)
    # Both states have the same π, so the product reads the same value of h1 at them.
    yield Obligation(given=size.in_range, show=size.equal(size.pi(v_bar), size.pi(v)))
    yield Obligation(given=on_p0 & (~size.feedback_p1(v) == v(2 * ell) ^ h1), show=h1 == ~taps)
    yield Obligation(given=on_p0 & (size.feedback_p1(v_bar) == v_bar(2 * ell) ^ h1), show=h1 == taps)
