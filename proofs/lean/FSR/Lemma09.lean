import FSR.Circuits.Boxes1
import FSR.Circuits.Growth

/-!
# Lemma 9: the circuit that Algorithm 1 returns, and its size

The boxes are counted in `Circuits/Boxes1.lean`. The bound follows from `2ℓ + 1 ≤ 3r ≤ 3·SIZE(f₀)`.
-/

namespace FSR

/-- The circuit of Figures 3 to 7 gives the register of the pseudocode. -/
theorem algorithm_1_figures (f0 : Circuit) (wf : f0.WellFormed) :
    (Figures1.circuit f0).WellFormed ∧ (Figures1.circuit f0).register.Same (algorithm1 f0.logic) :=
  have ⟨wellFormed, same, _⟩ := Figures1.circuit_correct wf
  ⟨wellFormed, same⟩

/-- The count of vertices that the proof of Lemma 9 prints is an upper bound, and exceeds the size of the circuit by
`12ℓr - 3`. -/
theorem lemma_9_size_repaired (f0 : Circuit) (wf : f0.WellFormed) :
    let ℓ : Int := f0.logic.ell
    let printed : Int := 12 * ℓ * f0.size + 7488 * ℓ ^ 4 + 4752 * ℓ ^ 3 - 856 * ℓ ^ 2 + 274 * ℓ + 69
    (Figures1.circuit f0).size ≤ printed ∧ (Figures1.circuit f0).size = printed - (12 * ℓ * f0.inputs - 3) := by
  have count := (Figures1.circuit_correct wf).2.2
  have sources : (0 : Int) < f0.logic.ell * f0.inputs := Int.natCast_pos.2 (Nat.mul_pos f0.logic.ell_pos wf.1)
  rw [show f0.size = f0.inputs + f0.gates.size from rfl]
  grind

/-- If `r ≤ 2ℓ ≤ 3r - 1` and `r ≤ S`, the count of vertices in the proof of Lemma 9 is below `37908·S⁴`. -/
theorem lemma_9_bound (ℓ r S : Int) (lower : r ≤ 2 * ℓ) (upper : 2 * ℓ ≤ 3 * r - 1) (sources : r ≤ S) :
    12 * ℓ * S + 7488 * ℓ ^ 4 + 4752 * ℓ ^ 3 - 856 * ℓ ^ 2 + 274 * ℓ + 69 < 37908 * S ^ 4 := by
  have positive : 0 < ℓ := by omega
  have growth := pow_growth (a := 2 * ℓ + 1) (b := 3 * S) (by omega) (by omega) 2
  have gap : 0 ≤ ℓ * (3 * S - (2 * ℓ + 1)) := Int.mul_nonneg (by omega) (by omega)
  have square : 0 < ℓ ^ 2 := Int.pow_pos positive
  have cube : 0 < ℓ ^ 3 := Int.pow_pos positive
  grind

/-- Lemma 9: the circuit that Algorithm 1 builds from `f₀` has fewer than `37908·SIZE(f₀)⁴` vertices. -/
theorem lemma_9 (f0 : Circuit) (wf : f0.WellFormed) : (Figures1.circuit f0).size < 37908 * f0.size ^ 4 := by
  have lower : f0.inputs ≤ _ := f0.logic.inputs_le
  have upper : _ ≤ 3 * f0.inputs - 1 := f0.logic.ell_le wf.1
  have positive := wf.1
  exact Int.ofNat_lt.1 <| Int.lt_of_le_of_lt (lemma_9_size_repaired f0 wf).1 <|
    lemma_9_bound f0.logic.ell f0.inputs f0.size (by omega) (by omega) (Int.ofNat_le.2 (Nat.le_add_right ..))

end FSR
