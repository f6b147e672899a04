"""The claim in the proof of Lemma 11: the form of a cycle whose minimum has its conjugate on a cycle of p0."""

from collections.abc import Iterator
from itertools import product

from fsrcheck import Claim, Edit, Erratum, Obligation, Place
from fsrcheck.circuit.bits import conjugate, to_integer, to_word
from fsrcheck.register.cycles import Cycle
from fsrcheck.symbolic import equal, unknown_word

from .lemma_11 import LABEL
from .models.blocks import Block, cycle_blocks, expand_pattern, state_blocks
from .models.representatives import cycles_of_p2
from .models.state_tests import (
    cycle_bits,
    is_minimum,
    window_of_p0,
)
from .sizes import LISTED, up_to

MINIMUM = "1 u0 0 u1 0 u2 0 u0"
CYCLE = "1 u0 0 u1 0 u2 0 u0 1 u1 0 u2"

claim = Claim(
    "lemma-11.claim",
    r"Suppose that the minimum of a cycle of $p_2$ has its conjugate on a cycle of $p_0$. Read from that minimum, the "
    r"cycle is $[1\,u_0\,0\,u_1\,0\,u_2\,0\,u_0\,1\,u_1\,0\,u_2]$, for words $u_0$, $u_1$ and $u_2 = u_0 \oplus u_1$ "
    r"of $\ell - 1$ bits.",
    where=Place("proof of Lemma 11, the claim", "3", 1720, 1733, LABEL),
    uses=[
        "lemma-11.claim.six-blocks",
        "lemma-11.claim.equal-halves",
        "lemma-11.claim.first-bit",
        "lemma-11.claim.second-bit",
    ],
)
claim.by_lean("FSR.Lemma11.claim")
claim.proved_at(Place("proof of the claim in Lemma 11", "3", 1734, 1779, LABEL), narrative=[(1779, 1779)])


@claim.by_smt("every state", ell=up_to(3, standard=27))
def minimum_facing_p0_has_the_form(ell: int) -> Obligation:
    lowest = conjugate(window_of_p0(unknown_word("start", 2 * ell)))
    has_the_form = equal(lowest, expand_pattern(MINIMUM, lowest)) & equal(
        cycle_bits(lowest), expand_pattern(CYCLE, lowest)
    )
    return Obligation(given=is_minimum(lowest), show=has_the_form)


@claim.by_enumeration("every cycle", ell=LISTED)
def cycle_facing_p0_has_the_form(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for cycle, lowest in p2.minimum.items():
        expanded = bytes(bit & 1 for bit in expand_pattern(CYCLE, to_word(lowest, 4 * ell)))
        yield Obligation(
            given=p2.cycle_of_conjugate(lowest) in p2.short,
            show=p2.register.output(lowest, 6 * ell) == expanded,
            cycle=cycle,
        )


six_blocks = Claim(
    "lemma-11.claim.six-blocks",
    r"If a state of $p_2$ has its conjugate on a cycle of $p_0$, its own cycle is in $\mathfrak{C}_{6\ell}$. So that "
    r"cycle can be written $[a_0\,u_0 \cdots a_5\,u_5]$, with bits $a_k$ and words $u_k$ of $\ell - 1$ bits, where the "
    r"state is $(a_0\,u_0 \cdots a_3\,u_3)$.",
    where=Place("proof of the claim in Lemma 11, the notation", "3", 1734, 1750, LABEL),
    uses=["lemma-8", "lemma-10"],
)
six_blocks.by_lean("FSR.Lemma11.six_blocks")


def states_facing_p0(ell: int) -> list[int]:
    """The states whose conjugate is on a cycle of p0."""
    return sorted(state ^ 1 for cycle in cycles_of_p2(ell).short for state in cycle.windows(4 * ell))


@six_blocks.by_enumeration("every such state", ell=LISTED)
def facing_states_open_long_cycles(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for state in states_facing_p0(ell):
        cycle = p2.cycle_of[state]
        opens = state_blocks(ell, state) == cycle_blocks(ell, state)[:4]
        yield Obligation(show=cycle in p2.long and cycle.period == 6 * ell and opens, state=state)


two_flips = Claim(
    "lemma-11.claim.two-flips",
    r"The cycle of $p_2$ through $(1, 0, \dots, 0)$ is $[1\,0^{4\ell-1}\,1\,0^{2\ell-1}]$. So if the sequence from a "
    r"state starts with $a_0\,u_0 \cdots a_5\,u_5$, the one from its conjugate starts with the same bits, but for "
    r"$a_0$ and $a_4$, which are flipped.",
    where=Place("proof of the claim in Lemma 11, the sequence of the conjugate", "3", 1751, 1755, LABEL),
    uses=["lemma-10.linear", "lemma-11.claim.six-blocks"],
)
two_flips.by_lean("FSR.Lemma11.two_flips")


@two_flips.by_enumeration("every state", ell=up_to(1, deep=3))
def conjugation_flips_two_bits(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    ones = 1 + 2 ** (4 * ell)
    yield Obligation(show=p2.cycle_of[1] == Cycle.of(to_word(ones, 6 * ell)) and p2.cycle_of[1].period == 6 * ell)
    for state in p2.register.states:
        here, there = (to_integer(p2.register.output(start, 6 * ell)) for start in (state, state ^ 1))
        yield Obligation(show=here ^ there == ones, state=state)


HALVES_AGREE = r"""implying
$a_3=\veccomplement{a_0}$, $a_4=\veccomplement{a_1}$, $a_5=a_2$
and $\state{u}_{i+3}=\state{u}_i$ for $0\leq i\leq 2$,"""

equal_halves = Claim(
    "lemma-11.claim.equal-halves",
    r"If the conjugate of a state is on a cycle of $p_0$, its first $6\ell$ bits of output are one half twice, and the "
    r"last third of that half is the sum of the other two. So the cycle from the state itself is "
    r"$[a_0\,u_0\,a_1\,u_1\,a_2\,u_2\,\overline{a_0}\,u_0\,\overline{a_1}\,u_1\,a_2\,u_2]$, with "
    r"$a_2 = a_0 \oplus a_1 \oplus 1$ and $u_2 = u_0 \oplus u_1$.",
    where=Place("proof of the claim in Lemma 11, the two halves", "3", 1756, 1762, LABEL),
    uses=["lemma-8", "lemma-11.claim.two-flips"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 11, proof of the claim, after “implying”", "3", 1756, 1757),
            printed="The formula between “implying” and “where” is missing.",
            repair=r"Insert $a_3 = \overline{a_0}$, $a_4 = \overline{a_1}$, $a_5 = a_2$ and "
            r"$\mathbf{u}_{i+3} = \mathbf{u}_i$ for $0 \le i \le 2$.",
            effect="The next display states the same thing.",
            severity="minor",
            edits=[Edit("implying", HALVES_AGREE)],
        ),
        Erratum(
            "typo",
            Place("proof of Lemma 11, proof of the claim, fourth sentence", "3", 1756),
            printed="The phrase “concatenation of a same cycle” is ungrammatical.",
            repair="Write “a concatenation of copies of one cycle”.",
            effect="Grammar only.",
            severity="copy-edit",
            edits=[Edit("concatenation of a same", "a concatenation of copies of one")],
        ),
    ],
)
equal_halves.by_lean("FSR.Lemma11.equal_halves")


def facing_form(a0: int, a1: int, u0: int, u1: int) -> list[Block]:
    third = (a0 ^ a1 ^ 1, u0 ^ u1)
    return [(a0, u0), (a1, u1), third, (1 - a0, u0), (1 - a1, u1), third]


@equal_halves.by_enumeration("every such state", ell=LISTED)
def facing_states_have_the_form(ell: int) -> Iterator[Obligation]:
    for state in states_facing_p0(ell):
        own, across = cycle_blocks(ell, state), cycle_blocks(ell, state ^ 1)
        (b0, w0), (b1, w1) = across[:2]
        yield Obligation(show=across == 2 * [(b0, w0), (b1, w1), (b0 ^ b1, w0 ^ w1)], state=state)
        (a0, u0), (a1, u1) = own[:2]
        yield Obligation(show=own == facing_form(a0, a1, u0, u1), state=state)


first_bit = Claim(
    "lemma-11.claim.first-bit",
    r"On a cycle of that form, the state $3\ell$ steps after the first is "
    r"$(\overline{a_0}\,u_0\,\overline{a_1}\,u_1\,a_2\,u_2\,a_0\,u_0)$. If it is no smaller than the first, then "
    r"$a_0 = 1$.",
    where=Place("proof of the claim in Lemma 11, the first comparison", "3", 1763, 1770, LABEL),
    uses=["lemma-11.claim.equal-halves"],
)
first_bit.by_lean("FSR.Lemma11.first_bit")


def facing_forms(ell: int) -> Iterator[tuple[int, list[Block]]]:
    """Each cycle of that form, after the state that opens it."""
    for a0, a1, u0, u1 in product((0, 1), (0, 1), range(2 ** (ell - 1)), range(2 ** (ell - 1))):
        form = facing_form(a0, a1, u0, u1)
        yield sum((a + 2 * u) << k * ell for k, (a, u) in enumerate(form[:4])), form


@first_bit.by_enumeration("every cycle of that form", ell=LISTED)
def half_a_turn_decides_a0(ell: int) -> Iterator[Obligation]:
    for state, form in facing_forms(ell):
        later = cycles_of_p2(ell).advance(state, 3 * ell)
        yield Obligation(show=state_blocks(ell, later) == [*form[3:], form[0]], state=state)
        yield Obligation(given=state <= later, show=form[0][0] == 1, state=state)


second_bit = Claim(
    "lemma-11.claim.second-bit",
    r"On a cycle of that form, the second state is the first without $a_0$, followed by $\overline{a_1}$. If $a_0 = 1$ "
    r"and the second state is no smaller than the first, then $a_1 = a_2 = 0$.",
    where=Place("proof of the claim in Lemma 11, the second comparison", "3", 1771, 1778, LABEL),
    uses=["lemma-11.claim.equal-halves", "lemma-11.claim.first-bit"],
)
second_bit.by_lean("FSR.Lemma11.second_bit")


@second_bit.by_enumeration("every cycle of that form", ell=LISTED)
def one_step_decides_a1(ell: int) -> Iterator[Obligation]:
    for state, form in facing_forms(ell):
        a0, a1, a2 = (bit for bit, _ in form[:3])
        following = cycles_of_p2(ell).register.step(state)
        yield Obligation(show=to_word(following, 4 * ell) == [*to_word(state, 4 * ell)[1:], 1 - a1], state=state)
        yield Obligation(given=a0 == 1 and state <= following, show=a1 == a2 == 0, state=state)
