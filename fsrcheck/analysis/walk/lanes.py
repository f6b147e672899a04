"""Rows of 512 bits, one for each lane. LLVM splits a row into whatever vectors the processor has.

Row t of a tape holds bit t of 512 sequences, so a window of rows holds 512 states, and a step writes one more row and
shifts nothing.
"""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from llvmlite import ir

from fsrcheck.analysis.walk.machine import WORD, Code, Memory, Operand
from fsrcheck.analysis.walk.reach import LANE_BITS, LANES

WORDS = LANES // 64
ROW = ir.VectorType(WORD, WORDS)
BYTE = ir.IntType(8)
_WHOLE = ir.IntType(LANES)
SLACK = 128
"""The steps that fit on a tape before it is rewound."""

COUNTING = np.packbits(np.arange(LANES) >> np.arange(LANE_BITS)[:, None] & 1, axis=1, bitorder="little").view("<i8")
"""Rows in which each lane holds its own number."""


def spread(word: Operand) -> Operand:
    """The same 64 bits in each word: 0 clears every lane, and -1 sets every lane."""
    first = word.builder.insert_element(ROW(None), word.value, WORD(0))
    return Operand(word.builder, first).apply("shuffle_vector", first, ir.VectorType(ir.IntType(32), WORDS)(None))


def nonzero_words(row: Operand) -> Operand:
    """A byte with a bit for each word."""
    return row.differs(0).apply("bitcast", BYTE)


def any_set(row: Operand) -> Operand:
    return nonzero_words(row).differs(0)


def count_set(row: Operand) -> Operand:
    return row.apply("bitcast", _WHOLE).apply("ctpop").apply("trunc", WORD)


def lowest_lane(row: Operand) -> Operand:
    """The number of the lowest lane that is set. There must be one."""
    word = nonzero_words(row).apply("zext", WORD).lowest_one()
    return word * 64 + row.apply("extract_element", word.value).lowest_one()


def first_lanes(count: Operand) -> Operand:
    """A row in which the first ``count`` lanes are set. There must be at least one."""
    return (Operand(count.builder, _WHOLE(-1)) >> (-count + LANES).apply("zext", _WHOLE)).apply("bitcast", ROW)


@contextmanager
def each_lane(code: Code, row: Operand) -> Iterator[Operand]:
    """The numbers of the lanes that are set, in order."""
    saved = code.scratch(1, ROW)
    saved[0] = row
    with code.each_one(nonzero_words(row).apply("zext", WORD)) as word, code.each_one(saved.view(WORD)[word]) as bit:
        yield word * 64 + bit


def copy_rows(source: Memory, destination: Memory, count: int) -> None:
    for row in range(count):
        destination[row] = source[row]
