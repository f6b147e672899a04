"""The start and the end of the proof of Lemma 20: the two values that the outer feedback would take at one word.

No register of Algorithm 2 meets the premise of Eq. 11, so both equations are stated for any function f3.
"""

from collections.abc import Iterator

from fsrcheck import Claim, Edit, Erratum, Obligation, Place, Register
from fsrcheck.circuit.bits import Logic, complement, to_word
from fsrcheck.register.cascade import product
from fsrcheck.symbolic import (
    Formula,
    unknown_bit,
    unknown_logic,
    unknown_sequence,
    unknown_word,
)

from .lemma_20 import LABEL
from .models.any_size import AnySize
from .models.differences import chi, pi, step_p1
from .models.outputs_of_algorithm_2 import REPEATER, cycles_of_p1, instances
from .sizes import LISTED, up_to

outer = Claim(
    "lemma-20.outer",
    r"If a register with $2\ell + 1$ stages is $h * (x_1 \oplus x_0)$, then $h$ has $2\ell$ stages. With $h_1$ the"
    r" feedback of $h$, that of the product is $v_{2\ell} \oplus h_1(\pi(v))$.",
    where=Place("proof of Lemma 20, the outer factor", "4", 2678, 2681, LABEL),
)
outer.by_lean("FSR.Lemma20.outer")


@outer.by_enumeration("every h and state", ell=up_to(1))
def product_reads_the_differences(ell: int) -> Iterator[Obligation]:
    images = cycles_of_p1(ell).pi
    for h in Register.all(2 * ell):
        f = product(h, REPEATER)
        expected = bytes(state >> 2 * ell ^ h.table[image] for state, image in enumerate(images))
        yield Obligation(show=f.stages == 2 * ell + 1 and f.table == expected, h=h)


exchanged_state = Claim(
    "lemma-20.state",
    r"If $f_2$ is satisfiable, $f_3$ is 1 at some state $v_0 = (a_0, \dots, a_{2\ell})$ with $\chi(v_0) = 0$. There the"
    r" feedback of $f$ is $a_1 \oplus a_{\ell+1} \oplus 1$.",
    where=Place("proof of Lemma 20, the state v₀", "4", 2682, 2694, LABEL),
    uses=["lemma-18.ii", "algorithm-2.shape"],
)
exchanged_state.by_lean("FSR.Lemma20.state", "FSR.Lemma20.feedback_exchanged")


@exchanged_state.by_enumeration("every f0 and state", relying_on=["algorithm-2.patterns"], ell=LISTED)
def feedback_at_an_exchanged_state(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for case in instances(ell):
        states = [state for state in case.register.states if case.f3[state >> 1] and not base.chi[state]]
        yield Obligation(given=case.f2_satisfiable, show=bool(states), f0=case)
        for state in states:
            a = to_word(state, 2 * ell + 1)
            yield Obligation(show=case.register.table[state] == a[1] ^ a[ell + 1] ^ 1, f0=case, v0=state)


def agrees_with_product(state: list[Formula], f3: Logic[Formula], h1: Logic[Formula]) -> Formula:
    """Whether h * (x1 + x0) vanishes on this state and the bit that p1 + f3 puts after it."""
    *window, newest = pi([*state, step_p1(state)[-1] ^ f3(state[1:])])
    return newest == h1(window)


first_equation = Claim(
    "lemma-20.first-equation",
    r"Let $f_3$ be any function for which $p_1 \oplus f_3 = h * (x_1 \oplus x_0)$. If $\chi(v_0) = 0$ and $f_3$ is 1 at"
    r" $v_0$, then $h_1(\pi(v_0)) = a_{2\ell} \oplus a_1 \oplus a_{\ell+1} \oplus 1$.",
    where=Place("proof of Lemma 20, Eq. 11", "4", 2695, 2702, LABEL),
    uses=["lemma-20.outer", "lemma-20.state"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 20, Eq. (11) and the formula before it", "4", 2697, 2701, LABEL),
            printed=r"The subscript of $\mathbf{v}_0$ is twice set in bold.",
            repair="Set only the letter in bold, as in the rest of the proof.",
            effect="Only the notation changes.",
            severity="copy-edit",
            edits=[Edit(r"\state{v_0}", r"\state{v}_0", line=2697), Edit(r"\state{v_0}", r"\state{v}_0", line=2701)],
        ),
    ],
)
first_equation.by_lean("FSR.Lemma20.first_equation")


@first_equation.by_smt("every f3, h and state", ell=LISTED)
def h1_from_the_state(ell: int) -> Obligation:
    a, f3, h1 = unknown_word("a", 2 * ell + 1), unknown_logic("f3", 2 * ell), unknown_logic("h1", 2 * ell)
    return Obligation(
        given=~chi(a) & f3(a[1:]) & agrees_with_product(a, f3, h1), show=h1(pi(a)) == ~(a[-1] ^ a[1] ^ a[ell + 1])
    )


second_equation = Claim(
    "lemma-20.second-equation",
    r"For such an $f_3$, let $\chi(v_0) = 0$ and let $f_3$ be 0 at the complement of $v_0$. Then the register steps"
    r" there as $p_1$ does, and $h_1(\pi(v_0)) = a_{2\ell} \oplus a_1 \oplus a_{\ell+1}$.",
    where=Place("proof of Lemma 20, Eq. 12", "4", 2741, 2755, LABEL),
    uses=["lemma-17.i", "lemma-17.ii", "lemma-20.outer"],
)
second_equation.by_lean("FSR.Lemma20.second_equation")


@second_equation.by_smt("every f3, h and state", ell=LISTED)
def h1_from_the_complement(ell: int) -> Obligation:
    a, f3, h1 = unknown_word("a", 2 * ell + 1), unknown_logic("f3", 2 * ell), unknown_logic("h1", 2 * ell)
    other = complement(a)
    return Obligation(
        given=~chi(a) & ~f3(other[1:]) & agrees_with_product(other, f3, h1),
        show=h1(pi(a)) == a[-1] ^ a[1] ^ a[ell + 1],
    )


equations = Claim(
    "lemma-20.equations",
    r"Let $f = h * (x_1 \oplus x_0)$, where $h$ has the feedback $h_1$, and let $v = (a_0, \dots, a_{2\ell})$ have"
    r" $\chi(v) = 0$. If $f_3$ is 1 at $v$, then $h_1(\pi(v)) = a_{2\ell} \oplus a_1 \oplus a_{\ell+1} \oplus 1$. If"
    r" it is 0 at the complement of $v$, then $h_1(\pi(v)) = a_{2\ell} \oplus a_1 \oplus a_{\ell+1}$. So not"
    r" both can happen.",
    where=Place("proof of Lemma 20, the contradiction", "4", 2756, 2758, LABEL),
    uses=["lemma-20.first-equation", "lemma-20.second-equation"],
)
equations.by_lean("FSR.Lemma20.equations")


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
