import FSR.Lemma07
import FSR.Lemma18.Claim

/-!
# The proof of Lemma 18(i): Lemma 7 applies

Marked states lie on cycles of `p₀`, and their conjugates do not. So no arc follows another.
-/

namespace FSR

open Register Algorithm2

/-- `λ` meets the conditions of Eq. 2. -/
theorem lemma_18_conditions (f0 : Logic) : (joining f0).Admissible where
  one_per_cycle _ hu _ := mark_unique f0 hu
  no_conjugates := lemma_18_no_conjugates f0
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
    have hv := before.lt stages ha
    obtain ⟨_, _, only⟩ := lemma_18_one_mark f0 a ha
    have on := ((only v before).2.1 marked).1
    refine ⟨on, mt (onP0_congr f0.ell_pos (conjugate_lt stages hv) after).1 ?_⟩
    exact lemma_17_iv f0.ell_isPowerOfThree v hv ((onP0_congr f0.ell_pos ha before).2 on)
  have ends {a b : Nat} (path : Relation.TransGen (joining f0).Arc a b) : OnP0 f0.ell a ∧ ¬OnP0 f0.ell b := by
    induction path with
    | single arc => exact one_way _ _ arc
    | tail _ arc ih => exact ⟨ih.1, (one_way _ _ arc).2⟩
  exact ⟨one_way, fun a loop => (ends loop).2 (ends loop).1⟩

/-- Both premises of Lemma 7 hold for `p₁`, and so both its conclusions do. -/
theorem lemma_18_joined (f0 : Logic) : (joining f0).Admissible ∧ (joining f0).Acyclic ∧
    (joining f0).JoinsComponents ∧ (joining f0).SubFSRsKeepCycles :=
  have base := p1_nonsingular f0.ell_pos
  have marks := lemma_18_conditions f0
  have acyclic := (lemma_18_acyclic f0).2
  ⟨marks, acyclic, lemma_7_i _ base marks acyclic, lemma_7_ii _ base marks acyclic⟩

/-- Lemma 18(i): each cycle of the register of Algorithm 2 has exactly the states of one component of the graph, and
every cycle of a subFSR is a cycle of `p₁`. -/
theorem lemma_18_i (f0 : Logic) : (joining f0).JoinsComponents ∧ (joining f0).SubFSRsKeepCycles :=
  (lemma_18_joined f0).2.2

end FSR
