"""Circuit files: bench, AIGER, BLIF and DIMACS CNF in; bench, AIGER and Verilog out.

In every format, gates come in any order and to any depth. Text may have CRLF, a byte-order mark, blank lines, tabs and
``#`` comments. Keywords take either letter case, and signal names are case-sensitive. The counts in a header are held
against the limits before anything is allocated for them.
"""

from fsrcheck.circuit.formats.flip_flops import FlipFlops
from fsrcheck.circuit.formats.reading import READ_SUFFIXES, read_circuit, read_register_logic
from fsrcheck.circuit.formats.writing import WRITE_SUFFIXES, write_circuit

__all__ = [
    "READ_SUFFIXES",
    "WRITE_SUFFIXES",
    "FlipFlops",
    "read_circuit",
    "read_register_logic",
    "write_circuit",
]
