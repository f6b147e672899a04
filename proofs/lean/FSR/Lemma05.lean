import FSR.Basics.Nonsingular

/-! # Lemma 5: when the windows of a set of cycles are all different -/

namespace FSR

open Register

/-- On words of `m + 1` bits, `· / 2` gives the last `m` bits and `· % 2 ^ m` the first. -/
theorem lemma_5 (cycles : List Cycle) (distinct : Distinct cycles) (m : Nat) :
    ((allWindows cycles m).length = totalLength cycles ↔ InjectiveOn (· / 2) (allWindows cycles (m + 1))) ∧
    ((allWindows cycles m).length = totalLength cycles ↔ InjectiveOn (· % 2 ^ m) (allWindows cycles (m + 1))) := by
  sorry

end FSR
