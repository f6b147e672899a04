import FSR.Counting
import FSR.Preliminaries

/-!
# A register's sequences can fix its number of stages

A register with more than `2ℓ` stages can begin with `2ℓ` zeros and a one. If `3ℓ` divides the length of each cycle but
`[0]`, a count of the states shows that the order of 2 modulo `3ℓ`, which is `2ℓ`, divides the number of stages.
-/

namespace FSR.Beyond

open Register Counting

variable {g : Register} {ℓ n : Nat}

/-- If no nonzero sequence opens with `n` zeros, there are at most `n` stages. -/
theorem stages_le (hg : 1 ≤ g.stages)
    (sequences : ∀ s, g.Generates s → (s = fun _ => false) ∨ window s 0 n ≠ 0) : g.stages ≤ n :=
  Nat.le_of_not_lt fun more => by
    have state := Nat.pow_lt_pow_right (a := 2) (by decide) more
    have opening (j : Nat) (hj : j ≤ n) : g.output (2 ^ n) j = decide (n = j) := by
      simpa [Nat.testBit_two_pow] using (testBit_run hg state 0 (j := j) (by omega)).symm
    rcases sequences _ (generates_output hg state) with zero | nonzero
    · simpa [zero] using opening n (Nat.le_refl n)
    · refine nonzero (word_ext (window_lt ..) (Nat.two_pow_pos n) fun j hj => ?_)
      simp [testBit_window, opening j (by omega), Nat.ne_of_gt hj]

/-- If each nonzero sequence has a period that `3ℓ` divides, and never has `2ℓ` zeros in a row, there are `2ℓ`
stages. -/
theorem stages_eq (hℓ : IsPowerOfThree ℓ) (hg : 1 ≤ g.stages)
    (sequences : ∀ s, g.Generates s → (s = fun _ => false) ∨
      (∃ p, HasPeriod s p ∧ 3 * ℓ ∣ p) ∧ ∀ t, window s t (2 * ℓ) ≠ 0) : g.stages = 2 * ℓ := by
  have few : g.stages ≤ 2 * ℓ := stages_le hg fun s hs => (sequences s hs).imp_right (·.2 0)
  have nonsingular : g.Nonsingular := (nonsingular_iff g hg).2.1.2 fun s hs => by
    rcases sequences s hs with rfl | ⟨⟨_, period, _⟩, _⟩
    · exact ⟨1, Nat.one_pos, fun _ => rfl⟩
    · exact period.periodic
  have noOnes : ¬g.Generates fun _ => true := fun ones => by
    rcases sequences _ ones with zero | ⟨⟨_, period, divides⟩, _⟩
    · simpa using congrFun zero 0
    · have := Nat.le_of_dvd Nat.one_pos (Nat.dvd_trans divides (period.dvd fun _ => rfl))
      omega
  obtain ⟨a, count⟩ := states_eq (n := 3 * ℓ) nonsingular fun s hs => (sequences s hs).imp (⟨false, ·⟩) (·.1)
  by_cases zero : g.Generates fun _ => false
  · exact remainder_one (a := a) hℓ (by simpa [constants, zero, noOnes] using count) hg (by omega)
  · exact absurd (by simpa [constants, zero, noOnes] using count) (remainder_zero (m := g.stages) (ℓ := ℓ) (a := a))

end FSR.Beyond
