"""Inner factors that may be singular, by backtracking. The symbols are those of ``factoring``."""

from collections.abc import Generator, Iterator

import numpy as np

from fsrcheck.analysis.scheduler import ROUND
from fsrcheck.analysis.tables.states import Array

_UNKNOWN = 2


def oldest_bit_effect(feedback: Array, inner_stages: int) -> Array | None:
    """Says for each word whether flipping its oldest bit flips g, or gives None if no factors fit. F must read x0.

    Write ∂ for the change under a flip of the oldest bit. Only bit 0 of y depends on x0, so ∂F(x) = ∂g(v)·∂h(y(x)),
    where v is the oldest b bits of x. With v fixed, y runs through every outer state once. So the number of states that
    start with v and have ∂F = 1 is 0 where ∂g(v) = 0, and the weight of ∂h, which is even, everywhere else.
    In particular, the factors of a nonsingular register are nonsingular.
    """
    flips = feedback[::2] ^ feedback[1::2]
    counts = flips.reshape(-1, 1 << (inner_stages - 1)).sum(axis=0, dtype=np.int32)
    weight = counts.max()
    if weight % 2 or ((counts != 0) & (counts != weight)).any():
        return None
    effect: Array = (counts != 0).astype(np.uint8).repeat(2)
    return effect


def backtracked_candidates(feedback: Array, inner_stages: int, effect: Array | None) -> Iterator[int | Array]:
    """Yields the effort spent, and each inner factor with g(0) = 0.

    It tries both values of an unknown entry of g, and fills in only what the product's equation forces.
    """
    inner = np.full(1 << inner_stages, _UNKNOWN, np.uint8)
    outer = np.full(len(feedback) >> inner_stages, _UNKNOWN, np.uint8)
    stack = [(outer, inner, 0, 0)]
    while stack:
        outer, inner, word, bit = stack.pop()
        outer, inner = outer.copy(), inner.copy()
        inner[word] = bit
        wanted = yield from _propagate(feedback, outer, inner, effect)
        if wanted is None:
            continue
        if len(wanted):
            word = int(np.bincount(wanted).argmax())
            stack += [(outer, inner, word, 1), (outer, inner, word, 0)]
        else:
            yield inner


def _propagate(feedback: Array, outer: Array, inner: Array, effect: Array | None) -> Generator[int, None, Array | None]:
    """Fills in what is forced. Gives the unknown words that states wait for, or None on a contradiction."""
    outer_stages, inner_stages = len(outer).bit_length() - 1, len(inner).bit_length() - 1
    while True:
        words = np.flatnonzero(inner != _UNKNOWN)
        if effect is not None:
            if not _assign(inner, words ^ 1, inner[words] ^ effect[words]):
                return None
            words = np.flatnonzero(inner != _UNKNOWN)
        # The states whose windows are all known, grown bit by bit. There are some: 0 is one.
        states, outer_states = words, np.zeros_like(words)
        for shift in range(outer_stages):
            bits = inner.take(states >> shift)
            known = bits != _UNKNOWN
            states, outer_states = states[known], outer_states[known] | bits[known].astype(np.int64) << shift
            states = np.concatenate([states, states | 1 << (inner_stages + shift)])
            outer_states = np.concatenate([outer_states, outer_states ^ 1 << shift])
        yield ROUND + ROUND * outer_stages // 5 + 2 * len(states) + len(inner) // 16
        suffixes, bits = states >> outer_stages, feedback.take(states)
        known = inner.take(suffixes) != _UNKNOWN
        if not _assign(outer, outer_states[known], bits[known] ^ inner.take(suffixes[known])):
            return None
        forced = ~known & (outer.take(outer_states) != _UNKNOWN)
        if not forced.any():
            # The known words lead to an unknown one if there is any, but perhaps by no path as long as a state.
            return suffixes[~known] if not known.all() else np.flatnonzero(inner == _UNKNOWN)[:1]
        if not _assign(inner, suffixes[forced], bits[forced] ^ outer.take(outer_states[forced])):
            return None


def _assign(table: Array, places: Array, bits: Array) -> bool:
    """Writes the bits into the table. Returns False if they contradict it or each other."""
    new = table.take(places) == _UNKNOWN
    table[places[new]] = bits[new]
    return np.array_equal(table.take(places), bits)
