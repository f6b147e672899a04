import FSR.Circuits.Same
import FSR.Hardness.Binary
import FSR.Hardness.Reductions
import FSR.Hardness.Time2
import FSR.Lemma01
import FSR.Lemma16
import FSR.Lemma22

/-! # Theorem 2: deciding indecomposability is NP-hard -/

namespace FSR

open Complexity Circuit

/-- For every circuit `f₀`, the figures give a circuit for the register of Algorithm 2. Its size is
at most `264·SIZE(f₀)³`, and the register is indecomposable exactly when `f₀` is satisfiable. -/
theorem theorem_2 : ReducesToIndecomposability Figures2.circuit := fun f0 wf =>
  have ⟨wellFormed, same⟩ := algorithm_2_figures f0 wf
  ⟨wellFormed, same, lemma_16 f0 wf, (not_congr same.decomposable_iff).trans (lemma_22 f0.logic wf.1)⟩

/-- Algorithm 2 is a polynomial-time Karp reduction from circuit satisfiability to indecomposability. -/
theorem theorem_2_karp : KarpReduces CircuitSat Indecomposability :=
  karpReduces_of_map unaryCode_reasonable lemma_16_polynomial_time fun f0 wf =>
    have ⟨wellFormed, _, _, sameAnswer⟩ := theorem_2 f0 wf
    ⟨wellFormed, sameAnswer⟩

/-- Theorem 2: every language in NP reduces to indecomposability. -/
theorem theorem_2_np_hard : NPHard Indecomposability := lemma_1.2.of_reduces theorem_2_karp

/-- Indecomposability is NP-hard in every reasonable code, and for circuits with one sink too. -/
theorem theorem_2_every_code : HardInEveryCode IsIndecomposable :=
  hardInEveryCode (property := fun f => ¬Register.Decomposable ⟨f.inputs, f.value⟩) theorem_2_np_hard

/-- Indecomposability is NP-hard when circuits are written in binary. -/
theorem theorem_2_binary : NPHard (language binaryCode IsIndecomposable) :=
  (theorem_2_every_code binaryCode binaryCode_reasonable).1

/-- info: 'FSR.theorem_2' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms theorem_2

/-- info: 'FSR.theorem_2_np_hard' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms theorem_2_np_hard

/-- info: 'FSR.theorem_2_every_code' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms theorem_2_every_code

/-- info: 'FSR.theorem_2_binary' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms theorem_2_binary

end FSR
