"""Exact cover with prerequisites: choose options so that each word is in exactly one.

The search branches on one option, taken or dropped, so it meets every cover once. Between branches it draws only
conclusions that hold in every cover below that branch:

- an option that shares a word with a taken one is dropped, and so is one whose prerequisite is dropped;
- the last option of a word is taken, and so is the prerequisite of a taken one;
- a word with no option left ends the branch.

Words at which branches have ended are branched on first. So a part that cannot be covered is soon tried alone, and not
again under each cover of the parts that are independent of it.
"""

from collections.abc import Generator, Iterator

import numpy as np

from fsrcheck.analysis.scheduler import ROUND
from fsrcheck.analysis.tables.states import Array

_OPEN, _TAKEN, _DROPPED = range(3)
_NONE = np.empty(0, np.int32)


def _distinct(values: Array) -> Array:
    """The values without repeats, in order. This is several times faster than ``np.unique``."""
    if len(values) < 2:
        return values
    values = np.sort(values)
    return np.concatenate([values[:1], values[1:][values[1:] != values[:-1]]])


class _Lists:
    """Holds a list of values for each key, in flat arrays."""

    def __init__(self, keys: Array, values: Array, key_count: int) -> None:
        self.values = np.sort(keys.astype(np.int64) << 32 | values).astype(np.int32)
        self.sizes = np.bincount(keys, minlength=key_count).astype(np.int32)
        self.ends = self.sizes.cumsum(dtype=np.int32)

    def of(self, keys: Array) -> Array:
        """The lists of these keys, one after another."""
        if len(keys) == 0:
            return _NONE
        if len(keys) == 1:
            end = self.ends[keys[0]]
            return self.values[end - self.sizes[keys[0]] : end]
        sizes = self.sizes.take(keys)
        places = (self.ends.take(keys) - sizes.cumsum()).repeat(sizes)
        values: Array = self.values.take(places + np.arange(len(places)))
        return values


class ExactCover:
    """Option ``options[i]`` has the word ``words[i]``, and none has a word twice.

    Option k can be taken only with option ``needs[k]``, which is k itself if it has no prerequisite. Following
    prerequisites must lead to such an option. Every option has a word.
    """

    def __init__(self, options: Array, words: Array, word_count: int, needs: Array) -> None:
        self._words = _Lists(options, words, len(needs))
        self._options = _Lists(words, options, word_count)
        self._needs = needs
        dependent = np.flatnonzero(needs != np.arange(len(needs)))
        self._dependents = _Lists(needs[dependent], dependent, len(needs)) if len(dependent) else None
        self._status = np.full(len(needs), _OPEN, np.uint8)
        self._left = self._options.sizes.astype(np.int64)
        """For each word, how many of its options are not dropped."""
        self._failures = np.ones(word_count, np.float32)
        self._trail: list[tuple[Array, Array]] = []

    def covers(self) -> Iterator[int | Array]:
        """Yields the effort spent, and each cover as a mask of the options."""
        if not self._left.all():
            return
        take = self._options.of(np.flatnonzero(self._left == 1))
        drop: Array = _NONE
        branches: list[tuple[int, Array]] = []
        while True:
            if (yield from self._propagate(take, drop)):
                yield ROUND // 2 + len(self._left) // 16
                if len(take := (yield from self._choose())):
                    branches.append((len(self._trail), take))
                    drop = _NONE
                    continue
                yield self._status == _TAKEN
            if not branches:
                return
            depth, drop = branches.pop()
            take = _NONE
            yield from self._undo(depth)

    def _choose(self) -> Generator[int, None, Array]:
        """An open option of a word with few left, or none if all words are covered."""
        urgency = self._failures / self._left.astype(np.float32) * (self._left > 1)
        word = urgency.argmax(axis=0, keepdims=True)
        if not urgency[word[0]]:
            return _NONE
        option = self._open(self._options.of(word))[:1]
        # Dropping an option decides much only if many depend on it.
        while (need := self._needs[option[0]]) != option[0] and self._status[need] == _OPEN:
            option = self._needs[option]
            yield ROUND // 30
        return option

    def _open(self, options: Array) -> Array:
        still_open: Array = options[self._status.take(options) == _OPEN]
        return still_open

    def _propagate(self, take: Array, drop: Array) -> Generator[int, None, bool]:
        """Takes and drops these options, and all that follows. False on a contradiction."""
        status = self._status
        while len(take) or len(drop):
            if (status.take(take) == _DROPPED).any():
                return False
            take = _distinct(self._open(take))
            status[take] = _TAKEN
            covered = np.sort(self._words.of(take))
            twice = covered[1:][covered[1:] == covered[:-1]]
            if len(twice) or (status.take(drop) == _TAKEN).any():
                self._trail.append((take, _NONE))
                self._failures[twice] += 1
                yield ROUND + len(covered)
                return False
            conflicting = self._options.of(covered)
            drop = _distinct(self._open(np.concatenate([drop, conflicting])))
            status[drop] = _DROPPED
            self._trail.append((take, drop))
            thinned = self._words.of(drop)
            np.subtract.at(self._left, thinned, 1)
            left = self._left.take(thinned)
            yield ROUND + len(conflicting) + len(thinned)
            if not left.all():
                self._failures[thinned[left == 0]] += 1
                return False
            last = self._open(self._options.of(_distinct(thinned[left == 1])))
            if self._dependents is None:
                take, drop = last, _NONE
            else:
                take, drop = np.concatenate([last, self._needs.take(take)]), self._dependents.of(drop)
        return True

    def _undo(self, depth: int) -> Iterator[int]:
        while len(self._trail) > depth:
            taken, dropped = self._trail.pop()
            self._status[taken] = self._status[dropped] = _OPEN
            words = self._words.of(dropped)
            np.add.at(self._left, words, 1)
            yield ROUND // 4 + len(words) // 4
