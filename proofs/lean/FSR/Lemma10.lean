import FSR.Basics.Recurrences

/-! # Lemma 10: conjugation leaves the cycles of `p₀`

A state on a cycle of `p₀` obeys the recurrence of `p₀`. Flipping its oldest bit breaks the recurrence at time 0.
-/

namespace FSR

open Register Algorithm1

namespace Algorithm1

variable {ℓ u v : Nat}

/-- A sequence of `p₂` opens with its initial state. -/
theorem output_eq_testBit (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) {j : Nat} (hj : j < 4 * ℓ) :
    (p2 ℓ).output v j = v.testBit j := by
  simpa using (testBit_run (p2_nonsingular h).1 hv 0 hj).symm

/-- The cycles of `p₀` are those of `p₂` that close after `3ℓ` steps. -/
theorem onP0_iff_run (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) : OnP0 ℓ v ↔ (p2 ℓ).run (3 * ℓ) v = v := by
  rw [OnP0, p0_generates_iff_p2 h, run_eq_self_iff (p2_nonsingular h).1 hv]
  exact and_iff_right (generates_output (p2_nonsingular h).1 hv)

theorem OnP0.of_reaches (on : OnP0 ℓ u) (path : (p2 ℓ).Reaches u v) : OnP0 ℓ v := by
  obtain ⟨i, rfl⟩ := path
  rw [OnP0, output_run]
  exact Generates.shift on i

/-- `OnP0` is a property of the cycle. -/
theorem onP0_congr (h : 0 < ℓ) (hu : u < 2 ^ (4 * ℓ)) (path : (p2 ℓ).Reaches u v) : OnP0 ℓ v ↔ OnP0 ℓ u :=
  ⟨(·.of_reaches ((p2_nonsingular h).reaches_symm hu path)), (·.of_reaches path)⟩

/-- The recurrence of `p₀`, within one state. -/
theorem OnP0.testBit (on : OnP0 ℓ v) (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) {t : Nat} (ht : t < 2 * ℓ) :
    v.testBit (t + 2 * ℓ) = (v.testBit t ^^ v.testBit (t + ℓ)) := by
  have rule := (p0_generates h).1 on t
  rwa [output_eq_testBit h hv (by omega), output_eq_testBit h hv (by omega), output_eq_testBit h hv (by omega)] at rule

theorem run_from_zero (i : Nat) : (p2 ℓ).run i 0 = 0 := by
  induction i with
  | zero => rfl
  | succ i ih =>
    rw [run_succ, ih]
    simp [step, p2]

theorem onP0_zero (h : 0 < ℓ) : OnP0 ℓ 0 := (onP0_iff_run h (Nat.two_pow_pos _)).2 (run_from_zero _)

theorem conjugate_state (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) : conjugate v < 2 ^ (4 * ℓ) := conjugate_lt (by omega) hv

end Algorithm1

/-- Lemma 10: if a state of `p₂` lies on a cycle of `p₀`, its conjugate does not. -/
theorem lemma_10 {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (4 * ℓ)) (on : OnP0 ℓ v) :
    ¬OnP0 ℓ (conjugate v) := fun across => by
  have h := hℓ.pos
  have here := on.testBit h hv (t := 0) (by omega)
  have there := across.testBit h (conjugate_state h hv) (t := 0) (by omega)
  simp only [testBit_conjugate, here] at there
  simp [-Nat.testBit_zero, show 2 * ℓ ≠ 0 by omega, show ℓ ≠ 0 by omega] at there

end FSR
