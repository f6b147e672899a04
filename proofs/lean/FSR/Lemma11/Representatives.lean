import FSR.Lemma10

/-! # Lemma 11: `𝔇` and `ρ` depend only on the cycle, and `ρ` picks one of its states -/

namespace FSR.Algorithm1

open Register

variable {ℓ u v : Nat}

theorem exceptional_congr (h : 0 < ℓ) (hu : u < 2 ^ (4 * ℓ)) (path : (p2 ℓ).Reaches u v) :
    Exceptional ℓ v ↔ Exceptional ℓ u := by
  have same (w : Nat) : (p2 ℓ).Reaches v w ↔ (p2 ℓ).Reaches u w :=
    ⟨path.trans, ((p2_nonsingular h).reaches_symm hu path).trans⟩
  simp only [Exceptional, (p2_nonsingular h).minimum_congr hu path, same]

theorem representative_congr (h : 0 < ℓ) (hu : u < 2 ^ (4 * ℓ)) (path : (p2 ℓ).Reaches u v) :
    representative ℓ v = representative ℓ u := by
  rw [representative, exceptional_congr h hu path, (p2_nonsingular h).minimum_congr hu path, representative]

theorem reaches_representative (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) : (p2 ℓ).Reaches v (representative ℓ v) := by
  have path := (p2_nonsingular h).reaches_minimum hv
  unfold representative
  split
  · exact path.trans (reaches_run ..)
  · exact path

theorem representative_lt (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) : representative ℓ v < 2 ^ (4 * ℓ) :=
  (reaches_representative h hv).lt (p2_nonsingular h).1 hv

/-- The values of `ρ` are the states that represent their own cycle. -/
theorem isRepresentative_iff (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) : IsRepresentative ℓ v ↔ representative ℓ v = v := by
  refine ⟨?_, fun own => ⟨v, hv, own⟩⟩
  rintro ⟨u, hu, rfl⟩
  exact representative_congr h hu (reaches_representative h hu)

theorem representative_of_ordinary (ordinary : ¬Exceptional ℓ v) : representative ℓ v = (p2 ℓ).minimum v :=
  if_neg ordinary

theorem Exceptional.representative (hD : Exceptional ℓ v) :
    representative ℓ v = (p2 ℓ).run (5 * ℓ) ((p2 ℓ).minimum v) :=
  if_pos hD

/-- The cycles in `𝔇` are not cycles of `p₀`. -/
theorem Exceptional.not_onP0 (hD : Exceptional ℓ v) (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (4 * ℓ)) : ¬OnP0 ℓ v :=
  have hf := p2_nonsingular hℓ.pos
  fun on => lemma_10 hℓ _ (hf.minimum_lt hv) (on.of_reaches (hf.reaches_minimum hv)) hD.1

/-- The conjugate of the minimum of a cycle in `C_6ℓ` is not on a cycle in `𝔇`. -/
theorem not_exceptional_across (long : ¬OnP0 ℓ v) (least : (p2 ℓ).minimum v = v) : ¬Exceptional ℓ (conjugate v) :=
  fun hD => hD.2 _ (.refl _) (by rw [conjugate_conjugate]; exact ⟨long, least.symm⟩)

end FSR.Algorithm1
