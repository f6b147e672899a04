"""Whether a given register, the candidate, is a subFSR. The methods are those of ``search/containment.py``."""

from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.results import HasSubfsr
from fsrcheck.analysis.search.containment import containment
from fsrcheck.analysis.verifying import verify_counterexample
from fsrcheck.register.recurrence import Recurrence


def answer(register: Recurrence, candidate: Recurrence, deadline: Deadline) -> HasSubfsr:
    unknown = HasSubfsr(
        answer="unknown",
        method="none",
        complete=False,
        note="",
        stages=candidate.stages,
        recurrence=str(candidate),
        counterexample=None,
    )
    if candidate.stages >= register.stages:
        note = "A subFSR has fewer stages than the register."
        return {**unknown, "answer": "no", "method": "definition", "complete": True, "note": note}
    try:
        method, counterexample = containment(register, candidate, deadline)
    except OutOfReach as obstacle:
        return {**unknown, "note": f"No counterexample was found. {obstacle}"}
    if counterexample is None:
        return {**unknown, "answer": "yes", "method": method, "complete": True}
    verify_counterexample(register, candidate, counterexample)
    return {**unknown, "answer": "no", "method": method, "complete": True, "counterexample": counterexample}
