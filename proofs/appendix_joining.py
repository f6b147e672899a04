"""The first appendix: Lemma 7(i), by induction on the number of arcs."""

from collections.abc import Iterator

from fsrcheck import Claim, Draw, Erratum, Obligation, Place, Sizes

from .models.cycle_sets import total_period, windows
from .models.joining import states_by_component
from .models.joining_cases import Joining, every_joining, every_joining_without_unused_marks, random_joining
from .models.small_registers import trajectory
from .sizes import SMALL_REGISTERS_SLOW

LABEL = "appnd:proof-cycle-join"
EVERY_CASE = "every nonsingular g, every f3 and λ"

claim = Claim(
    "appendix.joining",
    r"Under the premise of Lemma 7, stepping $f$ leads from a state $u$ to a state $v$ exactly when their cycles of "
    r"$g$ lie in the same weakly connected component of the graph.",
    where=Place("the claim in the first appendix", "6.1", 2886, 2890, LABEL),
    uses=["appendix.joining.no-arc", "appendix.joining.removal", "appendix.joining.step"],
)


@claim.by_enumeration(EVERY_CASE, stages=SMALL_REGISTERS_SLOW)
def reachable_is_connected(stages: int) -> Iterator[Obligation]:
    for case in every_joining_without_unused_marks(stages):
        for states in states_by_component(case.graph, stages):
            yield Obligation(show=all(set(trajectory(case.joined, u, 2**stages)) == states for u in states), case=case)


no_arc = Claim(
    "appendix.joining.no-arc",
    r"Under the premise of Lemma 7, if the graph has no arc then $f_3 = 0$, and so $f = g$.",
    where=Place("the first appendix, start of the induction", "6.1", 2894, 2896, LABEL),
)


@no_arc.by_enumeration(EVERY_CASE, stages=Sizes(quick=[1, 2, 3]))
def nothing_is_exchanged(stages: int) -> Iterator[Obligation]:
    for case in every_joining(stages):
        yield Obligation(
            given=not case.graph.arcs, show=not any(case.exchanges) and case.joined == case.base, case=case
        )


removal = Claim(
    "appendix.joining.removal",
    r"Under the premise of Lemma 7, a graph with an arc has a source $c_0$ that an arc leaves, and for any such "
    r"source there is one such arc, made by one state $v_0$. Setting $f_3$ to 0 at $v_0$ keeps the premise, removes "
    r"just that arc, and splits the component of $c_0$ into $\{c_0\}$ and the rest.",
    where=Place("the first appendix, removing an arc", "6.1", 2898, 2950, LABEL),
    errata=[
        Erratum(
            "typo",
            Place("the first appendix, the definitions of f3′ and f′", "6.1", 2916, 2917, LABEL),
            printed=r"$f_3$ and $f_3'$ are given the $m$ arguments $x_1, \dots, x_m$.",
            repair=r"They have $m - 1$ arguments, $x_1, \dots, x_{m-1}$.",
            effect="Notation only.",
        )
    ],
)


def states_leaving_sources(case: Joining) -> list[int]:
    """Every possible v0: a marked state with f3 = 1, on a cycle that no arc enters."""
    entered = {head for _, head in case.graph.arcs}
    return [v for v in sorted(case.marks) if case.exchanges[v >> 1] and case.cycle_of[v] not in entered]


def removing_an_arc(case: Joining) -> Iterator[Obligation]:
    yield Obligation(given=bool(case.graph.arcs), show=bool(states_leaving_sources(case)), case=case)
    components = case.graph.components()
    for v0 in states_leaving_sources(case):
        c0, c1, reduced = case.cycle_of[v0], case.cycle_of[v0 ^ 1], case.without_exchange_at(v0)
        (component,) = (cycles for cycles in components if c0 in cycles)
        yield Obligation(
            show=c0 != c1
            and [head for tail, head in case.graph.arcs if tail == c0] == [c1]
            and reduced.meets_premise
            and reduced.graph.arcs == case.graph.arcs - {(c0, c1)}
            and reduced.graph.components() == components - {component} | {frozenset([c0]), component - {c0}},
            case=case,
            v0=v0,
        )


@removal.by_enumeration(EVERY_CASE, stages=Sizes(quick=[1, 2, 3]))
def a_source_is_a_leaf(stages: int) -> Iterator[Obligation]:
    for case in every_joining(stages):
        yield from removing_an_arc(case)


@removal.by_hypothesis("random g, f3 and λ", examples=30, stages=Sizes(quick=[5], standard=[4, 6]))
def a_random_source_is_a_leaf(draw: Draw, stages: int) -> Iterator[Obligation]:
    case = random_joining(draw, stages)
    if case.meets_premise:
        yield from removing_an_arc(case)


step = Claim(
    "appendix.joining.step",
    r"Let $F'$ be the step map once the arc made by $v_0$ is removed from its source $c_0$: it is $F$ with the "
    r"successors of $v_0$ and $\widehat{v_0}$ exchanged. Under $F'$, the state $F(v_0)$ runs through the rest of the "
    r"component and ends at $\widehat{v_0}$, while $F(\widehat{v_0})$ runs through $c_0$ and ends at $v_0$. So under "
    r"$F$ the whole component is one cycle.",
    where=Place("the first appendix, the inductive step", "6.1", 2934, 2972, LABEL),
    uses=["lemma-6", "appendix.joining.removal"],
)


def splicing_two_cycles(case: Joining) -> Iterator[Obligation]:
    f, m = case.joined, case.base.stages
    for v0 in states_leaving_sources(case):
        c0, before = case.cycle_of[v0], case.without_exchange_at(v0).joined
        (rest,) = (cycles - {c0} for cycles in case.graph.components() if c0 in cycles)
        p, q = c0.period, total_period(rest)
        through_rest, through_c0 = trajectory(before, f.step(v0), q), trajectory(before, f.step(v0 ^ 1), p)
        yield Obligation(
            show=all(before.step(v) == f.step(v ^ 1 if v in (v0, v0 ^ 1) else v) for v in f.states)
            and (set(through_rest), through_rest[-1]) == (windows(rest, m), v0 ^ 1)
            and (set(through_c0), through_c0[-1]) == (windows([c0], m), v0)
            and trajectory(f, v0, p + q + 1) == [v0, *through_rest, *through_c0],
            case=case,
            v0=v0,
        )


@step.by_enumeration(EVERY_CASE, stages=SMALL_REGISTERS_SLOW)
def one_exchange_splices_two_cycles(stages: int) -> Iterator[Obligation]:
    for case in every_joining_without_unused_marks(stages):
        yield from splicing_two_cycles(case)


@step.by_hypothesis("random g, f3 and λ", examples=30, stages=Sizes(quick=[5], standard=[4, 6]))
def a_random_exchange_splices_two_cycles(draw: Draw, stages: int) -> Iterator[Obligation]:
    case = random_joining(draw, stages)
    if case.meets_premise:
        yield from splicing_two_cycles(case)
