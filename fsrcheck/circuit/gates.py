"""Circuits in the paper's sense: sources, and gates that are AND, OR or NOT."""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NoReturn, Self

from fsrcheck.circuit.bits import B, all_of, any_of, constants, in_lanes, to_word
from fsrcheck.circuit.plain import comparable_bit, some_words, value_at

AND, OR, NOT = range(3)
_WORDS_COMPARED = 4096


class Circuit:
    """A circuit of AND, OR and NOT gates with one output. It is called on a list of bits, the least significant first.

    Vertices are numbered: first the sources, then the gates, each after the vertices that it reads. Nothing is shared
    or simplified, so the size is that of the construction as written. On 0s and 1s, the answer is the result's lowest
    bit.

    >>> differ = Circuit.build(2, lambda x: x[0] ^ x[1])
    >>> differ.inputs, differ.size, differ([1, 0]) & 1
    (2, 7, 1)
    """

    def __init__(self, inputs: int) -> None:
        if inputs < 1:
            raise ValueError(f"inputs must be at least 1, not {inputs}")
        self.inputs = inputs
        self.output = 0
        self._wires_looked_up = False
        self._kinds = array("B")
        self._left = array("I")
        self._right = array("I")

    @classmethod
    def build(cls, inputs: int, function: Callable[[Sequence["Wire"]], "Wire"]) -> Self:
        """Traces a function of ``&``, ``|``, ``^``, ``~``, 0 and 1 into gates, by running it on a list of wires.

        >>> print(Circuit.build(2, lambda x: x[0] & ~x[1]))
        inputs 2; g0 = ~x1; g1 = x0 & g0; output g1
        """
        circuit = cls(inputs)
        circuit.output = circuit._vertex_of(function(circuit.sources()))
        if circuit._wires_looked_up:
            circuit._compare_with(function)
        return circuit

    def _vertex_of(self, bit: object) -> int:
        if isinstance(bit, Wire):
            if bit.circuit is not self:
                raise ValueError("a wire of another circuit cannot be used: call that circuit on this one's wires")
            return bit.vertex
        if type(bit) is not int or bit not in (0, 1):
            raise TypeError(f"a wire, 0 or 1 is needed, not {bit!r}")
        zero = Wire(self, 0) & ~Wire(self, 0)
        return (~zero if bit else zero).vertex

    def _compare_with(self, function: Callable[[Sequence["Wire"]], "Wire"]) -> None:
        """A wire may be a key of a memo. In a table of values it is never found, and the trace is then wrong."""
        words = some_words(self.inputs, _WORDS_COMPARED)
        traced = self(in_lanes(words, self.inputs))
        for lane, index in enumerate(words):
            if value_at(function, word := to_word(index, self.inputs)) != traced >> lane & 1:
                raise ValueError(f"the function looks its wires up as values, so its circuit is wrong on {word}")

    @classmethod
    def accepting(cls, inputs: int, solutions: Iterable[int]) -> Self:
        """A circuit that is 1 on exactly these words."""

        def disjunction(word: Sequence[Wire]) -> Wire:
            terms = [
                all_of(bit if solution >> position & 1 else ~bit for position, bit in enumerate(word))
                for solution in solutions
            ]
            return any_of(terms) if terms else constants(word[0])[0]

        return cls.build(inputs, disjunction)

    def sources(self) -> list["Wire"]:
        return [Wire(self, vertex) for vertex in range(self.inputs)]

    def add_gate(self, kind: int, left: int, right: int) -> "Wire":
        """A NOT gate names its one argument twice."""
        self._kinds.append(kind)
        self._left.append(left)
        self._right.append(right)
        return Wire(self, self.inputs + len(self._kinds) - 1)

    def gates(self) -> Iterator[tuple[int, int, int]]:
        return zip(self._kinds, self._left, self._right, strict=True)

    @property
    def gate_count(self) -> int:
        return len(self._kinds)

    @property
    def size(self) -> int:
        """SIZE: the vertices, sources included."""
        return self.inputs + self.gate_count

    def __call__(self, word: Sequence[B], /) -> B:
        if len(word) != self.inputs:
            raise ValueError(f"word must have {self.inputs} bits, not {len(word)}")
        values = list(word)
        for kind, left, right in self.gates():
            if kind == AND:
                values.append(values[left] & values[right])
            elif kind == OR:
                values.append(values[left] | values[right])
            else:
                values.append(~values[left])
        return comparable_bit(values[self.output], word)

    def _structure(self) -> tuple[object, ...]:
        return self.inputs, self.output, self._kinds.tobytes(), self._left.tobytes(), self._right.tobytes()

    def __eq__(self, other: object) -> bool:
        """Circuits are equal if they have the same gates in the same order. Others may compute the same function."""
        return self._structure() == other._structure() if isinstance(other, Circuit) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._structure())

    def __str__(self) -> str:
        def name(vertex: int) -> str:
            return f"x{vertex}" if vertex < self.inputs else f"g{vertex - self.inputs}"

        forms = {AND: "{} & {}", OR: "{} | {}", NOT: "~{}"}
        lines = [
            f"g{index} = {forms[kind].format(name(left), name(right))}"
            for index, (kind, left, right) in enumerate(self.gates())
        ]
        return "; ".join([f"inputs {self.inputs}", *lines, f"output {name(self.output)}"])


class Wire:
    """A vertex of a circuit under construction. Each operation adds gates; an XOR adds five."""

    __slots__ = ("circuit", "vertex")

    def __init__(self, circuit: Circuit, vertex: int) -> None:
        self.circuit = circuit
        self.vertex = vertex

    def __and__(self, other: "Wire | int", /) -> "Wire":
        return self.circuit.add_gate(AND, self.vertex, self.circuit._vertex_of(other))

    def __or__(self, other: "Wire | int", /) -> "Wire":
        return self.circuit.add_gate(OR, self.vertex, self.circuit._vertex_of(other))

    def __invert__(self) -> "Wire":
        return self.circuit.add_gate(NOT, self.vertex, self.vertex)

    def __xor__(self, other: "Wire | int", /) -> "Wire":
        if type(other) is int and other in (0, 1):
            return ~self if other else self
        return (~self & other) | (~other & self)

    __rand__ = __and__
    __ror__ = __or__
    __rxor__ = __xor__

    def __bool__(self) -> NoReturn:
        raise TypeError("a wire is neither true nor false: use &, |, ^ and ~, not and, or, not and if")

    def __eq__(self, other: object) -> NoReturn:
        raise TypeError("a wire has no value to compare: write ~(a ^ b) for a == b, or `a is b` for the same wire")

    def __hash__(self) -> int:
        self.circuit._wires_looked_up = True
        return object.__hash__(self)

    def __repr__(self) -> str:
        self.circuit._wires_looked_up = True
        return f"<wire {self.vertex}>"


def count_gates(inputs: int, construction: Callable[[Sequence[Wire]], object]) -> int:
    """The gates that a construction adds, whatever number of outputs it has."""
    circuit = Circuit(inputs)
    construction(circuit.sources())
    return circuit.gate_count
