"""Cycle joining: exchanging the successors of conjugate states, and the graph that records the exchanges."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from fsrcheck.register.cycles import Cycle
from fsrcheck.register.table import Register


def join(base: Register, exchanges: Sequence[int]) -> Register:
    """The register g + f3(x1, …), where ``base`` is g and ``exchanges`` is the table of f3."""
    if 2 * len(exchanges) != len(base.table):
        raise ValueError(f"exchanges must have {len(base.table) // 2} entries, not {len(exchanges)}")
    return Register(base.stages, bytes(bit ^ exchanges[state >> 1] for state, bit in enumerate(base.table)))


@dataclass(frozen=True)
class JoiningGraph:
    """The paper's D: its vertices are the cycles of the base register."""

    cycles: frozenset[Cycle]
    arcs: frozenset[tuple[Cycle, Cycle]]

    @property
    def acyclic(self) -> bool:
        """A loop counts as a cycle."""
        order: TopologicalSorter[Cycle] = TopologicalSorter()
        for tail, head in self.arcs:
            order.add(head, tail)
        try:
            order.prepare()
        except CycleError:
            return False
        return True

    @property
    def isolated(self) -> frozenset[Cycle]:
        return self.cycles - {end for arc in self.arcs for end in arc}

    def components(self) -> frozenset[frozenset[Cycle]]:
        """The weakly connected components."""
        component = {cycle: [cycle] for cycle in self.cycles}
        for tail, head in self.arcs:
            small, large = sorted((component[tail], component[head]), key=len)
            if small is not large:
                large.extend(small)
                component.update(dict.fromkeys(small, large))
        return frozenset(frozenset(members) for cycle, members in component.items() if members[0] == cycle)


def joining_graph(cycle_of: Sequence[Cycle], exchanges: Sequence[int], marked: Callable[[int], object]) -> JoiningGraph:
    """An arc runs from each marked state whose successor is exchanged to its conjugate.

    ``cycle_of`` gives the base register's cycle through each state, ``exchanges`` is f3 and ``marked`` is λ.
    """
    arcs = frozenset(
        (cycle, cycle_of[state ^ 1]) for state, cycle in enumerate(cycle_of) if exchanges[state >> 1] and marked(state)
    )
    return JoiningGraph(frozenset(cycle_of), arcs)
