"""Running a construction on every word for many f0 at once: for a list of circuits, or for an uninterpreted one.

Nearly all the work of Algorithm 1 does not depend on f0. Each kind of bit here does that part once, on lanes.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import and_, or_, xor
from typing import Any, Generic

from fsrcheck import Circuit
from fsrcheck.circuit.bits import B, Logic, every_word, unpack_lanes
from fsrcheck.symbolic import FALSE, TRUE, Formula

Construction = Callable[[Logic[Any], Sequence[Any]], Any]
"""A function of f0 and a word, written over the abstract bit."""


@dataclass(frozen=True)
class _Lifted(Generic[B]):
    inputs: int
    function: Callable[[Sequence[B]], B]

    def __call__(self, word: Sequence[B], /) -> B:
        return self.function(word)


class _PerCircuit:
    """Lanes for each circuit, or only once if they are the same for all."""

    __slots__ = ("values",)

    def __init__(self, values: list[int]) -> None:
        self.values = values

    def spread(self, count: int) -> list[int]:
        return self.values * (count // len(self.values))

    def _combine(self, operation: Callable[[int, int], int], other: "_PerCircuit") -> "_PerCircuit":
        if len(self.values) == len(other.values) == 1:
            return _PerCircuit([operation(self.values[0], other.values[0])])
        count = max(len(self.values), len(other.values))
        return _PerCircuit(list(map(operation, self.spread(count), other.spread(count))))

    def __and__(self, other: "_PerCircuit", /) -> "_PerCircuit":
        return self._combine(and_, other)

    def __or__(self, other: "_PerCircuit", /) -> "_PerCircuit":
        return self._combine(or_, other)

    def __xor__(self, other: "_PerCircuit", /) -> "_PerCircuit":
        return self._combine(xor, other)

    def __invert__(self) -> "_PerCircuit":
        return _PerCircuit([~value for value in self.values])


def truth_tables(construction: Construction, circuits: Sequence[Circuit], width: int) -> list[bytes]:
    """The construction's table for each circuit. The circuits must have equally many inputs."""

    def all_circuits(word: Sequence[_PerCircuit]) -> _PerCircuit:
        words = zip(*(bit.spread(len(circuits)) for bit in word), strict=True)
        return _PerCircuit([circuit(own) for circuit, own in zip(circuits, words, strict=True)])

    result = construction(_Lifted(circuits[0].inputs, all_circuits), [_PerCircuit([bit]) for bit in every_word(width)])
    return [unpack_lanes(value, 1 << width) for value in result.spread(len(circuits))]


class _PerWord:
    """Lanes if f0 has no part in the bit. Otherwise a formula for each lane, made only when it is asked for."""

    __slots__ = ("value",)

    def __init__(self, value: int | Callable[[int], Formula]) -> None:
        self.value = value

    def at(self, lane: int) -> Formula:
        if isinstance(self.value, int):
            return TRUE if self.value >> lane & 1 else FALSE
        return self.value(lane)

    def _combine(
        self, operation: Callable[[Any, Any], Any], other: "_PerWord", absorbing: Formula | None
    ) -> "_PerWord":
        if isinstance(self.value, int) and isinstance(other.value, int):
            return _PerWord(operation(self.value, other.value))

        def at(lane: int) -> Formula:
            left = self.at(lane)
            return left if left is absorbing else operation(left, other.at(lane))

        return _PerWord(at)

    def __and__(self, other: "_PerWord", /) -> "_PerWord":
        return self._combine(and_, other, FALSE)

    def __or__(self, other: "_PerWord", /) -> "_PerWord":
        return self._combine(or_, other, TRUE)

    def __xor__(self, other: "_PerWord", /) -> "_PerWord":
        return self._combine(xor, other, None)

    def __invert__(self) -> "_PerWord":
        return _PerWord(~self.value if isinstance(self.value, int) else lambda lane: ~self.at(lane))


def symbolic_table(construction: Construction, f0: Logic[Formula], width: int) -> list[Formula]:
    """The construction's value on each word, as a formula in the values of f0."""

    def applied(word: Sequence[_PerWord]) -> _PerWord:
        return _PerWord(lambda lane: f0([bit.at(lane) for bit in word]))

    result = construction(_Lifted(f0.inputs, applied), [_PerWord(bit) for bit in every_word(width)])
    return [result.at(lane) for lane in range(1 << width)]
