"""The premise and the two conclusions of Lemma 7, each computed from its definition."""

from collections.abc import Callable, Sequence

from fsrcheck.register.cycles import Cycle, cycle_structure, state_cycles
from fsrcheck.register.joining import JoiningGraph
from fsrcheck.register.subfsr import subfsrs
from fsrcheck.register.table import Register


def lambda_conditions(cycle_of: Sequence[Cycle], exchanges: Sequence[int], marked: Callable[[int], object]) -> bool:
    """Eq. 2. ``cycle_of`` gives the base cycle through each state, ``exchanges`` is f3 and ``marked`` is λ."""
    marks = {state for state in range(len(cycle_of)) if marked(state)}
    one_per_cycle = len({cycle_of[state] for state in marks}) == len(marks)
    no_conjugates = not any(state ^ 1 in marks for state in marks)
    exchanges_marked = all(2 * u in marks or 2 * u + 1 in marks for u, exchanged in enumerate(exchanges) if exchanged)
    return one_per_cycle and no_conjugates and exchanges_marked


def states_by_component(graph: JoiningGraph, stages: int) -> set[frozenset[int]]:
    """For each weakly connected component, the states on its cycles."""
    return {frozenset().union(*(cycle.windows(stages) for cycle in component)) for component in graph.components()}


def joins_components(joined: Register, graph: JoiningGraph) -> bool:
    """Lemma 7(i): the states of each cycle of the joined register are those of one component of the graph."""
    return set(map(frozenset, state_cycles(joined))) == states_by_component(graph, joined.stages)


def subfsrs_keep_base_cycles(joined: Register, graph: JoiningGraph) -> bool:
    """Lemma 7(ii): every cycle of a subFSR of the joined register is a cycle of the base register."""
    return all(cycle_structure(subfsr) <= graph.cycles for subfsr in subfsrs(joined))
