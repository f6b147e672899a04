"""ISCAS bench, with the ``LUT``, ``vdd`` and ``gnd`` lines that ABC adds.

``y = LUT 0x2 (a, b)`` is a truth table with the first argument as the lowest bit of the index: here a and not b.
``MUX`` is refused, because its line does not say which argument the selector picks.
"""

import re

from fsrcheck import limits
from fsrcheck.circuit.bits import all_of, any_of, parity
from fsrcheck.circuit.formats.cells import level_sensitive
from fsrcheck.circuit.formats.functions import BUFFER, FALSE, INVERTER, TRUE, Fold, Function, Table
from fsrcheck.circuit.formats.netlist import FlipFlop, Gate, Netlist, Port, check_gate_count
from fsrcheck.circuit.formats.source import FormatError, check_limit, lines, quote, to_text

_NAME = r"[^\s(),=]++"
_PORT = re.compile(rf"(INPUT|OUTPUT)\s*+\(\s*+({_NAME})\s*+\)", re.IGNORECASE)
_GATE = re.compile(
    rf"({_NAME})\s*+=\s*+(\w++)\s*+(0[xX][0-9a-fA-F]++)?\s*+(?:\(\s*+({_NAME}(?:\s*+,\s*+{_NAME})*+)?\s*+\))?"
)

# Each kind's function, and its number of arguments if that is fixed.
_KINDS: dict[str, tuple[Function, int | None]] = {
    "AND": (Fold(all_of), None),
    "NAND": (Fold(all_of, positive=False), None),
    "OR": (Fold(any_of), None),
    "NOR": (Fold(any_of, positive=False), None),
    "XOR": (Fold(parity), None),
    "XNOR": (Fold(parity, positive=False), None),
    "NXOR": (Fold(parity, positive=False), None),
    "NOT": (INVERTER, 1),
    "INV": (INVERTER, 1),
    "BUF": (BUFFER, 1),
    "BUFF": (BUFFER, 1),
    "GND": (FALSE, 0),
    "VDD": (TRUE, 0),
}


def parse_bench(content: bytes) -> Netlist:
    text = to_text(content)
    check_gate_count(None, min(text.count("="), text.count("\n") + 1))
    netlist = Netlist()
    for number, line in lines(text):
        if gate := _GATE.fullmatch(line):
            signal, kind, table, arguments = gate.groups("")
            reads = tuple(arguments.replace(",", " ").split())
            kind = kind.upper()
            if kind == "DFF" and len(reads) == 1 and not table:
                netlist.add_flip_flop(signal, FlipFlop(reads[0], signal, number))
            else:
                netlist.add_gate(signal, Gate(_function(number, kind, table, len(reads)), reads, number))
        elif port := _PORT.fullmatch(line):
            add = netlist.add_input if port[1].upper() == "INPUT" else netlist.add_output
            add(Port(port[2], port[2], number))
        elif line.count("(") > line.count(")"):
            raise FormatError(number, f"{quote(line)} has no closing bracket: is the file truncated?")
        else:
            raise FormatError(number, f"expected INPUT(a), OUTPUT(y) or y = GATE(a, b), not {quote(line)}")
    return netlist


def _function(line: int, kind: str, table: str, width: int) -> Function:
    if kind.startswith(("DFF", "LATCH")):
        if kind.startswith("LATCH"):
            raise level_sensitive(line, kind)
        raise FormatError(line, "of sequential parts, only q = DFF(d) is read: other pins have no agreed order")
    if (kind == "LUT") != bool(table):
        raise FormatError(line, "a truth table goes with LUT, as in y = LUT 0x8 (a, b)")
    if table:
        check_limit(line, width, "arguments of a LUT", limits.MAX_LUT_ARGUMENTS)
        bits = int(table, 16)
        if bits.bit_length() > 1 << width:
            raise FormatError(line, f"the table {quote(table)} has more than the {1 << width} bits of its LUT")
        return Table(bits)
    if kind not in _KINDS:
        raise FormatError(line, f"unknown gate {quote(kind)}: the gates are {', '.join(_KINDS)}, LUT and DFF")
    function, fixed = _KINDS[kind]
    if fixed is None and width == 0:
        raise FormatError(line, f"{kind} has no arguments")
    if fixed is not None and width != fixed:
        raise FormatError(line, f"{kind} takes {'one argument' if fixed else 'no arguments'}, not {width}")
    return function
