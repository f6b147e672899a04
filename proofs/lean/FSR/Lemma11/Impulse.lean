import FSR.Lemma11.Representatives
import FSR.Lemma11.Sampling

/-! # Lemma 11: the cycle through `(1, 0, …, 0)`

As numbers: the cycle through 1 passes 2, whose conjugate 3 is the minimum of a cycle in `C_6ℓ`. So it is not in `𝔇`.
-/

namespace FSR

open Register Algorithm1 Lemma11

variable {ℓ v : Nat}

private theorem small_state (h : 0 < ℓ) (v : Nat) (hv : v < 2 ^ 2 := by decide) : v < 2 ^ (4 * ℓ) :=
  Nat.lt_of_lt_of_le hv (Nat.pow_le_pow_right (by decide) (by omega))

private theorem minimum_ne_zero (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) (nonzero : v ≠ 0) : (p2 ℓ).minimum v ≠ 0 := by
  intro zero
  obtain ⟨i, hi⟩ := (p2_nonsingular h).reaches_symm hv ((p2_nonsingular h).reaches_minimum hv)
  rw [zero, run_from_zero] at hi
  exact nonzero hi.symm

private theorem two_reaches_one (h : 0 < ℓ) : (p2 ℓ).Reaches 2 1 :=
  ⟨1, by simp [run, step, p2, testBit_of_le (v := 2) (n := 2) (j := 2 * ℓ) (by decide) (by omega)]⟩

/-- The sequence from 1 is zero at odd times, so it never shows two ones in a row. -/
private theorem one_misses_three (h : 0 < ℓ) : ¬(p2 ℓ).Reaches 1 3 := by
  intro ⟨i, hi⟩
  have zero (j : Nat) (hj : j < 2) (odd : ¬2 ∣ i + j) : Nat.testBit 3 j = false := by
    rw [← hi, testBit_later h (small_state h 1) i (by omega), show 1 = conjugate 0 from rfl,
      output_conjugate h (Nat.two_pow_pos _) (Nat.dvd_mul_right 2 ℓ) odd, output, run_from_zero, Nat.zero_testBit]
  by_cases even : 2 ∣ i
  · exact absurd (zero 1 (by decide) (by omega)) (by decide)
  · exact absurd (zero 0 (by decide) even) (by decide)

private theorem minimum_three (h : 0 < ℓ) : (p2 ℓ).minimum 3 = 3 := by
  have hf := p2_nonsingular h
  have back := hf.reaches_symm (small_state h 3) (hf.reaches_minimum (small_state h 3))
  have below := hf.minimum_le (small_state h 3) (.refl 3)
  have nonzero := minimum_ne_zero h (small_state h 3) (by decide)
  generalize (p2 ℓ).minimum 3 = m at back below nonzero
  obtain rfl | rfl | rfl : m = 1 ∨ m = 2 ∨ m = 3 := by omega
  · exact absurd back (one_misses_three h)
  · exact absurd ((hf.reaches_symm (small_state h 2) (two_reaches_one h)).trans back) (one_misses_three h)
  · rfl

private theorem three_not_onP0 (h : 0 < ℓ) : ¬OnP0 ℓ 3 := by
  intro on
  have high {j : Nat} (hj : 2 ≤ j) : Nat.testBit 3 j = false := testBit_of_le (by decide) hj
  have rule := on.testBit h (small_state h 3) (t := 1) (by omega)
  rw [high (j := 1 + 2 * ℓ) (by omega), high (j := 1 + ℓ) (by omega)] at rule
  exact absurd rule (by decide)

/-- The cycle through `(1, 0, …, 0)` is not in `𝔇`, and that state represents it. -/
theorem impulse_cycle (hℓ : IsPowerOfThree ℓ) : ¬Exceptional ℓ 1 ∧ representative ℓ 1 = 1 := by
  have h := hℓ.pos
  have ordinary : ¬Exceptional ℓ 1 := by
    rw [exceptional_congr h (small_state h 2) (two_reaches_one h), show 2 = conjugate 3 from rfl]
    exact not_exceptional_across (three_not_onP0 h) (minimum_three h)
  refine ⟨ordinary, ?_⟩
  rw [representative_of_ordinary ordinary]
  exact Nat.le_antisymm ((p2_nonsingular h).minimum_le (small_state h 1) (.refl 1))
    (Nat.pos_of_ne_zero (minimum_ne_zero h (small_state h 1) (by decide)))

end FSR
