"""Witnesses are checked against the definitions, by code that no search uses. A failure is a fault in fsrcheck."""

from collections import defaultdict
from collections.abc import Callable, Sequence, Set

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.findings import Factors
from fsrcheck.analysis.search.containment import containment
from fsrcheck.circuit.bits import to_word
from fsrcheck.register.anf import Anf, variables_of
from fsrcheck.register.recurrence import Recurrence


class FaultyWitness(RuntimeError):
    pass


def confirm(holds: bool, statement: str) -> None:
    if not holds:
        raise FaultyWitness(f"a fault in fsrcheck: it found that {statement}, but the check of that fails")


def stepper(register: Recurrence) -> Callable[[int], int]:
    """Returns a function that steps a state, on plain integers."""
    logic, top = register.logic, register.stages - 1
    if register.stages <= limits.MAX_TABLE_STAGES:
        table = register.table.table
        return lambda state: state >> 1 | table[state] << top
    if isinstance(logic, Anf):
        taps = sum(monomial for monomial in logic.monomials if monomial.bit_count() == 1)
        rest = [monomial for monomial in logic.monomials if monomial.bit_count() != 1]

        def step(state: int) -> int:
            ones = (state & taps).bit_count()
            for monomial in rest:
                ones += state & monomial == monomial
            return state >> 1 | (ones & 1) << top

        return step
    return lambda state: state >> 1 | (logic(to_word(state, register.stages)) & 1) << top


def verify_merging(register: Recurrence, state: int) -> None:
    step = stepper(register)
    confirm(step(state) == step(state ^ 1), f"state {state:#x} and its conjugate have one successor")


def verify_counterexample(register: Recurrence, smaller: Recurrence, start: int) -> None:
    step, state, window = stepper(smaller), start, 0
    for position in range(register.stages + 1):
        window |= (state & 1) << position
        state = step(state)
    first = window & ((1 << register.stages) - 1)
    confirm(stepper(register)(first) != window >> 1, f"state {start:#x} is a counterexample")


def verify_subfsr(register: Recurrence, subfsr: Recurrence, deadline: Deadline) -> None:
    holds = subfsr.stages < register.stages and containment(register, subfsr, deadline).counterexample is None
    confirm(holds, f"a register with {subfsr.stages} stages is a subFSR")


def verify_factors(register: Recurrence, factors: Factors, deadline: Deadline) -> None:
    deadline.check()
    outer, inner = factors
    statement = f"it is the product of registers with {outer.stages} and {inner.stages} stages"
    confirm(outer.stages + inner.stages == register.stages, statement)
    if register.stages <= limits.MAX_TABLE_STAGES:
        confirm(_product_table(outer, inner) == register.table.table, statement)
    elif all(factor.anf is not None and factor.anf.degree <= 1 for factor in factors):
        verify_affine_chain(register, factors)
    else:
        try:
            terms = _product_monomials(_characteristic(outer).monomials, _characteristic(inner).monomials, deadline)
        except RecursionError:
            raise OutOfReach("The outer factor has too high a degree.") from None
        confirm(terms == _characteristic(register).monomials, statement)


def verify_affine_chain(register: Recurrence, chain: Sequence[Recurrence]) -> None:
    """The factors come outermost first. The product so far is a polynomial and a constant."""
    statement = f"it is the product of {len(chain)} affine registers"
    polynomial, constant = 1, 0
    for factor in chain:
        terms = _characteristic(factor).monomials
        confirm(all(term.bit_count() <= 1 for term in terms), statement)
        constant ^= (0 in terms) & polynomial.bit_count()
        earlier, polynomial = polynomial, 0
        for term in terms - {0}:
            polynomial ^= earlier << term.bit_length() - 1
    product = {1 << tap for tap in variables_of(polynomial)} | ({0} if constant else set())
    confirm(product == _characteristic(register).monomials, statement)


def _product_table(outer: Recurrence, inner: Recurrence) -> bytes:
    import numpy as np

    feedback = np.frombuffer(inner.table.table, np.uint8)
    characteristic = np.concatenate([feedback, feedback ^ 1]).astype(np.uint32)
    # The outer register's state for each prefix of a state, as the prefixes grow by a bit at a time.
    driving = characteristic
    for shift in range(1, outer.stages):
        driving = np.tile(driving, 2) | np.repeat(characteristic << shift, 1 << shift)
    return bytes(np.frombuffer(outer.table.table, np.uint8)[driving] ^ np.repeat(feedback, 1 << outer.stages))


def _characteristic(register: Recurrence) -> Anf:
    if register.characteristic is None:
        raise OutOfReach("The ANF is too large to work out.")
    return register.characteristic


def _product_monomials(outer: Set[int], inner: Set[int], deadline: Deadline) -> set[int]:
    """Horner's rule on the newest variable of each outer monomial, which lets terms cancel early."""
    total = {0} & set(outer)
    cofactors: dict[int, set[int]] = defaultdict(set)
    for monomial in outer - {0}:
        newest = monomial.bit_length() - 1
        cofactors[newest].add(monomial ^ 1 << newest)
    for shift, cofactor in cofactors.items():
        product = cofactor if cofactor == {0} else _product_monomials(cofactor, inner, deadline)
        if len(product) * len(inner) > limits.MAX_CHECKED_PRODUCTS:
            raise OutOfReach("The product has too many terms.")
        shifted = [right << shift for right in inner]
        for left in product:
            deadline.check()
            for right in shifted:
                if (term := left | right) in total:
                    total.remove(term)
                else:
                    total.add(term)
    return total
