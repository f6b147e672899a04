import FSR.Basics.Words

/-! # The order of 2 modulo a power of three, which Lemmas 8, 13 and 19 use -/

namespace FSR

open Register

theorem order_of_two {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (i : Nat) : 2 ^ i % (3 * ℓ) = 1 ↔ 2 * ℓ ∣ i := by
  sorry

end FSR
