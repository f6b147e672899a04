"""Lean builds the circuit of the quadratic reduction beside Python, and with it the circuit of selection."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from fsrcheck import Circuit, Obligation, Sizes
from fsrcheck.reductions import quadratic

from ..lean_agreement import CIRCUITS, PREAMBLE, in_lean, summary
from .quadratic import every_function, reduction

if TYPE_CHECKING:
    from fsrcheck.engines.lean.development import Development


@reduction.against_lean(CIRCUITS, strength="sampled", most_inputs=Sizes(quick=[], standard=[3], deep=[6]))
def same_circuits(lean: "Development", most_inputs: int) -> Iterator[Obligation]:
    circuits = every_function(1) + [Circuit.accepting(inputs, [1, 2]) for inputs in range(2, most_inputs + 1)]
    summaries = lean.evaluate(
        [f"summary (Beyond.Quadratic.circuit {in_lean(f0)})" for f0 in circuits],
        preamble=PREAMBLE,
        imports=["FSR.Beyond.QuadraticCircuit"],
    )
    for f0, theirs in zip(circuits, summaries, strict=True):
        ours = summary(quadratic.circuit(f0))
        yield Obligation(show=ours == theirs, python=ours, lean=theirs, f0=f0)
