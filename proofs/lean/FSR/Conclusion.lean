import FSR.Theorem1
import FSR.Theorem2

/-! # The Conclusion: what follows from the two theorems -/

namespace FSR.Conclusion

open Complexity

/-- If P ≠ NP, then no algorithm decides irreducibility or indecomposability in polynomial time. -/
theorem intractable (different : ∃ L, InNP L ∧ ¬InP L) : ¬InP Irreducibility ∧ ¬InP Indecomposability :=
  have ⟨L, inNP, notInP⟩ := different
  ⟨fun easy => notInP (theorem_1_np_hard.collapse easy L inNP),
    fun easy => notInP (theorem_2_np_hard.collapse easy L inNP)⟩

/-- From a satisfiable circuit, Algorithm 1 makes an irreducible register, and Algorithm 2 an indecomposable one. -/
theorem constructions (f0 : Circuit) (wellFormed : f0.WellFormed) (satisfiable : f0.logic.Satisfiable) :
    ¬(algorithm1 f0.logic).Reducible ∧ ¬(algorithm2 f0.logic).Decomposable :=
  ⟨(lemma_14 _).2 satisfiable, (lemma_22 _ wellFormed.1).2 satisfiable⟩

/-- Satisfiable circuits are at hand for any number of inputs: take no gate, and let the first input be the output. -/
theorem first_input_satisfiable {r : Nat} (hr : 1 ≤ r) :
    (Circuit.mk r #[] 0).WellFormed ∧ (Circuit.mk r #[] 0).logic.Satisfiable :=
  ⟨⟨hr, hr, nofun⟩, 1, Nat.one_lt_two_pow (Nat.ne_of_gt hr), by
    simp [Circuit.logic, Circuit.values, show 0 < r from hr]⟩

end FSR.Conclusion
