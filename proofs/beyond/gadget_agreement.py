"""Lean's test for the good words of a cube is run beside Python's."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from fsrcheck import Obligation, Sizes

from ..models import gadget as model
from ..models.selection import number, rotations, words
from .gadget import gadget

if TYPE_CHECKING:
    from fsrcheck.engines.lean.development import Development

# The definition reads strings classically. The instance rewrites it, by proved equations, into a form that runs.
PREAMBLE = """
open FSR FSR.Beyond FSR.Beyond.Gadget
theorem vertexAt_map (k s d) : vertexAt k s d = (List.range k).map fun i => s (d + (2 * i + 1)) := by
  simp [vertexAt, Complexity.bitsOf]
theorem labelsAt_map (k ℓ s d) : labelsAt k ℓ s d =
    (List.range k).map fun i => !decide (s (d + (3 * ℓ * (i + 1) + (2 * i + 2))) = s (d + (2 * i + 2))) := by
  simp [labelsAt, Complexity.bitsOf]
instance (k ℓ s) : Decidable (IsPlain k ℓ s) := by simp only [IsPlain, vertexAt_map]; infer_instance
def listed (k : Nat) (allowed : List (List Nat)) : Cube := ⟨k, fun v σ => (v ++ σ).map Bool.toNat ∈ allowed⟩
instance (k allowed v σ) : Decidable ((listed k allowed).allows v σ) := inferInstanceAs (Decidable (_ ∈ allowed))
instance (k allowed ℓ s) : Decidable (IsStar (listed k allowed) ℓ s) := by
  simp only [IsStar, vertexAt_map, labelsAt_map]; infer_instance
def accepts (k : Nat) (allowed : List (List Nat)) (word : Nat) : Bool :=
  @decide (IsGoodWord (listed k allowed) (rowLength k) word.testBit) (by unfold IsGoodWord; infer_instance)
"""


def telling_words(k: int) -> list[str]:
    """Rotations of stars and of cycles of p0, with and without a vertex, and words one bit away from some of them."""
    p, ell = model.period(k), model.row_length(k)
    starts = [model.start(vertex) for vertex in words(k)]
    near_starts = [model.flipped(state, i) for state in starts for i in range(2 * ell)]
    cycles = [model.p0_word(state, p) for state in ["0" * 2 * ell, *starts, *near_starts]]
    stars = [model.star(*pair) for pair in model.labelled_vertices(k)]
    turned = [word for whole in [*stars, *cycles[: len(starts) + 1]] for word in sorted(rotations(whole))[:: k**4]]
    spoiled = [model.flipped(word, i) for word in (stars[0], cycles[0]) for i in range(p)]
    return sorted({*cycles, *stars, *turned, *spoiled})


@gadget.against_lean(
    "Lean's and Python's tests agree on stars, on cycles of p0 and on words near them, in dimensions 1 to largest",
    largest=Sizes(quick=[], standard=[2]),
)
def same_good_words(lean: "Development", largest: int) -> Iterator[Obligation]:
    cubes = [model.Cube(k, tuple(model.labelled_vertices(k)[i::3])) for k in range(1, largest + 1) for i in (0, 1)]
    cases = [(cube, telling_words(cube.dimension)) for cube in cubes]
    answers = lean.evaluate(
        [
            f"{list(map(number, tried))}.map "
            f"(accepts {cube.dimension} {[list(map(int, vertex + around)) for vertex, around in cube.allowed]})"
            for cube, tried in cases
        ],
        preamble=PREAMBLE,
        imports=["FSR.Beyond.GadgetTest"],
    )
    for (cube, tried), theirs in zip(cases, answers, strict=True):
        for word, accepted in zip(tried, theirs, strict=True):
            yield Obligation(show=accepted == cube.is_good(word), allowed=cube.allowed, word=word)
