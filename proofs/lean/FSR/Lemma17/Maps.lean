import FSR.Basics.Recurrences

/-!
# Computing with `π` and `χ`

Everything is read off bit by bit. Only `0 < ℓ` is assumed: for `ℓ = 1` taps of `p₁` coincide and cancel, and no step
needs them to be different.
-/

namespace FSR.Algorithm2

open Register

variable {ℓ u v w j : Nat}

theorem differences_lt (ℓ v : Nat) : differences ℓ v < 2 ^ (2 * ℓ) := window_lt ..

theorem testBit_differences (hj : j < 2 * ℓ) : (differences ℓ v).testBit j = (v.testBit j ^^ v.testBit (j + 1)) := by
  simp only [differences, testBit_window, hj, decide_true, Bool.true_and, Nat.zero_add]

/-- Conjugation flips one of the three bits of `χ`. -/
theorem character_conjugate (h : 0 < ℓ) (v : Nat) : character ℓ (conjugate v) = !character ℓ v := by
  simp only [character, testBit_conjugate]
  generalize v.testBit = bit
  simp [show ℓ ≠ 0 by omega, show 2 * ℓ ≠ 0 by omega]

/-- Complementation flips all three. -/
theorem character_complement (ℓ v : Nat) : character ℓ (complement (2 * ℓ + 1) v) = !character ℓ v := by
  simp only [character, testBit_complement]
  generalize v.testBit = bit
  simp [show ℓ < 2 * ℓ + 1 by omega]

/-- Flipping the oldest bit of a state flips the oldest of its differences. -/
theorem differences_conjugate (h : 0 < ℓ) (v : Nat) : differences ℓ (conjugate v) = conjugate (differences ℓ v) :=
  word_ext (differences_lt ..) (conjugate_lt (by omega) (differences_lt ..)) fun j hj => by
    simp only [testBit_differences hj, testBit_conjugate, Nat.add_one_ne_zero, decide_false, Bool.xor_false]
    exact Bool.xor_right_comm ..

/-- A state and its complement have the same differences. -/
theorem differences_complement (ℓ v : Nat) : differences ℓ (complement (2 * ℓ + 1) v) = differences ℓ v :=
  word_ext (differences_lt ..) (differences_lt ..) fun j hj => by
    simp [testBit_differences hj, testBit_complement, hj, show j < 2 * ℓ + 1 by omega]

/-- The feedback of `p₁` is `χ` plus the feedback of `p₀` on the last `2ℓ` bits. -/
theorem p1_feedback (ℓ v : Nat) : (p1 ℓ).feedback v = (v.testBit 1 ^^ v.testBit (ℓ + 1) ^^ character ℓ v) := by
  simp only [p1, character]
  generalize v.testBit = bit
  cases bit (2 * ℓ) <;> cases bit (ℓ + 1) <;> cases bit ℓ <;> cases bit 1 <;> cases bit 0 <;> rfl

/-- `p₁ = p₀ * (x₁ ⊕ x₀)`, in terms of feedbacks. -/
theorem p0_feedback_differences (h : 0 < ℓ) (v : Nat) :
    (p0 ℓ).feedback (differences ℓ v) = (v.testBit (2 * ℓ) ^^ (p1 ℓ).feedback v) := by
  simp only [p0, p1, testBit_differences (show 0 < 2 * ℓ by omega), testBit_differences (show ℓ < 2 * ℓ by omega)]
  generalize v.testBit = bit
  cases bit (2 * ℓ) <;> cases bit (ℓ + 1) <;> cases bit ℓ <;> cases bit 1 <;> cases bit 0 <;> rfl

private theorem testBit_p1_step (hv : v < 2 ^ (2 * ℓ + 1)) (j : Nat) :
    ((p1 ℓ).step v).testBit j = if j = 2 * ℓ then (p1 ℓ).feedback v else v.testBit (j + 1) := by
  simp only [testBit_step (f := p1 ℓ) (Nat.le_add_left ..) hv, p1_stages, Nat.add_right_cancel_iff]

/-- `π` carries a step of `p₁` to a step of `p₀`. -/
theorem step_differences (h : 0 < ℓ) (hv : v < 2 ^ (2 * ℓ + 1)) :
    (p0 ℓ).step (differences ℓ v) = differences ℓ ((p1 ℓ).step v) :=
  have stages := (p0_nonsingular h).1
  word_ext (step_lt stages (differences_lt ..)) (differences_lt ..) fun j (hj : j < 2 * ℓ) => by
    rw [testBit_step stages (differences_lt ..), testBit_differences hj, testBit_p1_step hv, testBit_p1_step hv,
      if_neg (Nat.ne_of_lt hj), p0_stages]
    split
    next newest => rw [newest, p0_feedback_differences h]
    next => exact testBit_differences (by omega)

/-- Taking differences undoes partial sums. -/
theorem differences_partialSums (hw : w < 2 ^ (2 * ℓ)) : differences ℓ (window (partialSums w) 0 (2 * ℓ + 1)) = w :=
  word_ext (differences_lt ..) hw fun j hj => by
    simp [testBit_differences hj, testBit_window, hj, show j < 2 * ℓ + 1 by omega, partialSums]

/-- A word is its oldest bit plus the partial sums of its differences. -/
theorem partialSums_differences (hj : j < 2 * ℓ + 1) :
    partialSums (differences ℓ v) j = (v.testBit j ^^ v.testBit 0) := by
  induction j with
  | zero => exact (Bool.xor_self _).symm
  | succ j ih =>
    rw [partialSums, ih (by omega), testBit_differences (by omega)]
    cases v.testBit 0 <;> cases v.testBit j <;> cases v.testBit (j + 1) <;> rfl

end FSR.Algorithm2
