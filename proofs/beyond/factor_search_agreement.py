"""Lean tabulates the register of two circuits beside Python."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from fsrcheck import Obligation, Sizes
from fsrcheck.circuit.bits import to_integer

from ..lean_agreement import PREAMBLE
from .factor_search import Table, factors_tell, two_circuits

if TYPE_CHECKING:
    from fsrcheck.engines.lean.development import Development

PAIRS: list[tuple[Table, Table]] = [
    ((1,), (0,)),
    ((0,), (1,)),
    ((0, 1), (1, 0, 1, 1)),
    ((0, 1, 0, 0, 0, 0, 1, 1), (1, 0, 1, 0, 0, 0, 0, 1)),
]


def logic_in_lean(function: Table) -> str:
    return f"⟨{len(function).bit_length() - 1}, Nat.testBit {to_integer(function)}⟩"


@factors_tell.against_lean(
    "Lean's and Python's whole feedback tables agree, for chosen pairs of functions",
    strength="sampled",
    stages=Sizes(quick=[], standard=[9]),
)
def same_tables(lean: "Development", stages: int) -> Iterator[Obligation]:
    tables = lean.evaluate(
        [f"table (Beyond.twoCircuits {stages} {' '.join(map(logic_in_lean, pair))})" for pair in PAIRS],
        preamble=PREAMBLE,
        imports=["FSR.Beyond.Statement"],
    )
    for (first, second), theirs in zip(PAIRS, tables, strict=True):
        yield Obligation(
            show=theirs == [stages, *two_circuits(stages, first, second).table], first=first, second=second
        )
