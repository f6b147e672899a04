"""Every nonsingular inner factor, grown from one pair of states. The symbols are those of ``factoring``.

Call two states partners if they have the same outer state. For partners x and x′, with d = F(x) + F(x′):

1. g(suffix of x′) = g(suffix of x) + d.
2. So if any bit c is shifted into x, and c + d into x′, they are partners again.

A nonsingular inner factor can be run backwards from any suffix, so the state 0 has a partner whose suffix is 0…01. Its
other a bits are unknown: these are the 2^a seeds, and all are tried at once. Shift k bits into the pair, in every way.
Then the suffix of x starts with b − k zeros, and that of x′ runs through all words that start with exactly b − k − 1
zeros. By induction on k, rule 1 gives the whole of g. So the right seed yields g, and no factor is missed.

Walking on at random, where rule 1 must keep holding, discards most wrong seeds. It never discards a right one.
"""

from collections.abc import Iterator
from random import Random

import numpy as np

from fsrcheck.analysis.scheduler import ROUND
from fsrcheck.analysis.tables.states import Array

_WALKS = 16
_STEPS = 96


def nonsingular_candidates(feedback: Array, inner_stages: int) -> Iterator[int | Array]:
    """Yields the effort spent, and tables with g(0) = 0, among which is each such nonsingular inner factor."""
    top = len(feedback).bit_length() - 2
    outer_stages = top + 1 - inner_stages
    # A row for each seed, and a column for each way to shift bits in.
    inner = np.zeros((1 << outer_stages, 1 << inner_stages), np.uint8)
    rows = np.arange(len(inner), dtype=np.int32)[:, None]
    states, partners = np.zeros(1, np.int32), rows | 1 << top
    for shifted in range(inner_stages):
        difference = feedback.take(states) ^ feedback.take(partners)
        known = inner.take(states >> outer_stages, axis=1)
        inner.reshape(-1)[rows << inner_stages | partners >> outer_stages] = known ^ difference
        if shifted < inner_stages - 1:
            partners = partners >> 1 | difference.astype(np.int32) << top
            partners = np.concatenate([partners, partners ^ 1 << top], axis=1)
            states = np.concatenate([states >> 1, states >> 1 | 1 << top])
    effort = ROUND + len(feedback)

    random = Random(0)
    walks = random.sample(range(len(states)), min(len(states), _WALKS))
    states, partners, difference = states[walks], partners[:, walks], difference[:, walks]
    for _ in range(_STEPS):
        if not len(rows):
            break
        bits = np.frombuffer(random.randbytes(len(walks)), np.uint8).astype(np.int32) & 1
        states, partners = states >> 1 | bits << top, partners >> 1 | (bits ^ difference) << top
        difference = feedback.take(states) ^ feedback.take(partners)
        here, there = (inner.take(rows << inner_stages | side >> outer_stages) for side in (states, partners))
        # A nonsingular inner factor never brings two partners to the same suffix.
        right = ((here ^ there == difference) & ((states ^ partners) >> outer_stages != 0)).all(axis=1)
        effort += ROUND // 2 + partners.size
        rows, partners, difference = rows[right], partners[right], difference[right]
    # Copied before the first yield, so that only one split at a time holds the large arrays.
    tables = dict.fromkeys(inner[row].tobytes() for row in rows[:, 0])
    del inner
    yield effort
    for table in tables:
        yield np.frombuffer(table, np.uint8)
