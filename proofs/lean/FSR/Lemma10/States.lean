import FSR.Basics.Recurrences

/-! # The states of `p₂` and their sequences

General facts that the proofs of Lemmas 10 to 12 use without mention.
-/

namespace FSR.Algorithm1

open Register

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

theorem run_from_zero (i : Nat) : (p2 ℓ).run i 0 = 0 := by
  induction i with
  | zero => rfl
  | succ i ih =>
    rw [run_succ, ih]
    simp [step, p2]

theorem onP0_zero (h : 0 < ℓ) : OnP0 ℓ 0 := (onP0_iff_run h (Nat.two_pow_pos _)).2 (run_from_zero _)

theorem conjugate_state (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) : conjugate v < 2 ^ (4 * ℓ) := conjugate_lt (by omega) hv

theorem small_state (h : 0 < ℓ) (v : Nat) (hv : v < 2 ^ 2 := by decide) : v < 2 ^ (4 * ℓ) :=
  Nat.lt_of_lt_of_le hv (Nat.pow_le_pow_right (by decide) (by omega))

theorem later_state (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) (i : Nat) : (p2 ℓ).run i v < 2 ^ (4 * ℓ) :=
  run_lt (p2_nonsingular h).1 hv i

theorem testBit_later (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) (t : Nat) {j : Nat} (hj : j < 4 * ℓ) :
    ((p2 ℓ).run t v).testBit j = (p2 ℓ).output v (t + j) :=
  testBit_run (p2_nonsingular h).1 hv t hj

theorem output_generated (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) : (p2 ℓ).Generates ((p2 ℓ).output v) :=
  generates_output (p2_nonsingular h).1 hv

theorem output_repeats (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) : Repeats ((p2 ℓ).output v) (6 * ℓ) :=
  p2_repeats h (output_generated h hv)

/-- If the ones of a state lie in its first two bits, its sequence shows them again at time `4ℓ`, and no others. -/
theorem output_of_small (h : 0 < ℓ) (hv : v < 2 ^ 2) {t : Nat} (ht : t < 6 * ℓ) :
    (p2 ℓ).output v t = v.testBit (if t < 4 * ℓ then t else t - 4 * ℓ) := by
  have state := small_state h v hv
  split
  · exact output_eq_testBit h state ‹_›
  · obtain ⟨t, rfl⟩ : ∃ t', t = t' + 4 * ℓ := ⟨t - 4 * ℓ, by omega⟩
    rw [(p2_generates h).1 (output_generated h state), output_eq_testBit h state (by omega),
      output_eq_testBit h state (by omega), testBit_of_le hv (j := t + 2 * ℓ) (by omega), Bool.xor_false,
      Nat.add_sub_cancel]

/-- The sequence from `ι = (1, 0, …, 0)`, which is the number 1. -/
theorem output_one (h : 0 < ℓ) {t : Nat} (ht : t < 6 * ℓ) : (p2 ℓ).output 1 t = decide (t = 0 ∨ t = 4 * ℓ) := by
  rw [output_of_small h (by decide) ht, Bool.eq_iff_iff, Nat.testBit_one_eq_true_iff_self_eq_zero, decide_eq_true_eq]
  split <;> omega

end FSR.Algorithm1
