"""Named signals in any order: what every reader produces, and the one place where wiring is checked."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from fsrcheck import limits
from fsrcheck.circuit.formats.functions import BUFFER, FALSE, Builder, Cover, Function
from fsrcheck.circuit.formats.source import FormatError, check_limit, quote
from fsrcheck.circuit.gates import Circuit, Wire

_BUFFERS = BUFFER, Cover(["1"])


class Gate(NamedTuple):
    function: Function
    reads: Sequence[str]
    line: int


class Port(NamedTuple):
    """An input or an output. Its name is the user's, and is empty if the file gives none."""

    signal: str
    name: str
    line: int


class Clock(NamedTuple):
    signal: str
    edge: str


class FlipFlop(NamedTuple):
    next_value: str
    name: str
    line: int
    clock: Clock | None = None
    asynchronous: Sequence[str] = ()
    """The controls that act without the clock. ``next_value`` takes them into account too."""
    aliases: Sequence[str] = ()


@dataclass
class Netlist:
    inputs: dict[str, Port] = field(default_factory=dict)
    outputs: list[Port] = field(default_factory=list)
    gates: dict[str, Gate] = field(default_factory=dict)
    flip_flops: dict[str, FlipFlop] = field(default_factory=dict)
    """Each also stands among the gates, as one that reads nothing: it defines its signal, and no loop passes it."""

    def add_input(self, port: Port) -> None:
        self._check_new(port.signal, port.line)
        self.inputs[port.signal] = port
        check_limit(port.line, len(self.inputs), "inputs", limits.MAX_PORTS)

    def add_output(self, port: Port) -> None:
        self.outputs.append(port)
        check_limit(port.line, len(self.outputs), "outputs", limits.MAX_PORTS)

    def add_gate(self, signal: str, gate: Gate) -> None:
        self._check_new(signal, gate.line)
        self.gates[signal] = gate

    def add_flip_flop(self, signal: str, flip_flop: FlipFlop) -> None:
        self.add_gate(signal, Gate(FALSE, (), flip_flop.line))
        self.flip_flops[signal] = flip_flop

    def defines(self, signal: str) -> bool:
        return signal in self.gates or signal in self.inputs

    def _check_new(self, signal: str, line: int) -> None:
        if earlier := self.gates.get(signal) or self.inputs.get(signal):
            first, second = sorted((earlier.line, line))
            raise FormatError(second, f"{quote(signal)} is defined twice, here and on line {first}")

    def check(self) -> None:
        """Every signal that is read is defined, and none depends on itself."""
        # Most files define a signal before they read it, and such gates need no search for loops.
        sound = set(self.inputs)
        for signal, gate in self.gates.items():
            if sound.issuperset(gate.reads):
                sound.add(signal)
                continue
            for read in gate.reads:
                if not self.defines(read):
                    raise FormatError(gate.line, f"gate {quote(signal)} reads {quote(read)}, which is never defined")
        for port in self.outputs:
            if not self.defines(port.signal):
                raise FormatError(port.line, f"output {quote(port.signal)} is never defined")
        for cell in self.flip_flops.values():
            if not self.defines(read := cell.next_value):
                raise FormatError(
                    cell.line, f"flip-flop {quote(cell.name)} reads {quote(read)}, which is never defined"
                )
        self._cone((signal for signal in self.gates if signal not in sound), sound)

    def drivers(self) -> dict[str, str]:
        """For each buffer of a checked netlist, the signal at the start of its chain of buffers."""
        buffers = {
            signal: gate.reads[0]
            for signal, gate in self.gates.items()
            if gate.function in _BUFFERS and len(gate.reads) == 1
        }
        drivers: dict[str, str] = {}
        for signal in self._cone(buffers, set(buffers.values()) - buffers.keys()):
            drivers[signal] = drivers.get(buffers[signal], buffers[signal])
        return drivers

    def _cone(self, signals: Iterable[str], given: Iterable[str]) -> list[str]:
        def loop(cycle: Sequence[str]) -> FormatError:
            return FormatError(self.gates[cycle[0]].line, f"combinational loop: {describe_cycle(cycle, 'reads')}")

        return dependency_order(signals, lambda signal: self.gates[signal].reads, given, loop)

    def circuit(self, inputs: Sequence[str], output: str) -> Circuit:
        """The cone of one signal of a checked netlist, over the inputs in this order."""
        circuit, vertices = self.logic(inputs, [output])
        circuit.output = vertices[0]
        return circuit

    def logic(self, inputs: Sequence[str], signals: Sequence[str]) -> tuple[Circuit, list[int]]:
        """The gates that these signals need, and the vertex of each. Flip-flops must be among the inputs."""
        cone = self._cone(signals, inputs)
        cost = sum(gate.function.cost(len(gate.reads)) for gate in map(self.gates.__getitem__, cone))
        check_limit(None, cost, "AND, OR and NOT gates (an estimate)", limits.MAX_EXPANDED_GATES)
        builder = Builder(max(len(inputs), 1))
        wires = {signal: Wire(builder.circuit, vertex) for vertex, signal in enumerate(inputs)}
        for signal in cone:
            function, reads, _ = self.gates[signal]
            wires[signal] = function.build(builder, [wires[read] for read in reads])
        return builder.circuit, [wires[signal].vertex for signal in signals]


def check_gate_count(line: int | None, count: int) -> None:
    check_limit(line, count, "gates", limits.MAX_FILE_GATES)


def dependency_order(
    roots: Iterable[str],
    needs: Callable[[str], Iterable[str]],
    given: Iterable[str],
    cycle_error: Callable[[Sequence[str]], FormatError],
) -> list[str]:
    """The roots and all that they need, each after its needs. The search keeps its own stack, so depth is free."""
    order: list[str] = []
    finished = dict.fromkeys(given, True)
    path: list[str] = []
    pending: list[Iterator[str]] = [iter(roots)]
    while pending:
        for name in pending[-1]:
            if name not in finished:
                finished[name] = False
                path.append(name)
                pending.append(iter(needs(name)))
                break
            if not finished[name]:
                raise cycle_error(path[path.index(name) :])
        else:
            pending.pop()
            if path:
                order.append(path.pop())
                finished[order[-1]] = True
    return order


def describe_cycle(cycle: Sequence[str], verb: str) -> str:
    steps = [quote(name) for name in cycle[1:5]] + ["…"] * (len(cycle) > 5) + [quote(cycle[0])]
    return f"{quote(cycle[0])} {verb} " + f", which {verb} ".join(steps)
