import FSR.Preliminaries

/-! # Lemma 7: cycle joining -/

namespace FSR

open Register

/-- A subFSR passes no pair of conjugates that are exchanged: both would lie on one of its cycles. -/
theorem Joining.subFSR_avoids (J : Joining) (hg : J.base.Nonsingular) (joins : J.JoinsComponents)
    (marks : J.Admissible) {h : Register} (sub : h.IsSubFSR J.joined) {s : Sequence} (hs : h.Generates s) (t : Nat) :
    J.f3 (window s t J.base.stages / 2) = false := by
  sorry

theorem lemma_7_i (J : Joining) (hg : J.base.Nonsingular) (marks : J.Admissible) (acyclic : J.Acyclic) :
    J.JoinsComponents := by
  sorry

theorem lemma_7_ii (J : Joining) (hg : J.base.Nonsingular) (marks : J.Admissible) (acyclic : J.Acyclic) :
    J.SubFSRsKeepCycles := by
  sorry

end FSR
