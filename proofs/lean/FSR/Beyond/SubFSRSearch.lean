import FSR.Beyond.Assignment
import FSR.Beyond.CubeRegisters
import FSR.Beyond.Evaluation

/-!
# Every subFSR gives away a satisfying assignment

Take the cube in which each vertex asks that its labels satisfy the circuit. It has a solution exactly if the circuit is
satisfiable, since all vertices may take the same labels. Any subFSR of its register shows the labels of one vertex
within one period of a star.
-/

namespace FSR.Beyond

open Complexity Circuit Gadget

/-- The cube whose vertices allow the satisfying assignments. Even a circuit without inputs gets a dimension. -/
def satisfying (c : Circuit) : Cube where
  dimension := c.inputs - 1 + 1
  allows _ labels := c.WellFormed ∧ c.logic.value (window (padded labels) 0 c.inputs) = true

theorem satisfying_dimension {c : Circuit} (wf : c.WellFormed) : (satisfying c).dimension = c.inputs :=
  Nat.sub_add_cancel wf.1

theorem satisfying_uniform : Cube.IsUniform satisfying where
  positive _ := Nat.succ_pos _
  dimension := (Feasible.id.inputs.sub (.const 1)).add (.const 1)
  allows := value_testable Feasible.id.fst <| by
    simp only [testBit_window, padded, Bool.and_eq_true, decide_eq_true_eq]
    feasible

/-- The cube has a solution exactly if the circuit is satisfiable. -/
theorem satisfying_solvable {c : Circuit} (wf : c.WellFormed) : (satisfying c).Solvable ↔ c.IsSatisfiable := by
  constructor
  · exact fun ⟨_, solves⟩ => ⟨_, window_lt .., (solves (List.replicate _ false) List.length_replicate).2.1.2⟩
  · intro ⟨v, short, holds⟩
    have same : window (padded (bits v.testBit c.inputs)) 0 c.inputs = v :=
      (window_eq_iff.2 fun _ _ => padded_bits _ (by omega)).trans (window_testBit short)
    exact ⟨fun _ => bits v.testBit c.inputs, fun _ _ =>
      ⟨by simp [bits, satisfying_dimension wf], ⟨wf, same.symm ▸ holds⟩, fun _ _ => rfl⟩⟩

theorem startState_feasible : Feasible startState :=
  (Feasible.bitsOf (P := fun _ t => t = 0) ((Feasible.const 2).mul (rowLength_feasible.comp Feasible.id.decode.inputs))
    (by feasible)).congr fun _ => by simp [startState, bits, bitsOf]

theorem readAssignment_feasible : Feasible readAssignment :=
  have inputs := Feasible.id.firstOf.decode.inputs
  labelsAt_feasible inputs (rowLength_feasible.comp inputs) (padded_readable Feasible.id.secondOf) (.const 0)

/-- One period of the output is enough to read the labels. -/
theorem labelsAt_bits {k ℓ length : Nat} (room : 2 * k < ℓ) (enough : period k ℓ ≤ length) (s : Sequence) :
    labelsAt k ℓ (padded (bits s length)) 0 = labelsAt k ℓ s 0 := by
  refine List.map_congr_left fun i inside => ?_
  have inside := List.mem_range.1 inside
  have := Nat.mul_le_mul_left (3 * ℓ) (show i + 1 ≤ k from inside)
  have : period k ℓ = 3 * ℓ * k + 3 * ℓ := Nat.mul_succ ..
  exact decide_eq_decide.2 (by simp (disch := omega) only [bits, padded_bits])

/-- A string is the list of the bits of its number. -/
private theorem bits_window_padded (x : BitString) : bits (window (padded x) 0 x.length).testBit x.length = x :=
  List.ext_getElem (by simp [bits]) fun i _ inside => by simp [bits, testBit_window, padded, inside]

/-- From any subFSR of the register, a satisfying assignment can be read in polynomially many steps. -/
theorem subFSRs_reveal : SubFSRsReveal := by
  obtain ⟨build, fast, realises⟩ := exists_realisation satisfying_uniform
  obtain ⟨steps, enough⟩ := (period_feasible Feasible.id rowLength_feasible).bounded
  have reduces : Reduces build (·.register.Reducible) := ⟨fast.unaryCode.inPolynomialTime, fun c wf =>
    ⟨(realises c).1, (realises c).nonsingular, (realises c).reducible_iff.trans (satisfying_solvable wf)⟩⟩
  refine ⟨build, startState, readAssignment, steps, reduces, startState_feasible.polynomialTime,
    readAssignment_feasible.polynomialTime, fun c wf g sub => ?_⟩
  have ⟨stages, reveals⟩ := (realises c).reveals sub
  rw [satisfying_dimension wf] at stages reveals
  refine ⟨by simp [startState, bits, stages], fun s generates starts => ?_⟩
  have allowed := reveals s generates fun t inside => by
    simp only [startState, decode_unaryCode, stages, bits, List.map_inj_left, List.mem_range] at starts
    simp [starts t inside]
  refine ⟨_, window_lt .., allowed.2, ?_⟩
  rw [readAssignment, firstOf_pair, secondOf_pair, decode_unaryCode,
    labelsAt_bits (lt_rowLength _) (by simpa using enough c.inputs)]
  have length : (labelsAt c.inputs (rowLength c.inputs) s 0).length = c.inputs := length_bitsOf ..
  simpa only [length] using (bits_window_padded (labelsAt c.inputs (rowLength c.inputs) s 0)).symm

/-- info: 'FSR.Beyond.subFSRs_reveal' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms subFSRs_reveal

end FSR.Beyond
