"""Lean's start state and its reading of an assignment are run beside Python's."""

from collections.abc import Iterator
from random import Random
from typing import TYPE_CHECKING

from fsrcheck import Obligation, Sizes

from ..models.gadget import period
from ..models.selection import number
from ..models.subfsr_search import read_assignment, start_state
from .subfsr_search import reading

if TYPE_CHECKING:
    from fsrcheck.engines.lean.development import Development

# The definition reads strings classically. So `reading` gives a form that runs, with a proof that the two are equal.
PREAMBLE = """
open FSR FSR.Beyond FSR.Beyond.Gadget Complexity
def codeWith (r : Nat) : BitString := (Circuit.mk r #[] 0).unaryCode
def reading (r : Nat) (output : BitString) : {y // y = readAssignment (pair (codeWith r) output)} :=
  ⟨(List.range r).map fun i =>
    !decide (padded output (3 * rowLength r * (i + 1) + (2 * i + 2)) = padded output (2 * i + 2)),
    by simp [readAssignment, codeWith, labelsAt, bitsOf]⟩
def startAndReading (r length output : Nat) : List (List Nat) :=
  [startState (codeWith r), (reading r (bits output.testBit length)).val].map (·.map Bool.toNat)
"""


@reading.against_lean(
    "Lean and Python start from the same state and read random outputs alike, for 1 to largest inputs",
    strength="sampled",
    largest=Sizes(quick=[], standard=[6]),
)
def same_reading(lean: "Development", largest: int) -> Iterator[Obligation]:
    random = Random(0)
    cases = [(r, "".join(random.choices("01", k=period(r)))) for r in range(1, largest + 1) for _ in range(4)]
    answers = lean.evaluate(
        [f"startAndReading {r} {len(output)} {number(output)}" for r, output in cases],
        preamble=PREAMBLE,
        imports=["FSR.Beyond.Assignment"],
    )
    for (r, output), theirs in zip(cases, answers, strict=True):
        ours = [list(map(int, word)) for word in (start_state(r), read_assignment(r, output))]
        yield Obligation(show=ours == theirs, inputs=r, output=output)
