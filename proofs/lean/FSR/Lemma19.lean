import FSR.Lemma08
import FSR.Lemma18

/-! # Lemma 19: the one subFSR that can generate the zero sequence -/

namespace FSR

open Register Algorithm2

theorem lemma_19 (f0 : Logic) (sat : (f2 f0).Satisfiable) (g : Register) (sub : g.IsSubFSR (algorithm2 f0))
    (zero : g.Generates fun _ => false) : g.Same repeater := by
  sorry

end FSR
