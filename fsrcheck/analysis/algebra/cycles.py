"""The cycles of an LFSR, or of an LFSR plus 1, from the factors of its polynomial p.

A periodic sequence is a sum of one sequence for each irreducible factor q ≠ x, and its period is the lcm of theirs.
If q has degree d and period e, then 2^(dj) − 2^(d(j−1)) sequences have the minimal polynomial q^j, and their period is
e times the least power of 2 that is at least j. A factor x^t only adds transient states. The sequences of p + 1 are
those of (x + 1)·p that p lacks: the ones whose minimal polynomial has x + 1 once more often than p has.
"""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice, product
from typing import NamedTuple

from fsrcheck import limits
from fsrcheck.analysis.algebra.factoring import irreducible_factors
from fsrcheck.analysis.algebra.lfsr import Affine
from fsrcheck.analysis.algebra.periods import period
from fsrcheck.analysis.algebra.polynomials import X_PLUS_1, X, degree, gcd
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.findings import Cycles, ListedCycle
from fsrcheck.register.expansion import carryless_product
from fsrcheck.register.recurrence import Recurrence

_LONGEST_WALKED = 1 << 12


class _Family(NamedTuple):
    """The sequences with one minimal polynomial."""

    polynomial: int
    period: int
    sequences: int


def lfsr_cycles(recurrence: Recurrence, deadline: Deadline) -> Cycles:
    """Raises ``OutOfReach`` if a period needs factors that cannot be found, or if there are too many lengths."""
    deadline = deadline.bounded()
    components = list(_components(Affine.of(recurrence), deadline))
    states, minimal = Counter({1: 1}), {1: 1}
    for families in components:
        before, earlier, states, minimal = states, minimal, Counter(), {}
        for (length, count), family in product(before.items(), families):
            deadline.check()
            joint = math.lcm(length, family.period)
            states[joint] += count * family.sequences
            if joint not in minimal:
                minimal[joint] = carryless_product(earlier[length], family.polynomial)
            if len(states) > limits.MAX_CYCLE_LENGTHS:
                raise OutOfReach(f"The cycles have more than {limits.MAX_CYCLE_LENGTHS} different lengths.")
    lengths = {length: states[length] // length for length in sorted(states)}
    first = [(length, minimal[length], 1) for length in lengths]
    more = (cycle for cycle in _some_cycles(components, deadline) if cycle[1:] != (minimal[cycle[0]], 1))
    listed = []
    for length, polynomial, residue in islice(chain(first, more), limits.MAX_LISTED):
        deadline.check()
        listed.append(ListedCycle(length, _state(polynomial, residue, recurrence.stages)))
    return Cycles(
        "factors of the characteristic polynomial", lengths, listed, (1 << recurrence.stages) - states.total()
    )


def _components(register: Affine, deadline: Deadline) -> Iterator[list[_Family]]:
    polynomial = carryless_product(register.polynomial, X_PLUS_1) if register.constant else register.polynomial
    for factor, multiplicity in irreducible_factors(polynomial, deadline):
        if factor == X:
            continue
        size, order = degree(factor), period(factor, deadline)
        families = [_Family(1, 1, 1)]
        for lower in range(multiplicity):
            deadline.check()
            power = carryless_product(families[-1].polynomial, factor)
            families.append(_Family(power, order << lower.bit_length(), (1 << size) - 1 << size * lower))
        yield families[-1:] if register.constant and factor == X_PLUS_1 else families


def _some_cycles(components: list[list[_Family]], deadline: Deadline) -> Iterator[tuple[int, int, int]]:
    """Yields different cycles, each as its length, its minimal polynomial and a residue that is coprime to that.

    A step multiplies the residue by x. Long cycles with the same minimal polynomial could only be told apart by
    discrete logarithms, so just one of them is given.
    """
    for choice in product(*reversed(components)):
        polynomial, length, unseen = 1, 1, 1
        for family in choice:
            polynomial = carryless_product(polynomial, family.polynomial)
            length, unseen = math.lcm(length, family.period), unseen * family.sequences
        if length in (unseen, 1) or length > _LONGEST_WALKED:
            yield length, polynomial, 1
            continue
        seen: set[int] = set()
        residue = 1
        while len(seen) < unseen:
            if residue not in seen and gcd(polynomial, residue, deadline) == 1:
                yield length, polynomial, residue
                seen.update(islice(_orbit(polynomial, residue), length))
            residue += 1


def _orbit(polynomial: int, residue: int) -> Iterator[int]:
    while True:
        residue = min(residue, residue ^ polynomial)
        yield residue
        residue <<= 1


def _state(polynomial: int, residue: int, stages: int) -> int:
    """The sequence is the constant term of residue·x^t, modulo the polynomial."""
    return sum((value & 1) << time for time, value in enumerate(islice(_orbit(polynomial, residue), stages)))
