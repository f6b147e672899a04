"""AIGER 1.9, ASCII and binary. A signal's name is its literal.

Bad-state properties are outputs, after the ordinary ones. A witness must meet the invariant constraints, so each
output is ANDed with them. A latch is a flip-flop, and its initial value is left out.
"""

import io
import re
from collections.abc import Iterator

from fsrcheck import limits
from fsrcheck.circuit.bits import all_of
from fsrcheck.circuit.formats.functions import FALSE, INVERTER, Cover, Fold
from fsrcheck.circuit.formats.netlist import FlipFlop, Gate, Netlist, Port, check_gate_count
from fsrcheck.circuit.formats.source import FormatError, check_limit, natural, quote, to_text

_ANDS = {(left, right): Cover(["10"[left] + "10"[right]]) for left in (0, 1) for right in (0, 1)}
_SYMBOL = re.compile(r"([ilobcjf])([0-9]+)\s+(.*)", re.IGNORECASE)


def parse_aiger(content: bytes) -> Netlist:
    binary = content[:3].lower() == b"aig"
    return _Parser(content if binary else to_text(content).encode(), binary).parse()


class _Parser:
    def __init__(self, content: bytes, binary: bool) -> None:
        self.stream = io.BytesIO(content)
        self.binary = binary
        self.line = 0
        self.raw_line = b""
        self.top_literal = 0
        self.netlist = Netlist()

    def parse(self) -> Netlist:
        inputs, latches, outputs, ands, bad, constraints = self._header()
        self.netlist.add_gate("0", Gate(FALSE, (), self.line))
        ports: dict[str, list[Port]] = {"i": []}
        for index in range(1, inputs + 1):
            literal = 2 * index if self.binary else self._literals("an input", 1)[0]
            ports["i"].append(Port(self._definable(literal), "", self.line))
        ports["l"], next_values = [], []
        for index in range(inputs + 1, inputs + latches + 1):
            literal, next_value = self._latch(2 * index)
            ports["l"].append(Port(self._definable(literal), "", self.line))
            next_values.append(self._signal(next_value))
        for kind, count, what in (
            ("o", outputs, "an output"),
            ("b", bad, "a property"),
            ("c", constraints, "a constraint"),
        ):
            ports[kind] = [Port(self._signal(self._literals(what, 1)[0]), "", self.line) for _ in range(count)]
        for gate, left, right in self._binary_ands(inputs + latches, ands) if self.binary else self._ascii_ands(ands):
            reads = str(left & ~1), str(right & ~1)
            self.netlist.add_gate(self._definable(gate), Gate(_ANDS[left & 1, right & 1], reads, self.line))
        self._name(ports)
        for port in ports["i"]:
            self.netlist.add_input(port)
        for index, (port, source) in enumerate(zip(ports["l"], next_values, strict=True)):
            # Yosys lists every wire that carries the latch.
            cell = FlipFlop(source, port.name or f"l{index}", port.line, aliases=port.name.split())
            self.netlist.add_flip_flop(port.signal, cell)
        for port in self._constrained(ports["o"] + ports["b"], ports["c"]):
            self.netlist.add_output(port)
        return self.netlist

    def _next_line(self) -> str | None:
        for raw_line in self.stream:
            self.line, self.raw_line = self.line + 1, raw_line
            line = raw_line.decode(errors="replace").strip()
            if line and not line.startswith("#"):
                return line
        return None

    def _header(self) -> tuple[int, int, int, int, int, int]:
        header = self._next_line() or ""
        words = header.partition("#")[0].split()
        if not 6 <= len(words) <= 10 or words[0].lower() != ("aig" if self.binary else "aag"):
            raise FormatError(self.line or 1, f'expected the header "aag M I L O A" or "aig …", not {quote(header)}')
        if self.binary and b"\r" in self.raw_line:
            raise FormatError(self.line, "the line ends of this binary file were converted, which damages its gates")
        counts = [natural(self.line, word) for word in words[1:]] + [0] * (10 - len(words))
        variables, inputs, latches, outputs, ands, bad, constraints, justice, fairness = counts
        if latches and constraints:
            raise FormatError(self.line, "the invariant constraints of a sequential circuit are not read")
        if justice or fairness:
            raise FormatError(self.line, "justice and fairness properties are about infinite runs, and are not read")
        check_limit(self.line, inputs, "inputs", limits.MAX_PORTS)
        check_limit(self.line, outputs + bad + constraints, "outputs", limits.MAX_PORTS)
        check_limit(self.line, latches, "latches", limits.MAX_PORTS)
        check_gate_count(self.line, ands)
        defined = inputs + latches + ands
        if variables < defined or (self.binary and variables != defined):
            raise FormatError(self.line, f"the header has M = {variables}, but I + L + A = {defined}")
        self.top_literal = 2 * variables + 1
        return inputs, latches, outputs, ands, bad, constraints

    def _latch(self, implied: int) -> tuple[int, int]:
        """A latch's literal, which a binary file leaves out, and that of its next value."""
        literals = [implied] * self.binary + self._literals("a latch", 2 - self.binary, optional=1)
        if literals[2:] not in ([], [0], [1], literals[:1]):
            raise FormatError(self.line, f"a latch starts as 0, 1 or its own literal, not as {literals[2]}")
        return literals[0], literals[1]

    def _literals(self, what: str, count: int, optional: int = 0) -> list[int]:
        line = self._next_line()
        if line is None:
            raise FormatError(self.line, f"the file is truncated: the header promises {what} after this line")
        words = line.partition("#")[0].split()
        if len(words) != count and len(words) != count + optional:
            raise FormatError(self.line, f"expected {what} of {count} literal{'s' * (count > 1)}, not {quote(line)}")
        literals = [natural(self.line, word) for word in words]
        if max(literals) > self.top_literal:
            raise FormatError(self.line, f"literal {max(literals)} is above {self.top_literal}, the header's 2M + 1")
        # Without its line end, the last literal may be the first digits of another.
        if self.raw_line[-1:].isdigit() and 0 < 10 * literals[-1] <= self.top_literal:
            raise FormatError(self.line, "the last line has no line end: the file may be truncated; if not, add one")
        return literals

    def _definable(self, literal: int) -> str:
        if literal < 2 or literal & 1:
            raise FormatError(self.line, f"an input or a gate must be an even literal above 0, not {literal}")
        return str(literal)

    def _signal(self, literal: int) -> str:
        if literal & 1 and not self.netlist.defines(str(literal)):
            self.netlist.add_gate(str(literal), Gate(INVERTER, (str(literal - 1),), self.line))
        return str(literal)

    def _ascii_ands(self, count: int) -> Iterator[list[int]]:
        return (self._literals("an AND gate", 3) for _ in range(count))

    def _binary_ands(self, inputs: int, count: int) -> Iterator[list[int]]:
        for gate in range(2 * inputs + 2, 2 * (inputs + count) + 2, 2):
            left = gate - self._difference(gate)
            right = left - self._difference(gate)
            if left == gate or right < 0:
                raise self._binary_error(f"gate {gate} must read literals from 0 to {gate - 1}, not {left} and {right}")
            yield [gate, left, right]

    def _difference(self, gate: int) -> int:
        """Reads a number with seven bits to a byte, the lowest first. The top bit says that more follow."""
        value = 0
        for shift in range(0, 35, 7):
            byte = self.stream.read(1)
            if not byte:
                raise self._binary_error(f"the file is truncated in gate {gate}")
            value |= (byte[0] & 127) << shift
            if byte[0] < 128:
                return value
        raise self._binary_error(f"gate {gate} has a number of more than five bytes")

    def _binary_error(self, cause: str) -> FormatError:
        return FormatError(None, f"at byte {self.stream.tell()}, {cause}")

    def _name(self, ports: dict[str, list[Port]]) -> None:
        while (line := self._next_line()) is not None:
            symbol = _SYMBOL.fullmatch(line)
            if not symbol and line[0] in "cC":
                return  # Comments follow, or ABC's binary extensions.
            if not symbol:
                raise self._symbol_error(f"expected a symbol or a comment after the last gate, not {quote(line)}")
            named, position = ports.get(symbol[1].lower(), []), natural(self.line, symbol[2])
            if position >= len(named):
                raise self._symbol_error(f"the symbol {quote(line)} names nothing that the header declares")
            if named[position].name:
                raise self._symbol_error(f"{symbol[1]}{position} is named twice")
            named[position] = named[position]._replace(name=symbol[3])

    def _symbol_error(self, cause: str) -> FormatError:
        return self._binary_error(cause) if self.binary else FormatError(self.line, cause)

    def _constrained(self, outputs: list[Port], constraints: list[Port]) -> Iterator[Port]:
        if not constraints:
            yield from outputs
            return
        for port in outputs + constraints:
            if not self.netlist.defines(port.signal):
                raise FormatError(port.line, f"literal {port.signal} is never defined")
        signals = [port.signal for port in constraints]
        self.netlist.add_gate("constraints", Gate(Fold(all_of), signals, constraints[0].line))
        for index, port in enumerate(outputs):
            self.netlist.add_gate(f"output {index}", Gate(Fold(all_of), (port.signal, "constraints"), port.line))
            yield port._replace(signal=f"output {index}")
