"""DIMACS CNF: one output, the AND of the clauses, over every variable that the header declares.

A clause ends at its 0, on whatever line, and a 0 alone is the empty clause, which is false. The number of clauses must
match the header, and no variable may exceed it. A clause whose line starts with ``x``, as in CryptoMiniSat, is the XOR
of its literals.
"""

from array import array
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from fsrcheck import limits
from fsrcheck.circuit.bits import parity
from fsrcheck.circuit.formats.functions import Builder
from fsrcheck.circuit.formats.netlist import Gate, Netlist, Port
from fsrcheck.circuit.formats.source import FormatError, check_limit, lines, natural, quote, to_text
from fsrcheck.circuit.gates import Wire


@dataclass(frozen=True)
class Clauses:
    literals: Sequence[int]
    """The literals are listed as in the file, where a 0 ends each clause."""
    xors: Collection[int]
    """The positions of the XOR clauses among the clauses."""
    xor_literals: int

    def build(self, builder: Builder, arguments: Sequence[Wire]) -> Wire:
        clauses: list[Wire] = []
        clause: list[Wire] = []
        for literal in self.literals:
            if literal:
                clause.append(builder.literal(arguments[abs(literal) - 1], literal > 0))
            else:
                is_xor = len(clauses) in self.xors and clause
                clauses.append(parity(clause) if is_xor else builder.disjunction(clause))
                clause = []
        return builder.conjunction(clauses)

    def cost(self, width: int) -> int:
        return len(self.literals) + 4 * self.xor_literals


def parse_dimacs(content: bytes) -> Netlist:
    rows = _rows(to_text(content))
    header_line, header = next(rows, (1, []))
    if len(header) != 4 or [word.lower() for word in header[:2]] != ["p", "cnf"]:
        raise FormatError(header_line, f'expected the header "p cnf VARIABLES CLAUSES", not {quote(" ".join(header))}')
    variables, declared = (natural(header_line, word) for word in header[2:])
    check_limit(header_line, variables, "variables", limits.MAX_PORTS)
    check_limit(header_line, declared, "clauses", limits.MAX_FILE_GATES)

    literals = array("i")
    xor_starts: dict[int, int] = {}
    number, found = header_line, 0
    for number, words in rows:
        if words[0][0] in "xX":
            if literals and literals[-1]:
                raise FormatError(number, "an XOR clause starts here, but the clause before it does not end with 0")
            if found in xor_starts:
                raise FormatError(number, "an XOR clause starts here, but the one before it has no literals and no 0")
            words = _xor_literals(number, words)
            xor_starts[found] = len(literals)
        check_limit(number, len(literals) + len(words), "literals", limits.MAX_EXPANDED_GATES)
        for word in words:
            if found == declared:
                raise FormatError(number, f"there are more clauses than the {declared} that the header declares")
            literals.append(_literal(number, word, variables))
            found += literals[-1] == 0
    if (literals and literals[-1]) or found in xor_starts:
        raise FormatError(number, "the last clause does not end with 0: is the file truncated?")
    if found < declared:
        raise FormatError(number, f"the header declares {declared} clauses, but there are {found}: is it truncated?")

    netlist = Netlist()
    for variable in range(1, variables + 1):
        netlist.add_input(Port(str(variable), "", header_line))
    clauses = Clauses(literals, xor_starts, sum(literals.index(0, start) - start for start in xor_starts.values()))
    netlist.add_gate("formula", Gate(clauses, list(netlist.inputs), header_line))
    netlist.add_output(Port("formula", "", header_line))
    return netlist


def _rows(text: str) -> Iterator[tuple[int, list[str]]]:
    for number, line in lines(text):
        # SATLIB's files end with "%" and a 0 that is no clause.
        if line == "%" or line.split() == ["%", "0"]:
            return
        if line[0] not in "cC":
            words = line.split()
            yield number, words[: words.index("c")] if "c" in words else words


def _xor_literals(line: int, words: list[str]) -> list[str]:
    words = " ".join(words)[1:].split()
    if "0" in words[:-1]:
        raise FormatError(line, "another clause follows an XOR clause on its line: give each a line of its own")
    return words


def _literal(line: int, word: str, variables: int) -> int:
    digits = word[1:] if word[0] in "+-" else word
    if not digits.isdigit() or word == "-0":
        raise FormatError(line, f"expected a literal such as 3 or -3, not {quote(word)}")
    variable = natural(line, digits)
    if variable > variables:
        raise FormatError(line, f"variable {variable} is above the {variables} that the header declares")
    return -variable if word[0] == "-" else variable
