import FSR.Beyond.Statement
import FSR.Complexity.Classes

/-!
# Working with NEXP and with complements

Membership in NEXP can be shown with a test on the input and the certificate. NP is part of NEXP, since a verifier may
ignore the end of a long certificate. A reduction between two languages also reduces their complements.
-/

namespace FSR.Beyond

open Complexity

variable {L A B : Language}

/-- A language is in NEXP if a testable relation says which certificates are valid. -/
theorem inNEXP_of_testable (p : List Nat) {R : BitString × BitString → Prop} (hR : Testable R)
    (certifies : ∀ x, L x ↔ ∃ u : BitString, u.length = 2 ^ polynomial p x.length ∧ R (x, u)) : InNEXP L := by
  classical
  have verifier : Feasible fun z => if R (firstOf z, secondOf z) then [true] else [false] := by feasible
  exact ⟨p, _, verifier.polynomialTime, by simp [certifies]⟩

/-- NP is part of NEXP: the verifier reads only the end of the certificate. -/
theorem np_subset_nexp (h : InNP L) : InNEXP L := by
  obtain ⟨p, verifier, fast, verifies⟩ := h
  have hverifier := fast.feasible
  have accepts : Testable fun z : BitString × BitString => verifier (pair z.1 z.2) = [true] :=
    .same (hverifier.comp Feasible.id.coded) (.const _)
  refine inNEXP_of_testable p
    (accepts.comp (f := fun z => (z.1, z.2.drop (z.2.length - polynomial p z.1.length))) (by feasible))
    fun x => (verifies x).trans ?_
  have room := Nat.lt_two_pow_self (n := polynomial p x.length)
  constructor
  · intro ⟨u, length, valid⟩
    refine ⟨List.replicate (2 ^ polynomial p x.length - u.length) false ++ u, by simp; omega, ?_⟩
    simpa [← length] using valid
  · exact fun ⟨u, length, valid⟩ => ⟨_, by simp; omega, valid⟩

/-- P is closed under complement. -/
theorem inP_not (h : InP L) : InP fun x => ¬L x := by
  obtain ⟨decider, fast, decides⟩ := h
  have flipped : Feasible fun x => if decider x = [true] then [false] else [true] :=
    .ite (.same fast.feasible (.const _)) (.const _) (.const _)
  exact ⟨_, flipped.polynomialTime, fun x => by by_cases h : decider x = [true] <;> simp [decides, h]⟩

/-- A language that reduces to one in NP is in NP. -/
theorem inNP_of_reduces (reduces : KarpReduces A B) (h : InNP B) : InNP A := by
  obtain ⟨f, hf, reduces⟩ := reduces
  obtain ⟨p, verifier, fast, verifies⟩ := h
  have hf := hf.feasible
  have accepts : Testable fun z : BitString × BitString => verifier (pair z.1 z.2) = [true] :=
    .same (fast.feasible.comp Feasible.id.coded) (.const _)
  obtain ⟨q, short⟩ := (hf.length.polynomial p).bounded
  refine inNP_of_short_certificates q
    (R := fun z => z.2.length = polynomial p (f z.1).length ∧ verifier (pair (f z.1) z.2) = [true])
    (.and (by feasible) (accepts.comp (f := fun z : BitString × BitString => (f z.1, z.2)) (by feasible))) fun x => ?_
  rw [reduces, verifies]
  exact ⟨fun ⟨u, valid⟩ => ⟨u, valid.1 ▸ short x, valid⟩, fun ⟨u, _, valid⟩ => ⟨u, valid⟩⟩

end FSR.Beyond
