"""The sets of long cycles that can be in one subFSR, as far as samples of their words and their lengths tell."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fsrcheck import limits
from fsrcheck.analysis.scheduler import GiveUp
from fsrcheck.analysis.tables.states import Array

_PLACE_BITS = (limits.MAX_LONG_CYCLES - 1).bit_length()
_PLACES = 1 << _PLACE_BITS


class CycleSet(NamedTuple):
    certain: list[int]
    optional: list[int]


def conflict_graph(words: Array, places: Array, count: int) -> list[set[int]]:
    """Returns, for each cycle, the cycles that it was seen to share a word with."""
    keys = words << _PLACE_BITS | places
    keys.sort()
    shares = np.zeros((count, count), bool)
    firsts, distance = np.flatnonzero((keys[1:] ^ keys[:-1]) < _PLACES), 1
    while len(firsts):
        shares[keys[firsts] % _PLACES, keys[firsts + distance] % _PLACES] = True
        distance += 1
        firsts = firsts[firsts + distance < len(keys)]
        firsts = firsts[(keys[firsts] ^ keys[firsts + distance]) < _PLACES]
    return [set(np.flatnonzero(row).tolist()) for row in shares | shares.T]


def independent_sets(lengths: list[int], conflicts: list[set[int]], least: int, most: int) -> Iterator[CycleSet]:
    """Covers every set of cycles without a conflict whose lengths add up to between ``least`` and ``most``.

    Each such set has the certain cycles of one result, and some of its optional ones.
    """
    stack: list[tuple[list[int], int, list[int]]] = [([], 0, list(range(len(lengths))))]
    for _ in range(limits.MAX_BRANCHES):
        if not stack:
            return
        taken, total, rest = stack.pop()
        rest = [cycle for cycle in rest if total + lengths[cycle] <= most]
        fullest = total + sum(lengths[cycle] for cycle in rest)
        if fullest < least:
            continue
        independent = fullest <= most and all(conflicts[cycle].isdisjoint(rest) for cycle in rest)
        if not rest or (taken and independent):
            needed = [cycle for cycle in rest if fullest - lengths[cycle] < least]
            yield CycleSet(taken + needed, [cycle for cycle in rest if cycle not in needed])
            continue
        first, *rest = rest
        stack.append((taken, total, rest))
        stack.append(
            ([*taken, first], total + lengths[first], [cycle for cycle in rest if cycle not in conflicts[first]])
        )
    raise GiveUp("There are too many ways to combine the cycles.")
