"""CryptoMiniSat, held to a deadline. It eliminates in sums over GF(2), which Z3 can only search."""

import signal
import threading
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

import pycryptosat

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.circuit.bits import to_integer

_SLICE_SECONDS = 1.0


@dataclass(frozen=True, slots=True)
class Sum:
    """A bit that is a sum of the solver's variables and a constant."""

    query: "XorQuery"
    variables: frozenset[int]
    constant: bool = False

    def __xor__(self, other: "Sum", /) -> "Sum":
        return Sum(self.query, self.variables ^ other.variables, self.constant ^ other.constant)

    def __invert__(self) -> "Sum":
        return Sum(self.query, self.variables, not self.constant)

    def __and__(self, other: "Sum", /) -> "Sum":
        if self.variables == other.variables:
            return self if self.constant == other.constant else self ^ self
        for one, another in ((self, other), (other, self)):
            if not one.variables:
                return another if one.constant else one
        return self.query.product(self, other)

    def __or__(self, other: "Sum", /) -> "Sum":
        return ~(~self & ~other)


class XorQuery:
    """A query for a word of unknown bits that meets some conditions."""

    def __init__(self, width: int, deadline: Deadline) -> None:
        self._solver, self._deadline, self._variables = pycryptosat.Solver(), deadline, 0
        self._sums: dict[frozenset[int], int] = {}
        self._products: dict[frozenset[int], int] = {}
        self.word = [Sum(self, frozenset({self._new_variable()})) for _ in range(width)]
        # The solver knows only the variables up to the greatest in a clause.
        self._solver.add_clause([self._new_variable()])

    def _new_variable(self) -> int:
        self._deadline.check()
        self._variables += 1
        if self._variables > limits.MAX_SOLVER_TERMS:
            raise OutOfReach(f"The query for CryptoMiniSat has more than {limits.MAX_SOLVER_TERMS:,} terms.")
        return self._variables

    def _literal(self, bit: Sum) -> int:
        if len(bit.variables) == 1:
            [variable] = bit.variables
        elif not (variable := self._sums.get(bit.variables, 0)):
            variable = self._sums[bit.variables] = self._new_variable()
            self._solver.add_xor_clause([*sorted(bit.variables), variable], False)
        return -variable if bit.constant else variable

    def product(self, left: Sum, right: Sum) -> Sum:
        first, second = self._literal(left), self._literal(right)
        if (factors := frozenset({first, second})) not in self._products:
            both = self._products[factors] = self._new_variable()
            self._solver.add_clauses([[-both, first], [-both, second], [both, -first, -second]])
        return Sum(self, frozenset({self._products[factors]}))

    def require(self, condition: Sum) -> None:
        self._solver.add_clause([self._literal(condition)])

    def require_equal(self, left: Iterable[Sum], right: Iterable[Sum]) -> None:
        for first, second in zip(left, right, strict=True):
            self._deadline.check()
            if (difference := first ^ second).variables:
                self._solver.add_xor_clause(sorted(difference.variables), difference.constant)
            elif difference.constant:
                self._solver.add_clause([])

    def require_different(self, left: Sequence[Sum], right: Sequence[Sum]) -> None:
        self._solver.add_clause([self._literal(first ^ second) for first, second in zip(left, right, strict=True)])

    def exclude(self, word: Sequence[Sum], value: int) -> None:
        self._solver.add_clause([self._literal(~bit if value >> index & 1 else bit) for index, bit in enumerate(word)])

    def solve(self) -> int | None:
        """A value of the word that meets the conditions, if there is one."""
        satisfiable = None
        while satisfiable is None:
            self._deadline.check()
            satisfiable, model = self._solve_for(max(0.01, min(_SLICE_SECONDS, self._deadline.left)))
        return to_integer(map(bool, model[1 : len(self.word) + 1])) if satisfiable else None

    def _solve_for(self, seconds: float) -> tuple[bool | None, Sequence[bool | None]]:
        """Each call of the solver takes Ctrl-C for itself. So it runs in a thread, and Python's handler is put back."""
        handler = signal.getsignal(signal.SIGINT) if threading.current_thread() is threading.main_thread() else None
        with ThreadPoolExecutor(1) as pool:
            answer = pool.submit(self._solver.solve, time_limit=seconds)
            while handler is not None and not answer.done():
                signal.signal(signal.SIGINT, handler)
                wait([answer], 0.01)
        satisfiable, model = answer.result()
        return satisfiable, model
