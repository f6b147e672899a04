import FSR.Circuits.Same
import FSR.Hardness.Binary
import FSR.Hardness.Reductions
import FSR.Hardness.Time1
import FSR.Lemma01
import FSR.Lemma09
import FSR.Lemma14

/-! # Theorem 1: deciding irreducibility is NP-hard -/

namespace FSR

open Complexity Circuit

/-- For every circuit `f₀`, the figures give a circuit for the register of Algorithm 1. Its size is
below `37908·SIZE(f₀)⁴`, and the register is irreducible exactly when `f₀` is satisfiable. -/
theorem theorem_1 : ReducesToIrreducibility Figures1.circuit := fun f0 wf =>
  have ⟨wellFormed, same⟩ := algorithm_1_figures f0 wf
  ⟨wellFormed, same, lemma_9 f0 wf, (not_congr same.reducible_iff).trans (lemma_14 f0.logic)⟩

/-- Algorithm 1 is a polynomial-time Karp reduction from circuit satisfiability to irreducibility. -/
theorem theorem_1_karp : KarpReduces CircuitSat Irreducibility :=
  karpReduces_of_map unaryCode_reasonable lemma_9_polynomial_time fun f0 wf =>
    have ⟨wellFormed, _, _, sameAnswer⟩ := theorem_1 f0 wf
    ⟨wellFormed, sameAnswer⟩

/-- Theorem 1: every language in NP reduces to irreducibility. -/
theorem theorem_1_np_hard : NPHard Irreducibility := lemma_1.2.of_reduces theorem_1_karp

/-- Irreducibility is NP-hard in every reasonable code, and for circuits with one sink too. -/
theorem theorem_1_every_code : HardInEveryCode IsIrreducible :=
  hardInEveryCode (property := fun f => ¬Register.Reducible ⟨f.inputs, f.value⟩) theorem_1_np_hard

/-- Irreducibility is NP-hard when circuits are written in binary. -/
theorem theorem_1_binary : NPHard (language binaryCode IsIrreducible) :=
  (theorem_1_every_code binaryCode binaryCode_reasonable).1

/-- info: 'FSR.theorem_1' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms theorem_1

/-- info: 'FSR.theorem_1_np_hard' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms theorem_1_np_hard

/-- info: 'FSR.theorem_1_every_code' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms theorem_1_every_code

/-- info: 'FSR.theorem_1_binary' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms theorem_1_binary

end FSR
