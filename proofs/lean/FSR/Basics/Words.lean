import FSR.Notions

/-! # Words as numbers: windows, conjugates and complements -/

namespace FSR

theorem window_lt (s : Sequence) (t n : Nat) : window s t n < 2 ^ n := by
  induction n generalizing t with
  | zero => simp [window]
  | succ n ih =>
    have := ih (t + 1)
    have := Bool.toNat_le (s t)
    simp only [window]
    omega

theorem window_div_two (s : Sequence) (t n : Nat) : window s t (n + 1) / 2 = window s (t + 1) n := by
  have := Bool.toNat_le (s t)
  simp only [window]
  omega

theorem testBit_window (s : Sequence) (t n j : Nat) : (window s t n).testBit j = (decide (j < n) && s (t + j)) := by
  induction n generalizing t j with
  | zero => simp [window]
  | succ n ih =>
    cases j with
    | zero => cases h : s t <;> simp [window, h]
    | succ j => simp [Nat.testBit_succ, window_div_two, ih, Nat.add_assoc, Nat.add_comm 1]

theorem testBit_of_le {v n j : Nat} (hv : v < 2 ^ n) (hj : n ≤ j) : v.testBit j = false :=
  Nat.testBit_lt_two_pow (Nat.lt_of_lt_of_le hv (Nat.pow_le_pow_right (by decide) hj))

/-- Two words of `n` bits are equal if these bits are. -/
theorem word_ext {u v n : Nat} (hu : u < 2 ^ n) (hv : v < 2 ^ n) (h : ∀ j < n, u.testBit j = v.testBit j) : u = v :=
  Nat.eq_of_testBit_eq fun j => by
    by_cases hj : j < n
    · exact h j hj
    · rw [testBit_of_le hu (by omega), testBit_of_le hv (by omega)]

theorem window_eq_iff {s s' : Sequence} {t t' n : Nat} :
    window s t n = window s' t' n ↔ ∀ j < n, s (t + j) = s' (t' + j) := by
  constructor
  · intro h j hj
    simpa [testBit_window, hj] using congrArg (·.testBit j) h
  · intro h
    exact word_ext (window_lt ..) (window_lt ..) fun j hj => by simp [testBit_window, h j hj]

theorem window_testBit {v n : Nat} (hv : v < 2 ^ n) : window v.testBit 0 n = v :=
  word_ext (window_lt ..) hv fun j hj => by simp [testBit_window, hj]

theorem window_shift (s : Sequence) (d t n : Nat) : window (shift s d) t n = window s (t + d) n :=
  window_eq_iff.2 fun j _ => by simp [shift, Nat.add_right_comm]

/-- A longer window, split at its newest bit. -/
theorem window_succ (s : Sequence) (t n : Nat) : window s t (n + 1) = window s t n + 2 ^ n * (s (t + n)).toNat := by
  induction n generalizing t with
  | zero => simp [window]
  | succ n ih =>
    rw [window, ih, window]
    grind

theorem last_window (s : Sequence) (t : Nat) {r n : Nat} (h : r ≤ n) :
    last r n (window s t n) = window s (t + (n - r)) r :=
  Nat.eq_of_testBit_eq fun j => by
    simp only [last, Nat.testBit_div_two_pow, testBit_window]
    grind

theorem testBit_conjugate (v j : Nat) : (conjugate v).testBit j = (v.testBit j ^^ decide (j = 0)) := by
  rw [conjugate, Nat.testBit_xor]
  cases j <;> simp [Nat.testBit_succ]

@[simp] theorem conjugate_conjugate (v : Nat) : conjugate (conjugate v) = v := by simp [conjugate, Nat.xor_assoc]

@[simp] theorem conjugate_div_two (v : Nat) : conjugate v / 2 = v / 2 := by simp [conjugate, Nat.xor_div_two]

/-- The conjugate, in the terms of linear arithmetic. -/
theorem conjugate_eq (v : Nat) : conjugate v = 2 * (v / 2) + (1 - v % 2) := by
  have := conjugate_div_two v
  have := testBit_conjugate v 0
  simp only [Nat.testBit_zero] at this
  grind

theorem conjugate_lt {v n : Nat} (hn : 1 ≤ n) (hv : v < 2 ^ n) : conjugate v < 2 ^ n :=
  Nat.xor_lt_two_pow hv (Nat.one_lt_two_pow (by omega))

theorem testBit_complement (n v j : Nat) : (complement n v).testBit j = (v.testBit j ^^ decide (j < n)) := by
  simp [complement]

theorem complement_lt {v n : Nat} (hv : v < 2 ^ n) : complement n v < 2 ^ n :=
  Nat.xor_lt_two_pow hv (Nat.sub_lt (Nat.two_pow_pos n) Nat.one_pos)

theorem IsPowerOfThree.pos {ℓ : Nat} (h : IsPowerOfThree ℓ) : 0 < ℓ := by
  obtain ⟨k, rfl⟩ := h
  exact Nat.pow_pos (by decide)

theorem Logic.ell_isPowerOfThree (f : Logic) : IsPowerOfThree f.ell := ⟨_, rfl⟩

theorem Logic.ell_pos (f : Logic) : 0 < f.ell := f.ell_isPowerOfThree.pos

/-- A function with `r` inputs has `r ≤ 2ℓ`. -/
theorem Logic.inputs_le (f : Logic) : f.inputs ≤ 2 * f.ell := by
  unfold Logic.ell
  by_cases h : (List.range f.inputs).findIdx (fun k => f.inputs ≤ 2 * 3 ^ k) < (List.range f.inputs).length
  · simpa using List.findIdx_getElem (w := h)
  · have := Nat.lt_pow_self (n := (List.range f.inputs).findIdx fun k => f.inputs ≤ 2 * 3 ^ k) (a := 3) (by decide)
    simp only [List.length_range] at h
    omega

/-- A function with `r ≥ 1` inputs has `2ℓ ≤ 3r - 1`, because the power of 3 before `ℓ` is too small. -/
theorem Logic.ell_le (f : Logic) (hr : 1 ≤ f.inputs) : 2 * f.ell ≤ 3 * f.inputs - 1 := by
  unfold Logic.ell
  cases h : (List.range f.inputs).findIdx fun k => f.inputs ≤ 2 * 3 ^ k with
  | zero => omega
  | succ k =>
    have := List.not_of_lt_findIdx (Nat.lt_of_lt_of_eq (Nat.lt_succ_self k) h.symm)
    simp at this
    omega

end FSR
