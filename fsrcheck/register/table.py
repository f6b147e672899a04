"""A register given by the table of its feedback."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Self

from fsrcheck.circuit.bits import truth_table
from fsrcheck.register.anf import Anf, variables_of


@dataclass(frozen=True)
class Register:
    """A state (x0, …, x_{n-1}) is the integer Σ 2^j·x_j. A step drops x0, the output, and appends the feedback.

    >>> register = Register.from_feedback(3, lambda x: x[0] ^ (x[1] & x[2]))
    >>> str(register), register.step(0b110)
    ('x0 + x3 + x1*x2', 7)
    """

    stages: int
    table: bytes
    """The feedback bit of each state: the paper's f1."""

    def __post_init__(self) -> None:
        if self.stages < 1:
            raise ValueError(f"stages must be at least 1, not {self.stages}")
        if len(self.table) != 1 << self.stages:
            raise ValueError(f"table must have {1 << self.stages} entries, not {len(self.table)}")

    @classmethod
    def from_feedback(cls, stages: int, feedback: Callable[[Sequence[int]], int]) -> Self:
        """Tabulates a function of the state's bits that is written with ``&``, ``|``, ``^`` and ``~``."""
        return cls(stages, truth_table(stages, feedback))

    @classmethod
    def linear(cls, polynomial: int) -> Self:
        """The LFSR of a characteristic polynomial, whose bit j is the coefficient of x^j."""
        *taps, stages = variables_of(polynomial)
        return cls.from_feedback(stages, Anf(frozenset(1 << tap for tap in taps)))

    @property
    def states(self) -> range:
        return range(len(self.table))

    def step(self, state: int) -> int:
        return state >> 1 | self.table[state] << (self.stages - 1)

    def output(self, state: int, length: int) -> bytes:
        """The first bits of the sequence that starts with this state."""
        bits = bytearray()
        for _ in range(length):
            bits.append(state & 1)
            state = self.step(state)
        return bytes(bits)

    def characteristic(self, window: int) -> int:
        """f(x0, …, xn), which is 0 where the window's last bit is the feedback of the bits before it."""
        if window >> (self.stages + 1):
            raise ValueError(f"window must have at most {self.stages + 1} bits, not {window.bit_length()}")
        return window >> self.stages ^ self.table[window & (len(self.table) - 1)]

    @property
    def nonsingular(self) -> bool:
        """Whether stepping permutes the states."""
        return len(set(map(self.step, self.states))) == len(self.table)

    @property
    def feedback_anf(self) -> Anf:
        return Anf.from_table(self.table)

    def __str__(self) -> str:
        """The characteristic function."""
        return str(Anf(self.feedback_anf.monomials | {1 << self.stages}))


def all_registers(stages: int) -> Iterator[Register]:
    return (Register(stages, bytes(table)) for table in product((0, 1), repeat=1 << stages))


def nonsingular_register(stages: int, rest: Sequence[int]) -> Register:
    """The register with feedback x0 + g(x1, …), where ``rest`` is the table of g."""
    return Register(stages, bytes(bit ^ oldest for bit in rest for oldest in (0, 1)))


def nonsingular_registers(stages: int) -> Iterator[Register]:
    return (nonsingular_register(stages, rest) for rest in product((0, 1), repeat=1 << (stages - 1)))
