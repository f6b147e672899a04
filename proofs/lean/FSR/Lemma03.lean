import FSR.Basics.Nonsingular

/-! # Lemma 3: conjugate states are not both the minima of their cycles -/

namespace FSR

open Register

theorem lemma_3 (f : Register) (hf : f.Nonsingular) (u : Nat) (hu : u < 2 ^ f.stages) :
    min (f.minimum u) (f.minimum (conjugate u)) < min u (conjugate u) ∨ u = 0 ∨ u = 1 := by
  sorry

end FSR
