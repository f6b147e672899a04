"""How machine code counts cycles: by length, in a hash table, so that millions take little memory.

A record is (length, count, a state). The first cycles also get a record each, with a count of 0, for their states.
"""

from math import isqrt

import numpy as np

from fsrcheck import limits
from fsrcheck.analysis.walk.machine import Code, Integers, Operand

_USED, _ROOM, _SLOTS = range(3)
_MIXER = 0x61C8864680B583EB


def _most_lengths(stages: int) -> int:
    """A bound on the number of different lengths. They add up to at most 2^n, so there are fewer than √2^(n+1)."""
    return isqrt(2 << stages)


def _slot_bits(stages: int) -> int:
    return _most_lengths(stages).bit_length()


def _first_record(stages: int) -> int:
    return _SLOTS + (1 << _slot_bits(stages))


def new_records(stages: int, room: int = limits.MAX_KEPT_CYCLES) -> Integers:
    """Allocates the records. ``room`` is the number of cycles that can get a record of their own."""
    words = np.zeros(_first_record(stages) + 3 * (room + _most_lengths(stages)), np.int64)
    words[_USED], words[_ROOM] = _first_record(stages), room
    return words


def recorded(stages: int, words: Integers) -> Integers:
    return words[_first_record(stages) : words[_USED]].reshape(-1, 3).copy()


class Recorder:
    """Emits the code that fills ``new_records``."""

    def __init__(self, code: Code, stages: int, address: Operand) -> None:
        self._code, self._bits, self._words = code, _slot_bits(stages), code.array(address)

    def has_room(self) -> Operand:
        return self._words[_ROOM] > 0

    def add(self, length: Operand, count: Operand | int, state: Operand) -> None:
        """Counts cycles of one length. While there is room for their states, they must come one at a time."""
        code, words = self._code, self._words
        slots, slot = words + _SLOTS, code.variable(length * _MIXER >> 64 - self._bits)
        with code.loop(lambda: slots[slot].differs(0) & words[slots[slot]].differs(length)):
            slot.set(slot + 1 & (1 << self._bits) - 1)
        with code.when(slots[slot].equals(0)):
            slots[slot] = words[_USED]
            self._append(length, state)
        words[slots[slot] + 1] += count
        with code.when(self.has_room()):
            words[_ROOM] -= 1
            self._append(length, state)

    def _append(self, length: Operand, state: Operand) -> None:
        record = self._words + self._words[_USED]
        record[0], record[2] = length, state
        self._words[_USED] += 3
