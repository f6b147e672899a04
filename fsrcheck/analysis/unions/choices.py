"""The sets of long cycles that can be in one subFSR, as far as samples of their words and their lengths tell."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fsrcheck.analysis.tables.states import Array
from fsrcheck.analysis.tables.turns import Undecided

MOST_LONG_CYCLES = 1 << 10
_PLACE_BITS = 10
_MOST_BRANCHES = 1 << 14


class Choice(NamedTuple):
    certain: list[int]
    optional: list[int]


def rivals(words: Array, places: Array, count: int) -> list[set[int]]:
    """For each cycle, those that it was seen to share a word with."""
    keys = words << _PLACE_BITS | places
    keys.sort()
    shares = np.zeros((count, count), bool)
    firsts, distance = np.flatnonzero((keys[1:] ^ keys[:-1]) < MOST_LONG_CYCLES), 1
    while len(firsts):
        shares[keys[firsts] % MOST_LONG_CYCLES, keys[firsts + distance] % MOST_LONG_CYCLES] = True
        distance += 1
        firsts = firsts[firsts + distance < len(keys)]
        firsts = firsts[(keys[firsts] ^ keys[firsts + distance]) < MOST_LONG_CYCLES]
    return [set(np.flatnonzero(row).tolist()) for row in shares | shares.T]


def choices(lengths: list[int], rivals: list[set[int]], least: int, most: int) -> Iterator[Choice]:
    """Between them, they have each set of cycles without rivals whose lengths add up to ``least`` to ``most``."""
    stack: list[tuple[list[int], int, list[int]]] = [([], 0, list(range(len(lengths))))]
    for _ in range(_MOST_BRANCHES):
        if not stack:
            return
        taken, total, rest = stack.pop()
        rest = [cycle for cycle in rest if total + lengths[cycle] <= most]
        fullest = total + sum(lengths[cycle] for cycle in rest)
        if fullest < least:
            continue
        peaceful = fullest <= most and all(rivals[cycle].isdisjoint(rest) for cycle in rest)
        if not rest or (taken and peaceful):
            needed = [cycle for cycle in rest if fullest - lengths[cycle] < least]
            yield Choice(taken + needed, [cycle for cycle in rest if cycle not in needed])
            continue
        first, *rest = rest
        stack.append((taken, total, rest))
        stack.append(([*taken, first], total + lengths[first], [cycle for cycle in rest if cycle not in rivals[first]]))
    raise Undecided("There are too many ways to combine the cycles.")
