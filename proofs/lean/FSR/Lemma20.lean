import FSR.Lemma18
import FSR.Lemma20.Complement

/-!
# Lemma 20: `x₁ ⊕ x₀` is no inner factor

In a product with that inner factor, the outer feedback `h₁` reads `π`, which is the same for a state and its
complement. But `f₃` tells two such states apart, and so `h₁` would take two values at one word.

The steps on `h₁` hold for any function in the place of `f₃`, and are stated so: for that of Algorithm 2 their premises
cannot all be met.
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

namespace Lemma20

variable {ℓ v : Nat} {h : Register} {added : Nat → Bool}

/-- If a register with `2ℓ + 1` stages is `h * (x₁ ⊕ x₀)`, then `h` has `2ℓ` stages, and the feedback of the product is
`v_2ℓ ⊕ h₁(π(v))`. -/
theorem outer {f : Register} (stages : f.stages = 2 * ℓ + 1) (product : f.IsProduct h repeater) :
    h.stages = 2 * ℓ ∧ ∀ v < 2 ^ (2 * ℓ + 1), f.feedback v = (v.testBit (2 * ℓ) ^^ h.feedback (differences ℓ v)) := by
  have short : h.stages = 2 * ℓ := Nat.add_right_cancel (product.2.2.1.symm.trans stages)
  refine ⟨short, fun v hv => ?_⟩
  have same := congrFun (product.2.2.2 v.testBit) 0
  rw [characteristic_repeater short] at same
  simpa only [characteristic, stages, window_testBit hv, Bool.xor_right_inj] using same

/-- At a state with `χ = 0` where the added function is 1, the feedback is `a₁ ⊕ a_(ℓ+1) ⊕ 1`. -/
theorem feedback_exchanged (zero : character ℓ v = false) (exchanged : added (v / 2) = true) :
    ((p1 ℓ).join added).feedback v = (v.testBit 1 ^^ v.testBit (ℓ + 1) ^^ true) := by
  simp only [join, p1_feedback, zero, exchanged, Bool.xor_false]

/-- If `f₂` is satisfiable, there is such a state `v₀` for `f₃`. -/
theorem state (f0 : Logic) (sat : (f2 f0).Satisfiable) :
    ∃ v < 2 ^ (2 * f0.ell + 1), f3 f0 (v / 2) = true ∧ character f0.ell v = false ∧
      (algorithm2 f0).feedback v = (v.testBit 1 ^^ v.testBit (f0.ell + 1) ^^ true) :=
  have ⟨v, hv, exchanged, zero⟩ := (lemma_18_ii f0 sat).2
  ⟨v, hv, exchanged, zero, feedback_exchanged zero exchanged⟩

/-- Eq. 11. -/
theorem first_equation (product : ((p1 ℓ).join added).IsProduct h repeater) (hv : v < 2 ^ (2 * ℓ + 1))
    (zero : character ℓ v = false) (exchanged : added (v / 2) = true) :
    h.feedback (differences ℓ v) = (v.testBit (2 * ℓ) ^^ v.testBit 1 ^^ v.testBit (ℓ + 1) ^^ true) := by
  have same := (outer (ℓ := ℓ) rfl product).2 v hv
  rw [feedback_exchanged zero exchanged] at same
  rw [Bool.xor_assoc, Bool.xor_assoc, ← Bool.xor_assoc (v.testBit 1), same, ← Bool.xor_assoc, Bool.xor_self,
    Bool.false_xor]

/-- Eq. 12: if the added function is 0 at the complement of `v₀`, the register steps there as `p₁` does. -/
theorem second_equation (product : ((p1 ℓ).join added).IsProduct h repeater) (hv : v < 2 ^ (2 * ℓ + 1))
    (zero : character ℓ v = false) (kept : added (complement (2 * ℓ + 1) v / 2) = false) :
    ((p1 ℓ).join added).step (complement (2 * ℓ + 1) v) = (p1 ℓ).step (complement (2 * ℓ + 1) v) ∧
      h.feedback (differences ℓ v) = (v.testBit (2 * ℓ) ^^ v.testBit 1 ^^ v.testBit (ℓ + 1)) := by
  obtain ⟨stages, feedback⟩ := outer (ℓ := ℓ) rfl product
  have positive := product.1
  have same := feedback _ (complement_lt hv)
  refine ⟨by simp only [step, join, kept, Bool.xor_false], ?_⟩
  simp only [join, kept, p1_feedback, character_complement, zero, differences_complement, testBit_complement,
    show 1 < 2 * ℓ + 1 by omega, show ℓ + 1 < 2 * ℓ + 1 by omega, Nat.lt_add_one, decide_true] at same
  revert same
  cases h.feedback (differences ℓ v) <;> cases v.testBit (2 * ℓ) <;> cases v.testBit 1 <;> cases v.testBit (ℓ + 1) <;>
    decide

/-- Eqs. 11 and 12 give `h₁(π(v₀))` two values, so their premises exclude each other. -/
theorem equations (product : ((p1 ℓ).join added).IsProduct h repeater) (hv : v < 2 ^ (2 * ℓ + 1))
    (zero : character ℓ v = false) :
    let taps := v.testBit (2 * ℓ) ^^ v.testBit 1 ^^ v.testBit (ℓ + 1)
    (added (v / 2) = true → h.feedback (differences ℓ v) = (taps ^^ true)) ∧
    (added (complement (2 * ℓ + 1) v / 2) = false → h.feedback (differences ℓ v) = taps) ∧
    ¬(added (v / 2) = true ∧ added (complement (2 * ℓ + 1) v / 2) = false) := by
  intro taps
  have first : _ → _ = (taps ^^ true) := first_equation product hv zero
  have second (kept) : _ = taps := (second_equation product hv zero kept).2
  exact ⟨first, second, fun ⟨exchanged, kept⟩ => by simpa using (first exchanged).symm.trans (second kept)⟩

end Lemma20

/-- Lemma 20: if `f₂` is satisfiable, the register of Algorithm 2 is no product with the inner factor `x₁ ⊕ x₀`. -/
theorem lemma_20 (f0 : Logic) (sat : (f2 f0).Satisfiable) (h : Register) :
    ¬(algorithm2 f0).IsProduct h repeater := fun product => by
  obtain ⟨v, hv, exchanged, zero, _⟩ := Lemma20.state f0 sat
  have kept := lemma_20_complement f0 (v / 2) (by omega) exchanged
  exact (Lemma20.equations product hv zero).2.2 ⟨exchanged, Lemma20.complement_div_two .. ▸ kept⟩

end FSR
