import FSR.Lemma07
import FSR.Lemma17

/-! # Lemma 18: the graph of Algorithm 2 -/

namespace FSR

open Register Algorithm2

theorem lemma_18_i (f0 : Logic) : (joining f0).JoinsComponents ∧ (joining f0).SubFSRsKeepCycles := by
  sorry

theorem lemma_18_ii (f0 : Logic) (sat : (f2 f0).Satisfiable) :
    (∃ s, (p0 f0.ell).Generates s ∧ ¬(algorithm2 f0).Generates s) ∧
      ∃ v < 2 ^ (2 * f0.ell + 1), f3 f0 (v / 2) = true ∧ character f0.ell v = false := by
  sorry

end FSR
