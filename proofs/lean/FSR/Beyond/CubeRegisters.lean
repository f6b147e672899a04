import FSR.Beyond.Gadget.Reduction
import FSR.Beyond.GadgetTest
import FSR.Beyond.Selection
import FSR.Beyond.SelectionCircuit
import FSR.Beyond.Uniform
import FSR.Circuits.Same

/-!
# From a cube to a register, in polynomial time

The test for good words takes polynomial time, so a circuit for it can be written in polynomial time. The register
that selects these words has a subFSR exactly if the cube has a solution, and each subFSR shows the labels of one.
-/

namespace FSR.Beyond

open Complexity Gadget

/-- The circuit is the feedback logic of the register that selects the good words of the cube. -/
def Realises (c : Circuit) (cube : Cube) : Prop :=
  c.WellFormed ∧ ∃ good, Tests good cube (rowLength cube.dimension) ∧ c.register.Same (selection good)

/-- The registers of a uniform cube can be written in polynomial time. -/
theorem exists_realisation {α : Type} [Code α] {cube : α → Cube} (uniform : Cube.IsUniform cube) :
    ∃ build : α → Circuit, Feasible build ∧ ∀ a, Realises (build a) (cube a) := by
  have hℓ := rowLength_feasible.comp uniform.dimension
  have positive (k : Nat) : 0 < period k (rowLength k) := Nat.mul_pos (by have := lt_rowLength k; omega) k.succ_pos
  have withWord : Cube.IsUniform fun p : α × BitString => cube p.1 :=
    ⟨fun _ => uniform.positive _, uniform.dimension.comp Feasible.id.fst,
      uniform.allows.comp (Feasible.id.fst.fst.pair Feasible.id.snd)⟩
  obtain ⟨good, fast, correct⟩ :=
    exists_circuits (R := fun a word => IsGoodWord (cube a) (rowLength (cube a).dimension) (padded word))
      (isGoodWord_testable withWord (hℓ.comp Feasible.id.fst) (padded_readable Feasible.id.snd))
      (period_feasible uniform.dimension hℓ) fun _ => positive _
  refine ⟨fun a => Selection.circuit (good a), Selection.circuit_feasible.comp fast, fun a => ?_⟩
  obtain ⟨wf, inputs, value⟩ := correct a
  have ⟨wellFormed, same, _⟩ := Selection.circuit_correct wf
  refine ⟨wellFormed, (good a).logic, ⟨uniform.positive a, rowLength_power _, lt_rowLength _, inputs, ?_⟩, same⟩
  intro word short
  rw [value word (inputs ▸ short)]
  simp only [IsGoodWord, bits, padded_bits _ (Nat.mod_lt _ (positive _))]

namespace Realises

variable {c : Circuit} {cube : Cube} {g : Register}

theorem nonsingular : Realises c cube → c.register.Nonsingular
  | ⟨_, _, tests, same⟩ => nonsingular_of_same same (selects _ tests.selectable).1

theorem reducible_iff : Realises c cube → (c.register.Reducible ↔ cube.Solvable)
  | ⟨_, _, tests, same⟩ => same.reducible_iff.trans tests.reducible_iff

/-- Each subFSR has `2ℓ` stages, and from the state `10…0` it shows labels that the vertex `0…0` allows. -/
theorem reveals (h : Realises c cube) (sub : g.IsSubFSR c.register) :
    g.stages = 2 * rowLength cube.dimension ∧
      ∀ s, g.Generates s → (∀ t < 2 * rowLength cube.dimension, s t = true ↔ t = 0) →
        cube.allows (List.replicate cube.dimension false) (labelsAt cube.dimension (rowLength cube.dimension) s 0) := by
  obtain ⟨_, good, tests, same⟩ := h
  have sub : g.IsSubFSR (selection good) := by
    simpa only [Register.IsSubFSR, Register.Generates, same.characteristic_eq, same.1] using sub
  exact ⟨tests.stages sub, fun _ => tests.reveals sub⟩

end Realises

end FSR.Beyond
