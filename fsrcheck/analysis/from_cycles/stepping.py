"""A compiled loop that steps many sequences at once, and reads its circuit as data."""

from fsrcheck.analysis.tables.states import Array
from fsrcheck.analysis.walk.gates import run_gates
from fsrcheck.analysis.walk.machine import Code, compiled


def extend(rows: Array, stages: int, gates: Array, output: int, values: Array) -> None:
    """Fills in the rows after the first ``stages``. A row has a bit of each sequence, and ``values`` is scratch.

    The arrays are contiguous, and hold int64.
    """
    compiled(_write_extension)(rows, len(rows) - stages, rows.shape[1], stages, gates, len(gates), output, values)


def _write_extension() -> Code:
    code = Code(8)
    rows_at, steps, width, stages, gates_at, gate_count, output, values_at = code.arguments
    rows, gates, values = code.array(rows_at), code.array(gates_at), code.array(values_at)
    with code.count(width) as column, code.count(steps) as time:
        window = rows + (time * width + column)
        with code.count(stages) as stage:
            values[stage] = window[stage * width]
        run_gates(code, gates, gate_count, values, stages)
        window[stages * width] = values[output]
    code.give(0)
    return code
