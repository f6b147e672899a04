import FSR.Lemma10

/-! # Lemma 11: reading every `ℓ`-th bit

The bits of a sequence of `p₂` at the multiples of `ℓ` obey `x₄ = x₀ ⊕ x₂`, and conjugation changes no other bit.
From a minimum whose conjugate is on a cycle of `p₀`, they read `100010`. Move on by `5ℓ` steps and conjugate: now they
read `110011`, and no other start gives `1000` either, because the bits in between repeat after `3ℓ` steps.
-/

namespace FSR.Lemma11

open Register Algorithm1

variable {ℓ m v : Nat}

/-- The bits of a state at `0`, `ℓ`, `2ℓ` and `3ℓ`. -/
def sampling (ℓ v : Nat) : Bool × Bool × Bool × Bool :=
  (v.testBit 0, v.testBit ℓ, v.testBit (2 * ℓ), v.testBit (3 * ℓ))

/-- What `ℓ` steps do to a sampling. -/
def advance : Bool × Bool × Bool × Bool → Bool × Bool × Bool × Bool
  | (a, b, c, d) => (b, c, d, a ^^ c)

theorem recurrence (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) (t : Nat) :
    (p2 ℓ).output v (t + 4 * ℓ) = ((p2 ℓ).output v t ^^ (p2 ℓ).output v (t + 2 * ℓ)) :=
  (p2_generates h).1 (generates_output (p2_nonsingular h).1 hv) t

theorem testBit_later (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) (t : Nat) {j : Nat} (hj : j < 4 * ℓ) :
    ((p2 ℓ).run t v).testBit j = (p2 ℓ).output v (t + j) :=
  testBit_run (p2_nonsingular h).1 hv t hj

theorem sampling_advance (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) : sampling ℓ ((p2 ℓ).run ℓ v) = advance (sampling ℓ v) := by
  have rule := recurrence h hv 0
  simp only [Nat.zero_add] at rule
  simp (disch := omega) only [sampling, advance, testBit_later h hv, ← output_eq_testBit h hv]
  rw [← rule, show ℓ + ℓ = 2 * ℓ by omega, show ℓ + 2 * ℓ = 3 * ℓ by omega, show ℓ + 3 * ℓ = 4 * ℓ by omega]
  rfl

theorem sampling_run (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) (k : Nat) :
    sampling ℓ ((p2 ℓ).run (k * ℓ) v) = k.repeat advance (sampling ℓ v) := by
  induction k with
  | zero => simp [Nat.repeat]
  | succ k ih => rw [Nat.succ_mul, run_add, sampling_advance h (run_lt (p2_nonsingular h).1 hv _), ih, Nat.repeat]

theorem sampling_conjugate (h : 0 < ℓ) : sampling ℓ (conjugate v) = (!(sampling ℓ v).1, (sampling ℓ v).2) := by
  simp [-Nat.testBit_zero, sampling, testBit_conjugate, Nat.mul_eq_zero, Nat.ne_of_gt h]

/-- Conjugation changes a sequence only at multiples of `2ℓ`. -/
theorem output_conjugate (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) {d : Nat} (hd : d ∣ 2 * ℓ) {t : Nat} (off : ¬d ∣ t) :
    (p2 ℓ).output (conjugate v) t = (p2 ℓ).output v t := by
  have hc := conjugate_state h hv
  induction t using Nat.strongRecOn with
  | ind t ih =>
    by_cases early : t < 4 * ℓ
    · have : t ≠ 0 := fun zero => off (zero ▸ Nat.dvd_zero d)
      simp [output_eq_testBit h hc early, output_eq_testBit h hv early, testBit_conjugate, this]
    · obtain ⟨t, rfl⟩ : ∃ t', t = t' + 4 * ℓ := ⟨t - 4 * ℓ, by omega⟩
      have middle : ¬d ∣ t + 2 * ℓ := fun on => off (by
        rw [show t + 4 * ℓ = t + 2 * ℓ + 2 * ℓ by omega]
        exact Nat.dvd_add on hd)
      rw [recurrence h hc, recurrence h hv, ih _ (by omega) middle, ih t (by omega) (middle <| Nat.dvd_add · hd)]

/-- If the conjugate is on a cycle of `p₀`, the bits between the multiples of `ℓ` repeat after `3ℓ` steps. -/
theorem repeats_between (h : 0 < ℓ) (hm : m < 2 ^ (4 * ℓ)) (faces : OnP0 ℓ (conjugate m)) {t : Nat} (off : ¬ℓ ∣ t) :
    (p2 ℓ).output m (t + 3 * ℓ) = (p2 ℓ).output m t := by
  have same := @output_conjugate ℓ m h hm ℓ (Nat.dvd_mul_left ℓ 2)
  rw [← same off, ← same (by rwa [← Nat.dvd_add_iff_left (Nat.dvd_mul_left ℓ 3)]), p0_repeats h faces]

theorem onP0_sampling (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) (on : OnP0 ℓ v) :
    Nat.repeat advance 3 (sampling ℓ v) = sampling ℓ v := by
  rw [← sampling_run h hv, (onP0_iff_run h hv).1 on]

/-- A minimum other than 0 feeds back a 1, or the next state would be smaller. -/
theorem feedback_of_minimum (nonzero : m ≠ 0) (least : m ≤ (p2 ℓ).step m) :
    (m.testBit 0 ^^ m.testBit (2 * ℓ)) = true := by
  change (p2 ℓ).feedback m = true
  cases bit : (p2 ℓ).feedback m
  · simp only [step, bit, Bool.toNat_false] at least
    omega
  · rfl

/-- Words are compared at the highest bit where they differ. -/
theorem lt_of_highest_bit {u i : Nat} (zero : u.testBit i = false) (one : v.testBit i = true)
    (above : ∀ j > i, u.testBit j = v.testBit j) : u < v := by
  have same : u / 2 ^ i / 2 = v / 2 ^ i / 2 := Nat.eq_of_testBit_eq fun j => by
    simp only [Nat.testBit_div_two, Nat.testBit_div_two_pow, above (j + 1 + i) (by omega)]
  simp only [Nat.testBit_eq_decide_div_mod_eq, decide_eq_true_eq, decide_eq_false_iff_not] at zero one
  exact Nat.lt_of_div_lt_div (c := 2 ^ i) (by omega)

/-- A state whose conjugate is on a cycle of `p₀` agrees above bit `3ℓ` with the state `3ℓ` steps later. -/
theorem later_lt (h : 0 < ℓ) (hm : m < 2 ^ (4 * ℓ)) (faces : OnP0 ℓ (conjugate m))
    (now : m.testBit (3 * ℓ) = true) (later : ((p2 ℓ).run (3 * ℓ) m).testBit (3 * ℓ) = false) :
    (p2 ℓ).run (3 * ℓ) m < m := by
  refine lt_of_highest_bit later now fun j above => ?_
  by_cases inside : j < 4 * ℓ
  · have off : ¬ℓ ∣ j := Nat.not_dvd_of_lt_of_lt_mul_succ (k := 3) (by omega) (by omega)
    rw [testBit_later h hm _ inside, Nat.add_comm, repeats_between h hm faces off, output_eq_testBit h hm inside]
  · rw [testBit_of_le hm (by omega), testBit_of_le (n := 4 * ℓ) (run_lt (p2_nonsingular h).1 hm _) (by omega)]

/-- The paper's claim, at the multiples of `ℓ`: a minimum whose conjugate is on a cycle of `p₀` reads `1000`. -/
theorem sampling_minimum (h : 0 < ℓ) (hm : m < 2 ^ (4 * ℓ)) (least : ∀ i, m ≤ (p2 ℓ).run i m)
    (faces : OnP0 ℓ (conjugate m)) : sampling ℓ m = (true, false, false, false) := by
  have short := onP0_sampling h (conjugate_state h hm) faces
  rw [sampling_conjugate h] at short
  have nonzero : m ≠ 0 := by
    rintro rfl
    simp [sampling, Nat.repeat, advance] at short
  have fed := feedback_of_minimum nonzero (least 1)
  have top : ¬((sampling ℓ m).2.2.2 = true ∧ (sampling ℓ ((p2 ℓ).run (3 * ℓ) m)).2.2.2 = false) :=
    fun ⟨now, later⟩ => Nat.not_lt.2 (least _) (later_lt h hm faces now later)
  rw [sampling_run h hm] at top
  revert short fed top
  unfold sampling
  generalize m.testBit 0 = a, m.testBit ℓ = b, m.testBit (2 * ℓ) = c, m.testBit (3 * ℓ) = d
  cases a <;> cases b <;> cases c <;> cases d <;> decide

/-- The conjugate of `ρ` reads `1100`. -/
theorem sampling_target (h : 0 < ℓ) (hm : m < 2 ^ (4 * ℓ)) (reads : sampling ℓ m = (true, false, false, false)) :
    sampling ℓ (conjugate ((p2 ℓ).run (5 * ℓ) m)) = (true, true, false, false) := by
  rw [sampling_conjugate h, sampling_run h hm, reads]
  rfl

/-- No state on the cycle through the conjugate of `ρ` reads `1000`. -/
theorem target_never_reads (h : 0 < ℓ) (hm : m < 2 ^ (4 * ℓ)) (faces : OnP0 ℓ (conjugate m))
    (reads : sampling ℓ m = (true, false, false, false)) (i : Nat) :
    sampling ℓ ((p2 ℓ).run i (conjugate ((p2 ℓ).run (5 * ℓ) m))) ≠ (true, false, false, false) := by
  have hρ : (p2 ℓ).run (5 * ℓ) m < 2 ^ (4 * ℓ) := run_lt (p2_nonsingular h).1 hm _
  have hc := conjugate_state h hρ
  by_cases on : ℓ ∣ i
  · obtain ⟨k, rfl⟩ := on
    rw [← run_mod (p2_run_back h hc), Nat.mul_comm ℓ, Nat.mul_mod_mul_right, sampling_run h hc,
      sampling_target h hm reads]
    exact (by decide : ∀ k < 6, Nat.repeat advance k (true, true, false, false) ≠ (true, false, false, false)) _
      (Nat.mod_lt _ (by decide))
  · have off (k : Nat) : ¬ℓ ∣ i + k * ℓ := by rwa [← Nat.dvd_add_iff_left (Nat.dvd_mul_left ℓ k)]
    have same := @output_conjugate ℓ _ h hρ ℓ (Nat.dvd_mul_left ℓ 2)
    intro found
    simp (disch := omega) only [sampling, Prod.mk.injEq, testBit_later h hc, Nat.add_zero] at found
    obtain ⟨first, -, -, fourth⟩ := found
    rw [same on, output_run, shift] at first
    rw [same (off 3), output_run, shift, Nat.add_right_comm, repeats_between h hm faces (off 5), first] at fourth
    contradiction

end FSR.Lemma11
