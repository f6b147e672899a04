import FSR.Basics.Runs

/-!
# Lemma 21: a product that vanishes at zero has its inner factor as a subFSR

Complementing the inner factor's output and all of the outer factor's inputs leaves the product as it is. So the inner
factor may be taken to vanish at zero. Then so does the outer one, and the product vanishes wherever the inner one does.
-/

namespace FSR

open Register

private theorem generates_zero_iff {f : Register} : (f.Generates fun _ => false) ↔ f.feedback 0 = false := by
  have zero (t : Nat) : window (fun _ => false) t f.stages = 0 :=
    Nat.eq_of_testBit_eq fun j => by simp [testBit_window]
  simp [Generates, characteristic, zero]

/-- The two complements cancel. -/
private theorem product_complemented {h outer inner : Register} (product : h.IsProduct outer inner) :
    h.IsProduct ⟨outer.stages, fun v => !outer.feedback (complement outer.stages v)⟩
      ⟨inner.stages, fun v => !inner.feedback v⟩ := by
  obtain ⟨outerPos, innerPos, stages, composes⟩ := product
  refine ⟨outerPos, innerPos, stages, fun s => funext fun t => ?_⟩
  have flipped : characteristic ⟨inner.stages, fun v => !inner.feedback v⟩ s = fun t => !inner.characteristic s t :=
    funext fun t => by simp [characteristic]
  rw [composes, flipped]
  generalize inner.characteristic s = x
  have cancel : complement outer.stages (window (fun t => !x t) t outer.stages) = window x t outer.stages :=
    word_ext (complement_lt (window_lt ..)) (window_lt ..) fun j hj => by simp [testBit_complement, testBit_window, hj]
  simp [characteristic, cancel]

/-- Adding 1 to the inner factor and complementing every argument of the outer one leaves a product unchanged. Exactly
one of the two inner factors has the cycle `[0]`. -/
theorem lemma_21_constant (h outer inner : Register) (product : h.IsProduct outer inner) :
    let outer' : Register := ⟨outer.stages, fun v => !outer.feedback (complement outer.stages v)⟩
    let inner' : Register := ⟨inner.stages, fun v => !inner.feedback v⟩
    h.IsProduct outer' inner' ∧ inner'.feedback 0 ≠ inner.feedback 0 ∧
      ((inner.Generates fun _ => false) ↔ inner.feedback 0 = false) ∧
      ((inner'.Generates fun _ => false) ↔ inner'.feedback 0 = false) :=
  ⟨product_complemented product, by simp, generates_zero_iff, generates_zero_iff⟩

/-- On each sequence of the inner factor, the product does what it does on the zero sequence. -/
private theorem inner_isSubFSR {h outer inner : Register} (product : h.IsProduct outer inner)
    (hZero : h.Generates fun _ => false) (innerZero : inner.Generates fun _ => false) : inner.IsSubFSR h := by
  obtain ⟨outerPos, innerPos, stages, composes⟩ := product
  refine ⟨innerPos, by omega, fun s hs t => ?_⟩
  rw [composes, funext hs, ← funext innerZero, ← composes, hZero t]

/-- Lemma 21: a decomposable register whose feedback is 0 on the zero state has an inner factor that generates the zero
sequence. That factor is a subFSR, so the register is reducible. -/
theorem lemma_21 (h : Register) (decomposable : h.Decomposable) (zero : h.feedback 0 = false) :
    ∃ outer inner, h.IsProduct outer inner ∧ (inner.Generates fun _ => false) ∧ inner.IsSubFSR h ∧ h.Reducible := by
  obtain ⟨outer, inner, product, innerZero⟩ :
      ∃ outer inner, h.IsProduct outer inner ∧ inner.Generates fun _ => false := by
    obtain ⟨outer, inner, product⟩ := decomposable
    cases atZero : inner.feedback 0
    · exact ⟨outer, inner, product, generates_zero_iff.2 atZero⟩
    · exact ⟨_, _, product_complemented product, generates_zero_iff.2 (by simp [atZero])⟩
  have sub := inner_isSubFSR product (generates_zero_iff.2 zero) innerZero
  exact ⟨outer, inner, product, innerZero, sub, inner, sub⟩

end FSR
