"""A system's register from its formulas, at any size. Failing to find one proves nothing."""

from collections.abc import Set
from functools import reduce
from operator import or_

from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.search.singularity import merging_state
from fsrcheck.analysis.systems.equivalence import Equivalent
from fsrcheck.analysis.systems.wiring import Logic, copied, reads, rewired
from fsrcheck.register.anf import Anf, variables_of
from fsrcheck.register.expansion import FixedBudget, TooLarge, expand_circuit, multiply
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.system import System, stage


def by_substitution(system: System, output: Logic, deadline: Deadline) -> Equivalent:
    """Raises ``OutOfReach`` with the reason if it finds no register.

    A stage in the middle of a shift line is best seen from the line's end, whose output is the same but later. That
    makes no difference to the sequences of a nonsingular register.
    """
    end, lead = _end_of_line(system, output)
    if lead:
        try:
            found = _from_output(system, end, deadline)
            if merging_state(found.register, deadline) is None:
                return found._replace(lead=lead)
        except OutOfReach:
            deadline.check()
    return _from_output(system, output, deadline)


def _end_of_line(system: System, output: Logic) -> tuple[Logic, int]:
    """The last stage to which the output is shifted, and the number of steps that this takes."""
    if (bit := copied(output)) is None:
        return output, 0
    takers = {copied(update): taker for taker, update in enumerate(system.updates)}
    seen = {bit}
    while bit in takers and takers[bit] not in seen:
        seen.add(bit := takers[bit])
    return stage(bit), len(seen) - 1


def _from_output(system: System, output: Logic, deadline: Deadline) -> Equivalent:
    try:
        return _shift_line(system, output) or _Elimination(system, deadline).register(output)
    except TooLarge as reason:
        raise OutOfReach(f"Writing the state in terms of the output takes {reason}.") from reason


def _shift_line(system: System, output: Logic) -> Equivalent | None:
    """Stages that only shift, behind a feedback that reads no others. The feedback may stay a circuit."""
    places: dict[int, int] = {}
    feedback = output
    while (bit := copied(feedback)) is not None and bit not in places:
        places[bit], feedback = len(places), system.updates[bit]
    if not places or not reads(feedback) <= places.keys():
        return None
    return Equivalent(
        Recurrence(len(places), rewired(feedback, places)),
        "a line of shifting stages",
        lambda state: sum((state >> place & 1) << bit for bit, place in places.items()),
    )


class _Elimination:
    """Trades the bits of the state, one at a time, for the output bits y0, y1, ….

    Output bit y_k is written in the earlier ones and the bits that are not yet traded. If one of those occurs only as a
    summand, it is traded for y_k. That change of variables can be undone, so y0, …, y_k still take all values. If none
    of them occurs, the formula is the feedback.

    In a monomial, the state's n bits come first, and y_k is variable n + k.
    """

    def __init__(self, system: System, deadline: Deadline) -> None:
        self._system, self._deadline, self._width = system, deadline, system.stages
        self._budget = FixedBudget(system.stages)
        self._state_bits = (1 << system.stages) - 1
        self._traded: dict[int, Set[int]] = {}
        """For each traded bit, its formula in the output bits and the bits that are left."""
        self._open: set[int] = set()
        """The traded bits whose formulas mention a bit that is left."""
        self._updates: dict[int, Set[int]] = {}

    def register(self, output: Logic) -> Equivalent:
        formula = _monomials(output)
        while any(term & self._state_bits for term in formula):
            bit = self._summand(formula)
            rest = formula - {1 << bit}
            self._trade(bit, rest | {1 << self._width + len(self._traded)})
            formula = self._a_step_later(formula)
        if not self._traded:
            raise OutOfReach("The output is a constant.")
        feedback = Anf(frozenset(term >> self._width for term in formula))
        return Equivalent(Recurrence(len(self._traded), feedback), "a change of variables", self._system_state)

    def _summand(self, formula: Set[int]) -> int:
        in_products = reduce(or_, (term for term in formula if term.bit_count() > 1), 0)
        summands = [term for term in formula if term & self._state_bits and not term & in_products]
        if not summands:
            raise OutOfReach(f"Output bit {len(self._traded)} cannot be solved for a further bit of the state.")
        return min(summands).bit_length() - 1

    def _trade(self, bit: int, formula: Set[int]) -> None:
        self._traded[bit] = formula
        for other in list(self._open):
            self._traded[other] = self._without_traded(self._traded[other])
        self._open = {
            other for other in (*self._open, bit) if any(term & self._state_bits for term in self._traded[other])
        }

    def _a_step_later(self, formula: Set[int]) -> set[int]:
        later: set[int] = set()
        for term in formula:
            self._deadline.check()
            product = {(term & ~self._state_bits) << 1}
            for bit in variables_of(term & self._state_bits):
                if bit not in self._updates:
                    self._updates[bit] = _monomials(self._system.updates[bit])
                product = multiply(product, self._without_traded(self._updates[bit]), self._budget)
            later ^= product
            self._budget.admit(later)
        return later

    def _without_traded(self, formula: Set[int]) -> set[int]:
        self._deadline.check()
        self._budget.spend(len(formula))
        total: set[int] = set()
        for term in formula:
            traded = [bit for bit in variables_of(term & self._state_bits) if bit in self._traded]
            product = {term ^ sum(1 << bit for bit in traded)}
            for bit in traded:
                product = multiply(product, self._traded[bit], self._budget)
            total ^= product
            self._budget.admit(total)
        return total

    def _system_state(self, state: int) -> int:
        """The bits that were never traded do not matter, and are 0."""
        self._deadline.check()
        ones = state << self._width
        return sum((sum(term & ones == term for term in terms) & 1) << bit for bit, terms in self._traded.items())


def _monomials(logic: Logic) -> Set[int]:
    return (logic if isinstance(logic, Anf) else expand_circuit(logic)).monomials
