"""The cycles of the step map, by pointer doubling: n squarings take every state 2^n steps on."""

from collections import Counter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.findings import Cycles, ListedCycle
from fsrcheck.register.table import Register

Array = NDArray[Any]


def feedback_bits(register: Register) -> Array:
    if register.stages > limits.MAX_TABLE_STAGES:
        raise OutOfReach(
            f"A search of the feedback table takes at most {limits.MAX_TABLE_STAGES} stages, not {register.stages}."
        )
    return np.frombuffer(register.table, np.uint8)


def successors(register: Register) -> Array:
    newest = feedback_bits(register).astype(np.int32) << (register.stages - 1)
    return np.arange(len(newest), dtype=np.int32) >> 1 | newest


def cycle_labels(step: Array, deadline: Deadline) -> Array:
    """For each state, the least state of the cycle that it lies on, or -1 if it is transient."""
    least, jump = np.arange(len(step), dtype=np.int32), step
    for _ in range(len(step).bit_length() - 1):
        deadline.check()
        least, jump = np.minimum(least, least.take(jump)), jump.take(jump)
    # No path into a cycle is 2^n steps long, and a jump permutes each cycle.
    labels = np.full_like(least, -1)
    labels[jump] = least.take(jump)
    return labels


def cycles(register: Register, deadline: Deadline | None = None) -> Cycles:
    """Finds every cycle. Raises ``OutOfTime`` if the deadline passes."""
    labels = cycle_labels(successors(register), deadline or Deadline())
    starts, lengths = np.unique(labels[labels >= 0], return_counts=True)
    firsts = np.unique(lengths, return_index=True)[1]
    order = np.argsort(lengths, kind="stable")
    listed = np.concatenate([firsts, order[~np.isin(order, firsts)]])[: limits.MAX_LISTED]
    return Cycles(
        method="table of every state",
        lengths=dict(Counter(lengths[order].tolist())),
        listed=[ListedCycle(int(lengths[index]), int(starts[index])) for index in listed],
        transient=len(labels) - int(lengths.sum()),
    )
