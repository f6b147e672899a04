"""Lemma 7: cycle joining. Part (i) is proved in the first appendix."""

from collections.abc import Iterator

from fsrcheck import Claim, Draw, Obligation, Place, Sizes
from fsrcheck.register.cycles import cycle_structure
from fsrcheck.register.subfsr import is_reducible

from .models.cycle_sets import suffixes_are_distinct
from .models.joining import joins_components, subfsrs_keep_base_cycles
from .models.joining_cases import candidate_joinings, every_joining_without_unused_marks, random_joining
from .sizes import SMALL_REGISTERS, SMALL_REGISTERS_SLOW

LABEL = "lemma:cycle-join"
EVERY_CASE = "every nonsingular g, every f3 and λ"

lemma = Claim(
    "lemma-7",
    r"Let $f = g \oplus f_3(x_1, \dots, x_{m-1})$ with $g$ nonsingular, and let $\lambda$ mark at most one state on "
    r"each cycle of $g$, never two conjugates, and one of each conjugate pair at which $f_3 = 1$. Draw an arc from the "
    r"cycle of each marked state with $f_3 = 1$ to the cycle of its conjugate. If this graph is acyclic, then (i) each "
    r"cycle of $f$ has the states of one weakly connected component, and (ii) a subFSR of $f$ has only cycles of $g$.",
    where=Place("Lemma 7", "2.3", 1292, 1348, LABEL),
)
lemma.by_parts("lemma-7.i", "lemma-7.ii")

part_i = Claim(
    "lemma-7.i",
    r"Let $f$ come from $g$ by cycle joining, with marks $\lambda$ as in Eq. 2 and an acyclic graph. Then the states "
    r"on each cycle of $f$ are those on the cycles of $g$ in one weakly connected component of the graph.",
    where=Place("Lemma 7(i)", "2.3", 1325, 1344, LABEL),
    uses=["lemma-6", "appendix.joining"],
)
part_i.by_lean("FSR.lemma_7_i")


@part_i.by_enumeration(EVERY_CASE, stages=SMALL_REGISTERS)
def components_become_cycles(stages: int) -> Iterator[Obligation]:
    for case in every_joining_without_unused_marks(stages):
        yield Obligation(show=joins_components(case.joined, case.graph), case=case)


@part_i.by_hypothesis("random g, f3 and λ", examples=40, stages=Sizes(quick=[5], standard=[5, 6, 8]))
def random_components_become_cycles(draw: Draw, stages: int) -> Obligation:
    case = random_joining(draw, stages)
    return Obligation(given=case.meets_premise, show=joins_components(case.joined, case.graph), case=case)


part_ii = Claim(
    "lemma-7.ii",
    r"Let $f$ come from $g$ by cycle joining, with marks $\lambda$ as in Eq. 2 and an acyclic graph. Then every cycle "
    r"of a subFSR of $f$ is a cycle of $g$.",
    where=Place("Lemma 7(ii)", "2.3", 1345, 1347, LABEL),
    uses=["lemma-2.repaired", "lemma-4", "lemma-7.new-cycles"],
)
part_ii.by_lean("FSR.lemma_7_ii")


@part_ii.by_enumeration(EVERY_CASE, stages=SMALL_REGISTERS)
def subfsrs_avoid_new_cycles(stages: int) -> Iterator[Obligation]:
    for case in every_joining_without_unused_marks(stages):
        if is_reducible(case.joined):
            yield Obligation(show=subfsrs_keep_base_cycles(case.joined, case.graph), case=case)


@part_ii.by_hypothesis("random g, f3 and λ", examples=40, stages=Sizes(quick=[5], standard=[5, 6, 8]))
def random_subfsrs_avoid_new_cycles(draw: Draw, stages: int) -> Obligation:
    case = random_joining(draw, stages)
    return Obligation(
        given=case.meets_premise and is_reducible(case.joined),
        show=subfsrs_keep_base_cycles(case.joined, case.graph),
        case=case,
    )


new_cycles = Claim(
    "lemma-7.new-cycles",
    r"Under the premise of Lemma 7, a cycle of $f$ that is no cycle of $g$ passes through two conjugate states. So for "
    r"each $1 \le k < m$, two of its windows of $k + 1$ bits end in the same $k$ bits.",
    where=Place("proof of Lemma 7", "2.3", 1360, 1381, LABEL),
    uses=["lemma-7.i"],
)
new_cycles.by_lean("FSR.lemma_7_new_cycles")


@new_cycles.by_enumeration(EVERY_CASE, stages=SMALL_REGISTERS_SLOW)
def new_cycles_contain_conjugates(stages: int) -> Iterator[Obligation]:
    for case in every_joining_without_unused_marks(stages):
        for d in cycle_structure(case.joined) - case.graph.cycles:
            states = d.windows(stages)
            yield Obligation(show=any(v ^ 1 in states for v in states), case=case, d=d)
            for k in range(1, stages):
                yield Obligation(show=not suffixes_are_distinct([d], k), case=case, d=d, k=k)


second_condition = Claim(
    "remark.second-lambda-condition",
    r"Both conclusions of Lemma 7 still hold if $\lambda$ may mark two conjugate states. The other conditions suffice: "
    r"where $f_3 = 1$, such a pair would put a cycle or a loop in the graph.",
)
second_condition.by_lean("FSR.lemma_7_without_second_condition")


@second_condition.by_enumeration(EVERY_CASE, relying_on=["lemma-7"], stages=SMALL_REGISTERS_SLOW)
def conjugates_may_both_be_marked(stages: int) -> Iterator[Obligation]:
    """Lemma 7 covers the cases that meet the second condition, so these are the rest."""
    for case in candidate_joinings(stages):
        if any(v ^ 1 in case.marks for v in case.marks) and case.graph.acyclic:
            f, graph = case.joined, case.graph
            yield Obligation(show=joins_components(f, graph) and subfsrs_keep_base_cycles(f, graph), case=case)
