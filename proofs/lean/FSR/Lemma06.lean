import FSR.Basics.Nonsingular

/-! # Lemma 6: the states of a cycle -/

namespace FSR

open Register

theorem lemma_6 (f : Register) (hf : f.Nonsingular) (c : Cycle) (hc : f.Generates c.bits) (v : Nat)
    (hv : v ∈ c.windows f.stages) :
    f.run c.period v = v ∧ (∀ i, 0 < i → f.run i v = v → c.period ≤ i) ∧
      ∀ w, w ∈ c.windows f.stages ↔ ∃ i < c.period, f.run i v = w := by
  sorry

end FSR
