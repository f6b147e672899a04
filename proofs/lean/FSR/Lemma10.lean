import FSR.Basics.Recurrences

/-! # Lemma 10: conjugation leaves the cycles of `p₀` -/

namespace FSR

open Register Algorithm1

theorem lemma_10 {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (4 * ℓ)) (on : OnP0 ℓ v) :
    ¬OnP0 ℓ (conjugate v) := by
  sorry

end FSR
