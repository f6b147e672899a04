import FSR.Circuits.Same
import FSR.Lemma16
import FSR.Lemma22

/-! # Theorem 2: circuit satisfiability reduces to indecomposability -/

namespace FSR

/-- For every circuit `f₀`, the figures give a circuit for the register of Algorithm 2. Its size is
at most `264·SIZE(f₀)³`, and the register is indecomposable exactly when `f₀` is satisfiable. -/
theorem theorem_2 : ReducesToIndecomposability Figures2.circuit := fun f0 wf =>
  have ⟨wellFormed, same⟩ := algorithm_2_figures f0 wf
  ⟨wellFormed, same, lemma_16 f0 wf, (not_congr same.decomposable_iff).trans (lemma_22 f0.logic wf.1)⟩

/-- info: 'FSR.theorem_2' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms theorem_2

end FSR
