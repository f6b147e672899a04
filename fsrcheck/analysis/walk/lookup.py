"""For a feedback that is too large to compile: its table, and one walk that marks the states it has visited."""

from functools import partial
from itertools import chain

import numpy as np

from fsrcheck.analysis.findings import Cycles
from fsrcheck.analysis.walk.lanes import COUNTING, WORDS, compiled, load, new_rows, spread, store
from fsrcheck.analysis.walk.limits import LANE_BITS
from fsrcheck.analysis.walk.tally import Tally, new_records, record, recorded
from fsrcheck.analysis.walk.threads import Integers, Threads
from fsrcheck.circuit.gates import AND, OR, Circuit
from fsrcheck.register.anf import Anf
from fsrcheck.register.recurrence import Recurrence

_ROWS_PER_PIECE = 256


def cycles_by_lookup(recurrence: Recurrence, threads: Threads) -> Cycles:
    stages, logic = recurrence.stages, recurrence.logic
    states = 1 << stages
    table = _anf_table(logic, states, threads) if isinstance(logic, Anf) else _circuit_table(logic, states, threads)
    records, walked = new_records(stages), np.zeros(1, np.int64)
    walk = partial(_walk, table, stages, np.zeros_like(table), records, walked, threads.stop)
    list(threads.run([walk], lambda _: threads.report(int(walked[0]), states, "walking")))
    tally = Tally(stages)
    tally.add(recorded(records))
    return tally.cycles(f"walk of all 2^{stages} states, with a table of the feedback")


def _anf_table(anf: Anf, states: int, threads: Threads) -> Integers:
    """The Möbius transform, with 64 entries in a word."""
    table = np.zeros(states // 64, np.int64)
    monomials = np.fromiter(anf.monomials, np.int64)
    np.bitwise_or.at(table, monomials >> 6, 1 << (monomials & 63))
    stages = states.bit_length() - 1
    for variable in range(stages):
        threads.report(states * variable // stages, states, "tabulating")
        if variable < 6:
            table ^= table << (1 << variable) & COUNTING[variable, 0]
        else:
            halves = table.reshape(-1, 2, 1 << variable - 6)
            halves[:, 1] ^= halves[:, 0]
    return table


def _circuit_table(circuit: Circuit, states: int, threads: Threads) -> Integers:
    table = np.empty((states >> LANE_BITS, WORDS), np.int64)
    gates = np.fromiter(chain.from_iterable(circuit.gates()), np.int64).reshape(-1, 3)

    def fill(first: int) -> None:
        values, rows = new_rows(circuit.size), table[first : first + _ROWS_PER_PIECE]
        values[:LANE_BITS] = COUNTING
        _evaluate(gates, circuit.inputs, circuit.output, values, first, rows, threads.stop)

    pieces = (partial(fill, first) for first in range(0, len(table), _ROWS_PER_PIECE))
    list(threads.run(pieces, lambda done: threads.report(done * _ROWS_PER_PIECE << LANE_BITS, states, "tabulating")))
    return table.reshape(-1)


@compiled
def _evaluate(
    gates: Integers, inputs: int, output: int, values: Integers, first: int, rows: Integers, stop: Integers
) -> None:
    for row in range(len(rows)):
        if stop[0]:
            return
        for source in range(LANE_BITS, inputs):
            store(values, source, spread(-(first + row >> source - LANE_BITS & 1)))
        for gate in range(len(gates)):
            kind, left, right = gates[gate, 0], load(values, gates[gate, 1]), load(values, gates[gate, 2])
            store(values, inputs + gate, left & right if kind == AND else left | right if kind == OR else ~left)
        store(rows, row, load(values, output))


@compiled
def _walk(table: Integers, stages: int, visited: Integers, records: Integers, walked: Integers, stop: Integers) -> None:
    for first in range(1 << stages):
        state, length = first, 0
        while not visited[state >> 6] >> (state & 63) & 1:
            if stop[0]:
                return
            visited[state >> 6] |= 1 << (state & 63)
            state = state >> 1 | (table[state >> 6] >> (state & 63) & 1) << stages - 1
            length += 1
            walked[0] += 1
        if state != first:
            raise ValueError("recurrence must be nonsingular, but a state has two predecessors")
        if length:
            record(records, length, 1, first)
