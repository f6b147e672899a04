"""The proof of Lemma 19, case (i): a subFSR with 2ℓ stages has a nonempty set of states that two maps keep."""

from collections.abc import Iterator

from fsrcheck import Claim, Obligation, Place, Register
from fsrcheck.reductions.lfsr import p0
from fsrcheck.register.cycles import cycle_structure

from .lemma_19 import LABEL
from .models.outputs_of_algorithm_2 import ZERO_CYCLE, cycles_of_p1, instances
from .models.shorter_registers import shorter_registers
from .sizes import LISTED

cycles = Claim(
    "lemma-19.cycles",
    r"A subFSR of $f$ with $2\ell$ stages and the cycle $[0]$ has only cycles of $p_1$. Since $b = 1$, they are $[0]$"
    r" and $(2^{2\ell} - 1)/(3\ell)$ cycles of length $3\ell$.",
    where=Place("proof of Lemma 19, start of case (i)", "4", 2614, 2628, LABEL),
    uses=["lemma-8", "lemma-18.i", "lemma-19.count", "lemma-19.stages"],
)
cycles.by_lean("FSR.Lemma19.cycles_of_case_i")


@cycles.by_enumeration("every f0 and subFSR", relying_on=["algorithm-2.patterns"], ell=LISTED)
def zero_and_long_cycles(ell: int) -> Iterator[Obligation]:
    for case in instances(ell):
        for g in case.subfsrs:
            own = cycle_structure(g)
            lengths = [cycle.period for cycle in own - {ZERO_CYCLE}]
            yield Obligation(
                given=g.stages == 2 * ell and ZERO_CYCLE in own,
                show=own.issubset(cycles_of_p1(ell).states) and lengths == [3 * ell] * ((4**ell - 1) // (3 * ell)),
                f0=case,
                g=g,
            )


other_family = Claim(
    "lemma-19.other-family",
    r"If $f_2$ is satisfiable, every subFSR of $f$ lacks a cycle of $p_0$. Let $g$ have $2\ell$ stages and only cycles"
    r" of $p_1$, and let $V_0$ hold its states on cycles of $p_0$, and $V_1$ those on the others. If $g$ lacks a cycle"
    r" of $p_0$, it has one of the others, so $V_1$ is not empty.",
    where=Place("proof of Lemma 19, case (i), V₁ is not empty", "4", 2629, 2634, LABEL),
    uses=["lemma-18.ii"],
)
other_family.by_lean("FSR.Lemma19.other_family")


@other_family.by_enumeration("every f0 and such g", relying_on=["algorithm-2.patterns"], ell=LISTED)
def a_lost_cycle_is_replaced(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for case in instances(ell):
        for subfsr in case.subfsrs:
            yield Obligation(given=case.f2_satisfiable, show=not base.of_p0 <= cycle_structure(subfsr), f0=case)
    for g in shorter_registers(ell):
        mixed = bool(g.cycles & base.others) and bool(g.complemented)
        yield Obligation(given=not base.of_p0 <= g.cycles, show=mixed, g=g.register)


partition = Claim(
    "lemma-19.partition",
    r"If $g$ has $2\ell$ stages and only cycles of $p_1$, each word of $2\ell$ bits lies in exactly one of $V_0$ and"
    r" $V_1$.",
    where=Place("proof of Lemma 19, case (i), V₀ and V₁", "4", 2635, 2637, LABEL),
)
partition.by_lean("FSR.Lemma19.partition")


@partition.by_enumeration("every such g", ell=LISTED)
def each_word_in_one_set(ell: int) -> Iterator[Obligation]:
    for g in shorter_registers(ell):
        yield Obligation(show=sorted([*g.plain, *g.complemented]) == list(range(4**ell)), g=g.register)


invariant = Claim(
    "lemma-19.invariant",
    r"For such a $g$, $L(V_0) = V_0$, because $L$ moves along each cycle of $p_0$. Since $L$ is a bijection,"
    r" $L(V_1) = V_1$ too.",
    where=Place("proof of Lemma 19, case (i), the images under L", "4", 2638, 2643, LABEL),
    uses=["lemma-6", "lemma-19.partition"],
)
invariant.by_lean("FSR.Lemma19.invariant")


@invariant.by_enumeration("every such g", ell=LISTED)
def step_of_p0_keeps_both_sets(ell: int) -> Iterator[Obligation]:
    lfsr = Register.linear(p0(ell))
    for g in shorter_registers(ell):
        for words in (g.plain, g.complemented):
            yield Obligation(given=bool(words), show={lfsr.step(word) for word in words} == words, g=g.register)


both_maps = Claim(
    "lemma-19.both-maps",
    r"For such a $g$, a word $v$ of $V_1$ ends a state of $p_1$ with $\chi = 1$, so the next word on its cycle is"
    r" $L(v) \oplus w_0$, where $w_0 = (0, \dots, 0, 1)$. Hence $V_1$ is closed under both $L$ and $L \oplus w_0$.",
    where=Place("proof of Lemma 19, case (i), the two maps", "4", 2644, 2651, LABEL),
    uses=["lemma-17.iii", "lemma-17.v", "lemma-19.invariant"],
)
both_maps.by_lean("FSR.Lemma19.both_maps")


@both_maps.by_enumeration("every such g and word", ell=LISTED)
def both_successors_stay(ell: int) -> Iterator[Obligation]:
    lfsr, w0 = Register.linear(p0(ell)), 1 << 2 * ell - 1
    for g in shorter_registers(ell):
        for word in sorted(g.complemented):
            plain, flipped = lfsr.step(word), lfsr.step(word) ^ w0
            stays = g.register.step(word) == flipped and {plain, flipped} <= g.complemented
            yield Obligation(show=stays, g=g.register, word=word)
