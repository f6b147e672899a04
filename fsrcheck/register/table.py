"""A register given by the table of its feedback."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, Self

from fsrcheck.circuit.bits import truth_table
from fsrcheck.circuit.gates import Circuit
from fsrcheck.circuit.plain import tabulate_function
from fsrcheck.register.anf import Anf, variables_of


class _Output(bytes):
    """Bytes of 0 and 1. Plain ones would silently differ from ``[0, 1]``, from ``"01"`` and from ``b"01"``."""

    __slots__ = ()
    __hash__ = bytes.__hash__

    def __eq__(self, other: object) -> bool:
        return bytes.__eq__(self, _comparable(other))

    def __ne__(self, other: object) -> bool:
        return bytes.__ne__(self, _comparable(other))

    def __contains__(self, part: Any) -> bool:
        return bytes.__contains__(self, _comparable(part))

    def __getitem__(self, index: Any) -> Any:
        part = bytes.__getitem__(self, index)
        return _Output(part) if isinstance(index, slice) else part


def _comparable(other: Any) -> Any:
    if isinstance(other, list | tuple | str) or (type(other) is bytes and other[:1] in (b"0", b"1")):
        raise TypeError(f"an output is bytes of 0 and 1, and never equals {other!r}: write bytes([0, 1]), or list(…)")
    return other


@dataclass(frozen=True)
class Register:
    """A feedback shift register, held as the table of its feedback. Its methods work from the definitions.

    A state (x0, …, x_{n-1}) is the integer Σ 2^j·x_j. A step drops x0, which is the output, and appends the feedback.
    A register prints as its characteristic function, and equals any other with the same table.

    >>> register = Register.from_feedback(3, lambda x: x[0] ^ (x[1] & x[2]))
    >>> print(register)
    x0 + x3 + x1*x2
    >>> register.stages, register.nonsingular, register.step(0b110)
    (3, True, 7)
    >>> register.cycles()
    [[0], [1, 4, 2], [3, 5, 6, 7]]
    """

    stages: int
    table: bytes
    """The feedback bit of each state: the paper's f1."""

    def __post_init__(self) -> None:
        _require_stages(self.stages)
        if len(self.table) != 1 << self.stages:
            raise ValueError(f"table must have {1 << self.stages} entries, not {len(self.table)}")
        if not isinstance(self.table, bytes):
            # A list would make the register differ from the same one in bytes.
            object.__setattr__(self, "table", bytes(map(_entry, self.table)))
        elif others := self.table.translate(None, b"\0\1"):
            _entry(others[0])

    @classmethod
    def from_table(cls, table: Iterable[int]) -> Self:
        """The register with these feedback bits, one for each state in order. A table of 2^n bits gives n stages.

        >>> print(Register.from_table([0, 1, 1, 0]))
        x0 + x1 + x2
        """
        entries = bytes(map(_entry, table))
        if len(entries) < 2 or len(entries).bit_count() != 1:
            raise ValueError(f"table must have 2^n entries for some n of at least 1, not {len(entries)}")
        return cls(len(entries).bit_length() - 1, entries)

    @classmethod
    def from_feedback(cls, stages: int, feedback: Callable[[Sequence[int]], int]) -> Self:
        """Tabulates any function of the state's bits, as plain 0s and 1s. The feedback is its result's lowest bit.

        One that uses only ``&``, ``|``, ``^``, ``~``, ``+``, ``-``, ``*`` and ``% 2`` runs on all states at once.

        >>> print(Register.from_feedback(3, lambda x: sum(x) >= 2))
        x3 + x0*x1 + x0*x2 + x1*x2
        """
        _require_stages(stages)
        if isinstance(feedback, Anf | Circuit):
            return cls(stages, truth_table(stages, feedback))
        return cls(stages, tabulate_function(stages, feedback))

    @classmethod
    def linear(cls, polynomial: int) -> Self:
        """The LFSR of a characteristic polynomial, whose bit j is the coefficient of x^j.

        >>> print(Register.linear(0b10011))
        x0 + x1 + x4
        """
        if polynomial < 2:
            raise ValueError(f"polynomial must have a degree of at least 1, so be at least 2, not {polynomial}")
        *taps, stages = variables_of(polynomial)
        return cls.from_feedback(stages, Anf(frozenset(1 << tap for tap in taps)))

    @staticmethod
    def all(stages: int) -> Iterator["Register"]:
        """Every register with this number of stages, singular or not. There are 2^(2^stages): 65,536 at 4 stages.

        >>> [str(register) for register in Register.all(1)]
        ['x1', 'x0 + x1', 'x0 + x1 + 1', 'x1 + 1']
        """
        _require_stages(stages)
        return all_registers(stages)

    @staticmethod
    def all_nonsingular(stages: int) -> Iterator["Register"]:
        """Every register whose feedback is x0 + g(x1, …). There are 2^(2^(stages - 1)): 65,536 at 5 stages.

        >>> [str(register) for register in Register.all_nonsingular(2)]
        ['x0 + x2', 'x0 + x1 + x2', 'x0 + x1 + x2 + 1', 'x0 + x2 + 1']
        """
        _require_stages(stages)
        return nonsingular_registers(stages)

    @property
    def states(self) -> range:
        """The states, which are the integers below 2^stages."""
        return range(len(self.table))

    def step(self, state: int) -> int:
        """The state that follows this one.

        >>> bin(Register.linear(0b10011).step(0b0001))
        '0b1000'
        """
        if state < 0:
            raise IndexError(f"state must be at least 0, not {state}")
        return state >> 1 | self.table[state] << (self.stages - 1)

    def output(self, state: int, length: int) -> bytes:
        """The first bits of the sequence that starts with this state, as bytes of 0 and 1.

        >>> list(Register.linear(0b10011).output(0b0001, 8))
        [1, 0, 0, 0, 1, 0, 0, 1]
        """
        if length < 0:
            raise ValueError(f"length must be at least 0, not {length}")
        bits = bytearray()
        for _ in range(length):
            bits.append(state & 1)
            state = self.step(state)
        return _Output(bits)

    def characteristic(self, window: int) -> int:
        """f(x0, …, xn), which is 0 where the window's last bit is the feedback of the bits before it."""
        if window >> (self.stages + 1):
            raise ValueError(f"window must have at most {self.stages + 1} bits, not {window.bit_length()}")
        return window >> self.stages ^ self.table[window & (len(self.table) - 1)]

    @property
    def nonsingular(self) -> bool:
        """Whether stepping permutes the states."""
        return len(set(map(self.step, self.states))) == len(self.table)

    # The modules that have the definitions import this one, so the methods below import them when they are called.

    def cycles(self) -> list[list[int]]:
        """The cycles of the step map, each as its states in order, from the least. A transient state is in none.

        >>> Register.linear(0b1001).cycles()
        [[0], [1, 4, 2], [3, 5, 6], [7]]
        """
        from fsrcheck.register.cycles import state_cycles

        starts = ((cycle, cycle.index(min(cycle))) for cycle in state_cycles(self))
        return sorted(cycle[start:] + cycle[:start] for cycle, start in starts)

    def subfsrs(self) -> list["Register"]:
        """Every register with fewer stages whose sequences this one generates too, the smallest first.

        The search tries every choice, so it is for small registers. ``analyze`` takes large ones.

        >>> [str(subfsr) for subfsr in Register.linear(0b1001).subfsrs()]
        ['x0 + x1', 'x0 + x1 + x2', 'x0 + x1 + x2 + 1']
        """
        from fsrcheck.register.subfsr import subfsrs

        return list(subfsrs(self))

    def factors(self) -> list[tuple["Register", "Register"]]:
        """Every pair (outer, inner) with ``outer * inner == self``, the smallest inner factors first.

        The search tries every choice, so it is for small registers. ``analyze`` takes large ones.

        >>> [(str(outer), str(inner)) for outer, inner in Register.linear(0b101).factors()]
        [('x0 + x1', 'x0 + x1'), ('x0 + x1', 'x0 + x1 + 1')]
        """
        from fsrcheck.register.cascade import factorisations

        return list(factorisations(self))

    def __mul__(self, inner: "Register") -> "Register":
        """The cascade ``outer * inner``: the outer characteristic function, applied to shifted copies of the inner one.

        >>> print(Register.linear(0b11) * Register.linear(0b111))
        x0 + x3
        """
        from fsrcheck.register.cascade import product

        return product(self, inner) if isinstance(inner, Register) else NotImplemented

    @property
    def feedback_anf(self) -> Anf:
        return Anf.from_table(self.table)

    def __str__(self) -> str:
        """The characteristic function."""
        return str(Anf(self.feedback_anf.monomials | {1 << self.stages}))


def _require_stages(stages: int) -> None:
    if stages < 1:
        raise ValueError(f"stages must be at least 1, not {stages}")


def _entry(value: int) -> int:
    if value not in (0, 1):
        raise ValueError(f"each entry of table must be 0 or 1, not {value!r}")
    return int(value)


def all_registers(stages: int) -> Iterator[Register]:
    return (Register(stages, bytes(table)) for table in product((0, 1), repeat=1 << stages))


def nonsingular_register(stages: int, rest: Sequence[int]) -> Register:
    """The register with feedback x0 + g(x1, …), where ``rest`` is the table of g."""
    return Register(stages, bytes(bit ^ oldest for bit in rest for oldest in (0, 1)))


def nonsingular_registers(stages: int) -> Iterator[Register]:
    return (nonsingular_register(stages, rest) for rest in product((0, 1), repeat=1 << (stages - 1)))
