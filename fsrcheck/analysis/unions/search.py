"""The search for each number of stages, which follows the cycles further and further until it is decided.

A cycle is short if it has been followed all the way round. Let L be the long cycles of a subFSR. If a proved subFSR g
has them too, the two agree on the words of L. The other words are those of g's other cycles. So one g for each
largest L, and an exact cover of a few words, give all subFSRs.
"""

from collections import Counter
from collections.abc import Generator, Iterator, Sequence
from contextlib import suppress

import numpy as np

from fsrcheck.analysis.algebra.division import divides
from fsrcheck.analysis.algebra.limits import TooManyMonomials
from fsrcheck.analysis.counting import may_add_up
from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.findings import Cycles, Findings
from fsrcheck.analysis.tables.cover import ExactCover
from fsrcheck.analysis.tables.states import MOST_STAGES as MOST_TABULATED
from fsrcheck.analysis.tables.states import Array
from fsrcheck.analysis.tables.turns import ROUND, Undecided, take_turns
from fsrcheck.analysis.unions.choices import MOST_LONG_CYCLES, choices, rivals
from fsrcheck.analysis.unions.fitting import fit
from fsrcheck.analysis.unions.survey import MOST_HELD, TOO_FAR, Survey
from fsrcheck.register.anf import Anf
from fsrcheck.register.recurrence import Recurrence

METHOD = "windows of the cycles"

STEPS = (1 << 7, 1 << 10, 1 << 13, 1 << 16, 1 << 18, 1 << 20, 1 << 22)
_MEETINGS = 16
"""Long cycles are compared once two random ones would share this many words."""
_FOLLOWED_IN_FULL = 1 << 21
"""So few states are quicker to cover exactly than to reason about from samples."""
_SAMPLES_KEPT = 1 << 18
_GLIMPSE = 1 << 12
_SUMMING = 100_000
"""The effort of ``may_add_up``, at most."""
_MOST_MONOMIALS = 1 << 16
_TOO_DENSE = "A subFSR has too many terms to be written out."

Events = Iterator[int | Recurrence]


def subfsrs(
    register: Recurrence, cycles: Cycles, deadline: Deadline, known: Sequence[Recurrence] = (), above: int = 0
) -> Findings[Recurrence]:
    """Of a nonsingular register. The ``known`` ones need no fitting, and include all of up to ``above`` stages."""
    survey = Survey(register, cycles.lengths, cycles.states or cycles.listed, deadline)
    searches = {size: _Size(survey, size, known).search() for size in range(above + 1, register.stages)}
    found, note = take_turns(searches, deadline, stages=register.stages, subject="subFSRs", answered=bool(known))
    return Findings(METHOD, found, complete=not note, note=note)


class _Size:
    def __init__(self, survey: Survey, stages: int, known: Sequence[Recurrence]) -> None:
        self._survey, self._stages = survey, stages
        self._known = [subfsr for subfsr in known if subfsr.stages == stages]
        self._proved: dict[Recurrence, Array] = {}
        self._unfitted: set[int] = set()
        """The longest cycle of each choice to which nothing could be fitted."""

    def search(self) -> Events:
        survey, stages = self._survey, self._stages
        if not survey.may_fill(stages):
            return
        self._proved = {subfsr: survey.cycles_of(subfsr) for subfsr in self._known}
        # Without a state on each cycle, following the cycles seldom settles a size.
        word_first = survey.lacks_states(stages)
        if word_first and (yield from self._misses_a_word()):
            return
        try:
            yield from self._follow_cycles()
        except Undecided:
            if word_first or not (yield from self._misses_a_word()):
                raise

    def _misses_a_word(self) -> Generator[int, None, bool]:
        from fsrcheck.analysis.unions.words import misses_a_word

        return not self._proved and (yield from misses_a_word(self._survey.register, self._stages))

    def _follow_cycles(self) -> Events:
        survey, stages = self._survey, self._stages
        obstacle = Undecided(TOO_FAR)
        in_full = _FOLLOWED_IN_FULL
        for steps in STEPS:
            if not survey.may_fill(stages):
                return
            try:
                survey.scan(stages, steps)
            except Undecided:
                break
            yield survey.take_effort()
            if not survey.may_fill(stages):
                return
            usable = survey.usable(stages)
            long, short = usable[survey.lengths[usable] > steps], usable[survey.lengths[usable] <= steps]
            comparable = steps**2 >= _MEETINGS << stages and len(long) <= MOST_LONG_CYCLES
            if len(long) and (not comparable or survey.lengths[usable].sum() <= in_full):
                continue
            if survey.lacks_states(stages) and survey.lengths[usable].sum() > _FOLLOWED_IN_FULL:
                break
            try:
                yield from self._unions(long, short, steps)
            except Undecided as reason:
                obstacle, in_full = reason, MOST_HELD
                if len(long):
                    continue
                break
            if not survey.lacks_states(stages):
                return
            break
        if survey.lacks_states(stages):
            raise Undecided("There are too many cycles to follow each.")
        raise obstacle

    def _unions(self, long: Array, short: Array, steps: int) -> Events:
        survey, words = self._survey, 1 << self._stages
        samples, places = survey.windows(long, self._stages + 1, min(steps, MOST_HELD // max(1, len(long))))
        conflicts = rivals(samples >> 1, places, len(long))
        if len(samples) > _SAMPLES_KEPT:
            # At random: even steps would meet only one phase of an outer factor with a short period.
            kept = np.random.default_rng(0).integers(len(samples), size=_SAMPLES_KEPT)
            samples, places = samples[kept], places[kept]
        lengths, obstacle = survey.lengths[long].tolist(), None
        for certain, optional in choices(lengths, conflicts, words - survey.lengths[short].sum(), words):
            yield survey.take_effort() + _SUMMING
            loose = Counter(survey.lengths[np.concatenate([long[optional], short])].tolist())
            if not may_add_up(loose, words - int(survey.lengths[long[certain]].sum())):
                continue
            try:
                if certain:
                    choice = certain + optional
                    subfsr = yield from self._subfsr_with(long[choice], samples[np.isin(places, choice)])
                    yield subfsr
                    yield from self._variants(subfsr, long[certain], short, steps)
                else:
                    yield from self._from_short_cycles(short)
            except Undecided as reason:
                obstacle = reason
                if sum(lengths) + survey.lengths[short].sum() <= MOST_HELD:
                    # Following every cycle in full settles all choices at once.
                    break
        if obstacle:
            raise obstacle

    def _subfsr_with(self, cycles: Array, samples: Array) -> Generator[int, None, Recurrence]:
        survey = self._survey
        feedback = survey.register.anf
        if self._proved_with(cycles) is None and feedback is not None and cycles[0] not in self._unfitted:
            guess, effort = fit(samples, self._stages, feedback, survey.deadline)
            with suppress(TooManyMonomials):
                if guess is not None and divides(guess, survey.register, survey.deadline):
                    self._proved[guess] = survey.cycles_of(guess)
            if self._proved_with(cycles) is None:
                self._unfitted.add(cycles[0])
            yield effort
        if (subfsr := self._proved_with(cycles)) is None:
            raise Undecided("Some long cycles may make up a subFSR, but no formula for it was found.")
        return subfsr

    def _proved_with(self, cycles: Array) -> Recurrence | None:
        return next((subfsr for subfsr, own in self._proved.items() if np.isin(cycles, own).all()), None)

    def _from_short_cycles(self, short: Array) -> Events:
        survey = self._survey
        states = int(survey.lengths[short].sum())
        # The sizes take turns, and there is no room for many large covers at once.
        while survey.held and survey.held + states > MOST_HELD // 2:
            yield ROUND * 30
        survey.held += states
        try:
            windows, places = survey.windows(short, self._stages + 1)
            table = np.zeros(1 << self._stages, np.uint8)
            yield from self._covers(table, windows, places, windows >> 1, len(table))
        finally:
            survey.held -= states

    def _variants(self, subfsr: Recurrence, kept: Array, short: Array, steps: int) -> Events:
        """The subFSRs that keep these cycles of this one, and whose other cycles are its own or short."""
        survey, stages = self._survey, self._stages
        if survey.lacks_states(stages):
            return
        others = np.setdiff1d(short, self._proved[subfsr])
        words, places = survey.windows(others, stages, _GLIMPSE)
        taken = np.sort(survey.windows(kept[: 1 + _GLIMPSE**2 // steps // 4], stages, steps)[0])
        others = np.delete(others, places[_among(words, taken)])
        del taken
        # What comes in has as many states as what goes out.
        own = np.setdiff1d(self._proved[subfsr], kept)
        own = own[survey.lengths[own] <= survey.lengths[others].sum()]
        if not len(own):
            return
        free = np.sort(survey.windows(own, stages)[0])
        for count in 16, steps:
            words, places = survey.windows(others, stages, count)
            others = np.delete(others, places[~_among(words, free)])
        if not len(others):
            return
        cycles = np.union1d(others, own)
        windows, places = survey.windows(cycles, stages + 1)
        words = np.searchsorted(free, windows >> 1)
        if stages <= MOST_TABULATED:
            table = _reversed(np.frombuffer(subfsr.table.table, np.uint8))
            yield from self._covers(table, windows, places, words, len(free))
            return
        for event in ExactCover(places, words, len(free), np.arange(len(cycles))).covers():
            if isinstance(event, int):
                yield event
            elif np.isin(cycles[event], others).any():
                raise Undecided(_TOO_DENSE)

    def _covers(self, table: Array, windows: Array, places: Array, words: Array, word_count: int) -> Events:
        """The table, changed to agree with each exact cover of the words."""
        yield self._survey.take_effort()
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
            if len(feedback.monomials) <= _MOST_MONOMIALS:
                yield Recurrence(self._stages, feedback)
            else:
                dense = True
            yield len(places) // 8 + 4 * len(table)
            del feedback
        if dense:
            raise Undecided(_TOO_DENSE)


def _reversed(table: Array) -> Array:
    """A copy in which the bits of each index are in the opposite order."""
    return table.reshape([2] * (len(table).bit_length() - 1)).T.flatten()


def _among(words: Array, rising: Array) -> Array:
    found: Array = rising.take(np.searchsorted(rising, words), mode="clip") == words
    return found
