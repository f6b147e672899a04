"""A register of any size, given by a formula or a circuit."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from fsrcheck.circuit.bits import B
from fsrcheck.circuit.gates import Circuit
from fsrcheck.circuit.plain import answer
from fsrcheck.circuit.tabulating import tabulate
from fsrcheck.register.anf import Anf, variables_of
from fsrcheck.register.expansion import TooLarge, expand_circuit
from fsrcheck.register.table import Register

_MOST_TABULATED_STAGES = 22
_MOST_GATE_EVALUATIONS = 2**35


@dataclass(frozen=True)
class Recurrence:
    """x_n = feedback(x0, …, x_{n-1}), where x0 is the oldest bit."""

    stages: int
    logic: Anf | Circuit

    def feedback(self, state: Sequence[B]) -> B:
        """Runs on integers' lanes, numpy arrays, Z3 terms and wires."""
        return answer(self.logic(state), state)

    @cached_property
    def anf(self) -> Anf | None:
        """Of the feedback. None for a circuit whose ANF is too large to work out."""
        if isinstance(self.logic, Anf):
            return self.logic
        try:
            return self.table.feedback_anf if self.stages <= 16 else expand_circuit(self.logic)
        except TooLarge:
            small = self.stages <= _MOST_TABULATED_STAGES and self.logic.size << self.stages <= _MOST_GATE_EVALUATIONS
            return self.table.feedback_anf if small else None

    @cached_property
    def table(self) -> Register:
        """Takes 2^stages bytes."""
        if isinstance(self.logic, Anf):
            return Register(self.stages, self.logic.to_table(self.stages))
        return Register(self.stages, tabulate(self.logic))

    @property
    def polynomial(self) -> int | None:
        """The characteristic polynomial, if this is an LFSR. Bit j is the coefficient of x^j."""
        if self.anf is None or any(monomial.bit_count() != 1 for monomial in self.anf.monomials):
            return None
        return sum(self.anf.monomials) | 1 << self.stages

    @property
    def characteristic(self) -> Anf | None:
        return None if self.anf is None else Anf(self.anf.monomials | {1 << self.stages})

    @classmethod
    def from_table(cls, register: Register) -> "Recurrence":
        return cls(register.stages, register.feedback_anf)

    @classmethod
    def from_polynomial(cls, polynomial: int) -> "Recurrence":
        """The LFSR of a characteristic polynomial, whose bit j is the coefficient of x^j."""
        *taps, stages = variables_of(polynomial)
        return cls(stages, Anf(frozenset(1 << tap for tap in taps)))

    def __str__(self) -> str:
        return f"x{self.stages} = {'the output of a circuit' if self.anf is None else self.anf}"
