"""The data of Lemma 7, a register g with f3 and λ: every small case, and random larger ones."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

from fsrcheck import Draw, Register
from fsrcheck.register import cascade
from fsrcheck.register.cycles import Cycle, cycle_through_each_state, state_cycles
from fsrcheck.register.joining import JoiningGraph, join, joining_graph
from fsrcheck.register.table import nonsingular_registers

from .joining import lambda_conditions
from .small_registers import random_factors, random_nonsingular


@dataclass(frozen=True)
class Joining:
    """``base`` is g, ``exchanges`` the table of f3, and ``marks`` the states where λ is 1."""

    base: Register
    cycle_of: Sequence[Cycle]
    exchanges: bytes
    marks: frozenset[int]

    @cached_property
    def joined(self) -> Register:
        return join(self.base, self.exchanges)

    @cached_property
    def graph(self) -> JoiningGraph:
        return joining_graph(self.cycle_of, self.exchanges, self.marks.__contains__)

    @property
    def meets_lambda_conditions(self) -> bool:
        return lambda_conditions(self.cycle_of, self.exchanges, self.marks.__contains__)

    @property
    def meets_premise(self) -> bool:
        return self.meets_lambda_conditions and self.graph.acyclic

    def without_exchange_at(self, state: int) -> "Joining":
        """The appendix's f3′, which differs from f3 at the newest m − 1 bits of this state alone."""
        return replace(self, exchanges=bytes(bit ^ (u == state >> 1) for u, bit in enumerate(self.exchanges)))

    def __str__(self) -> str:
        exchanged = [u for u, bit in enumerate(self.exchanges) if bit]
        return f"g = {self.base}, f3 = 1 at {exchanged}, λ = 1 at {sorted(self.marks)}"


def candidate_joinings(stages: int) -> Iterator[Joining]:
    """Every nonsingular g, with every λ and f3 that meet the first and the third condition of Eq. 2."""
    for base in nonsingular_registers(stages):
        cycle_of = cycle_through_each_state(base)
        for choices in product(*([None, *states] for states in state_cycles(base))):
            marks = frozenset(state for state in choices if state is not None)
            free = {state >> 1 for state in marks}
            for exchanges in product(*((0, 1) if u in free else (0,) for u in range(2 ** (stages - 1)))):
                yield Joining(base, cycle_of, bytes(exchanges), marks)


def every_joining(stages: int) -> Iterator[Joining]:
    """Every case that meets the premise of Lemma 7."""
    return (case for case in candidate_joinings(stages) if case.meets_premise)


def every_joining_without_unused_marks(stages: int) -> Iterator[Joining]:
    """Every f and graph that the premise of Lemma 7 allows, in a tenth of the cases at 4 stages.

    A mark where f3 = 0 makes no arc, and Eq. 2 still holds without it.
    """
    return (
        case for case in candidate_joinings(stages) if len(case.marks) == sum(case.exchanges) and case.meets_premise
    )


def random_joining(draw: Draw, stages: int) -> Joining:
    """A case that meets the first and the third condition of Eq. 2, and usually the whole premise.

    The base is a product, so that subFSRs are common. Its cycles are put in a random order, and each may send an arc
    to an earlier one, or carry a mark that is not meant to make an arc.
    """
    base = cascade.product(*random_factors(draw, stages, random_nonsingular))
    remaining = state_cycles(base)
    earlier: set[int] = set()
    marks, exchanges = set(), bytearray(2 ** (stages - 1))
    while remaining:
        states = remaining.pop(draw.integer(0, len(remaining) - 1))
        tails = [state for state in states if state ^ 1 in earlier]
        if tails and draw.word(1):
            tail = draw.choice(tails)
            marks.add(tail)
            exchanges[tail >> 1] = 1
        elif draw.word(1):
            marks.add(draw.choice(states))
        earlier.update(states)
    return Joining(base, cycle_through_each_state(base), bytes(exchanges), frozenset(marks))
