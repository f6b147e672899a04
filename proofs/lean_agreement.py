"""Lean's definitions are run beside Python's, so that its theorems are about the registers that fsrcheck builds."""

from collections.abc import Callable, Iterator, Sequence
from types import ModuleType
from typing import TYPE_CHECKING

from fsrcheck import Circuit, Obligation, Register, Sizes
from fsrcheck.circuit.bits import in_lanes, to_integer, unpack_lanes
from fsrcheck.circuit.gates import AND, NOT, OR
from fsrcheck.reductions import algorithm1, algorithm2, figures1, figures2
from fsrcheck.register.cascade import is_decomposable
from fsrcheck.register.subfsr import is_reducible
from fsrcheck.register.table import all_registers, nonsingular_registers

from . import lemma_09, lemma_14, lemma_16, lemma_22
from .models.edge_cases import chosen_circuits, edge_states_1, edge_states_2
from .sizes import SAMPLED

if TYPE_CHECKING:
    from fsrcheck.engines.lean.development import Development

TABLES = "Lean's and Python's whole feedback tables agree, for every f0 at ℓ = 1 and for chosen ones above"
STATES = "Lean's and Python's feedbacks agree on random states, and on those where cycles may be joined"
CIRCUITS = "Lean and Python build the same circuit from chosen f0: its size, and a checksum of its gates"
REGISTERS = "Lean's definition and Python's search agree on every register (with 4 stages, the nonsingular ones)"

MODULUS = 2**31 - 1
PREAMBLE = f"""
open FSR
def bits (f : Register) (states : List Nat) : List Nat := f.stages :: states.map fun v => (f.feedback v).toNat
def table (f : Register) : List Nat := bits f (List.range (2 ^ f.stages))
def summary (c : Circuit) : List Nat :=
  let mix (sum kind a b : Nat) := (sum * 1000003 + kind + 3 * a + 7919 * b) % {MODULUS}
  [c.inputs, c.size, c.output, c.gates.foldl (init := 0) fun
    | sum, .and a b => mix sum {AND} a b
    | sum, .or a b => mix sum {OR} a b
    | sum, .not a => mix sum {NOT} a a]
"""


def summary(circuit: Circuit) -> list[int]:
    checksum = 0
    for kind, left, right in circuit.gates():
        checksum = (checksum * 1000003 + kind + 3 * left + 7919 * right) % MODULUS
    return [circuit.inputs, circuit.size, circuit.output, checksum]


def in_lean(f0: Circuit) -> str:
    forms = {AND: ".and {} {}", OR: ".or {} {}", NOT: ".not {}"}
    gates = ", ".join(forms[kind].format(left, right) for kind, left, right in f0.gates())
    return f"(Circuit.mk {f0.inputs} #[{gates}] {f0.output})"


def same_tables(lean: "Development", name: str, algorithm: ModuleType, ell: int) -> Iterator[Obligation]:
    circuits = chosen_circuits(ell)
    tables = lean.evaluate(
        [f"table ({name} {in_lean(f0)}.logic)" for f0 in circuits], preamble=PREAMBLE, imports=["FSR.Statement"]
    )
    for f0, theirs in zip(circuits, tables, strict=True):
        register = algorithm.register(f0)
        yield Obligation(show=theirs == [register.stages, *register.table], f0=f0)


def same_bits(
    lean: "Development", name: str, algorithm: ModuleType, f0: Circuit, states: Sequence[int]
) -> Iterator[Obligation]:
    [[stages, *theirs]] = lean.evaluate(
        [f"bits ({name} {in_lean(f0)}.logic) {list(states)}"], preamble=PREAMBLE, imports=["FSR.Statement"]
    )
    lanes = in_lanes(states, algorithm.stages(f0.inputs))
    ours = unpack_lanes(algorithm.feedback(f0, lanes), len(states))
    for state, bit, their_bit in zip(states, ours, theirs, strict=True):
        yield Obligation(show=stages == len(lanes) and bit == their_bit, state=state, f0=f0)


def same_circuits(lean: "Development", name: str, figures: ModuleType, ell: int) -> Iterator[Obligation]:
    circuits = chosen_circuits(ell)[-3:]
    summaries = lean.evaluate(
        [f"summary ({name}.circuit {in_lean(f0)})" for f0 in circuits], preamble=PREAMBLE, imports=[f"FSR.{name}"]
    )
    for f0, theirs in zip(circuits, summaries, strict=True):
        ours = summary(figures.circuit(f0))
        yield Obligation(show=ours == theirs, python=ours, lean=theirs, f0=f0)


def same_answers(
    lean: "Development", name: str, search: Callable[[Register], bool], stages: int
) -> Iterator[Obligation]:
    registers = list(all_registers(stages) if stages < 4 else nonsingular_registers(stages))
    tables = [to_integer(register.table) for register in registers]
    [answers] = lean.evaluate(
        [f"{tables}.map fun t => decide (FSR.Register.ofTable {stages} t).{name}"], imports=["FSR.Deciders"]
    )
    for register, answer in zip(registers, answers, strict=True):
        yield Obligation(show=search(register) == answer, register=register)


@lemma_14.lemma.against_lean(TABLES, strength="sampled", ell=Sizes(quick=[], standard=[1, 3]))
def tables_of_algorithm_1(lean: "Development", ell: int) -> Iterator[Obligation]:
    return same_tables(lean, "algorithm1", algorithm1, ell)


@lemma_14.lemma.against_lean(STATES, strength="sampled", ell=SAMPLED)
def states_of_algorithm_1(lean: "Development", ell: int) -> Iterator[Obligation]:
    return same_bits(lean, "algorithm1", algorithm1, chosen_circuits(ell)[1], edge_states_1(ell))


@lemma_14.lemma.against_lean(REGISTERS, stages=Sizes(quick=[], standard=[1, 2, 3, 4]))
def reducibility(lean: "Development", stages: int) -> Iterator[Obligation]:
    return same_answers(lean, "Reducible", is_reducible, stages)


@lemma_22.lemma.against_lean(TABLES, strength="sampled", ell=Sizes(quick=[], standard=[1, 3]))
def tables_of_algorithm_2(lean: "Development", ell: int) -> Iterator[Obligation]:
    return same_tables(lean, "algorithm2", algorithm2, ell)


@lemma_22.lemma.against_lean(STATES, strength="sampled", ell=SAMPLED)
def states_of_algorithm_2(lean: "Development", ell: int) -> Iterator[Obligation]:
    return same_bits(lean, "algorithm2", algorithm2, chosen_circuits(ell)[1], edge_states_2(ell))


@lemma_22.lemma.against_lean(REGISTERS, stages=Sizes(quick=[], standard=[1, 2, 3, 4]))
def decomposability(lean: "Development", stages: int) -> Iterator[Obligation]:
    return same_answers(lean, "Decomposable", is_decomposable, stages)


@lemma_09.lemma.against_lean(CIRCUITS, strength="sampled", ell=Sizes(quick=[], standard=[1, 3]))
def circuits_of_algorithm_1(lean: "Development", ell: int) -> Iterator[Obligation]:
    return same_circuits(lean, "Figures1", figures1, ell)


@lemma_16.lemma.against_lean(CIRCUITS, strength="sampled", ell=Sizes(quick=[], standard=[1, 3, 9]))
def circuits_of_algorithm_2(lean: "Development", ell: int) -> Iterator[Obligation]:
    return same_circuits(lean, "Figures2", figures2, ell)
