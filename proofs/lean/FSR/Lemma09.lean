import FSR.Circuits.Growth
import FSR.Lemma09.Steps

/-!
# Lemma 9: the circuit that Algorithm 1 returns, and its size

The parts are counted in `Lemma09/Steps.lean`. The bound follows from `2ℓ + 1 ≤ 3r ≤ 3·SIZE(f₀)`.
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
  have count : (Figures1.circuit f0).size = 3 + (12 * (f0.logic.ell : Int) * f0.gates.size + 7488 * f0.logic.ell ^ 4 +
      4752 * f0.logic.ell ^ 3 - 856 * f0.logic.ell ^ 2 + 274 * f0.logic.ell + 69) := by
    rw [← lemma_9_sum, (lemma_9_feedback wf).2, Int.natCast_add, (lemma_9_f3_size wf).2]
    omega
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

/-- The display of the proof, from end to end: `SIZE(f₁) < 37908·SIZE(f₀)⁴`. -/
theorem lemma_9_vertices (f0 : Circuit) (wf : f0.WellFormed) : (Figures1.circuit f0).size < 37908 * f0.size ^ 4 := by
  have ⟨lower, upper, sources⟩ := lemma_9_ell wf
  have positive := wf.1
  exact Int.ofNat_lt.1 <| Int.lt_of_le_of_lt (lemma_9_size_repaired f0 wf).1 <|
    lemma_9_bound f0.logic.ell f0.inputs f0.size (by omega) (by omega) (by omega)

/-- The arcs of a circuit: one for each vertex that a gate reads. -/
def Circuit.arcs (c : Circuit) : Nat := (c.gates.toList.map (·.reads.length)).sum

/-- A gate has at most two arcs, and a source has none. -/
theorem Circuit.arcs_lt {c : Circuit} (wf : c.WellFormed) : c.arcs < 2 * c.size := by
  have each (gates : List Gate) : (gates.map (·.reads.length)).sum ≤ 2 * gates.length := by
    induction gates with
    | nil => exact Nat.le_refl _
    | cons g gates ih =>
      have : g.reads.length ≤ 2 := by cases g <;> simp [Gate.reads]
      rw [List.map_cons, List.sum_cons, List.length_cons]
      omega
  have all : c.arcs ≤ 2 * c.gates.size := each c.gates.toList
  have source := wf.1
  rw [size]
  omega

/-- `f₀` has fewer than `2·SIZE(f₀)` arcs. The feedback logic has at most `37908·SIZE(f₀)⁴` vertices, and at most
`75816·SIZE(f₀)⁴` arcs. -/
theorem lemma_9_arcs (f0 : Circuit) (wf : f0.WellFormed) :
    f0.arcs < 2 * f0.size ∧ (Figures1.circuit f0).size ≤ 37908 * f0.size ^ 4 ∧
      (Figures1.circuit f0).arcs ≤ 75816 * f0.size ^ 4 := by
  have vertices := lemma_9_vertices f0 wf
  have arcs := Circuit.arcs_lt (algorithm_1_figures f0 wf).1
  exact ⟨Circuit.arcs_lt wf, by omega, by omega⟩

/-- Lemma 9: the circuit that Algorithm 1 builds from `f₀` has fewer than `37908·SIZE(f₀)⁴` vertices. -/
theorem lemma_9 (f0 : Circuit) (wf : f0.WellFormed) : (Figures1.circuit f0).size < 37908 * f0.size ^ 4 :=
  lemma_9_vertices f0 wf

end FSR
