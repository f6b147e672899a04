"""Writing a circuit, a batch of gates at a time. The inputs are x0, x1, …, and the output is f."""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice
from pathlib import Path

from fsrcheck.circuit.gates import AND, NOT, OR, Circuit
from fsrcheck.errors import UsageError
from fsrcheck.files import replacing

_BATCH = 2**16


def write_circuit(circuit: Circuit, path: Path) -> None:
    """The format goes by the suffix. The file is replaced whole or not at all."""
    if path.suffix.lower() not in _WRITERS:
        raise UsageError(f"cannot write {path}: the name must end in one of {', '.join(WRITE_SUFFIXES)}")
    with replacing(path) as stream:
        stream.writelines(_WRITERS[path.suffix.lower()](circuit))


def bench_text(circuit: Circuit) -> str:
    return b"".join(_bench(circuit)).decode()


def _encoded(*sections: Iterable[str]) -> Iterator[bytes]:
    lines = chain(*sections)
    while batch := "".join(islice(lines, _BATCH)):
        yield batch.encode()


def _name(circuit: Circuit, vertex: int) -> str:
    return f"x{vertex}" if vertex < circuit.inputs else f"g{vertex}"


def _named_gates(circuit: Circuit) -> Iterator[tuple[int, int, str, str]]:
    for vertex, (kind, left, right) in enumerate(circuit.gates(), circuit.inputs):
        yield vertex, kind, _name(circuit, left), _name(circuit, right)


def _bench(circuit: Circuit) -> Iterator[bytes]:
    words = {AND: "AND", OR: "OR"}
    return _encoded(
        (f"INPUT(x{index})\n" for index in range(circuit.inputs)),
        ["OUTPUT(f)\n"],
        (
            f"g{vertex} = NOT({left})\n" if kind == NOT else f"g{vertex} = {words[kind]}({left}, {right})\n"
            for vertex, kind, left, right in _named_gates(circuit)
        ),
        [f"f = BUFF({_name(circuit, circuit.output)})\n"],
    )


def _verilog(circuit: Circuit) -> Iterator[bytes]:
    signs = {AND: "&", OR: "|"}
    return _encoded(
        ["module feedback (\n"],
        (f"  x{index},\n" for index in range(circuit.inputs)),
        ["  f\n);\n"],
        (f"  input x{index};\n" for index in range(circuit.inputs)),
        ["  output f;\n"],
        (f"  wire g{vertex};\n" for vertex in range(circuit.inputs, circuit.size)),
        (
            f"  assign g{vertex} = ~{left};\n"
            if kind == NOT
            else f"  assign g{vertex} = {left} {signs[kind]} {right};\n"
            for vertex, kind, left, right in _named_gates(circuit)
        ),
        [f"  assign f = {_name(circuit, circuit.output)};\nendmodule\n"],
    )


def _and_inverter_graph(circuit: Circuit) -> tuple[Sequence[int], Sequence[int], int]:
    """The larger and the smaller literal that each AND reads, and the output's literal."""
    literals = array("I", range(2, 2 * circuit.inputs + 2, 2))
    larger, smaller = array("I"), array("I")
    gate = 2 * circuit.inputs
    for kind, left, right in circuit.gates():
        if kind == NOT:
            literals.append(literals[left] ^ 1)
            continue
        # De Morgan: an OR is an AND with all three ends negated.
        negated = kind == OR
        first, second = literals[left] ^ negated, literals[right] ^ negated
        larger.append(first if first > second else second)
        smaller.append(second if first > second else first)
        gate += 2
        literals.append(gate ^ negated)
    return larger, smaller, literals[circuit.output]


def _aiger(circuit: Circuit, binary: bool) -> Iterator[bytes]:
    larger, smaller, output = _and_inverter_graph(circuit)
    inputs, variables = circuit.inputs, circuit.inputs + len(larger)
    ands = zip(range(2 * inputs + 2, 2 * variables + 2, 2), larger, smaller, strict=True)
    yield from _encoded(
        [f"{'aig' if binary else 'aag'} {variables} {inputs} 0 1 {len(larger)}\n"],
        () if binary else (f"{2 * index + 2}\n" for index in range(inputs)),
        [f"{output}\n"],
    )
    yield from _differences(ands) if binary else _encoded(f"{gate} {left} {right}\n" for gate, left, right in ands)
    yield from _encoded((f"i{index} x{index}\n" for index in range(inputs)), ["o0 f\n"])


def _differences(ands: Iterator[tuple[int, int, int]]) -> Iterator[bytes]:
    """Binary AIGER's gates: two differences each, seven bits to a byte, the lowest first."""
    while True:
        batch = bytearray()
        for gate, left, right in islice(ands, _BATCH):
            for difference in (gate - left, left - right):
                while difference > 127:
                    batch.append(difference & 127 | 128)
                    difference >>= 7
                batch.append(difference)
        if not batch:
            return
        yield bytes(batch)


_WRITERS: dict[str, Callable[[Circuit], Iterator[bytes]]] = {
    ".bench": _bench,
    ".aag": partial(_aiger, binary=False),
    ".aig": partial(_aiger, binary=True),
    ".v": _verilog,
}
WRITE_SUFFIXES = tuple(_WRITERS)
