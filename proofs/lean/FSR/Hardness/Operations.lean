import FSR.Hardness.Printable

/-!
# The basic operations of the figures are printable

There is one lemma for each operation of `FSR.Circuits.Build`, with its number of gates. Each loop is an instance of
`Printable.loop`, with its formula from `FSR.Hardness.Layout`.
-/

namespace FSR.Build

open Complexity

variable {α : Type} [Code α] {n k steps count : α → Nat} {word left right : α → Word} {each : α × Nat → Nat}

/-! ## Words -/

theorem without_feasible (hk : Feasible k) (h : FeasibleTable word) : FeasibleTable fun a => without (k a) (word a) :=
  .of_function (by simp only [without]; feasible)

theorem prepend_feasible (hk : Feasible k) (h : FeasibleTable word) : FeasibleTable fun a => prepend (k a) (word a) :=
  .of_function (by simp only [prepend]; feasible)

theorem update_feasible (h : FeasibleTable word) (hn : Feasible n) (hk : Feasible k) :
    FeasibleTable fun a => update (word a) (n a) (k a) :=
  .of_function (by simp only [update]; feasible)

theorem row_feasible (hk : Feasible k) (hn : Feasible n) (start : Feasible count) :
    FeasibleTable fun a => row (k a) (n a) (count a) :=
  .of_function (by simp only [row]; feasible)

/-- One of the states of a walk. -/
theorem state_feasible {states : α → Nat → Word} {β : Type} [Code β] {f : β → α} {i : β → Nat}
    (h : FeasibleTable states) (hf : Feasible f) (hi : Feasible i) : FeasibleTable fun b => states (f b) (i b) :=
  .of_function (h.apply₂ (hf.comp Feasible.id.fst) (hi.comp Feasible.id.fst) Feasible.id.snd)

theorem sources_feasible : FeasibleTable fun _ : α => (id : Word) := .of_function Feasible.id.snd

/-- Applies the rule for the outermost operation of a construction. Each lemma below adds its own. -/
syntax "printable_rule" : tactic

macro_rules | `(tactic| printable_rule) => `(tactic|
  apply_first Printable.bind, Printable.and, Printable.or, Printable.not, Printable.xor, Printable.wire, Printable.pure)

/-- Applies the rule for the outermost operation on words. -/
macro "word_rule" : tactic => `(tactic| first
  | with_reducible assumption
  | apply_known FeasibleTable.comp, state_feasible
  | apply_first without_feasible, prepend_feasible, update_feasible, sources_feasible, FeasibleTable.of_pair)

/-- Follows the text of a construction, with one rule for each operation, and adds up the counts. -/
macro "printable" : tactic => `(tactic| repeat' first
  | with_reducible intro _ _
  | (with_reducible show Printable _ _); printable_rule
  | (with_reducible show FeasibleTable _); word_rule
  | feasible_step)

namespace Printable

/-! ## Rows and columns -/

/-- A word whose bits each take `inner + 1` gates. -/
theorem tabulate {bit : α → Nat → Build Wire} (inner : Nat) (tops : ∀ a j, Tops (bit a j) inner) (hn : Feasible n)
    (bits : Printable (fun p : α × Nat => bit p.1 p.2) fun _ => inner + 1) :
    Printable (fun a => tabulate (bit a) (n a)) fun a => n a * (inner + 1) :=
  (loop (fun a => Build.tabulate (bit a))
    (pass := fun a j word => bit a j >>= fun w => Pure.pure (update word j w))
    (after := fun _ j start _ => row inner (j + 1) start) (unroll := fun _ _ => rfl)
    (layout := fun a j c => (tabulate_placed (tops a) (j + 1) c).2)
    (formula := fun _ _ _ j start _ => row_feasible (.const _) (j.add (.const 1)) start) hn (pure sources_feasible)
    fun _ word => bits.bind fun _ w => pure (update_feasible word Feasible.id.snd (w.number .id))).recount (by simp)

theorem allOf {item : α → Nat → Build Wire} (hn : Feasible n) (first : Printable (fun a => item a 0) count)
    (others : Printable (fun p : α × Nat => item p.1 (p.2 + 1)) each) :
    Printable (fun a => allOf (n a) (item a)) fun a => count a + sum (n a - 1) fun j => each (a, j) + 1 :=
  column (g := .and) (.gateAnd Feasible.id.fst Feasible.id.snd) (hn.sub (.const 1)) first others

theorem anyOf {item : α → Nat → Build Wire} (hn : Feasible n) (first : Printable (fun a => item a 0) count)
    (others : Printable (fun p : α × Nat => item p.1 (p.2 + 1)) each) :
    Printable (fun a => anyOf (n a) (item a)) fun a => count a + sum (n a - 1) fun j => each (a, j) + 1 :=
  column (g := .or) (.gateOr Feasible.id.fst Feasible.id.snd) (hn.sub (.const 1)) first others

macro_rules | `(tactic| printable_rule) => `(tactic| apply_first Printable.allOf, Printable.anyOf)

theorem conjugated (h : FeasibleTable word) : Printable (fun a => conjugated (word a)) fun _ => 1 := by
  unfold Build.conjugated
  apply recount
  · printable
  · exact fun _ => rfl

theorem complemented (hn : Feasible n) (h : FeasibleTable word) : Printable (fun a => complemented (n a) (word a)) n :=
  (tabulate (bit := fun a j => ∼word a j) 0 (fun _ _ => Placed.pure.not) hn
    (wire (h.apply Feasible.id.fst Feasible.id.snd)).not).recount (by simp)

/-- The gates that compare two words of `n` bits. -/
def equalCount (n : Nat) : Nat := 5 + (n - 1) * 6 + 1

/-- A comparison is a column of ORs over XORs, and a NOT. -/
theorem equal (hn : Feasible n) (hleft : FeasibleTable left) (hright : FeasibleTable right) :
    Printable (fun a => equal (n a) (left a) (right a)) fun a => equalCount (n a) := by
  unfold Build.equal
  apply recount
  · printable
  · simp [equalCount]

/-! ## The least of several words -/

/-- The gates of `min` on bits `0, …, top`. -/
def minimumCount (top : Nat) : Nat := 1 + sum top fun j => 10 + (j + 2) * 13

theorem minimumWord_feasible (top : Feasible n) (stop : Feasible k) : FeasibleTable fun a => minimumWord (n a) (k a) :=
  row_feasible (by feasible) (by feasible) (by feasible)

/-- `min` is a loop over the bits, from the lowest, with a row in each pass. -/
theorem minimum (top : Feasible n) (hleft : FeasibleTable left) (hright : FeasibleTable right) :
    Printable (fun a => minimum (left a) (right a) (n a)) fun a => minimumCount (n a) := by
  refine loop (count := fun _ => 1) (each := fun p => 10 + (p.2 + 2) * 13) (fun a => Build.minimum (left a) (right a)) _
    (after := fun _ j _ stop => minimumWord (j + 1) stop) (unroll := fun _ _ => rfl)
    (layout := fun _ _ => minimum_endsWith _ _ _)
    (formula := fun _ _ _ j _ stop => minimumWord_feasible (j.add (.const 1)) stop) top ?lowestBit ?higherBit
  case lowestBit =>
    exact tabulate (bit := fun a j => left a j ⋏ right a j) 0 (fun _ _ => .and .pure .pure) (.const 1)
      ((wire (by feasible)).and (wire (by feasible)))
  case higherBit =>
    intro tied htied
    apply recount
    · dsimp only [update]
      printable
      refine tabulate 12
        (fun _ _ => (Placed.and .pure .pure).xor ((Placed.and .pure .pure).xor (.and .pure .pure))) (by feasible) ?_
      apply recount
      · printable
      · exact fun _ => rfl
    · intro p
      omega

/-- The column of boxes `min` is a loop whose pass is one box. -/
theorem chain {states : α → Nat → Word} (hn : Feasible n) (hsteps : Feasible steps) (h : FeasibleTable states) :
    Printable (fun a => chain (n a) (steps a) (states a)) fun a => (steps a - 1) * minimumCount (n a - 1) :=
  have top : Feasible fun p : α × Nat => n p.1 - 1 := by feasible
  (loop (fun a => Build.column (fun u v => Build.minimum u v (n a - 1)) fun i => Pure.pure (states a (i + 1)))
    (pass := fun a j least => Build.minimum least (states a (j + 2)) (n a - 1))
    (after := fun a _ _ stop => minimumWord (n a - 1) stop) (unroll := fun _ _ => rfl)
    (layout := fun _ _ => EndsWith.after fun _ => .after fun _ => minimum_endsWith _ _ _)
    (formula := fun _ _ _ _ _ stop => minimumWord_feasible top stop) (hsteps.sub (.const 1))
    (pure (state_feasible h .id (.const 1)))
    fun _ least => minimum top least (state_feasible h Feasible.id.fst (Feasible.id.snd.add (.const 2)))).recount
      (by simp)

/-! ## Walks and copies -/

/-- A walk is a loop whose pass is one XOR. -/
theorem walk (hn : Feasible n) (tap : Feasible k) (h : FeasibleTable word) (hsteps : Feasible steps) :
    Printable (fun a => walk (n a) (k a) (word a) (steps a)) fun a => steps a * 5 := by
  refine (loop (each := fun _ => 5) (fun a => Build.walk (n a) (k a) (word a)) _
    (after := fun a j start _ => walkWords (n a) (word a) (j + 1) start) (unroll := fun _ _ => rfl)
    (layout := fun _ _ c => (walk_placed _ _ _ _ c).2) ?formula hsteps (pure (.of_function₂ (by feasible)))
    fun states hstates => ?step).recount (by simp)
  case formula => exact fun _ _ _ _ _ _ => .of_function₂ (by simp only [walkWords]; feasible)
  case step =>
    refine ((wire (by feasible)).xor (wire (by feasible))).bind (count' := fun _ => 0) fun _ _ => pure ?_
    have entry (states : Nat → Word) k word i j : update states k word i j = if i = k then word j else states i j := by
      unfold update
      split <;> rfl
    exact .of_function₂ (by simp only [entry]; simp only [update, without]; feasible)

theorem copyWires_feasible (hn : Feasible n) (h : FeasibleTable word) (hk : Feasible k) (start : Feasible count) :
    FeasibleTable fun a => copyWires (n a) (word a) (k a) (count a) := by
  have entry r word t start a : (copyWires r word t start)[a]! =
      if a < r + t then (if a < r then word a else start + (a - r)) else 0 := by
    by_cases inside : a < r + t <;> simp [copyWires, inside]
  exact .of_array (by simp only [entry]; feasible) ((hn.add hk).congr (by simp [copyWires]))

/-- A copy of `f₀` is a loop whose pass reads one gate from the code of `f₀`, and rewires it. -/
theorem copy {f0 : α → Circuit} (hf0 : Feasible f0) (h : FeasibleTable word) :
    Printable (fun a => copy (f0 a) (word a)) fun a => (f0 a).gates.size := by
  have rewire (g : Gate) wires : g.rewire wires = .ofNumbers g.kind wires[g.first]! wires[g.second]! := by
    cases g <;> rfl
  have push (wires : Array Wire) w a : (wires.push w)[a]! = if a = wires.size then w else wires[a]! := by
    by_cases newest : a = wires.size <;> simp only [getElem!_def, Array.getElem?_push, newest, if_true, if_false]
  have sources r word : (Array.range r).map word = copyWires r word 0 0 :=
    (copyGates_placed (fun _ => .not 0) r word 0 ⟨0, #[], 0⟩).2
  have gates := loop (fun a => copyGates (f0 a).gate ((Array.range (f0 a).inputs).map (word a)))
    (pass := fun a t wires => do Pure.pure (wires.push (← Build.gate (((f0 a).gate t).rewire wires))))
    (after := fun a t start _ => copyWires (f0 a).inputs (word a) (t + 1) start) (unroll := fun _ _ => rfl)
    (layout := fun _ _ c => (copyGates_placed _ _ _ _ c).2)
    (formula := fun _ _ _ t start _ =>
      copyWires_feasible (hf0.inputs.comp Feasible.id.fst) (h.comp Feasible.id.fst) (t.add (.const 1)) start)
    hf0.gateCount (pure (by simpa only [sources] using copyWires_feasible hf0.inputs h (.const 0) (.const 0)))
    fun _ _ => (gate (by simp only [rewire]; apply Feasible.gateOfNumbers <;> feasible)).bind fun _ _ =>
      pure (.of_array (by simp only [push]; feasible) (by simp only [Array.size_push]; feasible))
  simp only [Build.copy, ← Array.foldlM_toList, Circuit.gates_eq, copyGates_eq]
  exact (gates.bind fun _ wires => wire (wires.getElem .id hf0.output)).recount (by simp)

macro_rules | `(tactic| printable_rule) => `(tactic| apply_first Printable.conjugated, Printable.complemented,
  Printable.equal, Printable.chain, Printable.walk, Printable.copy)

end Printable

end FSR.Build
