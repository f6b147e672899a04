"""A guess at a feedback from samples of it, by linear algebra over the monomials that are most likely to be in it."""

from collections.abc import Iterator
from functools import reduce
from itertools import combinations
from operator import and_

import numpy as np

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.tables.states import Array
from fsrcheck.register.anf import Anf, variables_of
from fsrcheck.register.recurrence import Recurrence

_SAMPLES = limits.MAX_FITTED_MONOMIALS + 1000


def fit(windows: Array, stages: int, feedback: Anf, deadline: Deadline) -> tuple[Recurrence | None, int]:
    """A register that agrees with some of these windows of ``stages`` + 1 bits, and the effort spent.

    It is meant to be a subFSR of the register with this feedback.
    """
    if not len(windows):
        return None, 0
    windows = windows[np.random.default_rng(0).integers(len(windows), size=_SAMPLES)]
    # The samples lie above the bits that say which monomials a row is the sum of.
    *variables, wanted = (
        int.from_bytes(np.packbits(windows >> (stages - time) & 1).tobytes()) << limits.MAX_FITTED_MONOMIALS
        for time in range(stages + 1)
    )
    ones = (1 << _SAMPLES) - 1 << limits.MAX_FITTED_MONOMIALS
    pivots: dict[int, int] = {}
    tried: dict[int, None] = {}

    def eliminate(row: int) -> int:
        while pivot := pivots.get(row.bit_length()):
            row ^= pivot
        return row

    for monomial in _likely_monomials(stages, feedback):
        deadline.check()
        if monomial in tried:
            continue
        row = eliminate(reduce(and_, map(variables.__getitem__, variables_of(monomial)), ones) | 1 << len(tried))
        tried[monomial] = None
        if row.bit_length() > limits.MAX_FITTED_MONOMIALS:
            pivots[row.bit_length()] = row
            wanted = eliminate(wanted)
        if wanted.bit_length() <= limits.MAX_FITTED_MONOMIALS or len(tried) == limits.MAX_FITTED_MONOMIALS:
            break
    effort = 2 * len(tried) ** 2
    if wanted.bit_length() > limits.MAX_FITTED_MONOMIALS:
        return None, effort
    terms = frozenset(monomial for place, monomial in enumerate(tried) if wanted >> place & 1)
    return Recurrence(stages, Anf(terms)), effort


def _likely_monomials(stages: int, feedback: Anf) -> Iterator[int]:
    """The register is a sum of multiples of shifts of its subFSR, so it tends to show that one's monomials, shifted.

    A nonsingular subFSR has x0 in no product.
    """
    yield from (0, *(1 << stage for stage in range(stages)))
    shapes = {monomial // (monomial & -monomial) for monomial in feedback.monomials if monomial}
    by_degree = sorted(shapes, key=lambda shape: (shape.bit_count(), shape))
    for shape in by_degree:
        yield from (shape << shift for shift in range(1, stages - shape.bit_length() + 1))
    for degree in range(2, stages):
        yield from map(sum, combinations([1 << stage for stage in range(1, stages)], degree))
