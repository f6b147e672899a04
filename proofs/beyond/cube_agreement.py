"""The demands of Lean's cube are run beside those of Python's."""

from collections.abc import Iterator, Sequence
from random import Random
from typing import TYPE_CHECKING

from fsrcheck import Obligation, Sizes
from fsrcheck.symbolic import TRUE, Formula, constant_word

from ..models.oracle_cube import Bits, OracleCube
from .cube import claim

if TYPE_CHECKING:
    from fsrcheck.engines.lean.development import Development

PREAMBLE = """
open FSR.Beyond CubeHardness
def places : Places (Fin 3 × Fin 2) :=
  ⟨6, fun j => 2 * j.1.val + j.2.val, by omega, by omega, fun _ => by ext <;> omega⟩
def cube (width : Nat) : Cube := (OracleProblem.formula
  ⟨width, fun b facts => if b 0 < b 1 then facts 2 1 else if b 2 = 1 then facts 0 0 else facts 1 0⟩).cube places
instance (width v labels) : Decidable ((cube width).allows v labels) := by
  simp only [cube, Formula.cube, OracleProblem.formula, Places.Selects, Prod.forall]
  exact @instDecidableAnd _ _ inferInstance (@Nat.decidableForallFin _ _ fun _ => inferInstance)
def demands (width : Nat) (cases : List (List Nat)) : List Nat :=
  let word (n : Nat) := (List.range (cube width).dimension).map n.testBit
  (cube width).dimension :: cases.map fun c => if (cube width).allows (word c[0]!) (word c[1]!) then 1 else 0
"""


def holds(addresses: Sequence[int], answers: Sequence[Bits]) -> Formula:
    """The constraint of the preamble, which tells the three addresses apart."""
    if addresses[0] < addresses[1]:
        return answers[2][1]
    return answers[0][0] if addresses[2] == 1 else answers[1][0]


def chosen_cases(cube: OracleCube) -> Iterator[list[int]]:
    """Vertices of each kind, each with the labels of a random oracle, and with one of those labels flipped."""
    random = Random(0)
    for selected in [0] * 12 + [1 << place for place in range(cube.places)] * 2 + [3, 40]:
        oracle = [constant_word(random.getrandbits(cube.facts), cube.facts) for _ in range(2**cube.width)]
        word = random.getrandbits(3 * cube.width) if random.random() < 0.7 else 7
        vertex = selected | word << cube.places
        labels = sum((label is TRUE) << d for d, label in enumerate(cube.labels_from(oracle, vertex)))
        yield from ([vertex, labels ^ (1 << d >> 1)] for d in range(cube.dimension + 1))


@claim.against_lean(
    "Lean's and Python's cubes allow the same labels, at chosen vertices of each kind and for one constraint",
    strength="sampled",
    width=Sizes(quick=[], standard=[2]),
)
def demands_of_the_cube(lean: "Development", width: int) -> Iterator[Obligation]:
    cube = OracleCube(width, 2, holds)
    cases = list(chosen_cases(cube))
    [[dimension, *theirs]] = lean.evaluate(
        [f"demands {width} {cases}"], preamble=PREAMBLE, imports=["FSR.Beyond.CubeHardness.Oracles"]
    )
    for (vertex, labels), allowed in zip(cases, theirs, strict=True):
        ours = cube.allows(vertex, constant_word(labels, cube.dimension)) is TRUE
        yield Obligation(show=dimension == cube.dimension and ours == allowed, vertex=vertex, labels=labels)
