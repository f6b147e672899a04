"""Long division of a characteristic function h by a smaller one g, which may be nonlinear.

Let g have m stages, and let y_i be g on the window at i. Then x_(i+m) is y_i plus a function of older variables, so h
can be written in x_0, …, x_(m-1) and the y_i. It has the subFSR g if it vanishes where all y_i are 0, and the inner
factor g if no x is left in it.
"""

import random
from collections.abc import Iterable, Iterator, Set

from fsrcheck import limits
from fsrcheck.analysis.algebra.expansion import NO_ANF, TimedBudget
from fsrcheck.analysis.algebra.lfsr import from_characteristic
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.findings import Cause, Factors, Findings, Undecided, collect
from fsrcheck.register.anf import Anf
from fsrcheck.register.expansion import add_product
from fsrcheck.register.recurrence import Recurrence

METHOD = "division by each subFSR"
_SAMPLES = 1 << 10


def rewritten(function: Set[int], feedback: Set[int], stages: int, deadline: Deadline, keep: bool = False) -> set[int]:
    """The function with y_i in the place of x_(i+m) if ``keep``, and otherwise with every y_i set to 0."""
    rest, budget = set(function), TimedBudget(deadline)
    for variable in range(max(function).bit_length() - 1, stages - 1, -1):
        leading = [monomial for monomial in rest if monomial >> variable & 1]
        if not keep:
            rest.difference_update(leading)
        cofactors = [monomial ^ 1 << variable for monomial in leading]
        add_product(rest, cofactors, [term << variable - stages for term in feedback], budget)
    return rest


def divides(smaller: Recurrence, register: Recurrence, deadline: Deadline) -> bool:
    """Whether it is a subFSR. Both must have an ANF."""
    assert register.characteristic is not None and smaller.anf is not None
    if _response(register, smaller, [0] * (register.stages - smaller.stages + 1), random.Random(0), deadline):
        return False
    return not rewritten(register.characteristic.monomials, smaller.anf.monomials, smaller.stages, deadline)


def factors_with_inner(
    register: Recurrence,
    candidates: Iterable[Recurrence],
    deadline: Deadline,
    *,
    exhaustive: bool = False,
    limit: int = limits.MAX_LISTED,
) -> Findings[Factors]:
    """The factorisations whose inner factor is a candidate, or a candidate plus 1.

    The candidates are ``exhaustive`` if the caller knows that there can be no other factorisation.
    """
    if register.anf is None:
        return Findings(METHOD, [], NO_ANF)
    deadline, inners = deadline.bounded(), {}
    for candidate in candidates:
        assert candidate.anf is not None
        for monomials in candidate.anf.monomials - {0}, candidate.anf.monomials | {0}:
            inners[Recurrence(candidate.stages, Anf(monomials))] = candidate.stages

    def search() -> Iterator[Factors]:
        for inner in sorted(inners, key=inners.__getitem__):
            if outer := outer_factor(register, inner, deadline):
                yield Factors(outer, inner)

    witnesses, stopped = collect(search(), limit)
    return Findings(METHOD, witnesses, stopped or (None if exhaustive else Undecided(Cause.SCOPE)))


def outer_factor(register: Recurrence, inner: Recurrence, deadline: Deadline) -> Recurrence | None:
    """The register f with h = f * g, if there is one. Both must have an ANF."""
    assert register.characteristic is not None and inner.anf is not None
    generator = random.Random(0)
    driving = [generator.getrandbits(_SAMPLES) for _ in range(register.stages - inner.stages + 1)]
    if _response(register, inner, driving, generator, deadline) != _response(
        register, inner, driving, generator, deadline
    ):
        return None
    outer = rewritten(register.characteristic.monomials, inner.anf.monomials, inner.stages, deadline, keep=True)
    if any(monomial % (1 << inner.stages) for monomial in outer):
        return None
    return from_characteristic({monomial >> inner.stages for monomial in outer})


def _response(
    register: Recurrence, smaller: Recurrence, driving: list[int], generator: random.Random, deadline: Deadline
) -> int:
    """Evaluates h for these y_i and random x, in lanes. That refutes most divisors before their remainders grow."""
    window = [generator.getrandbits(_SAMPLES) for _ in range(smaller.stages)]
    for bit in driving:
        deadline.check()
        window.append(smaller.feedback(window[-smaller.stages :]) ^ bit)
    return (register.feedback(window[:-1]) ^ window[-1]) & ((1 << _SAMPLES) - 1)
