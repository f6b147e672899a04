"""Every register that Algorithm 1 can return at one ℓ.

There is one for each set of cycles of p0 on which f0 has a solution: that is the claim ``algorithm-1.patterns``.
"""

from dataclasses import dataclass
from functools import cache, cached_property

from fsrcheck import Circuit, Register
from fsrcheck.circuit.bits import truth_table
from fsrcheck.reductions import algorithm1
from fsrcheck.register.cycles import Cycle, cycle_structure
from fsrcheck.register.joining import JoiningGraph, joining_graph
from fsrcheck.register.subfsr import subfsrs

from .batch_evaluation import truth_tables
from .circuits import cycles_of_p0, solution_patterns
from .representatives import cycles_of_p2


@dataclass(frozen=True)
class Output:
    """What Algorithm 1 makes of the f0 that has 2ℓ inputs and exactly these solutions."""

    ell: int
    solutions: list[int]
    f0: Circuit
    exchanges: bytes
    """The table of f3."""
    register: Register

    @cached_property
    def satisfiable(self) -> bool:
        return any(truth_table(self.f0.inputs, self.f0))

    @cached_property
    def graph(self) -> JoiningGraph:
        base = cycles_of_p2(self.ell)
        return joining_graph(base.cycle_of, self.exchanges, base.marked.__contains__)

    @cached_property
    def cycles(self) -> frozenset[Cycle]:
        return cycle_structure(self.register)

    @cached_property
    def subfsrs(self) -> list[Register]:
        return list(subfsrs(self.register))

    def __str__(self) -> str:
        return f"f0 with {self.f0.inputs} inputs and the solutions {self.solutions}"


@cache
def every_output(ell: int) -> list[Output]:
    patterns = list(solution_patterns(cycles_of_p0(ell)))
    circuits = [Circuit.accepting(2 * ell, solutions) for solutions in patterns]
    exchanges = truth_tables(algorithm1.exchange, circuits, 4 * ell - 1)
    registers = [Register(4 * ell, table) for table in truth_tables(algorithm1.feedback, circuits, 4 * ell)]
    return [Output(ell, *parts) for parts in zip(patterns, circuits, exchanges, registers, strict=True)]
