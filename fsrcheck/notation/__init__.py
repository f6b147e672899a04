"""Registers as people write them: formulas, polynomials, tap lists, and files of these or of circuits."""

from fsrcheck.notation.reading import read_register
from fsrcheck.notation.registers import parse_register

__all__ = ["parse_register", "read_register"]
