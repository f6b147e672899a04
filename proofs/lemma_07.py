"""Lemma 7: cycle joining. Part (i) is proved in the first appendix."""

from collections.abc import Iterator
from itertools import product

from fsrcheck import Claim, Draw, Edit, Erratum, Obligation, Place, Sizes
from fsrcheck.register.cycles import Cycle, cycle_structure
from fsrcheck.register.subfsr import is_reducible, subfsrs
from fsrcheck.register.table import nonsingular_registers

from .models.cycle_sets import suffixes_are_distinct, windows
from .models.joining import joins_components, subfsrs_keep_base_cycles
from .models.joining_cases import Joining, candidate_joinings, every_joining_without_unused_marks, random_joining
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
    uses=["appendix.joining.suffices", "appendix.joining"],
)
part_i.by_lean("FSR.lemma_7_i", "FSR.lemma_7_i_windows")
part_i.proved_at(
    Place("proof of Lemma 7(i)", "6.1", 2879, 2975, "appnd:proof-cycle-join"),
    narrative=[(2879, 2879), (2975, 2975)],
    cited_at=1351,
)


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
    uses=["lemma-7.reduction", "lemma-7.new-cycles"],
)
part_ii.by_lean("FSR.lemma_7_ii")
part_ii.proved_at(Place("proof of Lemma 7", "2.3", 1349, 1382, LABEL), narrative=[(1349, 1352), (1382, 1382)])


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


reduction = Claim(
    "lemma-7.reduction",
    r"Let $f = g \oplus f_3(x_1, \dots, x_{m-1})$ with $g$ nonsingular. Suppose that any set of cycles of $f$ that are "
    r"not all cycles of $g$ has, for each $1 \le k < m$, two windows of $k + 1$ bits that end in the same $k$ bits. "
    r"Then a subFSR of $f$ has only cycles of $g$.",
    where=Place("proof of Lemma 7, what suffices for (ii)", "2.3", 1353, 1359, LABEL),
    uses=["preliminaries.nonsingular-subfsrs", "lemma-2.repaired", "lemma-4"],
)
reduction.by_lean("FSR.lemma_7_reduction")


@reduction.by_enumeration("every nonsingular f and g", stages=Sizes(quick=[2, 3]))
def colliding_cycles_are_no_subfsrs(stages: int) -> Iterator[Obligation]:
    """Any two nonsingular registers differ by some f3. A set collides if one of its cycles does."""
    structures = {f: cycle_structure(f) for f in nonsingular_registers(stages)}
    for f, of_f in structures.items():
        colliding = {d for d in of_f if not any(suffixes_are_distinct([d], k) for k in range(1, stages))}
        for h, (g, of_g) in product(subfsrs(f), structures.items()):
            yield Obligation(given=of_f - of_g <= colliding, show=cycle_structure(h) <= of_g, f=f, g=g, h=h)


SINGLE_CYCLE_EXCLUDED = r"""\cset{\CycleSet{D}}>1$.
Indeed, suppose $\CycleSet{D}=\set{\cycle{c}}$.
The acyclic graph $D_g^f$ has no loop, so no arc enters or leaves $\cycle{c}$.
By Eq.(\ref{eqn:cycle-join-lambda-cnd}), $f_3(\lbit{m-1}{\state{v}})=0$
for any $\state{v}\in\cycsecset{m}{\cycle{c}}$.
Then the state transformations of $f$ and $g$ agree on $\cycsecset{m}{\cycle{c}}=\cycsecset{m}{\cycle{d}}$,
which gives $\cycle{d}=\cycle{c}\in\CycleStr{g}$, a contradiction."""

component = Claim(
    "lemma-7.component",
    r"Under the premise of Lemma 7, a cycle of $f$ that is no cycle of $g$ has the states of a weakly connected "
    r"component with more than one cycle.",
    where=Place("proof of Lemma 7, the component of a new cycle", "2.3", 1360, 1367, LABEL),
    uses=["lemma-7.i"],
    errata=[
        Erratum(
            "gap",
            Place("proof of Lemma 7, second paragraph, fourth sentence", "2.3", 1365, 1367, LABEL),
            printed=r"For $|\mathfrak{D}| > 1$, a component with one cycle must be $d$ itself. The "
            "appendix shows only that the two have the same states.",
            repair="Add that such a component has no arc. By Eq. (2), $f_3$ vanishes on its states, so $f$ and $g$ "
            "agree there.",
            effect="The step and the lemma hold. Equal states alone are not enough: at $m = 3$ the different cycles "
            "$[00010111]$ and $[00011101]$ have the same ones.",
            severity="minor",
            edits=[Edit(r"\cset{\CycleSet{D}}>1$.", SINGLE_CYCLE_EXCLUDED)],
        )
    ],
)
component.by_lean("FSR.lemma_7_component")


def component_sizes(case: Joining, d: Cycle) -> list[int]:
    """The number of cycles in each component that has the same states as d."""
    m = case.base.stages
    return [len(cycles) for cycles in case.graph.components() if windows(cycles, m) == d.windows(m)]


@component.by_enumeration(EVERY_CASE, stages=Sizes(quick=[1, 2, 3]))
def new_cycles_join_several(stages: int) -> Iterator[Obligation]:
    for case in every_joining_without_unused_marks(stages):
        for d in cycle_structure(case.joined) - case.graph.cycles:
            yield Obligation(show=any(size > 1 for size in component_sizes(case, d)), case=case, d=d)


conjugates = Claim(
    "lemma-7.conjugates",
    r"Under the premise of Lemma 7, a cycle of $f$ whose component has more than one cycle passes through two "
    r"conjugate states.",
    where=Place("proof of Lemma 7, two conjugate states", "2.3", 1368, 1370, LABEL),
    uses=["lemma-7.i"],
)
conjugates.by_lean("FSR.lemma_7_conjugates")


@conjugates.by_enumeration(EVERY_CASE, stages=Sizes(quick=[1, 2, 3]))
def joined_cycles_contain_conjugates(stages: int) -> Iterator[Obligation]:
    for case in every_joining_without_unused_marks(stages):
        for d in cycle_structure(case.joined):
            states, several = d.windows(stages), any(size > 1 for size in component_sizes(case, d))
            yield Obligation(given=several, show=any(v ^ 1 in states for v in states), case=case, d=d)


new_cycles = Claim(
    "lemma-7.new-cycles",
    r"Under the premise of Lemma 7, a cycle of $f$ that is no cycle of $g$ passes through two conjugate states. So for "
    r"each $1 \le k < m$, the first $k + 1$ bits of these are two windows that end in the same $k$ bits, on "
    r"this cycle and in any set of cycles that contains it.",
    where=Place("proof of Lemma 7, shorter windows", "2.3", 1371, 1381, LABEL),
    uses=["lemma-7.component", "lemma-7.conjugates"],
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
    uses=["lemma-7"],
)
second_condition.by_lean("FSR.lemma_7_without_second_condition")


@second_condition.by_enumeration(EVERY_CASE, relying_on=["lemma-7"], stages=SMALL_REGISTERS_SLOW)
def conjugates_may_both_be_marked(stages: int) -> Iterator[Obligation]:
    """Lemma 7 covers the cases that meet the second condition, so these are the rest."""
    for case in candidate_joinings(stages):
        if any(v ^ 1 in case.marks for v in case.marks) and case.graph.acyclic:
            f, graph = case.joined, case.graph
            yield Obligation(show=joins_components(f, graph) and subfsrs_keep_base_cycles(f, graph), case=case)
