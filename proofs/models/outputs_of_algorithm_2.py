"""Algorithm 2 run on every f0 of a size, with what the deciders find in each register. A state is an integer."""

from collections.abc import Sequence
from functools import cache, cached_property, partial

from fsrcheck import Circuit, Register
from fsrcheck.circuit.bits import to_integer, to_word, truth_table
from fsrcheck.reductions import algorithm2
from fsrcheck.reductions.lfsr import ell_for, p0, p1
from fsrcheck.register.cascade import factorisations
from fsrcheck.register.cycles import Cycle, cycle_structure, cycle_through_each_state
from fsrcheck.register.joining import JoiningGraph, joining_graph
from fsrcheck.register.subfsr import subfsrs

from . import differences
from .circuits import cycles_of_p0, input_counts, solution_patterns

ZERO_CYCLE = Cycle(b"\0")
REPEATER = Register(1, b"\0\1")
"""The LFSR x1 + x0, whose sequences are the two constant ones."""


class CyclesOfP1:
    def __init__(self, ell: int) -> None:
        self.register = Register.linear(p1(ell))
        self.cycle_of = cycle_through_each_state(self.register)
        self.states = {cycle: cycle.windows(2 * ell + 1) for cycle in sorted(set(self.cycle_of))}

        self.of_p0 = cycle_structure(Register.linear(p0(ell)))
        self.others = frozenset(self.states) - self.of_p0
        """The paper's CycStr(p0) with a bar."""

        self.pi = [to_integer(differences.pi(to_word(state, 2 * ell + 1))) for state in self.register.states]
        self.chi = truth_table(2 * ell + 1, differences.chi)
        self.marked = truth_table(2 * ell + 1, differences.marked)
        """λ."""


@cache
def cycles_of_p1(ell: int) -> CyclesOfP1:
    return CyclesOfP1(ell)


class Instance:
    """The circuit f0 with these solutions, and what Algorithm 2 makes of it."""

    def __init__(self, inputs: int, solutions: Sequence[int]) -> None:
        self.solutions = solutions
        self.f0 = Circuit.accepting(inputs, solutions)
        self.ell = ell_for(inputs)
        self.f2_satisfiable = any(truth_table(inputs, partial(algorithm2.avoid_zero, self.f0)))
        self.register = algorithm2.register(self.f0)

    @cached_property
    def f3(self) -> bytes:
        return truth_table(2 * self.ell, partial(algorithm2.exchange, self.f0))

    @cached_property
    def cycles(self) -> frozenset[Cycle]:
        return cycle_structure(self.register)

    @cached_property
    def graph(self) -> JoiningGraph:
        base = cycles_of_p1(self.ell)
        return joining_graph(base.cycle_of, self.f3, base.marked.__getitem__)

    @cached_property
    def subfsrs(self) -> list[Register]:
        return list(subfsrs(self.register))

    @cached_property
    def inner_factors(self) -> list[Register]:
        return [inner for _, inner in factorisations(self.register)]

    def __str__(self) -> str:
        words = ("".join(map(str, to_word(solution, self.f0.inputs))) for solution in self.solutions)
        return f"{self.f0.inputs} inputs, with the solutions {{{', '.join(words)}}}"


@cache
def instances(ell: int) -> list[Instance]:
    """One f0 for each set of nonzero cycles of p0. Then, for each r, those that try the special cases of f2."""
    patterns = [Instance(2 * ell, solutions) for solutions in solution_patterns(cycles_of_p0(ell)[1:])]
    special = [
        Instance(inputs, solutions)
        for inputs in input_counts(ell)
        for solutions in ([], [0], [2**inputs - 1], [0, 2**inputs - 1])
    ]
    return patterns + special
