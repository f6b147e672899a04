"""Z3, held to a deadline: while a formula is built, and while it is solved."""

from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import Any

import z3

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.circuit.bits import to_integer


@dataclass(frozen=True, slots=True)
class Z3Bit:
    query: "Query"
    node: Any

    def __and__(self, other: "Z3Bit", /) -> "Z3Bit":
        return self.query.term(z3.Z3_mk_and, 2, (z3.Ast * 2)(self.node.ast, other.node.ast))

    def __or__(self, other: "Z3Bit", /) -> "Z3Bit":
        return self.query.term(z3.Z3_mk_or, 2, (z3.Ast * 2)(self.node.ast, other.node.ast))

    def __xor__(self, other: "Z3Bit", /) -> "Z3Bit":
        return self.query.term(z3.Z3_mk_xor, self.node.ast, other.node.ast)

    def __invert__(self) -> "Z3Bit":
        return self.query.term(z3.Z3_mk_not, self.node.ast)


class Query:
    """A query to Z3 for a word of unknown bits that meets some conditions."""

    def __init__(self, width: int, deadline: Deadline) -> None:
        self._context, self._deadline, self._terms = z3.Context(), deadline, 0
        self._solver = z3.SolverFor("QF_FD", ctx=self._context)
        self._solver.set("ctrl_c", False)
        self.word = [Z3Bit(self, z3.Bool(f"x{index}", self._context)) for index in range(width)]

    def term(self, make: Any, *arguments: object) -> Z3Bit:
        """Z3's own operators check and coerce their arguments, which takes ten times as long."""
        self._deadline.check()
        self._terms += 1
        if self._terms > limits.MAX_SOLVER_TERMS:
            raise OutOfReach(f"The query for Z3 has more than {limits.MAX_SOLVER_TERMS:,} terms.")
        return Z3Bit(self, z3.BoolRef(make(self._context.ref(), *arguments), self._context))

    def require(self, conditions: Iterable[Z3Bit]) -> None:
        for condition in conditions:
            self._solver.add(condition.node)

    def exclude(self, word: Sequence[Z3Bit], value: int) -> None:
        self._solver.add(z3.Or([(~bit if value >> index & 1 else bit).node for index, bit in enumerate(word)]))

    def solve(self) -> int | None:
        """A value of the word that meets the conditions, if there is one."""
        self._deadline.check()
        # Z3 runs in a thread, because Python handles a signal only between calls.
        with ThreadPoolExecutor(1) as pool:
            answer = pool.submit(self._solver.check)
            try:
                while wait([answer], 0.05).not_done:
                    self._deadline.check()
            finally:
                while not answer.done():
                    self._context.interrupt()
                    wait([answer], 0.05)
        if answer.result() == z3.unsat:
            return None
        if answer.result() != z3.sat:
            raise OutOfReach(f"Z3 gave up: {self._solver.reason_unknown()}.")
        model = self._solver.model()
        return to_integer(z3.is_true(model.eval(bit.node, model_completion=True)) for bit in self.word)
