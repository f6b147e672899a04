"""Lemma 10: conjugation leaves the cycles of p0."""

from collections.abc import Callable, Iterator

from fsrcheck import Claim, Edit, Erratum, Obligation, Place
from fsrcheck.circuit.bits import conjugate, to_integer, to_word
from fsrcheck.symbolic import Formula, Number, equal, implies, unknown_integer, unknown_sequence, unknown_word

from .models.representatives import cycles_of_p2
from .models.state_tests import advance, on_p0
from .sizes import LISTED, up_to

LABEL = "lemma:ell-conjugate-2ell"

lemma = Claim(
    "lemma-10",
    r"Write $\mathfrak{C}_{6\ell}$ for the cycles that $p_2$ has and $p_0$ lacks. Conjugation takes every $4\ell$-bit "
    r"window of a cycle of $p_0$ to a window of a cycle in $\mathfrak{C}_{6\ell}$.",
    where=Place("Lemma 10", "3", 1646, 1658, LABEL),
    uses=["lemma-10.returns", "lemma-10.not-both"],
    errata=[
        Erratum(
            "typo",
            Place("the sentence before Lemma 10", "3", 1646, 1651),
            printed="Three main clauses are joined by commas alone.",
            repair="Put “and” before the last one.",
            effect="Grammar only.",
            severity="copy-edit",
            edits=[Edit("we also denote", "and we also denote")],
        )
    ],
)
lemma.by_lean("FSR.lemma_10")
lemma.proved_at(Place("proof of Lemma 10", "3", 1659, 1675, LABEL), narrative=[(1675, 1675)])


@lemma.by_smt("every state, ℓ symbolic", strength="all-sizes")
def conjugate_breaks_the_recurrence() -> Obligation:
    """The state opens the sequence s and its conjugate opens z. If p0 holds at the start of s, it fails there in z."""
    ell, s, z = unknown_integer("ell"), unknown_sequence("s"), unknown_sequence("z")

    def conjugate_at(t: Number) -> Formula:
        return implies((t >= 0) & (t < 4 * ell), z(t) == (s(t) ^ (t == 0)))

    conjugates = conjugate_at(0 * ell) & conjugate_at(ell) & conjugate_at(2 * ell)
    return Obligation(given=(ell >= 1) & conjugates & (s(2 * ell) == s(ell) ^ s(0)), show=z(2 * ell) != z(ell) ^ z(0))


@lemma.by_smt("every state", ell=up_to(9, standard=81, deep=243))
def conjugate_has_no_short_period(ell: int) -> Obligation:
    state = unknown_word("v", 4 * ell)
    conjugated = conjugate(state)
    returns_late = equal(advance(conjugated, 6 * ell), conjugated) & ~equal(advance(conjugated, 3 * ell), conjugated)
    return Obligation(given=on_p0(state), show=~on_p0(conjugated) & returns_late)


@lemma.by_enumeration("every state", ell=LISTED)
def conjugate_is_on_a_long_cycle(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for state, cycle in enumerate(p2.cycle_of):
        conjugated = p2.cycle_of_conjugate(state)
        yield Obligation(
            given=cycle in p2.short, show=conjugated in p2.long and conjugated.period == 6 * ell, state=state
        )


returns = Claim(
    "lemma-10.returns",
    r"Let $L$ be the step of $p_2$. Then $L^{3\ell}$ fixes every state that lies on a cycle of $p_0$.",
    where=Place("proof of Lemma 10, the supposition", "3", 1659, 1664, LABEL),
    uses=["lemma-6", "lemma-8"],
)
returns.by_lean("FSR.Lemma10.returns")


@returns.by_enumeration("every state", ell=LISTED)
def short_cycles_close_early(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for cycle in sorted(p2.short):
        for state in cycle.windows(4 * ell):
            yield Obligation(show=p2.advance(state, 3 * ell) == state, state=state)


linear = Claim(
    "lemma-10.linear",
    r"Every power of $L$ is linear, and $\iota = (1, 0, \dots, 0)$ is the sum of any state and its conjugate. So a "
    r"power of $L$ that fixes both of these fixes $\iota$.",
    where=Place("proof of Lemma 10, linearity", "3", 1665, 1668, LABEL),
)
linear.by_lean("FSR.Lemma10.linear")


@linear.by_enumeration("every two states, and every power up to 6ℓ", ell=up_to(1))
def powers_are_linear(ell: int) -> Iterator[Obligation]:
    states = cycles_of_p2(ell).register.states
    for steps in range(6 * ell + 1):
        power = [cycles_of_p2(ell).advance(state, steps) for state in states]
        for state in states:
            additive = all(power[state ^ other] == power[state] ^ power[other] for other in states)
            yield Obligation(show=additive, steps=steps, state=state)
            both_fixed = power[state] == state and power[state ^ 1] == state ^ 1
            yield Obligation(given=both_fixed, show=power[1] == 1, steps=steps, state=state)


impulse = Claim(
    "lemma-10.impulse",
    r"Let $L$ be the step of $p_2$ and $\iota = (1, 0, \dots, 0)$. Then $L^{3\ell}(\iota)$ has ones exactly at the "
    r"positions $\ell$ and $3\ell$, counted from $0$, so it is not $\iota$.",
    where=Place("proof of Lemma 10", "3", 1669, 1672, LABEL),
)
impulse.by_lean("FSR.Lemma10.impulse")


def continued(known: Callable[[Number], Formula], length: Number, ell: Number) -> Callable[[Number], Formula]:
    """A sequence of p2 that is known below ``length``, taken 2ℓ bits further by the recurrence."""
    return lambda t: ((t < length) & known(t)) | ((t >= length) & (known(t - 4 * ell) ^ known(t - 2 * ell)))


@impulse.by_smt("every position, ℓ symbolic", strength="all-sizes")
def impulse_at_every_size() -> Obligation:
    ell, position = unknown_integer("ell"), unknown_integer("position")
    sequence = continued(continued(lambda t: t == 0, 4 * ell, ell), 6 * ell, ell)
    return Obligation(
        given=(ell >= 1) & (position >= 0) & (position < 4 * ell),
        show=sequence(3 * ell + position) == ((position == ell) | (position == 3 * ell)),
    )


@impulse.by_enumeration("stepping the register", ell=up_to(9, standard=81, deep=243))
def impulse_by_stepping(ell: int) -> Obligation:
    reached = to_integer(advance(to_word(1, 4 * ell), 3 * ell))
    return Obligation(show=reached == 2**ell + 2 ** (3 * ell), reached=reached)


not_both = Claim(
    "lemma-10.not-both",
    r"$L^{3\ell}$ never fixes both a state and its conjugate.",
    where=Place("proof of Lemma 10, the contradiction", "3", 1673, 1674, LABEL),
    uses=["lemma-10.linear", "lemma-10.impulse"],
)
not_both.by_lean("FSR.Lemma10.not_both")


@not_both.by_enumeration("every state", ell=LISTED)
def fixed_states_are_not_conjugate(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    fixed = {state for state in p2.register.states if p2.advance(state, 3 * ell) == state}
    for state in sorted(fixed):
        yield Obligation(show=state ^ 1 not in fixed, state=state)
