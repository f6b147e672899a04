import FSR.Figures2
import FSR.Hardness.Ell
import FSR.Hardness.Operations

/-! # Algorithm 2 runs in polynomial time: each of its boxes is printable, as for Algorithm 1 -/

namespace FSR.Figures2

open Complexity Build Printable

variable {α : Type} [Code α] {ℓ : α → Nat} {word : α → Word} {f0 : α → Circuit}

/-- The gates of `f₂`. -/
def avoidZeroCount (f0 : Circuit) : Nat := 2 * f0.size + 2 * (f0.inputs - 1) + 17

/-- `f₂` has two copies of `f₀`, and two tests for the word of ones. -/
theorem avoidZero_printable (hf0 : Feasible f0) (h : FeasibleTable word) :
    Printable (fun a => avoidZero (f0 a) (word a)) fun a => avoidZeroCount (f0 a) := by
  dsimp only [avoidZero]
  apply recount
  · printable
  · intro a
    simp only [avoidZeroCount, Circuit.size, sum_const]
    omega

/-- M is a row of XORs. -/
theorem mBox_printable (hℓ : Feasible ℓ) (h : FeasibleTable word) :
    Printable (fun a => mBox (ℓ a) (word a)) fun a => 10 + (2 * ℓ a - 1) * 5 := by
  unfold mBox
  apply recount
  · printable
    exact tabulate 4 (fun _ _ => .xor .pure .pure) (by feasible) ((wire (by feasible)).xor (wire (by feasible)))
  · intro a
    omega

local macro_rules | `(tactic| printable_rule) => `(tactic| apply_first avoidZero_printable, mBox_printable)

/-- The gates of `f₃`. -/
def exchangeCount (f0 : Circuit) (ℓ : Nat) : Nat :=
  11 + (2 * ℓ - 1) * 5 + 15 * ℓ + avoidZeroCount f0 + (3 * ℓ - 1) * (avoidZeroCount f0 + 1) +
    (3 * ℓ - 1) * minimumCount (2 * ℓ - 1) + equalCount (2 * ℓ)

/-- `f₃` is M, a walk, a copy of `f₂` for each state, and a test for the least state. -/
theorem exchange_printable (hf0 : Feasible f0) (hℓ : Feasible ℓ) (h : FeasibleTable word) :
    Printable (fun a => exchange (f0 a) (ℓ a) (word a)) fun a => exchangeCount (f0 a) (ℓ a) := by
  unfold exchange
  apply recount
  · printable
  · intro a
    simp only [exchangeCount, sum_const]
    omega

/-- The feedback logic of Algorithm 2 can be written in polynomial time. -/
theorem circuit_feasible : Feasible circuit := by
  have hℓ := ell_feasible
  have twice := (Feasible.const 2).mul hℓ
  unfold circuit
  dsimp only
  apply build (twice.add (.const 1))
  apply Printable.xor
  · exact ((((wire twice).xor (wire (hℓ.add (.const 1)))).xor (wire hℓ)).xor (wire (.const 1))).xor (wire (.const 0))
  · exact exchange_printable .id hℓ (without_feasible (.const 1) sources_feasible)

end FSR.Figures2

/-- Lemma 16, running time: a Turing machine turns the code of `f₀` into that of the feedback logic of Algorithm 2, in
polynomial time. -/
theorem FSR.lemma_16_polynomial_time : Circuit.InPolynomialTime fun f0 => (Figures2.circuit f0).unaryCode :=
  Figures2.circuit_feasible.unaryCode.inPolynomialTime
