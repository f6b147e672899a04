"""The cascade of two registers of any size."""

from collections import Counter
from functools import reduce
from operator import or_

from fsrcheck import limits
from fsrcheck.analysis.systems.single_register import as_single_register
from fsrcheck.circuit.bits import truth_table
from fsrcheck.circuit.gates import Circuit, Wire
from fsrcheck.errors import UsageError
from fsrcheck.notation.forms import RegisterLike
from fsrcheck.register.anf import Anf, variables_of
from fsrcheck.register.expansion import FixedBudget, TooLarge, carryless_product, substitute
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.system import System


def cascade(outer: RegisterLike | System, inner: RegisterLike | System) -> Recurrence:
    """The product ``outer * inner``: the outer characteristic function, applied to shifted copies of the inner one.

    Each factor is a register in any form that ``analyze`` takes. A product whose ANF is too large to work out
    stays a circuit.

    >>> print(cascade("x^2 + x + 1", "x3 = x0 + x1*x2"))
    x5 = x0 + x1 + x2 + x3 + x4 + x1*x2 + x2*x3 + x3*x4
    """
    outer, inner = as_single_register(outer, "outer"), as_single_register(inner, "inner")
    stages = outer.stages + inner.stages
    if stages > limits.MAX_STAGES:
        raise UsageError(f"the product has {stages:,} stages, above the limit of {limits.MAX_STAGES:,}")
    if outer.polynomial and inner.polynomial:
        return Recurrence.from_polynomial(carryless_product(outer.polynomial, inner.polynomial))
    f, g = outer.characteristic, inner.characteristic
    anf = None if f is None or g is None else _multiplied_out(f, g, outer.stages, stages)
    return Recurrence(stages, _as_circuit(outer, inner) if anf is None else anf)


def _multiplied_out(f: Anf, g: Anf, outer_stages: int, stages: int) -> Anf | None:
    """The ANF of the feedback, unless that is too large."""
    budget = FixedBudget(stages)
    degrees = Counter(map(int.bit_count, f.monomials))
    estimate = sum(count * len(g.monomials) ** degree for degree, count in degrees.items())
    evaluations = (len(f.monomials) + len(g.monomials) * (outer_stages + 1)) << stages
    if (
        stages <= limits.MAX_CASCADE_TABLE_STAGES
        and evaluations <= limits.MAX_CASCADE_TABLE_WORK
        and estimate > 2**stages
    ):
        return _by_table(f, g, outer_stages, stages)
    if estimate > budget.most_products:
        return None
    try:
        return Anf(frozenset(substitute(f.monomials, g.monomials, budget) - {1 << stages}))
    except TooLarge:
        return None


def _by_table(outer: Anf, inner: Anf, outer_stages: int, stages: int) -> Anf:
    """In a short register most terms cancel, and the truth table is the quicker way."""
    # With its last bit 0, a characteristic function is the feedback.
    return Anf.from_table(
        truth_table(stages, lambda state: outer([inner([*state[shift:], 0]) for shift in range(outer_stages + 1)]))
    )


def _as_circuit(outer: Recurrence, inner: Recurrence) -> Circuit:
    """A copy of the inner feedback for each stage that the outer one reads, and one more for the new bit."""
    read = _stages_read(outer)
    circuit = Circuit(outer.stages + inner.stages)
    state = circuit.sources()

    def inner_feedback(shift: int) -> Wire:
        if circuit.gate_count > limits.MAX_CASCADE_GATES:
            raise UsageError(
                f"the product has too many terms, and more than the limit of {limits.MAX_CASCADE_GATES:,} gates"
            )
        return inner.logic(state[shift : shift + inner.stages])

    # Any wire can stand for a stage that is not read.
    driving = [
        inner_feedback(shift) ^ state[shift + inner.stages] if shift in read else state[0]
        for shift in range(outer.stages)
    ]
    circuit.output = (outer.logic(driving) ^ inner_feedback(outer.stages)).vertex
    return circuit


def _stages_read(register: Recurrence) -> set[int]:
    if isinstance(logic := register.logic, Anf):
        return set(variables_of(reduce(or_, logic.monomials, 0)))
    return {logic.output}.union(*(arguments for _, *arguments in logic.gates()))
