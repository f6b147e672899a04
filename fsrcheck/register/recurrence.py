"""A register of any size, given by a formula or a circuit."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from fsrcheck import limits
from fsrcheck.circuit.bits import B
from fsrcheck.circuit.gates import Circuit
from fsrcheck.circuit.plain import comparable_bit
from fsrcheck.circuit.tabulating import tabulate
from fsrcheck.register.anf import Anf, variables_of
from fsrcheck.register.expansion import TooLarge, expand_circuit
from fsrcheck.register.table import Register


@dataclass(frozen=True)
class Recurrence:
    """A register of any size, held as a formula or a circuit: x_n = feedback(x0, …, x_{n-1}), with x0 the oldest.

    ``parse_register``, ``read_register`` and ``cascade`` return one. Its public attributes are ``stages``,
    ``characteristic`` and ``feedback``. A small one becomes a ``Register`` by way of its feedback.

    >>> register = parse_register("x^4 + x + 1")
    >>> isinstance(register, Recurrence), register.stages, str(register)
    (True, 4, 'x4 = x0 + x1')
    >>> Register.from_feedback(register.stages, register.feedback) == Register.linear(0b10011)
    True
    """

    stages: int
    logic: Anf | Circuit

    def feedback(self, state: Sequence[B]) -> B:
        """The new bit for the bits of a state, oldest first. On 0s and 1s, it is the lowest bit of the result.

        The bits may also be integers with a case in each binary digit, numpy arrays, formulas or a circuit's wires.

        >>> parse_register("x3 = x0 + x1*x2").feedback([0, 1, 1]) & 1
        1
        """
        return comparable_bit(self.logic(state), state)

    def generates_constant(self, bit: int) -> bool:
        """Whether the sequence that repeats this bit for ever is one of the register's."""
        return self.feedback([bit] * self.stages) & 1 == bit

    @cached_property
    def anf(self) -> Anf | None:
        """The ANF of the feedback. It is None for a circuit whose ANF is too large to work out."""
        if isinstance(self.logic, Anf):
            return self.logic
        try:
            return self.table.feedback_anf if self.stages <= 16 else expand_circuit(self.logic)
        except TooLarge:
            small = (
                self.stages <= limits.MAX_TABLE_STAGES and self.logic.size << self.stages <= limits.MAX_ANF_TABLE_WORK
            )
            return self.table.feedback_anf if small else None

    @cached_property
    def table(self) -> Register:
        """The same register as a table, which takes 2^stages bytes."""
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
        """The feedback plus x_n, in ANF. It is None for a circuit whose ANF is too large to work out.

        >>> print(parse_register("x3 = x0 + x1*x2").characteristic)
        x0 + x3 + x1*x2
        """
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
