"""The search for each number of stages, which follows the cycles further and further until it is decided.

A cycle is short if it has been followed all the way round. Let L be the long cycles of a subFSR. If a proved subFSR g
has them too, the two agree on the words of L. The other words are those of g's other cycles. So one g for each
largest L, and an exact cover of a few words, give all subFSRs.
"""

from collections import Counter
from collections.abc import Generator, Iterator, Sequence
from contextlib import suppress

import numpy as np

from fsrcheck import limits
from fsrcheck.analysis.algebra.division import divides
from fsrcheck.analysis.algebra.expansion import TooManyMonomials
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.findings import Cycles, Findings
from fsrcheck.analysis.from_cycles.candidates import TOO_FAR, Candidates
from fsrcheck.analysis.from_cycles.fitting import fit
from fsrcheck.analysis.from_cycles.independent_sets import conflict_graph, independent_sets
from fsrcheck.analysis.scheduler import ROUND, GiveUp, interleave
from fsrcheck.analysis.subset_sum import may_add_up
from fsrcheck.analysis.tables.exact_cover import ExactCover
from fsrcheck.analysis.tables.states import Array
from fsrcheck.register.anf import Anf
from fsrcheck.register.recurrence import Recurrence

METHOD = "windows of the cycles"

STEPS = (1 << 7, 1 << 10, 1 << 13, 1 << 16, 1 << 18, 1 << 20, 1 << 22)
_EXPECTED_COLLISIONS = 16
"""Long cycles are compared once two random ones would share this many words."""
_FOLLOWED_IN_FULL = 1 << 21
"""So few states are quicker to cover exactly than to reason about from samples."""
_SAMPLES_KEPT = 1 << 18
_FIRST_STEPS = 1 << 12
_SUBSET_SUM_EFFORT = 100_000
"""The effort that is charged for a call of ``may_add_up``."""
_TOO_DENSE = "A subFSR has too many terms to be written out."

Events = Iterator[int | Recurrence]


def subfsrs(
    register: Recurrence,
    cycles: Cycles,
    deadline: Deadline,
    known: Sequence[Recurrence] = (),
    sizes: Sequence[int] | None = None,
    limit: int = limits.MAX_LISTED,
) -> Findings[Recurrence]:
    """Searches a nonsingular register for its subFSRs with these numbers of stages, or with any.

    The ``known`` subFSRs need no fitting. They must include all those of the sizes that are left out.
    """
    candidates = Candidates(register, cycles.lengths, cycles.states or cycles.listed, deadline)
    sizes = range(1, register.stages) if sizes is None else sizes
    searches = {size: _SizeSearch(candidates, size, known).search() for size in sizes}
    return interleave(
        METHOD, searches, deadline, stages=register.stages, subject="subFSRs", room=limit, answered=bool(known)
    )


class _SizeSearch:
    def __init__(self, candidates: Candidates, stages: int, known: Sequence[Recurrence]) -> None:
        self._candidates, self._stages = candidates, stages
        self._known = [subfsr for subfsr in known if subfsr.stages == stages]
        self._proved: dict[Recurrence, Array] = {}
        self._unfitted: set[int] = set()
        """The longest cycle of each choice to which nothing could be fitted."""

    def search(self) -> Events:
        candidates, stages = self._candidates, self._stages
        if not candidates.may_fill(stages):
            return
        self._proved = {subfsr: candidates.cycles_of(subfsr) for subfsr in self._known}
        # Without a state on each cycle, following the cycles seldom settles a size.
        word_first = candidates.lacks_states(stages)
        if word_first and (yield from self._misses_a_word()):
            return
        try:
            yield from self._follow_cycles()
        except GiveUp:
            if word_first or not (yield from self._misses_a_word()):
                raise

    def _misses_a_word(self) -> Generator[int, None, bool]:
        from fsrcheck.analysis.from_cycles.words import misses_a_word

        return not self._proved and (yield from misses_a_word(self._candidates.register, self._stages))

    def _follow_cycles(self) -> Events:
        candidates, stages = self._candidates, self._stages
        obstacle = GiveUp(TOO_FAR)
        in_full = _FOLLOWED_IN_FULL
        for steps in STEPS:
            if not candidates.may_fill(stages):
                return
            try:
                candidates.scan(stages, steps)
            except GiveUp:
                break
            yield candidates.take_effort()
            if not candidates.may_fill(stages):
                return
            usable = candidates.usable(stages)
            long, short = usable[candidates.lengths[usable] > steps], usable[candidates.lengths[usable] <= steps]
            comparable = steps**2 >= _EXPECTED_COLLISIONS << stages and len(long) <= limits.MAX_LONG_CYCLES
            if len(long) and (not comparable or candidates.lengths[usable].sum() <= in_full):
                continue
            if candidates.lacks_states(stages) and candidates.lengths[usable].sum() > _FOLLOWED_IN_FULL:
                break
            try:
                yield from self._combine_cycles(long, short, steps)
            except GiveUp as reason:
                obstacle, in_full = reason, limits.MAX_HELD_STATES
                if len(long):
                    continue
                break
            if not candidates.lacks_states(stages):
                return
            break
        if candidates.lacks_states(stages):
            raise GiveUp("There are too many cycles to follow each.")
        raise obstacle

    def _combine_cycles(self, long: Array, short: Array, steps: int) -> Events:
        candidates, words = self._candidates, 1 << self._stages
        samples, places = candidates.windows(
            long, self._stages + 1, min(steps, limits.MAX_HELD_STATES // max(1, len(long)))
        )
        conflicts = conflict_graph(samples >> 1, places, len(long))
        if len(samples) > _SAMPLES_KEPT:
            # At random: even steps would meet only one phase of an outer factor with a short period.
            kept = np.random.default_rng(0).integers(len(samples), size=_SAMPLES_KEPT)
            samples, places = samples[kept], places[kept]
        lengths, obstacle = candidates.lengths[long].tolist(), None
        for certain, optional in independent_sets(lengths, conflicts, words - candidates.lengths[short].sum(), words):
            yield candidates.take_effort() + _SUBSET_SUM_EFFORT
            optional_lengths = Counter(candidates.lengths[np.concatenate([long[optional], short])].tolist())
            if not may_add_up(optional_lengths, words - int(candidates.lengths[long[certain]].sum())):
                continue
            try:
                if certain:
                    choice = certain + optional
                    subfsr = yield from self._subfsr_with(long[choice], samples[np.isin(places, choice)])
                    yield subfsr
                    yield from self._variants(subfsr, long[certain], short, steps)
                else:
                    yield from self._from_short_cycles(short)
            except GiveUp as reason:
                obstacle = reason
                if sum(lengths) + candidates.lengths[short].sum() <= limits.MAX_HELD_STATES:
                    # Following every cycle in full settles all choices at once.
                    break
        if obstacle:
            raise obstacle

    def _subfsr_with(self, cycles: Array, samples: Array) -> Generator[int, None, Recurrence]:
        candidates = self._candidates
        feedback = candidates.register.anf
        if self._proved_with(cycles) is None and feedback is not None and cycles[0] not in self._unfitted:
            guess, effort = fit(samples, self._stages, feedback, candidates.deadline)
            with suppress(TooManyMonomials):
                if guess is not None and divides(guess, candidates.register, candidates.deadline):
                    self._proved[guess] = candidates.cycles_of(guess)
            if self._proved_with(cycles) is None:
                self._unfitted.add(cycles[0])
            yield effort
        if (subfsr := self._proved_with(cycles)) is None:
            raise GiveUp("Some long cycles may make up a subFSR, but no formula for it was found.")
        return subfsr

    def _proved_with(self, cycles: Array) -> Recurrence | None:
        return next((subfsr for subfsr, own in self._proved.items() if np.isin(cycles, own).all()), None)

    def _from_short_cycles(self, short: Array) -> Events:
        candidates = self._candidates
        states = int(candidates.lengths[short].sum())
        # The sizes take turns, and there is no room for many large covers at once.
        while candidates.held and candidates.held + states > limits.MAX_HELD_STATES // 2:
            yield ROUND * 30
        candidates.held += states
        try:
            windows, places = candidates.windows(short, self._stages + 1)
            table = np.zeros(1 << self._stages, np.uint8)
            yield from self._covers(table, windows, places, windows >> 1, len(table))
        finally:
            candidates.held -= states

    def _variants(self, subfsr: Recurrence, kept: Array, short: Array, steps: int) -> Events:
        """The subFSRs that keep these cycles of this one, and whose other cycles are its own or short."""
        candidates, stages = self._candidates, self._stages
        if candidates.lacks_states(stages):
            return
        others = np.setdiff1d(short, self._proved[subfsr])
        words, places = candidates.windows(others, stages, _FIRST_STEPS)
        taken = np.sort(candidates.windows(kept[: 1 + _FIRST_STEPS**2 // steps // 4], stages, steps)[0])
        others = np.delete(others, places[_among(words, taken)])
        del taken
        # What comes in has as many states as what goes out.
        own = np.setdiff1d(self._proved[subfsr], kept)
        own = own[candidates.lengths[own] <= candidates.lengths[others].sum()]
        if not len(own):
            return
        free = np.sort(candidates.windows(own, stages)[0])
        for count in 16, steps:
            words, places = candidates.windows(others, stages, count)
            others = np.delete(others, places[~_among(words, free)])
        if not len(others):
            return
        cycles = np.union1d(others, own)
        windows, places = candidates.windows(cycles, stages + 1)
        words = np.searchsorted(free, windows >> 1)
        if stages <= limits.MAX_TABLE_STAGES:
            table = _reversed(np.frombuffer(subfsr.table.table, np.uint8))
            yield from self._covers(table, windows, places, words, len(free))
            return
        for event in ExactCover(places, words, len(free), np.arange(len(cycles))).covers():
            if isinstance(event, int):
                yield event
            elif np.isin(cycles[event], others).any():
                raise GiveUp(_TOO_DENSE)

    def _covers(self, table: Array, windows: Array, places: Array, words: Array, word_count: int) -> Events:
        """The table, changed to agree with each exact cover of the words."""
        yield self._candidates.take_effort()
        if not np.bincount(words, minlength=word_count).all():
            return
        dense = False
        for event in ExactCover(places, words, word_count, np.arange(places.max() + 1)).covers():
            if isinstance(event, int):
                yield event
                continue
            picks = windows[event.take(places)]
            table[picks >> 1] = picks & 1
            feedback = Anf.from_table(_reversed(table).tobytes())
            if len(feedback.monomials) <= limits.MAX_SUBFSR_TERMS:
                yield Recurrence(self._stages, feedback)
            else:
                dense = True
            yield len(places) // 8 + 4 * len(table)
            del feedback
        if dense:
            raise GiveUp(_TOO_DENSE)


def _reversed(table: Array) -> Array:
    """A copy in which the bits of each index are in the opposite order."""
    return table.reshape([2] * (len(table).bit_length() - 1)).T.flatten()


def _among(words: Array, rising: Array) -> Array:
    found: Array = rising.take(np.searchsorted(rising, words), mode="clip") == words
    return found
