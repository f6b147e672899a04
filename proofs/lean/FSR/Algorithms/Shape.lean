import FSR.Basics.Words

/-! # The registers that the two algorithms return: their stages and their feedback -/

namespace FSR

/-- `r / 2 ≤ 3^i`, for a natural exponent, without fractions. -/
private theorem half_le_pow (r i : Nat) : (r : Rat) / 2 ≤ 3 ^ (i : Int) ↔ r ≤ 2 * 3 ^ i := by
  rw [Rat.zpow_natCast, ← Rat.natCast_le_natCast, Rat.natCast_mul, Rat.natCast_pow]
  simp only [Rat.natCast_ofNat]
  grind

/-- A negative power of 3 is below `r / 2`. -/
private theorem pow_neg_lt_half {r : Nat} (hr : 1 ≤ r) (i : Nat) : (3 : Rat) ^ (-((i + 1 : Nat) : Int)) < r / 2 := by
  have large : 3 ≤ r * 3 ^ (i + 1) := Nat.mul_le_mul hr (Nat.le_self_pow (Nat.succ_ne_zero i) 3)
  rw [← Rat.natCast_le_natCast, Rat.natCast_mul, Rat.natCast_pow] at large
  simp only [Rat.natCast_ofNat] at large
  rw [Rat.zpow_neg, Rat.zpow_natCast, ← Rat.one_mul (_)⁻¹, ← Rat.div_def, Rat.div_lt_iff (Rat.pow_pos (by decide))]
  grind

/-- For `r ≥ 1` inputs, the least integer `k` with `r / 2 ≤ 3^k`, that is with `k ≥ log₃(r / 2)`, is not negative, and
`ℓ = 3^k`. Moreover `r ≤ 2ℓ`, and Algorithm 1 returns a register with `4ℓ` stages. -/
theorem algorithm_1_stages (f0 : Logic) (hr : 1 ≤ f0.inputs) :
    ∃ k : Nat, (∀ i : Int, (f0.inputs : Rat) / 2 ≤ 3 ^ i ↔ k ≤ i) ∧ f0.ell = 3 ^ k ∧
      f0.inputs ≤ 2 * f0.ell ∧ (algorithm1 f0).stages = 4 * f0.ell := by
  obtain ⟨k, ell⟩ := f0.ell_isPowerOfThree
  have enough := f0.inputs_le
  have tight := f0.ell_le hr
  refine ⟨k, fun i => ?_, ell, enough, rfl⟩
  match i with
  | (i : Nat) =>
    rw [half_le_pow, Int.ofNat_le]
    have below : i < k → 3 ^ (i + 1) ≤ 3 ^ k := Nat.pow_le_pow_right (by decide)
    have above : k ≤ i → 3 ^ k ≤ 3 ^ i := Nat.pow_le_pow_right (by decide)
    omega
  | .negSucc i => exact iff_of_false (Rat.not_le.2 (pow_neg_lt_half hr i)) (by omega)

/-- The register of Algorithm 2 has `2ℓ + 1` stages. Its feedback is that of `p₁`, plus `f₃(x₁, …, x₂ℓ)`. -/
theorem algorithm_2_shape (f0 : Logic) :
    (algorithm2 f0).stages = 2 * f0.ell + 1 ∧ (algorithm2 f0).stages = (p1 f0.ell).stages ∧
      ∀ x, (algorithm2 f0).feedback x = ((p1 f0.ell).feedback x ^^ Algorithm2.f3 f0 (x / 2)) :=
  ⟨rfl, rfl, fun _ => rfl⟩

end FSR
