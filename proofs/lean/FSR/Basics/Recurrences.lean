import FSR.Basics.Nonsingular

/-! # The recurrences of the three LFSRs, and how soon their sequences repeat -/

namespace FSR

open Register

variable {ℓ v : Nat} {s : Sequence}

@[simp] theorem p0_stages : (p0 ℓ).stages = 2 * ℓ := rfl

@[simp] theorem p1_stages : (p1 ℓ).stages = 2 * ℓ + 1 := rfl

@[simp] theorem p2_stages : (p2 ℓ).stages = 4 * ℓ := rfl

theorem p0_generates (h : 0 < ℓ) : (p0 ℓ).Generates s ↔ ∀ t, s (t + 2 * ℓ) = (s t ^^ s (t + ℓ)) := by
  simp only [generates_iff, p0, testBit_window]
  simp [show 0 < 2 * ℓ by omega, show ℓ < 2 * ℓ by omega]

theorem p1_generates (h : 0 < ℓ) : (p1 ℓ).Generates s ↔
    ∀ t, s (t + (2 * ℓ + 1)) = (s (t + 2 * ℓ) ^^ s (t + (ℓ + 1)) ^^ s (t + ℓ) ^^ s (t + 1) ^^ s t) := by
  simp only [generates_iff, p1, testBit_window]
  simp [show 0 < 2 * ℓ by omega, show ℓ < 2 * ℓ by omega, show ℓ < 2 * ℓ + 1 by omega]

theorem p2_eq_p0 : p2 ℓ = p0 (2 * ℓ) := by simp [p2, p0, ← Nat.mul_assoc]

theorem p2_generates (h : 0 < ℓ) : (p2 ℓ).Generates s ↔ ∀ t, s (t + 4 * ℓ) = (s t ^^ s (t + 2 * ℓ)) := by
  simp only [p2_eq_p0, p0_generates (show 0 < 2 * ℓ by omega), ← Nat.mul_assoc]

/-- `p₀·(x^ℓ + 1) = x^3ℓ + 1`. -/
theorem p0_repeats (h : 0 < ℓ) (hs : (p0 ℓ).Generates s) : Repeats s (3 * ℓ) := fun t => by
  have rule := (p0_generates h).1 hs
  rw [show t + 3 * ℓ = t + ℓ + 2 * ℓ by omega, rule, show t + ℓ + ℓ = t + 2 * ℓ by omega, rule]
  cases s t <;> simp

theorem p2_repeats (h : 0 < ℓ) (hs : (p2 ℓ).Generates s) : Repeats s (6 * ℓ) := by
  simpa [← Nat.mul_assoc] using p0_repeats (show 0 < 2 * ℓ by omega) (p2_eq_p0 ▸ hs)

/-- A sequence of `p₁` is one of `p₀`, or the complement of one. -/
theorem p1_generates_iff_p0 (h : 0 < ℓ) :
    (p1 ℓ).Generates s ↔ (p0 ℓ).Generates s ∨ (p0 ℓ).Generates fun t => !s t := by
  rw [p1_generates h, p0_generates h, p0_generates h]
  constructor
  · intro rule
    have constant : ∀ t, (s (t + 2 * ℓ) ^^ s t ^^ s (t + ℓ)) = (s (2 * ℓ) ^^ s 0 ^^ s ℓ) := fun t => by
      induction t with
      | zero => simp
      | succ t ih =>
        rw [← ih, show t + 1 + 2 * ℓ = t + (2 * ℓ + 1) by omega, show t + 1 + ℓ = t + (ℓ + 1) by omega, rule t]
        cases s (t + 2 * ℓ) <;> cases s (t + (ℓ + 1)) <;> cases s (t + ℓ) <;> cases s t <;> simp
    generalize (s (2 * ℓ) ^^ s 0 ^^ s ℓ) = sum at constant
    cases sum
    · exact .inl fun t => by have := constant t; revert this; cases s t <;> cases s (t + ℓ) <;> simp
    · exact .inr fun t => by have := constant t; revert this; cases s t <;> cases s (t + ℓ) <;> simp
  · rintro (rule | rule) t <;> have now := rule t <;> have next := rule (t + 1) <;>
      rw [show t + 1 + 2 * ℓ = t + (2 * ℓ + 1) by omega, show t + 1 + ℓ = t + (ℓ + 1) by omega] at next <;>
      revert now next <;> cases s t <;> cases s (t + ℓ) <;> cases s (t + 1) <;> cases s (t + (ℓ + 1)) <;>
      simp +contextual

theorem p1_repeats (h : 0 < ℓ) (hs : (p1 ℓ).Generates s) : Repeats s (3 * ℓ) := by
  rcases (p1_generates_iff_p0 h).1 hs with plain | flipped
  · exact p0_repeats h plain
  · exact fun t => by simpa using p0_repeats h flipped t

/-- The sequences of `p₀` are those of `p₂` that repeat after `3ℓ` steps. -/
theorem p0_generates_iff_p2 (h : 0 < ℓ) : (p0 ℓ).Generates s ↔ (p2 ℓ).Generates s ∧ Repeats s (3 * ℓ) := by
  have turn (again : Repeats s (3 * ℓ)) (t : Nat) : s (t + 4 * ℓ) = s (t + ℓ) := by
    rw [← again (t + ℓ), show t + ℓ + 3 * ℓ = t + 4 * ℓ by omega]
  constructor
  · intro hs
    refine ⟨(p2_generates h).2 fun t => ?_, p0_repeats h hs⟩
    simp [turn (p0_repeats h hs), (p0_generates h).1 hs t]
  · intro ⟨hs, again⟩
    refine (p0_generates h).2 fun t => ?_
    simp [← turn again, (p2_generates h).1 hs t]

theorem p0_run_back (h : 0 < ℓ) (hv : v < 2 ^ (2 * ℓ)) : (p0 ℓ).run (3 * ℓ) v = v :=
  (run_eq_self_iff (p0_nonsingular h).1 hv).2 (p0_repeats h (generates_output (p0_nonsingular h).1 hv))

theorem p1_run_back (h : 0 < ℓ) (hv : v < 2 ^ (2 * ℓ + 1)) : (p1 ℓ).run (3 * ℓ) v = v :=
  (run_eq_self_iff (p1_nonsingular h).1 hv).2 (p1_repeats h (generates_output (p1_nonsingular h).1 hv))

theorem p2_run_back (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) : (p2 ℓ).run (6 * ℓ) v = v :=
  (run_eq_self_iff (p2_nonsingular h).1 hv).2 (p2_repeats h (generates_output (p2_nonsingular h).1 hv))

end FSR
