"""The first appendix: Lemma 7(i), by induction on the number of arcs."""

from collections.abc import Iterator, Set
from operator import xor

from fsrcheck import Claim, Draw, Edit, Erratum, Obligation, Place, Register, Sizes
from fsrcheck.register.cycles import Cycle, cycle_structure

from .models.cycle_sets import total_period, windows
from .models.joining import joins_components, states_by_component
from .models.joining_cases import Joining, every_joining, every_joining_without_unused_marks, random_joining
from .models.small_registers import trajectory
from .sizes import SMALL_REGISTERS_SLOW

LABEL = "appnd:proof-cycle-join"
EVERY_CASE = "every nonsingular g, every f3 and λ"
SMALLEST = Sizes(quick=[1, 2, 3])

suffices = Claim(
    "appendix.joining.suffices",
    r"Let $f = g \oplus f_3(x_1, \dots, x_{m-1})$ with $g$ nonsingular. If stepping $f$ leads from each state to just "
    r"the states of its weakly connected component, then the windows of each cycle of $f$ are the states of one "
    r"component.",
    where=Place("the first appendix, what suffices", "6.1", 2880, 2885, LABEL),
    uses=["lemma-6"],
)
suffices.by_lean("FSR.appendix_joining_suffices")


def reaches_just(f: Register, states: Set[int]) -> bool:
    """Whether stepping leads from each of these states to all of them, and to no other."""
    return all(set(trajectory(f, u, len(f.states))) == states for u in states)


@suffices.by_enumeration(EVERY_CASE, stages=SMALLEST)
def orbits_give_windows(stages: int) -> Iterator[Obligation]:
    for case in every_joining_without_unused_marks(stages):
        components = states_by_component(case.graph, stages)
        yield Obligation(
            given=all(reaches_just(case.joined, states) for states in components),
            show=all(d.windows(stages) in components for d in cycle_structure(case.joined)),
            case=case,
        )


claim = Claim(
    "appendix.joining",
    r"Under the premise of Lemma 7, stepping $f$ leads from a state $u$ to a state $v$ exactly when their cycles of "
    r"$g$ lie in the same weakly connected component of the graph.",
    where=Place("the claim in the first appendix", "6.1", 2886, 2891, LABEL),
    uses=["appendix.joining.no-arc", "appendix.joining.source", "appendix.joining.removal", "appendix.joining.step"],
)
claim.by_lean("FSR.appendix_joining")
claim.proved_at(
    Place("proof of the claim in the first appendix", "6.1", 2892, 2974, LABEL), narrative=[(2892, 2892), (2974, 2974)]
)


@claim.by_enumeration(EVERY_CASE, stages=SMALL_REGISTERS_SLOW)
def reachable_is_connected(stages: int) -> Iterator[Obligation]:
    for case in every_joining_without_unused_marks(stages):
        for states in states_by_component(case.graph, stages):
            yield Obligation(show=reaches_just(case.joined, states), case=case)


no_arc = Claim(
    "appendix.joining.no-arc",
    r"Under the premise of Lemma 7, if the graph has no arc then $f_3 = 0$, and so $f = g$. Each cycle is "
    r"then a component.",
    where=Place("the first appendix, start of the induction", "6.1", 2893, 2897, LABEL),
)
no_arc.by_lean("FSR.appendix_joining_no_arc")


@no_arc.by_enumeration(EVERY_CASE, stages=SMALLEST)
def nothing_is_exchanged(stages: int) -> Iterator[Obligation]:
    for case in every_joining(stages):
        if not case.graph.arcs:
            unchanged = not any(case.exchanges) and case.joined == case.base
            yield Obligation(show=unchanged and joins_components(case.joined, case.graph), case=case)


def states_leaving_sources(case: Joining) -> list[int]:
    """Every possible v0: a marked state with f3 = 1, on a cycle that no arc enters."""
    entered = {head for _, head in case.graph.arcs}
    return [v for v in sorted(case.marks) if case.exchanges[v >> 1] and case.cycle_of[v] not in entered]


def rest_of_component(case: Joining, v0: int) -> frozenset[Cycle]:
    """The cycles in the component of v0, apart from its own."""
    (rest,) = (cycles - {case.cycle_of[v0]} for cycles in case.graph.components() if case.cycle_of[v0] in cycles)
    return rest


def every_removal(stages: int) -> Iterator[tuple[Joining, int]]:
    return ((case, v0) for case in every_joining_without_unused_marks(stages) for v0 in states_leaving_sources(case))


source = Claim(
    "appendix.joining.source",
    r"Under the premise of Lemma 7, a graph with an arc has a source that an arc leaves. A cycle $c_0$ that an arc "
    r"leaves has exactly one marked state $v_0$ with $f_3 = 1$. Its only arc leads to the cycle of $\widehat{v_0}$, "
    r"which is not $c_0$.",
    where=Place("the first appendix, choosing an arc", "6.1", 2898, 2913, LABEL),
)
source.by_lean("FSR.appendix_joining_source")


def choosing_an_arc(case: Joining) -> Iterator[Obligation]:
    yield Obligation(given=bool(case.graph.arcs), show=bool(states_leaving_sources(case)), case=case)
    for c0, c1 in case.graph.arcs:
        leaving = [v for v in case.marks if case.exchanges[v >> 1] and case.cycle_of[v] == c0]
        yield Obligation(show=c0 != c1 and [case.cycle_of[v ^ 1] for v in leaving] == [c1], case=case, c0=c0)


@source.by_enumeration(EVERY_CASE, stages=SMALLEST)
def a_source_has_one_arc(stages: int) -> Iterator[Obligation]:
    for case in every_joining_without_unused_marks(stages):
        yield from choosing_an_arc(case)


removal = Claim(
    "appendix.joining.removal",
    r"Under the premise of Lemma 7, let the state $v_0$, with bits $b_i$, make an arc. Adding "
    r"$\prod_{i \ge 1} (x_i \oplus b_i \oplus 1)$ to $f_3$ sets it to 0 at $v_0$, and changes it nowhere else. This "
    r"removes just that arc, and keeps the premise.",
    where=Place("the first appendix, removing an arc", "6.1", 2914, 2933, LABEL),
    uses=["appendix.joining.source"],
    errata=[
        Erratum(
            "typo",
            Place("the first appendix, the display that defines f₃′ and f′", "6.1", 2916, 2917, LABEL),
            printed="The functions $f_3$ and $f_3'$ are given $m$ arguments, but they have $m - 1$.",
            repair=r"Write $x_1, \dots, x_{m-1}$ in all three places.",
            effect="Notation only.",
            severity="copy-edit",
            edits=[
                Edit(r"f_3'(x_1,\dots,x_m)=", r"f_3'(x_1,\dots,x_{m-1})="),
                Edit(r"f_3(x_1,\dots,x_m)", r"f_3(x_1,\dots,x_{m-1})"),
                Edit(r"f_3'(x_1,\dots,x_m).", r"f_3'(x_1,\dots,x_{m-1})."),
            ],
        )
    ],
)
removal.by_lean("FSR.appendix_joining_removal")


def removing_an_arc(case: Joining) -> Iterator[Obligation]:
    m = case.base.stages
    for v0 in (v for v in sorted(case.marks) if case.exchanges[v >> 1]):
        reduced = case.without_exchange_at(v0)
        product = [all((2 * u ^ v0) >> i & 1 ^ 1 for i in range(1, m)) for u in range(2 ** (m - 1))]
        yield Obligation(
            show=reduced.exchanges == bytes(map(xor, case.exchanges, product))
            and not reduced.exchanges[v0 >> 1]
            and reduced.meets_premise
            and reduced.graph.arcs == case.graph.arcs - {(case.cycle_of[v0], case.cycle_of[v0 ^ 1])},
            case=case,
            v0=v0,
        )


def leaf_obligations(case: Joining) -> Iterator[Obligation]:
    """The removal, with the choice of the arc before it and the components after it."""
    yield from choosing_an_arc(case)
    yield from removing_an_arc(case)
    for v0 in states_leaving_sources(case):
        yield splitting_a_component(case, v0)


@removal.by_enumeration(EVERY_CASE, stages=SMALLEST)
def a_source_is_a_leaf(stages: int) -> Iterator[Obligation]:
    for case in every_joining(stages):
        yield from leaf_obligations(case)


@removal.by_hypothesis("random g, f3 and λ", examples=30, stages=Sizes(quick=[5], standard=[4, 6]))
def a_random_source_is_a_leaf(draw: Draw, stages: int) -> Iterator[Obligation]:
    case = random_joining(draw, stages)
    if case.meets_premise:
        yield from leaf_obligations(case)


exchange = Claim(
    "appendix.joining.exchange",
    r"Flipping $f_3$ at a state $v_0$ turns the step map $F$ of $f$ into $F'$, which is $F$ with the successors of "
    r"$v_0$ and $\widehat{v_0}$ exchanged.",
    where=Place("the first appendix, the exchanged successors", "6.1", 2934, 2945, LABEL),
)
exchange.by_lean("FSR.appendix_joining_exchange")


def exchanging_successors(case: Joining, v0: int) -> Obligation:
    f, before = case.joined, case.without_exchange_at(v0).joined
    exchanged = all(before.step(v) == f.step(v ^ 1 if v in (v0, v0 ^ 1) else v) for v in f.states)
    return Obligation(show=exchanged, case=case, v0=v0)


@exchange.by_enumeration(EVERY_CASE, stages=SMALLEST)
def one_flip_exchanges_two_successors(stages: int) -> Iterator[Obligation]:
    for case in every_joining_without_unused_marks(stages):
        for v0 in case.base.states[::2]:
            yield exchanging_successors(case, v0)


elsewhere = Claim(
    "appendix.joining.elsewhere",
    r"Under the premise of Lemma 7, let the claim hold once the arc made by $v_0$ is removed. Then it holds for $f$ at "
    r"every state outside the component of $v_0$.",
    where=Place("the first appendix, the other components", "6.1", 2946, 2947, LABEL),
    uses=["appendix.joining.removal", "appendix.joining.exchange"],
)
elsewhere.by_lean("FSR.appendix_joining_elsewhere")


@elsewhere.by_enumeration(EVERY_CASE, stages=Sizes(quick=[2, 3]))
def other_components_stay_cycles(stages: int) -> Iterator[Obligation]:
    for case in every_joining_without_unused_marks(stages):
        components = states_by_component(case.graph, stages)
        for v0 in case.marks:
            reduced = case.without_exchange_at(v0)
            if others := [states for states in components if v0 not in states]:
                yield Obligation(
                    given=joins_components(reduced.joined, reduced.graph),
                    show=all(reaches_just(case.joined, states) for states in others),
                    case=case,
                    v0=v0,
                )


split = Claim(
    "appendix.joining.split",
    r"Under the premise of Lemma 7, removing the arc that leaves a source $c_0$ splits its component into two: "
    r"$\{c_0\}$ and the rest.",
    where=Place("the first appendix, the two components", "6.1", 2948, 2950, LABEL),
    uses=["appendix.joining.source", "appendix.joining.removal"],
)
split.by_lean("FSR.appendix_joining_split")


def splitting_a_component(case: Joining, v0: int) -> Obligation:
    alone, rest = frozenset([case.cycle_of[v0]]), rest_of_component(case, v0)
    expected = case.graph.components() - {alone | rest} | {alone, rest}
    return Obligation(show=case.without_exchange_at(v0).graph.components() == expected, case=case, v0=v0)


@split.by_enumeration(EVERY_CASE, stages=SMALLEST)
def a_source_splits_off(stages: int) -> Iterator[Obligation]:
    for case, v0 in every_removal(stages):
        yield splitting_a_component(case, v0)


orbits = Claim(
    "appendix.joining.orbits",
    r"Under the premise of Lemma 7, let the claim hold once the arc made by $v_0$ is removed from its source $c_0$, of "
    r"period $p$, and let the rest of that component have total period $q$. Under $F'$, the first $q$ states from "
    r"$F(v_0)$ on are those of the rest, and end at $\widehat{v_0}$. The first $p$ states from $F(\widehat{v_0})$ on "
    r"are those of $c_0$, and end at $v_0$.",
    where=Place("the first appendix, the two cycles", "6.1", 2951, 2965, LABEL),
    uses=["lemma-6", "appendix.joining.exchange", "appendix.joining.split"],
)
orbits.by_lean("FSR.appendix_joining_orbits")


def two_orbits(case: Joining, v0: int) -> tuple[list[int], list[int]]:
    """Under F′, the first q states from F(v0) on, and the first p from the successor of its conjugate."""
    f, before = case.joined, case.without_exchange_at(v0).joined
    p, q = case.cycle_of[v0].period, total_period(rest_of_component(case, v0))
    return trajectory(before, f.step(v0), q), trajectory(before, f.step(v0 ^ 1), p)


def going_round_both(case: Joining, v0: int) -> Obligation:
    m, (through_rest, through_c0) = case.base.stages, two_orbits(case, v0)
    return Obligation(
        show=(set(through_rest), through_rest[-1]) == (windows(rest_of_component(case, v0), m), v0 ^ 1)
        and (set(through_c0), through_c0[-1]) == (windows([case.cycle_of[v0]], m), v0),
        case=case,
        v0=v0,
    )


@orbits.by_enumeration(EVERY_CASE, stages=SMALLEST)
def each_part_is_one_cycle(stages: int) -> Iterator[Obligation]:
    for case, v0 in every_removal(stages):
        yield going_round_both(case, v0)


step = Claim(
    "appendix.joining.step",
    r"Under the premise of Lemma 7, let the claim hold once the arc made by $v_0$ is removed from its source, and let "
    r"that component have total period $p + q$. Then $F$ returns to $v_0$ after $p + q$ steps, and on the way visits "
    r"just the states of the component. So the claim holds for $f$.",
    where=Place("the first appendix, the inductive step", "6.1", 2966, 2973, LABEL),
    uses=["appendix.joining.exchange", "appendix.joining.elsewhere", "appendix.joining.orbits"],
)
step.by_lean("FSR.appendix_joining_step")


def splicing_two_cycles(case: Joining) -> Iterator[Obligation]:
    """The walk from v0 is the two orbits of the step before, one after the other."""
    for v0 in states_leaving_sources(case):
        yield exchanging_successors(case, v0)
        yield going_round_both(case, v0)
        through_rest, through_c0 = two_orbits(case, v0)
        walk = [v0, *through_rest, *through_c0]
        spliced = trajectory(case.joined, v0, len(walk)) == walk
        yield Obligation(show=spliced and joins_components(case.joined, case.graph), case=case, v0=v0)


@step.by_enumeration(EVERY_CASE, stages=SMALL_REGISTERS_SLOW)
def one_exchange_splices_two_cycles(stages: int) -> Iterator[Obligation]:
    for case in every_joining_without_unused_marks(stages):
        yield from splicing_two_cycles(case)


@step.by_hypothesis("random g, f3 and λ", examples=30, stages=Sizes(quick=[5], standard=[4, 6]))
def a_random_exchange_splices_two_cycles(draw: Draw, stages: int) -> Iterator[Obligation]:
    case = random_joining(draw, stages)
    if case.meets_premise:
        yield from splicing_two_cycles(case)
