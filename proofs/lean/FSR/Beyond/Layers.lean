import FSR.Beyond.Chain
import FSR.CookLevin.Formulas

/-!
# Circuits in layers

Row 0 is the input. Each bit of a later row is an expressible property of the row before it. The circuits of these
properties, in a chain, compute one row after another.
-/

namespace FSR.Beyond

open Complexity CookLevin

variable {α : Type} [Code α]

/-- An expressible property has circuits that decide it, and that can be written in polynomial time. -/
theorem exists_decider {P : α → Sequence → Prop} (h : Expressible P) :
    ∃ c : α → Circuit, Feasible c ∧
      ∀ a, (c a).WellFormed ∧ ∀ s, (c a).logic.value (window s 0 (c a).inputs) = true ↔ P a s := by
  classical
  obtain ⟨x, top, _, htop, printable, decides⟩ := h
  refine ⟨_, printable.build (htop.add (.const 1)), fun a => ⟨(decides a).circuit.1, fun s => ?_⟩⟩
  obtain ⟨cost, h⟩ := decides a
  let extend (v : Nat) : Sequence := fun j => if j < top a + 1 then v.testBit j else s j
  obtain ⟨-, ⟨(inputs : Circuit.inputs _ = top a + 1), agree⟩, -⟩ := Build.build_correct (construction := x a)
    (cost := cost) (f := ⟨top a + 1, fun v => decide (P a (extend v))⟩) (Nat.succ_pos _) fun v _ k word bits =>
      have ⟨_, says, yields⟩ := h (extend v) k word fun j low => by simpa [extend, low] using bits j low
      yields.as rfl (by simp [← says])
  have same : extend (window s 0 (top a + 1)) = s := funext fun j => by simp +contextual [extend, testBit_window]
  have value := agree _ (window_lt s 0 _)
  simp only [Circuit.register, inputs, same] at value
  simp only [inputs, value, decide_eq_true_eq]

/-- The vertex for bit `k` of row `t`. A bit beyond the end of its row is read from vertex 0. -/
def rowVertex (n width room t k : Nat) : Nat :=
  if t = 0 then if k < n then k else 0 else if k < width then n + ((t - 1) * width + k) * room + (room - 1) else 0

/-- Row `t` lies before the blocks of the later rows. -/
theorem rowVertex_lt {n width room t j : Nat} (k : Nat) (positive : 0 < n) (roomy : 0 < room) (later : t * width ≤ j) :
    rowVertex n width room t k < n + j * room := by
  unfold rowVertex
  split <;> split <;> try omega
  have row : (t - 1) * width + k < t * width := place_lt (by omega) ‹_›
  have := place_lt (Nat.lt_of_lt_of_le row later) (show room - 1 < room by omega)
  omega

theorem le_sum {count j : Nat} (f : Nat → Nat) (inside : j < count) : f j ≤ sum count f := by
  induction inside with
  | refl => exact Nat.le_add_left ..
  | step _ ih => exact Nat.le_trans ih (Nat.le_add_right ..)

/-- **Layers.** If `P a t k` says how bit `k` of row `t + 1` depends on row `t`, then a circuit that can be written in
polynomial time computes bit 0 of the last row. -/
theorem exists_layers {P : α → Nat → Nat → Sequence → Prop} {n width depth : α → Nat}
    (hP : Expressible fun p : α × Nat × Nat => P p.1 p.2.1 p.2.2) (hn : Feasible n) (hwidth : Feasible width)
    (hdepth : Feasible depth) (positive : ∀ a, 0 < n a) :
    ∃ c : α → Circuit, Feasible c ∧ ∀ a, (c a).WellFormed ∧ (c a).inputs = n a ∧ ∀ v, ∃ row : Nat → Sequence,
      (∀ k < n a, row 0 k = v.testBit k) ∧ (∀ t < depth a, ∀ k < width a, row (t + 1) k = true ↔ P a t k (row t)) ∧
        (c a).logic.value v = row (depth a) 0 := by
  obtain ⟨decider, hdecider, decides⟩ := exists_decider hP
  let part (p : α × Nat) := decider (p.1, p.2 / width p.1, p.2 % width p.1)
  have hpart : Feasible part := by unfold part; feasible
  let room (a : α) := sum (depth a * width a) (fun j => (part (a, j)).size) + 1
  have hroom : Feasible room := (Feasible.sum (hdepth.mul hwidth) hpart.circuitSize).add (.const 1)
  have fits a j (inside : j < depth a * width a) : (part (a, j)).size < room a :=
    Nat.lt_succ_of_le (le_sum (fun j => (part (a, j)).size) inside)
  have roomy a : 0 < room a := Nat.succ_pos _
  clear_value room
  let vertex (a : α) := rowVertex (n a) (width a) (room a)
  let c (a : α) := chain (n a) (depth a * width a) (room a) (fun j => part (a, j)) (fun j => vertex a (j / width a))
    (vertex a (depth a) 0)
  have hc : Feasible c := chain_feasible (source := fun p => vertex p.1.1 (p.1.2 / width p.1.1) p.2) hn
    (hdepth.mul hwidth) hroom hpart (by unfold vertex rowVertex; feasible) (by unfold vertex rowVertex; feasible)
  have wf a : (c a).WellFormed := chain_wellFormed (positive a) (fun _ => (decides _).1)
    (fun _ i => rowVertex_lt i (positive a) (roomy a) (Nat.div_mul_le_self ..))
    (rowVertex_lt 0 (positive a) (roomy a) (Nat.le_refl _))
  refine ⟨c, hc, fun a => ⟨wf a, rfl, fun v => ?_⟩⟩
  obtain ⟨sources, consistent⟩ := Circuit.values_consistent (wf a) v
  refine ⟨fun t k => ((c a).values v)[vertex a t k]!, fun k input => ?_, fun t early k inside => ?_, rfl⟩
  · simpa only [vertex, rowVertex, if_true, input] using sources k input
  · have block := place_lt early inside
    have value := chain_value (s := (((c a).values v)[·]!)) (part := fun j => part (a, j)) (decides _).1 block
      (fits a _ block) consistent
    rw [(decides _).2] at value
    simp only [place_div t inside, Nat.mul_add_mod_of_lt inside] at value
    have last : vertex a (t + 1) k = n a + (t * width a + k) * room a + (room a - 1) := by
      simp [vertex, rowVertex, inside]
    simpa only [last] using value

end FSR.Beyond
