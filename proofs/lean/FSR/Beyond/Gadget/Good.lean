import FSR.Beyond.Cube
import FSR.Statement

/-!
# The good words of a cube

Let the cube have dimension `k`, and let `ℓ > 2k`. A *row* is a word of `ℓ` bits that opens with 1. For each row `w`,
the register `p₀` has the cycle `w 0^ℓ w`. The row of a vertex has each coordinate twice. Flipping one of the two copies
of coordinate `i` gives a *leaf*, and the label of the edge in direction `i` says which copy. The two ends of an edge
name the same leaf exactly if they give the edge different labels.

The *star* of a vertex joins its cycle to those of its `k` leaves. The good words are the periods of the stars that the
cube allows, and of the cycles of `p₀` that belong to no vertex. All quantifiers here range over positions, so that the
test takes polynomial time.
-/

namespace FSR.Beyond.Gadget

open Complexity

/-- Bit `a` of the row of the vertex `v`, which is `(1, v₀, v₀, v₁, v₁, …, 0, …, 0)`. -/
def VertexBit (v : BitString) (a : Nat) : Prop := a = 0 ∨ v[(a - 1) / 2]? = some true
deriving Decidable

/-- The labels `σ` pick position `a` for a leaf: `2i + 1` if label `i` is 0, and `2i + 2` if it is 1. -/
def Picks (σ : BitString) (a : Nat) : Prop :=
  0 < a ∧ (a % 2 = 1 ∧ σ[(a - 1) / 2]? = some false ∨ a % 2 = 0 ∧ σ[(a - 1) / 2]? = some true)
deriving Decidable

/-- Bit `a` of row `q` of a star. Row 0 is the vertex, row `i + 1` is its leaf in direction `i`, and they repeat. -/
def RowBit (v σ : BitString) (q a : Nat) : Prop := VertexBit v a ↔ ¬(Picks σ a ∧ (a + 1) / 2 = q % (v.length + 1))
deriving Decidable

/-- Bit `t` of the star with the rows `w₀, w₁, …`, which is `w₀ 0^ℓ w₁ w₁ 0^ℓ w₂ …`. -/
def StarBit (ℓ : Nat) (v σ : BitString) (t : Nat) : Prop :=
  t % (3 * ℓ) < ℓ ∧ RowBit v σ (t / (3 * ℓ)) (t % (3 * ℓ)) ∨
    2 * ℓ ≤ t % (3 * ℓ) ∧ RowBit v σ (t / (3 * ℓ) + 1) (t % (3 * ℓ) - 2 * ℓ)
deriving Decidable

/-- The period of a star. -/
def period (k ℓ : Nat) : Nat := 3 * ℓ * (k + 1)

/-- The vertex of a star that begins at time `d`. -/
noncomputable def vertexAt (k : Nat) (s : Sequence) (d : Nat) : BitString :=
  bitsOf k fun i => s (d + (2 * i + 1)) = true

/-- The labels of a star that begins at time `d`. -/
noncomputable def labelsAt (k ℓ : Nat) (s : Sequence) (d : Nat) : BitString :=
  bitsOf k fun i => ¬(s (d + (3 * ℓ * (i + 1) + (2 * i + 2))) = true ↔ s (d + (2 * i + 2)) = true)

/-- For one period, the sequence obeys `p₀` and never has the state `w 0^ℓ` for the row `w` of a vertex. -/
def IsPlain (k ℓ : Nat) (s : Sequence) : Prop :=
  ∀ d < period k ℓ, (s (d + 2 * ℓ) = true ↔ ¬(s d = true ↔ s (d + ℓ) = true)) ∧
    ¬∀ t < 2 * ℓ, (s (d + t) = true ↔ VertexBit (vertexAt k s d) t)

/-- At some time the sequence begins a period of a star that the cube allows. -/
def IsStar (cube : Cube) (ℓ : Nat) (s : Sequence) : Prop :=
  ∃ d < period cube.dimension ℓ, cube.allows (vertexAt cube.dimension s d) (labelsAt cube.dimension ℓ s d) ∧
    ∀ t < period cube.dimension ℓ,
      (s (d + t) = true ↔ StarBit ℓ (vertexAt cube.dimension s d) (labelsAt cube.dimension ℓ s d) t)

/-- The good words. Only the first `period` bits are read. -/
def IsGoodWord (cube : Cube) (ℓ : Nat) (word : Sequence) : Prop :=
  IsPlain cube.dimension ℓ (fun t => word (t % period cube.dimension ℓ)) ∨
    IsStar cube ℓ fun t => word (t % period cube.dimension ℓ)

/-- `ℓ` suits the cube, and `good` tests for its good words. -/
structure Tests (good : Logic) (cube : Cube) (ℓ : Nat) : Prop where
  positive : 1 ≤ cube.dimension
  power : ∃ e, ℓ = 3 ^ e
  room : 2 * cube.dimension < ℓ
  inputs : good.inputs = period cube.dimension ℓ
  value : ∀ a < 2 ^ good.inputs, good.value a = true ↔ IsGoodWord cube ℓ a.testBit

end FSR.Beyond.Gadget
