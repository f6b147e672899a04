import FSR.Basics.Nonsingular

/-! # Section 2.3: what it means to be nonsingular -/

namespace FSR

open Register

/-- The three definitions of a nonsingular register agree. -/
theorem nonsingular_iff (f : Register) (hf : 1 ≤ f.stages) :
    (f.Nonsingular ↔ InjectiveOn f.step (List.range (2 ^ f.stages))) ∧
    (f.Nonsingular ↔ ∀ s, f.Generates s → Periodic s) ∧
    (f.Nonsingular ↔ ∃ g : Nat → Bool, ∀ v < 2 ^ f.stages, f.feedback v = (v.testBit 0 ^^ g (v / 2))) := by
  sorry

/-- So nothing is lost when Section 2.3 leaves singular registers aside. -/
theorem subFSR_nonsingular (f g : Register) (hf : f.Nonsingular) (hg : g.IsSubFSR f) : g.Nonsingular := by
  sorry

end FSR
