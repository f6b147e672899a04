"""The subFSRs and factors of an affine register: an LFSR with polynomial p, plus a constant c."""

from collections.abc import Iterator
from typing import NamedTuple

from fsrcheck import limits
from fsrcheck.analysis.algebra.ordered_divisors import divisors_by_degree
from fsrcheck.analysis.algebra.polynomials import at_one, degree, divide
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.findings import Cause, Factors, Findings, Undecided, collect, collect_ascending
from fsrcheck.register.anf import Anf, variables_of
from fsrcheck.register.recurrence import Recurrence

METHOD = "divisors of the characteristic polynomial"


class Affine(NamedTuple):
    """The sequences s with polynomial(shift)·s = constant."""

    polynomial: int
    constant: int

    @classmethod
    def of(cls, recurrence: Recurrence) -> "Affine":
        if recurrence.anf is None or not is_affine(recurrence):
            raise ValueError("recurrence must be linear or affine")
        return cls(sum(recurrence.anf.monomials) | 1 << recurrence.stages, int(0 in recurrence.anf.monomials))

    @property
    def monomials(self) -> set[int]:
        """The monomials of the characteristic function."""
        return {1 << tap for tap in variables_of(self.polynomial)} | ({0} if self.constant else set())

    @property
    def recurrence(self) -> Recurrence:
        return from_characteristic(self.monomials)


def is_affine(recurrence: Recurrence) -> bool:
    return recurrence.anf is not None and recurrence.anf.degree <= 1


def is_quadratic(recurrence: Recurrence) -> bool:
    """Whether the ANF is known, and has a degree of 2 or less."""
    return recurrence.anf is not None and recurrence.anf.degree <= 2


def from_characteristic(monomials: set[int]) -> Recurrence:
    newest = max(monomials)
    return Recurrence(degree(newest), Anf(frozenset(monomials - {newest})))


def lfsr_factors(recurrence: Recurrence, deadline: Deadline, limit: int = limits.MAX_LISTED) -> Findings[Factors]:
    """Every factorisation. They are the splits of p, because both factors of an affine h = f * g are affine.

    Proof. Let f and g have k and m stages, and let y_i be g on the window at i; the y_i take all values. Let y_r and
    x_s be the highest variables in nonlinear terms of f and g, if there are any, and differentiate h by x_j, where
    j = max(r + m, s + k). Up to a constant, that gives B = ∂f/∂y_r, or A = ∂g/∂x_s on the window at k, or, in a tie,
    A + B. Neither A nor B is constant. Nor is A + B: if y_i is the lowest variable of B and x_t that of g, then B
    depends on x_(i+t), whereas A reads nothing below x_(k+t), and i < k. So h is not affine.
    """
    whole = Affine.of(recurrence)
    splits = (
        Factors(Affine(outer, whole.constant ^ constant & at_one(outer)).recurrence, Affine(inner, constant).recurrence)
        for outer, inner in _splits(whole.polynomial, deadline.bounded())
        for constant in (0, 1)
    )
    return Findings(METHOD, *collect_ascending(splits, recurrence.stages, limit))


def lfsr_subfsrs(recurrence: Recurrence, deadline: Deadline, limit: int = limits.MAX_LISTED) -> Findings[Recurrence]:
    """The affine subFSRs: q + b is one exactly if p = r·q and r(1)·b = c. Nonlinear ones may exist as well.

    If p is irreducible, of degree d > 1, there is no subFSR of any kind. Proof. One state is fixed, and all others
    lie on cycles of one odd length e > 1, modulo which 2 has order d. A subFSR with m stages is a union of cycles,
    so 2^m is 0 or 1 modulo e. The first is impossible, and the second needs m ≥ d.
    """
    whole, deadline = Affine.of(recurrence), deadline.bounded()
    reducible = False

    def search() -> Iterator[Recurrence]:
        nonlocal reducible
        for cofactor, divisor in _splits(whole.polynomial, deadline):
            reducible = True
            for constant in (0, 1):
                if at_one(cofactor) & constant == whole.constant:
                    yield Affine(divisor, constant).recurrence

    witnesses, stopped = collect(search(), limit)
    if stopped:
        return Findings(METHOD, witnesses, stopped)
    if not reducible:
        return Findings("the characteristic polynomial is irreducible", [], undecided=None)
    # With one stage, every register is affine.
    if recurrence.stages == 2:
        return Findings(METHOD, witnesses, undecided=None)
    return Findings(METHOD, witnesses, nonlinear_ones_left(witnesses))


def nonlinear_ones_left(witnesses: list[Recurrence]) -> Undecided:
    """What is undecided once all the affine subFSRs are known."""
    other = "other " if witnesses else ""
    return Undecided(Cause.SCOPE, f"There is no {other}linear or affine subFSR. Nonlinear ones are not ruled out.")


def _splits(polynomial: int, deadline: Deadline) -> Iterator[tuple[int, int]]:
    for divisor in divisors_by_degree(polynomial, deadline):
        if divisor != polynomial:
            yield divide(polynomial, divisor)[0], divisor
