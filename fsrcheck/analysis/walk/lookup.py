"""For a feedback that is too large to compile: its table, and one walk that marks the states it has visited."""

from functools import partial
from itertools import chain

import numpy as np

from fsrcheck.analysis.findings import Cycles
from fsrcheck.analysis.walk.gates import run_gates
from fsrcheck.analysis.walk.lanes import COUNTING, ROW, WORDS, spread
from fsrcheck.analysis.walk.machine import Code, Integers, compiled
from fsrcheck.analysis.walk.reach import LANE_BITS
from fsrcheck.analysis.walk.records import Recorder, new_records, recorded
from fsrcheck.analysis.walk.tally import Tally
from fsrcheck.analysis.walk.threads import Threads
from fsrcheck.circuit.gates import Circuit
from fsrcheck.register.anf import Anf
from fsrcheck.register.recurrence import Recurrence

_ROWS_PER_PIECE = 256


def cycles_by_lookup(recurrence: Recurrence, threads: Threads) -> Cycles:
    stages, logic = recurrence.stages, recurrence.logic
    states = 1 << stages
    table = _anf_table(logic, states, threads) if isinstance(logic, Anf) else _circuit_table(logic, states, threads)
    records, walked = new_records(stages), np.zeros(1, np.int64)
    walk = partial(compiled(_walk, stages), table, np.zeros_like(table), records, walked, threads.stop)
    [merged] = threads.run([walk], lambda _: threads.report(int(walked[0]), states, "walking"))
    if merged:
        raise ValueError("recurrence must be nonsingular, but a state has two predecessors")
    tally = Tally(stages)
    tally.add(recorded(stages, records))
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
    gates = np.fromiter(chain.from_iterable(circuit.gates()), np.int64)
    evaluate = compiled(_evaluate, circuit.inputs, circuit.gate_count, circuit.output)

    def fill(first: int) -> None:
        values, rows = np.zeros((circuit.size, WORDS), np.int64), table[first : first + _ROWS_PER_PIECE]
        values[:LANE_BITS] = COUNTING
        evaluate(gates, values, first, len(rows), rows, threads.stop)

    pieces = (partial(fill, first) for first in range(0, len(table), _ROWS_PER_PIECE))
    list(threads.run(pieces, lambda done: threads.report(done * _ROWS_PER_PIECE << LANE_BITS, states, "tabulating")))
    return table.reshape(-1)


def _evaluate(inputs: int, gate_count: int, output: int) -> Code:
    code = Code(6)
    gates_at, values_at, first, count, rows_at, stop = code.arguments
    gates, values, rows = code.array(gates_at), code.array(values_at, ROW), code.array(rows_at, ROW)
    with code.count(count) as row, code.when(code.unset(stop)):
        for source in range(LANE_BITS, inputs):
            values[source] = spread(-(first + row >> source - LANE_BITS & 1))
        run_gates(code, gates, gate_count, values, inputs)
        rows[row] = values[output]
    code.give(0)
    return code


def _walk(stages: int) -> Code:
    """The code gives 1 if two states have the same successor."""
    code = Code(5)
    table_at, visited_at, records, walked_at, stop = code.arguments
    table, visited, walked = code.array(table_at), code.array(visited_at), code.array(walked_at)
    with code.count(1 << stages) as first:
        state, length = code.variable(first), code.variable(0)
        with code.loop(lambda: (visited[state >> 6] >> (state & 63) & 1).equals(0) & code.unset(stop)):
            visited[state >> 6] |= code.constant(1) << (state & 63)
            state.set(state >> 1 | (table[state >> 6] >> (state & 63) & 1) << stages - 1)
            length.set(length + 1)
            walked[0] += 1
        with code.when(state.differs(first) | ~code.unset(stop)):
            code.give(1)
        with code.when(length > 0):
            Recorder(code, stages, records).add(length, 1, first)
    code.give(0)
    return code
