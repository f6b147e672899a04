"""What the steps of Lemma 12 range over: the walks that Algorithm 1 takes, and the arcs of its graphs."""

from functools import cache

from fsrcheck.circuit.bits import every_word, to_integer, unpack_lanes
from fsrcheck.reductions import algorithm1
from fsrcheck.register.cycles import Cycle

from .outputs_of_algorithm_1 import every_output


@cache
def every_walk(ell: int) -> list[tuple[int, ...]]:
    """u_0, …, u_6ℓ as Algorithm 1 computes them, for each u_0 in turn."""
    successor = algorithm1.walk(every_word(4 * ell))[1]
    step = [to_integer(bits) for bits in zip(*(unpack_lanes(bit, 16**ell) for bit in successor), strict=True)]
    columns = [list(range(16**ell))]
    for _ in range(6 * ell):
        columns.append([step[state] for state in columns[-1]])
    return list(zip(*columns, strict=True))


@cache
def possible_arcs(ell: int) -> list[tuple[Cycle, Cycle]]:
    """The arcs that the graph has for some f0."""
    return sorted(frozenset().union(*(output.graph.arcs for output in every_output(ell))))


@cache
def certain_arcs(ell: int) -> frozenset[tuple[Cycle, Cycle]]:
    """The arcs that the graph has for every f0."""
    return frozenset(possible_arcs(ell)).intersection(*(output.graph.arcs for output in every_output(ell)))
