"""What holds state in BLIF: ``.latch``, and the flip-flops that Yosys writes as ``.subckt $_DFF…``."""

import re
from collections.abc import Sequence

from fsrcheck.circuit.formats.functions import Cover
from fsrcheck.circuit.formats.netlist import Clock, FlipFlop, Gate, Netlist
from fsrcheck.circuit.formats.source import FormatError, quote

# For a family and a number of letters in the cell's name: what the letters describe, then the controls, the strongest
# first. A letter is a pin's active level, P or N, or the value V that a reset loads.
_FAMILIES = {
    ("DFF", 1): ("C", ""),
    ("DFFE", 2): ("CE", "E"),
    ("SDFF", 3): ("CRV", "R"),
    ("SDFFE", 4): ("CRVE", "RE"),
    ("SDFFCE", 4): ("CRVE", "ER"),
    ("DFF", 3): ("CRV", "R"),
    ("DFFE", 4): ("CRVE", "RE"),
    ("DFFSR", 3): ("CSR", "RS"),
    ("DFFSRE", 4): ("CSRE", "RSE"),
    ("ALDFF", 2): ("CL", "L"),
    ("ALDFFE", 3): ("CLE", "LE"),
}
_CELL = re.compile(r"\$_([A-Z]+)_([NP01]+)_")
_LEVEL_SENSITIVE = re.compile(r"\$_?(a?dlatch|sr(_|$))", re.IGNORECASE)
_HOLDS_STATE = re.compile(r"\$\w*(ff|mem)", re.IGNORECASE)
_CHOICE = {"P": Cover(["11-", "0-1"]), "N": Cover(["01-", "1-1"])}
"""The second argument while the first is at this level, and otherwise the third."""
_EDGES = {"re": "rising", "fe": "falling", "P": "rising", "N": "falling"}


def add_latch(netlist: Netlist, line: int, arguments: Sequence[str]) -> None:
    """``.latch INPUT OUTPUT [TYPE CLOCK] [INITIAL]``."""
    if not 2 <= len(arguments) <= 5 or (len(arguments) % 2 and arguments[-1] not in ("0", "1", "2", "3")):
        raise FormatError(line, "expected .latch INPUT OUTPUT, then perhaps re CLOCK, then perhaps 0, 1, 2 or 3")
    source, signal, *control = arguments
    clock = None
    if len(control) > 1:
        kind = control[0].lower()
        if kind in ("ah", "al", "as"):
            raise level_sensitive(line, signal)
        if kind not in _EDGES:
            raise FormatError(line, f"the type of a .latch is re, fe, ah, al or as, not {quote(control[0])}")
        clock = None if control[1] == "NIL" else Clock(control[1], _EDGES[kind])
    netlist.add_flip_flop(signal, FlipFlop(source, signal, line, clock))


def add_cell(netlist: Netlist, line: int, cell: str, connections: Sequence[tuple[str, str]]) -> bool:
    """Adds a cell whose model is not in the file, if it is one of Yosys's flip-flops."""
    match = _CELL.fullmatch(cell)
    described, controls = _FAMILIES.get((match[1], len(match[2])), ("", "")) if match else ("", "")
    if not match or re.sub("[01]", "V", re.sub("[NP]", "-", match[2])) != re.sub("[^V]", "-", described):
        if _LEVEL_SENSITIVE.match(cell):
            raise level_sensitive(line, cell)
        if _HOLDS_STATE.match(cell):
            raise FormatError(line, f'{quote(cell)} is a sequential cell that is not read: in Yosys, run "synth" first')
        return False
    letters, pins = dict(zip(described, match[2], strict=True)), dict(connections)
    expected = sorted(["C", "D", "Q", *controls, *["AD"] * ("L" in controls)])
    if sorted(pin for pin, _ in connections) != expected:
        raise FormatError(line, f"{quote(cell)} must have the connections {', '.join(expected)}, once each")

    signal, value = pins["Q"], pins["D"]
    loaded = {"R": "$true" if letters.get("V") == "1" else "$false", "S": "$true", "L": pins.get("AD", "")}
    # The flip-flop comes first, so that a signal with two drivers is reported under its own name.
    steps = [f"{signal} (after {pin})" for pin in reversed(controls)]
    at_once = () if match[1].startswith("S") else tuple(pins[pin] for pin in controls if pin != "E")
    clock = Clock(pins["C"], _EDGES[letters["C"]])
    netlist.add_flip_flop(signal, FlipFlop(steps[-1] if steps else value, signal, line, clock, at_once))
    for pin, step in zip(reversed(controls), steps, strict=True):
        choices = (value, signal) if pin == "E" else (loaded[pin], value)
        netlist.add_gate(step, Gate(_CHOICE[letters[pin]], (pins[pin], *choices), line))
        value = step
    return True


def level_sensitive(line: int, name: str) -> FormatError:
    return FormatError(line, f"{quote(name)} is a level-sensitive latch: of sequential parts, only flip-flops are read")
