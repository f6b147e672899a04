"""Lean builds the circuit of the linear reduction beside Python."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from fsrcheck import Circuit, Obligation, Sizes
from fsrcheck.reductions import linear

from ..lean_agreement import CIRCUITS, PREAMBLE, in_lean, summary
from .linear import every_function, reduction

if TYPE_CHECKING:
    from fsrcheck.engines.lean.development import Development


@reduction.against_lean(CIRCUITS, strength="sampled", most_inputs=Sizes(quick=[], standard=[6]))
def same_circuits(lean: "Development", most_inputs: int) -> Iterator[Obligation]:
    circuits = every_function(1) + [Circuit.accepting(inputs, [1, 2]) for inputs in range(2, most_inputs + 1)]
    circuits.append(Circuit.build(3, lambda word: word[1]))
    summaries = lean.evaluate(
        [f"summary (Beyond.Linear.circuit {in_lean(f0)})" for f0 in circuits],
        preamble=PREAMBLE,
        imports=["FSR.Beyond.Linear"],
    )
    for f0, theirs in zip(circuits, summaries, strict=True):
        ours = summary(linear.circuit(f0))
        yield Obligation(show=ours == theirs, python=ours, lean=theirs, f0=f0)
