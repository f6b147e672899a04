"""Both ends of a reduction, decided apart: f0 by Z3, and the register from the table of the circuit that was built."""

from typing import TypedDict

from fsrcheck import limits
from fsrcheck.analysis import tables
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.findings import Factors, Findings
from fsrcheck.analysis.verifying import verify_factors, verify_subfsr
from fsrcheck.circuit.gates import Circuit
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.symbolic import unknown_word


class Check(TypedDict):
    satisfiable: bool | None
    register_has_property: bool | None
    """Whether it is irreducible, or indecomposable."""
    agrees: bool | None
    note: str
    """This says why an answer is missing."""


def check(problem: str, f0: Circuit, logic: Circuit, seconds: float) -> Check:
    """Decides both ends and compares them. ``seconds`` limits Z3, and the register's search is limited by its size."""
    satisfiable, has_property, notes = None, None, []
    try:
        satisfiable = _is_satisfiable(f0, seconds)
    except OutOfReach as reason:
        notes.append(str(reason))
    try:
        has_property = _has_property(problem, logic)
    except OutOfReach as reason:
        notes.append(str(reason))
    return {
        "satisfiable": satisfiable,
        "register_has_property": has_property,
        "agrees": None if notes else satisfiable == has_property,
        "note": " ".join(notes),
    }


def _is_satisfiable(f0: Circuit, seconds: float) -> bool:
    from fsrcheck.engines.smt import UndecidedError, solve

    deadline = Deadline(seconds)
    try:
        return solve(f0(unknown_word("x", f0.inputs)), seconds=seconds) is not None
    except UndecidedError as reason:
        if not deadline.left:
            raise OutOfReach(f"Z3 did not decide the circuit in {seconds:g} s; --timeout gives it longer.") from reason
        # Z3 takes Ctrl-C for itself, and returns.
        if "interrupted" in str(reason) or "canceled" in str(reason):
            raise KeyboardInterrupt from reason
        raise OutOfReach(f"Z3 gave up: {reason}.") from reason


def _has_property(problem: str, logic: Circuit) -> bool:
    """A witness against the property counts once the definition confirms it; its absence, after a complete search."""
    if (stages := logic.inputs) > limits.MAX_TABLE_STAGES:
        raise OutOfReach(
            f"The register is too large to decide: {stages} stages; the limit is {limits.MAX_TABLE_STAGES}."
        )
    register, deadline = Recurrence(stages, logic), Deadline()
    findings: Findings[Recurrence] | Findings[Factors]
    if problem == "irreducibility":
        findings = tables.subfsrs(register.table, deadline)
        if findings.witnesses:
            verify_subfsr(register, findings.witnesses[0], deadline)
    else:
        findings = tables.factors(register.table, deadline)
        if findings.witnesses:
            verify_factors(register, findings.witnesses[0], deadline)
    if not findings.witnesses and not findings.complete:
        raise OutOfReach(f"The search of the register was not complete. {findings.note}")
    return not findings.witnesses
