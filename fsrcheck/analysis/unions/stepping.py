"""A compiled loop that runs any circuit, so that numba's cache serves every register."""

import numba

from fsrcheck.analysis.tables.states import Array
from fsrcheck.circuit.gates import AND, OR


@numba.njit(cache=True)  # type: ignore[untyped-decorator]
def extend(rows: Array, stages: int, gates: Array, output: int, values: Array) -> None:
    """Fills in the rows after the first ``stages``. A row has a bit of each sequence, and ``values`` is scratch."""
    for column in range(rows.shape[1]):
        for time in range(len(rows) - stages):
            for stage in range(stages):
                values[stage] = rows[time + stage, column]
            for gate in range(len(gates)):
                kind, left, right = gates[gate, 0], values[gates[gate, 1]], values[gates[gate, 2]]
                values[stages + gate] = left & right if kind == AND else left | right if kind == OR else ~left
            rows[time + stages, column] = values[output]
