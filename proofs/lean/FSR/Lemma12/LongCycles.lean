import FSR.Lemma12.Marks

/-! # Lemma 12(ii): an arc leaves or enters each cycle of length `6ℓ`

The three cases follow the two conditions in the definition of `𝔇`.
-/

namespace FSR.Lemma12

open Register Algorithm1

variable {f0 : Logic} {ℓ v w : Nat}

/-- The conjugate of the state is the minimum of a cycle of length `6ℓ`. -/
def FacesMinimum (ℓ w : Nat) : Prop := ¬OnP0 ℓ (conjugate w) ∧ conjugate w = (p2 ℓ).minimum (conjugate w)

/-- By Eq. 3, an arc leaves a cycle of length `6ℓ` if the conjugate of its representative is on such a cycle too. -/
private theorem arc_from (hv : v < 2 ^ (4 * f0.ell)) (long : ¬OnP0 f0.ell v)
    (across : ¬OnP0 f0.ell (conjugate (representative f0.ell v))) :
    (joining f0).Arc v (conjugate (representative f0.ell v)) :=
  have path := reaches_representative f0.ell_pos hv
  (arc_iff hv).2 ⟨_, path, ⟨⟨v, hv, rfl⟩, .inl ⟨mt (onP0_congr f0.ell_pos hv path).1 long, across⟩⟩, .refl _⟩

/-- The first case. If a cycle and the one through the conjugate of its minimum both have length `6ℓ`, then the cycle is
not in `𝔇`, its minimum represents it and is marked, and an arc leaves it. -/
theorem arc_leaves (hv : v < 2 ^ (4 * f0.ell)) (long : ¬OnP0 f0.ell v)
    (across : ¬OnP0 f0.ell (conjugate ((p2 f0.ell).minimum v))) :
    ¬Exceptional f0.ell v ∧ representative f0.ell v = (p2 f0.ell).minimum v ∧
      (joining f0).Marks (representative f0.ell v) ∧ ∃ b, (joining f0).Arc v b := by
  have ordinary : ¬Exceptional f0.ell v := fun hD => across hD.1
  have least := representative_of_ordinary ordinary
  rw [← least] at across
  exact ⟨ordinary, least, ⟨⟨v, hv, rfl⟩, across⟩, _, arc_from hv long across⟩

/-- The second case. Let a cycle of length `6ℓ` have a state whose conjugate is the minimum of such a cycle. That other
cycle is not in `𝔇`, the conjugate represents it and is marked, and an arc leads from it to the first. -/
theorem arc_enters (hv : v < 2 ^ (4 * f0.ell)) (long : ¬OnP0 f0.ell v) (path : (p2 f0.ell).Reaches v w)
    (faces : FacesMinimum f0.ell w) :
    ¬Exceptional f0.ell (conjugate w) ∧ representative f0.ell (conjugate w) = conjugate w ∧
      (joining f0).Marks (conjugate w) ∧ (joining f0).Arc (conjugate w) v := by
  have h := f0.ell_pos
  have hf := p2_nonsingular h
  have hc := conjugate_state h (path.lt hf.1 hv)
  have here : ¬OnP0 f0.ell (conjugate (conjugate w)) := (conjugate_conjugate w).symm ▸ mt (onP0_congr h hv path).1 long
  have ordinary : ¬Exceptional f0.ell (conjugate w) := fun hD => here (faces.2 ▸ hD.1)
  have own := (representative_of_ordinary ordinary).trans faces.2.symm
  refine ⟨ordinary, own, ⟨⟨_, hc, own⟩, here⟩, (arc_iff hc).2 ⟨_, .refl _, ⟨⟨_, hc, own⟩, .inl ⟨faces.1, here⟩⟩, ?_⟩⟩
  rw [conjugate_conjugate]
  exact hf.reaches_symm hv path

/-- The third case. If the conjugate of a cycle's minimum is on a cycle of `p₀`, and none of its states is conjugate to
the minimum of a cycle of length `6ℓ`, it is in `𝔇`. An arc leads from it to a cycle of length `6ℓ` outside `𝔇`. -/
theorem arc_leaves_exceptional (hv : v < 2 ^ (4 * f0.ell)) (across : OnP0 f0.ell (conjugate ((p2 f0.ell).minimum v)))
    (none : ∀ w, (p2 f0.ell).Reaches v w → ¬FacesMinimum f0.ell w) :
    Exceptional f0.ell v ∧ ∃ b, (joining f0).Arc v b ∧ ¬OnP0 f0.ell b ∧ ¬Exceptional f0.ell b :=
  have hD : Exceptional f0.ell v := ⟨across, none⟩
  have ⟨long, target⟩ := lemma_11_i f0.ell_isPowerOfThree v hv hD
  ⟨hD, _, arc_from hv long target.1, target⟩

/-- An arc leaves a cycle of length `6ℓ` if the conjugate of its minimum is on such a cycle too, or if it is in `𝔇`.
Otherwise an arc enters it. -/
theorem long_cycles (hv : v < 2 ^ (4 * f0.ell)) (long : ¬OnP0 f0.ell v) :
    (¬OnP0 f0.ell (conjugate ((p2 f0.ell).minimum v)) ∨ Exceptional f0.ell v → ∃ b, (joining f0).Arc v b) ∧
    (¬(¬OnP0 f0.ell (conjugate ((p2 f0.ell).minimum v)) ∨ Exceptional f0.ell v) → ∃ a, (joining f0).Arc a v) := by
  constructor
  · rintro (across | hD)
    · exact (arc_leaves hv long across).2.2.2
    · exact (arc_leaves_exceptional hv hD.1 hD.2).2.imp fun _ h => h.1
  · refine fun neither => Classical.byContradiction fun unreached => neither ?_
    refine Classical.or_iff_not_imp_left.2 fun across => ⟨Classical.not_not.1 across, fun w path faces => ?_⟩
    exact unreached ⟨_, (arc_enters hv long path faces).2.2.2⟩

end FSR.Lemma12
