"""The proof of Lemma 12(ii): an arc leaves or enters each cycle of length 6ℓ."""

from collections.abc import Iterator

from fsrcheck import Claim, Edit, Erratum, Obligation, Place

from .lemma_12 import LABEL
from .models.arcs_and_walks import certain_arcs
from .models.outputs_of_algorithm_1 import every_output
from .models.representatives import cycles_of_p2
from .sizes import LISTED

leaves = Claim(
    "lemma-12.arc-leaves",
    r"Let a cycle $c$ and the cycle through the conjugate of its minimum both have length $6\ell$. Then $c$ is not in "
    r"$\mathfrak{D}$, $\rho(c)$ is its minimum and is marked by $\lambda$, and an arc of the graph $D$ of Algorithm 1 "
    r"leaves $c$.",
    where=Place("proof of Lemma 12(ii), the first case", "3", 2079, 2086, LABEL),
    uses=["lemma-12.exchanges"],
)
leaves.by_lean("FSR.Lemma12.arc_leaves")


@leaves.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def an_arc_leaves_at_the_minimum(ell: int) -> Iterator[Obligation]:
    p2, tails = cycles_of_p2(ell), {tail for tail, _ in certain_arcs(ell)}
    for cycle in sorted(p2.long):
        lowest = p2.minimum[cycle]
        marked = p2.representative[cycle] == lowest and lowest in p2.marked
        yield Obligation(
            given=p2.cycle_of_conjugate(lowest) in p2.long,
            show=cycle not in p2.exceptional and marked and cycle in tails,
            cycle=cycle,
        )


enters = Claim(
    "lemma-12.arc-enters",
    r"Let a cycle $c$ of length $6\ell$ have a state whose conjugate is the minimum of a cycle $d$ of length $6\ell$. "
    r"Then $d$ is not in $\mathfrak{D}$, $\rho(d)$ is that minimum and is marked by $\lambda$, and an arc of the graph "
    r"$D$ of Algorithm 1 leads from $d$ to $c$.",
    where=Place("proof of Lemma 12(ii), the second case", "3", 2087, 2107, LABEL),
    uses=["lemma-12.exchanges"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 12(ii), the second bullet", "3", 2088, 2096, LABEL),
            printed="The case opens with “If”, but the sentence ends after its two conditions.",
            repair="Write “Suppose that”.",
            effect="Wording only.",
            severity="copy-edit",
            edits=[Edit("If", "Suppose that")],
        ),
    ],
)
enters.by_lean("FSR.Lemma12.arc_enters")


@enters.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def an_arc_enters_from_a_minimum(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for cycle in sorted(p2.long):
        for state in sorted(p2.incoming_states(cycle)):
            other = p2.cycle_of_conjugate(state)
            marked = p2.representative[other] == state ^ 1 and state ^ 1 in p2.marked
            yield Obligation(
                show=other not in p2.exceptional and marked and (other, cycle) in certain_arcs(ell), state=state
            )


leaves_exceptional = Claim(
    "lemma-12.arc-leaves-exceptional",
    r"Let the conjugate of the minimum of a cycle $c$ of $p_2$ be on a cycle of $p_0$, and let no state of $c$ be "
    r"conjugate to the minimum of a cycle of length $6\ell$. Then $c$ is in $\mathfrak{D}$, and an arc of the graph "
    r"$D$ of Algorithm 1 leads from it to a cycle of length $6\ell$ outside $\mathfrak{D}$.",
    where=Place("proof of Lemma 12(ii), the third case", "3", 2108, 2123, LABEL),
    uses=["lemma-11.i", "lemma-12.exchanges"],
)
leaves_exceptional.by_lean("FSR.Lemma12.arc_leaves_exceptional")


@leaves_exceptional.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def an_arc_leaves_an_exceptional_cycle(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    ordinary = p2.long - p2.exceptional
    tails = {tail for tail, head in certain_arcs(ell) if head in ordinary}
    for cycle, lowest in p2.minimum.items():
        yield Obligation(
            given=p2.cycle_of_conjugate(lowest) in p2.short and not p2.incoming_states(cycle),
            show=cycle in p2.exceptional and cycle in tails,
            cycle=cycle,
        )


long_cycles = Claim(
    "lemma-12.long-cycles",
    r"Take a cycle of length $6\ell$ in the graph $D$ of Algorithm 1. If the conjugate of its minimum is on such a "
    r"cycle too, or if it is in $\mathfrak{D}$, an arc leaves it. Otherwise an arc enters it.",
    where=Place("proof of Lemma 12(ii), the three cases", "3", 2079, 2123, LABEL),
    uses=["lemma-12.arc-leaves", "lemma-12.arc-enters", "lemma-12.arc-leaves-exceptional"],
)
long_cycles.by_lean("FSR.Lemma12.long_cycles")


@long_cycles.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def an_arc_leaves_or_enters(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    to_leave = p2.exceptional | {cycle for cycle in p2.long if p2.cycle_of_conjugate(p2.minimum[cycle]) in p2.long}
    for output in every_output(ell):
        not_left = to_leave - {tail for tail, _ in output.graph.arcs}
        not_entered = p2.long - to_leave - {head for _, head in output.graph.arcs}
        yield Obligation(
            show=not (not_left or not_entered),
            circuit=output,
            not_left=sorted(not_left),
            not_entered=sorted(not_entered),
        )
