"""The affine subFSRs q + b of a register h, from its ANF.

If q is a subFSR, so is each divisor of q. If q + 1 is one, so is r + 1 for each divisor r that keeps all the factors
x + 1 of q. So the search starts from the zero sequence and from each (x + 1)^a + 1, and multiplies by one irreducible
candidate at a time for as long as h vanishes. Random states only refute; whatever is listed has been proved.
"""

import random
from collections import defaultdict
from collections.abc import Iterator, Set
from contextlib import suppress
from functools import cached_property, reduce
from itertools import accumulate
from operator import and_, xor

from fsrcheck import limits
from fsrcheck.analysis.algebra.candidates import every_candidate, likely_candidates
from fsrcheck.analysis.algebra.division import rewritten
from fsrcheck.analysis.algebra.expansion import NO_ANF, TooManyMonomials
from fsrcheck.analysis.algebra.lfsr import Affine, is_affine, lfsr_subfsrs, nonlinear_ones_left
from fsrcheck.analysis.algebra.polynomials import X_PLUS_1, degree
from fsrcheck.analysis.deadline import Deadline, OutOfTime
from fsrcheck.analysis.findings import Cause, Findings, Undecided, collect
from fsrcheck.circuit.bits import every_word
from fsrcheck.register.anf import variables_of
from fsrcheck.register.expansion import carryless_product
from fsrcheck.register.recurrence import Recurrence

METHOD = "affine subFSRs, from the ANF"
_SAMPLES = 1 << 10
_ENUMERATED_STAGES = 20


def affine_subfsrs(recurrence: Recurrence, deadline: Deadline, limit: int = limits.MAX_LISTED) -> Findings[Recurrence]:
    if (characteristic := recurrence.characteristic) is None:
        return Findings(METHOD, [], NO_ANF)
    if is_affine(recurrence):
        return lfsr_subfsrs(recurrence, deadline, limit)
    search = _Search(characteristic.monomials, recurrence.stages, deadline.bounded())
    witnesses, undecided = collect((found.recurrence for found in search.run()), limit)
    if undecided is None and not search.exhaustive:
        note = (
            f"There is no {'other ' if witnesses else ''}linear or affine subFSR whose polynomial has only irreducible "
            f"factors of degree {limits.MAX_SIEVED_DEGREE} or less. Others, and nonlinear ones, are not ruled out."
        )
        undecided = Undecided(Cause.SCOPE, note)
    return Findings(METHOD, witnesses, undecided or nonlinear_ones_left(witnesses))


class _Search:
    """A bit of a sequence is an integer here, with a lane for each of many sequences."""

    def __init__(self, function: Set[int], stages: int, deadline: Deadline) -> None:
        self.function, self.stages, self.deadline = function, stages, deadline
        self.generator = random.Random(0)
        self.terms: list[list[int]] = []
        self.exhaustive = True
        self.proof_abandoned = False

    def run(self) -> Iterator[Affine]:
        """Yields the subFSRs by ascending stages. Factors are taken in order, so each product comes once."""
        for monomial in self.function:
            self.deadline.check()
            self.terms.append(variables_of(monomial))
        # For each number of stages: a root, a multiple of it that is a subFSR, and the index of a further factor.
        waiting: dict[int, list[tuple[Affine, int, int]]] = defaultdict(list)
        refuted: set[tuple[Affine, int]] = set()

        def extend(root: Affine, multiple: int, first: int) -> None:
            for index, factor in enumerate(self._candidates[first:], first):
                if not (root.constant and factor == X_PLUS_1):
                    waiting[degree(multiple) + degree(factor)].append((root, multiple, index))

        for size, roots in enumerate(self._roots()):
            for root in roots:
                if size:
                    yield root
                extend(root, root.polynomial, 0)
            for root, multiple, index in waiting.pop(size, []):
                if (root, index) in refuted:
                    continue
                child = Affine(carryless_product(multiple, self._candidates[index]), root.constant)
                if self._survives_samples(child) and self._is_proved(child):
                    yield child
                    extend(root, child.polynomial, index)
                elif multiple == root.polynomial:
                    refuted.add((root, index))
        if self.proof_abandoned:
            raise TooManyMonomials

    @cached_property
    def _candidates(self) -> list[int]:
        if self.stages > limits.MAX_SIEVED_DEGREE + 1:
            share = self.deadline.within(self.deadline.left / 2)
            with suppress(OutOfTime):
                if (candidates := every_candidate(self.function, self.stages, share)) is not None:
                    return candidates
            self.exhaustive = False
        return likely_candidates(self.function, self.stages, self.deadline)

    def _roots(self) -> Iterator[list[Affine]]:
        """The roots of each number of stages, from 0 on. The polynomial 1 stands for a constant sequence."""
        ones = (1 << _SAMPLES) - 1
        root, window = Affine(1, 1), [ones] * (self.stages + 1)
        for size in range(self.stages):
            zero = [Affine(1, 0)] if size == 0 and 0 not in self.function else []
            yield [*zero, root] if not self._value(window, ones) and self._is_proved(root) else zero
            # Running sums give sequences of the next root, far faster than its many taps would.
            window = list(accumulate(window[:-1], xor, initial=self.generator.getrandbits(_SAMPLES)))
            root = Affine(carryless_product(root.polynomial, X_PLUS_1), 1)

    def _survives_samples(self, register: Affine) -> bool:
        state = [self.generator.getrandbits(_SAMPLES) for _ in range(degree(register.polynomial))]
        return self._vanishes_from(register, state, _SAMPLES)

    def _is_proved(self, register: Affine) -> bool:
        if degree(register.polynomial) > _ENUMERATED_STAGES:
            try:
                return self._reduces_to_zero(register)
            except TooManyMonomials:
                self.proof_abandoned = True
                return False
        state = every_word(degree(register.polynomial))
        return self._vanishes_from(register, state, 1 << len(state))

    def _vanishes_from(self, register: Affine, state: list[int], lanes: int) -> bool:
        ones, taps, window = (1 << lanes) - 1, variables_of(register.polynomial)[:-1], list(state)
        for time in range(self.stages + 1 - len(state)):
            self.deadline.check()
            window.append(reduce(xor, (window[time + tap] for tap in taps), ones * register.constant))
        return not self._value(window, ones)

    def _value(self, window: list[int], ones: int) -> int:
        value = 0
        for term in self.terms:
            self.deadline.check()
            value ^= reduce(and_, map(window.__getitem__, term), ones)
        return value

    def _reduces_to_zero(self, register: Affine) -> bool:
        size = degree(register.polynomial)
        return not rewritten(self.function, register.monomials - {1 << size}, size, self.deadline)
