"""The cascade of two registers of any size."""

from collections import Counter

from fsrcheck import limits
from fsrcheck.circuit.bits import truth_table
from fsrcheck.errors import UsageError
from fsrcheck.notation.forms import RegisterLike, as_recurrence
from fsrcheck.register.anf import Anf
from fsrcheck.register.expansion import FixedBudget, TooLarge, carryless_product, substitute
from fsrcheck.register.recurrence import Recurrence


def cascade(outer: RegisterLike, inner: RegisterLike) -> Recurrence:
    """The product ``outer * inner``: the outer characteristic function, applied to shifted copies of the inner one.

    Each factor is a register in any form that ``analyze`` takes. A product that is too large to write out raises a
    ValueError.

    >>> print(cascade("x^2 + x + 1", "x3 = x0 + x1*x2"))
    x5 = x0 + x1 + x2 + x3 + x4 + x1*x2 + x2*x3 + x3*x4
    """
    outer, inner = as_recurrence(outer, "outer"), as_recurrence(inner, "inner")
    stages = outer.stages + inner.stages
    if stages > limits.MAX_STAGES:
        raise UsageError(f"the product has {stages:,} stages, above the limit of {limits.MAX_STAGES:,}")
    if outer.polynomial and inner.polynomial:
        return Recurrence.from_polynomial(carryless_product(outer.polynomial, inner.polynomial))
    f, g = outer.characteristic, inner.characteristic
    if f is None or g is None:
        raise UsageError(f"the ANF of the {'outer' if f is None else 'inner'} circuit is too large to work out")
    budget = FixedBudget(stages)
    degrees = Counter(map(int.bit_count, f.monomials))
    estimate = sum(count * len(g.monomials) ** degree for degree, count in degrees.items())
    evaluations = (len(f.monomials) + len(g.monomials) * (outer.stages + 1)) << stages
    if (
        stages <= limits.MAX_CASCADE_TABLE_STAGES
        and evaluations <= limits.MAX_CASCADE_TABLE_WORK
        and estimate > 2**stages
    ):
        return Recurrence(stages, _by_table(f, g, outer.stages, stages))
    if estimate > budget.most_products:
        size = f"{estimate:,}" if estimate < 10**12 else f"2^{estimate.bit_length()}"
        raise UsageError(
            f"the product has up to {size} terms before they cancel, above the limit of {budget.most_products:,}"
        )
    try:
        return Recurrence(stages, Anf(frozenset(substitute(f.monomials, g.monomials, budget) - {1 << stages})))
    except TooLarge as error:
        raise UsageError(f"the product needs {error}") from None


def _by_table(outer: Anf, inner: Anf, outer_stages: int, stages: int) -> Anf:
    """In a short register most terms cancel, and the truth table is the quicker way."""
    # With its last bit 0, a characteristic function is the feedback.
    return Anf.from_table(
        truth_table(stages, lambda state: outer([inner([*state[shift:], 0]) for shift in range(outer_stages + 1)]))
    )
