import FSR.Basics.Words

/-! # Lemma 15: moving a solution away from the zero word -/

namespace FSR

open Algorithm2

theorem lemma_15 (f0 : Logic) (hr : 1 ≤ f0.inputs) : (f2 f0).Satisfiable ↔ f0.Satisfiable := by
  sorry

end FSR
