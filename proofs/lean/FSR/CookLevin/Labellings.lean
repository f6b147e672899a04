import FSR.Basics.Words
import FSR.Statement

/-!
# Labellings of the vertices of a circuit

A labelling marks some vertices as true. It is consistent if each gate's label is what the gate makes of the labels that
it reads. The consistent labellings are the evaluations of the circuit. So a labelling can certify satisfiability, and
it can be checked one gate at a time.
-/

namespace FSR

/-- The gate outputs 1, if the true vertices are those with a label. -/
def Gate.Fires (label : Nat → Prop) : Gate → Prop
  | .and a b => label a ∧ label b
  | .or a b => label a ∨ label b
  | .not a => ¬label a

theorem Gate.fires_congr {label other : Nat → Prop} {g : Gate} (same : ∀ a ∈ g.reads, label a ↔ other a) :
    g.Fires label ↔ g.Fires other := by
  cases g <;> simp_all [reads, Fires]

theorem Gate.value_eq_true (g : Gate) (values : Array Bool) : g.value values = true ↔ g.Fires (values[·]! = true) := by
  cases g <;> simp [value, Fires]

namespace Circuit

variable {c : Circuit} {label other : Nat → Prop}

/-- A gate has a label exactly if it fires. -/
def Consistent (c : Circuit) (label : Nat → Prop) : Prop :=
  ∀ t (_ : t < c.gates.size), label (c.inputs + t) ↔ c.gates[t].Fires label

/-- Only the labels of vertices matter. -/
theorem Consistent.congr (consistent : c.Consistent label) (wf : c.WellFormed)
    (same : ∀ a < c.size, other a ↔ label a) : c.Consistent other := fun t inside => by
  have earlier := wf.2.2 t inside
  rw [same _ (Nat.add_lt_add_left inside _), consistent t inside]
  exact Gate.fires_congr fun a reads => (same a (by have := earlier a reads; unfold size; omega)).symm

/-- The labels of the sources determine the others. -/
theorem Consistent.unique (first : c.Consistent label) (second : c.Consistent other) (wf : c.WellFormed)
    (sources : ∀ a < c.inputs, label a ↔ other a) (a : Nat) (vertex : a < c.size) : label a ↔ other a := by
  induction a using Nat.strongRecOn with
  | ind a ih =>
    rcases Nat.lt_or_ge a c.inputs with source | gate
    · exact sources a source
    · obtain ⟨t, rfl⟩ := Nat.exists_eq_add_of_le gate
      have inside : t < c.gates.size := Nat.lt_of_add_lt_add_left vertex
      rw [first t inside, second t inside]
      exact Gate.fires_congr fun b reads => have lt := wf.2.2 t inside b reads; ih b lt (Nat.lt_trans lt vertex)

/-- Evaluation gives the sources the bits of the input, and is consistent. -/
theorem values_consistent (wf : c.WellFormed) (v : Nat) :
    (∀ a < c.inputs, (c.values v)[a]! = v.testBit a) ∧ c.Consistent ((c.values v)[·]! = true) := by
  let Evaluated (n : Nat) (values : Array Bool) : Prop :=
    values.size = c.inputs + n ∧ (∀ a < c.inputs, values[a]! = v.testBit a) ∧
      ∀ t (_ : t < c.gates.size), t < n → (values[c.inputs + t]! = true ↔ c.gates[t].Fires (values[·]! = true))
  suffices all : Evaluated c.gates.size (c.values v) from ⟨all.2.1, fun t inside => all.2.2 t inside inside⟩
  refine Array.foldl_induction Evaluated ⟨by simp, fun a source => by simp [source], nofun⟩ ?_
  intro ⟨n, _⟩ values ⟨(count : values.size = c.inputs + n), sources, gates⟩
  have kept (bit : Bool) {a : Nat} (old : a < c.inputs + n) : (values.push bit)[a]! = values[a]! := by
    simp only [getElem!_def, Array.getElem?_push, if_neg (show a ≠ values.size by omega)]
  refine ⟨by simp [count, Nat.add_assoc], fun a source => (kept _ (by omega)).trans (sources a source), ?_⟩
  intro t inside (reached : t < n + 1)
  rw [Gate.fires_congr (other := (values[·]! = true)) fun a reads => by
    rw [kept _ (by have := wf.2.2 t inside a reads; omega)]]
  rcases Nat.lt_succ_iff_lt_or_eq.1 reached with old | rfl
  · rw [kept _ (by omega)]
    exact gates t inside old
  · rw [← count, ← Gate.value_eq_true]
    simp

/-- A consistent labelling is the evaluation on the input that its sources spell. -/
theorem Consistent.value_iff (consistent : c.Consistent label) (wf : c.WellFormed) {v : Nat}
    (sources : ∀ a < c.inputs, v.testBit a = true ↔ label a) : c.logic.value v = true ↔ label c.output :=
  have ⟨bits, evaluation⟩ := values_consistent wf v
  evaluation.unique consistent wf (fun a source => by rw [bits a source, sources a source]) _ wf.2.1

open Classical in
/-- A circuit is satisfiable exactly if a consistent labelling marks its output. -/
theorem satisfiable_iff_labelling (wf : c.WellFormed) :
    c.logic.Satisfiable ↔ ∃ label, c.Consistent label ∧ label c.output :=
  ⟨fun ⟨v, _, one⟩ => ⟨_, (values_consistent wf v).2, one⟩, fun ⟨label, consistent, output⟩ =>
    ⟨window (fun a => decide (label a)) 0 c.inputs, window_lt ..,
      (consistent.value_iff wf fun a source => by simp [testBit_window, source]).2 output⟩⟩

end Circuit

end FSR
