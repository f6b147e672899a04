"""Circuits in the paper's sense: sources, and gates that are AND, OR or NOT."""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Self

from fsrcheck.circuit.bits import B, all_of, any_of, constants

AND, OR, NOT = range(3)


class Circuit:
    """Vertices are numbered: first the sources, then the gates, each after the vertices that it reads.

    Nothing is shared or simplified, so the size is that of the construction as written.

    >>> differ = Circuit.build(2, lambda x: x[0] ^ x[1])
    >>> differ.size, differ([1, 0]) & 1
    (7, 1)
    """

    def __init__(self, inputs: int) -> None:
        if inputs < 1:
            raise ValueError(f"inputs must be at least 1, not {inputs}")
        self.inputs = inputs
        self.output = 0
        self._kinds = array("B")
        self._left = array("I")
        self._right = array("I")

    @classmethod
    def build(cls, inputs: int, function: Callable[[Sequence["Wire"]], "Wire"]) -> Self:
        """The circuit that a construction traces when it runs on wires."""
        circuit = cls(inputs)
        circuit.output = function(circuit.sources()).vertex
        return circuit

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
        return values[self.output]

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

    def __and__(self, other: "Wire", /) -> "Wire":
        return self.circuit.add_gate(AND, self.vertex, other.vertex)

    def __or__(self, other: "Wire", /) -> "Wire":
        return self.circuit.add_gate(OR, self.vertex, other.vertex)

    def __invert__(self) -> "Wire":
        return self.circuit.add_gate(NOT, self.vertex, self.vertex)

    def __xor__(self, other: "Wire", /) -> "Wire":
        return (~self & other) | (~other & self)


def count_gates(inputs: int, construction: Callable[[Sequence[Wire]], object]) -> int:
    """The gates that a construction adds, whatever number of outputs it has."""
    circuit = Circuit(inputs)
    construction(circuit.sources())
    return circuit.gate_count
