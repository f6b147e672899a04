import FSR.Lemma11.Claim
import FSR.Lemma11.Representatives

/-! # Lemma 11: the cycle through `(1, 0, …, 0)`

As numbers: the cycle through 1 passes 2, whose conjugate 3 is the minimum of a cycle in `C_6ℓ`. So it is not in `𝔇`.
-/

namespace FSR.Lemma11

open Register Algorithm1

variable {ℓ v : Nat}

private theorem minimum_ne_zero (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) (nonzero : v ≠ 0) : (p2 ℓ).minimum v ≠ 0 := by
  intro zero
  obtain ⟨i, hi⟩ := (p2_nonsingular h).reaches_symm hv ((p2_nonsingular h).reaches_minimum hv)
  rw [zero, run_from_zero] at hi
  exact nonzero hi.symm

private theorem two_reaches_one (h : 0 < ℓ) : (p2 ℓ).Reaches 2 1 :=
  ⟨1, by simp [run, step, p2, testBit_of_le (v := 2) (n := 2) (j := 2 * ℓ) (by decide) (by omega)]⟩

/-- The sequence from 1 never shows two ones in a row. -/
private theorem one_misses_three (h : 0 < ℓ) : ¬(p2 ℓ).Reaches 1 3 := by
  intro ⟨i, hi⟩
  have state := small_state h 1
  have early := Nat.mod_lt i (show 0 < 6 * ℓ by omega)
  rw [← run_mod (p2_run_back h state)] at hi
  generalize i % (6 * ℓ) = t at hi early
  have first : (p2 ℓ).output 1 (t + 0) = true := by rw [← testBit_later h state t (by omega), hi]; rfl
  have second : (p2 ℓ).output 1 (t + 1) = true := by rw [← testBit_later h state t (by omega), hi]; rfl
  rw [output_one h (by omega), decide_eq_true_eq] at first
  rw [output_one h (by omega), decide_eq_true_eq] at second
  omega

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

private theorem output_three (h : 0 < ℓ) (t : Nat) (ht : t < 6 * ℓ) :
    (p2 ℓ).output 3 t = decide (t < 2 ∨ 4 * ℓ ≤ t ∧ t < 4 * ℓ + 2) := by
  rw [output_of_small h (by decide) ht, Nat.testBit_two_pow_sub_one 2, decide_eq_decide]
  split <;> omega

/-- The cycle through `ι` is `[1 0^(4ℓ-1) 1 0^(2ℓ-1)]`, and passes through `v₀ = (0, 1, 0, …, 0)`. The conjugate of `v₀`
opens the cycle `[11 0^(4ℓ-2) 11 0^(2ℓ-2)]`, which is in `C_6ℓ`, and is its minimum. So the cycle through `ι` is not in
`𝔇`, and `ρ` picks `ι` on it. -/
theorem through_impulse (hℓ : IsPowerOfThree ℓ) :
    (HasPeriod ((p2 ℓ).output 1) (6 * ℓ) ∧ ∀ t < 6 * ℓ, (p2 ℓ).output 1 t = decide (t = 0 ∨ t = 4 * ℓ)) ∧
    (p2 ℓ).Reaches 1 2 ∧
    (HasPeriod ((p2 ℓ).output (conjugate 2)) (6 * ℓ) ∧
      ∀ t < 6 * ℓ, (p2 ℓ).output (conjugate 2) t = decide (t < 2 ∨ 4 * ℓ ≤ t ∧ t < 4 * ℓ + 2)) ∧
    ¬OnP0 ℓ (conjugate 2) ∧ (p2 ℓ).minimum (conjugate 2) = conjugate 2 ∧
    ¬Exceptional ℓ 1 ∧ representative ℓ 1 = 1 := by
  have h := hℓ.pos
  have hf := p2_nonsingular h
  have passes := hf.reaches_symm (small_state h 2) (two_reaches_one h)
  have long : ¬OnP0 ℓ 3 := fun on => by
    have again := p0_repeats h on 0
    rw [output_three h _ (by omega), output_three h _ (by omega), decide_eq_decide] at again
    omega
  have ordinary : ¬Exceptional ℓ 1 := fun hD => hD.2 2 passes ⟨long, (minimum_three h).symm⟩
  refine ⟨⟨(two_flips hℓ).1, fun _ => output_one h⟩, passes,
    ⟨(p2_period hℓ (output_generated h (small_state h 3))).resolve_left long, output_three h⟩,
    long, minimum_three h, ordinary, ?_⟩
  rw [representative_of_ordinary ordinary]
  exact Nat.le_antisymm (hf.minimum_le (small_state h 1) (.refl 1))
    (Nat.pos_of_ne_zero (minimum_ne_zero h (small_state h 1) (by decide)))

end FSR.Lemma11

open FSR.Algorithm1 in
/-- What later proofs need of this: the cycle through `ι` is not in `𝔇`, and that state represents it. -/
theorem FSR.impulse_cycle {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) : ¬Exceptional ℓ 1 ∧ representative ℓ 1 = 1 :=
  have ⟨_, _, _, _, _, conclusion⟩ := Lemma11.through_impulse hℓ
  conclusion
