import FSR.Lemma06
import FSR.Lemma08
import FSR.Lemma10.States

/-! # Lemma 10: conjugation leaves the cycles of `p₀`

Write `L` for the step of `p₂`, and `ι` for the state `(1, 0, …, 0)`. The linear map `L^3ℓ` fixes every state on a cycle
of `p₀`. It moves `ι`, which is the sum of any two conjugate states, so it cannot fix both.
-/

namespace FSR

open Register Algorithm1

namespace Lemma10

variable {ℓ v : Nat}

/-- By Lemmas 6 and 8, a state on a cycle of `p₀` is back after `3ℓ` steps. -/
theorem returns (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (4 * ℓ)) (on : OnP0 ℓ v) : (p2 ℓ).run (3 * ℓ) v = v := by
  have hf := p2_nonsingular hℓ.pos
  have generated := output_generated hℓ.pos hv
  obtain ⟨p, period⟩ := (hf.periodic generated).exists_period
  have back : (p2 ℓ).run p v = v :=
    (lemma_6 _ hf ⟨_, p, period⟩ generated v (Cycle.mem_windows.2 ⟨0, window_output hf.1 hv 0⟩)).1
  obtain ⟨k, multiple⟩ : p ∣ 3 * ℓ :=
    period.dvd ((p0_period hℓ on).elim (fun zero t => by rw [zero, zero]) (·.2.1))
  rw [multiple, run_mul back]

/-- Every power of `L` is linear, and `ι` is the sum of a state and its conjugate. So a power that fixes both of these
fixes `ι`. -/
theorem linear (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) (i : Nat) :
    (∀ u < 2 ^ (4 * ℓ), (p2 ℓ).run i (v ^^^ u) = (p2 ℓ).run i v ^^^ (p2 ℓ).run i u) ∧ v ^^^ conjugate v = 1 ∧
      ((p2 ℓ).run i v = v → (p2 ℓ).run i (conjugate v) = conjugate v → (p2 ℓ).run i 1 = 1) := by
  have stages := (p2_nonsingular h).1
  have one_step {a b : Nat} (ha : a < 2 ^ (4 * ℓ)) (hb : b < 2 ^ (4 * ℓ)) :
      (p2 ℓ).step (a ^^^ b) = (p2 ℓ).step a ^^^ (p2 ℓ).step b := Nat.eq_of_testBit_eq fun j => by
    rw [Nat.testBit_xor, testBit_step stages ha, testBit_step stages hb,
      testBit_step stages (Nat.xor_lt_two_pow ha hb)]
    split <;> simp only [p2, Nat.testBit_xor]
    simp only [Bool.xor_assoc, Bool.xor_left_comm]
  have additive (u : Nat) (hu : u < 2 ^ (4 * ℓ)) : (p2 ℓ).run i (v ^^^ u) = (p2 ℓ).run i v ^^^ (p2 ℓ).run i u := by
    induction i with
    | zero => rfl
    | succ i ih => simp only [run_succ, ih, one_step (later_state h hv i) (later_state h hu i)]
  have sum : v ^^^ conjugate v = 1 := by simp [conjugate, ← Nat.xor_assoc]
  exact ⟨additive, sum, fun here there => by rw [← sum, additive _ (conjugate_state h hv), here, there]⟩

/-- `L^3ℓ(ι)` has its ones at the positions `ℓ` and `3ℓ`, so it is not `ι`. -/
theorem impulse (h : 0 < ℓ) :
    (∀ j, ((p2 ℓ).run (3 * ℓ) 1).testBit j = decide (j = ℓ ∨ j = 3 * ℓ)) ∧ (p2 ℓ).run (3 * ℓ) 1 ≠ 1 := by
  have state := small_state h 1
  have bits (j : Nat) : ((p2 ℓ).run (3 * ℓ) 1).testBit j = decide (j = ℓ ∨ j = 3 * ℓ) := by
    obtain early | late | outside : j < 3 * ℓ ∨ 3 * ℓ ≤ j ∧ j < 4 * ℓ ∨ 4 * ℓ ≤ j := by omega
    · rw [testBit_later h state _ (by omega), output_one h (by omega), decide_eq_decide]
      omega
    · rw [testBit_later h state _ late.2, show 3 * ℓ + j = j - 3 * ℓ + 6 * ℓ by omega, output_repeats h state,
        output_one h (by omega), decide_eq_decide]
      omega
    · rw [testBit_of_le (later_state h state _) outside, decide_eq_false (by omega)]
  refine ⟨bits, fun fixed => ?_⟩
  have : 0 = ℓ ∨ 0 = 3 * ℓ := of_decide_eq_true (by rw [← bits, fixed]; rfl)
  omega

/-- `L^3ℓ` does not fix both a state and its conjugate. -/
theorem not_both (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) :
    ¬((p2 ℓ).run (3 * ℓ) v = v ∧ (p2 ℓ).run (3 * ℓ) (conjugate v) = conjugate v) :=
  fun ⟨here, there⟩ => (impulse h).2 ((linear h hv _).2.2 here there)

end Lemma10

/-- Lemma 10: if a state of `p₂` lies on a cycle of `p₀`, its conjugate does not. -/
theorem lemma_10 {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (4 * ℓ)) (on : OnP0 ℓ v) :
    ¬OnP0 ℓ (conjugate v) := fun across =>
  Lemma10.not_both hℓ.pos hv ⟨Lemma10.returns hℓ hv on, Lemma10.returns hℓ (conjugate_state hℓ.pos hv) across⟩

end FSR
