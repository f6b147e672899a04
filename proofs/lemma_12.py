"""Lemma 12: the graph by which Algorithm 1 joins the cycles of p2."""

from collections.abc import Iterator

from fsrcheck import Claim, Edit, Erratum, Obligation, Place
from fsrcheck.register.cycles import cycle_structure

from .models.joining import joins_components
from .models.outputs_of_algorithm_1 import every_output
from .models.representatives import cycles_of_p2
from .sizes import LISTED

LABEL = "lemma:cycle-structure-fsr-red-f"

lemma = Claim(
    "lemma-12",
    r"Let $\lambda$ mark the values of $\rho$ whose conjugate is on a cycle of length $6\ell$, and let $D$ be the "
    r"graph of Lemma 7 for $p_2$, $\lambda$ and the register $f$ of Algorithm 1. Then the conclusions of Lemma 7 "
    r"hold, no cycle of length $6\ell$ is isolated in $D$, and the cycles of $p_0$ are all isolated exactly when "
    r"$f_0$ is unsatisfiable.",
    where=Place("Lemma 12", "3", 1903, 1930, LABEL),
)
lemma.by_parts("lemma-12.i", "lemma-12.ii", "lemma-12.iii")

part_i = Claim(
    "lemma-12.i",
    r"Each cycle of the register $f$ of Algorithm 1 passes through exactly the states of one weakly connected "
    r"component of the graph $D$. Every cycle of a subFSR of $f$ is a cycle of $p_2$.",
    where=Place("Lemma 12(i)", "3", 1920, 1923, LABEL),
    uses=["lemma-7", "lemma-12.premises"],
)
part_i.proved_at(Place("proof of Lemma 12(i)", "3", 1931, 2077, LABEL), narrative=[(1931, 1931), (2076, 2077)])
part_i.by_lean("FSR.lemma_12_i")


@part_i.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def cycles_are_joined_by_component(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        yield Obligation(show=joins_components(output.register, output.graph), circuit=output)
        for subfsr in output.subfsrs:
            yield Obligation(show=cycle_structure(subfsr) <= output.graph.cycles, circuit=output, subfsr=subfsr)


part_ii = Claim(
    "lemma-12.ii",
    r"No cycle of length $6\ell$ is an isolated vertex of the graph $D$ of Algorithm 1.",
    where=Place("Lemma 12(ii)", "3", 1924, 1926, LABEL),
    uses=["lemma-12.long-cycles"],
)
part_ii.proved_at(Place("proof of Lemma 12(ii)", "3", 2078, 2125, LABEL), narrative=[(2078, 2078), (2124, 2125)])
part_ii.by_lean("FSR.lemma_12_ii")


@part_ii.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def no_long_cycle_is_isolated(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        isolated = cycles_of_p2(ell).long & output.graph.isolated
        yield Obligation(show=not isolated, circuit=output, isolated=sorted(isolated))


part_iii = Claim(
    "lemma-12.iii",
    r"The cycles of $p_0$ are all isolated in the graph $D$ of Algorithm 1 if and only if $f_0$ is unsatisfiable.",
    where=Place("Lemma 12(iii)", "3", 1927, 1929, LABEL),
    uses=["lemma-12.not-entered", "lemma-12.short-arcs"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 12(iii), last sentence but one", "3", 2142, 2142),
            printed=r"The graph is called $D_{P_2}^f$, with a capital $P$.",
            repair="Write $D_{p_2}^f$.",
            effect="Notation only.",
            severity="copy-edit",
            edits=[Edit("D_{P_2}", "D_{p_2}")],
        )
    ],
)
part_iii.proved_at(Place("proof of Lemma 12(iii)", "3", 2126, 2146, LABEL), narrative=[(2126, 2126), (2145, 2146)])
part_iii.by_lean("FSR.lemma_12_iii")


@part_iii.by_enumeration("every f0", relying_on=["algorithm-1.patterns", "lemma-12.every-input"], ell=LISTED)
def short_cycles_are_isolated_iff_unsatisfiable(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        all_isolated = cycles_of_p2(ell).short <= output.graph.isolated
        yield Obligation(show=all_isolated == (not output.satisfiable), circuit=output, all_isolated=all_isolated)
