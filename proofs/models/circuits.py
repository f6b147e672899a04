"""Circuits f0 to feed the reductions: random ones, and one for each way of meeting the cycles of p0."""

from collections.abc import Iterator, Sequence
from itertools import product

from fsrcheck import Circuit, Draw
from fsrcheck.circuit.gates import AND, NOT, OR, Wire
from fsrcheck.reductions.lfsr import p0
from fsrcheck.register.cycles import state_cycles
from fsrcheck.register.table import Register
from fsrcheck.symbolic import unknown_word


def input_counts(ell: int) -> range:
    """The numbers of inputs r for which the algorithms choose this ℓ."""
    return range(2 * ell // 3 + 1, 2 * ell + 1)


def random_circuit(draw: Draw, ell: int) -> Circuit:
    """A circuit that calls for this ℓ. Its output is a conjunction, so that many have few solutions or none."""
    circuit = Circuit(draw.choice(input_counts(ell)))
    wires = circuit.sources()
    for _ in range(draw.integer(0, 7)):
        kind, left = draw.choice([AND, OR, NOT]), draw.choice(wires).vertex
        wires.append(circuit.add_gate(kind, left, left if kind == NOT else draw.choice(wires).vertex))

    def literal() -> Wire:
        wire = draw.choice(wires)
        return ~wire if draw.word(1) else wire

    output = literal()
    for _ in range(draw.integer(0, circuit.inputs + 1)):
        output &= literal()
    circuit.output = output.vertex
    return circuit


def satisfiable_by_z3(f0: Circuit) -> bool:
    from fsrcheck.engines.smt import solve

    return solve(f0(unknown_word("x", f0.inputs))) is not None


def cycles_of_p0(ell: int) -> list[list[int]]:
    """As lists of 2ℓ-bit states. The zero cycle is the first."""
    return state_cycles(Register.linear(p0(ell)))


def solution_patterns(cycles: Sequence[Sequence[int]]) -> Iterator[list[int]]:
    """For each subset of the cycles, one state from each of its members. ``Circuit.accepting`` makes it an f0."""
    for chosen in product((False, True), repeat=len(cycles)):
        yield [min(cycle) for cycle, is_chosen in zip(cycles, chosen, strict=True) if is_chosen]
