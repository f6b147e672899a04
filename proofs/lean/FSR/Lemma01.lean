import FSR.CookLevin.Membership
import FSR.CookLevin.Reduction

/-!
# Lemma 1: circuit satisfiability is NP-complete

The paper cites this theorem of Cook and Levin. It is proved in `FSR/CookLevin/`, from Turing machines.
-/

namespace FSR

/-- Lemma 1: circuit satisfiability is in NP, and every language in NP reduces to it. -/
theorem lemma_1 : Complexity.NPComplete CircuitSat := ⟨CookLevin.circuitSat_inNP, CookLevin.circuitSat_npHard⟩

/-- info: 'FSR.lemma_1' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms lemma_1

end FSR
