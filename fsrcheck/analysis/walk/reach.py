"""How far a walk reaches."""

from fsrcheck import limits
from fsrcheck.analysis.deadline import OutOfReach
from fsrcheck.register.anf import Anf
from fsrcheck.register.recurrence import Recurrence

LANE_BITS = 9
LANES = 1 << LANE_BITS

FEWEST_STAGES = LANE_BITS + 1


def _operations(recurrence: Recurrence) -> int:
    logic = recurrence.logic
    return sum(map(int.bit_count, logic.monomials)) if isinstance(logic, Anf) else logic.gate_count


def compiles(recurrence: Recurrence) -> bool:
    return _operations(recurrence) <= limits.MAX_COMPILED_OPERATIONS


def compilable(recurrence: Recurrence) -> Recurrence | None:
    """The register, or its ANF if only that compiles."""
    if compiles(recurrence):
        return recurrence
    if recurrence.anf is not None and compiles(expanded := Recurrence(recurrence.stages, recurrence.anf)):
        return expanded
    return None


def within_reach(recurrence: Recurrence) -> Recurrence:
    """The register in the form to walk."""
    stages = recurrence.stages
    if stages < FEWEST_STAGES:
        raise ValueError(f"recurrence must have at least {FEWEST_STAGES} stages, not {stages}")
    if stages > limits.MAX_WALK_STAGES:
        raise OutOfReach(
            f"Walking every state reaches {limits.MAX_WALK_STAGES} stages, and this register has {stages}."
        )
    if form := compilable(recurrence):
        return form
    too_slow = not isinstance(recurrence.logic, Anf) and _operations(recurrence) << stages > limits.MAX_LOOKUP_WORK
    if stages > limits.MAX_LOOKUP_STAGES or too_slow:
        raise OutOfReach(
            f"The feedback takes {_operations(recurrence):,} operations: too many to compile "
            f"(at most {limits.MAX_COMPILED_OPERATIONS:,}), or to tabulate at {stages} stages."
        )
    return recurrence
