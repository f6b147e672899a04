"""From a file to a circuit or its flip-flops: the format by its suffix, then the output and the stages."""

import gc
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from fsrcheck import limits
from fsrcheck.circuit.formats.aiger import parse_aiger
from fsrcheck.circuit.formats.bench import parse_bench
from fsrcheck.circuit.formats.blif import parse_blif
from fsrcheck.circuit.formats.dimacs import parse_dimacs
from fsrcheck.circuit.formats.flip_flops import FlipFlops, flip_flops_of
from fsrcheck.circuit.formats.netlist import Netlist, Port
from fsrcheck.circuit.formats.ports import choose_output
from fsrcheck.circuit.formats.source import FormatError, quote
from fsrcheck.circuit.gates import Circuit
from fsrcheck.compression import content_suffix, read_unpacked
from fsrcheck.errors import UsageError

_PARSERS = {".bench": parse_bench, ".aag": parse_aiger, ".aig": parse_aiger, ".blif": parse_blif, ".cnf": parse_dimacs}
READ_SUFFIXES = tuple(_PARSERS)

_STAGE = re.compile(r"x(?:_?([0-9]{1,9})|\[([0-9]{1,9})\])", re.IGNORECASE)


def read_circuit(path: Path, output: str | None = None) -> Circuit:
    """The cone of one output, over all the inputs in their declared order. The whole file is checked.

    ``output`` is a name, or else an index from 0. A file with no inputs gets one that is unused.
    """
    with _blaming(path), _collector_paused():
        netlist = _read_netlist(path)
        if cell := next(iter(netlist.flip_flops.values()), None):
            cause = "the circuit is sequential, and one without latches is needed"
            raise FormatError(cell.line, f"{quote(cell.name)} is a flip-flop: {cause}")
        return netlist.circuit(list(netlist.inputs), choose_output(netlist.outputs, output).signal)


def read_register_logic(
    path: Path, settings: Mapping[str, int] | None = None, output: str | None = None
) -> Circuit | FlipFlops:
    """The flip-flops of a file, or its feedback if it has none.

    ``settings`` gives a bit for an input, or a number for a bus. ``output`` names an output or a flip-flop.
    """
    with _blaming(path), _collector_paused():
        netlist = _read_netlist(path)
        if netlist.flip_flops:
            observed = _observed(netlist, output)
            return flip_flops_of(netlist, settings or {}, observed.signal, observed.name or "output")
        if settings:
            raise FormatError(None, "--set fixes no input here: without flip-flops, each input is a stage")
        return _feedback(netlist, output)


@contextmanager
def _blaming(path: Path) -> Iterator[None]:
    try:
        yield
    except FormatError as error:
        raise UsageError(f"{path}, line {error.line}: {error}" if error.line else f"{path}: {error}") from None


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A netlist is millions of objects with no garbage among them, which the collector would scan again and again."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


def _read_netlist(path: Path) -> Netlist:
    if content_suffix(path) not in _PARSERS:
        raise FormatError(None, f"the name of a circuit file must end in one of {', '.join(READ_SUFFIXES)}")
    content = read_unpacked(path, limits.MAX_FILE_BYTES)
    if not content or content.isspace():
        raise FormatError(None, "the file is empty")
    netlist = _PARSERS[content_suffix(path)](content)
    netlist.check()
    return netlist


def _feedback(netlist: Netlist, output: str | None) -> Circuit:
    """Inputs named x0, x1, … go by their numbers, and others by their declared order."""
    signal = choose_output(netlist.outputs, output).signal
    return netlist.circuit(_stages(list(netlist.inputs.values())), signal)


def _observed(netlist: Netlist, choice: str | None) -> Port:
    """An output, or else a flip-flop by any of its names."""
    if choice is not None and all(port.name != choice for port in netlist.outputs):
        for signal, cell in netlist.flip_flops.items():
            if choice == cell.name or choice in cell.aliases:
                return Port(signal, choice, cell.line)
        if (driver := netlist.drivers().get(choice)) in netlist.flip_flops:
            return Port(driver, choice, netlist.gates[choice].line)
    if not netlist.outputs:
        example = quote(next(iter(netlist.flip_flops.values())).name)
        raise FormatError(None, f"the circuit has no outputs: name a flip-flop with --output, such as {example}")
    return choose_output(netlist.outputs, choice)


def _stages(inputs: Sequence[Port]) -> list[str]:
    """The input signals, from the oldest stage to the newest."""
    matches = [_STAGE.fullmatch(port.name) for port in inputs]
    if not any(matches):
        return [port.signal for port in inputs]
    stages: dict[int, str] = {}
    for port, match in zip(inputs, matches, strict=True):
        stage = int(match[1] or match[2]) if match else len(inputs)
        if stage >= len(inputs) or stage in stages:
            raise FormatError(
                port.line,
                f"the stage of input {quote(port.name or port.signal)} is ambiguous: "
                f"declare every stage from x0 on, used or not, once each, and no other input",
            )
        stages[stage] = port.signal
    return [stages[stage] for stage in range(len(inputs))]
