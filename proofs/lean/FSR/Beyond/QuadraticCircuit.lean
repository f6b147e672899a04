import FSR.Beyond.QuadraticGood
import FSR.Beyond.SelectionCircuit
import FSR.Hardness.Ell

/-!
# The circuit of the quadratic reduction

The circuit for the good words has one copy of `f₀` for each of the `3ℓ` rotations of its word. The feedback logic is
that of `selection` around it.
-/

namespace FSR.Beyond.Quadratic

open Complexity Build

/-! ## The construction -/

/-- Whether a rotated word breaks the recurrence of `p₀`, or begins with a solution. -/
def faultBox (f0 : Circuit) (ℓ : Nat) (word : Word) : Build Wire := (word 0 ⊻ word ℓ ⊻ word (2 * ℓ)) ⋎ copy f0 word

/-- A circuit for `quadraticGood`: a word is good unless it is nonzero and has a fault. -/
def goodWords (f0 : Circuit) : Circuit :=
  let ℓ := strictEll f0.logic
  Circuit.build (3 * ℓ) fun word =>
    ∼(anyOf (3 * ℓ) (fun t => word t) ⋏ anyOf (3 * ℓ) fun t => faultBox f0 ℓ (rotated (3 * ℓ) t word))

/-- The feedback logic. -/
def circuit (f0 : Circuit) : Circuit := Selection.circuit (goodWords f0)

/-! ## What it computes -/

variable {f0 : Circuit}

theorem faultBox_yields {k : Known} {s : Sequence} {t ℓ : Nat} {word : Word} (wf : f0.WellFormed)
    (h : ∀ j, Bit (s (t + j)) k (word j)) : Yields k (faultBox f0 ℓ word) (f0.gates.size + 11)
      (Bit ((s t ^^ s (t + ℓ) ^^ s (t + 2 * ℓ)) || f0.logic.value (window s t f0.inputs))) :=
  have opening : Bits f0.inputs (fun j => s (t + j)) k word := fun j _ => h j
  ((((h 0).wire.xor (h ℓ).wire).xor (h (2 * ℓ)).wire).or <| copy_yields (v := window s t f0.inputs) wf <|
    opening.congr fun j hj => by simp [testBit_window, hj]).as (by omega) rfl

/-- The circuit for the good words is well formed, accepts just those, and has exactly this size. -/
theorem goodWords_correct (wf : f0.WellFormed) :
    (goodWords f0).WellFormed ∧ (goodWords f0).register.Same ⟨3 * strictEll f0.logic, (quadraticGood f0.logic).value⟩ ∧
      ((goodWords f0).size : Int) = (3 * strictEll f0.logic : Nat) + 3 * strictEll f0.logic * (f0.gates.size + 13) := by
  have positive : 0 < 3 * strictEll f0.logic := Nat.mul_pos (by decide) (strictEll_pos _)
  refine build_correct (f := ⟨3 * strictEll f0.logic, (quadraticGood f0.logic).value⟩) positive
    fun v _ k word bits => ?_
  let s := cyclic (3 * strictEll f0.logic) v
  have repeated : Bits (3 * strictEll f0.logic) s k word :=
    bits.congr fun j hj => (congrArg _ (Nat.mod_eq_of_lt hj)).symm
  have nonzero := anyOf_yields positive fun t _ => repeated.wire t
  have faulty := anyOf_yields positive fun t _ =>
    faultBox_yields (s := s) (t := t) (ℓ := strictEll f0.logic) (word := rotated _ t word) wf fun j =>
      bits _ (Nat.mod_lt _ positive)
  refine (nonzero.and faulty).not.as (by grind) ?_
  simp only [Bool.not_and, List.not_any_eq_all_not, Bool.not_or]
  rfl

/-- The feedback logic is well formed, and is that of the register of Theorem I. -/
theorem circuit_correct (wf : f0.WellFormed) :
    (circuit f0).WellFormed ∧ (circuit f0).register.Same (selection (quadraticGood f0.logic)) :=
  have good := goodWords_correct wf
  ⟨(Selection.circuit_correct good.1).1, Selection.circuit_same good.1 good.2.1⟩

/-! ## Its size -/

/-- The register has `6ℓ` stages. -/
theorem stages_eq (wf : f0.WellFormed) : (circuit f0).inputs = 6 * strictEll f0.logic :=
  (circuit_correct wf).2.1.trans (Nat.mul_assoc 2 3 _).symm

/-- That is at most `9r`. -/
theorem stages_le (wf : f0.WellFormed) : (circuit f0).inputs ≤ 9 * f0.inputs := by
  have small : 2 * strictEll f0.logic ≤ 3 * f0.inputs := strictEll_le f0.logic wf.1
  rw [stages_eq wf]
  omega

/-- The exact number of vertices. -/
theorem size_eq (wf : f0.WellFormed) : (circuit f0).size =
    3 * strictEll f0.logic * f0.gates.size + 288 * strictEll f0.logic ^ 2 + 93 * strictEll f0.logic + 14 := by
  obtain ⟨good, ⟨(inputs : (goodWords f0).inputs = 3 * strictEll f0.logic), -⟩, size⟩ := goodWords_correct wf
  rw [Circuit.size, inputs] at size
  rw [circuit, (Selection.circuit_correct good).2.2, inputs]
  grind

/-- The bound follows from `2ℓ ≤ 3r`. No smaller factor would do for a circuit with two inputs and no gate. -/
theorem size_le (wf : f0.WellFormed) : (circuit f0).size ≤ 722 * f0.inputs * f0.size := by
  have small : 2 * strictEll f0.logic ≤ 3 * f0.inputs := strictEll_le f0.logic wf.1
  have positive := wf.1
  rw [size_eq wf, Circuit.size]
  generalize strictEll f0.logic = ℓ, f0.inputs = r, f0.gates.size = gates at *
  have copies : 3 * ℓ * gates ≤ 722 * r * gates := Nat.mul_le_mul_right _ (by omega)
  have rest : 288 * ℓ ^ 2 + 93 * ℓ + 14 ≤ 722 * r * r := by
    by_cases one : r = 1
    · obtain rfl | rfl : ℓ = 0 ∨ ℓ = 1 := by omega
      all_goals simp [one]
    · have := Nat.mul_le_mul small small
      have := Nat.mul_le_mul_right r (show 2 ≤ r by omega)
      grind
  rw [Nat.mul_add]
  omega

/-! ## Polynomial time -/

open Printable

/-- The paper's search for `ℓ`, with one more input. -/
theorem strictEll_feasible : Feasible fun f0 : Circuit => strictEll f0.logic :=
  have wider : Feasible fun f0 : Circuit => Circuit.mk (f0.inputs + 1) #[] 0 :=
    .of_circuitParts (Feasible.id.inputs.add (.const 1)) (.const 0) (.const 0) (.const [])
  (ell_feasible.comp wider).congr fun _ => rfl

/-- The circuit for the good words is printable. Of `ℓ` we use only that it can be found. -/
theorem goodWords_feasible : Feasible goodWords := by
  obtain ⟨ℓ, hℓ, same⟩ : ∃ ℓ : Circuit → Nat, Feasible ℓ ∧ ∀ f0 : Circuit, strictEll f0.logic = ℓ f0 :=
    ⟨_, strictEll_feasible, fun _ => rfl⟩
  unfold goodWords
  simp only [same, faultBox]
  apply build ((Feasible.const 3).mul hℓ)
  dsimp only [rotated, id]
  printable
  all_goals apply rotated_feasible <;> printable

/-- A machine writes the feedback logic in polynomial time. -/
theorem circuit_feasible : Feasible circuit := Selection.circuit_feasible.comp goodWords_feasible

end FSR.Beyond.Quadratic
