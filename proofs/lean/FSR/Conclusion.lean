import FSR.Lemma14
import FSR.Lemma22

/-! # The Conclusion: the two algorithms as constructions of registers -/

namespace FSR.Conclusion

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
