import FSR.Beyond.CubeHardness
import FSR.Beyond.CubeRegisters
import FSR.Beyond.Membership
import FSR.Complexity.Sanity
import FSR.Hardness.Reductions

/-!
# Reducibility is NEXP-complete

A language in NEXP becomes a uniform cube (`CubeHardness`), and the cube becomes a nonsingular register
(`CubeRegisters`). This map yields only codes of registers, so it also reduces the complement of the language to
irreducibility. The upper bounds are in `Membership`.
-/

namespace FSR.Beyond

open Complexity Circuit

/-- Every language in NEXP reduces to the reducibility of nonsingular registers. -/
theorem hardForNonsingular : HardForNonsingular := fun _ inNEXP =>
  have ⟨_, uniform, solvable⟩ := cube_hard inNEXP
  have ⟨build, fast, realises⟩ := exists_realisation uniform
  ⟨build, fast.unaryCode.polynomialTime, fun x =>
    ⟨(realises x).1, (realises x).nonsingular, (solvable x).trans (realises x).reducible_iff.symm⟩⟩

/-- Reducibility is NEXP-hard. -/
theorem reducibility_hard : HardFor InNEXP Reducibility := fun L inNEXP =>
  have ⟨_, fast, correct⟩ := hardForNonsingular L inNEXP
  ⟨_, fast, fun x => by simp [Reducibility, language_encode unaryCode_injective, (correct x).1, (correct x).2.2]⟩

/-- Irreducibility is coNEXP-hard. -/
theorem irreducibility_hard : HardFor (co InNEXP) Irreducibility := fun _ inCoNEXP =>
  have ⟨_, fast, correct⟩ := hardForNonsingular _ inCoNEXP
  ⟨_, fast, fun x => by
    simp [Irreducibility, IsIrreducible, language_encode unaryCode_injective, (correct x).1, ← (correct x).2.2]⟩

/-- Reducibility is NEXP-complete, and irreducibility is coNEXP-complete and coNP-hard. -/
theorem reducibility_nexp_complete : ReducibilityIsNEXPComplete :=
  ⟨⟨reducibility_inNEXP, reducibility_hard⟩, hardForNonsingular, ⟨irreducibility_in_coNEXP, irreducibility_hard⟩,
    fun L inCoNP => irreducibility_hard L (np_subset_nexp inCoNP)⟩

/-- If NEXP is larger than NP, then reducibility is not in NP, and neither problem is in P. -/
theorem no_short_certificates : NoShortCertificates := by
  intro ⟨L, inNEXP, notInNP⟩
  have notShort : ¬InNP Reducibility := fun h => notInNP (inNP_of_reduces (reducibility_hard L inNEXP) h)
  refine ⟨notShort, fun h => notShort (p_subset_np _ h), fun h => notInNP (p_subset_np _ ?_)⟩
  have complement := irreducibility_hard (fun x => ¬L x) (by simpa [co] using inNEXP)
  simpa using inP_not (complement.inP h)

/-- info: 'FSR.Beyond.reducibility_nexp_complete' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms reducibility_nexp_complete

/-- info: 'FSR.Beyond.no_short_certificates' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms no_short_certificates

end FSR.Beyond
