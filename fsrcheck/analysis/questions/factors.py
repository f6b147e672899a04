"""The ways in which a register is a cascade of two others."""

from collections.abc import Sequence
from dataclasses import replace

from fsrcheck.analysis import algebra
from fsrcheck.analysis.context import Context, once
from fsrcheck.analysis.findings import Factors, Findings
from fsrcheck.analysis.methods import Conclusion, Method, conclude, try_methods, witnesses_of
from fsrcheck.analysis.questions import cycles, direct_factors, subfsrs
from fsrcheck.analysis.questions.direct_factors import Earlier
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


def _by_the_confirmed_subfsr(context: Context, _: Earlier) -> Findings[Factors] | None:
    if (subfsr := context.confirmed_subfsr) is None:
        return None
    findings = algebra.factors_with_inner(context.register, [subfsr], context.deadline.share(0.5))
    return replace(findings, method="division by the given subFSR")


def _from_the_number_of_cycles(context: Context, earlier: Earlier) -> Findings[Factors] | None:
    """A nonsingular register with n ≥ 3 stages and an odd number of cycles is indecomposable.

    Proof. Write h = x_0 + F(x_1, …, x_(n-1)) + x_n. The step is the rotation, an even permutation, after one
    transposition for each 1 of F. So F has odd weight. Let h = f * g, where f and g are then nonsingular, and let y_i
    be g on the window at i. Sum h over the four values of x_1 and x_(n-1). If f has k ≤ 2 stages, it is affine and the
    sum is 0. Otherwise the sum is a function of y_2, …, y_(k-2), and each value of those comes from an even number of
    words x_2, …, x_(n-2). Either way F has even weight.
    """
    if not context.nonsingular or context.register.stages < 3 or witnesses_of(earlier):
        return None
    if context.asked.subfsrs:
        # Their quick methods go before a walk, which may take all the time.
        subfsrs.find(context)
    structure = cycles.at_hand(context)
    if structure is None or sum(structure.lengths.values()) % 2 == 0:
        return None
    return Findings("an odd number of cycles", [], undecided=None)


def _among_the_subfsrs(context: Context, earlier: Earlier) -> Findings[Factors] | None:
    """Once the answer is "yes", a search for subFSRs is not made for the sake of the list alone."""
    return _divide_by_subfsrs(context) if context.asked.subfsrs or not witnesses_of(earlier) else None


METHODS: Sequence[Method[Factors]] = (
    _in_place_of_backtracking,
    *direct_factors.METHODS,
    _by_the_confirmed_subfsr,
    _from_the_number_of_cycles,
    _among_the_subfsrs,
)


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
    return algebra.factors_with_inner(
        register, found, context.deadline.share(0.5), exhaustive=verdict["complete"], limit=context.room
    )


def find(context: Context, limit: int) -> Conclusion[Factors]:
    return conclude(context, try_methods(context, METHODS), verify_factors, limit)
