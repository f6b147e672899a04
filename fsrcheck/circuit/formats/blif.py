"""BLIF: covers and subcircuits, with the ``.conn`` lines and the constants that Yosys adds.

Ports must be declared. The rows of a ``.names`` list the on-set if they end in 1, and the off-set if they end in 0; no
rows mean 0. ``$true``, ``$false`` and ``$undef`` need no definition, and ``$undef`` is 0, as Yosys defines it. An
``.exdc`` network is parsed and left out. ``.gate``, ``.search`` and a ``.subckt`` of a black box or of a missing model
are refused, except for Yosys's flip-flops.

The format makes ``.end`` optional, but a cover that has lost its last rows is another function, and only ``.end`` shows
that it has not. So it is required of a file that stops in a ``.names`` (outside ``.exdc``), has several models, or has
no final line end.
"""

from collections.abc import Iterator

from fsrcheck.circuit.formats.cells import add_cell, add_latch
from fsrcheck.circuit.formats.functions import BUFFER, FALSE, TRUE, Cover
from fsrcheck.circuit.formats.hierarchy import Instance, Model, flatten
from fsrcheck.circuit.formats.netlist import Gate, Netlist, Port, check_gate_count
from fsrcheck.circuit.formats.source import FormatError, lines, quote, to_text

_CONSTANTS = {"$false": FALSE, "$true": TRUE, "$undef": FALSE}
_LATCHES = {".mlatch", ".flop", ".start_kiss"}
_REFUSED = {
    ".gate": "a .gate needs a cell library: write the circuit with .names (in ABC, after unmap)",
    ".search": ".search is not followed: put every model in one file",
}
# Timing, area and Yosys's annotations, which leave the function as it is.
_IGNORED = {".area", ".attr", ".clock", ".clock_event", ".cname", ".cycle", ".delay", ".param", ".wire"} | {
    f".{default}{name}"
    for default in ("", "default_")
    for name in ("input_arrival", "input_drive", "max_input_load", "output_load", "output_required", "wire_load_slope")
}


def parse_blif(content: bytes) -> Netlist:
    text = to_text(content)
    check_gate_count(None, text.count("\n.names"))
    models: dict[str, Model] = {}
    model: Model | None = None
    cover, width, number = None, 0, 1
    for number, words in _statements(text):
        if not words[0].startswith("."):
            if cover is None:
                raise FormatError(number, f"expected a command such as .names, not {quote(' '.join(words))}")
            _add_row(number, words, cover, width)
            continue
        command, arguments = words[0].lower(), words[1:]
        if command not in _IGNORED:
            cover = None
        if command == ".model" or not models:
            name = " ".join(arguments) if command == ".model" else ""
            if name in models:
                raise FormatError(number, f"model {quote(name)} is defined twice, here and on line {models[name].line}")
            model = models[name] = Model(number)
        if model is None:
            raise FormatError(number, f"{quote(command)} comes after .end, outside any model")
        if command == ".end":
            model = None
        elif command == ".exdc":
            # The don't-care network is read into a model that nothing uses.
            model = Model(number)
        elif command == ".names" and arguments:
            cover, width = Cover([]), len(arguments) - 1
            model.netlist.add_gate(arguments[-1], Gate(cover, tuple(arguments[:-1]), number))
        elif command != ".model":
            _apply(number, command, arguments, model)
    if not models:
        raise FormatError(None, "there is no model in the file")
    for each in models.values():
        _imply_constants(each)
        _resolve_cells(each, models)
    if model is not None and (doubt := _doubt_of_the_end(text, models, None if cover is None else model)):
        raise FormatError(number, f"there is no .end, and {doubt}: the file may be truncated; if not, add a line .end")
    return flatten(models)


def _doubt_of_the_end(text: str, models: dict[str, Model], in_cover: Model | None) -> str:
    """The format lets .end be left out. That passes unless the file could be the start of another circuit."""
    first, *others = models.values()
    if not text.endswith("\n"):
        return "the last line has no line end"
    if others:
        return "the last model could go on"
    if in_cover is first:
        return "the last .names could have more rows"
    try:
        flatten(models).check()
    except FormatError as error:
        return str(error)
    return ""


def _statements(text: str) -> Iterator[tuple[int, list[str]]]:
    """The words of each statement, with the number of its first line. A backslash joins the very next line."""
    words: list[str] = []
    first = previous = 0
    for number, line in lines(text):
        if words and number > previous + 1 and line.startswith("."):
            yield first, words
            words = []
        first, previous = first if words else number, number
        words += line.removesuffix("\\").split()
        if words and not line.endswith("\\"):
            yield first, words
            words = []
    if words:
        raise FormatError(previous, "the file is truncated: its last line ends with a backslash")


def _add_row(line: int, words: list[str], cover: Cover, width: int) -> None:
    row, value = "".join(words[:-1]), words[-1]
    if len(row) != width or row.strip("01-") or value not in ("0", "1"):
        shape = f"{width} of 0, 1 and -, then a space and 0 or 1" if width else "0 or 1"
        raise FormatError(line, f"expected a row of {shape}, not {quote(' '.join(words))}")
    if cover.rows and cover.positive != (value == "1"):
        raise FormatError(line, "the rows of one .names must all end in 1 or all end in 0")
    cover.positive = value == "1"
    cover.rows.append(row)


def _apply(line: int, command: str, arguments: list[str], model: Model) -> None:
    match command, arguments:
        case ".inputs" | ".input", _:
            for name in arguments:
                model.netlist.add_input(Port(name, name, line))
        case ".outputs" | ".output", _:
            for name in arguments:
                model.netlist.add_output(Port(name, name, line))
        case ".conn" | ".barbuf", [source, target]:
            model.netlist.add_gate(target, Gate(BUFFER, (source,), line))
        case ".subckt", [name, *connections]:
            model.instances.append(Instance(name, [_connection(line, word) for word in connections], line))
        case ".latch", _:
            add_latch(model.netlist, line, arguments)
        case ".blackbox", _:
            model.opaque = True
        case ".names" | ".conn" | ".barbuf" | ".subckt", _:
            raise FormatError(line, f"{command} has the wrong number of names after it")
        case _ if command in _LATCHES:
            raise FormatError(line, f"{command} is not read: write the sequential parts with .latch")
        case _ if command not in _IGNORED:
            raise FormatError(line, _REFUSED.get(command, f"unknown command {quote(command)}"))


def _connection(line: int, word: str) -> tuple[str, str]:
    port, _, signal = word.partition("=")
    if not (port and signal):
        raise FormatError(line, f"expected a connection PORT=SIGNAL, not {quote(word)}")
    return port, signal


def _resolve_cells(model: Model, models: dict[str, Model]) -> None:
    instances, model.instances = model.instances, []
    for instance in instances:
        name, connections, line = instance
        if name in models or not add_cell(model.netlist, line, name, connections):
            model.instances.append(instance)


def _imply_constants(model: Model) -> None:
    for signal, function in _CONSTANTS.items():
        if not model.netlist.defines(signal):
            model.netlist.add_gate(signal, Gate(function, (), model.line))
