import FSR.Beyond.WordCircuits
import FSR.Circuits.Same

/-!
# The circuit of `selection`

The circuit follows the definition of `chosen`. It has one copy of a circuit for the good words of `p` bits. For each
of the `2p` rotations it has a test for eligibility and a comparison, which makes `32p² + O(p)` more gates.
-/

namespace FSR.Beyond

open Complexity Build

/-- Nonsingularity depends on the feedback only in the states of the register. -/
theorem nonsingular_of_same {f g : Register} (same : f.Same g) (h : g.Nonsingular) : f.Nonsingular := by
  have positive : 1 ≤ f.stages := same.1 ▸ h.1
  refine ⟨positive, fun v hv => ?_⟩
  rw [same.2 v hv, same.2 _ (conjugate_lt positive hv), h.2 v (same.1 ▸ hv)]

namespace Selection

/-! ## The construction -/

/-- `doubled`, on `2p` wires. -/
def doubledBox (p : Nat) (word : Word) : Build Wire := equal p word (without p word)

/-- `eligible`. -/
def eligibleBox (p : Nat) (word : Word) : Build Wire := do word 0 ⋏ ∼doubledBox p (← conjugated word)

/-- `chosen`. -/
def chosenBox (good : Circuit) (word : Word) : Build Wire :=
  let p := good.inputs
  ∼(doubledBox p word ⋏ copy good word) ⋏ eligibleBox p word ⋏ ∼anyOf (2 * p) fun i =>
    eligibleBox p (rotated (2 * p) (i + 1) word) ⋏ less (rotated (2 * p) (i + 1) word) word (2 * p - 1)

/-- The feedback logic of `selection good.logic`. -/
def circuit (good : Circuit) : Circuit := Circuit.build (2 * good.inputs) fun state => do
  let one ← state 0 ⋎ ∼state 0
  state 0 ⊻ chosenBox good (prepend one (without 1 state))

/-! ## What it computes -/

section Correctness

variable {k : Known} {p x : Nat} {word : Word} {good : Circuit}

/-- The first half of a word. -/
theorem half_carries (h : Carries (2 * p) x k word) : Carries p (x % 2 ^ p) k word :=
  ⟨Nat.mod_lt _ (Nat.two_pow_pos p), fun j hj => by simpa [hj] using h.bits j (by omega)⟩

theorem doubledBox_yields (positive : 0 < p) (h : Carries (2 * p) x k word) :
    Yields k (doubledBox p word) (6 * p) (Bit (doubled p x)) := by
  have second := h.last (r := p) (by omega)
  rw [last, show 2 * p - p = p by omega] at second
  exact equal_yields positive (half_carries h) second

theorem eligibleBox_yields (positive : 0 < p) (h : Carries (2 * p) x k word) :
    Yields k (eligibleBox p word) (6 * p + 3) (Bit (eligible p x)) :=
  (conjugated_yields (by omega) h).bind fun _ _ _ flipped =>
    ((h.bits.wire 0).and (doubledBox_yields positive flipped).not).as (by omega) rfl

/-- A word is the least of its eligible rotations if none of them is smaller. -/
theorem chosenBox_yields (wf : good.WellFormed) (h : Carries (2 * good.inputs) x k word) :
    Yields k (chosenBox good word) (good.gates.size + 32 * good.inputs ^ 2 + 16 * good.inputs + 7)
      (Bit (chosen good.logic x)) := by
  have positive : 0 < good.inputs := wf.1
  have wide : 0 < 2 * good.inputs := by omega
  have kept := (doubledBox_yields positive h).and (copy_yields wf (half_carries h).bits)
  have beaten := anyOf_yields wide fun i _ =>
    have other := rotated_carries wide h (i + 1)
    (eligibleBox_yields positive other).and (less_yields wide other h)
  refine ((kept.not.and (eligibleBox_yields positive h)).and beaten.not).as (by grind) ?_
  simp only [chosen, Register.orbit_eq_map, List.all_map, List.not_any_eq_all_not, Bool.not_and (eligible ..),
    ← decide_not, Nat.not_lt]
  rfl

/-- The circuit is well formed, computes the feedback of `selection`, and has exactly this size. -/
theorem circuit_correct (wf : good.WellFormed) :
    (circuit good).WellFormed ∧ (circuit good).register.Same (selection good.logic) ∧
      (circuit good).size = good.gates.size + 32 * good.inputs ^ 2 + 18 * good.inputs + 14 := by
  have wide : 1 ≤ 2 * good.inputs := by have := wf.1; omega
  refine (build_correct (f := selection good.logic)
    (cost := good.gates.size + 32 * good.inputs ^ 2 + 16 * good.inputs + 14) wide ?_).imp id
      (.imp id fun (size : ((circuit good).size : Int) = (2 * good.inputs : Nat) + _) => by grind)
  intro v (hv : v < 2 ^ (2 * good.inputs)) k state (bits : Bits (2 * good.inputs) _ _ _)
  have lt : odd v < 2 ^ (2 * good.inputs) := by
    have := Nat.two_pow_pred_mul_two wide
    unfold odd
    omega
  exact ((bits.wire 0).or (bits.wire 0).not).bind fun _ _ _ one =>
    ((bits.wire 0).xor (chosenBox_yields wf (.prepend lt bits.shared.later one (by rw [Bool.or_not_self]; rfl)))).as
      (by omega) rfl

/-- Only the words of `p` bits matter, so any circuit for the good words will do. -/
theorem circuit_same {words : Logic} (wf : good.WellFormed) (same : good.register.Same ⟨words.inputs, words.value⟩) :
    (circuit good).register.Same (selection words) := by
  have inputs : good.logic.inputs = words.inputs := same.1
  have values x : good.logic.value (x % 2 ^ words.inputs) = words.value (x % 2 ^ words.inputs) :=
    same.2 _ (Nat.lt_of_lt_of_eq (Nat.mod_lt _ (Nat.two_pow_pos _)) (congrArg _ inputs.symm))
  have registers : selection good.logic = selection words := by simp only [selection, chosen, inputs, values]
  exact registers ▸ (circuit_correct wf).2.1

end Correctness

/-! ## Polynomial time -/

open Printable

variable {α : Type} [Code α] {p : α → Nat} {word : α → Word} {good : α → Circuit}

theorem doubledBox_printable (hp : Feasible p) (h : FeasibleTable word) :
    Printable (fun a => doubledBox (p a) (word a)) fun a => equalCount (p a) :=
  Printable.equal hp h (without_feasible hp h)

local macro_rules | `(tactic| printable_rule) => `(tactic| apply_first doubledBox_printable, less_printable)

theorem eligibleBox_printable (hp : Feasible p) (h : FeasibleTable word) :
    Printable (fun a => eligibleBox (p a) (word a)) fun a => equalCount (p a) + 3 := by
  unfold eligibleBox
  apply recount
  · printable
  · intro a
    omega

local macro_rules | `(tactic| printable_rule) => `(tactic| apply_first eligibleBox_printable)

/-- The gates of `chosenBox`, beside the copy of the circuit for the good words. -/
def chosenCount (p : Nat) : Nat :=
  have rotation := equalCount p + 3 + (2 + (2 * p - 1) * 5 + 1)
  2 * equalCount p + rotation + (2 * p - 1) * (rotation + 1) + 8

theorem chosenBox_printable (hgood : Feasible good) (h : FeasibleTable word) :
    Printable (fun a => chosenBox (good a) (word a)) fun a => (good a).gates.size + chosenCount (good a).inputs := by
  dsimp only [chosenBox]
  apply recount
  · printable
    all_goals apply rotated_feasible <;> printable
  · intro a
    simp only [chosenCount, sum_const]
    omega

/-- A machine turns a circuit for the good words into the feedback logic, in polynomial time. -/
theorem circuit_feasible : Feasible circuit :=
  have oldest := wire (α := Circuit) (.const 0)
  build ((Feasible.const 2).mul Feasible.id.inputs) <| (oldest.or oldest.not).bind fun _ one => oldest.xor <|
    chosenBox_printable .id (prepend_feasible (one.number .id) (without_feasible (.const 1) sources_feasible))

end Selection

end FSR.Beyond
