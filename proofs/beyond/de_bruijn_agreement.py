"""Lean's rule of the least rotation, and its count of cycles, are run beside Python's."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from fsrcheck import Obligation, Sizes
from fsrcheck.circuit.bits import to_integer
from fsrcheck.register.cycles import state_cycles
from fsrcheck.register.table import nonsingular_registers

from ..lean_agreement import PREAMBLE
from .de_bruijn import least_rotation, rule

if TYPE_CHECKING:
    from fsrcheck.engines.lean.development import Development

SCOPE = (
    "Lean's and Python's tables of the rule agree from 3 stages to the largest, and so do their counts of cycles for "
    "every nonsingular register of 4 stages"
)


@rule.against_lean(SCOPE, largest=Sizes(quick=[], standard=[9]))
def same_tables_and_counts(lean: "Development", largest: int) -> Iterator[Obligation]:
    rules = [least_rotation(stages) for stages in range(3, largest + 1)]
    registers = list(nonsingular_registers(4))
    numbers = [to_integer(register.table) for register in registers]
    counts, *tables = lean.evaluate(
        [
            f"{numbers}.map fun (t : Nat) => Beyond.DeBruijn.cycleCount ⟨4, t.testBit⟩",
            *(f"table (Beyond.leastRotation {register.stages})" for register in rules),
        ],
        preamble=PREAMBLE,
        imports=["FSR.Beyond.DeBruijn.Weight", "FSR.Beyond.Statement"],
    )
    for register, theirs in zip(rules, tables, strict=True):
        yield Obligation(show=theirs == [register.stages, *register.table], stages=register.stages)
    for register, count in zip(registers, counts, strict=True):
        yield Obligation(show=count == len(state_cycles(register)), register=register, lean=count)
