"""Circuit files: bench, AIGER, BLIF and DIMACS CNF in; bench, AIGER and Verilog out."""

from fsrcheck.circuit.formats.reading import READ_SUFFIXES, read_circuit, read_feedback_logic
from fsrcheck.circuit.formats.writing import WRITE_SUFFIXES, write_circuit

__all__ = ["READ_SUFFIXES", "WRITE_SUFFIXES", "read_circuit", "read_feedback_logic", "write_circuit"]
