import FSR.Lemma07
import FSR.Lemma11

/-! # Lemma 12: the graph of Algorithm 1 -/

namespace FSR

open Register Algorithm1

theorem lemma_12_admissible (f0 : Logic) : (joining f0).Admissible := by
  sorry

theorem lemma_12_acyclic (f0 : Logic) : (joining f0).Acyclic := by
  sorry

theorem lemma_12_i (f0 : Logic) : (joining f0).JoinsComponents ∧ (joining f0).SubFSRsKeepCycles := by
  sorry

theorem lemma_12_ii (f0 : Logic) (v : Nat) (hv : v < 2 ^ (4 * f0.ell)) (long : ¬OnP0 f0.ell v) :
    ¬(joining f0).Isolated v := by
  sorry

theorem lemma_12_iii (f0 : Logic) :
    (∀ v < 2 ^ (4 * f0.ell), OnP0 f0.ell v → (joining f0).Isolated v) ↔ ¬f0.Satisfiable := by
  sorry

end FSR
