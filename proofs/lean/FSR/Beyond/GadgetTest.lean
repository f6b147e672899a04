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

private theorem IsReadable.comp {β : Type} [Code β] {π : β → α} (hs : IsReadable s) (hπ : Feasible π) :
    IsReadable fun b => s (π b) :=
  hs.read (hπ.comp Feasible.id.fst) Feasible.id.snd

private theorem vertexAt_feasible (hk : Feasible k) (hs : IsReadable s) (hd : Feasible d) :
    Feasible fun a => vertexAt (k a) (s a) (d a) :=
  .bitsOf hk (hs.read Feasible.id.fst (by feasible))

private theorem vertexBit_testable (hx : Feasible x) (hd : Feasible d) : Testable fun a => VertexBit (x a) (d a) :=
  .or (.eq hd (.const 0)) (.bit hx ((hd.sub (.const 1)).div (.const 2)) _)

theorem labelsAt_feasible (hk : Feasible k) (hℓ : Feasible ℓ) (hs : IsReadable s) (hd : Feasible d) :
    Feasible fun a => labelsAt (k a) (ℓ a) (s a) (d a) := by
  refine .bitsOf hk (.not (.iff (hs.read Feasible.id.fst ?_) (hs.read Feasible.id.fst ?_))) <;> feasible

private theorem isPlain_testable (hk : Feasible k) (hℓ : Feasible ℓ) (hs : IsReadable s) :
    Testable fun a => IsPlain (k a) (ℓ a) (s a) := by
  have time : Feasible fun p : α × Nat => p.2 := Feasible.id.snd
  have ell : Feasible fun p : α × Nat => ℓ p.1 := hℓ.comp Feasible.id.fst
  have bit {t : α × Nat → Nat} (ht : Feasible t) := hs.read Feasible.id.fst ht
  have vertex := vertexAt_feasible (hk.comp Feasible.id.fst) (hs.comp Feasible.id.fst) time
  have recurrence := (bit (time.add ((Feasible.const 2).mul ell))).iff ((bit time).iff (bit (time.add ell))).not
  exact .all (period_feasible hk hℓ) <| recurrence.and <| .not <| .all ((Feasible.const 2).mul ell) <|
    (hs.read Feasible.id.fst.fst (Feasible.id.fst.snd.add Feasible.id.snd)).iff
      (vertexBit_testable (vertex.comp Feasible.id.fst) Feasible.id.snd)

private theorem starBit_testable {v σ : α → BitString} (hℓ : Feasible ℓ) (hv : Feasible v) (hσ : Feasible σ)
    (hd : Feasible d) : Testable fun a => StarBit (ℓ a) (v a) (σ a) (d a) := by
  have rowBit {q i : α → Nat} (hq : Feasible q) (hi : Feasible i) :
      Testable fun a => RowBit (v a) (σ a) (q a) (i a) :=
    (vertexBit_testable hv hi).iff (by unfold Picks; feasible)
  have row := hd.div ((Feasible.const 3).mul hℓ)
  have place := hd.mod ((Feasible.const 3).mul hℓ)
  have twice := (Feasible.const 2).mul hℓ
  exact .or (.and (.lt place hℓ) (rowBit row place))
    (.and (.le twice place) (rowBit (row.add (.const 1)) (place.sub twice)))

private theorem isStar_testable (uniform : Cube.IsUniform cube) (hℓ : Feasible ℓ) (hs : IsReadable s) :
    Testable fun a => IsStar (cube a) (ℓ a) (s a) := by
  have input : Feasible fun p : α × Nat => p.1 := Feasible.id.fst
  have length := period_feasible uniform.dimension hℓ
  have vertex := vertexAt_feasible (uniform.dimension.comp input) (hs.comp input) Feasible.id.snd
  have labels := labelsAt_feasible (uniform.dimension.comp input) (hℓ.comp input) (hs.comp input) Feasible.id.snd
  have allowed := uniform.allows.comp (input.pair (vertex.pair labels))
  exact .any length <| allowed.and <| .all (length.comp input) <|
    (hs.read Feasible.id.fst.fst (Feasible.id.fst.snd.add Feasible.id.snd)).iff <|
      starBit_testable (hℓ.comp Feasible.id.fst.fst) (vertex.comp Feasible.id.fst) (labels.comp Feasible.id.fst)
        Feasible.id.snd

/-- The good words of a uniform cube can be recognised in polynomial time. -/
theorem isGoodWord_testable (uniform : Cube.IsUniform cube) (hℓ : Feasible ℓ) (hs : IsReadable s) :
    Testable fun a => IsGoodWord (cube a) (ℓ a) (s a) :=
  have repeated : IsReadable fun a t => s a (t % period (cube a).dimension (ℓ a)) :=
    hs.read Feasible.id.fst (Feasible.id.snd.mod ((period_feasible uniform.dimension hℓ).comp Feasible.id.fst))
  (isPlain_testable uniform.dimension hℓ repeated).or (isStar_testable uniform hℓ repeated)

end FSR.Beyond.Gadget
