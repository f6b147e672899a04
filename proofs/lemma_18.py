"""Lemma 18: Algorithm 2 joins cycles of p0 to complemented ones, and joins at least one if f2 is satisfiable."""

from collections.abc import Iterator

from fsrcheck import Claim, Edit, Erratum, Obligation, Place

from .models.joining import joins_components, subfsrs_keep_base_cycles
from .models.outputs_of_algorithm_2 import cycles_of_p1, instances
from .sizes import LISTED

LABEL = "lemma:unique-subFSR-01-pre"

lemma = Claim(
    "lemma-18",
    r"Let $\lambda(v) = 1$ when $\chi(v) = 0$ and $\pi(v)$ is the least state of its cycle of $p_0$. With this"
    r" $\lambda$, both conclusions of Lemma 7 hold for $p_1$ and the register $f$ of Algorithm 2. If $f_2$ is"
    r" satisfiable, $f$ lacks a cycle of $p_0$, and $f_3$ is 1 on the last $2\ell$ bits of a state with $\chi = 0$.",
    where=Place("Lemma 18", "4", 2442, 2465, LABEL),
    uses=["lemma-6", "lemma-7", "lemma-8", "lemma-17"],
)
lemma.by_parts("lemma-18.i", "lemma-18.ii")

joining = Claim(
    "lemma-18.i",
    r"The states of each cycle of $f$ are those of one weakly connected component of the graph $D_{p_1}^f$, and every"
    r" cycle of a subFSR of $f$ is a cycle of $p_1$.",
    where=Place("Lemma 18(i)", "4", 2458, 2459, LABEL),
    uses=["lemma-7", "algorithm-2.shape", "lemma-18.conditions", "lemma-18.acyclic", "lemma-18.joined"],
)
joining.proved_at(Place("proof of Lemma 18(i)", "4", 2466, 2538, LABEL), narrative=[(2466, 2466)])
joining.by_lean("FSR.lemma_18_i")


@joining.by_enumeration("every f0", relying_on=["algorithm-2.patterns"], ell=LISTED)
def cycles_are_components(ell: int) -> Iterator[Obligation]:
    for case in instances(ell):
        yield Obligation(show=joins_components(case.register, case.graph), f0=case)
        yield Obligation(show=subfsrs_keep_base_cycles(case.register, case.graph), f0=case)


part_ii = Claim(
    "lemma-18.ii",
    r"If $f_2$ is satisfiable, some cycle of $p_0$ is not a cycle of $f$, and some state $v$ has $\chi(v) = 0$ and"
    r" $f_3(\lfloor v \rfloor_{2\ell}) = 1$.",
    where=Place("Lemma 18(ii)", "4", 2460, 2464, LABEL),
    uses=["lemma-18.i", "lemma-18.one-mark", "lemma-18.claim", "lemma-18.bijection", "lemma-18.arc", "lemma-18.lost"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 18(ii), second sentence", "4", 2541, 2541, LABEL),
            printed="The sentence opens with “Suppoe”.",
            repair="Write “Suppose”.",
            effect="Wording only.",
            severity="copy-edit",
            edits=[Edit("Suppoe", "Suppose")],
        ),
    ],
)
part_ii.proved_at(Place("proof of Lemma 18(ii)", "4", 2539, 2576, LABEL), narrative=[(2539, 2540), (2576, 2576)])
part_ii.by_lean("FSR.lemma_18_ii")


@part_ii.by_enumeration("every f0", relying_on=["algorithm-2.patterns"], ell=LISTED)
def a_solution_joins_a_cycle(ell: int) -> Iterator[Obligation]:
    base = cycles_of_p1(ell)
    for case in instances(ell):
        exchanged = any(case.f3[state >> 1] and not base.chi[state] for state in case.register.states)
        yield Obligation(given=case.f2_satisfiable, show=exchanged and not base.of_p0 <= case.cycles, f0=case)
