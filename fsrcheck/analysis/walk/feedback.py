"""The feedback as JSON, and as instructions."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import NamedTuple

from fsrcheck.analysis.walk.machine import Memory, Operand
from fsrcheck.circuit.bits import parity
from fsrcheck.circuit.gates import Circuit
from fsrcheck.register.anf import Anf, variables_of
from fsrcheck.register.recurrence import Recurrence


class Feedback(NamedTuple):
    """A feedback as plain data: monomials, or else gates and an output. Equal feedbacks share their machine code."""

    stages: int
    monomials: tuple[int, ...] = ()
    gates: tuple[tuple[int, int, int], ...] = ()
    output: int | None = None

    @classmethod
    def of(cls, recurrence: Recurrence) -> "Feedback":
        logic = recurrence.logic
        if isinstance(logic, Anf):
            return cls(recurrence.stages, tuple(sorted(logic.monomials)))
        return cls(recurrence.stages, (), tuple(logic.gates()), logic.output)

    def step(self, window: Memory) -> None:
        """Emits the code that writes the row after a window."""
        window[self.stages] = self._logic()([window[row] for row in range(self.stages)])

    def step_back(self, window: Memory) -> None:
        """The same for the row before it. A nonsingular feedback is x0 plus a function of the other bits."""
        window[-1] = self._logic()([window[row] for row in (self.stages - 1, *range(self.stages - 1))])

    def successor(self, state: Operand) -> Operand:
        """Emits one step of a single state, which is held in a word."""
        newest = self._logic()([state >> stage for stage in range(self.stages)]) & 1
        return state >> 1 | newest << self.stages - 1

    def _logic(self) -> Callable[[Sequence[Operand]], Operand]:
        if self.output is None:
            return partial(_factored, self.monomials)
        circuit = Circuit(self.stages)
        for gate in self.gates:
            circuit.add_gate(*gate)
        circuit.output = self.output
        return circuit


def _factored(monomials: Collection[int], word: Sequence[Operand]) -> Operand:
    """The sum, with variables that many monomials share taken out. A dense feedback gets far faster."""
    terms, rest = [], set(monomials)
    counts = Counter(variable for monomial in sorted(rest) for variable in variables_of(monomial))
    while counts and counts[variable := max(counts, key=counts.__getitem__)] > 2:
        multiples = sorted(monomial for monomial in rest if monomial >> variable & 1)
        rest.difference_update(multiples)
        counts.subtract(other for monomial in multiples for other in variables_of(monomial))
        terms.append(word[variable] & _factored([monomial ^ 1 << variable for monomial in multiples], word))
    if rest or not terms:
        terms.append(Anf(frozenset(rest))(word))
    return parity(terms)
