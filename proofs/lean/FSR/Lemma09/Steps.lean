import FSR.Circuits.Boxes1

/-!
# The proof of Lemma 9, up to its count of vertices

The rules for operations of any width are in `Circuits/Words.lean` and `Circuits/Minimum.lean`. The boxes of the figures
are counted from them in `Circuits/Boxes1.lean`.
-/

namespace FSR

open Build

variable {k : Known} {ℓ u v : Nat} {left right : Word} {f0 : Circuit}

/-- On words of `4ℓ` bits, conjugation takes one gate, the test for equality `24ℓ`, and a step of `p₂` five. -/
theorem lemma_9_operations (positive : 0 < ℓ) (hu : Carries (4 * ℓ) u k left) (hv : Carries (4 * ℓ) v k right) :
    Yields k (conjugated left) 1 (Carries (4 * ℓ) (conjugate u)) ∧
      Yields k (equal (4 * ℓ) left right) (24 * ℓ) (Bit (u == v)) ∧
      Yields k (walk (4 * ℓ) (2 * ℓ) left 1) 5 (Walk (p2 ℓ) 1 u) :=
  ⟨conjugated_yields (by omega) hu, (equal_yields (by omega) hu hv).as (by omega) rfl,
    walk_yields (f := p2 ℓ) (fun _ => rfl) (show 2 * ℓ < 4 * ℓ by omega) hu 1⟩

/-- On words of `4ℓ` bits, `min` takes `104ℓ² + 66ℓ - 22` gates. -/
theorem lemma_9_min_size (positive : 0 < ℓ) (hu : Carries (4 * ℓ) u k left) (hv : Carries (4 * ℓ) v k right) :
    Yields k (minimum left right (4 * ℓ - 1)) (104 * ℓ ^ 2 + 66 * ℓ - 22) (Carries (4 * ℓ) (min u v)) :=
  (minimum_yields (by omega) hu hv).as (by rw [minimumGates_even (half := 2 * ℓ) (by omega) (by omega)]; grind) rfl

/-- A circuit with `r` inputs has `r ≤ 2ℓ ≤ 3r - 1`, and at least `r` vertices. -/
theorem lemma_9_ell (wf : f0.WellFormed) :
    f0.inputs ≤ 2 * f0.logic.ell ∧ 2 * f0.logic.ell ≤ 3 * f0.inputs - 1 ∧ f0.inputs ≤ f0.size :=
  ⟨f0.logic.inputs_le, f0.logic.ell_le wf.1, Nat.le_add_right ..⟩

/-- Figure 7, as a circuit of its own. -/
def Figures1.exchangeCircuit (f0 : Circuit) : Circuit :=
  Circuit.build (4 * f0.logic.ell - 1) (Figures1.exchange f0 f0.logic.ell)

/-- The circuit of Figure 7 computes `f₃`. Its vertices are `4ℓ - 1` sources, 3 gates for the constants, 13 gates of
wiring, two boxes MQ and two boxes PS. A copy of `f₀` in a box PS adds its gates, and not its sources. -/
theorem lemma_9_f3_size (wf : f0.WellFormed) :
    let ℓ : Int := f0.logic.ell
    (Figures1.exchangeCircuit f0).register.Same ⟨4 * f0.logic.ell - 1, Algorithm1.f3 f0.logic⟩ ∧
      (Figures1.exchangeCircuit f0).size = (4 * ℓ - 1) + 3 + 13 +
        2 * (3744 * ℓ ^ 4 + 2376 * ℓ ^ 3 - 428 * ℓ ^ 2 + 75 * ℓ + 24) + 2 * (6 * ℓ * f0.gates.size + 60 * ℓ - 1) := by
  have positive := f0.logic.ell_pos
  have double := Nat.two_pow_pred_mul_two (w := 4 * f0.logic.ell) (by omega)
  obtain ⟨-, same, size⟩ := build_correct (f := ⟨4 * f0.logic.ell - 1, Algorithm1.f3 f0.logic⟩)
    (show 1 ≤ 4 * f0.logic.ell - 1 by omega) fun x (hx : x < 2 ^ (4 * f0.logic.ell - 1)) _ _ bits =>
      Figures1.exchange_yields positive wf rfl (by omega) bits
  refine ⟨same, size.trans ?_⟩
  rw [show ((4 * f0.logic.ell - 1 : Nat) : Int) = 4 * f0.logic.ell - 1 by omega]
  grind

/-- The feedback logic is `x₀ ⊕ x₂ℓ ⊕ f₃(x₁, …, x₄ℓ₋₁)`. It has 11 vertices more than `f₃`: a source and two XORs. -/
theorem lemma_9_feedback (wf : f0.WellFormed) :
    (∀ x < 2 ^ (4 * f0.logic.ell), (Figures1.circuit f0).logic.value x =
      (x.testBit 0 ^^ x.testBit (2 * f0.logic.ell) ^^ Algorithm1.f3 f0.logic (x / 2))) ∧
      (Figures1.circuit f0).size = 11 + (Figures1.exchangeCircuit f0).size := by
  obtain ⟨-, same, whole⟩ := Figures1.circuit_correct wf
  have part := (lemma_9_f3_size wf).2
  exact ⟨fun x hx => same.2 x (same.1 ▸ hx), by grind⟩

/-- If a copy of `f₀` is charged `S`, then 11, the sources of `f₃`, its wiring, two boxes MQ and two boxes PS add up to
the printed polynomial. -/
theorem lemma_9_sum (ℓ S : Int) :
    11 + (4 * ℓ - 1) + 13 + 2 * (3744 * ℓ ^ 4 + 2376 * ℓ ^ 3 - 428 * ℓ ^ 2 + 75 * ℓ + 24) +
      2 * (6 * ℓ * S + 60 * ℓ - 1) = 12 * ℓ * S + 7488 * ℓ ^ 4 + 4752 * ℓ ^ 3 - 856 * ℓ ^ 2 + 274 * ℓ + 69 := by
  grind

end FSR
