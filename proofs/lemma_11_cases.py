"""The proof of Lemma 11(ii): the cycle through (1, 0, …, 0), and the five cases."""

from collections.abc import Iterator
from typing import NamedTuple

from fsrcheck import Claim, Obligation, Place
from fsrcheck.circuit.bits import conjugate, to_integer, to_word
from fsrcheck.register.cycles import Cycle
from fsrcheck.symbolic import unknown_word

from .lemma_11 import LABEL
from .models.case_splits import among, with_listed_minima
from .models.representatives import cycles_of_p2
from .models.state_tests import (
    cycle_through,
    exceptional_states,
    is_representative,
    on_p0,
)
from .sizes import DEEP, LISTED

impulse_cycle = Claim(
    "lemma-11.impulse-cycle",
    r"The cycle of $p_2$ through $\iota = (1, 0, \dots, 0)$ is $[1\,0^{4\ell-1}\,1\,0^{2\ell-1}]$. It passes through "
    r"$(0, 1, 0, \dots, 0)$, whose conjugate is the minimum of the cycle $[11\,0^{4\ell-2}\,11\,0^{2\ell-2}]$ of "
    r"length $6\ell$. So it is not in $\mathfrak{D}$, and $\rho$ picks $\iota$ on it.",
    where=Place("proof of Lemma 11(ii), before the cases", "3", 1830, 1845, LABEL),
    uses=["lemma-8", "lemma-11.claim.two-flips"],
)
impulse_cycle.by_lean("FSR.Lemma11.through_impulse")


@impulse_cycle.by_enumeration("each assertion", ell=LISTED)
def impulse_cycle_is_ordinary(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    single, double = (Cycle.of(to_word(ones | ones << 4 * ell, 6 * ell)) for ones in (0b1, 0b11))
    yield Obligation(show=p2.cycle_of[0b1] == single == p2.cycle_of[0b10], cycle=p2.cycle_of[0b1])
    yield Obligation(
        show=p2.cycle_of_conjugate(0b10) == double and double in p2.long, cycle=p2.cycle_of_conjugate(0b10)
    )
    yield Obligation(show=p2.minimum[double] == 0b11, minimum=p2.minimum[double])
    yield Obligation(show=single not in p2.exceptional and p2.representative[single] == 0b1, cycle=single)


@impulse_cycle.by_enumeration("each assertion, with 𝔇 listed", relying_on=["remark.listed-minima"], ell=DEEP)
def impulse_cycle_is_not_listed(ell: int) -> Iterator[Obligation]:
    single, double = (Cycle.of(to_word(ones | ones << 4 * ell, 6 * ell)) for ones in (0b1, 0b11))
    impulse, later = to_word(0b1, 4 * ell), to_word(0b10, 4 * ell)
    conjugated = conjugate(later)
    yield Obligation(show=cycle_through(impulse) == single == cycle_through(later), cycle=cycle_through(impulse))
    yield Obligation(
        show=cycle_through(conjugated) == double and double.period == 6 * ell, cycle=cycle_through(conjugated)
    )
    yield Obligation(show=min(double.windows(4 * ell)) == to_integer(conjugated), cycle=double)
    yield Obligation(show=0b1 not in exceptional_states(ell) and is_representative(impulse) & 1 == 1, cycle=single)


own_cycle = Claim(
    "lemma-11.own-cycle",
    r"The state $\rho(c)$ lies on $c$. So a state is a value of $\rho$ exactly when it is $\rho$ of its own cycle.",
    where=Place("proof of Lemma 11(ii), the set of values of ρ", "3", 1846, 1850, LABEL),
)
own_cycle.by_lean("FSR.Lemma11.own_cycle")


@own_cycle.by_enumeration("every cycle and state", ell=LISTED)
def values_represent_their_own_cycle(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    values = set(p2.representative.values())
    for cycle, state in p2.representative.items():
        yield Obligation(show=p2.states[cycle] & values == {state}, cycle=cycle, rho=state)


class Crossing(NamedTuple):
    """A cycle c, and where the conjugate of ρ(c) lies."""

    cycle: Cycle
    reached: Cycle
    """The cycle d through that conjugate."""
    ordinary: bool
    """The cycle d is not in 𝔇, and ρ(d) is its minimum."""
    is_least: bool
    """The conjugate is the minimum of d."""
    is_value: bool
    """The conjugate is a value of ρ."""


def crossings(ell: int) -> Iterator[Crossing]:
    p2 = cycles_of_p2(ell)
    values = set(p2.representative.values())
    for cycle, state in p2.representative.items():
        reached = p2.cycle_of_conjugate(state)
        ordinary = reached not in p2.exceptional and p2.representative[reached] == p2.minimum[reached]
        yield Crossing(cycle, reached, ordinary, state ^ 1 == p2.minimum[reached], state ^ 1 in values)


exceptional_case = Claim(
    "lemma-11.cases.exceptional",
    r"Let $c \in \mathfrak{D}$, and let $d$ be the cycle through the conjugate of $\rho(c)$. Then $d$ is in "
    r"$\mathfrak{C}_{6\ell} \setminus \mathfrak{D}$, and $\rho(d)$ is its minimum. The conjugate of $\rho(c)$ is not "
    r"that minimum, and is no value of $\rho$.",
    where=Place("proof of Lemma 11(ii), Case 1", "3", 1851, 1860, LABEL),
    uses=["lemma-11.i", "lemma-11.own-cycle"],
)
exceptional_case.by_lean("FSR.Lemma11.case_exceptional")


@exceptional_case.by_enumeration("every cycle", ell=LISTED)
def exceptional_cycles_miss_the_values(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for cycle, reached, ordinary, is_least, is_value in crossings(ell):
        yield Obligation(
            given=cycle in p2.exceptional,
            show=reached in p2.long and ordinary and not is_least and not is_value,
            cycle=cycle,
        )


long_case = Claim(
    "lemma-11.cases.long",
    r"Let $c \in \mathfrak{C}_{6\ell} \setminus \mathfrak{D}$ not pass through $\iota$. Then $\rho(c)$ is its minimum, "
    r"and is neither $0$ nor $\iota$. The cycle $d$ through the conjugate of $\rho(c)$ is not in $\mathfrak{D}$, and "
    r"$\rho(d)$ is its minimum. The conjugate of $\rho(c)$ is not that minimum, and is no value of $\rho$.",
    where=Place("proof of Lemma 11(ii), Case 2", "3", 1861, 1873, LABEL),
    uses=["lemma-3", "lemma-11.own-cycle"],
)
long_case.by_lean("FSR.Lemma11.case_long")


@long_case.by_enumeration("every cycle", ell=LISTED)
def long_cycles_miss_the_values(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for cycle, _, ordinary, is_least, is_value in crossings(ell):
        yield Obligation(
            given=cycle in p2.long and cycle not in p2.exceptional and cycle != p2.cycle_of[1],
            show=p2.representative[cycle] == p2.minimum[cycle] > 1 and ordinary and not is_least and not is_value,
            cycle=cycle,
        )


short_case = Claim(
    "lemma-11.cases.short",
    r"Let $c$ be a cycle of $p_0$ other than $[0]$. If the conjugate of $\rho(c)$ is not on a cycle in $\mathfrak{D}$, "
    r"it is no value of $\rho$.",
    where=Place("proof of Lemma 11(ii), Case 3", "3", 1874, 1879, LABEL),
    uses=["lemma-3", "lemma-10", "lemma-11.i", "lemma-11.own-cycle"],
)
short_case.by_lean("FSR.Lemma11.case_short")


@short_case.by_enumeration("every cycle", ell=LISTED)
def short_cycles_miss_the_values(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for cycle, reached, _, _, is_value in crossings(ell):
        in_case = cycle in p2.short and cycle != p2.cycle_of[0] and reached not in p2.exceptional
        yield Obligation(given=in_case, show=not is_value, cycle=cycle)


facing_case = Claim(
    "lemma-11.cases.facing",
    r"Let $c$ be a cycle of $p_0$, and let the conjugate of $\rho(c)$ be on a cycle $d \in \mathfrak{D}$. The "
    r"conjugate of $\rho(d)$ is on a cycle in $\mathfrak{C}_{6\ell}$, and so not on $c$. Hence the conjugate of "
    r"$\rho(c)$ is not $\rho(d)$, and is no value of $\rho$.",
    where=Place("proof of Lemma 11(ii), Case 4", "3", 1880, 1893, LABEL),
    uses=["lemma-11.i", "lemma-11.own-cycle"],
)
facing_case.by_lean("FSR.Lemma11.case_facing")


@facing_case.by_enumeration("every cycle", ell=LISTED)
def cycles_facing_an_exception_miss_the_values(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for cycle, reached, _, _, is_value in crossings(ell):
        back = p2.cycle_of_conjugate(p2.representative[reached])
        yield Obligation(
            given=cycle in p2.short and reached in p2.exceptional,
            show=back in p2.long and back != cycle and not is_value,
            cycle=cycle,
        )


impulse_case = Claim(
    "lemma-11.cases.impulse",
    r"The cycle through $\iota$ is in $\mathfrak{C}_{6\ell} \setminus \mathfrak{D}$. On it $\rho$ picks $\iota$, which "
    r"is the conjugate of $\rho([0])$.",
    where=Place("proof of Lemma 11(ii), Case 5", "3", 1894, 1898, LABEL),
    uses=["lemma-10", "lemma-11.impulse-cycle", "lemma-11.own-cycle"],
)
impulse_case.by_lean("FSR.Lemma11.case_impulse")


@impulse_case.by_enumeration("the two cycles", ell=LISTED)
def zero_and_impulse_are_conjugate_values(ell: int) -> Obligation:
    p2 = cycles_of_p2(ell)
    zero, single = p2.cycle_of[:2]
    conjugates = p2.representative[zero] ^ 1 == p2.representative[single] == 1
    return Obligation(show=single in p2.long - p2.exceptional and conjugates, cycle=single)


cases = Claim(
    "lemma-11.cases",
    r"Let $d$ be the cycle through the conjugate of $\rho(c)$. If $c$ has length $6\ell$, then "
    r"$d \notin \mathfrak{D}$. Unless $\rho(c)$ is $0$ or $(1, 0, \dots, 0)$, the conjugate of $\rho(c)$ is not "
    r"$\rho(d)$.",
    where=Place("proof of Lemma 11(ii), the five cases together", "3", 1899, 1900, LABEL),
    uses=[
        "lemma-11.i",
        "lemma-11.own-cycle",
        "lemma-11.cases.exceptional",
        "lemma-11.cases.long",
        "lemma-11.cases.short",
        "lemma-11.cases.facing",
        "lemma-11.cases.impulse",
    ],
)
cases.by_lean("FSR.Lemma11.all_cases")


@cases.by_enumeration("every cycle", ell=LISTED)
def representative_misses_the_next(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for cycle, state in p2.representative.items():
        reached = p2.cycle_of_conjugate(state)
        yield Obligation(given=cycle in p2.long, show=reached not in p2.exceptional, cycle=cycle, reached=reached)
        yield Obligation(given=state > 1, show=state ^ 1 != p2.representative[reached], cycle=cycle, reached=reached)


@cases.by_smt("every state, with 𝔇 listed", relying_on=["remark.listed-minima"], ell=DEEP)
def listed_representative_misses_the_next(ell: int) -> Iterator[Obligation]:
    state = unknown_word("rho", 4 * ell)
    conjugated = conjugate(state)
    with with_listed_minima(ell):
        is_rho, conjugate_is_rho = is_representative(state), is_representative(conjugated)
    yield Obligation(given=is_rho & ~on_p0(state), show=~among(conjugated, exceptional_states(ell)))
    yield Obligation(given=is_rho & ~among(state, [0, 1]), show=~conjugate_is_rho)
