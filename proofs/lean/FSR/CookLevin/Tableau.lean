import FSR.Complexity.Machines

/-!
# The tableau of a run

A tableau is a set of facts about a run of `T` steps: "at time `t` the state is `q`", and "at time `t` this column of
this tape holds the symbol `s`". Columns move with the head, which is always in column `T`, so no fact speaks of a head.

The conditions say that the facts of time 0 are present, that each step forces the facts of the next time, and that no
fact of time `T` contradicts acceptance. They never say that a cell holds just one symbol. A tableau may thus contain
false facts, but it contains the true ones, and that is enough.
-/

namespace FSR.CookLevin

open Complexity

variable (M : Machine)

/-- A set of facts about a run, true or not. -/
structure Facts where
  /-- `state t q`: at time `t` the state is `q`. -/
  state : Nat → M.State → Prop
  /-- `cell t tape i s`: at time `t`, column `i` of the tape holds `s`. -/
  cell : Nat → M.Tape → Nat → M.Symbol → Prop

/-- The column whose symbol a move brings to column `i`, for `0 < i`. -/
def origin (move : Move) (i : Nat) : Nat := i + (move.offset + 1).toNat - 1

theorem origin_eq (move : Move) {i : Nat} (positive : 0 < i) : (origin move i : Int) = i + move.offset := by
  cases move <;> simp only [origin, Move.offset] <;> omega

/-- The facts of time 0 are present, in the columns up to `2T + 1`. -/
def Starts (input : BitString) (T : Nat) (facts : Facts M) : Prop :=
  facts.state 0 M.start ∧ ∀ tape, ∀ i < 2 * T + 2, facts.cell 0 tape i ((M.initial input).cell tape (i - T))

/-- If at time `t` a tape has `s` in some column, then after the action it has `s` in the column to which the move
brings it, unless `s` was under the head and has been overwritten. -/
def Carries (T t : Nat) (facts : Facts M) (tape : M.Tape) (action : M.Symbol × Move) : Prop :=
  ∀ s, ∀ i < 2 * T + 2, 0 < i → facts.cell t tape (origin action.2 i) s →
    facts.cell (t + 1) tape i (if origin action.2 i = T then action.1 else s)

/-- Each rule of the machine that applies at some time forces the facts of the next. -/
def Advances (T : Nat) (facts : Facts M) : Prop :=
  ∀ t < T, ∀ q scanned, facts.state t q → (∀ tape, facts.cell t tape T (scanned tape)) →
    facts.state (t + 1) (M.rule q scanned).1 ∧ ∀ tape, Carries M T t facts tape ((M.rule q scanned).2 tape)

/-- No fact of time `T` denies that tape 0 holds a one and then a blank. -/
def Accepts (T : Nat) (facts : Facts M) : Prop :=
  (∀ s, facts.cell T 0 T s → s = symbol (some true)) ∧ ∀ s, facts.cell T 0 (T + 1) s → s = symbol none

/-- The facts form an accepting tableau of `T` steps on the input. -/
def IsTableau (input : BitString) (T : Nat) (facts : Facts M) : Prop :=
  Starts M input T facts ∧ Advances M T facts ∧ Accepts M T facts

/-- The facts that are true of the run. -/
def trueFacts (input : BitString) (T : Nat) : Facts M where
  state t q := q = (M.run input t).state
  cell t tape i s := s = (M.run input t).cell tape (i - T)

variable {M} {input output : BitString} {T : Nat} {facts : Facts M}

/-- One step of the machine, in columns. -/
theorem step_column (c : M.Configuration) (tape : M.Tape) {i : Nat} (positive : 0 < i) :
    (M.step c).cell tape (i - T) =
      if origin ((M.rule c.state (c.cell · 0)).2 tape).2 i = T then ((M.rule c.state (c.cell · 0)).2 tape).1
      else c.cell tape (origin ((M.rule c.state (c.cell · 0)).2 tape).2 i - T) := by
  rw [Machine.step_cell]
  generalize (M.rule c.state (c.cell · 0)).2 tape = action
  have moved := origin_eq action.2 positive
  rw [show (i : Int) - T + action.2.offset = origin action.2 i - T by omega]
  exact ite_congr (propext (by omega)) (fun _ => rfl) fun _ => rfl

/-- The true facts of an accepting run form a tableau. -/
theorem trueFacts_isTableau (outputs : M.Outputs input [true] T) : IsTableau M input T (trueFacts M input T) := by
  have ⟨one, blank⟩ := outputs.accepts_iff.1 rfl
  refine ⟨⟨rfl, fun _ _ _ => rfl⟩, ?_, ?_, ?_⟩
  · rintro t - q scanned rfl under
    obtain rfl : scanned = ((M.run input t).cell · 0) := funext fun tape => by simpa [trueFacts] using under tape
    refine ⟨(Machine.step_state ..).symm, ?_⟩
    rintro tape s i - positive rfl
    exact (step_column _ tape positive).symm
  · rintro s rfl
    rwa [Int.sub_self]
  · rintro s rfl
    rwa [show ((T + 1 : Nat) : Int) - T = 1 by omega]

/-- A tableau contains the true facts, in a range of columns that loses one at each end with each step. -/
theorem contains_run (starts : Starts M input T facts) (advances : Advances M T facts) {t : Nat} (early : t ≤ T) :
    facts.state t (M.run input t).state ∧
      ∀ tape i, t ≤ i → i + t < 2 * T + 2 → facts.cell t tape i ((M.run input t).cell tape (i - T)) := by
  induction t with
  | zero => exact ⟨starts.1, fun tape i _ inside => starts.2 tape i inside⟩
  | succ t ih =>
    obtain ⟨state, cells⟩ := ih (by omega)
    have scanned tape : facts.cell t tape T ((M.run input t).cell tape 0) := by
      simpa using cells tape T (by omega) (by omega)
    obtain ⟨next, carries⟩ := advances t early _ _ state scanned
    refine ⟨by rwa [Machine.run, Machine.step_state], fun tape i low high => ?_⟩
    have near (move : Move) : t ≤ origin move i ∧ origin move i + t < 2 * T + 2 := by
      cases move <;> simp only [origin, Move.offset] <;> omega
    rw [Machine.run, step_column _ _ (by omega)]
    exact carries tape _ i (by omega) (by omega) (cells tape _ (near _).1 (near _).2)

/-- If a run has a tableau, then it accepts. -/
theorem IsTableau.accepted (tableau : IsTableau M input T facts) (outputs : M.Outputs input output T) :
    output = [true] := by
  obtain ⟨starts, advances, one, blank⟩ := tableau
  have cells := (contains_run starts advances (Nat.le_refl T)).2 0
  have first := one _ (cells T (by omega) (by omega))
  have second := blank _ (cells (T + 1) (by omega) (by omega))
  rw [Int.sub_self] at first
  rw [show ((T + 1 : Nat) : Int) - T = 1 by omega] at second
  exact outputs.accepts_iff.2 ⟨first, second⟩

end FSR.CookLevin
