import FSR.Introduction.Cascade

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

/-- If a product and its inner factor vanish at zero, so does the outer factor. -/
theorem lemma_21_outer_zero (h outer inner : Register) (product : h.IsProduct outer inner)
    (hZero : h.feedback 0 = false) (innerZero : inner.feedback 0 = false) : outer.feedback 0 = false := by
  refine generates_zero_iff.1 fun t => ?_
  have vanishes := generates_zero_iff.2 hZero t
  rwa [product.2.2.2, funext (generates_zero_iff.2 innerZero)] at vanishes

/-- If the outer factor vanishes at zero, the product generates every sequence of the inner one, and its sequences are
those of the cascade connection. So the inner factor is a subFSR, and the product is reducible. -/
theorem lemma_21_inclusion (h outer inner : Register) (product : h.IsProduct outer inner)
    (outerZero : outer.feedback 0 = false) :
    (∀ s, inner.Generates s → h.Generates s) ∧ (∀ s, Introduction.CascadeOutputs outer inner s ↔ h.Generates s) ∧
      inner.IsSubFSR h ∧ h.Reducible := by
  have cascade := (Introduction.cascade outer inner product.1 product.2.1).2 h product
  obtain ⟨outerPos, innerPos, stages, composes⟩ := product
  have inclusion (s : Sequence) (hs : inner.Generates s) : h.Generates s := fun t => by
    rw [composes, funext hs, generates_zero_iff.2 outerZero t]
  have sub : inner.IsSubFSR h := ⟨innerPos, by omega, inclusion⟩
  exact ⟨inclusion, cascade, sub, inner, sub⟩

/-- Lemma 21: a decomposable register whose feedback is 0 on the zero state has an inner factor that generates the zero
sequence. That factor is a subFSR, so the register is reducible. -/
theorem lemma_21 (h : Register) (decomposable : h.Decomposable) (zero : h.feedback 0 = false) :
    ∃ outer inner, h.IsProduct outer inner ∧ (inner.Generates fun _ => false) ∧ inner.IsSubFSR h ∧ h.Reducible := by
  obtain ⟨outer, inner, product, innerZero⟩ :
      ∃ outer inner, h.IsProduct outer inner ∧ inner.Generates fun _ => false := by
    obtain ⟨outer, inner, product⟩ := decomposable
    obtain ⟨flipped, differs, plain, other⟩ := lemma_21_constant h outer inner product
    cases atZero : inner.feedback 0
    · exact ⟨outer, inner, product, plain.2 atZero⟩
    · exact ⟨_, _, flipped, other.2 (Bool.eq_false_iff.2 (atZero ▸ differs))⟩
  have outerZero := lemma_21_outer_zero h outer inner product zero (generates_zero_iff.1 innerZero)
  exact ⟨outer, inner, product, innerZero, (lemma_21_inclusion h outer inner product outerZero).2.2⟩

end FSR
