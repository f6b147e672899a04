import FSR.Beyond.Layers
import FSR.Beyond.Statement
import FSR.Complexity.Classes
import FSR.CookLevin.Tableau

/-!
# A test in polynomial time has circuits that can be written in polynomial time

The circuit has a layer for each step of the machine. A row has a bit for each state, and one for each symbol in each
column of each tape. As in `FSR.CookLevin.Tableau`, the head is always in column `T`, and the range of columns that are
right loses one at each end with each step. Here the rows are computed, and not guessed.
-/

namespace FSR.Beyond

open Complexity CookLevin

namespace Uniform

variable (M : Machine)

/-- The bit of a row that says "the state is `q`". -/
def stateBit (q : Nat) : Nat := pairNat 0 q

/-- The bit of a row that says "column `i` of the tape holds this symbol". -/
def cellBit (tape i symbol : Nat) : Nat := pairNat 1 (pairNat tape (pairNat i symbol))

/-- The length of a row. -/
def width (T : Nat) : Nat := stateBit M.states + cellBit (M.workTapes + 1) (2 * T + 2) (M.extraSymbols + 3) + 1

/-- Bit `k` is 1 in the row that has this state, and in whose cells `holds` says what stands. -/
def Marks (T k : Nat) (state : M.State) (holds : M.Tape → Nat → M.Symbol → Prop) : Prop :=
  (∀ q : M.State, k = stateBit q → q = state) ∧
    ∀ (tape : M.Tape) (σ : M.Symbol), ∀ i < 2 * T + 2, k = cellBit tape i σ → holds tape i σ

/-- Bit `k` of the first row. -/
def First (input : BitString) (T k : Nat) : Prop :=
  Marks M T k M.start fun tape i σ => σ = (M.initial input).cell tape (i - T)

/-- Bit `k` of the row after `row`. -/
def Next (T k : Nat) (row : Sequence) : Prop :=
  ∀ (q : M.State) (scanned : M.Tape → M.Symbol),
    row (stateBit q) = true ∧ (∀ tape : M.Tape, row (cellBit tape T (scanned tape)) = true) →
      Marks M T k (M.rule q scanned).1 fun tape i σ =>
        (origin ((M.rule q scanned).2 tape).2 i = T → σ = ((M.rule q scanned).2 tape).1) ∧
        (¬origin ((M.rule q scanned).2 tape).2 i = T →
          row (cellBit tape (origin ((M.rule q scanned).2 tape).2 i) σ) = true)

/-- In the row, tape 0 holds a one and then a blank. -/
def Accepting (T : Nat) (row : Sequence) : Prop :=
  row (cellBit (0 : M.Tape) T (symbol (some true) : M.Symbol)) = true ∧
    row (cellBit (0 : M.Tape) (T + 1) (symbol none : M.Symbol)) = true

/-- The row shows the configuration, but for `t` columns at each end. -/
structure Shows (T t : Nat) (row : Sequence) (c : M.Configuration) : Prop where
  state : ∀ q : M.State, row (stateBit q) = true ↔ q = c.state
  cell : ∀ (tape : M.Tape) i (σ : M.Symbol), t ≤ i → i + t < 2 * T + 2 →
    (row (cellBit tape i σ) = true ↔ σ = c.cell tape (i - T))

variable {M} {T t : Nat} {row next : Sequence} {c : M.Configuration}

theorem pairNat_le {a b a' b' : Nat} (first : a ≤ a') (second : b ≤ b') : pairNat a b ≤ pairNat a' b' :=
  have both := Nat.add_le_add first second
  Nat.add_le_add (Nat.mul_le_mul both both) first

/-- No bit has two meanings, so a row shows what it is marked with. -/
theorem Shows.of_marks {holds : M.Tape → Nat → M.Symbol → Prop}
    (marked : ∀ k < width M T, row k = true ↔ Marks M T k c.state holds)
    (right : ∀ tape i σ, t ≤ i → i + t < 2 * T + 2 → (holds tape i σ ↔ σ = c.cell tape (i - T))) :
    Shows M T t row c where
  state q := by
    have : stateBit q ≤ stateBit M.states := pairNat_le (Nat.le_refl _) (by omega)
    rw [marked _ (by unfold width; omega)]
    simp [Marks, stateBit, cellBit, pairNat_inj, Fin.val_inj]
  cell tape i σ low high := by
    have : cellBit tape i σ ≤ cellBit (M.workTapes + 1) (2 * T + 2) (M.extraSymbols + 3) :=
      pairNat_le (Nat.le_refl _) (pairNat_le (by omega) (pairNat_le (by omega) (by omega)))
    rw [marked _ (by unfold width; omega), ← right tape i σ low high]
    simp only [Marks, stateBit, cellBit, pairNat_inj, Fin.val_inj]
    refine ⟨fun h => h.2 tape σ i (by omega) (by simp), fun h => ⟨by simp, ?_⟩⟩
    rintro _ _ _ - ⟨-, rfl, rfl, rfl⟩
    exact h

/-- The next row shows the next configuration. -/
theorem Shows.step (shows : Shows M T t row c) (early : t < T)
    (computed : ∀ k < width M T, next k = true ↔ Next M T k row) : Shows M T (t + 1) next (M.step c) := by
  have reads (scanned : M.Tape → M.Symbol) :
      (∀ tape : M.Tape, row (cellBit tape T (scanned tape)) = true) ↔ scanned = (c.cell · 0) := by
    simp only [shows.cell _ T _ (by omega) (by omega), Int.sub_self, funext_iff]
  have only (P : M.State → (M.Tape → M.Symbol) → Prop) :
      (∀ q scanned, q = c.state ∧ scanned = (c.cell · 0) → P q scanned) ↔ P c.state (c.cell · 0) :=
    ⟨fun h => h _ _ ⟨rfl, rfl⟩, fun h _ _ ⟨state, scanned⟩ => state ▸ scanned ▸ h⟩
  simp only [Next, shows.state, reads, only, ← Machine.step_state] at computed
  refine .of_marks computed fun tape i σ low high => ?_
  have near (move : Move) : t ≤ origin move i ∧ origin move i + t < 2 * T + 2 := by
    cases move <;> simp only [origin, Move.offset] <;> omega
  rw [step_column _ _ (by omega), shows.cell _ _ _ (near _).1 (near _).2]
  split <;> simp [*]

/-- The last row shows whether the output is `1`. -/
theorem Shows.accepting {input output : BitString} (shows : Shows M T T row (M.run input T))
    (outputs : M.Outputs input output T) : Accepting M T row ↔ output = [true] := by
  rw [outputs.accepts_iff, Accepting, shows.cell _ _ _ (by omega) (by omega), shows.cell _ _ _ (by omega) (by omega),
    Int.sub_self, show ((T + 1 : Nat) : Int) - T = 1 by omega]
  exact and_congr eq_comm eq_comm

/-! ## The rules are expressible -/

variable {α : Type} [Code α] {known : α → BitString} {n time i k : α → Nat}

/-- What stands at a position of the input: a known bit, a variable, or nothing. -/
theorem input_expressible (hknown : Feasible known) (hn : Feasible n) (hi : Feasible i) (bit : Option Bool) :
    Expressible fun a s => (known a ++ bits s (n a))[i a]? = bit := by
  have spelt (n k : Nat) (s : Sequence) : (bits s n)[k]? = if k < n then some (s k) else none := by
    split <;> simp_all [bits]
  refine .congr (P := fun a s => i a < (known a).length ∧ (known a)[i a]? = bit ∨ (known a).length ≤ i a ∧
    (n a ≤ i a - (known a).length ∧ bit = none ∨ i a - (known a).length < n a ∧
      (s (i a - (known a).length) = true ∧ bit = some true ∨
        ¬s (i a - (known a).length) = true ∧ bit = some false))) (by expressible) fun a s => ?_
  rw [List.getElem?_append, spelt]
  cases s (i a - (known a).length) <;> grind

/-- Whether a bit belongs to a state other than this one does not depend on the row. -/
theorem state_testable (hk : Feasible k) (state : M.State) :
    Testable fun a => ∀ q : M.State, k a = pairNat 0 q → q = state :=
  .all_listed fun _ => by feasible

theorem first_expressible (hknown : Feasible known) (hn : Feasible n) (htime : Feasible time) (hk : Feasible k) :
    Expressible fun a s => First M (known a ++ bits s (n a)) (time a) (k a) := by
  have columns input (T i : Nat) tape (σ : M.Symbol) : σ = (M.initial input).cell tape (i - T) ↔
      (¬(tape = 0 ∧ T ≤ i) → σ = symbol none) ∧ (tape = 0 ∧ T ≤ i → ∀ bit, input[i - T]? = bit → σ = symbol bit) := by
    simp only [Machine.initial, show 0 ≤ (i : Int) - T ↔ T ≤ i by omega, Int.toNat_sub]
    by_cases onInput : tape = 0 ∧ T ≤ i
    · simp [onInput]
    · simp only [onInput, if_false, not_false_eq_true, true_imp_iff, false_imp_iff, and_true]
  simp only [First, Marks, columns, stateBit, cellBit]
  expressible
  · exact state_testable hk _
  · apply input_expressible <;> feasible

theorem next_expressible (htime : Feasible time) (hk : Feasible k) : Expressible fun a => Next M (time a) (k a) := by
  unfold Next Marks stateBit cellBit origin
  expressible
  exact state_testable hk _

theorem accepting_expressible (htime : Feasible time) : Expressible fun a => Accepting M (time a) := by
  unfold Accepting cellBit
  expressible

/-- Circuits that run a machine on a known string followed by their input, and say whether it accepts. -/
theorem exists_simulation (M : Machine) (hknown : Feasible known) (hn : Feasible n) (htime : Feasible time)
    (positive : ∀ a, 0 < n a) : ∃ c : α → Circuit, Feasible c ∧ ∀ a, (c a).WellFormed ∧ (c a).inputs = n a ∧
      ∀ (v : Nat) output, M.Outputs (known a ++ bits v.testBit (n a)) output (time a) →
        ((c a).logic.value v = true ↔ output = [true]) := by
  obtain ⟨c, hc, correct⟩ := exists_layers (width := fun a => width M (time a)) (depth := fun a => time a + 2)
    (P := fun a t k s => t = 0 ∧ First M (known a ++ bits s (n a)) (time a) k ∨
      0 < t ∧ t ≤ time a ∧ Next M (time a) k s ∨ time a < t ∧ Accepting M (time a) s)
    (by expressible <;> apply_first first_expressible, next_expressible, accepting_expressible <;> feasible)
    hn (by unfold width cellBit; feasible) (by feasible) positive
  refine ⟨c, hc, fun a => ⟨(correct a).1, (correct a).2.1, fun v output outputs => ?_⟩⟩
  obtain ⟨row, input, computed, result⟩ := (correct a).2.2 v
  have same : bits (row 0) (n a) = bits v.testBit (n a) := List.map_congr_left fun k h => input k (List.mem_range.1 h)
  have shows t (early : t ≤ time a) : Shows M (time a) t (row (t + 1)) (M.run (known a ++ bits v.testBit (n a)) t) := by
    induction t with
    | zero =>
      refine .of_marks (fun k inside => ?_) fun _ _ _ _ _ => .rfl
      simpa [same, First, Machine.run, Machine.initial] using computed 0 (by omega) k inside
    | succ t ih =>
      refine (ih (by omega)).step early fun k inside => ?_
      simpa [early, Nat.not_lt.2 early] using computed (t + 1) (by omega) k inside
  rw [result, computed (time a + 1) (by omega) 0 (Nat.succ_pos _), ← (shows _ (Nat.le_refl _)).accepting outputs]
  simp [Nat.not_succ_le_self]

end Uniform

/-- **Uniform circuits.** A test in polynomial time, with a parameter, has circuits on `n a` bits that can be written
from the parameter in polynomial time. -/
theorem exists_circuits {α : Type} [Code α] {R : α → BitString → Prop} {n : α → Nat}
    (hR : Testable fun p : α × BitString => R p.1 p.2) (hn : Feasible n) (positive : ∀ a, 0 < n a) :
    ∃ c : α → Circuit, Feasible c ∧ ∀ a, (c a).WellFormed ∧ (c a).inputs = n a ∧
      ∀ v < 2 ^ n a, ((c a).logic.value v = true ↔ R a (bits v.testBit (n a))) := by
  classical
  -- The test is a program on codes, and so a machine.
  obtain ⟨program, _, ⟨p, fast⟩, runs⟩ := hR.indicator.prepares
  obtain ⟨M, follows⟩ := program.exists_machine
  have hknown : Feasible fun a : α => pair (code a) [] := (Feasible.id.pair (.const ([] : BitString))).coded
  obtain ⟨c, hc, correct⟩ := Uniform.exists_simulation M hknown hn ((hknown.length.add hn).polynomial p) positive
  refine ⟨c, hc, fun a => ⟨(correct a).1, (correct a).2.1, fun v _ => ?_⟩⟩
  have outputs := follows _ _ _ ((runs (a, bits v.testBit (n a))).mono (fast _))
  rw [size, code_pair, pair_eq_append, List.length_append,
    show (code (a, bits v.testBit (n a)).2).length = n a by simp [bits]] at outputs
  rw [(correct a).2.2 v _ outputs]
  by_cases holds : R a (bits v.testBit (n a)) <;> simp [holds, stacks, Store.cons, code_nat]

/-- info: 'FSR.Beyond.exists_circuits' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms exists_circuits

end FSR.Beyond
