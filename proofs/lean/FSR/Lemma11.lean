import FSR.Lemma03
import FSR.Lemma10

/-! # Lemma 11: a representative for each cycle of `p₂` -/

namespace FSR

open Register Algorithm1

theorem lemma_11_i {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (4 * ℓ)) (hD : Exceptional ℓ v) :
    ¬OnP0 ℓ v ∧ ¬OnP0 ℓ (conjugate (representative ℓ v)) ∧ ¬Exceptional ℓ (conjugate (representative ℓ v)) := by
  sorry

theorem lemma_11_ii {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (4 * ℓ))
    (h : IsRepresentative ℓ (conjugate (representative ℓ v))) : (p2 ℓ).Reaches v 0 ∨ (p2 ℓ).Reaches v 1 := by
  sorry

/-- A step of the proof: the cycle through `(1, 0, …, 0)` is not in `𝔇`, and that state represents it. -/
theorem impulse_cycle {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) : ¬Exceptional ℓ 1 ∧ representative ℓ 1 = 1 := by
  sorry

end FSR
