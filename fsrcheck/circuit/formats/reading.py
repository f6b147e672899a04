"""From a file to a circuit: the format by its suffix, then one output, and an order of the inputs."""

import gc
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from fsrcheck import limits
from fsrcheck.circuit.formats.aiger import parse_aiger
from fsrcheck.circuit.formats.bench import parse_bench
from fsrcheck.circuit.formats.blif import parse_blif
from fsrcheck.circuit.formats.dimacs import parse_dimacs
from fsrcheck.circuit.formats.netlist import Netlist, Port
from fsrcheck.circuit.formats.source import FormatError, quote
from fsrcheck.circuit.gates import Circuit
from fsrcheck.errors import UsageError
from fsrcheck.files import read_bytes

_PARSERS = {".bench": parse_bench, ".aag": parse_aiger, ".aig": parse_aiger, ".blif": parse_blif, ".cnf": parse_dimacs}
READ_SUFFIXES = tuple(_PARSERS)

_STAGE = re.compile(r"x(?:_?([0-9]{1,9})|\[([0-9]{1,9})\])", re.IGNORECASE)


def read_circuit(path: Path, output: str | None = None) -> Circuit:
    """The cone of one output, over all the inputs in their declared order. The whole file is checked.

    ``output`` is a name, or else an index from 0. A file with no inputs gets one that is unused.
    """
    with _blaming(path), _collector_paused():
        netlist = _read_netlist(path)
        return netlist.circuit(list(netlist.inputs), _choose_output(netlist.outputs, output))


def read_feedback_logic(path: Path) -> Circuit:
    """A register's feedback. Inputs named x0, x1, … go by their numbers, and others by their declared order."""
    with _blaming(path), _collector_paused():
        netlist = _read_netlist(path)
        if len(netlist.outputs) > 1:
            raise FormatError(None, f"feedback logic has one output, but this has {_listing(netlist.outputs)}")
        return netlist.circuit(_stages(list(netlist.inputs.values())), netlist.outputs[0].signal)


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
    if path.suffix.lower() not in _PARSERS:
        raise FormatError(None, f"the name of a circuit file must end in one of {', '.join(READ_SUFFIXES)}")
    content = read_bytes(path, limits.MAX_FILE_BYTES)
    if not content or content.isspace():
        raise FormatError(None, "the file is empty")
    netlist = _PARSERS[path.suffix.lower()](content)
    netlist.check()
    if not netlist.outputs:
        raise FormatError(None, "the circuit has no outputs")
    return netlist


def _choose_output(outputs: Sequence[Port], choice: str | None) -> str:
    if choice is None:
        if len(outputs) > 1:
            raise FormatError(None, f"choose an output with --output NAME_OR_INDEX; there are {_listing(outputs)}")
        return outputs[0].signal
    named = {port.signal for port in outputs if port.name and port.name == choice}
    if len(named) > 1:
        raise FormatError(None, f"several outputs are named {quote(choice)}: choose one by its index")
    if named:
        return named.pop()
    if re.fullmatch("[0-9]{1,9}", choice) and int(choice) < len(outputs):
        return outputs[int(choice)].signal
    raise FormatError(None, f"there is no output {quote(choice)}; the circuit has {_listing(outputs)}")


def _listing(outputs: Sequence[Port]) -> str:
    shown = [f"{index} {quote(port.name)}" if port.name else str(index) for index, port in enumerate(outputs[:8])]
    return f"{len(outputs)} output{'s' * (len(outputs) > 1)}: {', '.join(shown + ['…'] * (len(outputs) > 8))}"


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
