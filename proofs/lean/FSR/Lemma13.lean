import FSR.Lemma08
import FSR.Lemma12

/-! # Lemma 13: the stages of a subFSR -/

namespace FSR

open Register Algorithm1

theorem lemma_13 (f0 : Logic) (g : Register) (sub : g.IsSubFSR (algorithm1 f0)) : g.stages = 2 * f0.ell := by
  sorry

end FSR
