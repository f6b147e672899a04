"""The proof of Lemma 18(ii): a solution of f2 gives an arc, and the cycle of p0 that it leaves is lost."""

from collections.abc import Iterator
from functools import partial

from fsrcheck import Claim, Edit, Erratum, Obligation, Place
from fsrcheck.circuit.bits import truth_table
from fsrcheck.reductions.algorithm2 import avoid_zero
from fsrcheck.register.cycles import Cycle, state_cycles

from .lemma_18 import LABEL
from .models.outputs_of_algorithm_2 import Instance, cycles_of_p1, instances
from .sizes import LISTED


def is_absorbed(case: Instance, cycle: Cycle) -> bool:
    """Whether the states of this cycle of p1 are a proper part of a cycle of f, and f lacks the cycle itself."""
    states = cycles_of_p1(case.ell).states[cycle]
    return any(states < set(larger) for larger in state_cycles(case.register)) and cycle not in case.cycles


not_isolated = Claim(
    "lemma-18.not-isolated",
    r"A cycle of $p_0$ that is not isolated in $D_{p_1}^f$ is joined to another cycle, and so is no cycle of $f$. It is"
    r" therefore enough to find one.",
    where=Place("proof of Lemma 18(ii), first paragraph", "4", 2541, 2544, LABEL),
    uses=["lemma-18.acyclic", "lemma-18.i"],
)
not_isolated.by_lean("FSR.lemma_18_not_isolated")


@not_isolated.by_enumeration("every f0 and cycle", relying_on=["algorithm-2.patterns"], ell=LISTED)
def a_cycle_with_an_arc_is_absorbed(ell: int) -> Iterator[Obligation]:
    for case in instances(ell):
        for cycle in sorted(cycles_of_p1(ell).of_p0):
            yield Obligation(given=cycle not in case.graph.isolated, show=is_absorbed(case, cycle), f0=case, c=cycle)


exchanged = Claim(
    "lemma-18.exchanged",
    r"A cycle of $p_0$ has a state $v$ with $\lambda(v) = 1$ and $f_3(\lfloor v \rfloor_{2\ell}) = 1$ exactly when the"
    r" image under $\pi$ of one of its states ends in a solution of $f_2$.",
    where=Place("proof of Lemma 18(ii), second paragraph", "4", 2545, 2550, LABEL),
    uses=["lemma-18.one-mark", "lemma-18.claim"],
)
exchanged.by_lean("FSR.lemma_18_exchanged")


@exchanged.by_enumeration("every f0 and cycle", relying_on=["algorithm-2.patterns"], ell=LISTED)
def mark_is_exchanged_on_a_hit_cycle(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for case in instances(ell):
        f2 = truth_table(case.f0.inputs, partial(avoid_zero, case.f0))
        for cycle in sorted(base.of_p0):
            hit = any(f2[base.pi[state] >> 2 * ell - case.f0.inputs] for state in base.states[cycle])
            at_mark = any(base.marked[state] and case.f3[state >> 1] for state in base.states[cycle])
            yield Obligation(show=at_mark == hit, f0=case, c=cycle)


bijection = Claim(
    "lemma-18.bijection",
    r"$\pi$ is a bijection from the states of $p_1$ that lie on cycles of $p_0$ to the words of $2\ell$ bits. Since"
    r" $r \le 2\ell$, every input of $f_2$ is the end of such an image.",
    where=Place("proof of Lemma 18(ii), the images under π", "4", 2551, 2561, LABEL),
    uses=["lemma-8", "lemma-17.ii"],
)
bijection.by_lean("FSR.lemma_18_bijection")


@bijection.by_enumeration("every word", ell=LISTED)
def pi_reaches_each_word_once(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    values = sorted(base.pi[state] for cycle in base.of_p0 for state in cycle.windows(2 * ell + 1))
    yield Obligation(show=values == list(range(4**ell)), images=values)
    for inputs in range(1, 2 * ell + 1):
        yield Obligation(show={value >> 2 * ell - inputs for value in values} == set(range(2**inputs)), inputs=inputs)


arc = Claim(
    "lemma-18.arc",
    r"If $f_2$ is satisfiable, some state $v$ has $\chi(v) = 0$ and $f_3(\lfloor v \rfloor_{2\ell}) = 1$. An arc leaves"
    r" its cycle, which is a cycle of $p_0$, so that cycle is not isolated.",
    where=Place("proof of Lemma 18(ii), the arc", "4", 2562, 2570, LABEL),
    uses=["lemma-18.exchanged", "lemma-18.bijection"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 18(ii), last sentence but one", "4", 2564, 2565, LABEL),
            printed="After a semicolon, “On the other hand” begins with a capital.",
            repair="Write “on”.",
            effect="Wording only.",
            severity="copy-edit",
            edits=[Edit("On the other", "on the other")],
        )
    ],
)
arc.by_lean("FSR.lemma_18_arc")


@arc.by_enumeration("every f0", relying_on=["algorithm-2.patterns"], ell=LISTED)
def a_solution_gives_an_arc(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for case in instances(ell):
        tails = {tail for tail, _ in case.graph.arcs} & base.of_p0 - case.graph.isolated
        found = any(case.f3[v >> 1] and not base.chi[v] and base.cycle_of[v] in tails for v in case.register.states)
        yield Obligation(given=case.f2_satisfiable, show=found, f0=case)


lost = Claim(
    "lemma-18.lost",
    r"So if $f_2$ is satisfiable, some cycle of $p_0$ is joined with other cycles of $p_1$ into one cycle of $f$, and"
    r" is not itself a cycle of $f$.",
    where=Place("proof of Lemma 18(ii), last sentence", "4", 2571, 2575, LABEL),
    uses=["lemma-18.not-isolated", "lemma-18.arc"],
)
lost.by_lean("FSR.lemma_18_lost")


@lost.by_enumeration("every f0", relying_on=["algorithm-2.patterns"], ell=LISTED)
def a_solution_costs_a_cycle(ell: int) -> Iterator[Obligation]:
    for case in instances(ell):
        absorbed = any(is_absorbed(case, cycle) for cycle in cycles_of_p1(ell).of_p0)
        yield Obligation(given=case.f2_satisfiable, show=absorbed, f0=case)
