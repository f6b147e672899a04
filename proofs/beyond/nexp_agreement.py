"""Lean's test of a certificate is run beside Python's."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from fsrcheck import Obligation, Sizes
from fsrcheck.register.table import all_registers

from ..models.small_registers import registers_up_to
from ..models.subfsr_certificates import passes
from .nexp import certificate

if TYPE_CHECKING:
    from fsrcheck.engines.lean.development import Development

PREAMBLE = """
open FSR FSR.Beyond
instance (limit g f) : Decidable (PassesBelow limit g f) := by unfold PassesBelow; infer_instance
def listed (table : List Nat) : Register := tabulated table.length.log2 (table.map (· == 1))
"""


@certificate.against_lean(
    "Lean's and Python's tests agree on every register, with every shorter one", stages=Sizes(quick=[], standard=[3])
)
def same_test(lean: "Development", stages: int) -> Iterator[Obligation]:
    registers, candidates = list(all_registers(stages)), registers_up_to(stages - 1)
    tables, shorter = ([list(register.table) for register in group] for group in (registers, candidates))
    [answers] = lean.evaluate(
        [f"{tables}.map fun f => {shorter}.map fun g => decide (PassesBelow {2 << stages} (listed g) (listed f))"],
        preamble=PREAMBLE,
        imports=["FSR.Beyond.Certificates"],
    )
    for f, theirs in zip(registers, answers, strict=True):
        yield Obligation(show=theirs == [passes(g, f) for g in candidates], f=f)
