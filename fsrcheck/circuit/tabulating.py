"""The truth table of a large circuit, in bounded memory."""

from array import array

from fsrcheck import limits
from fsrcheck.circuit.bits import every_word, unpack_lanes
from fsrcheck.circuit.gates import AND, OR, Circuit


def tabulate(circuit: Circuit) -> bytes:
    """The circuit's truth table. A value is dropped after its last use, and the words come in batches if need be."""
    last_use, most_alive = _lifetimes(circuit)
    varying = max(0, min(circuit.inputs, (limits.MAX_TABULATING_BITS // most_alive).bit_length() - 1))
    lanes = 1 << varying
    ones = (1 << lanes) - 1
    table = bytearray()
    for batch in range(1 << (circuit.inputs - varying)):
        fixed = [ones * (batch >> position & 1) for position in range(circuit.inputs - varying)]
        values = every_word(varying) + fixed
        for vertex, (kind, left, right) in enumerate(circuit.gates(), circuit.inputs):
            a, b = values[left], values[right]
            values.append(0 if not last_use[vertex] else a & b if kind == AND else a | b if kind == OR else a ^ ones)
            if last_use[left] == vertex:
                values[left] = 0
            if last_use[right] == vertex:
                values[right] = 0
        table += unpack_lanes(values[circuit.output], lanes)
    return bytes(table)


def _lifetimes(circuit: Circuit) -> tuple["array[int]", int]:
    """The last gate to read each vertex, or 0 if none does; and the most values that are needed at one time."""
    last_use = array("I", [0]) * circuit.size
    for vertex, (_, left, right) in enumerate(circuit.gates(), circuit.inputs):
        last_use[left] = last_use[right] = vertex
    last_use[circuit.output] = circuit.size
    alive = most = circuit.inputs
    for vertex, (_, left, right) in enumerate(circuit.gates(), circuit.inputs):
        alive += bool(last_use[vertex])
        most = max(most, alive)
        alive -= (last_use[left] == vertex) + (right != left and last_use[right] == vertex)
    return last_use, most
