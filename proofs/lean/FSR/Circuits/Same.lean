import FSR.Basics.Words

/-! # Reducibility and decomposability depend on the feedback only in the states of the register -/

namespace FSR.Register.Same

variable {f g : Register} (same : f.Same g)
include same

theorem characteristic_eq : f.characteristic = g.characteristic := by
  funext s t
  rw [characteristic, characteristic, same.2 _ (window_lt ..), same.1]

theorem reducible_iff : f.Reducible ↔ g.Reducible := by
  simp only [Reducible, IsSubFSR, Generates, same.characteristic_eq, same.1]

theorem decomposable_iff : f.Decomposable ↔ g.Decomposable := by
  simp only [Decomposable, IsProduct, same.characteristic_eq, same.1]

end FSR.Register.Same
