"""The two reductions as a user asks for them, with their sizes worked out before anything is built."""

from collections.abc import Callable
from dataclasses import dataclass

from fsrcheck import limits
from fsrcheck.circuit.gates import Circuit
from fsrcheck.errors import UsageError
from fsrcheck.reductions import algorithm1, algorithm2, compact1, compact2, figures1, figures2
from fsrcheck.reductions.lfsr import ell_for


@dataclass(frozen=True)
class Construction:
    build: Callable[[Circuit], Circuit]
    most_gates: Callable[[int, int], int]
    """Gives an upper bound on the gates, from ℓ and the number of gates of f0."""


@dataclass(frozen=True)
class Problem:
    algorithm: int
    stages: Callable[[int], int]
    compact: Construction
    printed: Construction


def _minimum_gates(width: int) -> int:
    return 13 * width * (width + 1) // 2 + 10 * width


def _compact1_gates(ell: int, gates: int) -> int:
    return 72 * ell**2 * (3 * (4 * ell).bit_length() + 32) + 12 * ell * (gates + 1)


def _compact2_gates(ell: int, gates: int) -> int:
    return 36 * ell**2 + 40 * ell + (3 * ell + 1) * gates


def _figures1_gates(ell: int, gates: int) -> int:
    return 12 * ell * ((6 * ell + 1) * (_minimum_gates(4 * ell) + 20) + gates + 1)


def _figures2_gates(ell: int, gates: int) -> int:
    return 3 * ell * (_minimum_gates(2 * ell) + 8 * ell + 2 * gates + 40)


PROBLEMS = {
    "irreducibility": Problem(
        algorithm=1,
        stages=algorithm1.stages,
        compact=Construction(compact1.circuit, _compact1_gates),
        printed=Construction(figures1.circuit, _figures1_gates),
    ),
    "indecomposability": Problem(
        algorithm=2,
        stages=algorithm2.stages,
        compact=Construction(compact2.circuit, _compact2_gates),
        printed=Construction(figures2.circuit, _figures2_gates),
    ),
}


def reduce_to(name: str, f0: Circuit, *, as_printed: bool = False) -> Circuit:
    """The feedback logic of a register that has the named property exactly if f0 is satisfiable."""
    problem, ell = PROBLEMS[name], ell_for(f0.inputs)
    construction = problem.printed if as_printed else problem.compact
    gates = construction.most_gates(ell, f0.gate_count)
    if gates > limits.MAX_REDUCTION_GATES:
        raise UsageError(
            f"with {f0.inputs:,} inputs (ℓ = {ell}) and size {f0.size:,}, Algorithm {problem.algorithm} would "
            f"build up to {gates:,} gates, and the limit is {limits.MAX_REDUCTION_GATES:,}"
            f"{_advice(problem, ell, f0.gate_count)}"
        )
    return construction.build(f0)


def _advice(problem: Problem, ell: int, gates: int) -> str:
    if problem.compact.most_gates(ell, gates) <= limits.MAX_REDUCTION_GATES:
        return "; without --as-printed the same function fits"
    if _compact2_gates(ell, gates) <= limits.MAX_REDUCTION_GATES:
        return "; --to indecomposability fits"
    return ""
