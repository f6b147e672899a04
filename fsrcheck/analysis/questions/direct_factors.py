"""The methods that find factors without knowing the subFSRs. The search for subFSRs uses what they find."""

from collections.abc import Sequence

from fsrcheck.analysis import algebra, tables
from fsrcheck.analysis.context import Context, once
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.findings import Factors, Findings
from fsrcheck.analysis.methods import Method

Earlier = Sequence[Findings[Factors]]


def _of_a_quadratic_register(context: Context, _: Earlier) -> Findings[Factors] | None:
    """Here one factor is always affine, so the ANF gives all factors, and more quickly than the table."""
    return _from_the_anf(context) if algebra.is_quadratic(context.register) else None


def _from_the_table(context: Context, _: Earlier) -> Findings[Factors] | None:
    if not context.has_table:
        return None
    deadline = _shared_deadline(context)
    deadline.check()
    return tables.factors(context.register.table, deadline.share(0.9), brief=context.asked.subfsrs, limit=context.room)


def _of_a_higher_degree(context: Context, _: Earlier) -> Findings[Factors] | None:
    """Here the ANF gives all factorisations if the register is nonsingular, and else those with an affine factor."""
    return None if algebra.is_quadratic(context.register) else _from_the_anf(context)


METHODS: Sequence[Method[Factors]] = (_of_a_quadratic_register, _from_the_table, _of_a_higher_degree)


def _from_the_anf(context: Context) -> Findings[Factors]:
    deadline = _shared_deadline(context)
    deadline.check()
    return algebra.anf_factors(context.register, deadline, context.room)


@once
def _shared_deadline(context: Context) -> Deadline:
    """These methods leave half of the time to the subFSRs, if those are asked for."""
    return context.deadline.share(0.5 if context.asked.subfsrs else 1)
