"""A circuit as data for a compiled loop, which then serves circuits of any size."""

from fsrcheck.analysis.walk.machine import Code, Memory, Operand
from fsrcheck.circuit.gates import AND, NOT, OR


def run_gates(code: Code, gates: Memory, count: Operand | int, values: Memory, inputs: Operand | int) -> None:
    """A gate is three words: its kind and two vertices. Its value goes into ``values``, after those of the inputs."""
    with code.count(count) as index:
        gate = gates + index * 3
        with code.when(gate[0].equals(AND)):
            values[index + inputs] = values[gate[1]] & values[gate[2]]
        with code.when(gate[0].equals(OR)):
            values[index + inputs] = values[gate[1]] | values[gate[2]]
        with code.when(gate[0].equals(NOT)):
            values[index + inputs] = ~values[gate[1]]
