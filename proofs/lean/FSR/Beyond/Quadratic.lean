import FSR.Beyond.QuadraticCircuit
import FSR.Beyond.QuadraticRegister

/-!
# A quadratic reduction to irreducibility

`QuadraticRegister` shows that the register is irreducible exactly if the circuit is satisfiable. `QuadraticCircuit`
builds its feedback logic, counts the vertices, and prints them in polynomial time. This file joins the two.
-/

namespace FSR.Beyond

/-- The feedback logic is that of a nonsingular register, which is irreducible exactly if `f₀` is satisfiable. -/
theorem Quadratic.reduces : Reduces Quadratic.circuit Circuit.IsIrreducible :=
  ⟨circuit_feasible.unaryCode.inPolynomialTime, fun f0 wf =>
    have ⟨wellFormed, same⟩ := circuit_correct wf
    ⟨wellFormed, nonsingular_of_same same (quadratic_nonsingular f0.logic),
      (not_congr same.reducible_iff).trans (quadratic_irreducible_iff f0.logic)⟩⟩

/-- Irreducibility is NP-hard with at most `9r` stages and `722·r·SIZE` vertices. -/
theorem quadratic_reduction : IsQuadraticReduction Quadratic.circuit 722 :=
  ⟨Quadratic.reduces, fun _ wf => ⟨Quadratic.stages_le wf, Quadratic.size_le wf⟩⟩

/-- info: 'FSR.Beyond.quadratic_reduction' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms quadratic_reduction

end FSR.Beyond
