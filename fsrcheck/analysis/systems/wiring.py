"""Which bits of a system's state a function reads, and what follows from that alone."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import reduce
from operator import or_

from fsrcheck.analysis.deadline import Deadline
from fsrcheck.circuit.bits import constants
from fsrcheck.circuit.folding import FoldingWire, build_folded
from fsrcheck.circuit.gates import Circuit
from fsrcheck.register.anf import Anf, variables_of
from fsrcheck.register.expansion import TooLarge, expand_circuit
from fsrcheck.register.system import System

Logic = Anf | Circuit
_TERMS_PER_GATE = 4


def simplified(system: System, deadline: Deadline) -> System:
    """The same system, with each circuit in ANF where that is not much longer. Shifts and sums then show as such."""

    def shorter(logic: Logic) -> Logic:
        deadline.check()
        if isinstance(logic, Circuit):
            with suppress(TooLarge):
                if len((anf := expand_circuit(logic)).monomials) <= _TERMS_PER_GATE * (logic.gate_count + 1):
                    return anf
        return logic

    output = None if system.output is None else shorter(system.output)
    return replace(system, updates=tuple(map(shorter, system.updates)), output=output)


def reads(logic: Logic) -> set[int]:
    """The bits that occur in a function, whether or not its value depends on them."""
    if isinstance(logic, Anf):
        return set(variables_of(reduce(or_, logic.monomials, 0)))
    vertices = {logic.output}.union(*((left, right) for _, left, right in logic.gates()))
    return {vertex for vertex in vertices if vertex < logic.inputs}


def copied(logic: Logic) -> int | None:
    """The bit that a function merely copies, if it is written so."""
    if isinstance(logic, Anf) and len(logic.monomials) == 1 and (monomial := min(logic.monomials)).bit_count() == 1:
        return monomial.bit_length() - 1
    return None


def rewired(logic: Logic, places: Mapping[int, int]) -> Logic:
    """The function of a shorter state, in which bit i stands at ``places[i]``. It must read no other bits."""
    if isinstance(logic, Anf):
        return Anf(frozenset(sum(1 << places[bit] for bit in variables_of(term)) for term in logic.monomials))

    def function(word: Sequence[FoldingWire]) -> FoldingWire:
        zero, _ = constants(word[0])
        return logic([word[places[bit]] if bit in places else zero for bit in range(logic.inputs)])

    return build_folded(len(places), function)


def influencing(system: System, output: Logic) -> list[int]:
    """The bits from which wires lead to the output, in any number of steps."""
    found: set[int] = set()
    waiting = reads(output)
    while waiting:
        found.add(bit := waiting.pop())
        waiting |= reads(system.updates[bit]) - found
    return sorted(found)
