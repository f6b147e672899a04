import FSR.Basics.Nonsingular

/-! # Lemma 2: being a subFSR is an inclusion of cycles -/

namespace FSR

open Register

/-- Lemma 2, repaired: the inclusion must be proper. -/
theorem lemma_2_repaired (f g : Register) (hf : f.Nonsingular) (hg : g.Nonsingular) :
    (g.IsSubFSR f ↔ g.stages < f.stages ∧ ∀ s, Periodic s → g.Generates s → f.Generates s) ∧
    (g.IsSubFSR f ↔ (∀ s, Periodic s → g.Generates s → f.Generates s) ∧
      ∃ s, Periodic s ∧ f.Generates s ∧ ¬g.Generates s) := by
  sorry

end FSR
