import FSR.CookLevin.Labellings
import FSR.Hardness.Reading

/-!
# A circuit can be evaluated in polynomial time

The values of the vertices are written down one after another. Each is a bit of the input, or is found from the values
before it.
-/

namespace FSR.Beyond

open Complexity

variable {α : Type} [Code α] {c : α → Circuit} {v : α → Nat}

/-- Vertex `i` is true, if the ones of `earlier` are the true vertices before it. -/
def IsTrueAfter (c : Circuit) (v : Nat) (earlier : BitString) (i : Nat) : Prop :=
  i < c.inputs ∧ v.testBit i = true ∨ c.inputs ≤ i ∧ (c.gate (i - c.inputs)).Fires (earlier[·]? = some true)

open Classical in
/-- The values of the first vertices. -/
noncomputable def firstValues (c : Circuit) (v : Nat) : Nat → BitString
  | 0 => []
  | i + 1 => firstValues c v i ++ if IsTrueAfter c v (firstValues c v i) i then [true] else [false]

theorem length_firstValues (c : Circuit) (v i : Nat) : (firstValues c v i).length = i := by
  induction i with
  | zero => rfl
  | succ i ih => rw [firstValues]; split <;> simp [ih]

/-- They are the values that evaluation gives. -/
theorem firstValues_eq {c : Circuit} (wf : c.WellFormed) (v : Nat) {i : Nat} (inside : i ≤ c.size) :
    firstValues c v i = (List.range i).map ((c.values v)[·]!) := by
  obtain ⟨sources, consistent⟩ := Circuit.values_consistent wf v
  induction i with
  | zero => rfl
  | succ i ih =>
    have next : IsTrueAfter c v ((List.range i).map ((c.values v)[·]!)) i ↔ (c.values v)[i]! = true := by
      rcases Nat.lt_or_ge i c.inputs with source | gate
      · simp [IsTrueAfter, source, sources i source, Nat.not_le.2 source]
      · obtain ⟨t, rfl⟩ := Nat.exists_eq_add_of_le gate
        have isGate : t < c.gates.size := Nat.lt_of_add_lt_add_left inside
        simp only [IsTrueAfter, Nat.not_lt.2 gate, gate, false_and, true_and, false_or, Nat.add_sub_cancel_left,
          ← c.getElem_gates isGate]
        exact (Gate.fires_congr fun a reads => by simp [wf.2.2 t isGate a reads]).trans (consistent t isGate).symm
    rw [firstValues, ih (by omega), List.range_succ, List.map_append]
    cases value : (c.values v)[i]! <;> simp [next, value]

/-- **Evaluation.** The input is given by a test for its bits, since as a number in unary it would be too long. -/
theorem value_testable (hc : Feasible c) (hv : Testable fun p : α × Nat => (v p.1).testBit p.2 = true) :
    Testable fun a => (c a).WellFormed ∧ (c a).logic.value (v a) = true := by
  classical
  have fires label (g : Gate) : g.Fires label ↔ g.kind = 0 ∧ label g.first ∧ label g.second ∨
      g.kind = 1 ∧ (label g.first ∨ label g.second) ∨ g.kind = 2 ∧ ¬label g.first := by
    cases g <;> simp [Gate.Fires, Gate.kind, Gate.first, Gate.second]
  have next : Testable fun p : (α × Nat) × BitString => IsTrueAfter (c p.1.1) (v p.1.1) p.2 p.1.2 := by
    simp only [IsTrueAfter, fires]
    refine .or (.and ?_ (hv.comp Feasible.id.fst)) ?_ <;> feasible
  have all : Feasible fun a => firstValues (c a) (v a) (c a).size :=
    .recursion (value := fun a => firstValues (c a) (v a))
      (Feasible.id.snd.append (.ite (decidable := inferInstance) next (.const [true]) (.const [false])))
      hc.circuitSize (.const []) (fun _ _ => rfl) hc.circuitSize.bounded fun _ _ => by simp [length_firstValues]
  refine ((Testable.wellFormed hc).and (.bit all hc.output (some true))).congr fun a => and_congr_right fun wf => ?_
  simp [firstValues_eq wf _ (Nat.le_refl _), wf.2.1, Circuit.logic]

end FSR.Beyond
