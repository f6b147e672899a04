import FSR.Beyond.Guarded
import FSR.Beyond.Statement
import FSR.Circuits.Same
import FSR.Circuits.Words
import FSR.Hardness.Operations

/-!
# A linear reduction to indecomposability

For a circuit `f₀` with `r` inputs, take `N = r + 4` stages and the feedback `x₀ ⊕ x₁·x₂·x_{N-1}·f₀(x₃, …, x_{N-2})`.
If `f₀` is unsatisfiable this is a rotation, which has the inner factor `x₀ ⊕ x₁`. Otherwise its corner `x₂·f₀` leaves
no stage for an inner factor.
-/

namespace FSR.Beyond

open Complexity Register Build

namespace Linear

/-- The register that the reduction makes of `f₀`. -/
def register (f0 : Logic) : Register := ⟨f0.inputs + 4, fun x => x.testBit 0 ^^
  (x.testBit 1 && x.testBit 2 && x.testBit (f0.inputs + 3) && f0.value (window x.testBit 3 f0.inputs))⟩

/-- Its feedback logic: a copy of `f₀`, with 4 more sources, 3 ANDs and the 5 gates of an XOR. -/
def circuit (f0 : Circuit) : Circuit :=
  Circuit.build (f0.inputs + 4) fun x => x 0 ⊻ (x 1 ⋏ x 2 ⋏ x (f0.inputs + 3) ⋏ copy f0 (without 3 x))

theorem characteristic_eq (f0 : Logic) (s : Sequence) : (register f0).characteristic s 0 =
    (s (f0.inputs + 4) ^^ (s 0 ^^ (s 1 && s 2 && s (f0.inputs + 3) && f0.value (window s 3 f0.inputs)))) := by
  have bit j (hj : j < f0.inputs + 4) : (window s 0 (f0.inputs + 4)).testBit j = s j := by simp [testBit_window, hj]
  have input := (window_eq_iff (n := f0.inputs)).2 fun j _ => bit (3 + j) (by omega)
  simp (disch := omega) only [characteristic, register, input, bit, Nat.zero_add]

/-- The guard reads the bits themselves. -/
theorem guarded (f0 : Logic) : Guarded (register f0) ⟨0, fun _ => false⟩ f0 (f0.inputs + 4) := by
  have plain s : characteristic ⟨0, fun _ => false⟩ s = s := funext fun _ => Bool.xor_false _
  exact ⟨rfl, Nat.le_refl _, by simp [plain], fun y => ⟨y, plain y⟩, fun s => by rw [plain, characteristic_eq]; rfl⟩

/-- The register of the linear reduction is nonsingular. -/
theorem nonsingular (f0 : Logic) : (register f0).Nonsingular := (guarded f0).nonsingular

/-- The register is indecomposable exactly if `f₀` is satisfiable. -/
theorem indecomposable_iff (f0 : Logic) : ¬(register f0).Decomposable ↔ f0.Satisfiable := by
  constructor
  · refine fun indecomposable => Classical.byContradiction fun unsatisfiable => indecomposable ?_
    refine decomposable_by_repeater (n := f0.inputs + 3) (fun _ => false) (by omega) rfl (fun _ _ _ => rfl) fun s => ?_
    rw [characteristic_eq, Bool.eq_false_iff.2 fun accepted => unsatisfiable ⟨_, window_lt s 3 _, accepted⟩,
      Bool.and_false]
    rfl
  · exact fun satisfiable ⟨_, _, product⟩ =>
      absurd (Nat.le_trans product.2.1 ((guarded f0).inner_stages_le satisfiable product)) (by decide)

/-- The circuit computes the feedback, with 8 more gates than `f₀`. -/
theorem circuit_correct {f0 : Circuit} (wf : f0.WellFormed) :
    (circuit f0).WellFormed ∧ (circuit f0).register.Same (register f0.logic) ∧
      ((circuit f0).size : Int) = (f0.inputs + 4 : Nat) + (f0.gates.size + 8 : Int) :=
  build_correct (f := register f0.logic) (Nat.le_add_left 1 _) fun v _ k x bits => by
    replace bits : Bits (f0.inputs + 4) v.testBit k x := bits
    have input : Bits f0.inputs (window v.testBit 3 f0.inputs).testBit k (without 3 x) := fun j hj => by
      simpa [testBit_window, hj, without, Nat.add_comm] using bits (j + 3) (by omega)
    exact ((bits.wire 0).xor ((((bits.wire 1).and (bits.wire 2)).and (bits.wire (f0.inputs + 3))).and
      (copy_yields wf input))).as (by omega) rfl

open Printable in
/-- The circuit can be written in polynomial time. -/
theorem circuit_feasible : Feasible circuit := by
  have inputs : Feasible Circuit.inputs := by feasible
  unfold circuit
  apply build (inputs.add (.const 4))
  exact (wire (.const 0)).xor ((((wire (.const 1)).and (wire (.const 2))).and (wire (inputs.add (.const 3)))).and
    (Printable.copy .id (without_feasible (.const 3) sources_feasible)))

end Linear

/-- Circuit satisfiability reduces to indecomposability with 4 more stages than inputs, and 12 more vertices. -/
theorem linear_reduction : IsLinearReduction Linear.circuit := by
  refine ⟨⟨Linear.circuit_feasible.unaryCode.inPolynomialTime, fun f0 wf => ?_⟩, fun f0 wf => ?_⟩ <;>
    have ⟨wellFormed, same, size⟩ := Linear.circuit_correct wf
  · refine ⟨wellFormed, nonsingular_of_toggle wellFormed.1 fun s => ?_,
      (not_congr same.decomposable_iff).trans (Linear.indecomposable_iff f0.logic)⟩
    rw [same.characteristic_eq, characteristic_toggle_oldest (Linear.nonsingular _)]
  · exact ⟨same.1, by rw [Circuit.size.eq_1 f0]; omega⟩

/-- info: 'FSR.Beyond.linear_reduction' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms linear_reduction

end FSR.Beyond
