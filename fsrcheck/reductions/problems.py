"""The two reductions as a user asks for them, with their sizes worked out before anything is built."""

from collections.abc import Callable
from dataclasses import dataclass

from fsrcheck import limits
from fsrcheck.circuit.gates import Circuit
from fsrcheck.errors import UsageError
from fsrcheck.reductions import algorithm1, algorithm2, compact1, compact2, figures1, figures2, linear, quadratic
from fsrcheck.reductions.lfsr import ell_for


@dataclass(frozen=True)
class Construction:
    build: Callable[[Circuit], Circuit]
    most_gates: Callable[[int, int], int]
    """Gives an upper bound on the gates, from the numbers of inputs and gates of f0."""

    def fits(self, f0: Circuit) -> bool:
        return self.most_gates(f0.inputs, f0.gate_count) <= limits.MAX_REDUCTION_GATES


@dataclass(frozen=True)
class Problem:
    algorithm: int
    stages: Callable[[int], int]
    compact: Construction
    printed: Construction
    direct: Construction
    """A smaller register than the paper's, by another construction."""


def _minimum_gates(width: int) -> int:
    return 13 * width * (width + 1) // 2 + 10 * width


def _compact1_gates(inputs: int, gates: int) -> int:
    ell = ell_for(inputs)
    return 72 * ell**2 * (3 * (4 * ell).bit_length() + 32) + 12 * ell * (gates + 1)


def _compact2_gates(inputs: int, gates: int) -> int:
    ell = ell_for(inputs)
    return 36 * ell**2 + 40 * ell + (3 * ell + 1) * gates


def _figures1_gates(inputs: int, gates: int) -> int:
    ell = ell_for(inputs)
    return 12 * ell * ((6 * ell + 1) * (_minimum_gates(4 * ell) + 20) + gates + 1)


def _figures2_gates(inputs: int, gates: int) -> int:
    ell = ell_for(inputs)
    return 3 * ell * (_minimum_gates(2 * ell) + 8 * ell + 2 * gates + 40)


PROBLEMS = {
    "irreducibility": Problem(
        algorithm=1,
        stages=algorithm1.stages,
        compact=Construction(compact1.circuit, _compact1_gates),
        printed=Construction(figures1.circuit, _figures1_gates),
        direct=Construction(quadratic.circuit, quadratic.gate_count),
    ),
    "indecomposability": Problem(
        algorithm=2,
        stages=algorithm2.stages,
        compact=Construction(compact2.circuit, _compact2_gates),
        printed=Construction(figures2.circuit, _figures2_gates),
        direct=Construction(linear.circuit, lambda inputs, gates: inputs + gates + 12),
    ),
}


def reduce_to(name: str, f0: Circuit, *, as_printed: bool = False, direct: bool = False) -> Circuit:
    """The feedback logic of a register that has the named property exactly if f0 is satisfiable."""
    if direct and as_printed:
        raise UsageError("the direct reductions are not in the paper, so they cannot be built as printed")
    problem = PROBLEMS[name]
    construction = problem.direct if direct else problem.printed if as_printed else problem.compact
    if not construction.fits(f0):
        ell, method = "", "the direct reduction"
        if not direct:
            ell, method = f" (ℓ = {ell_for(f0.inputs)})", f"Algorithm {problem.algorithm}"
        raise UsageError(
            f"with {f0.inputs:,} inputs{ell} and size {f0.size:,}, {method} would build up to "
            f"{construction.most_gates(f0.inputs, f0.gate_count):,} gates, and the limit is "
            f"{limits.MAX_REDUCTION_GATES:,}{_advice(problem, f0)}"
        )
    return construction.build(f0)


def _advice(problem: Problem, f0: Circuit) -> str:
    other = PROBLEMS["indecomposability"]
    alternatives = {
        "without --as-printed the same function fits": problem.compact,
        "--direct fits": problem.direct,
        "--to indecomposability fits": other.compact,
        "--to indecomposability --direct fits": other.direct,
    }
    return next((f"; {advice}" for advice, construction in alternatives.items() if construction.fits(f0)), "")
