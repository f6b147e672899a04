"""Tracing a construction into a circuit without constants, double negations or gates that the output does not need."""

from array import array
from collections.abc import Callable, Sequence

from fsrcheck.circuit.gates import AND, NOT, OR, Circuit


class _Builder:
    """A circuit under construction. Its first three gates make the constants, and are dropped if nothing reads them."""

    def __init__(self, inputs: int) -> None:
        self.inputs = inputs
        self._kinds, self._left, self._right = array("B"), array("I"), array("I")
        self.sources = [FoldingWire(self, vertex) for vertex in range(inputs)]
        self.zero = self.add_gate(AND, 0, (~self.sources[0]).vertex)
        self.one = ~self.zero

    def add_gate(self, kind: int, left: int, right: int) -> "FoldingWire":
        self._kinds.append(kind)
        self._left.append(left)
        self._right.append(right)
        return FoldingWire(self, self.inputs + len(self._kinds) - 1)

    def cone(self, output: int) -> Circuit:
        vertices = range(self.inputs, self.inputs + len(self._kinds))
        needed = bytearray(vertices.stop)
        needed[output] = True
        for vertex, left, right in zip(reversed(vertices), reversed(self._left), reversed(self._right), strict=True):
            if needed[vertex]:
                needed[left] = needed[right] = True
        circuit, renamed = Circuit(self.inputs), array("I", range(self.inputs))
        for vertex, kind, left, right in zip(vertices, self._kinds, self._left, self._right, strict=True):
            renamed.append(circuit.add_gate(kind, renamed[left], renamed[right]).vertex if needed[vertex] else 0)
        circuit.output = renamed[output]
        return circuit


class FoldingWire:
    """A wire that remembers its negation, and adds no gate whose value is a constant or one of its arguments."""

    __slots__ = ("_builder", "_negation", "vertex")

    def __init__(self, builder: _Builder, vertex: int) -> None:
        self._builder = builder
        self._negation: FoldingWire | None = None
        self.vertex = vertex

    def _connect(
        self, kind: int, other: "FoldingWire", neutral: "FoldingWire", absorbing: "FoldingWire"
    ) -> "FoldingWire":
        if other is self or other is neutral:
            return self
        if self is neutral:
            return other
        if self is absorbing or other is absorbing or other is self._negation:
            return absorbing
        return self._builder.add_gate(kind, self.vertex, other.vertex)

    def __and__(self, other: "FoldingWire", /) -> "FoldingWire":
        return self._connect(AND, other, self._builder.one, self._builder.zero)

    def __or__(self, other: "FoldingWire", /) -> "FoldingWire":
        return self._connect(OR, other, self._builder.zero, self._builder.one)

    def __invert__(self) -> "FoldingWire":
        if self._negation is None:
            self._negation = self._builder.add_gate(NOT, self.vertex, self.vertex)
            self._negation._negation = self
        return self._negation

    def __xor__(self, other: "FoldingWire", /) -> "FoldingWire":
        return (self | other) & ~(self & other)


def build_folded(inputs: int, function: Callable[[Sequence[FoldingWire]], FoldingWire]) -> Circuit:
    """Like ``Circuit.build``, with fewer gates.

    >>> print(build_folded(2, lambda x: ~~x[1] & (x[0] | ~x[0]) & x[0]))
    inputs 2; g0 = x1 & x0; output g0
    """
    builder = _Builder(inputs)
    return builder.cone(function(builder.sources).vertex)
