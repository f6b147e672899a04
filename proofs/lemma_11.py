"""Lemma 11: the exceptional cycles 𝔇, and a state ρ on each cycle of p2."""

from collections.abc import Iterator

from fsrcheck import Claim, Obligation, Place
from fsrcheck.circuit.bits import conjugate, to_integer, to_word
from fsrcheck.symbolic import any_of, constant_word, equal, unknown_word

from .models.case_splits import with_listed_minima
from .models.representatives import cycles_of_p2
from .models.state_tests import (
    advance,
    cycle_states,
    cycle_through,
    exceptional_minima,
    exceptional_states,
    has_no_incoming_arc,
    is_exceptional_minimum,
    is_representative,
    minimum_is_adjacent_to_p0,
    on_p0,
)
from .sizes import DEEP, LISTED, up_to

LABEL = "lemma:cycle-structure-fsr-red-f-Vset"

lemma = Claim(
    "lemma-11",
    r"Let $\mathfrak{D}$ hold the cycles of $p_2$ whose minimum has its conjugate on a cycle of $p_0$, and which have "
    r"no state whose conjugate is the minimum of a cycle of length $6\ell$. Let $\rho(c)$ be the minimum of the cycle "
    r"$c$, moved on by $5\ell$ steps if $c \in \mathfrak{D}$. Then (i) each $c \in \mathfrak{D}$ has length "
    r"$6\ell$, and the conjugate of $\rho(c)$ is on a cycle of that length outside $\mathfrak{D}$; (ii) values of "
    r"$\rho$ are conjugate only on the cycles through $0$ and $(1, 0, \dots, 0)$.",
    where=Place("Lemma 11", "3", 1677, 1716, LABEL),
)
lemma.by_parts("lemma-11.i", "lemma-11.ii")

part_i = Claim(
    "lemma-11.i",
    r"Every cycle $c \in \mathfrak{D}$ has length $6\ell$, and the conjugate of $\rho(c)$ lies on a cycle of length "
    r"$6\ell$ that is not in $\mathfrak{D}$.",
    where=Place("Lemma 11(i)", "3", 1710, 1712, LABEL),
    uses=["lemma-8", "lemma-11.long-target", "lemma-11.ordinary-target"],
)
part_i.by_lean("FSR.lemma_11_i", "FSR.lemma_11_i_lengths")
part_i.proved_at(Place("proof of Lemma 11(i)", "3", 1717, 1826, LABEL), narrative=[(1717, 1719), (1826, 1826)])


@part_i.by_enumeration("every cycle", ell=LISTED)
def exceptional_cycles_lead_out(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for cycle in sorted(p2.exceptional):
        target = p2.cycle_of_conjugate(p2.representative[cycle])
        yield Obligation(show=cycle in p2.long and target in p2.long - p2.exceptional, cycle=cycle, target=target)


@part_i.by_smt("every state", ell=LISTED)
def exceptional_minima_lead_out(ell: int) -> Obligation:
    lowest = unknown_word("minimum", 4 * ell)
    target = conjugate(advance(lowest, 5 * ell))
    target_is_exceptional = minimum_is_adjacent_to_p0(target) & has_no_incoming_arc(target)
    return Obligation(
        given=is_exceptional_minimum(lowest), show=~on_p0(lowest) & ~on_p0(target) & ~target_is_exceptional
    )


@part_i.by_enumeration("every cycle, with 𝔇 listed", relying_on=["remark.listed-minima"], ell=DEEP)
def listed_cycles_lead_out(ell: int) -> Iterator[Obligation]:
    for minimum in exceptional_minima(ell):
        lowest = to_word(minimum, 4 * ell)
        target = conjugate(advance(lowest, 5 * ell))
        both_long = cycle_through(lowest).period == cycle_through(target).period == 6 * ell
        yield Obligation(show=both_long and to_integer(target) not in exceptional_states(ell), minimum=minimum)


part_ii = Claim(
    "lemma-11.ii",
    r"If the conjugate of $\rho(c)$ is also a value of $\rho$, then $c$ is the zero cycle or the cycle of $p_2$ "
    r"through $(1, 0, \dots, 0)$.",
    where=Place("Lemma 11(ii)", "3", 1713, 1715, LABEL),
    uses=["lemma-11.own-cycle", "lemma-11.cases"],
)
part_ii.by_lean("FSR.lemma_11_ii")
part_ii.proved_at(Place("proof of Lemma 11(ii)", "3", 1827, 1901, LABEL), narrative=[(1827, 1829), (1901, 1901)])


@part_ii.by_enumeration("every cycle", ell=LISTED)
def representatives_are_not_conjugate(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    values = set(p2.representative.values())
    for cycle, state in p2.representative.items():
        yield Obligation(
            given=state ^ 1 in values, show=cycle in (p2.cycle_of[0], p2.cycle_of[1]), cycle=cycle, rho=state
        )


@part_ii.by_smt("every state", ell=up_to(1, standard=3))
def conjugate_representatives_are_0_and_1(ell: int) -> Obligation:
    state = unknown_word("rho", 4 * ell)
    allowed = [constant_word(0, 4 * ell), *cycle_states(constant_word(1, 4 * ell))]
    return Obligation(
        given=is_representative(state) & is_representative(conjugate(state)),
        show=any_of(equal(state, other) for other in allowed),
    )


@part_ii.by_smt("every state, with 𝔇 listed", relying_on=["remark.listed-minima"], ell=DEEP)
def listed_representatives_are_not_conjugate(ell: int) -> Obligation:
    with with_listed_minima(ell):
        return conjugate_representatives_are_0_and_1(ell)
