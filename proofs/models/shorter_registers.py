"""The registers of case (i) in Lemma 19: those with 2ℓ stages whose cycles are all cycles of p1."""

from dataclasses import dataclass
from functools import cache

from fsrcheck import Register
from fsrcheck.register.cycles import Cycle, cycle_structure
from fsrcheck.register.subfsr import subfsrs

from .outputs_of_algorithm_2 import cycles_of_p1


@dataclass(frozen=True)
class Shorter:
    register: Register
    cycles: frozenset[Cycle]
    plain: frozenset[int]
    """V with index 0: the states on its cycles that are cycles of p0."""
    complemented: frozenset[int]
    """V with index 1: the states on its other cycles."""


@cache
def shorter_registers(ell: int) -> list[Shorter]:
    base = cycles_of_p1(ell)

    def states(cycles: frozenset[Cycle]) -> frozenset[int]:
        return frozenset(state for cycle in cycles for state in cycle.windows(2 * ell))

    found = [(g, cycle_structure(g)) for g in subfsrs(base.register) if g.stages == 2 * ell]
    return [Shorter(g, cycles, states(cycles & base.of_p0), states(cycles & base.others)) for g, cycles in found]
