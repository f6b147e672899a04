"""The smaller registers whose sequences a register generates."""

from collections.abc import Sequence
from contextlib import suppress

from fsrcheck import limits
from fsrcheck.analysis import algebra, from_cycles, tables
from fsrcheck.analysis.context import Context, once
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.findings import Cause, Cycles, Findings, Undecided, in_ranges
from fsrcheck.analysis.methods import Conclusion, Method, conclude, open_sizes, try_methods, witnesses_of
from fsrcheck.analysis.questions import cycles, direct_factors
from fsrcheck.analysis.results import Reducible
from fsrcheck.analysis.search.small_subfsrs import small_subfsrs
from fsrcheck.analysis.subset_sum import possible_stages
from fsrcheck.analysis.verifying import verify_subfsr
from fsrcheck.register.recurrence import Recurrence

Earlier = Sequence[Findings[Recurrence]]


def _from_the_polynomial(context: Context, _: Earlier) -> Findings[Recurrence] | None:
    return _affine_subfsrs(context, context.deadline) if algebra.is_affine(context.register) else None


def _from_the_table(context: Context, earlier: Earlier) -> Findings[Recurrence] | None:
    if not context.has_table:
        return None
    context.deadline.check()
    answered = bool(witnesses_of(earlier))
    return tables.subfsrs(context.register.table, context.deadline.share(0.9), answered=answered, limit=context.room)


def _the_confirmed_one(context: Context, _: Earlier) -> Findings[Recurrence] | None:
    subfsr = context.confirmed_subfsr
    return Findings("the given subFSR", [subfsr], Undecided(Cause.SCOPE)) if subfsr else None


def _from_the_anf(context: Context, _: Earlier) -> Findings[Recurrence] | None:
    if algebra.is_affine(context.register) or _anf_waits_for_the_walk(context):
        return None
    return _affine_subfsrs(context, context.deadline.share(0.5 if _is_walkable(context) else 1))


def _among_the_inner_factors(context: Context, _: Earlier) -> Findings[Recurrence] | None:
    """An inner factor is a subFSR if its outer factor generates the zero sequence."""
    pairs = witnesses_of(try_methods(context, direct_factors.METHODS))
    found = [inner for outer, inner in pairs if outer.generates_constant(0)]
    return Findings("inner factors", found, Undecided(Cause.SCOPE)) if found else None


def _by_trying_small_registers(context: Context, earlier: Earlier) -> Findings[Recurrence] | None:
    found, searched = small_subfsrs(context.register, bool(context.nonsingular), context.deadline, context.room)
    if not found and not searched:
        return None
    other = "other " if found or witnesses_of(earlier) else ""
    note = f"There is no {other}subFSR of up to {searched} stages." if searched > 1 else ""
    larger = frozenset(range(searched + 1, context.register.stages))
    return Findings("trial of small registers", found, Undecided(Cause.SCOPE, note, larger) if larger else None)


def _from_the_cycles(context: Context, earlier: Earlier) -> Findings[Recurrence] | None:
    """The lengths of the cycles rule some sizes out. If the register can be walked, their windows decide the rest."""
    register, known, walkable = context.register, witnesses_of(earlier), _is_walkable(context)
    worthwhile = context.nonsingular and (walkable or context.asked.cycles or not known)
    if not worthwhile or (structure := cycles.at_hand(context, needed=context.asked.subfsrs)) is None:
        return None
    sizes = open_sizes(register, earlier)
    left = possible_stages(structure.lengths, sizes)
    if left and walkable and (followable := _with_states(context, structure)):
        context.progress(0, 0, "searching the cycles for subFSRs")
        return from_cycles.subfsrs(register, followable, context.deadline, known, sizes, context.room)
    note = f"The lengths of the cycles leave open only subFSRs of {in_ranges(left)} stages." if left != sizes else ""
    return Findings("lengths of the cycles", [], Undecided(Cause.SCOPE, note, frozenset(left)) if left else None)


def _from_the_anf_after_the_walk(context: Context, _: Earlier) -> Findings[Recurrence] | None:
    return _affine_subfsrs(context, context.deadline) if _anf_waits_for_the_walk(context) else None


METHODS: Sequence[Method[Recurrence]] = (
    _from_the_polynomial,
    _from_the_table,
    _the_confirmed_one,
    _from_the_anf,
    _among_the_inner_factors,
    _by_trying_small_registers,
    _from_the_cycles,
    _from_the_anf_after_the_walk,
)


def _is_walkable(context: Context) -> bool:
    """Whether the register is too large for a table, but its cycles can be walked."""
    return bool(context.nonsingular) and not context.has_table and context.register.stages <= limits.MAX_WALK_STAGES


def _anf_waits_for_the_walk(context: Context) -> bool:
    """The cycles give the affine subFSRs too. But under a time-out the walk may not end, so then the ANF goes first."""
    return _is_walkable(context) and not algebra.is_affine(context.register) and not context.deadline.is_finite


def _affine_subfsrs(context: Context, deadline: Deadline) -> Findings[Recurrence]:
    deadline.check()
    return algebra.affine_subfsrs(context.register, deadline, context.room)


def _with_states(context: Context, structure: Cycles) -> Cycles | None:
    """Algebra gives a state on only a few cycles of an LFSR, so one with more cycles is walked as well."""
    count = sum(structure.lengths.values())
    if structure.states or len(structure.listed) == count:
        return structure
    if count <= limits.MAX_KEPT_CYCLES and context.register.stages <= limits.MAX_UNASKED_WALK_STAGES:
        with suppress(OutOfReach):
            return cycles.walk(context, context.deadline.share(0.5))
    return None


@once
def find(context: Context) -> Conclusion[Recurrence]:
    return conclude(context, try_methods(context, METHODS), verify_subfsr, context.room)


def answer(context: Context) -> Reducible:
    limit = context.asked.limit
    verdict, found = (
        find(context)
        if limit == context.room
        else conclude(context, try_methods(context, METHODS), verify_subfsr, limit)
    )
    if (given := context.confirmed_subfsr) and given not in found and len(found) == limit:
        found = [*found[:-1], given]
        verdict = {**verdict, "note": f"{verdict['note']} The given subFSR is listed whatever its size."}
    listed = sorted((subfsr.stages, str(subfsr.characteristic)) for subfsr in found)
    return {**verdict, "subfsrs": [{"stages": stages, "characteristic": text} for stages, text in listed]}
