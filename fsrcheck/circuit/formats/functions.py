"""What a gate of a file can compute, and how that is built from AND, OR and NOT."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

from fsrcheck.circuit.bits import all_of, any_of, parity
from fsrcheck.circuit.gates import Circuit, Wire


class Builder:
    """A circuit under construction, in which no wire is negated twice over."""

    def __init__(self, inputs: int) -> None:
        self.circuit = Circuit(inputs)
        self._negations: dict[int, Wire] = {}
        self._zero: Wire | None = None

    def literal(self, wire: Wire, positive: bool) -> Wire:
        if positive:
            return wire
        if wire.vertex not in self._negations:
            self._negations[wire.vertex] = ~wire
        return self._negations[wire.vertex]

    def constant(self, value: bool) -> Wire:
        if self._zero is None:
            source = Wire(self.circuit, 0)
            self._zero = source & self.literal(source, False)
        return self.literal(self._zero, not value)

    def conjunction(self, wires: Sequence[Wire]) -> Wire:
        return all_of(wires) if wires else self.constant(True)

    def disjunction(self, wires: Sequence[Wire]) -> Wire:
        return any_of(wires) if wires else self.constant(False)


class Function(Protocol):
    def build(self, builder: Builder, arguments: Sequence[Wire]) -> Wire: ...

    def cost(self, width: int) -> int:
        """About how many gates ``build`` adds for that many arguments."""


@dataclass(frozen=True, slots=True)
class Fold:
    """AND, OR or XOR of any number of arguments, or its negation."""

    combine: Callable[[Sequence[Wire]], Wire]
    positive: bool = True

    def build(self, builder: Builder, arguments: Sequence[Wire]) -> Wire:
        return builder.literal(self.combine(arguments), self.positive)

    def cost(self, width: int) -> int:
        return (width - 1) * (5 if self.combine is parity else 1) + (not self.positive)


@dataclass(slots=True)
class Cover:
    """An OR of rows such as ``1-0``, each an AND of literals. The rows of a negative cover give the zeros."""

    rows: list[str]
    positive: bool = True

    def build(self, builder: Builder, arguments: Sequence[Wire]) -> Wire:
        products = [
            builder.conjunction(
                [builder.literal(wire, sign == "1") for wire, sign in zip(arguments, row, strict=True) if sign != "-"]
            )
            for row in self.rows
        ]
        return builder.literal(builder.disjunction(products), self.positive)

    def cost(self, width: int) -> int:
        return sum(width - row.count("-") for row in self.rows)


@dataclass(frozen=True, slots=True)
class Table:
    """A truth table. Bit v is the value on the word v, whose lowest bit is the first argument."""

    bits: int

    def build(self, builder: Builder, arguments: Sequence[Wire]) -> Wire:
        # A decision diagram, from the leaves up: each argument halves the list, and equal nodes are built once.
        nodes: list[Wire | bool] = [digit == "1" for digit in format(self.bits, f"0{1 << len(arguments)}b")[::-1]]
        for argument in arguments:
            pairs = list(zip(nodes[::2], nodes[1::2], strict=True))
            built = {pair: _choose(builder, argument, *pair) for pair in dict.fromkeys(pairs)}
            nodes = [built[pair] for pair in pairs]
        return builder.constant(nodes[0]) if isinstance(nodes[0], bool) else nodes[0]

    def cost(self, width: int) -> int:
        return 1 << width


def _choose(builder: Builder, condition: Wire, low: Wire | bool, high: Wire | bool) -> Wire | bool:
    if low is high:
        return low
    terms = []
    for positive, branch in ((False, low), (True, high)):
        if branch is not False:
            literal = builder.literal(condition, positive)
            terms.append(literal if isinstance(branch, bool) else literal & branch)
    return any_of(terms)


BUFFER, INVERTER = Fold(all_of), Fold(all_of, positive=False)
FALSE, TRUE = Cover([]), Cover([""])
