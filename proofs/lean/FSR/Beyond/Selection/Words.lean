import FSR.Basics.Cycles
import FSR.Beyond.Statement

/-! # Rotations, doubled words and chosen words -/

namespace FSR.Beyond.Selection

open Register

variable {good : Logic} {s : Sequence} {n p t x y : Nat}

/-! ## Rotation -/

theorem rotation_nonsingular (hn : 1 ≤ n) : (rotation n).Nonsingular :=
  ⟨hn, fun v _ => by simp only [rotation, testBit_conjugate]; simp⟩

theorem rotation_generates (hn : 1 ≤ n) : (rotation n).Generates s ↔ Repeats s n := by
  simp only [generates_iff, rotation, testBit_window, Repeats]
  simp [show 0 < n from hn]

theorem rotation_run_window (hn : 1 ≤ n) (again : Repeats s n) (i t : Nat) :
    (rotation n).run i (window s t n) = window s (t + i) n :=
  ((rotation_generates hn).2 again).run_window hn i t

theorem rotation_output_repeats (hn : 1 ≤ n) (hx : x < 2 ^ n) : Repeats ((rotation n).output x) n :=
  (rotation_generates hn).1 (generates_output (f := rotation n) hn hx)

theorem rotation_back (hn : 1 ≤ n) (hx : x < 2 ^ n) : (rotation n).run n x = x :=
  (run_eq_self_iff (f := rotation n) hn hx).2 (rotation_output_repeats hn hx)

/-- The number of zeros in a word of `n` bits. -/
def zeros (n x : Nat) : Nat := (List.range n).countP fun j => !x.testBit j

private theorem zeros_succ : zeros (n + 1) x = zeros n (x / 2) + if x.testBit 0 then 0 else 1 := by
  simp only [zeros, List.range_succ_eq_map, List.countP_cons, List.countP_map, Function.comp_def, Nat.testBit_succ]
  cases x.testBit 0 <;> rfl

theorem zeros_conjugate_lt (hn : 1 ≤ n) (even : x.testBit 0 = false) : zeros n (conjugate x) < zeros n x := by
  obtain ⟨n, rfl⟩ := Nat.exists_eq_add_of_le' hn
  rw [zeros_succ, zeros_succ, conjugate_div_two, testBit_conjugate, even]
  simp

theorem zeros_step (hn : 1 ≤ n) (hx : x < 2 ^ n) : zeros n ((rotation n).step x) = zeros n x := by
  have bit := testBit_step (f := rotation n) hn hx
  obtain ⟨n, rfl⟩ := Nat.exists_eq_add_of_le' hn
  rw [zeros_succ (x := x), zeros, List.range_succ, List.countP_append, List.countP_singleton, bit]
  congr 1
  · exact List.countP_congr fun j hj => by
      rw [bit, if_neg (by simpa [rotation] using Nat.ne_of_lt (List.mem_range.1 hj)), Nat.testBit_succ]
  · simp only [rotation]
    cases x.testBit 0 <;> simp

theorem zeros_of_reaches (hn : 1 ≤ n) (hx : x < 2 ^ n) (h : (rotation n).Reaches x y) : zeros n y = zeros n x := by
  obtain ⟨i, rfl⟩ := h
  induction i with
  | zero => rfl
  | succ i ih => rw [run_succ, zeros_step hn (run_lt (f := rotation n) hn hx i), ih]

/-! ## Doubled words -/

theorem doubled_iff (hx : x < 2 ^ (2 * p)) : doubled p x = true ↔ ∀ j < p, x.testBit j = x.testBit (j + p) := by
  rw [doubled, beq_iff_eq]
  constructor
  · intro halves j hj
    simpa [Nat.testBit_div_two_pow, hj] using congrArg (·.testBit j) halves
  · intro same
    refine word_ext (Nat.mod_lt _ (Nat.two_pow_pos p)) (Nat.div_lt_of_lt_mul ?_) fun j hj => ?_
    · rwa [← Nat.pow_add, ← Nat.two_mul]
    · simp [Nat.testBit_div_two_pow, hj, same j hj]

theorem doubled_window : doubled p (window s t (2 * p)) = true ↔ ∀ j < p, s (t + j) = s (t + j + p) := by
  rw [doubled_iff (window_lt ..)]
  exact forall_congr' fun j => imp_congr_right fun hj => by
    simp [testBit_window, Nat.add_assoc, show j < 2 * p by omega, show j + p < 2 * p by omega]

theorem first_half : window s t (2 * p) % 2 ^ p = window s t p :=
  Nat.eq_of_testBit_eq fun j => by simp only [Nat.testBit_mod_two_pow, testBit_window]; grind

/-! ## Chosen words -/

theorem odd_eq (x : Nat) : odd x = if x.testBit 0 then x else conjugate x := by
  simp only [odd, conjugate_eq, Nat.testBit_zero, decide_eq_true_eq]
  split <;> omega

theorem odd_conjugate (x : Nat) : odd (conjugate x) = odd x := by simp [odd]

theorem chosen_iff (hp : 1 ≤ good.inputs) (hx : x < 2 ^ (2 * good.inputs)) :
    chosen good x = true ↔ ¬(doubled good.inputs x = true ∧ good.value (x % 2 ^ good.inputs) = true) ∧
      eligible good.inputs x = true ∧
      ∀ y, (rotation (2 * good.inputs)).Reaches x y → eligible good.inputs y = true → x ≤ y := by
  have hn : 1 ≤ 2 * good.inputs := by omega
  simp only [chosen, Bool.and_eq_true, List.all_eq_true, mem_orbit (rotation_back hn hx) hn (Nat.le_refl _)]
  grind

theorem opens_of_chosen (h : chosen good x = true) : x.testBit 0 = true := by
  simp only [chosen, eligible, Bool.and_eq_true] at h
  exact h.1.2.1

/-- At most one of the rotations of a word is chosen. -/
theorem chosen_unique (hp : 1 ≤ good.inputs) (hx : x < 2 ^ (2 * good.inputs))
    (rotated : (rotation (2 * good.inputs)).Reaches x y) (first : chosen good x = true)
    (second : chosen good y = true) : x = y := by
  have nonsingular := rotation_nonsingular (n := 2 * good.inputs) (by omega)
  obtain ⟨-, eligibleX, leastX⟩ := (chosen_iff hp hx).1 first
  obtain ⟨-, eligibleY, leastY⟩ := (chosen_iff hp (rotated.lt nonsingular.1 hx)).1 second
  exact Nat.le_antisymm (leastX y rotated eligibleY) (leastY x (nonsingular.reaches_symm hx rotated) eligibleX)

/-- The word `110…0` is chosen: it is eligible, and the only smaller odd word is not. -/
theorem chosen_three (hp : 2 ≤ good.inputs) : chosen good 3 = true := by
  have large : 2 ^ 2 ≤ 2 ^ good.inputs := Nat.pow_le_pow_right (by decide) hp
  have longer : 2 ^ good.inputs ≤ 2 ^ (2 * good.inputs) := Nat.pow_le_pow_right (by decide) (by omega)
  have small (x : Nat) (hx : x < 4) : doubled good.inputs x = (x == 0) := by
    rw [doubled, Nat.mod_eq_of_lt (by omega), Nat.div_eq_of_lt (by omega)]
  refine (chosen_iff (by omega) (by omega)).2 ⟨by simp [small], by simp [eligible, conjugate, small], fun y _ h => ?_⟩
  match y with
  | 0 | 1 | 2 => simp [eligible, conjugate, small] at h
  | _ + 3 => omega

end FSR.Beyond.Selection
