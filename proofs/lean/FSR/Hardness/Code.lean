import FSR.Complexity.Library
import FSR.Hardness.Statement

/-!
# Reading and writing the unary code of a circuit

A circuit is a coded type, so `Feasible` applies to functions from and to circuits. Each part of a circuit is one number
of its code, at a known position. So the parts can be read in polynomial time, and a circuit can be written from them.
-/

namespace FSR

open Complexity

/-! ## Gates -/

namespace Gate

/-- 0 for AND, 1 for OR, 2 for NOT. -/
def kind : Gate → Nat
  | .and .. => 0
  | .or .. => 1
  | .not .. => 2

/-- The first vertex that a gate reads. -/
def first : Gate → Nat
  | .and a _ | .or a _ | .not a => a

/-- The last vertex that a gate reads. -/
def second : Gate → Nat
  | .and _ b | .or _ b | .not b => b

/-- The gate with these three numbers. -/
def ofNumbers (kind a b : Nat) : Gate := if kind = 0 then .and a b else if kind = 1 then .or a b else .not a

theorem numbers_eq (g : Gate) : g.numbers = [g.kind, g.first, g.second] := by cases g <;> rfl

theorem ofNumbers_numbers (g : Gate) : ofNumbers g.kind g.first g.second = g := by cases g <;> rfl

theorem mem_reads {g : Gate} {a : Nat} : a ∈ g.reads ↔ a = g.first ∨ a = g.second := by
  cases g <;> simp [reads, first, second]

instance : Code Gate := ⟨fun g => g.numbers.flatMap unary⟩

theorem code_eq (g : Gate) : code g = unary g.kind ++ (unary g.first ++ unary g.second) := by
  simp [code, numbers_eq]

end Gate

/-! ## Circuits -/

namespace Circuit

instance : Code Circuit := ⟨unaryCode⟩

theorem unaryCode_eq (c : Circuit) : c.unaryCode = c.numbers.flatMap unary := rfl

/-- Gate `t` of a circuit. Beyond the last, it is the gate whose numbers are all 0. -/
def gate (c : Circuit) (t : Nat) : Gate := c.gates[t]?.getD (.and 0 0)

theorem getElem_gates (c : Circuit) {t : Nat} (inside : t < c.gates.size) : c.gates[t] = c.gate t := by
  simp [gate, inside]

theorem gates_eq (c : Circuit) : c.gates.toList = (List.range c.gates.size).map c.gate :=
  List.ext_getElem (by simp) fun t inside _ => by simpa using c.getElem_gates inside

/-- The circuit whose gates are `gates 0, …, gates (count - 1)`. -/
def ofGates (inputs count : Nat) (gates : Nat → Gate) (output : Nat) : Circuit :=
  ⟨inputs, ((List.range count).map gates).toArray, output⟩

/-- The gate whose numbers stand at position `t` among the gates. -/
def gateOfNumbers (number : Nat → Nat) (t : Nat) : Gate :=
  .ofNumbers (number (3 * t + 3)) (number (3 * t + 4)) (number (3 * t + 5))

/-- The circuit with these numbers. -/
def ofNumbers (number : Nat → Nat) : Circuit := ofGates (number 0) (number 1) (gateOfNumbers number) (number 2)

/-- Gate `t` stands at the positions `3t + 3`, `3t + 4` and `3t + 5`. -/
theorem gateOfNumbers_numbers (c : Circuit) (t : Nat) : gateOfNumbers (c.numbers[·]?.getD 0) t = c.gate t := by
  obtain ⟨inputs, ⟨gates⟩, output⟩ := c
  simp only [gateOfNumbers, numbers, gate, List.getElem?_cons_succ, List.getElem?_toArray]
  induction gates generalizing t with
  | nil => rfl
  | cons g gates ih =>
    rw [List.flatMap_cons, g.numbers_eq]
    cases t with
    | zero => exact g.ofNumbers_numbers
    | succ t => exact ih t

/-- A circuit can be recovered from its numbers. -/
theorem ofNumbers_numbers (c : Circuit) : ofNumbers (c.numbers[·]?.getD 0) = c := by
  rw [ofNumbers, funext c.gateOfNumbers_numbers]
  exact congrArg (fun gates : List Gate => Circuit.mk c.inputs gates.toArray c.output) c.gates_eq.symm

theorem numbers_injective : Function.Injective numbers := fun c d same => by
  rw [← c.ofNumbers_numbers, same, d.ofNumbers_numbers]

theorem numberAt_unaryCode (c : Circuit) : numberAt c.unaryCode = (c.numbers[·]?.getD 0) :=
  funext (numberAt_unary c.numbers)

/-- Reads any string as a circuit, which need not be well formed. -/
def decode (x : BitString) : Circuit := ofNumbers (numberAt x)

@[simp] theorem decode_unaryCode (c : Circuit) : decode c.unaryCode = c := by
  rw [decode, numberAt_unaryCode, ofNumbers_numbers]

theorem unaryCode_injective : Function.Injective unaryCode := Function.LeftInverse.injective decode_unaryCode

/-! ## The length of the code -/

theorem length_unaryCode (c : Circuit) :
    c.unaryCode.length = c.size + c.output + 3 + (c.gates.toList.flatMap code).length := by
  simp only [unaryCode_eq, numbers, List.flatMap_cons, List.flatMap_assoc, List.length_append, size, code]
  simp only [unary, List.length_append, List.length_replicate, List.length_singleton]
  omega

/-- The unary code is at least as long as SIZE. -/
theorem size_le_length (c : Circuit) : c.size ≤ c.unaryCode.length := by
  rw [length_unaryCode]
  omega

/-- The unary code of a well-formed circuit has at most `8·SIZE²` bits. -/
theorem length_le_size {c : Circuit} (wf : c.WellFormed) : c.unaryCode.length ≤ 8 * c.size ^ 2 := by
  obtain ⟨source, output, earlier⟩ := wf
  have size_eq : c.size = c.inputs + c.gates.size := rfl
  have gates : ∀ n ≤ c.gates.size, (((List.range n).map c.gate).flatMap code).length ≤ n * (2 * c.size + 3) := by
    intro n
    induction n with
    | zero => simp
    | succ n ih =>
      intro inside
      have reads := c.getElem_gates inside ▸ earlier n inside
      have := reads _ (Gate.mem_reads.2 (.inl rfl))
      have := reads _ (Gate.mem_reads.2 (.inr rfl))
      have : (c.gate n).kind ≤ 2 := by cases c.gate n <;> simp [Gate.kind]
      have := ih (by omega)
      rw [List.range_succ, List.map_append, List.flatMap_append, List.length_append, Nat.succ_mul]
      generalize (((List.range n).map c.gate).flatMap code).length = before at *
      simp [Gate.code_eq, unary]
      omega
  have all := gates _ (Nat.le_refl _)
  have fewer := Nat.mul_le_mul_right (2 * c.size + 3) (show c.gates.size + 1 ≤ c.size by omega)
  have square := Nat.le_mul_self c.size
  rw [length_unaryCode, gates_eq]
  grind

end Circuit

end FSR
