import FSR.Lemma11.Cases

/-! # Lemma 11: a representative for each cycle of `p₂`

The steps are in the folder `Lemma11`, in the paper's order: `Claim`, `Sampling` and `Target`, which ends with part (i);
then `Impulse` and `Cases`, which give part (ii).
-/

namespace FSR

open Register Algorithm1 Lemma11

/-- Lemma 11(ii): if the conjugate of the representative `ρ` of a cycle is a representative too, the cycle passes
through the state 0 or the state 1. -/
theorem lemma_11_ii {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (4 * ℓ))
    (h : IsRepresentative ℓ (conjugate (representative ℓ v))) : (p2 ℓ).Reaches v 0 ∨ (p2 ℓ).Reaches v 1 := by
  have path := (own_cycle hℓ.pos hv).1
  have own := (own_cycle hℓ.pos (conjugate_state hℓ.pos (representative_lt hℓ.pos hv))).2.1 h
  refine Classical.byContradiction fun neither => (all_cases hℓ hv).2 ?_ ?_ own.symm
  · exact fun zero => neither (.inl (zero ▸ path))
  · exact fun one => neither (.inr (one ▸ path))

end FSR
