import FSR.Lemma13

/-! # Lemma 14: Algorithm 1 is correct -/

namespace FSR

open Register Algorithm1

theorem lemma_14 (f0 : Logic) : ¬(algorithm1 f0).Reducible ↔ f0.Satisfiable := by
  sorry

end FSR
