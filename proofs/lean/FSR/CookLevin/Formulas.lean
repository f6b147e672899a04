import FSR.Basics.Words
import FSR.Circuits.Rules
import FSR.Hardness.Printable

/-!
# Properties that a circuit, written in polynomial time, can express

An assignment gives a bit to each of the variables `0, 1, 2, …`. A property of assignments, with a parameter `a`, is
*expressible* if a printable construction decides it from finitely many variables. Variables are expressible, and so is
whatever is made from them by the connectives, by quantifiers over a fixed finite set, and by quantifiers up to a number
that is feasible from `a`. So a condition can be written as an ordinary formula, and this file finds its circuit.
-/

namespace FSR.CookLevin

open Complexity Build

variable {α : Type} [Code α] {n : α → Nat}

/-- The construction, given wires for the variables up to `top`, returns a wire that says whether they satisfy `P`. -/
def Decides (construction : Word → Build Wire) (top : Nat) (P : Sequence → Prop) : Prop :=
  ∃ cost, ∀ s k word, Bits (top + 1) s k word → ∃ bit, (bit = true ↔ P s) ∧ Yields k (construction word) cost (Bit bit)

namespace Decides

variable {x y : Word → Build Wire} {top top' : Nat} {P Q : Sequence → Prop}

theorem congr (h : Decides x top P) (same : ∀ s, Q s ↔ P s) : Decides x top Q :=
  (funext fun s => propext (same s) : Q = P) ▸ h

theorem var (i : Nat) : Decides (fun word => pure (word i)) i (· i = true) :=
  ⟨0, fun s _ _ bits => ⟨s i, .rfl, (bits i (Nat.lt_succ_self i)).wire (List.prefix_refl _)⟩⟩

theorem not (h : Decides x top P) : Decides (∼x ·) top (¬P ·) :=
  have ⟨_, h⟩ := h
  ⟨_, fun s k word bits => have ⟨_, says, yields⟩ := h s k word bits; ⟨_, by simp [← says], yields.not⟩⟩

theorem and (hx : Decides x top P) (hy : Decides y top' Q) :
    Decides (fun word => x word ⋏ y word) (top + top') fun s => P s ∧ Q s :=
  have ⟨_, hx⟩ := hx
  have ⟨_, hy⟩ := hy
  ⟨_, fun s k word bits =>
    have ⟨_, saysP, left⟩ := hx s k word fun j _ => bits j (by omega)
    have ⟨_, saysQ, right⟩ := hy s k word fun j _ => bits j (by omega)
    ⟨_, by simp [← saysP, ← saysQ], left.and right⟩⟩

/-- A circuit that decides a property is satisfiable exactly if some assignment has the property. -/
theorem circuit (h : Decides x top P) :
    (Circuit.build (top + 1) x).WellFormed ∧ ((Circuit.build (top + 1) x).IsSatisfiable ↔ ∃ s, P s) := by
  classical
  obtain ⟨cost, h⟩ := h
  -- The input `v` gives the variables up to `top`. Whatever the others are, the circuit decides `P`.
  let extend (v : Nat) (others : Sequence) : Sequence := fun j => if j < top + 1 then v.testBit j else others j
  have built others := build_correct (construction := x) (cost := cost)
    (f := ⟨top + 1, fun v => decide (P (extend v others))⟩) (Nat.succ_pos top) fun v _ k word bits =>
      have ⟨_, says, yields⟩ := h (extend v others) k word fun j low => by simpa [extend, low] using bits j low
      yields.as rfl (by simp [← says])
  obtain ⟨wf, ⟨_, decides⟩, -⟩ := built fun _ => false
  refine ⟨wf, fun ⟨v, fits, one⟩ => ⟨_, of_decide_eq_true ((decides v fits).symm.trans one)⟩, fun ⟨s, holds⟩ => ?_⟩
  obtain ⟨-, ⟨inputs, decides⟩, -⟩ := built s
  have fits := Nat.lt_of_lt_of_eq (window_lt s 0 (top + 1)) (congrArg (2 ^ ·) inputs.symm)
  have same : extend (window s 0 (top + 1)) s = s := funext fun j => by simp +contextual [extend, testBit_window]
  exact ⟨_, fits, (decides _ fits).trans (decide_eq_true (same.symm ▸ holds))⟩

end Decides

/-- A printable construction decides `P a`, from a feasible number of variables. -/
def Expressible (P : α → Sequence → Prop) : Prop :=
  ∃ (construction : α → Word → Build Wire) (top count : α → Nat),
    Feasible top ∧ Printable (fun a => construction a id) count ∧ ∀ a, Decides (construction a) (top a) (P a)

namespace Expressible

variable {P Q : α → Sequence → Prop}

theorem congr (h : Expressible P) (same : ∀ a s, Q a s ↔ P a s) : Expressible Q :=
  (funext fun a => funext fun s => propext (same a s) : Q = P) ▸ h

theorem var (hn : Feasible n) : Expressible fun a s => s (n a) = true :=
  ⟨_, n, _, hn, by exact .wire hn, fun a => .var (n a)⟩

theorem not (h : Expressible P) : Expressible fun a s => ¬P a s :=
  have ⟨x, _, _, top, printable, decides⟩ := h
  ⟨fun a word => ∼x a word, _, _, top, printable.not, fun a => (decides a).not⟩

theorem and (hP : Expressible P) (hQ : Expressible Q) : Expressible fun a s => P a s ∧ Q a s :=
  have ⟨x, _, _, top, printable, decides⟩ := hP
  have ⟨y, _, _, top', printable', decides'⟩ := hQ
  ⟨fun a word => x a word ⋏ y a word, _, _, top.add top', printable.and printable',
    fun a => (decides a).and (decides' a)⟩

theorem imp (hP : Expressible P) (hQ : Expressible Q) : Expressible fun a s => P a s → Q a s :=
  (hP.and hQ.not).not.congr (by simp)

theorem or (hP : Expressible P) (hQ : Expressible Q) : Expressible fun a s => P a s ∨ Q a s :=
  (hP.not.imp hQ).congr fun _ _ => Classical.or_iff_not_imp_left

/-- A circuit has no constants, so "false" says that variable 0 is both 1 and 0. -/
theorem never : Expressible fun (_ : α) _ => False := ((var (.const 0)).and (var (.const 0)).not).congr (by simp)

/-- A bounded quantifier is a column of AND gates, which starts from "true". -/
theorem all {P : α → Nat → Sequence → Prop} (hn : Feasible n) (h : Expressible fun p : α × Nat => P p.1 p.2) :
    Expressible fun a s => ∀ i < n a, P a i s := by
  obtain ⟨always, top₀, _, htop₀, printable₀, decides₀⟩ := (never (α := α)).not
  obtain ⟨x, top, _, htop, printable, decides⟩ := h
  let item (a : α) (word : Word) : Nat → Build Wire
    | 0 => always a word
    | i + 1 => x (a, i) word
  refine ⟨fun a word => column (fun v w => gate (.and v w)) (item a word) (n a), _, _,
    htop₀.add (.sum (f := fun a i => top (a, i)) hn htop),
    .column (item := (item · id)) (.gateAnd Feasible.id.fst Feasible.id.snd) hn printable₀ printable, fun a => ?_⟩
  dsimp only
  induction n a with
  | zero => exact (decides₀ a).congr (by simp)
  | succ i ih =>
    rw [sum_succ, ← Nat.add_assoc]
    exact (ih.and (decides (a, i))).congr fun _ => Nat.forall_lt_succ_right

/-- A test on the parameter alone is made while the circuit is written: there is one "false" if it fails, or none. -/
theorem test {T : α → Prop} (h : Testable T) : Expressible fun a _ => T a :=
  (all (P := fun _ _ _ => False) h.not.indicator never).congr fun a _ => by by_cases holds : T a <;> simp [holds]

/-- A quantifier over a fixed finite set is a conjunction. -/
theorem all_listed {ι : Type} [listable : Listable ι] {P : ι → α → Sequence → Prop} (h : ∀ i, Expressible (P i)) :
    Expressible fun a s => ∀ i, P i a s := by
  have listed (list : List ι) : Expressible fun a s => ∀ i ∈ list, P i a s := by
    induction list with
    | nil => exact never.not.congr (by simp)
    | cons i list ih => exact ((h i).and ih).congr (by simp)
  obtain ⟨list, complete⟩ := listable
  exact (listed list).congr (by simp [complete])

/-- The circuit for an expressible property. -/
theorem circuit (h : Expressible P) :
    ∃ circuit : α → Circuit, Feasible circuit ∧
      ∀ a, (circuit a).WellFormed ∧ ((circuit a).IsSatisfiable ↔ ∃ s, P a s) :=
  have ⟨_, _, _, top, printable, decides⟩ := h
  ⟨_, printable.build (top.add (.const 1)), fun a => (decides a).circuit⟩

end Expressible

/-- Follows the text of a formula, with one rule for each connective. -/
macro "expressible" : tactic => `(tactic| repeat' first
  | (with_reducible show Expressible _); first
    | apply_first Expressible.var, Expressible.test, Expressible.and, Expressible.or, Expressible.not, Expressible.all,
        Expressible.imp
    | (apply_first Expressible.all_listed); intro _
  | feasible_step)

end FSR.CookLevin
