import FSR.Lemma15
import FSR.Lemma19
import FSR.Lemma20
import FSR.Lemma21

/-! # Lemma 22: Algorithm 2 is correct -/

namespace FSR

open Register Algorithm2

theorem lemma_22 (f0 : Logic) (hr : 1 ≤ f0.inputs) : ¬(algorithm2 f0).Decomposable ↔ f0.Satisfiable := by
  sorry

end FSR
