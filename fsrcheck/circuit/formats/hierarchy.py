"""Flattening BLIF's models: each subcircuit becomes a copy of its model, joined to its parent by buffers."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from fsrcheck import limits
from fsrcheck.circuit.formats.functions import BUFFER
from fsrcheck.circuit.formats.netlist import FlipFlop, Gate, Netlist, dependency_order, describe_cycle
from fsrcheck.circuit.formats.source import FormatError, quote


class Instance(NamedTuple):
    model: str
    connections: Sequence[tuple[str, str]]
    """Pairs of a port of the model and a signal of the parent."""
    line: int


@dataclass
class Model:
    line: int
    netlist: Netlist = field(default_factory=Netlist)
    instances: list[Instance] = field(default_factory=list)
    opaque: bool = False


def flatten(models: dict[str, Model]) -> Netlist:
    """The first model that is no part of another, with its subcircuits copied in."""
    order = _parts_first(models)
    used = {instance.model for model in models.values() for instance in model.instances}
    name = next(name for name in models if name not in used)
    top = models[name]
    if not top.instances:
        return top.netlist
    if _sizes(models, order)[name] > limits.MAX_FILE_GATES:
        raise FormatError(top.line, f"flattened, the model has more than the limit of {limits.MAX_FILE_GATES:,} gates")

    flat = top.netlist
    outputs = {name: {port.signal for port in model.netlist.outputs} for name, model in models.items()}
    # No name in a file has a space, so a copy's suffix makes its names new.
    copies = [(instance, "") for instance in top.instances]
    for count, (instance, outer) in enumerate(copies, 1):
        model, inner = models[instance.model], f" (subcircuit {count})"
        for signal, gate in model.netlist.gates.items():
            flat.add_gate(signal + inner, gate._replace(reads=[read + inner for read in gate.reads]))
        for signal, cell in model.netlist.flip_flops.items():
            flat.flip_flops[signal + inner] = _renamed(cell, inner)
        for port, signal in instance.connections:
            if port in model.netlist.inputs:
                flat.add_gate(port + inner, Gate(BUFFER, (signal + outer,), instance.line))
            elif port in outputs[instance.model]:
                flat.add_gate(signal + outer, Gate(BUFFER, (port + inner,), instance.line))
            else:
                # Until its hierarchy pass has run, Yosys numbers the ports in an order that the file does not keep.
                advice = ': in Yosys, run "hierarchy -top NAME" first' * port.startswith("$")
                raise FormatError(instance.line, f"model {quote(instance.model)} has no port {quote(port)}{advice}")
        copies.extend((part, inner) for part in model.instances)
    return flat


def _renamed(cell: FlipFlop, suffix: str) -> FlipFlop:
    clock = cell.clock and cell.clock._replace(signal=cell.clock.signal + suffix)
    asynchronous = [signal + suffix for signal in cell.asynchronous]
    return FlipFlop(cell.next_value + suffix, cell.name + suffix, cell.line, clock, asynchronous)


def _parts_first(models: dict[str, Model]) -> list[str]:
    def parts(name: str) -> list[str]:
        for part, _, line in models[name].instances:
            if part not in models or models[part].opaque:
                raise FormatError(line, f"the logic of model {quote(part)} is not in the file")
        return [instance.model for instance in models[name].instances]

    def endless(cycle: Sequence[str]) -> FormatError:
        return FormatError(models[cycle[0]].line, f"model {describe_cycle(cycle, 'contains')}")

    return dependency_order(models, parts, (), endless)


def _sizes(models: dict[str, Model], order: Sequence[str]) -> dict[str, int]:
    """What a copy of each model costs, in gates of two arguments. Nesting can double it with every line."""
    sizes: dict[str, int] = {}
    for name in order:
        own = sum(max(len(gate.reads) - 1, 1) for gate in models[name].netlist.gates.values())
        parts = sum(sizes[instance.model] + len(instance.connections) for instance in models[name].instances)
        sizes[name] = min(own + parts, limits.MAX_FILE_GATES + 1)
    return sizes
