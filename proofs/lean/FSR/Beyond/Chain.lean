import FSR.CookLevin.Labellings
import FSR.Hardness.Reading

/-!
# A chain of circuits, each of which reads vertices before it

Each part gets a block of `room` gates. The block copies the vertices that the part reads, then has the part's gates,
and is filled up with copies of the part's output. All blocks are equally long, so a division finds any gate.
-/

namespace FSR.Beyond

open Complexity

/-- Gate `r` of the block that begins at the vertex `start`. Input `i` of the part is the vertex `source i`. -/
def blockGate (part : Circuit) (source : Nat → Nat) (start r : Nat) : Gate :=
  if r < part.inputs then .and (source r) (source r)
  else if r < part.size then
    .ofNumbers (part.gate (r - part.inputs)).kind (start + (part.gate (r - part.inputs)).first)
      (start + (part.gate (r - part.inputs)).second)
  else .and (start + part.output) (start + part.output)

/-- A block reads its sources and its own earlier vertices. -/
theorem blockGate_reads {part : Circuit} {source : Nat → Nat} {start r a : Nat} (wf : part.WellFormed)
    (earlier : ∀ i, source i < start) (reads : a ∈ (blockGate part source start r).reads) : a < start + r := by
  unfold blockGate at reads
  split at reads
  · have := earlier r
    simp [Gate.reads] at reads
    omega
  split at reads
  · have inside : r - part.inputs < part.gates.size := by unfold Circuit.size at *; omega
    have own := part.getElem_gates inside ▸ wf.2.2 _ inside
    generalize part.gate (r - part.inputs) = g at own reads
    cases g <;> simp [Gate.reads, Gate.ofNumbers, Gate.kind, Gate.first, Gate.second] at own reads <;> omega
  · have := wf.2.1
    simp [Gate.reads] at reads
    omega

/-- After the part's own gates, a block has the value of the part on its sources. -/
theorem block_value {part : Circuit} {source : Nat → Nat} {start last : Nat} {s : Sequence} (wf : part.WellFormed)
    (fits : part.size ≤ last)
    (fires : ∀ r ≤ last, s (start + r) = true ↔ (blockGate part source start r).Fires (s · = true)) :
    s (start + last) = true ↔ part.logic.value (window (fun i => s (source i)) 0 part.inputs) = true := by
  have size : part.size = part.inputs + part.gates.size := rfl
  have consistent : part.Consistent fun r => s (start + r) = true := fun t inside => by
    refine (fires _ (by omega)).trans ?_
    rw [blockGate, if_neg (by omega), if_pos (by omega), Nat.add_sub_cancel_left, part.getElem_gates inside]
    cases part.gate t <;> exact .rfl
  rw [consistent.value_iff wf fun i input => ?_, fires last (Nat.le_refl _), blockGate, if_neg (by omega),
    if_neg (by omega)]
  · exact and_self_iff
  · rw [fires i (by omega)]
    simp [testBit_window, blockGate, input, Gate.Fires]

/-- The blocks of `count` parts, after `n` sources. Input `i` of part `j` is the vertex `source j i`. -/
def chain (n count room : Nat) (part : Nat → Circuit) (source : Nat → Nat → Nat) (output : Nat) : Circuit :=
  .ofGates n (count * room) (fun g => blockGate (part (g / room)) (source (g / room)) (n + g / room * room) (g % room))
    output

/-- Place `r` in row `j` of a rectangle lies before any later row. -/
theorem place_lt {j count r room : Nat} (row : j < count) (column : r < room) : j * room + r < count * room := by
  have := Nat.mul_le_mul_right room row
  rw [Nat.succ_mul] at this
  omega

/-- Division finds the row of a place. -/
theorem place_div {r room : Nat} (j : Nat) (column : r < room) : (j * room + r) / room = j := by
  rw [Nat.mul_comm, Nat.mul_add_div (by omega), Nat.div_eq_of_lt column, Nat.add_zero]

section

variable {n count room output : Nat} {part : Nat → Circuit} {source : Nat → Nat → Nat}

theorem chain_wellFormed (positive : 0 < n) (parts : ∀ j, (part j).WellFormed)
    (earlier : ∀ j i, source j i < n + j * room) (vertex : output < n + count * room) :
    (chain n count room part source output).WellFormed := by
  refine ⟨positive, by simpa [chain, Circuit.ofGates, Circuit.size] using vertex, fun g _ a reads => ?_⟩
  simp only [chain, Circuit.ofGates, List.getElem_toArray, List.getElem_map, List.getElem_range] at reads
  have := blockGate_reads (parts _) (earlier _) reads
  rwa [Nat.add_assoc, Nat.div_add_mod'] at this

/-- The last vertex of each block has the value of its part. -/
theorem chain_value {s : Sequence} {j : Nat} (wf : (part j).WellFormed) (inside : j < count)
    (fits : (part j).size < room) (consistent : (chain n count room part source output).Consistent (s · = true)) :
    s (n + j * room + (room - 1)) = true ↔
      (part j).logic.value (window (fun i => s (source j i)) 0 (part j).inputs) = true :=
  block_value wf (by omega) fun r _ => by
    have column : r < room := by omega
    have fires := consistent (j * room + r) (by simpa [chain, Circuit.ofGates] using place_lt inside column)
    simpa only [chain, Circuit.ofGates, List.getElem_toArray, List.getElem_map, List.getElem_range, place_div j column,
      Nat.mul_add_mod_of_lt column, Nat.add_assoc] using fires

end

/-- A chain can be written in polynomial time if its parts and their sources can. -/
theorem chain_feasible {α : Type} [Code α] {n count room output : α → Nat} {part : α × Nat → Circuit}
    {source : (α × Nat) × Nat → Nat} (hn : Feasible n) (hcount : Feasible count) (hroom : Feasible room)
    (hpart : Feasible part) (hsource : Feasible source) (houtput : Feasible output) :
    Feasible fun a =>
      chain (n a) (count a) (room a) (fun j => part (a, j)) (fun j i => source ((a, j), i)) (output a) := by
  refine .ofGates hn (hcount.mul hroom) ?_ houtput
  unfold blockGate
  feasible
  apply Feasible.gateOfNumbers <;> feasible

end FSR.Beyond
