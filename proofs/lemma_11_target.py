"""The proof of Lemma 11(i), after its claim: where ρ leads from a cycle in 𝔇."""

from collections.abc import Iterator

from fsrcheck import Claim, Edit, Erratum, Obligation, Place
from fsrcheck.circuit.bits import conjugate, to_word
from fsrcheck.register.cycles import Cycle
from fsrcheck.symbolic import any_of, constant_word, equal, unknown_word

from .lemma_11 import LABEL
from .lemma_11_claim import CYCLE, MINIMUM
from .models.blocks import expand_pattern, samplings
from .models.representatives import cycles_of_p2
from .models.state_tests import (
    advance,
    cycle_bits,
    cycle_through,
    exceptional_minima,
)
from .sizes import DEEP, LISTED, up_to

TARGET = "1 u2 1 u0 0 u1 0 u2 1 u0 1 u1"

any_start = Claim(
    "lemma-11.samplings",
    r"An $\ell$-sampling of a cycle of length $k\ell$ reads every $\ell$-th bit, once around, from any start. The set "
    r"of samplings does not depend on the bit from which the cycle is written down.",
    where=Place("proof of Lemma 11(i), the definition of a sampling", "3", 1780, 1787, LABEL),
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 11, the display that defines an n-sampling", "3", 1784, 1784),
            printed="The last index, $i + (k-1)n$, is not reduced, and can pass the cycle's end.",
            repair="Take it modulo $kn$, like the others.",
            effect="Notation only.",
            severity="copy-edit",
            edits=[Edit(r"(k-1)\len)}", r"(k-1)\len)\bmod k\len}")],
        )
    ],
)
any_start.by_lean("FSR.Lemma11.samplings_of_shift")


@any_start.by_enumeration("every rotation, for k up to 6", ell=LISTED)
def rotation_keeps_the_samplings(ell: int) -> Iterator[Obligation]:
    """Each bit is named by its position, so one list stands for every cycle of its length."""
    for k in range(1, 7):
        cycle = list(range(k * ell))
        for start in cycle:
            rotated = cycle[start:] + cycle[:start]
            yield Obligation(show=samplings(ell, rotated) == samplings(ell, cycle), k=k, start=start)


target = Claim(
    "lemma-11.target",
    r"For a cycle $c \in \mathfrak{D}$ with minimum $(1\,u_0\,0\,u_1\,0\,u_2\,0\,u_0)$, the conjugate of $\rho(c)$ "
    r"opens the cycle $[1\,u_2\,1\,u_0\,0\,u_1\,0\,u_2\,1\,u_0\,1\,u_1]$.",
    where=Place("proof of Lemma 11, after the claim", "3", 1788, 1816, LABEL),
    uses=["lemma-11.claim", "lemma-11.claim.two-flips"],
)
target.by_lean("FSR.Lemma11.target")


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


PERIOD = Place("proof of Lemma 11(i), the sentence that opens with “First”", "3", 1817, 1817, LABEL)

period = Claim(
    "lemma-11.period",
    r"For $c \in \mathfrak{D}$, the length of the cycle through the conjugate of $\rho(c)$ is not a multiple of "
    r"$3\ell$.",
    where=PERIOD,
    expect="refuted",
    errata=[
        Erratum(
            "typo",
            PERIOD,
            printed=r"The relation $3n \nmid \mathrm{per}(\xi(\widehat{\rho(c)}))$ is the wrong way "
            "round: that period is $6n$.",
            repair=r"Write $\mathrm{per}(\xi(\widehat{\rho(c)})) \nmid 3n$.",
            effect="A slip of the pen. The next sentence needs only the repaired form, so Lemma 11 stands.",
            severity="minor",
            edits=[Edit(r"3\len\nmid\lengthof", r"\lengthof"), Edit("}$.", r"}\nmid3\len$.")],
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
period_repaired.by_lean("FSR.Lemma11.target_period")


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


long_target = Claim(
    "lemma-11.long-target",
    r"For $c \in \mathfrak{D}$, the cycle through the conjugate of $\rho(c)$ is no cycle of $p_0$, and has length "
    r"$6\ell$.",
    where=Place("proof of Lemma 11(i), the use of Lemma 8", "3", 1818, 1819, LABEL),
    uses=["lemma-8", "lemma-11.period.repaired"],
)
long_target.by_lean("FSR.Lemma11.target_long")


@long_target.by_enumeration("every cycle", ell=LISTED)
def target_is_long(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for cycle in sorted(p2.exceptional):
        reached = p2.cycle_of_conjugate(p2.representative[cycle])
        yield Obligation(show=reached not in p2.short and reached.period == 6 * ell, cycle=cycle, reached=reached)


sampling = Claim(
    "lemma-11.sampling",
    r"Reading every $\ell$-th bit of $[1\,u_0\,0\,u_1\,0\,u_2\,0\,u_0\,1\,u_1\,0\,u_2]$ gives $100010$ from some "
    r"start. From no start does it give that in $[1\,u_2\,1\,u_0\,0\,u_1\,0\,u_2\,1\,u_0\,1\,u_1]$.",
    where=Place("proof of Lemma 11(i), the sentence that opens with Second", "3", 1820, 1823, LABEL),
    uses=["lemma-11.claim", "lemma-11.target"],
)
sampling.by_lean("FSR.Lemma11.mark_tells_apart")


@sampling.by_smt("every u0 and u1", ell=up_to(9, standard=27))
def sampling_tells_the_cycles_apart(ell: int) -> Obligation:
    words, mark = unknown_word("u", 4 * ell), constant_word(0b010001, 6)  # 100010, oldest bit first
    in_cycle, in_target = (
        any_of(equal((bits[start:] + bits[:start])[::ell], mark) for start in range(6 * ell))
        for bits in (expand_pattern(CYCLE, words), expand_pattern(TARGET, words))
    )
    return Obligation(show=in_cycle & ~in_target)


ordinary_target = Claim(
    "lemma-11.ordinary-target",
    r"For $c \in \mathfrak{D}$, the cycle through the conjugate of $\rho(c)$ is not in $\mathfrak{D}$, and $c$ is no "
    r"cycle of $p_0$.",
    where=Place("proof of Lemma 11(i), the end", "3", 1824, 1825, LABEL),
    uses=["lemma-10", "lemma-11.claim", "lemma-11.samplings", "lemma-11.target", "lemma-11.sampling"],
)
ordinary_target.by_lean("FSR.Lemma11.target_ordinary")


@ordinary_target.by_enumeration("every cycle", ell=LISTED)
def target_is_ordinary(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for cycle in sorted(p2.exceptional):
        reached = p2.cycle_of_conjugate(p2.representative[cycle])
        yield Obligation(show=reached not in p2.exceptional and cycle not in p2.short, cycle=cycle, reached=reached)
