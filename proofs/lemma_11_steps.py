"""The steps of the proof of Lemma 11: what a cycle in 𝔇 looks like, and where ρ leads from it."""

from collections.abc import Iterator, Sequence

from fsrcheck import Claim, Erratum, Obligation, Place
from fsrcheck.circuit.bits import B, conjugate, constants, to_integer, to_word
from fsrcheck.register.cycles import Cycle
from fsrcheck.symbolic import any_of, constant_word, equal, unknown_word

from .lemma_11 import LABEL
from .models.case_splits import among, with_listed_minima
from .models.representatives import cycles_of_p2
from .models.state_tests import (
    advance,
    cycle_bits,
    cycle_through,
    exceptional_minima,
    exceptional_states,
    is_minimum,
    is_representative,
    on_p0,
    window_of_p0,
)
from .sizes import DEEP, LISTED, up_to


def expand_pattern(pattern: str, state: Sequence[B]) -> list[B]:
    """A word such as "1 u0 0 u1". The words u0 and u1 are read from the state, and u2 is their sum."""
    ell = len(state) // 4
    u0, u1 = state[1:ell], state[ell + 1 : 2 * ell]
    zero, one = constants(state[0])
    pieces = {"0": [zero], "1": [one], "u0": u0, "u1": u1, "u2": [a ^ b for a, b in zip(u0, u1, strict=True)]}
    return [bit for name in pattern.split() for bit in pieces[name]]


MINIMUM = "1 u0 0 u1 0 u2 0 u0"
CYCLE = "1 u0 0 u1 0 u2 0 u0 1 u1 0 u2"
TARGET = "1 u2 1 u0 0 u1 0 u2 1 u0 1 u1"

claim = Claim(
    "lemma-11.claim",
    r"Suppose that the minimum of a cycle of $p_2$ has its conjugate on a cycle of $p_0$. Read from that minimum, the "
    r"cycle is $[1\,u_0\,0\,u_1\,0\,u_2\,0\,u_0\,1\,u_1\,0\,u_2]$, for words $u_0$, $u_1$ and $u_2 = u_0 \oplus u_1$ "
    r"of $\ell - 1$ bits.",
    where=Place("proof of Lemma 11, the claim", "3", 1720, 1779, LABEL),
    uses=["lemma-8", "lemma-10"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 11, proof of the claim", "3", 1756, 1757),
            printed=r'The word "implying" runs straight into "where": the formula between them is missing.',
            repair=r"Insert $a_3 = a_0 \oplus 1$, $a_4 = a_1 \oplus 1$, $a_5 = a_2$ and $u_{i+3} = u_i$.",
            effect="The next display states the same thing.",
        )
    ],
)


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


target = Claim(
    "lemma-11.target",
    r"For a cycle $c \in \mathfrak{D}$ with minimum $(1\,u_0\,0\,u_1\,0\,u_2\,0\,u_0)$, the conjugate of $\rho(c)$ "
    r"opens the cycle $[1\,u_2\,1\,u_0\,0\,u_1\,0\,u_2\,1\,u_0\,1\,u_1]$.",
    where=Place("proof of Lemma 11, after the claim", "3", 1789, 1816, LABEL),
    uses=["lemma-11.claim"],
)


@target.by_smt("every u0 and u1", ell=up_to(9, standard=27))
def shifted_conjugate_has_the_form(ell: int) -> Obligation:
    lowest = expand_pattern(MINIMUM, unknown_word("u", 4 * ell))
    return Obligation(show=equal(cycle_bits(conjugate(advance(lowest, 5 * ell))), expand_pattern(TARGET, lowest)))


@target.by_enumeration("every cycle", ell=LISTED)
def representative_leads_to_the_form(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for cycle in sorted(p2.exceptional):
        expanded = bytes(bit & 1 for bit in expand_pattern(TARGET, to_word(p2.minimum[cycle], 4 * ell)))
        yield Obligation(show=p2.register.output(p2.representative[cycle] ^ 1, 6 * ell) == expanded, cycle=cycle)


PERIOD = Place("proof of Lemma 11(i), the sentence that opens with First", "3", 1817, 1819, LABEL)

period = Claim(
    "lemma-11.period",
    r"For $c \in \mathfrak{D}$, the length of the cycle through the conjugate of $\rho(c)$ is not a multiple of "
    r"$3\ell$.",
    where=PERIOD,
    expect="refuted",
    errata=[
        Erratum(
            "false",
            PERIOD,
            printed=r"$3\ell \nmid \mathrm{per}(\xi(\widehat{\rho(c)}))$, although that period is $6\ell$.",
            repair=r"Exchange the two sides: $\mathrm{per}(\xi(\widehat{\rho(c)})) \nmid 3\ell$.",
            effect="A slip of the pen. The next sentence needs only the repaired form, so Lemma 11 stands.",
        )
    ],
)


@period.by_enumeration("every cycle", ell=LISTED)
def period_is_no_multiple(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for cycle in sorted(p2.exceptional):
        reached = p2.cycle_of_conjugate(p2.representative[cycle])
        yield Obligation(show=reached.period % (3 * ell) != 0, cycle=cycle, reached=reached, period=reached.period)


def cycles_reached(ell: int) -> Iterator[Cycle]:
    """For each cycle in 𝔇, the cycle through the conjugate of its ρ."""
    for minimum in exceptional_minima(ell):
        yield cycle_through(conjugate(advance(to_word(minimum, 4 * ell), 5 * ell)))


@period.by_enumeration("every cycle, with 𝔇 listed", relying_on=["remark.listed-minima"], ell=DEEP)
def listed_period_is_no_multiple(ell: int) -> Iterator[Obligation]:
    for reached in cycles_reached(ell):
        yield Obligation(show=reached.period % (3 * ell) != 0, reached=reached, period=reached.period)


period_repaired = Claim(
    "lemma-11.period.repaired",
    r"For $c \in \mathfrak{D}$, the length of the cycle through the conjugate of $\rho(c)$ does not divide $3\ell$.",
    where=PERIOD,
    uses=["lemma-11.target"],
)
period_repaired.by_lean("FSR.lemma_11_i", "FSR.Algorithm1.onP0_iff_run")


@period_repaired.by_enumeration("every cycle", ell=LISTED)
def period_is_no_divisor(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for cycle in sorted(p2.exceptional):
        reached = p2.cycle_of_conjugate(p2.representative[cycle])
        yield Obligation(show=3 * ell % reached.period != 0, cycle=cycle, reached=reached, period=reached.period)


@period_repaired.by_enumeration("every cycle, with 𝔇 listed", relying_on=["remark.listed-minima"], ell=DEEP)
def listed_period_is_no_divisor(ell: int) -> Iterator[Obligation]:
    for reached in cycles_reached(ell):
        yield Obligation(show=3 * ell % reached.period != 0, reached=reached, period=reached.period)


sampling = Claim(
    "lemma-11.sampling",
    r"Reading every $\ell$-th bit of $[1\,u_0\,0\,u_1\,0\,u_2\,0\,u_0\,1\,u_1\,0\,u_2]$ gives $100010$ from some "
    r"start. From no start does it give that in $[1\,u_2\,1\,u_0\,0\,u_1\,0\,u_2\,1\,u_0\,1\,u_1]$.",
    where=Place("proof of Lemma 11(i), the sentence that opens with Second", "3", 1820, 1824, LABEL),
    uses=["lemma-11.claim", "lemma-11.target"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 11, definition of a sampling", "3", 1784, 1784),
            printed=r"The last index of a sampling, $i + (k-1)\ell$, is not reduced, and can pass the cycle's end.",
            repair=r"Take it modulo $k\ell$, like the others.",
            effect="Notation only.",
        )
    ],
)


@sampling.by_smt("every u0 and u1", ell=up_to(9, standard=27))
def sampling_tells_the_cycles_apart(ell: int) -> Obligation:
    words, mark = unknown_word("u", 4 * ell), constant_word(0b010001, 6)  # 100010, oldest bit first
    in_cycle, in_target = (
        any_of(equal((bits[start:] + bits[:start])[::ell], mark) for start in range(6 * ell))
        for bits in (expand_pattern(CYCLE, words), expand_pattern(TARGET, words))
    )
    return Obligation(show=in_cycle & ~in_target)


impulse_cycle = Claim(
    "lemma-11.impulse-cycle",
    r"The cycle of $p_2$ through $\iota = (1, 0, \dots, 0)$ is $[1\,0^{4\ell-1}\,1\,0^{2\ell-1}]$. It passes through "
    r"$(0, 1, 0, \dots, 0)$, whose conjugate is the minimum of the cycle $[11\,0^{4\ell-2}\,11\,0^{2\ell-2}]$ of "
    r"length $6\ell$. So it is not in $\mathfrak{D}$, and $\rho$ picks $\iota$ on it.",
    where=Place("proof of Lemma 11(ii), before the cases", "3", 1830, 1845, LABEL),
    uses=["lemma-8"],
)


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


cases = Claim(
    "lemma-11.cases",
    r"Let $d$ be the cycle through the conjugate of $\rho(c)$. If $c$ has length $6\ell$, then "
    r"$d \notin \mathfrak{D}$. Unless $\rho(c)$ is $0$ or $(1, 0, \dots, 0)$, the conjugate of $\rho(c)$ is not "
    r"$\rho(d)$.",
    where=Place("proof of Lemma 11(ii), the five cases", "3", 1847, 1898, LABEL),
    uses=["lemma-3", "lemma-11.i"],
)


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
