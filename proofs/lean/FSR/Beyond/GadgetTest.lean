import FSR.Basics.Words
import FSR.Beyond.Gadget.Good
import FSR.Hardness.Ell

/-!
# The good words of a uniform cube can be recognised in polynomial time

Every quantifier in their definition ranges over positions, so the closure rules apply to it as it is written.
-/

namespace FSR.Beyond.Gadget

open Complexity

/-- The length `ℓ` of a row, for a cube of dimension `k`: the least power of 3 above `2k`. -/
def rowLength (k : Nat) : Nat := Logic.ell ⟨4 * k + 2, fun _ => false⟩

theorem rowLength_power (k : Nat) : ∃ e, rowLength k = 3 ^ e := ⟨_, rfl⟩

theorem lt_rowLength (k : Nat) : 2 * k < rowLength k := by
  have : 4 * k + 2 ≤ 2 * rowLength k := Logic.inputs_le ⟨4 * k + 2, fun _ => false⟩
  omega

theorem rowLength_feasible : Feasible rowLength :=
  ell_feasible.comp (Feasible.ofGates (a := fun k : Nat => 4 * k + 2) (gates := fun _ _ => .not 0) (by feasible)
    (.const 0) (.const _) (.const 0))

/-- A string as a sequence, with zeros after its end. -/
def padded (x : BitString) : Sequence := fun t => x[t]? = some true

theorem padded_bits (s : Sequence) {n t : Nat} (inside : t < n) : padded ((List.range n).map s) t = s t := by
  simp [padded, inside]

variable {α : Type} [Code α] {cube : α → Cube} {k ℓ d : α → Nat} {x : α → BitString} {s : α → Sequence}

theorem period_feasible (hk : Feasible k) (hℓ : Feasible ℓ) : Feasible fun a => period (k a) (ℓ a) := by
  unfold period
  feasible

/-- Each bit of the sequence can be found in polynomial time, from its position in unary. -/
def IsReadable (s : α → Sequence) : Prop := Testable fun p : α × Nat => s p.1 p.2 = true

theorem padded_readable (hx : Feasible x) : IsReadable fun a => padded (x a) :=
  (Testable.bit (hx.comp Feasible.id.fst) Feasible.id.snd (some true)).congr (by simp [padded])

private theorem IsReadable.read {β : Type} [Code β] {π : β → α} {t : β → Nat} (hs : IsReadable s) (hπ : Feasible π)
    (ht : Feasible t) : Testable fun b => s (π b) (t b) = true :=
  Testable.comp hs (hπ.pair ht)

private theorem allows_testable {β : Type} [Code β] {π : β → α} {v σ : β → BitString} (uniform : Cube.IsUniform cube)
    (hπ : Feasible π) (hv : Feasible v) (hσ : Feasible σ) : Testable fun b => (cube (π b)).allows (v b) (σ b) :=
  uniform.allows.comp (hπ.pair (hv.pair hσ))

theorem labelsAt_feasible (hk : Feasible k) (hℓ : Feasible ℓ) (hs : IsReadable s) (hd : Feasible d) :
    Feasible fun a => labelsAt (k a) (ℓ a) (s a) (d a) := by
  unfold labelsAt
  repeat' first | feasible_step | apply_known IsReadable.read

private theorem isPlain_testable (hk : Feasible k) (hℓ : Feasible ℓ) (hs : IsReadable s) :
    Testable fun a => IsPlain (k a) (ℓ a) (s a) := by
  simp only [IsPlain, period, VertexBit, vertexAt]
  repeat' first | feasible_step | apply_known IsReadable.read

private theorem starBit_testable {v σ : α → BitString} (hℓ : Feasible ℓ) (hv : Feasible v) (hσ : Feasible σ)
    (hd : Feasible d) : Testable fun a => StarBit (ℓ a) (v a) (σ a) (d a) := by
  simp only [StarBit, RowBit, Picks, VertexBit]
  feasible

private theorem isStar_testable (uniform : Cube.IsUniform cube) (hk : Feasible k) (hℓ : Feasible ℓ) (hs : IsReadable s)
    (dimension : ∀ a, (cube a).dimension = k a) : Testable fun a => IsStar (cube a) (ℓ a) (s a) := by
  simp only [IsStar, dimension, period, vertexAt, labelsAt]
  repeat' first | feasible_step | apply_known IsReadable.read, allows_testable | apply_first starBit_testable

/-- The good words of a uniform cube can be recognised in polynomial time. -/
theorem isGoodWord_testable (uniform : Cube.IsUniform cube) (hℓ : Feasible ℓ) (hs : IsReadable s) :
    Testable fun a => IsGoodWord (cube a) (ℓ a) (s a) :=
  have repeated : IsReadable fun a t => s a (t % period (cube a).dimension (ℓ a)) :=
    hs.read Feasible.id.fst (Feasible.id.snd.mod ((period_feasible uniform.dimension hℓ).comp Feasible.id.fst))
  (isPlain_testable uniform.dimension hℓ repeated).or
    (isStar_testable uniform uniform.dimension hℓ repeated fun _ => rfl)

end FSR.Beyond.Gadget
