import FSR.Lemma03
import FSR.Lemma18

/-!
# Lemma 20: `x₁ ⊕ x₀` is no inner factor

In a product with that inner factor, `f₃` would depend on `π` alone, so it would agree on a word and its complement.
But the words `u₀` of these two are conjugate, and by Lemma 3 they are not both the minima of nonzero cycles.
-/

namespace FSR

open Register Algorithm2

/-- The feedback of `h * (x₁ ⊕ x₀)` is the newest bit plus the feedback of `h` on `π`. -/
theorem Algorithm2.characteristic_repeater {h : Register} {ℓ : Nat} (stages : h.stages = 2 * ℓ) (s : Sequence)
    (t : Nat) : h.characteristic (repeater.characteristic s) t = (s (t + (2 * ℓ + 1)) ^^
      ((window s t (2 * ℓ + 1)).testBit (2 * ℓ) ^^ h.feedback (differences ℓ (window s t (2 * ℓ + 1))))) := by
  have inner (t : Nat) : repeater.characteristic s t = (s (t + 1) ^^ s t) := by
    simp only [characteristic, repeater, testBit_window]
    rfl
  have state : window (repeater.characteristic s) t (2 * ℓ) = differences ℓ (window s t (2 * ℓ + 1)) :=
    window_eq_iff.2 fun j hj => by
      simp [inner, testBit_window, hj, show j < 2 * ℓ + 1 by omega, Nat.add_assoc, Bool.xor_comm]
  rw [characteristic, stages, state, inner, testBit_window, decide_eq_true (Nat.lt_add_one _), Bool.true_and,
    Bool.xor_assoc, Nat.add_assoc]

private theorem complement_div_two (n v : Nat) : complement (n + 1) v / 2 = complement n (v / 2) :=
  Nat.eq_of_testBit_eq fun j => by simp only [Nat.testBit_div_two, testBit_complement, Nat.add_lt_add_iff_right]

/-- Complementing the input flips only the oldest bit of `u₀`, the one that is a sum of three. -/
private theorem start_complement {ℓ : Nat} (h : 0 < ℓ) (x : Nat) :
    start ℓ (complement (2 * ℓ) x) = conjugate (start ℓ x) :=
  word_ext (start_lt ..) (conjugate_lt (by omega) (start_lt ..)) fun j hj => by
    simp only [start, testBit_conjugate, testBit_window, testBit_complement, Nat.zero_add]
    generalize x.testBit = bit
    by_cases oldest : j = 0
    · simp [oldest, show 0 < 2 * ℓ by omega, show ℓ - 1 < 2 * ℓ by omega, show 2 * ℓ - 1 < 2 * ℓ by omega]
    · simp [oldest, hj, show j - 1 < 2 * ℓ by omega]

/-- `f₃` is not 1 on both a word and its complement. -/
theorem lemma_20_complement (f0 : Logic) (x : Nat) (exchanged : f3 f0 x = true) :
    f3 f0 (complement (2 * f0.ell) x) = false := by
  refine Bool.eq_false_iff.2 fun other => ?_
  have least := ((f3_iff f0 _).1 exchanged).1
  have nonzero := start_ne_zero exchanged
  have other_least := ((f3_iff f0 _).1 other).1
  have other_nonzero := start_ne_zero other
  rw [start_complement f0.ell_pos] at other_least other_nonzero
  have := lemma_3 _ (p0_nonsingular f0.ell_pos) _ (start_lt f0.ell x)
  have := conjugate_eq (start f0.ell x)
  omega

/-- Lemma 20: if `f₂` is satisfiable, the register of Algorithm 2 is no product with the inner factor `x₁ ⊕ x₀`. -/
theorem lemma_20 (f0 : Logic) (sat : (f2 f0).Satisfiable) (h : Register) :
    ¬(algorithm2 f0).IsProduct h repeater := by
  intro ⟨_, _, stages, product⟩
  have stages : h.stages = 2 * f0.ell := (Nat.add_right_cancel stages).symm
  have by_differences {v : Nat} (hv : v < 2 ^ (2 * f0.ell + 1)) :
      f3 f0 (v / 2) = (h.feedback (differences f0.ell v) ^^ (p0 f0.ell).feedback (differences f0.ell v)) := by
    have same := congrFun (product v.testBit) 0
    rw [characteristic_repeater stages] at same
    simp only [characteristic, algorithm2, join, p1_stages, window_testBit hv, Bool.xor_right_inj] at same
    rw [p0_feedback_differences f0.ell_pos, ← Bool.xor_assoc, Bool.xor_comm (h.feedback _), ← same]
    cases (p1 f0.ell).feedback v <;> cases f3 f0 (v / 2) <;> rfl
  obtain ⟨v, hv, exchanged, _⟩ := (lemma_18_ii f0 sat).2
  have other := lemma_20_complement f0 _ exchanged
  rw [← complement_div_two, by_differences (complement_lt hv), differences_complement, ← by_differences hv,
    exchanged] at other
  contradiction

end FSR
