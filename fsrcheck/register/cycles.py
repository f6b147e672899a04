"""Cycles of states, and cycles of bits: periodic sequences up to shift."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from fsrcheck.circuit.bits import to_integer
from fsrcheck.register.table import Register


def _least_rotation(bits: bytes) -> bytes:
    """Compares two starts at a time. If one is the larger after k equal bits, so are the k starts that follow it."""
    doubled, length = bits * 2, len(bits)
    first, second, matched = 0, 1, 0
    while second < length and matched < length:
        a, b = doubled[first + matched], doubled[second + matched]
        if a == b:
            matched += 1
            continue
        if a > b:
            first, second = second, max(second + 1, first + matched + 1)
        else:
            second += matched + 1
        matched = 0
    return doubled[first : first + length]


@dataclass(frozen=True, order=True)
class Cycle:
    """One period of a sequence, in its least rotation. Make one with ``Cycle.of``."""

    bits: bytes

    @classmethod
    def of(cls, repeated: Iterable[int]) -> Self:
        """The cycle of the sequence that repeats these bits for ever: the paper's θ."""
        bits = bytes(repeated)
        if not bits:
            raise ValueError("repeated must have at least one bit")
        period = (bits * 2).index(bits, 1)
        return cls(_least_rotation(bits[:period]))

    @property
    def period(self) -> int:
        return len(self.bits)

    def windows(self, width: int) -> frozenset[int]:
        """The words of this width that the sequence contains: the paper's S with index ``width``."""
        unrolled = self.bits * (width // self.period + 2)
        window = to_integer(unrolled[:width])
        found = set()
        for entering in unrolled[width : width + self.period]:
            found.add(window)
            window = (window | entering << width) >> 1
        return frozenset(found)

    def complement(self) -> "Cycle":
        return Cycle.of(bit ^ 1 for bit in self.bits)

    def __str__(self) -> str:
        return "[" + "".join(map(str, self.bits)) + "]"


def state_cycles(register: Register) -> list[list[int]]:
    """Each cycle of the step map, as its states in order. The transient states of a singular register are in none."""
    table, top = register.table, register.stages - 1
    reached_from = [-1] * len(table)
    cycles = []
    for start in register.states:
        path, state = [], start
        while reached_from[state] < 0:
            reached_from[state] = start
            path.append(state)
            state = state >> 1 | table[state] << top
        if path and reached_from[state] == start:
            cycles.append(path[path.index(state) :])
    return cycles


def cycle_structure(register: Register) -> frozenset[Cycle]:
    """The cycles of the register's periodic sequences: the paper's CycStr."""
    return frozenset(Cycle.of(state & 1 for state in states) for states in state_cycles(register))


def cycle_lengths(register: Register) -> dict[int, int]:
    """How many cycles of states there are of each length."""
    return dict(sorted(Counter(map(len, state_cycles(register))).items()))


def cycle_through_each_state(register: Register) -> list[Cycle]:
    """The paper's ξ, as a table. The register must be nonsingular."""
    through: dict[int, Cycle] = {}
    for states in state_cycles(register):
        through.update(dict.fromkeys(states, Cycle.of(state & 1 for state in states)))
    if len(through) < len(register.table):
        raise ValueError(f"register must be nonsingular, and {register} is not")
    return [through[state] for state in register.states]
