"""The factorisations h = f * g from the ANF of h, the shortest inner factor first.

Three searches run side by side: for an affine f (``shifts``), for an affine g (``linear_inner``), and for two nonlinear
factors (``peeling``). The last needs a nonsingular h, and a quadratic h does not need it.

Proof. Let y_i be g on the window at i, and let g have m stages and degree d. By induction on the degree of a function φ
that is not constant, φ(y) has degree at least d, and above d if φ is not affine. If φ is affine, the leading monomial
of degree d in its newest y_i cannot cancel. Otherwise let y_r be the newest variable in its nonlinear terms, and
differentiate by x_(r+m). That gives ∂φ/∂y_r, which is not constant and so has degree at least d, plus derivatives of
later y_i, of degree below d. So two nonlinear factors make a degree of at least 3.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Set
from dataclasses import replace
from functools import cached_property, partial
from heapq import merge
from itertools import chain
from typing import NamedTuple

from fsrcheck import limits
from fsrcheck.analysis.algebra.division import outer_factor
from fsrcheck.analysis.algebra.expansion import NO_ANF, TimedBudget, TooManyMonomials
from fsrcheck.analysis.algebra.lfsr import Affine, from_characteristic, is_affine, lfsr_factors
from fsrcheck.analysis.algebra.linear_inner import largest_linear_inner, outer_of_linear
from fsrcheck.analysis.algebra.ordered_divisors import divisors_by_degree
from fsrcheck.analysis.algebra.peeling import candidate_inner_factors
from fsrcheck.analysis.algebra.polynomials import degree, divide
from fsrcheck.analysis.algebra.shifts import Shifts
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.findings import Cause, Factors, Findings, Undecided, collect_ascending
from fsrcheck.register.expansion import negate_variables, substitute
from fsrcheck.register.recurrence import Recurrence

_PEELING = "derivatives of the ANF"
_QUADRATIC = "linear factors of a quadratic ANF"
_LINEAR = "linear factors, from the ANF"
_NONLINEAR_LEFT = "Two nonlinear factors are not ruled out."


def anf_factors(register: Recurrence, deadline: Deadline, limit: int = limits.MAX_LISTED) -> Findings[Factors]:
    """Every factorisation if the register is nonsingular or quadratic, and otherwise those with an affine factor."""
    if register.anf is None:
        return Findings(_LINEAR, [], NO_ANF)
    if is_affine(register):
        return lfsr_factors(register, deadline, limit)
    search = _Search(register, deadline.bounded())
    witnesses, undecided = collect_ascending(search.run(), register.stages, limit)
    if undecided and (search.obstacles or search.method == _LINEAR):
        # Something shorter than the last witness may have been passed over.
        undecided = replace(undecided, sizes=None)
    if undecided is None and search.method == _LINEAR:
        note = f"No {'other ' if witnesses else ''}factorisation has a linear or affine outer or inner factor."
        undecided = Undecided(Cause.SCOPE, f"{note} {_NONLINEAR_LEFT}")
    return Findings(search.method, witnesses, undecided)


def split(register: Recurrence, deadline: Deadline) -> Factors | None:
    """One factorisation, or None if there is none. Raises ``OutOfReach`` if that stays undecided.

    A linear inner factor comes off whole, since any part that is left behind makes the outer ANF far larger.
    """
    if register.anf is not None and not is_affine(register):
        search = _Search(register, deadline.bounded())
        if search.linear_inner != 1:
            return search.with_whole_linear_inner
    found = anf_factors(register, deadline, limit=1)
    if not found.witnesses and not found.complete:
        raise OutOfReach(found.note)
    return next(iter(found.witnesses), None)


class _Candidate(NamedTuple):
    stages: int
    """Those of the inner factor, which has no constant term."""
    work_out: Callable[[], Factors | None]


class _Search:
    """The factorisations of a register that has an ANF and is not affine."""

    def __init__(self, register: Recurrence, deadline: Deadline) -> None:
        assert register.characteristic is not None
        self.register, self.function, self.deadline = register, register.characteristic.monomials, deadline
        nonsingular = [monomial for monomial in self.function if monomial & 1] == [1]
        self.method = _QUADRATIC if register.characteristic.degree == 2 else _PEELING if nonsingular else _LINEAR
        self.obstacles: list[OutOfReach] = []

    def run(self) -> Iterator[Factors]:
        """What is out of reach does not hide the rest. The first obstacle is raised at the end."""
        searches = [self._with_affine_outer(), self._with_affine_inner()]
        if self.method == _PEELING:
            # The rest of the time is for working out what the linear searches have found meanwhile.
            searches.append(self._both_nonlinear(self.deadline.share(0.9)))
        for candidate in merge(*map(self._until_stopped, searches), key=lambda candidate: candidate.stages):
            try:
                if factors := candidate.work_out():
                    yield factors
                    yield self._with_one_added(factors)
            except TooManyMonomials as obstacle:
                self.obstacles.append(obstacle)
        if self.obstacles:
            raise self.obstacles[0]

    def _until_stopped(self, candidates: Iterable[_Candidate]) -> Iterator[_Candidate]:
        try:
            yield from candidates
        except OutOfReach as obstacle:
            self.obstacles.append(obstacle)

    def _with_one_added(self, factors: Factors) -> Factors:
        """If the inner factor gets a 1 added, so does each variable of the outer one."""
        outer, inner = map(_monomials, factors)
        return Factors(_register(negate_variables(outer, TimedBudget(self.deadline))), _register(inner | {0}))

    def _with_affine_outer(self) -> Iterator[_Candidate]:
        shifts = Shifts(self.function)
        common = shifts.common_divisor(self.deadline)

        def work_out(outer: int) -> Factors:
            inner = shifts.divided_by(outer, self.deadline)
            assert inner is not None
            return Factors(Affine(outer, int(0 in self.function)).recurrence, _register(inner))

        for cofactor in chain([1], divisors_by_degree(common, self.deadline)):
            if (outer := divide(common, cofactor)[0]) != 1:
                yield _Candidate(self.register.stages - degree(outer), partial(work_out, outer))

    @cached_property
    def linear_inner(self) -> int:
        return largest_linear_inner(self.function, self.deadline)

    @cached_property
    def with_whole_linear_inner(self) -> Factors:
        inner = Affine(self.linear_inner, 0)
        return Factors(_register(outer_of_linear(self.function, inner, self.deadline)), inner.recurrence)

    def _with_affine_inner(self) -> Iterator[_Candidate]:
        """What the inner factor leaves out goes into the outer one, which soon grows too large to write."""
        if self.linear_inner == 1:
            return

        def work_out(inner: int) -> Factors:
            outer = _monomials(self.with_whole_linear_inner.outer)
            cofactor = Affine(divide(self.linear_inner, inner)[0], 0).monomials
            degrees = Counter(map(int.bit_count, outer))
            most = limits.MAX_TERMS_AFTER_SKIPPING if self.obstacles else limits.MAX_QUOTIENT_TERMS
            if sum(count * len(cofactor) ** size for size, count in degrees.items()) > most:
                raise TooManyMonomials
            product = substitute(outer, cofactor, TimedBudget(self.deadline))
            return Factors(_register(product), Affine(inner, 0).recurrence)

        for inner in divisors_by_degree(self.linear_inner, self.deadline):
            if inner == self.linear_inner or len(self.obstacles) >= limits.MAX_SKIPPED_FACTORS:
                break
            yield _Candidate(degree(inner), partial(work_out, inner))
        yield _Candidate(degree(self.linear_inner), lambda: self.with_whole_linear_inner)

    def _both_nonlinear(self, deadline: Deadline) -> Iterator[_Candidate]:
        def work_out(inner: Recurrence) -> Factors | None:
            outer = outer_factor(self.register, inner, self.deadline)
            return None if outer is None else Factors(outer, inner)

        for inner in map(_register, candidate_inner_factors(self.function, deadline)):
            yield _Candidate(inner.stages, partial(work_out, inner))


def _register(function: Set[int]) -> Recurrence:
    return from_characteristic(set(function))


def _monomials(register: Recurrence) -> frozenset[int]:
    assert register.characteristic is not None
    return register.characteristic.monomials
