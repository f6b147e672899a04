import FSR.CookLevin.Labellings
import FSR.Hardness.Reading

/-!
# Circuits with one sink

The paper's circuits have one sink, while a well-formed circuit may have vertices that nothing reads. Such a circuit is
repaired by the law `y ∧ (y ∨ v₀ ∨ v₁ ∨ …) = y`, where `y` is its output and the `vᵢ` are all its vertices.
-/

namespace FSR.Circuit

open Complexity

variable {c : Circuit}

/-- The vertex for `y ∨ v₀ ∨ … ∨ vᵢ₋₁`. -/
def disjunction (c : Circuit) (i : Nat) : Nat := if i = 0 then c.output else c.size + (i - 1)

/-- New gate `i`: an OR for each vertex, and then the AND. -/
def absorbing (c : Circuit) (i : Nat) : Gate :=
  if i < c.size then .or (c.disjunction i) i else .and (c.disjunction i) c.output

/-- The circuit with the new gates, the last of which is its output. -/
def withOneSink (c : Circuit) : Circuit :=
  ofGates c.inputs (c.gates.size + c.size + 1)
    (fun t => if t < c.gates.size then c.gate t else c.absorbing (t - c.gates.size)) (c.size + c.size)

theorem withOneSink_feasible : Feasible withOneSink := by
  unfold withOneSink absorbing disjunction
  apply Feasible.ofGates <;> feasible

@[simp] theorem inputs_withOneSink : c.withOneSink.inputs = c.inputs := rfl

@[simp] theorem output_withOneSink : c.withOneSink.output = c.size + c.size := rfl

@[simp] theorem count_withOneSink : c.withOneSink.gates.size = c.gates.size + c.size + 1 := by
  simp [withOneSink, ofGates]

theorem getElem_withOneSink {t : Nat} (inside : t < c.withOneSink.gates.size) :
    c.withOneSink.gates[t] = if t < c.gates.size then c.gate t else c.absorbing (t - c.gates.size) := by
  simp [withOneSink, ofGates]

/-- Each new gate reads old vertices, or the gate before it. -/
theorem withOneSink_wellFormed (wf : c.WellFormed) : c.withOneSink.WellFormed := by
  obtain ⟨source, output, earlier⟩ := wf
  have size_eq : c.size = c.inputs + c.gates.size := rfl
  refine ⟨source, by rw [size]; simp; omega, fun t inside a => ?_⟩
  rw [getElem_withOneSink]
  split
  next old => exact c.getElem_gates old ▸ earlier t old a
  next new =>
    simp only [absorbing, disjunction, inputs_withOneSink]
    split <;> simp only [Gate.reads] <;> grind

/-- An old vertex feeds its own OR, and a new vertex feeds the next. -/
theorem withOneSink_hasOneSink (c : Circuit) : c.withOneSink.HasOneSink := by
  have present i (le : i ≤ c.size) : c.absorbing i ∈ c.withOneSink.gates :=
    Array.mem_iff_getElem.2 ⟨c.gates.size + i, by simp; omega, by rw [getElem_withOneSink, if_neg (by omega)]; simp⟩
  have size_eq : c.size = c.inputs + c.gates.size := rfl
  intro a vertex notOutput
  rw [size, inputs_withOneSink, count_withOneSink] at vertex
  rw [output_withOneSink] at notOutput
  by_cases old : a < c.size
  · exact ⟨_, present a (by omega), by simp [absorbing, old, Gate.reads]⟩
  · have next : c.disjunction (a - c.size + 1) = a := by simp [disjunction]; omega
    exact ⟨_, present (a - c.size + 1) (by omega), by unfold absorbing; split <;> simp [Gate.reads, next]⟩

/-- The new circuit computes the same function. -/
theorem logic_withOneSink (wf : c.WellFormed) : c.withOneSink.logic = c.logic := by
  refine congrArg (Logic.mk c.inputs) (funext fun v => Bool.eq_iff_iff.2 ?_)
  obtain ⟨sources, consistent⟩ := values_consistent (withOneSink_wellFormed wf) v
  let label (a : Nat) := (c.withOneSink.values v)[a]! = true
  have old : c.Consistent label := fun t inside => by
    have := consistent t (by simp; omega)
    rwa [getElem_withOneSink, if_pos inside, ← c.getElem_gates inside] at this
  have new i (le : i ≤ c.size) : label (c.size + i) ↔ (c.absorbing i).Fires label := by
    have := consistent (c.gates.size + i) (by simp; omega)
    rwa [getElem_withOneSink, if_neg (by omega), Nat.add_sub_cancel_left, ← Nat.add_assoc] at this
  have spreads (one : label c.output) : ∀ i ≤ c.size, label (c.disjunction i) := by
    intro i le
    induction i with
    | zero => exact one
    | succ i ih => exact (new i (by omega)).2 (by rw [absorbing, if_pos (by omega)]; exact .inl (ih (by omega)))
  refine Iff.trans (new c.size (Nat.le_refl _)) (.trans ?_ (old.value_iff wf fun a source => ?_).symm)
  · rw [absorbing, if_neg (Nat.lt_irrefl _)]
    exact ⟨And.right, fun one => ⟨spreads one _ (Nat.le_refl _), one⟩⟩
  · rw [← sources a source]

end FSR.Circuit
