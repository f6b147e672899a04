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

/-- Case (i) begins: a solution of `f₀` gives one of `f₂`. -/
theorem lemma_22_solution (f0 : Logic) (hr : 1 ≤ f0.inputs) (sat : f0.Satisfiable) : (f2 f0).Satisfiable :=
  (lemma_15 f0 hr).2 sat

/-- `f₂`, `f₃` and the feedback are 0 on the zero word, so `[0]` is a cycle of `f`. -/
theorem lemma_22_zero (f0 : Logic) : (f2 f0).value 0 = false ∧ f3 f0 0 = false ∧
    (algorithm2 f0).feedback 0 = false ∧ (algorithm2 f0).Generates fun _ => false := by
  have kept := (Lemma20.zero_partner f0).1
  have feedback : (algorithm2 f0).feedback 0 = false := by simp [algorithm2, join, p1, kept]
  have zeros (t n : Nat) : window (fun _ => false) t n = 0 := Nat.eq_of_testBit_eq fun j => by simp [testBit_window]
  exact ⟨rfl, kept, feedback, generates_iff.2 fun t => by rw [zeros, feedback]⟩

/-- If `f` is decomposable, it has an inner factor that is a subFSR with the cycle `[0]`. -/
theorem lemma_22_inner (f0 : Logic) (decomposable : (algorithm2 f0).Decomposable) :
    ∃ h g, (algorithm2 f0).IsProduct h g ∧ g.IsSubFSR (algorithm2 f0) ∧ g.Generates fun _ => false :=
  have ⟨h, g, product, zero, sub, _⟩ := lemma_21 _ decomposable (lemma_22_zero f0).2.2.1
  ⟨h, g, product, sub, zero⟩

/-- A product reads its inner factor's feedback only on states. -/
private theorem isProduct_of_same {f outer g g' : Register} (same : g.Same g') (product : f.IsProduct outer g) :
    f.IsProduct outer g' := by
  have : g.characteristic = g'.characteristic := funext fun s => funext fun t => by
    rw [characteristic, same.2 _ (window_lt ..), same.1, characteristic]
  rwa [IsProduct, ← this, ← same.1]

/-- If `f₂` is satisfiable, that factor would be `x₁ ⊕ x₀`, which is no inner factor. So `f` is indecomposable. -/
theorem lemma_22_indecomposable (f0 : Logic) (sat : (f2 f0).Satisfiable) : ¬(algorithm2 f0).Decomposable :=
  fun decomposable =>
    have ⟨h, g, product, sub, zero⟩ := lemma_22_inner f0 decomposable
    lemma_20 f0 sat h (isProduct_of_same (lemma_19 f0 sat g sub zero) product)

/-- Case (ii): without a solution of `f₀` there is none of `f₂`. Then `f₃` is 0 everywhere, and
`f = p₁ = p₀ * (x₁ ⊕ x₀)` is decomposable. -/
theorem lemma_22_unsatisfiable (f0 : Logic) (hr : 1 ≤ f0.inputs) (unsat : ¬f0.Satisfiable) :
    ¬(f2 f0).Satisfiable ∧ (∀ x, f3 f0 x = false) ∧ algorithm2 f0 = p1 f0.ell ∧
      (algorithm2 f0).IsProduct (p0 f0.ell) repeater ∧ (algorithm2 f0).Decomposable := by
  have stages := (p0_nonsingular f0.ell_pos).1
  have none := mt (lemma_15 f0 hr).1 unsat
  have kept (x : Nat) : f3 f0 x = false := Bool.eq_false_iff.2 fun exchanged => by
    simp only [f3, Bool.and_eq_true, List.any_eq_true, orbit_eq_map, List.mem_map] at exchanged
    obtain ⟨_, ⟨i, _, rfl⟩, solves⟩ := exchanged.2
    refine none ⟨_, Nat.div_lt_of_lt_mul ?_, solves⟩
    rw [← Nat.pow_add, show (f2 f0).inputs = f0.inputs from rfl, Nat.sub_add_cancel f0.inputs_le]
    exact run_lt stages (start_lt ..) _
  have linear : algorithm2 f0 = p1 f0.ell := by simp only [algorithm2, join, kept, Bool.xor_false]
  have product : (algorithm2 f0).IsProduct (p0 f0.ell) repeater := by
    refine ⟨stages, Nat.le_refl 1, rfl, fun s => funext fun t => ?_⟩
    rw [linear, characteristic_repeater p0_stages, p0_feedback_differences f0.ell_pos,
      ← Bool.xor_assoc (Nat.testBit ..), Bool.xor_self, Bool.false_xor]
    rfl
  exact ⟨none, kept, linear, product, _, _, product⟩

/-- Lemma 22: the register of Algorithm 2 is indecomposable exactly when `f₀` is satisfiable. -/
theorem lemma_22 (f0 : Logic) (hr : 1 ≤ f0.inputs) : ¬(algorithm2 f0).Decomposable ↔ f0.Satisfiable :=
  ⟨fun indecomposable => Classical.byContradiction fun unsat =>
    indecomposable (lemma_22_unsatisfiable f0 hr unsat).2.2.2.2,
    fun sat => lemma_22_indecomposable f0 (lemma_22_solution f0 hr sat)⟩

end FSR
