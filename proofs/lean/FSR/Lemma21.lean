import FSR.Basics.Runs

/-! # Lemma 21: a product that vanishes at zero has its inner factor as a subFSR -/

namespace FSR

open Register

theorem lemma_21 (h : Register) (decomposable : h.Decomposable) (zero : h.feedback 0 = false) :
    ∃ outer inner, h.IsProduct outer inner ∧ (inner.Generates fun _ => false) ∧ inner.IsSubFSR h ∧ h.Reducible := by
  sorry

end FSR
