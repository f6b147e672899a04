"""Lean's ``selection`` is run beside the circuit that Python builds."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from fsrcheck import Obligation, Register, Sizes
from fsrcheck.reductions import selection

from ..lean_agreement import PREAMBLE
from ..models import selection as model
from .selection import claim

if TYPE_CHECKING:
    from fsrcheck.engines.lean.development import Development


@claim.against_lean(
    "Lean's and Python's whole feedback tables agree, for every set of good words of 2 to longest bits",
    longest=Sizes(quick=[], standard=[4]),
)
def tables_of_selection(lean: "Development", longest: int) -> Iterator[Obligation]:
    cases = [(p, good) for p in range(2, longest + 1) for good in model.good_sets(p)]
    tables = lean.evaluate(
        [f"table (Beyond.selection ⟨{p}, Nat.testBit {sum(1 << model.number(w) for w in good)}⟩)" for p, good in cases],
        preamble=PREAMBLE,
        imports=["FSR.Beyond.Statement"],
    )
    for (p, good), theirs in zip(cases, tables, strict=True):
        ours = Register.from_feedback(2 * p, selection.circuit(model.accepting(p, good)))
        yield Obligation(show=theirs == [ours.stages, *ours.table], good=sorted(good))
