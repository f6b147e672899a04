import FSR.Circuits.Same
import FSR.Lemma09
import FSR.Lemma14

/-! # Theorem 1: circuit satisfiability reduces to irreducibility -/

namespace FSR

/-- For every circuit `f₀`, the figures give a circuit for the register of Algorithm 1. Its size is
below `37908·SIZE(f₀)⁴`, and the register is irreducible exactly when `f₀` is satisfiable. -/
theorem theorem_1 : ReducesToIrreducibility Figures1.circuit := fun f0 wf =>
  have ⟨wellFormed, same⟩ := algorithm_1_figures f0 wf
  ⟨wellFormed, same, lemma_9 f0 wf, (not_congr same.reducible_iff).trans (lemma_14 f0.logic)⟩

/-- info: 'FSR.theorem_1' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms theorem_1

end FSR
