"""The methods that find factors without knowing the subFSRs. The search for subFSRs uses what they find."""

from collections.abc import Sequence

from fsrcheck import limits
from fsrcheck.analysis import algebra, tables
from fsrcheck.analysis.context import Context, once
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.findings import Factors, Findings
from fsrcheck.analysis.methods import Method
from fsrcheck.register.recurrence import Recurrence

Earlier = Sequence[Findings[Factors]]

_STATES_PER_TERM = 128
"""The algebra takes about as long for a monomial as the table does for this many states."""


def table_is_quicker(register: Recurrence) -> bool:
    if register.stages > limits.MAX_TABLE_STAGES or algebra.is_quadratic(register):
        return False
    return register.anf is None or len(register.anf.monomials) * _STATES_PER_TERM > 1 << register.stages


def _anf_goes_first(context: Context) -> bool:
    """The ANF gives all factors if the register is nonsingular or quadratic, and else those with an affine factor."""
    return bool(context.nonsingular or algebra.is_quadratic(context.register)) and not table_is_quicker(
        context.register
    )


def _from_the_anf_first(context: Context, _: Earlier) -> Findings[Factors] | None:
    return _from_the_anf(context) if _anf_goes_first(context) else None


def _from_the_table(context: Context, _: Earlier) -> Findings[Factors] | None:
    if not context.has_table:
        return None
    deadline = _shared_deadline(context)
    deadline.check()
    return tables.factors(context.register.table, deadline.share(0.9), brief=context.asked.subfsrs, limit=context.room)


def _from_the_anf_last(context: Context, _: Earlier) -> Findings[Factors] | None:
    return None if _anf_goes_first(context) else _from_the_anf(context)


METHODS: Sequence[Method[Factors]] = (_from_the_anf_first, _from_the_table, _from_the_anf_last)


def _from_the_anf(context: Context) -> Findings[Factors]:
    deadline = _shared_deadline(context)
    deadline.check()
    return algebra.anf_factors(context.register, deadline, context.room)


@once
def _shared_deadline(context: Context) -> Deadline:
    """These methods leave half of the time to the subFSRs, if those are asked for."""
    return context.deadline.share(0.5 if context.asked.subfsrs else 1)
