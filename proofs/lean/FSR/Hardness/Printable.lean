import FSR.Hardness.Layout
import FSR.Hardness.Reading

/-!
# Constructions whose gates a machine can print in polynomial time

A construction depends on a parameter `a`, such as a circuit `f₀` and the counters of the loops around it. It is
*printable* if, from `a`, a machine can find the number of its gates, write their codes, and find any wire that it
returns. Constructions in sequence are printed one after the other.

The passes of a loop are printed one after the other too. The number of gates in a pass does not depend on the wires
that it reads, so a sum says where each pass starts, and `FSR.Hardness.Layout` says which wires it reads. No bound on
the size of the circuit is needed.
-/

namespace FSR.Build

open Complexity

variable {α V W : Type} [Code α]

/-- On any circuit of `start` vertices, the construction appends exactly these gates and returns `result`. -/
def Appends (m : Build V) (start : Nat) (gates : List Gate) (result : V) : Prop :=
  ∀ c : Circuit, c.size = start → m.run c = (result, { c with gates := c.gates ++ gates.toArray })

theorem Appends.bind {m : Build V} {next : V → Build W} {start : Nat} {gates more : List Gate} {value : V} {result : W}
    (first : Appends m start gates value) (second : Appends (next value) (start + gates.length) more result) :
    Appends (m >>= next) start (gates ++ more) result := fun c size => by
  rw [StateT.run_bind, first c size]
  exact (second _ (by simp [← size, Circuit.size, Nat.add_assoc])).trans (by simp)

/-- The construction `m a` has `count a` gates. Wherever it starts, their codes and the wires that it returns can be
computed from `a` in polynomial time. -/
structure Printable [Table V] (m : α → Build V) (count : α → Nat) : Prop where
  counted : Feasible count
  printed : ∀ start : α → Nat, Feasible start → ∃ (gates : α → List Gate) (result : α → V),
    (Feasible fun a => (gates a).flatMap code) ∧ FeasibleTable result ∧
      ∀ a, (gates a).length = count a ∧ Appends (m a) (start a) (gates a) (result a)

namespace Printable

variable [Table V] [Table W] {m : α → Build V} {count count' n : α → Nat}

/-- The same count, written in another way. -/
theorem recount (h : Printable m count) (same : ∀ a, count' a = count a) : Printable m count' := funext same ▸ h

/-- Returning wires that exist takes no gate. -/
theorem pure {result : α → V} (h : FeasibleTable result) : Printable (fun a => pure (result a)) fun _ => 0 :=
  ⟨.const 0, fun _ _ => ⟨fun _ => [], result, .const [], h, fun _ => ⟨rfl, fun _ _ => by simp; rfl⟩⟩⟩

/-- One gate is printed as its code, and gets the number at which it starts. -/
theorem gate {g : α → Gate} (h : Feasible g) : Printable (fun a => gate (g a)) fun _ => 1 :=
  ⟨.const 1, fun start hstart => ⟨fun a => [g a], start, h.gateCode.congr fun _ => List.flatMap_singleton ..,
    .of_number hstart, fun _ => ⟨rfl, fun c size => by rw [← size, ← Array.push_eq_append]; rfl⟩⟩⟩

/-- A printable construction returns some feasible table. -/
theorem exists_table (h : Printable m count) : ∃ result : α → V, FeasibleTable result :=
  have ⟨_, result, _, table, _⟩ := h.printed _ (.const 0)
  ⟨result, table⟩

/-- One construction after another. The second starts where the first has ended. -/
theorem bind {next : α → V → Build W} (first : Printable m count)
    (second : ∀ value : α → V, FeasibleTable value → Printable (fun a => next a (value a)) count') :
    Printable (fun a => m a >>= next a) fun a => count a + count' a where
  counted := have ⟨_, table⟩ := first.exists_table; first.counted.add (second _ table).counted
  printed start hstart := by
    obtain ⟨gates, value, written, table, runs⟩ := first.printed start hstart
    obtain ⟨more, result, written', table', runs'⟩ := (second value table).printed _ (hstart.add first.counted)
    refine ⟨fun a => gates a ++ more a, result, (written.append written').congr fun _ => List.flatMap_append, table',
      fun a => ⟨?_, (runs a).2.bind ((runs a).1 ▸ (runs' a).2)⟩⟩
    rw [List.length_append, (runs a).1, (runs' a).1]

/-- A loop: `m a j` is its first `j` passes, and `pass a j` is the next. After that pass the loop returns
`after a j start stop`, a formula in the sizes of the circuit before the loop and after the pass. -/
theorem loop {each : α × Nat → Nat} (m : α → Nat → Build V) (pass : α → Nat → V → Build V)
    (after : α → Nat → Nat → Nat → V) (unroll : ∀ a j, m a (j + 1) = m a j >>= pass a j)
    (layout : ∀ a j c, ((m a (j + 1)).run c).1 = after a j c.size ((m a (j + 1)).run c).2.size)
    (formula : ∀ j start stop : α × Nat → Nat, Feasible j → Feasible start → Feasible stop →
      FeasibleTable fun p => after p.1 (j p) (start p) (stop p))
    (hn : Feasible n) (base : Printable (fun a => m a 0) count)
    (passes : ∀ value : α × Nat → V, FeasibleTable value → Printable (fun p => pass p.1 p.2 (value p)) each) :
    Printable (fun a => m a (n a)) fun a => count a + sum (n a) fun j => each (a, j) := by
  -- The gates before pass `j` can be counted.
  let before (p : α × Nat) := count p.1 + sum p.2 fun j => each (p.1, j)
  have hbefore : Feasible before :=
    have ⟨_, table⟩ := base.exists_table
    (base.counted.comp Feasible.id.fst).add <| .sum Feasible.id.snd <|
      (passes _ (table.comp Feasible.id.fst)).counted.comp (Feasible.id.fst.fst.pair Feasible.id.snd)
  refine ⟨hbefore.comp (Feasible.id.pair hn), fun start hstart => ?_⟩
  obtain ⟨opening, initial, written₀, table₀, runs₀⟩ := base.printed start hstart
  -- So the wires that pass `j` reads can be computed, and the pass can be printed.
  have hstop := (hstart.comp Feasible.id.fst).add hbefore
  let value (p : α × Nat) := if p.2 = 0 then initial p.1 else after p.1 (p.2 - 1) (start p.1) (start p.1 + before p)
  have hvalue : FeasibleTable value := .ite (.eq Feasible.id.snd (.const 0)) (table₀.comp Feasible.id.fst)
    (formula _ _ _ (Feasible.id.snd.sub (.const 1)) (hstart.comp Feasible.id.fst) hstop)
  obtain ⟨gates, result, written, -, runs⟩ := (passes value hvalue).printed _ hstop
  -- The passes, laid end to end, are the loop.
  let upTo (a : α) (j : Nat) := opening a ++ (List.range j).flatMap fun i => gates (a, i)
  have correct a j : (upTo a j).length = before (a, j) ∧ Appends (m a j) (start a) (upTo a j) (value (a, j)) := by
    induction j with
    | zero => simpa [upTo, before, value] using runs₀ a
    | succ j ih =>
      have longer : upTo a (j + 1) = upTo a j ++ gates (a, j) := by simp [upTo, List.range_succ]
      have length : (upTo a (j + 1)).length = before (a, j + 1) := by
        rw [longer, List.length_append, ih.1, (runs _).1]
        exact Nat.add_assoc ..
      have appends : Appends (m a (j + 1)) (start a) (upTo a (j + 1)) (result (a, j)) := by
        rw [unroll, longer]
        exact ih.2.bind (ih.1 ▸ (runs (a, j)).2)
      have placed := layout a j ⟨start a, #[], 0⟩
      rw [appends _ rfl] at placed
      simp only [Circuit.size, Array.empty_append, List.size_toArray, length] at placed
      exact ⟨length, (show result (a, j) = value (a, j + 1) from placed) ▸ appends⟩
  refine ⟨fun a => upTo a (n a), _, ?_, hvalue.comp (Feasible.id.pair hn), fun a => correct a (n a)⟩
  exact (written₀.append (.concat (f := fun a j => (gates (a, j)).flatMap code) hn written)).congr fun a => by
    simp [upTo, List.flatMap_assoc]

/-- A circuit that a printable construction builds can be written in polynomial time. -/
theorem build {construction : α → Word → Build Wire} (hn : Feasible n)
    (h : Printable (fun a => construction a id) count) : Feasible fun a => Circuit.build (n a) (construction a) := by
  obtain ⟨gates, output, written, table, runs⟩ := h.printed n hn
  have built a : Circuit.build (n a) (construction a) = ⟨n a, (gates a).toArray, output a⟩ := by
    simp [Circuit.build, (runs a).2 ⟨n a, #[], 0⟩ rfl]
  simp only [built]
  exact .of_circuitParts hn (h.counted.congr fun a => (runs a).1) (table.number .id) written

/-! ## Gates -/

variable {x y : α → Build Wire}

theorem wire (h : Feasible n) : Printable (fun a => (Pure.pure (n a) : Build Wire)) fun _ => 0 := pure (.of_number h)

theorem not (hx : Printable x count) : Printable (fun a => ∼x a) fun a => count a + 1 :=
  hx.bind fun _ w => gate (w.number .id).gateNot

theorem and (hx : Printable x count) (hy : Printable y count') :
    Printable (fun a => x a ⋏ y a) fun a => count a + (count' a + 1) :=
  hx.bind fun _ v => hy.bind fun _ w => gate ((v.number .id).gateAnd (w.number .id))

theorem or (hx : Printable x count) (hy : Printable y count') :
    Printable (fun a => x a ⋎ y a) fun a => count a + (count' a + 1) :=
  hx.bind fun _ v => hy.bind fun _ w => gate ((v.number .id).gateOr (w.number .id))

theorem xor (hx : Printable x count) (hy : Printable y count') :
    Printable (fun a => x a ⊻ y a) fun a => count a + (count' a + 5) :=
  hx.bind fun _ v => hy.bind fun _ w => ((pure v).not.and (pure w)).or ((pure w).not.and (pure v))

/-- A column of AND gates or of OR gates. After each pass it returns the last gate. -/
theorem column {g : Nat → Nat → Gate} {item : α → Nat → Build Wire} {each : α × Nat → Nat}
    (hg : Feasible fun p : Nat × Nat => g p.1 p.2) (hn : Feasible n) (first : Printable (fun a => item a 0) count)
    (others : Printable (fun p : α × Nat => item p.1 (p.2 + 1)) each) :
    Printable (fun a => column (fun v w => Build.gate (g v w)) (item a) (n a))
      fun a => count a + sum (n a) fun j => each (a, j) + 1 :=
  loop (each := fun p => each p + 1) (fun a => Build.column (fun v w => Build.gate (g v w)) (item a))
    (pass := fun a j v => item a (j + 1) >>= fun w => Build.gate (g v w))
    (after := fun _ _ _ stop => stop - 1) (unroll := fun _ _ => rfl)
    (layout := fun _ _ => EndsWith.after (result := (· - 1)) fun _ => .after fun _ => Placed.gate.endsWith)
    (formula := fun _ _ _ _ _ stop => .of_number (stop.sub (.const 1))) hn first
    fun _ v => others.bind fun _ w => gate (hg.comp ((v.number .id).pair (w.number .id)))

end Printable

end FSR.Build
