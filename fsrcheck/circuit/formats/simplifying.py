"""The logic of a netlist with some inputs fixed, from which many small circuits are cut."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from fsrcheck import limits
from fsrcheck.circuit.formats.netlist import Netlist
from fsrcheck.circuit.formats.source import check_limit
from fsrcheck.circuit.gates import AND, NOT, OR, Circuit

_ZERO, _ONE = -1, -2


class Simplified:
    """Gates without constants, double negations or repeats. Vertices are numbered as in a circuit, sources first."""

    def __init__(self, netlist: Netlist, sources: Sequence[str], fixed: Mapping[str, int], needed: Sequence[str]):
        self._sources = sources
        self._gates: list[tuple[int, int, int]] = []
        self._known: dict[tuple[int, int, int], int] = {}
        self._negations = {_ZERO: _ONE, _ONE: _ZERO}
        circuit, vertices = netlist.logic([*sources, *fixed], needed)
        values = [*range(len(sources)), *(_ONE if bit else _ZERO for bit in fixed.values())]
        for kind, left, right in circuit.gates():
            values.append(self._gate(kind, values[left], values[right]))
        self._vertices = {signal: values[vertex] for signal, vertex in zip(needed, vertices, strict=True)}

    def _gate(self, kind: int, left: int, right: int) -> int:
        if kind == NOT:
            if left not in self._negations:
                self._negations[left] = negation = self._new(NOT, left, left)
                self._negations[negation] = left
            return self._negations[left]
        neutral, absorbing = (_ONE, _ZERO) if kind == AND else (_ZERO, _ONE)
        if left in (right, neutral):
            return right
        if right == neutral:
            return left
        if absorbing in (left, right) or self._negations.get(left) == right:
            return absorbing
        return self._new(kind, min(left, right), max(left, right))

    def _new(self, kind: int, left: int, right: int) -> int:
        if (gate := (kind, left, right)) not in self._known:
            self._known[gate] = len(self._sources) + len(self._gates)
            self._gates.append(gate)
        return self._known[gate]

    def varies(self, signal: str) -> bool:
        return self._vertices[signal] >= 0

    def source(self, signal: str) -> str | None:
        """The source of which the signal is a mere copy."""
        vertex = self._vertices[signal]
        return self._sources[vertex] if 0 <= vertex < len(self._sources) else None

    def support(self, signals: Iterable[str]) -> list[str]:
        """The sources that these signals read."""
        return [self._sources[vertex] for vertex in self._cone(signals) if vertex < len(self._sources)]

    def _cone(self, signals: Iterable[str]) -> list[int]:
        seen: set[int] = set()
        pending = [self._vertices[signal] for signal in signals if self.varies(signal)]
        while pending:
            if (vertex := pending.pop()) not in seen:
                seen.add(vertex)
                if vertex >= len(self._sources):
                    pending += self._gates[vertex - len(self._sources)][1:]
        return sorted(seen)

    def circuits(self, inputs: Sequence[str], signals: Iterable[str]) -> Iterator[Circuit]:
        """A circuit for each signal, over these sources."""
        positions, total = {source: position for position, source in enumerate(inputs)}, 0
        for signal in signals:
            circuit, renamed = Circuit(len(inputs)), {}
            for vertex in self._cone([signal]):
                if vertex < len(self._sources):
                    renamed[vertex] = positions[self._sources[vertex]]
                else:
                    kind, left, right = self._gates[vertex - len(self._sources)]
                    renamed[vertex] = circuit.add_gate(kind, renamed[left], renamed[right]).vertex
            if not self.varies(signal):
                kind = AND if self._vertices[signal] == _ZERO else OR
                renamed[self._vertices[signal]] = circuit.add_gate(kind, 0, circuit.add_gate(NOT, 0, 0).vertex).vertex
            circuit.output = renamed[self._vertices[signal]]
            total += circuit.gate_count
            check_limit(None, total, "gates, counted for each flip-flop that needs them,", limits.MAX_FILE_GATES)
            yield circuit
