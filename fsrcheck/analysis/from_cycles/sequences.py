"""The states that follow many starting states. Here the oldest bit is the highest, so that sorting groups by words."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from fsrcheck.analysis.deadline import Deadline
from fsrcheck.analysis.search.lanes import operations
from fsrcheck.analysis.tables.states import Array
from fsrcheck.circuit.gates import Circuit
from fsrcheck.register.recurrence import Recurrence

_BITS_AT_ONCE = 1 << 25
_STATES_AT_ONCE = 1 << 20
_INTERPRETED_OPERATIONS = 1 << 20
"""Python does this many operations itself before the compiled loop is loaded."""
_GATES_BETWEEN_CHECKS = 1 << 25


class Sequences:
    def __init__(self, register: Recurrence, deadline: Deadline) -> None:
        self._register, self._deadline = register, deadline
        self._interpreted = 0
        self.cost = operations(register) + register.stages
        """The number of operations in one step."""

    def states(self, starts: Array, counts: Array) -> Iterator[tuple[Array, Array]]:
        """The first ``counts[i]`` states from ``starts[i]``, in batches: some i, and their states in a row."""
        order = np.argsort(-counts, kind="stable")
        for batch in _batches(counts[order], _BITS_AT_ONCE):
            members = order[batch]
            packed = self._packed(starts[members], int(counts[members[0]]))
            for part in _batches(counts[members], _STATES_AT_ONCE, ratio=2):
                self._deadline.check()
                yield members[part], _windows(packed[part], counts[members[part]], self._register.stages)

    def _packed(self, starts: Array, steps: int) -> Array:
        """Returns each sequence as a row of bytes, with room to read 8 bytes from the start of any state."""
        stages = self._register.stages
        rows = np.zeros((steps + stages, -(-len(starts) // 64) * 8), np.uint8)
        opening = np.packbits(starts >> np.arange(stages)[:, None] & 1, axis=1)
        rows[:stages, : opening.shape[1]] = opening
        self._interpreted += steps * self.cost
        if self._interpreted <= _INTERPRETED_OPERATIONS:
            self._interpret(rows)
        else:
            self._run_compiled(rows.view(np.int64))
        bits = np.unpackbits(rows, axis=1, count=len(starts))
        return np.pad(np.packbits(np.ascontiguousarray(bits.T), axis=1), ((0, 0), (0, 8)))

    def _interpret(self, rows: Array) -> None:
        stages, width = self._register.stages, rows.shape[1]
        sequence, ones = [int.from_bytes(row.tobytes()) for row in rows[:stages]], (1 << 8 * width) - 1
        while len(sequence) < len(rows):
            self._deadline.check()
            sequence.append(self._register.feedback(sequence[-stages:]) & ones)
        rows[:] = np.frombuffer(b"".join(bit.to_bytes(width) for bit in sequence), np.uint8).reshape(rows.shape)

    @cached_property
    def _circuit(self) -> tuple[Array, int]:
        circuit = Circuit.build(self._register.stages, self._register.feedback)
        return np.fromiter(circuit.gates(), np.dtype((np.int64, 3))), circuit.output

    def _run_compiled(self, rows: Array) -> None:
        from fsrcheck.analysis.from_cycles.stepping import extend

        stages, (gates, output) = self._register.stages, self._circuit
        values = np.empty(stages + len(gates), np.int64)
        stride = 1 + _GATES_BETWEEN_CHECKS // (len(values) * rows.shape[1])
        for start in range(0, len(rows) - stages, stride):
            self._deadline.check()
            extend(rows[start : start + stride + stages], stages, gates, output, values)


def _batches(falling: Array, volume: int, ratio: int = 64) -> Iterator[slice]:
    """Cuts a falling array into batches that have about this volume, if each entry is padded to the first.

    The first entry of a batch is at most ``ratio`` times any other.
    """
    start = 0
    while start < len(falling):
        widest = int(falling[start])
        end = start + max(1, volume // (widest + 64))
        end = start + int(np.count_nonzero(falling[start:end] * ratio >= widest))
        yield slice(start, end)
        start = end


def _windows(packed: Array, counts: Array, stages: int) -> Array:
    octets = -(-int(counts[0]) // 8)
    words = np.ndarray((len(packed), octets), ">u8", packed, strides=(packed.strides[0], 1)).astype(np.uint64)
    windows = words[:, :, None] << np.arange(8, dtype=np.uint64)
    windows >>= np.uint64(64 - stages)
    wanted: Array = windows.view(np.int64).reshape(len(packed), -1)[np.arange(8 * octets) < counts[:, None]]
    return wanted
