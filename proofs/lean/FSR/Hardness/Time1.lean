import FSR.Figures1
import FSR.Hardness.Ell
import FSR.Hardness.Operations

/-!
# Algorithm 1 runs in polynomial time

Each of its figures is made of basic operations and of earlier figures, so each is printable. The counts say where the
next box starts, and nothing else depends on their form.
-/

namespace FSR.Figures1

open Complexity Build Printable

variable {α : Type} [Code α] {ℓ : α → Nat} {state : α → Word} {f0 : α → Circuit}

/-- The gates of the box CP. -/
def cpCount (ℓ : Nat) : Nat := 1 + 15 * ℓ + equalCount (4 * ℓ)

/-- CP is a NOT, a walk and a comparison. -/
theorem cpBox_printable (hℓ : Feasible ℓ) (h : FeasibleTable state) :
    Printable (fun a => cpBox (ℓ a) (state a)) fun a => cpCount (ℓ a) := by
  unfold cpBox
  apply recount
  · printable
  · intro a
    unfold cpCount
    omega

/-- The gates of the box CMP. -/
def cmpCount (ℓ : Nat) : Nat := 3 + 30 * ℓ + 2 * equalCount (4 * ℓ) + (6 * ℓ - 1) * minimumCount (4 * ℓ - 1)

/-- CMP adds a column of boxes `min`, and a second comparison. -/
theorem cmpBox_printable (hℓ : Feasible ℓ) (h : FeasibleTable state) :
    Printable (fun a => cmpBox (ℓ a) (state a)) fun a => cmpCount (ℓ a) := by
  unfold cmpBox
  apply recount
  · printable
  · intro a
    unfold cmpCount
    omega

local macro_rules | `(tactic| printable_rule) => `(tactic| apply_first cpBox_printable, cmpBox_printable)

/-- The gates of the box MQ. -/
def mqCount (ℓ : Nat) : Nat :=
  2 + 30 * ℓ + (6 * ℓ - 1) * minimumCount (4 * ℓ - 1) + cmpCount ℓ + (6 * ℓ - 1) * (cmpCount ℓ + 1) +
    2 * equalCount (4 * ℓ) + cpCount ℓ

/-- MQ has a box CMP for each state of its walk, and one box CP. -/
theorem mqBox_printable (hℓ : Feasible ℓ) (h : FeasibleTable state) :
    Printable (fun a => mqBox (ℓ a) (state a)) fun a => mqCount (ℓ a) := by
  unfold mqBox
  apply recount
  · printable
  · intro a
    simp only [mqCount, sum_const]
    omega

/-- The gates of the box PS, around an `f₀` with this many gates. -/
def psCount (gates ℓ : Nat) : Nat := 30 * ℓ + equalCount (4 * ℓ) + gates + (6 * ℓ - 1) * (gates + 1)

/-- PS has a copy of `f₀` for each state of its walk. -/
theorem psBox_printable (hf0 : Feasible f0) (hℓ : Feasible ℓ) (h : FeasibleTable state) :
    Printable (fun a => psBox (f0 a) (ℓ a) (state a)) fun a => psCount (f0 a).gates.size (ℓ a) := by
  unfold psBox
  apply recount
  · printable
  · intro a
    simp only [psCount, sum_const]
    omega

local macro_rules | `(tactic| printable_rule) => `(tactic| apply_first mqBox_printable, psBox_printable)

/-- `f₃` is two boxes PS, two boxes MQ and 16 gates. -/
theorem exchange_printable (hf0 : Feasible f0) (hℓ : Feasible ℓ) (h : FeasibleTable state) :
    Printable (fun a => exchange (f0 a) (ℓ a) (state a))
      fun a => 2 * psCount (f0 a).gates.size (ℓ a) + 2 * mqCount (ℓ a) + 16 := by
  unfold exchange
  apply recount
  · printable
  · intro a
    omega

/-- The feedback logic of Algorithm 1 can be written in polynomial time. -/
theorem circuit_feasible : Feasible circuit := by
  have hℓ := ell_feasible
  unfold circuit
  dsimp only
  apply build (.mul (.const 4) hℓ)
  apply Printable.xor
  · exact (wire (.const 0)).xor (wire (.mul (.const 2) hℓ))
  · exact exchange_printable .id hℓ (without_feasible (.const 1) sources_feasible)

end FSR.Figures1

/-- Lemma 9, running time: a Turing machine turns the code of `f₀` into that of the feedback logic of Algorithm 1, in
polynomial time. -/
theorem FSR.lemma_9_polynomial_time : Circuit.InPolynomialTime fun f0 => (Figures1.circuit f0).unaryCode :=
  Figures1.circuit_feasible.unaryCode.inPolynomialTime
