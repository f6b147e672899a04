"""Z3: an obligation holds if its premise and the negation of its conclusion cannot both be true.

A second question, whether the premise can be true at all, guards against proving nothing. Every model that Z3 finds
is replayed on plain integers.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

import z3

from fsrcheck.engines.evidence import Evidence, Purpose, Question, passed, refuted
from fsrcheck.engines.obligation import Obligations, each
from fsrcheck.engines.replay import Assignment
from fsrcheck.engines.smtlib import Script, Signature, script
from fsrcheck.engines.terms import TRUE, Formula, formula

_transcript: ContextVar[list[Question] | None] = ContextVar("transcript", default=None)


class UndecidedError(Exception):
    """Z3 answered neither yes nor no."""


@contextmanager
def recording() -> Iterator[list[Question]]:
    """Collects every question that Z3 answers within the block."""
    questions: list[Question] = []
    token = _transcript.set(questions)
    try:
        yield questions
    finally:
        _transcript.reset(token)


def decide(obligations: Obligations, *, all_sizes: bool = False) -> Evidence:
    """The obligations of a proof for all sizes are steps of one argument, so each premise must be possible."""
    cases = 0
    try:
        for obligation in each(obligations):
            given, show = formula(obligation.given), formula(obligation.show)
            if counterexample := solve(given & ~show):
                about = {name: counterexample.substitute(value) for name, value in obligation.about.items()}
                return refuted(counterexample.unknowns() | about, "replayed on plain integers")
            if given is TRUE or solve(given, "cover"):
                cases += 1
            elif all_sizes:
                return {"outcome": "vacuous", "detail": f"the premise of obligation {cases + 1} cannot be met"}
    except UndecidedError as reason:
        return {"outcome": "timeout", "detail": f"Z3 gave up: {reason}"}
    return passed(cases)


def solve(assertion: Formula, purpose: Purpose = "obligation", *, seconds: float | None = None) -> Assignment | None:
    """Values that make the formula true, if there are any."""
    question = script(assertion)
    # A context of its own makes the answer independent of what was solved before.
    solver = _solver(question.logic, z3.Context())
    solver.from_string(question.text)
    if seconds is not None:
        # Z3 counts milliseconds in 32 bits, and takes 0 for no limit.
        solver.set("timeout", min(int(1000 * seconds) + 1, 2**32 - 1))
    answer = solver.check()
    if answer not in (z3.sat, z3.unsat):
        raise UndecidedError(solver.reason_unknown())
    if (transcript := _transcript.get()) is not None:
        transcript.append({"text": question.text, "purpose": purpose, "answer": "sat" if answer == z3.sat else "unsat"})
    if answer == z3.unsat:
        return None
    assignment = _assignment(question, solver.model())
    if not assignment.value(assertion):
        raise RuntimeError("Z3's model fails when it is replayed on plain integers")
    return assignment


def _solver(logic: str, context: z3.Context) -> z3.Solver:
    if logic == "QF_BV":
        return z3.Then("simplify", "bit-blast", "sat", ctx=context).solver()
    if logic == "QF_NIA":
        # The default strategy first spends seconds on bit-blasting, which can find models but prove nothing.
        return z3.SimpleSolver(ctx=context)
    return z3.Solver(ctx=context)


def _assignment(question: Script, model: z3.ModelRef) -> Assignment:
    sorts = {"Bool": z3.BoolSort(model.ctx), "Int": z3.IntSort(model.ctx)}

    def look_up(unknown: Signature, arguments: tuple[int, ...]) -> int:
        if unknown not in question.symbols:
            return 0
        _, domain, sort = unknown
        function = z3.Function(question.symbols[unknown], *(sorts[name] for name in (*domain, sort)))
        point = [bool(value) if name == "Bool" else value for name, value in zip(domain, arguments, strict=True)]
        value = model.eval(function(*point), model_completion=True)
        return int(z3.is_true(value) if sort == "Bool" else value.as_long())

    return Assignment(look_up)
