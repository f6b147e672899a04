import FSR.Complexity.Simulation

/-!
# Working with P, NP and reductions

Polynomial time is closed under composition, so reductions can be chained, and hardness passes along them. Membership in
NP can be shown with a test on the input and the certificate.
-/

namespace Complexity

variable {A B C L : Language}

/-- Polynomial time on Turing machines is closed under composition. -/
theorem PolynomialTime.comp {f g : BitString → BitString} (hg : PolynomialTime g) (hf : PolynomialTime f) :
    PolynomialTime fun x => g (f x) :=
  (hg.feasible.comp hf.feasible).polynomialTime

/-- Reductions are transitive. -/
theorem KarpReduces.trans : KarpReduces A B → KarpReduces B C → KarpReduces A C
  | ⟨f, hf, first⟩, ⟨_, hg, second⟩ => ⟨_, hg.comp hf, fun x => (first x).trans (second (f x))⟩

/-- A language that reduces to one in P is in P. -/
theorem KarpReduces.inP : KarpReduces A B → InP B → InP A
  | ⟨f, hf, reduces⟩, ⟨_, hdecider, decides⟩ => ⟨_, hdecider.comp hf, fun x => (reduces x).trans (decides (f x))⟩

/-- A language to which an NP-hard one reduces is NP-hard. -/
theorem NPHard.of_reduces (hard : NPHard A) (reduces : KarpReduces A B) : NPHard B :=
  fun L inNP => (hard L inNP).trans reduces

/-- If an NP-hard language is in P, then all of NP is. -/
theorem NPHard.collapse (hard : NPHard B) (easy : InP B) : ∀ A, InNP A → InP A :=
  fun A inNP => (hard A inNP).inP easy

/-- A language is in NP if a testable relation says which certificates are valid. -/
theorem inNP_of_testable (p : List Nat) {R : BitString × BitString → Prop} (hR : Testable R)
    (certifies : ∀ x, L x ↔ ∃ u : BitString, u.length = polynomial p x.length ∧ R (x, u)) : InNP L := by
  classical
  have verifier : Feasible fun z => if R (firstOf z, secondOf z) then [true] else [false] := by feasible
  exact ⟨p, _, verifier.polynomialTime, by simp [certifies]⟩

/-- Some books ask for certificates of length *at most* a polynomial. That gives no further languages: pad a short
certificate `u` to `pair u 00…0`. -/
theorem inNP_of_short_certificates (p : List Nat) {R : BitString × BitString → Prop} (hR : Testable R)
    (certifies : ∀ x, L x ↔ ∃ u : BitString, u.length ≤ polynomial p x.length ∧ R (x, u)) : InNP L := by
  obtain ⟨twice, isTwice⟩ := polynomial_add p p
  obtain ⟨padded, isPadded⟩ := polynomial_add twice [1]
  refine inNP_of_testable padded (R := fun z => (firstOf z.2).length ≤ polynomial p z.1.length ∧ R (z.1, firstOf z.2))
    (by feasible) fun x => (certifies x).trans ⟨?_, fun ⟨_, _, valid⟩ => ⟨_, valid⟩⟩
  rintro ⟨u, short, valid⟩
  refine ⟨pair u (List.replicate (2 * (polynomial p x.length - u.length)) false), ?_, by simp [short, valid]⟩
  simp only [length_pair, List.length_replicate, isPadded, isTwice, polynomial]
  omega

end Complexity
