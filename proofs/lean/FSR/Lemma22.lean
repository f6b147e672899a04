import FSR.Lemma15
import FSR.Lemma19
import FSR.Lemma20
import FSR.Lemma21

/-!
# Lemma 22: Algorithm 2 is correct

Without a solution nothing is joined, and `f = p₁ = p₀ * (x₁ ⊕ x₀)`. With one, a product would have a subFSR that
generates the zero sequence as its inner factor (Lemma 21). That is `x₁ ⊕ x₀` (Lemma 19), which Lemma 20 excludes.
-/

namespace FSR

open Register Algorithm2

/-- `f₃` and the feedback are 0 on the zero word, so `[0]` is a cycle of `f`. -/
theorem lemma_22_zero (f0 : Logic) :
    f3 f0 0 = false ∧ (algorithm2 f0).feedback 0 = false ∧ (algorithm2 f0).Generates fun _ => false := by
  have kept : f3 f0 0 = false := Bool.eq_false_iff.2 fun exchanged =>
    start_ne_zero exchanged (Nat.eq_of_testBit_eq fun j => by simp [start, testBit_window])
  have feedback : (algorithm2 f0).feedback 0 = false := by simp [algorithm2, join, p1, kept]
  have zeros (t n : Nat) : window (fun _ => false) t n = 0 := Nat.eq_of_testBit_eq fun j => by simp [testBit_window]
  exact ⟨kept, feedback, generates_iff.2 fun t => by rw [zeros, feedback]⟩

/-- Without a solution, `f₃` is 0 everywhere and `f = p₁ = p₀ * (x₁ ⊕ x₀)`. -/
theorem lemma_22_unsatisfiable (f0 : Logic) (hr : 1 ≤ f0.inputs) (unsat : ¬f0.Satisfiable) :
    (∀ x, f3 f0 x = false) ∧ algorithm2 f0 = p1 f0.ell ∧ (algorithm2 f0).IsProduct (p0 f0.ell) repeater := by
  have stages := (p0_nonsingular f0.ell_pos).1
  have kept (x : Nat) : f3 f0 x = false := Bool.eq_false_iff.2 fun exchanged => by
    obtain ⟨w, reach, solves⟩ := ((f3_iff f0 x).1 exchanged).2
    refine unsat ((lemma_15 f0 hr).1 ⟨_, Nat.div_lt_of_lt_mul ?_, solves⟩)
    rw [← Nat.pow_add, show (f2 f0).inputs = f0.inputs from rfl, Nat.sub_add_cancel f0.inputs_le]
    exact reach.lt stages (start_lt ..)
  have linear : algorithm2 f0 = p1 f0.ell := by simp only [algorithm2, join, kept, Bool.xor_false]
  refine ⟨kept, linear, stages, Nat.le_refl 1, rfl, fun s => funext fun t => ?_⟩
  rw [linear, characteristic_repeater p0_stages, p0_feedback_differences f0.ell_pos,
    ← Bool.xor_assoc (Nat.testBit ..), Bool.xor_self, Bool.false_xor]
  rfl

/-- A product reads its inner factor's feedback only on states. -/
private theorem isProduct_of_same {f outer g g' : Register} (same : g.Same g') (product : f.IsProduct outer g) :
    f.IsProduct outer g' := by
  have : g.characteristic = g'.characteristic := funext fun s => funext fun t => by
    rw [characteristic, same.2 _ (window_lt ..), same.1, characteristic]
  rwa [IsProduct, ← this, ← same.1]

/-- Lemma 22: the register of Algorithm 2 is indecomposable exactly when `f₀` is satisfiable. -/
theorem lemma_22 (f0 : Logic) (hr : 1 ≤ f0.inputs) : ¬(algorithm2 f0).Decomposable ↔ f0.Satisfiable := by
  constructor
  · refine fun indecomposable => Classical.byContradiction fun unsat => ?_
    exact indecomposable ⟨_, _, (lemma_22_unsatisfiable f0 hr unsat).2.2⟩
  · intro sat decomposable
    have sat := (lemma_15 f0 hr).2 sat
    obtain ⟨outer, inner, product, zero, sub, _⟩ := lemma_21 _ decomposable (lemma_22_zero f0).2.1
    exact lemma_20 f0 sat outer (isProduct_of_same (lemma_19 f0 sat inner sub zero) product)

end FSR
