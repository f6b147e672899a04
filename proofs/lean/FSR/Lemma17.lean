import FSR.Basics.Recurrences

/-! # Lemma 17: the maps `π` and `χ` -/

namespace FSR

open Register Algorithm2

theorem lemma_17_i {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (2 * ℓ + 1)) :
    character ℓ (conjugate v) = (!character ℓ v) ∧ character ℓ (complement (2 * ℓ + 1) v) = (!character ℓ v) ∧
      differences ℓ (conjugate v) = conjugate (differences ℓ v) ∧
      (p0 ℓ).step (differences ℓ v) = differences ℓ ((p1 ℓ).step v) := by
  sorry

theorem lemma_17_ii {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (w : Nat) (hw : w < 2 ^ (2 * ℓ)) (v : Nat)
    (hv : v < 2 ^ (2 * ℓ + 1)) :
    differences ℓ v = w ↔
      v = window (partialSums w) 0 (2 * ℓ + 1) ∨ v = complement (2 * ℓ + 1) (window (partialSums w) 0 (2 * ℓ + 1)) := by
  sorry

theorem lemma_17_iii {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (2 * ℓ + 1)) :
    character ℓ v = false ↔ OnP0 ℓ v := by
  sorry

theorem lemma_17_iv {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (2 * ℓ + 1)) (on : OnP0 ℓ v) :
    ¬OnP0 ℓ (conjugate v) := by
  sorry

theorem lemma_17_v {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (2 * ℓ + 1)) :
    (p1 ℓ).step v / 2 = (p0 ℓ).step (v / 2) ^^^ 2 ^ (2 * ℓ - 1) * (character ℓ v).toNat := by
  sorry

end FSR
