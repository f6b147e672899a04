import FSR.Lemma07
import FSR.Lemma18.Claim

/-!
# Lemma 18: the graph of Algorithm 2

Marked states have `χ = 0` and their conjugates have `χ = 1`. So no arc follows another, and Lemma 7 applies. Any
solution of `f₂` is the end of `π(v)` for a state `v` with `χ(v) = 0`; by the claim, the mark on its cycle is exchanged.
-/

namespace FSR

open Register Algorithm2

/-- `λ` meets the conditions of Eq. 2. -/
theorem lemma_18_conditions (f0 : Logic) : (joining f0).Admissible where
  one_per_cycle _ hu _ := mark_unique f0 hu
  no_conjugates v _ := fun ⟨marked, other⟩ => by
    simpa [character_conjugate f0.ell_pos, marked.1] using other.1
  covers x (hx : x < 2 ^ (2 * f0.ell)) exchanged := by
    have marked := ((lemma_18_claim f0 _ (completion_lt hx) (character_completion f0.ell_pos x)).1
      ((completion_div_two f0.ell x).symm ▸ exchanged)).1
    have := completion_div_two f0.ell x
    obtain is | is : completion f0.ell x = 2 * x ∨ completion f0.ell x = 2 * x + 1 := by omega
    · exact .inl (is ▸ marked)
    · exact .inr (is ▸ marked)

/-- Arcs lead from the cycles of `p₀` to the others. So do paths, and none is closed. -/
theorem lemma_18_acyclic (f0 : Logic) :
    (∀ a b, (joining f0).Arc a b → OnP0 f0.ell a ∧ ¬OnP0 f0.ell b) ∧ (joining f0).Acyclic := by
  have stages := (p1_nonsingular f0.ell_pos).1
  have one_way (a b : Nat) (arc : (joining f0).Arc a b) : OnP0 f0.ell a ∧ ¬OnP0 f0.ell b := by
    obtain ⟨ha, v, before, _, marked, after⟩ := arc
    have other := conjugate_lt stages (before.lt stages ha)
    rw [← lemma_17_iii f0.ell_isPowerOfThree a ha, ← lemma_17_iii f0.ell_isPowerOfThree b (after.lt stages other),
      ← character_of_reaches f0.ell_pos ha before, character_of_reaches f0.ell_pos other after,
      character_conjugate f0.ell_pos, marked.1]
    decide
  have ends {a b : Nat} (path : Relation.TransGen (joining f0).Arc a b) : OnP0 f0.ell a ∧ ¬OnP0 f0.ell b := by
    induction path with
    | single arc => exact one_way _ _ arc
    | tail _ arc ih => exact ⟨ih.1, (one_way _ _ arc).2⟩
  exact ⟨one_way, fun a loop => (ends loop).2 (ends loop).1⟩

/-- Lemma 18(i): each cycle of the register of Algorithm 2 has exactly the states of one component of the graph, and
every cycle of a subFSR is a cycle of `p₁`. -/
theorem lemma_18_i (f0 : Logic) : (joining f0).JoinsComponents ∧ (joining f0).SubFSRsKeepCycles :=
  have base := p1_nonsingular f0.ell_pos
  ⟨lemma_7_i _ base (lemma_18_conditions f0) (lemma_18_acyclic f0).2,
    lemma_7_ii _ base (lemma_18_conditions f0) (lemma_18_acyclic f0).2⟩

/-- Lemma 18(ii): if `f₂` is satisfiable, the register of Algorithm 2 lacks a cycle of `p₀`, and `f₃` is 1 on the last
`2ℓ` bits of some state with `χ = 0`. -/
theorem lemma_18_ii (f0 : Logic) (sat : (f2 f0).Satisfiable) :
    (∃ s, (p0 f0.ell).Generates s ∧ ¬(algorithm2 f0).Generates s) ∧
      ∃ v < 2 ^ (2 * f0.ell + 1), f3 f0 (v / 2) = true ∧ character f0.ell v = false := by
  obtain ⟨x, hx, solves⟩ := sat
  have stages := (p1_nonsingular f0.ell_pos).1
  obtain ⟨v, hv, zero, ends⟩ := exists_state_ending f0.inputs_le hx
  obtain ⟨y, reach, marked⟩ := exists_mark f0 hv zero
  have hy := reach.lt stages hv
  have exchanged : f3 f0 (y / 2) = true := (lemma_18_claim f0 y hy marked.1).2
    ⟨marked, v, (p1_nonsingular f0.ell_pos).reaches_symm hv reach, ends ▸ solves⟩
  refine ⟨⟨_, (lemma_17_iii f0.ell_isPowerOfThree y hy).1 marked.1, fun kept => ?_⟩, y, hy, exchanged, marked.1⟩
  have same := (generates_iff.1 kept 0).symm.trans (generates_iff.1 (generates_output stages hy) 0)
  simp only [algorithm2, join, window_output stages hy, run_zero, exchanged] at same
  simp at same

end FSR
