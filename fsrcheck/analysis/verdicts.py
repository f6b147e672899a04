"""The answers about subFSRs and factors: methods are tried until one is complete, and every witness is verified."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

from fsrcheck.analysis import algebra, tables, unions
from fsrcheck.analysis.counting import possible_stages
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.findings import MOST_LISTED, MOST_STATES, Cycles, Factors, Findings, in_ranges
from fsrcheck.analysis.results import Decomposable, Reducible, Suspect, Verdict
from fsrcheck.analysis.search.containment import containment
from fsrcheck.analysis.search.small_subfsrs import small_subfsrs
from fsrcheck.analysis.study import QUICK_WALK, Study
from fsrcheck.analysis.verifying import verify_factors, verify_stray, verify_subfsr
from fsrcheck.register.recurrence import Recurrence
from fsrcheck.register.table import Register

W = TypeVar("W")

_QUICKLY_BACKTRACKED = 10


class Structure:
    """Each of the two questions can help with the other: see ``_inner_factors`` and ``_factors_among_subfsrs``."""

    def __init__(self, study: Study, wants_subfsrs: bool) -> None:
        self._study, self._register, self._wants_subfsrs = study, study.register, wants_subfsrs

    def reducible(self) -> Reducible:
        verdict, found = self._subfsrs
        listed = sorted((subfsr.stages, str(subfsr.characteristic)) for subfsr in found)
        return {**verdict, "subfsrs": [{"stages": stages, "characteristic": text} for stages, text in listed]}

    def decomposable(self) -> Decomposable:
        def searches() -> Iterator[Findings[Factors]]:
            # Backtracking can take far longer than the search for subFSRs, which is to be made anyway.
            slow = self._study.nonsingular is False and self._register.stages > _QUICKLY_BACKTRACKED
            if slow and self._wants_subfsrs and not self._quadratic and self._register.stages <= tables.MOST_STAGES:
                yield from (findings for findings in self._factors_among_subfsrs if findings.complete)
            yield from self._factor_searches
            if self._wants_subfsrs or not any(findings.witnesses for findings in self._factor_searches):
                yield from self._factors_among_subfsrs

        verdict, found = self._conclude(searches(), verify_factors)
        pairs = [(str(outer.characteristic), str(inner.characteristic)) for outer, inner in found]
        return {**verdict, "factors": [{"outer": outer, "inner": inner} for outer, inner in pairs]}

    @property
    def _quadratic(self) -> bool:
        return self._register.anf is not None and self._register.anf.degree <= 2

    @cached_property
    def _factor_searches(self) -> list[Findings[Factors]]:
        deadline = self._study.share(0.5 if self._wants_subfsrs else 1)

        def by_table(table: Register, deadline: Deadline) -> Findings[Factors]:
            return tables.factors(table, deadline, self._wants_subfsrs)

        tried = []
        for findings in self._searches(by_table, algebra.linear_factors, self._quadratic, deadline):
            tried.append(findings)
            if findings.complete or len(findings.witnesses) >= MOST_LISTED:
                break
        return tried

    @cached_property
    def _factors_among_subfsrs(self) -> list[Findings[Factors]]:
        """A constant sequence of a product gives one of its outer factor, so the inner one or its twin is a subFSR."""
        register = self._register
        if not (_generates_constant(register, 0) or _generates_constant(register, 1)):
            return []
        verdict, subfsrs = self._subfsrs
        if verdict["answer"] == "no":
            return [Findings("no subFSR, but a constant sequence", complete=True)]
        if not subfsrs:
            return []
        findings = algebra.factors_with_inner(register, subfsrs, self._study.share(0.5))
        return [replace(findings, complete=verdict["complete"] and not findings.note)]

    @cached_property
    def _subfsrs(self) -> tuple[Verdict, list[Recurrence]]:
        known: list[Recurrence] = []

        def searches() -> Iterator[Findings[Recurrence]]:
            for findings in self._subfsr_searches(known):
                known.extend(findings.witnesses)
                yield findings

        return self._conclude(searches(), verify_subfsr)

    def _subfsr_searches(self, known: list[Recurrence]) -> Iterator[Findings[Recurrence]]:
        """``known`` has what the searches so far have found."""
        study, register = self._study, self._register
        affine = algebra.is_affine(register)
        walkable = bool(study.nonsingular) and tables.MOST_STAGES < register.stages <= unions.MOST_STAGES

        def by_table(table: Register, deadline: Deadline) -> Findings[Recurrence]:
            return tables.subfsrs(table, deadline, bool(known))

        def first_searches(deadline: Deadline) -> Iterator[Findings[Recurrence]]:
            return self._searches(by_table, algebra.affine_subfsrs, affine, deadline)

        # The cycles give the affine subFSRs too, but under a time-out the walk may not end.
        postponed = walkable and not affine and math.isinf(study.deadline.left)
        if not postponed:
            yield from first_searches(study.share(0.5 if walkable and not affine else 1))
        if inner := self._inner_factors():
            yield Findings("inner factors", inner)
        small, tried = small_subfsrs(register, bool(study.nonsingular), study.deadline)
        if small or tried:
            note = f"There is no {'other ' * bool(small or known)}subFSR of up to {tried} stages." if tried > 1 else ""
            yield Findings("trial of small registers", small, tried == register.stages - 1, note)
        worthwhile = study.nonsingular and (walkable or study.wants_cycles or not known)
        if worthwhile and (cycles := study.cycles_at_hand(needed=self._wants_subfsrs)):
            counted = _counted(cycles, register.stages, tried)
            if walkable and not counted.complete and (followable := self._with_states(cycles)):
                study.progress(0, 0, "searching the cycles for subFSRs")
                yield unions.subfsrs(register, followable, study.deadline, known, above=tried)
            else:
                yield counted
        if postponed:
            yield from first_searches(study.deadline)

    def _with_states(self, cycles: Cycles) -> Cycles | None:
        """Algebra gives a state on only a few cycles of an LFSR, so one with more is walked as well."""
        count = sum(cycles.lengths.values())
        if cycles.states or len(cycles.listed) == count:
            return cycles
        if count <= MOST_STATES and self._register.stages <= QUICK_WALK:
            with suppress(OutOfReach):
                return self._study.walk(self._study.share(0.5))
        return None

    def _searches(
        self,
        by_table: Callable[[Register, Deadline], Findings[W]],
        by_algebra: Callable[[Recurrence, Deadline], Findings[W]],
        algebra_first: bool,
        deadline: Deadline,
    ) -> Iterator[Findings[W]]:
        register = self._register
        searches: list[Callable[[], Findings[W]]] = []
        if register.stages <= tables.MOST_STAGES:
            searches.append(lambda: by_table(register.table, deadline.within(0.9 * deadline.left)))
        searches.insert(0 if algebra_first else 1, lambda: by_algebra(register, deadline))
        for search in searches:
            try:
                deadline.check()
                yield search()
            except OutOfReach as reason:
                yield Findings("", note=str(reason))

    def _inner_factors(self) -> list[Recurrence]:
        """If the outer register generates 0, 0, …, the inner one is a subFSR. Its twin is for 1, 1, …."""
        pairs = (pair for findings in self._factor_searches for pair in findings.witnesses)
        return [inner for outer, inner in pairs if _generates_constant(outer, 0)]

    def _conclude(
        self, searches: Iterable[Findings[W]], verify: Callable[[Recurrence, W, Deadline], None]
    ) -> tuple[Verdict, list[W]]:
        tried: list[Findings[W]] = []
        found: dict[W, None] = {}
        decisive = []
        for findings in searches:
            tried.append(findings)
            if findings.complete and findings.witnesses:
                decisive = [findings]
            elif set(findings.witnesses) - found.keys():
                decisive.append(findings)
            found |= dict.fromkeys(findings.witnesses)
            if findings.complete or len(found) >= MOST_LISTED:
                break
        complete = tried[-1].complete and len(found) <= MOST_LISTED
        notes = [] if complete else [findings.note for findings in tried]
        if len(found) > MOST_LISTED:
            notes = [f"There are more than the {MOST_LISTED} that are listed."]
        verified, deadline = [], self._study.verifying()
        for witness in list(found)[:MOST_LISTED]:
            try:
                verify(self._register, witness, deadline)
                verified.append(witness)
            except OutOfReach as reason:
                complete = False
                notes.append(f"What was found but could not be verified is left out. {reason}")
        if not complete and not self._study.deadline.left and not any("Stopped" in note for note in notes):
            notes.append("Time ran out.")
        decisive += tried[-1:] * tried[-1].complete
        methods = [findings.method for findings in decisive or tried]
        return {
            "answer": "yes" if verified else "no" if complete else "unknown",
            "method": "; ".join(filter(None, dict.fromkeys(methods))) or "none",
            "complete": complete,
            "note": " ".join(filter(None, dict.fromkeys(notes))),
        }, verified


def _counted(cycles: Cycles, stages: int, above: int) -> Findings[Recurrence]:
    left = [size for size in possible_stages(cycles.lengths, stages) if size > above]
    note = f"The lengths of the cycles leave open only subFSRs of {in_ranges(left)} stages."
    return Findings("lengths of the cycles", [], not left, note if len(left) < stages - 1 - above else "")


def _generates_constant(register: Recurrence, bit: int) -> bool:
    return register.feedback([bit] * register.stages) & 1 == bit


def suspect_verdict(register: Recurrence, suspect: Recurrence, deadline: Deadline) -> Suspect:
    verdict = Suspect(
        answer="no",
        method="definition",
        complete=True,
        note="",
        stages=suspect.stages,
        recurrence=str(suspect),
        counterexample=None,
    )
    if suspect.stages >= register.stages:
        return {**verdict, "note": "A subFSR has fewer stages than the register."}
    try:
        method, stray = containment(register, suspect, deadline)
    except OutOfReach as reason:
        note = f"No counterexample was found. {reason}"
        return {**verdict, "answer": "unknown", "method": "none", "complete": False, "note": note}
    if stray is not None:
        verify_stray(register, suspect, stray)
    return {**verdict, "answer": "yes" if stray is None else "no", "method": method, "counterexample": stray}
