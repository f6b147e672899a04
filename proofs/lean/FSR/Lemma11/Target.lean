import FSR.Lemma11.Representatives
import FSR.Lemma11.Sampling

/-! # Lemma 11(i): where `ρ` leads from a cycle in `𝔇`

The claim gives the cycle through the conjugate of `ρ` bit by bit. Its halves differ, so it is no cycle of `p₀`. It
lacks the sampling `100010`, which every cycle in `𝔇` has.
-/

namespace FSR

open Register Algorithm1

namespace Lemma11

variable {ℓ v : Nat}

/-- A cycle in `𝔇` has the claimed form. The conjugate of its `ρ` is then `(1 u₂ 1 u₀ 0 u₁ 0 u₂)`, and opens the cycle
`[1 u₂ 1 u₀ 0 u₁ 0 u₂ 1 u₀ 1 u₁]`. -/
theorem target (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (4 * ℓ)) (hD : Exceptional ℓ v) : ∃ u₀ u₁,
    cycleBlocks ℓ ((p2 ℓ).minimum v) = claimedForm u₀ u₁ ∧
    stateBlocks ℓ ((p2 ℓ).minimum v) = (claimedForm u₀ u₁).take 4 ∧
    stateBlocks ℓ (conjugate (representative ℓ v)) = (targetForm u₀ u₁).take 4 ∧
    cycleBlocks ℓ (conjugate (representative ℓ v)) = targetForm u₀ u₁ := by
  have h := hℓ.pos
  have hρ := representative_lt h hv
  obtain ⟨-, u₀, u₁, form, opens⟩ := claim hℓ hv hD.1
  have moved : stateBlocks ℓ (representative ℓ v) =
      [(false, u₀ ^^^ u₁), (true, u₀), (false, u₁), (false, u₀ ^^^ u₁)] := by
    simp only [blocks_six, claimedForm, List.cons.injEq] at form
    simp [hD.representative, stateBlocks_run h ((p2_nonsingular h).minimum_lt hv), List.range_succ, form]
  have cycle : cycleBlocks ℓ (conjugate (representative ℓ v)) = targetForm u₀ u₁ := by
    rw [(two_flips hℓ).2.2 hρ (cycleBlocks_of_state h hρ moved)]
    simp [targetForm, Nat.xor_assoc, ← Nat.xor_assoc u₀ u₀]
  exact ⟨u₀, u₁, form, opens, by rw [stateBlocks_eq h (conjugate_state h hρ), cycle], cycle⟩

/-- The period of that cycle does not divide `3ℓ`, since its bits at `0` and `3ℓ` differ. -/
theorem target_period (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (4 * ℓ)) (hD : Exceptional ℓ v) {p : Nat}
    (period : HasPeriod ((p2 ℓ).output (conjugate (representative ℓ v))) p) : ¬p ∣ 3 * ℓ := fun divides => by
  obtain ⟨u₀, u₁, -, -, -, form⟩ := target hℓ hv hD
  simp only [blocks_six, targetForm, List.cons.injEq] at form
  simpa [form] using block_of_repeats (period.repeats_iff_dvd.2 divides) 0

/-- So by Lemma 8 it is no cycle of `p₀`, and has length `6ℓ`. -/
theorem target_long (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (4 * ℓ)) (hD : Exceptional ℓ v) :
    ¬OnP0 ℓ (conjugate (representative ℓ v)) ∧
      HasPeriod ((p2 ℓ).output (conjugate (representative ℓ v))) (6 * ℓ) := by
  have h := hℓ.pos
  have generated := output_generated h (conjugate_state h (representative_lt h hv))
  obtain ⟨p, period⟩ := ((p2_nonsingular h).periodic generated).exists_period
  have long : ¬OnP0 ℓ (conjugate (representative ℓ v)) :=
    fun on => target_period hℓ hv hD period (period.dvd (p0_repeats h on))
  exact ⟨long, (p2_period hℓ generated).resolve_left long⟩

/-- It is not in `𝔇`, whose cycles all have the sampling `100010`. By Lemma 10, no cycle in `𝔇` is a cycle of `p₀`. -/
theorem target_ordinary (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (4 * ℓ)) (hD : Exceptional ℓ v) :
    ¬Exceptional ℓ (conjugate (representative ℓ v)) ∧ ¬OnP0 ℓ v := by
  have h := hℓ.pos
  have hc := conjugate_state h (representative_lt h hv)
  refine ⟨fun again => ?_, hD.not_onP0 hℓ hv⟩
  obtain ⟨_, _, -, -, -, unmarked⟩ := target hℓ hv hD
  obtain ⟨-, _, _, marked, -⟩ := claim hℓ hc again.1
  obtain ⟨i, minimum⟩ := (p2_nonsingular h).reaches_minimum hc
  have found := (mark_tells_apart h).1 marked
  rw [← minimum, output_run, samplings_of_shift (by omega) (output_repeats h hc)] at found
  exact (mark_tells_apart h).2 unmarked found

end Lemma11

/-- Lemma 11(i): a cycle in `𝔇` is no cycle of `p₀`, and the conjugate of its representative `ρ` lies neither on a cycle
of `p₀` nor on a cycle in `𝔇`. -/
theorem lemma_11_i {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (4 * ℓ)) (hD : Exceptional ℓ v) :
    ¬OnP0 ℓ v ∧ ¬OnP0 ℓ (conjugate (representative ℓ v)) ∧ ¬Exceptional ℓ (conjugate (representative ℓ v)) :=
  have ⟨ordinary, long⟩ := Lemma11.target_ordinary hℓ hv hD
  ⟨long, (Lemma11.target_long hℓ hv hD).1, ordinary⟩

/-- Lemma 11(i), in terms of lengths: a cycle in `𝔇` has length `6ℓ`, and so has the one through the conjugate of its
representative. -/
theorem lemma_11_i_lengths {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (4 * ℓ)) (hD : Exceptional ℓ v) :
    HasPeriod ((p2 ℓ).output v) (6 * ℓ) ∧ HasPeriod ((p2 ℓ).output (conjugate (representative ℓ v))) (6 * ℓ) :=
  ⟨(p2_period hℓ (output_generated hℓ.pos hv)).resolve_left (lemma_11_i hℓ v hv hD).1,
    (Lemma11.target_long hℓ hv hD).2⟩

end FSR
