"""The ways in which a register is a cascade of two others."""

from collections.abc import Sequence

from fsrcheck.analysis import algebra
from fsrcheck.analysis.context import Context, once
from fsrcheck.analysis.findings import Factors, Findings
from fsrcheck.analysis.methods import Method, conclude, try_methods, witnesses_of
from fsrcheck.analysis.questions import direct_factors, subfsrs
from fsrcheck.analysis.questions.direct_factors import Earlier
from fsrcheck.analysis.results import Decomposable
from fsrcheck.analysis.verifying import verify_factors

_QUICKLY_BACKTRACKED_STAGES = 10


def _in_place_of_backtracking(context: Context, _: Earlier) -> Findings[Factors] | None:
    """For a singular register, the table can take far longer than the subFSRs. If they are asked for, they go first."""
    register = context.register
    backtracks = context.nonsingular is False and context.has_table and not algebra.is_quadratic(register)
    if not (backtracks and register.stages > _QUICKLY_BACKTRACKED_STAGES and context.asked.subfsrs):
        return None
    findings = _divide_by_subfsrs(context)
    return findings if findings and findings.complete else None


def _among_the_subfsrs(context: Context, earlier: Earlier) -> Findings[Factors] | None:
    """Once the answer is "yes", a search for subFSRs is not made for the sake of the list alone."""
    return _divide_by_subfsrs(context) if context.asked.subfsrs or not witnesses_of(earlier) else None


METHODS: Sequence[Method[Factors]] = (_in_place_of_backtracking, *direct_factors.METHODS, _among_the_subfsrs)


@once
def _divide_by_subfsrs(context: Context) -> Findings[Factors] | None:
    """If a product has a constant sequence, so has its outer factor. Then the inner one, or it plus 1, is a subFSR."""
    register = context.register
    if not (register.generates_constant(0) or register.generates_constant(1)):
        return None
    verdict, found = subfsrs.find(context)
    if verdict["answer"] == "no":
        return Findings("no subFSR, but a constant sequence", [], undecided=None)
    if not found:
        return None
    return algebra.factors_with_inner(register, found, context.deadline.share(0.5), exhaustive=verdict["complete"])


def answer(context: Context) -> Decomposable:
    verdict, found = conclude(context, try_methods(context, METHODS), verify_factors)
    pairs = [(str(outer.characteristic), str(inner.characteristic)) for outer, inner in found]
    return {**verdict, "factors": [{"outer": outer, "inner": inner} for outer, inner in pairs]}
