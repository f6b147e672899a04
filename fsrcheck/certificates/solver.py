"""cvc5, inside a worker process. It can overrun its own time limit, and it aborts on a proof with a gap."""

import sys
from collections.abc import Mapping
from typing import Any, Literal, TypedDict

import cvc5

from fsrcheck.certificates.relaxation import over_the_reals

_STATEMENTS = ("set-info", "set-logic", "declare-fun", "assert")


class SolverAnswer(TypedDict):
    answer: Literal["sat", "unsat", "unknown", "invalid"]
    detail: str


class _InvalidScriptError(Exception):
    pass


def solve(text: str, options: Mapping[str, str], relaxed: bool, seconds: float) -> SolverAnswer:
    """``relaxed`` asks over the reals, where only ``unsat`` says anything about the integers."""
    _forbid_core_dumps()
    terms = cvc5.TermManager()
    # The parent stops an attempt first. This limit ends one whose parent has died.
    common = {"incremental": "false", "tlimit-per": str(round(1000 * (seconds + 5)))}
    solver = _solver(terms, {**common, "strict-parsing": "true", **options})
    try:
        _read(solver, text)
    except _InvalidScriptError as error:
        return {"answer": "invalid", "detail": str(error).strip().partition("\n")[0][:200]}
    if relaxed:
        assertions = over_the_reals(terms, solver.getAssertions())
        if assertions is None:
            return {"answer": "unknown", "detail": "it is not about polynomials alone"}
        solver = _solver(terms, common)
        solver.setLogic("QF_NRA")
        for assertion in assertions:
            solver.assertFormula(assertion)
    result = solver.checkSat()
    if result.isUnsat():
        return {"answer": "unsat", "detail": ""}
    if result.isSat():
        return {"answer": "unknown", "detail": "it has a real solution"} if relaxed else {"answer": "sat", "detail": ""}
    return {"answer": "unknown", "detail": f"cvc5 gave up ({result.getUnknownExplanation().name.lower()})"}


def _forbid_core_dumps() -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _solver(terms: Any, options: Mapping[str, str]) -> Any:
    solver = cvc5.Solver(terms)
    for name, value in options.items():
        solver.setOption(name, value)
    return solver


def _read(solver: Any, text: str) -> None:
    """Takes in a script that asks one question. Other commands could change the options, or write files."""
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "line")
    try:
        while not (command := parser.nextCommand()).isNull():
            name = command.getCommandName()
            if name == "check-sat":
                if parser.nextCommand().isNull():
                    return
                break
            if name not in _STATEMENTS:
                raise _InvalidScriptError(f"the command {name} has no place in a certificate")
            if complaint := command.invoke(solver, parser.getSymbolManager()).strip():
                raise _InvalidScriptError(complaint)
    except RuntimeError as error:
        raise _InvalidScriptError(error) from error
    raise _InvalidScriptError("it must have one check-sat, at its end")
