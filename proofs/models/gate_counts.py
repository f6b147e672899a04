"""Gate counts: what the figures add up to, and what the circuits that are really built measure.

Each formula runs on integers, on Z3 terms and on sympy symbols. An XOR is five gates.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, TypeVar

from fsrcheck import Circuit
from fsrcheck.circuit.gates import Wire, count_gates
from fsrcheck.reductions.minimum import minimum
from fsrcheck.symbolic import Formula, Number

N = TypeVar("N", int, Number)


def twice_minimum_size(width: N) -> N:
    """Twice the appendix's closed form for SIZE(min), which counts the sources."""
    return 13 * width**2 + 37 * width - 44


def minimum_gates(half: N) -> N:
    """The gates of min on words of twice this width."""
    return 26 * half**2 + 33 * half - 22


def equality_gates(width: N) -> N:
    """An XOR at each position, the ORs between them, and a NOT."""
    return 5 * width + (width - 1) + 1


def cp_gates(ell: N) -> N:
    """The conjugate, 3ℓ steps and a comparison."""
    return 1 + 3 * ell * 5 + equality_gates(4 * ell)


def _walk_gates(ell: N) -> N:
    """6ℓ steps, the column of min blocks beside them, and two comparisons."""
    return 6 * ell * 5 + (6 * ell - 1) * minimum_gates(2 * ell) + 2 * equality_gates(4 * ell)


def cmp_gates(ell: N) -> N:
    """The conjugate, a walk, a NOT and an OR."""
    return 1 + _walk_gates(ell) + 2


def mq_gates(ell: N) -> N:
    """A walk, 6ℓ boxes CMP with ANDs between them, a box CP and two more ANDs."""
    return _walk_gates(ell) + 6 * ell * cmp_gates(ell) + (6 * ell - 1) + cp_gates(ell) + 2


def ps_gates(ell: N, f0_cost: N) -> N:
    """6ℓ steps, 6ℓ copies of f0 with ORs between them, and a comparison."""
    return 6 * ell * 5 + 6 * ell * f0_cost + (6 * ell - 1) + equality_gates(4 * ell)


def lemma_9_polynomial(ell: N | int, size: N) -> N:
    """As printed, where ``size`` is SIZE(f0)."""
    return 12 * ell * size + 7488 * ell**4 + 4752 * ell**3 - 856 * ell**2 + 274 * ell + 69


def f2_gates(inputs: N, f0_gates: N) -> N:
    """Two copies of f0, two complements, two conjunctions of r bits, two XORs and seven single gates."""
    return 2 * f0_gates + 2 * inputs + 2 * (inputs - 1) + 2 * 5 + 7


def lemma_16_polynomial(ell: N | int, inputs: N | int, size: N) -> N:
    """The count that the paper leaves to the reader."""
    return 6 * ell * (size + inputs) + 78 * ell**3 + 73 * ell**2 - 12 * ell + 53


def admissible(ell: Number, inputs: Number, size: Number) -> Formula:
    """What the proof of Lemma 9 knows of ℓ, r and SIZE(f0)."""
    return (inputs <= 2 * ell) & (2 * ell <= 3 * inputs - 1) & (inputs <= size)


@cache
def built_minimum_gates(width: int) -> int:
    return count_gates(2 * width, lambda wires: minimum(wires[:width], wires[width:]))


@dataclass
class Placeholder:
    """A place for any f0 with this many inputs. It adds no gate, and counts how often it is used."""

    inputs: int
    copies: int = 0

    def __call__(self, word: Sequence[Wire], /) -> Wire:
        self.copies += 1
        return word[0]


class Skeleton(NamedTuple):
    """A circuit without its copies of f0. A construction cannot look inside f0, so this measures it for every f0."""

    vertices: int
    copies: int

    def size(self, f0_gates: N) -> N:
        return f0_gates * self.copies + self.vertices


@cache
def built_skeleton(feedback: Callable[[Placeholder, Sequence[Wire]], Wire], stages: int, inputs: int) -> Skeleton:
    placeholder = Placeholder(inputs)
    circuit = Circuit.build(stages, lambda state: feedback(placeholder, state))
    return Skeleton(circuit.size, placeholder.copies)
