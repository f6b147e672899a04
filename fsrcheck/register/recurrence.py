"""A register of any size, given by a formula or a circuit."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from fsrcheck.circuit.bits import B
from fsrcheck.circuit.gates import Circuit
from fsrcheck.register.anf import Anf
from fsrcheck.register.table import Register


@dataclass(frozen=True)
class Recurrence:
    """x_n = feedback(x0, …, x_{n-1}), where x0 is the oldest bit."""

    stages: int
    logic: Anf | Circuit

    def feedback(self, state: Sequence[B]) -> B:
        """Runs on integers' lanes, numpy arrays, Z3 terms and wires."""
        return self.logic(state)

    @cached_property
    def anf(self) -> Anf | None:
        """Of the feedback. None for a circuit whose ANF is too large to work out."""
        if isinstance(self.logic, Anf):
            return self.logic
        return self.table.feedback_anf if self.stages <= 16 else None

    @cached_property
    def table(self) -> Register:
        """Takes 2^stages bytes."""
        return Register.from_feedback(self.stages, self.feedback)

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

    def __str__(self) -> str:
        return f"x{self.stages} = {'the output of a circuit' if self.anf is None else self.anf}"
