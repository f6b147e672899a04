"""The whole cycle structure. The first method that applies gives it."""

from fsrcheck import limits
from fsrcheck.analysis import algebra, tables
from fsrcheck.analysis.context import Context, once
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.findings import Cause, Cycles, Undecided
from fsrcheck.analysis.replaying import checked_listing
from fsrcheck.analysis.results import CycleRecord, CyclesRecord, by_length
from fsrcheck.analysis.walk import reach, walk_cycles


def _from_the_table(context: Context) -> Cycles | None:
    return tables.cycles(context.register.table, context.deadline) if context.has_table else None


def _from_the_polynomial(context: Context) -> Cycles | None:
    return algebra.lfsr_cycles(context.register, context.deadline) if algebra.is_affine(context.register) else None


def _by_walking(context: Context) -> Cycles | None:
    return walk(context, context.deadline) if context.nonsingular else None


METHODS = (_from_the_table, _from_the_polynomial, _by_walking)


def walk(context: Context, deadline: Deadline) -> Cycles:
    return walk_cycles(context.register, deadline, context.progress, context.workers.jobs, context.workers.executor)


def require_reach(context: Context) -> None:
    """Raises ``OutOfReach`` if what is known so far shows that no method finds all cycles."""
    if context.has_table or algebra.is_affine(context.register):
        return
    reach.within_reach(context.register)
    if context.nonsingular is False:
        raise OutOfReach(f"The cycles of a singular register are found up to {limits.MAX_TABLE_STAGES} stages.")


@once
def find(context: Context) -> Cycles | Undecided:
    try:
        require_reach(context)
        context.deadline.check()
        for method in METHODS:
            if (cycles := method(context)) is not None:
                return cycles
    except OutOfReach as obstacle:
        return Undecided.after(obstacle)
    return Undecided(Cause.SCOPE, "Walking the states needs a register that is known to be nonsingular.")


def at_hand(context: Context, *, needed: bool = False) -> Cycles | None:
    """The cycles for another question's use. They are found only if they are needed, asked for anyway, or cheap."""
    cheap = context.register.stages <= limits.MAX_UNASKED_WALK_STAGES or algebra.is_affine(context.register)
    if (needed or context.asked.cycles or cheap) and isinstance(cycles := find(context), Cycles):
        return cycles
    return None


@once
def listed(context: Context) -> list[CycleRecord]:
    """The cycles that come with a state, each checked as far as that is practical."""
    cycles = find(context)
    return checked_listing(context.register, cycles, context.verifying_deadline()) if isinstance(cycles, Cycles) else []


def answer(context: Context) -> CyclesRecord:
    cycles = find(context)
    if isinstance(cycles, Undecided):
        return CyclesRecord(
            complete=False, method="none", count=None, lengths={}, transient=None, listed=[], note=cycles.note
        )
    count, records = sum(cycles.lengths.values()), listed(context)
    return CyclesRecord(
        complete=True,
        method=cycles.method,
        count=count,
        lengths=by_length(cycles.lengths),
        transient=cycles.transient,
        listed=records,
        note=f"Only {len(records)} cycles are listed with a state." if len(records) < count else "",
    )
