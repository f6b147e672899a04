import FSR.Lemma03
import FSR.Lemma18

/-! # Lemma 20: `x₁ ⊕ x₀` is no inner factor -/

namespace FSR

open Register Algorithm2

theorem lemma_20 (f0 : Logic) (sat : (f2 f0).Satisfiable) (h : Register) :
    ¬(algorithm2 f0).IsProduct h repeater := by
  sorry

end FSR
