import FSR.Basics.Cycles
import FSR.Lemma05
import FSR.Lemma06

/-! # Lemma 4: which sets of cycles belong to a register -/

namespace FSR

open Register

theorem lemma_4 (cycles : List Cycle) (distinct : Distinct cycles) (m : Nat) (hm : 1 ≤ m) :
    (∃ f : Register, f.stages = m ∧ f.Nonsingular ∧ f.HasCycles cycles) ↔
      totalLength cycles = 2 ^ m ∧ InjectiveOn (· / 2) (allWindows cycles (m + 1)) := by
  sorry

end FSR
