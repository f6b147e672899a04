import FSR.Circuits.Boxes2
import FSR.Circuits.Growth
import FSR.Lemma09.Steps

/-!
# Lemma 16: the circuit that Algorithm 2 returns, and its size

The boxes are counted in `Circuits/Boxes2.lean`. The bound follows from `2ℓ + 1 ≤ 3r ≤ 3·SIZE(f₀)`.
-/

namespace FSR

/-- The circuit of Figures 8 and 9 gives the register of the pseudocode. -/
theorem algorithm_2_figures (f0 : Circuit) (wf : f0.WellFormed) :
    (Figures2.circuit f0).WellFormed ∧ (Figures2.circuit f0).register.Same (algorithm2 f0.logic) :=
  have ⟨wellFormed, same, _⟩ := Figures2.circuit_correct wf
  ⟨wellFormed, same⟩

/-- The `3ℓ - 1` boxes `min`, the `3ℓ` copies of `f₂`, and `42ℓ + 31` sources and other gates add up to
`6ℓ(S + r) + 78ℓ³ + 73ℓ² - 12ℓ + 53`. -/
theorem lemma_16_sum (ℓ r S : Int) :
    (3 * ℓ - 1) * (26 * ℓ ^ 2 + 33 * ℓ - 22) + 3 * ℓ * (2 * S + 2 * r + 15) + (42 * ℓ + 31) =
      6 * ℓ * (S + r) + 78 * ℓ ^ 3 + 73 * ℓ ^ 2 - 12 * ℓ + 53 := by
  grind

/-- The circuit of Algorithm 2 has exactly `6ℓ(SIZE(f₀) + r) + 78ℓ³ + 73ℓ² - 12ℓ + 53` vertices. The paper leaves this
count to the reader. -/
theorem lemma_16_count (f0 : Circuit) (wf : f0.WellFormed) :
    let ℓ : Int := f0.logic.ell
    (Figures2.circuit f0).size = 6 * ℓ * (f0.size + f0.inputs) + 78 * ℓ ^ 3 + 73 * ℓ ^ 2 - 12 * ℓ + 53 := by
  have count := (Figures2.circuit_correct wf).2.2
  intro ℓ
  rw [← lemma_16_sum, show f0.size = f0.inputs + f0.gates.size from rfl]
  grind

/-- If `r ≤ 2ℓ ≤ 3r - 1` and `r ≤ S`, the count of the vertices of Algorithm 2 is at most `264·S³`. -/
theorem lemma_16_bound (ℓ r S : Int) (lower : r ≤ 2 * ℓ) (upper : 2 * ℓ ≤ 3 * r - 1) (sources : r ≤ S) :
    6 * ℓ * (S + r) + 78 * ℓ ^ 3 + 73 * ℓ ^ 2 - 12 * ℓ + 53 ≤ 264 * S ^ 3 := by
  have positive : 0 < ℓ := by omega
  have growth := pow_growth (a := 2 * ℓ + 1) (b := 3 * S) (by omega) (by omega) 1
  have gap : 0 ≤ ℓ * (3 * S - (2 * ℓ + 1)) := Int.mul_nonneg (by omega) (by omega)
  have gates : 0 ≤ ℓ * (S - r) := Int.mul_nonneg (by omega) (by omega)
  have square : 0 < ℓ ^ 2 := Int.pow_pos positive
  have cube : 0 < ℓ ^ 3 := Int.pow_pos positive
  grind

/-- Lemma 16: the circuit that Algorithm 2 builds from `f₀` has at most `264·SIZE(f₀)³` vertices. -/
theorem lemma_16 (f0 : Circuit) (wf : f0.WellFormed) : (Figures2.circuit f0).size ≤ 264 * f0.size ^ 3 := by
  have ⟨lower, upper, sources⟩ := lemma_9_ell wf
  have positive := wf.1
  exact Int.ofNat_le.1 <| Int.le_trans (Int.le_of_eq (lemma_16_count f0 wf)) <|
    lemma_16_bound f0.logic.ell f0.inputs f0.size (by omega) (by omega) (by omega)

end FSR
