import FSR.Lemma19.Basis
import FSR.Lemma19.Count
import FSR.Lemma19.Families

/-!
# Lemma 19: the one subFSR that can generate the zero sequence

Counting leaves a subFSR `g` with `2ℓ` stages or one. With `2ℓ` stages, `g` lacks a cycle of `p₀` (Lemma 18), so the set
`V₁` of its states on complemented cycles is not empty. That set is closed under `L` and `L ⊕ w₀`, so it has the zero
state, which lies in `V₀`.
-/

namespace FSR

open Register Algorithm2 Counting

namespace Lemma19

variable {ℓ : Nat} {g : Register}

/-- If `f₂` is satisfiable, every subFSR lacks a cycle of `p₀`. A register with `2ℓ` stages that lacks one, and has only
cycles of `p₁`, has one from the other family, so `V₁` is not empty. -/
theorem other_family (f0 : Logic) (g : Register) :
    ((f2 f0).Satisfiable → g.IsSubFSR (algorithm2 f0) → ∃ s, (p0 f0.ell).Generates s ∧ ¬g.Generates s) ∧
    (g.stages = 2 * f0.ell → (∀ s, g.Generates s → (p1 f0.ell).Generates s) →
      (∃ s, (p0 f0.ell).Generates s ∧ ¬g.Generates s) →
      (∃ s, g.Generates s ∧ ¬(p0 f0.ell).Generates s) ∧ ∃ v, Complemented f0.ell g v) := by
  refine ⟨fun sat sub => (lemma_18_ii f0 sat).1.imp fun s ⟨plain, lost⟩ => ⟨plain, mt (sub.2.2 s) lost⟩, ?_⟩
  intro stages keeps ⟨lost, plain, lacks⟩
  obtain ⟨s, hs, other⟩ : ∃ s, g.Generates s ∧ ¬(p0 f0.ell).Generates s := Classical.byContradiction fun none =>
    lacks (generates_of_same_stages (f := p0 f0.ell) (by have := f0.ell_pos; omega) stages (by simpa using none) plain)
  exact ⟨⟨s, hs, other⟩, _, s, hs, keeps s hs, other, rfl⟩

/-- Case (i): with `2ℓ` stages, the cycle `[0]` and only cycles of `p₁`, a register has no cycle outside `p₀`. Otherwise
the zero word would lie in both `V₀` and `V₁`. -/
theorem case_i (hℓ : IsPowerOfThree ℓ) (stages : g.stages = 2 * ℓ) (keeps : ∀ s, g.Generates s → (p1 ℓ).Generates s)
    (zero : g.Generates fun _ => false) (s : Sequence) (hs : g.Generates s) : (p0 ℓ).Generates s :=
  Classical.byContradiction fun other =>
    have first : Plain ℓ g 0 :=
      ⟨_, zero, (p0_generates hℓ.pos).2 fun _ => rfl, Nat.eq_of_testBit_eq (by simp [testBit_window])⟩
    have second : Complemented ℓ g 0 :=
      closed hℓ (fun v member => (both_maps hℓ stages keeps v member).2.2) (window_lt s 0 _)
        ⟨s, hs, keeps s hs, other, rfl⟩
    (partition hℓ.pos stages keeps 0).2 ⟨first, second⟩

/-- Case (ii): a nonsingular register with one stage and the cycle `[0]` is `x₁ ⊕ x₀`, and its sequences are the two
constant ones. -/
theorem case_ii (hg : g.Nonsingular) (stages : g.stages = 1) (zero : g.Generates fun _ => false) :
    g.Same repeater ∧ ∀ s, g.Generates s ↔ ∃ b, s = fun _ => b := by
  have at_zero : g.feedback 0 = false := by simpa [stages, window] using generates_iff.1 zero 0
  have at_one : g.feedback 1 = true := by simpa [conjugate, at_zero] using hg.2 0 (Nat.two_pow_pos _)
  have copies (b : Bool) : g.feedback b.toNat = b := by cases b <;> assumption
  refine ⟨⟨stages, fun v hv => ?_⟩, fun s => ?_⟩
  · obtain rfl | rfl : v = 0 ∨ v = 1 := by rw [stages] at hv; omega
    · exact at_zero
    · exact at_one
  · simp only [generates_iff, stages, window, Nat.mul_zero, Nat.add_zero, copies]
    exact ⟨fun same => ⟨s 0, funext fun t => by induction t <;> simp [*]⟩, fun ⟨_, is⟩ _ => by rw [is]⟩

end Lemma19

open Lemma19 in
/-- Lemma 19: if `f₂` is satisfiable, a subFSR of the register of Algorithm 2 that generates the zero sequence is the
LFSR `x₁ ⊕ x₀`. -/
theorem lemma_19 (f0 : Logic) (sat : (f2 f0).Satisfiable) (g : Register) (sub : g.IsSubFSR (algorithm2 f0))
    (zero : g.Generates fun _ => false) : g.Same repeater := by
  rcases two_cases f0 sub with ⟨_, stages⟩ | ⟨_, stages⟩
  · have keeps := (cycles_of_case_i f0 sub stages zero).1
    obtain ⟨lacks, mixed⟩ := other_family f0 g
    obtain ⟨s, hs, other⟩ := (mixed stages keeps (lacks sat sub)).1
    exact absurd (case_i f0.ell_isPowerOfThree stages keeps zero s hs) other
  · exact (case_ii (subFSR_nonsingular _ g (algorithm2_nonsingular f0) sub) stages zero).1

end FSR
