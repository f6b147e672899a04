import FSR.Complexity.Lists

/-!
# Every Turing machine can be simulated feasibly

This is the converse of compilation. A tape is kept as two lists, the cells to the left of the head and the cells from
the head on. One step of the machine changes only the fronts of these lists, according to a finite table, so it is
feasible. The lists grow by at most two cells in a step, so the step can be iterated for polynomial time.

Hence the closure rules hold for all functions that a Turing machine computes in polynomial time.
-/

namespace Complexity

namespace Machine

variable {M : Machine}

/-- A tape as two lists that start at the head: the cells to its left, and the cells from it on. Beyond them it is
blank. -/
abbrev Halves (M : Machine) := List M.Symbol × List M.Symbol

/-- The cell at a distance from the head. -/
def Halves.cell (tape : M.Halves) : Int → M.Symbol
  | .ofNat i => tape.2.getD i (symbol none)
  | .negSucc i => tape.1.getD i (symbol none)

/-- Write a symbol, and move. -/
def Halves.act (tape : M.Halves) (written : M.Symbol) : Move → M.Halves
  | .left => (tape.1.tail, tape.1.headD (symbol none) :: written :: tape.2.tail)
  | .stay => (tape.1, written :: tape.2.tail)
  | .right => (written :: tape.1, tape.2.tail)

/-- The two lists change as the tape does in `Machine.step`. -/
theorem Halves.cell_act (tape : M.Halves) (written : M.Symbol) (move : Move) (i : Int) :
    (tape.act written move).cell i = if i + move.offset = 0 then written else tape.cell (i + move.offset) := by
  cases move with
  | left =>
    -- Cell `j + 1` of the new tape is cell `j` of the old.
    obtain ⟨j, rfl⟩ : ∃ j, i = j + 1 := ⟨i - 1, by omega⟩
    rw [show j + 1 + Move.left.offset = j from Int.add_neg_cancel_right j 1]
    rcases tape with ⟨_ | _, _ | _⟩ <;> rcases j with (_ | _) | (_ | _) <;> rfl
  | stay | right => rcases tape with ⟨_, _ | _⟩ <;> rcases i with (_ | _) | (_ | _) <;> rfl

/-- A configuration as finite data: the state and the tapes. -/
abbrev Snapshot (M : Machine) := M.State × (M.Tape → M.Halves)

/-- What the table looks at: the state and the symbols under the heads. -/
def Snapshot.key (s : M.Snapshot) : M.State × (M.Tape → M.Symbol) := (s.1, fun tape => (s.2 tape).cell 0)

/-- The snapshot after carrying out the table's rule for a key. -/
def Snapshot.follow (key : M.State × (M.Tape → M.Symbol)) (s : M.Snapshot) : M.Snapshot :=
  ((M.rule key.1 key.2).1, fun tape => (s.2 tape).act ((M.rule key.1 key.2).2 tape).1 ((M.rule key.1 key.2).2 tape).2)

/-- The snapshot after a number of steps. -/
def snapshot (M : Machine) (input : BitString) : Nat → M.Snapshot
  | 0 => (M.start, fun tape => ([], if tape = 0 then input.map fun bit => symbol (some bit) else []))
  | time + 1 => .follow (M.snapshot input time).key (M.snapshot input time)

/-- The snapshots describe the run. -/
theorem run_eq_snapshot (x : BitString) (time : Nat) :
    M.run x time = ⟨(M.snapshot x time).1, fun tape => ((M.snapshot x time).2 tape).cell⟩ := by
  induction time with
  | zero =>
    refine congrArg (Configuration.mk M.start) (funext fun tape => funext fun i => ?_)
    cases i with
    | ofNat i => by_cases first : tape = 0 <;> cases bit : x[i]? <;> simp [snapshot, Halves.cell, first, bit]
    | negSucc i => simp [snapshot, Halves.cell]
  | succ time ih =>
    rw [run, ih]
    show Configuration.mk (M.step _).state (fun tape i => (M.step _).cell tape i) = _
    simp only [step_state, step_cell, ← Halves.cell_act]
    rfl

/-- Each list grows by at most two cells in a step. -/
theorem snapshot_short (x : BitString) (time : Nat) (tape : M.Tape) :
    ((M.snapshot x time).2 tape).1.length ≤ x.length + 2 * time ∧
      ((M.snapshot x time).2 tape).2.length ≤ x.length + 2 * time := by
  induction time with
  | zero => by_cases first : tape = 0 <;> simp [snapshot, first]
  | succ time ih =>
    simp only [snapshot, Snapshot.follow]
    generalize (M.rule _ _).2 tape = action
    cases action.2 <;> simp only [Halves.act, List.length_cons, List.length_tail] <;> omega

/-- One step is feasible: branch on the key, and then change the front of each list. -/
theorem feasible_follow : Feasible fun s : M.Snapshot => Snapshot.follow s.key s := by
  have left (tape : M.Tape) : Feasible fun s : M.Snapshot => (s.2 tape).1 := (Feasible.id.snd.component tape).fst
  have right (tape : M.Tape) : Feasible fun s : M.Snapshot => (s.2 tape).2 := (Feasible.id.snd.component tape).snd
  have acts (tape : M.Tape) (written : M.Symbol) : ∀ move, Feasible fun s : M.Snapshot => (s.2 tape).act written move
    | .left => (left tape).list_tail.pair (((left tape).headD _).cons (.cons (.const _) (right tape).list_tail))
    | .stay => (left tape).pair (.cons (.const _) (right tape).list_tail)
    | .right => (Feasible.cons (.const _) (left tape)).pair (right tape).list_tail
  refine .cases Snapshot.key Snapshot.follow (fun key => ?_) fun _ => .pair (.const _) (.tuple fun _ => acts ..)
  have scans : Testable fun s : M.Snapshot => ∀ tape, (s.2 tape).cell 0 = key.2 tape :=
    .all_listed fun tape => .eq_fin ((right tape).getD (.const 0) _) _
  exact ((Testable.eq_fin Feasible.id.fst key.1).and scans).congr fun _ =>
    Prod.ext_iff.trans (and_congr_right fun _ => funext_iff)

/-- The first snapshot is feasible. -/
theorem feasible_start : Feasible fun x => M.snapshot x 0 := by
  have input : Feasible fun x : BitString => x.map fun bit => (symbol (some bit) : M.Symbol) :=
    (Feasible.id.flatMap fun bit => pair (code (symbol (some bit) : M.Symbol)) []).recode fun x => by
      induction x with
      | nil => rfl
      | cons bit rest ih => rw [List.map_cons, code_cons, pair_eq_append, ih]; rfl
  exact .pair (.const _) (.tuple fun _ => .pair (.const _) (.ite (.const _) input (.const _)))

/-- The snapshot at a feasible time is feasible. -/
theorem feasible_snapshot {time : BitString → Nat} (htime : Feasible time) :
    Feasible fun x => M.snapshot x (time x) := by
  let listSize (x : BitString) := (x.length + 2 * time x) * (2 * (M.extraSymbols + 3) + 1)
  refine .iterate (value := M.snapshot) feasible_follow htime feasible_start (fun _ _ => rfl)
    (bound := fun x => 2 * M.states + 1 + (M.workTapes + 1) * (2 * (3 * listSize x + 1) + 1))
    (Feasible.bounded (by unfold listSize; feasible)) fun x t early => ?_
  have lists (list : List M.Symbol) (short : list.length ≤ x.length + 2 * t) : size list ≤ listSize x :=
    Nat.le_trans (size_list_le fun s _ => size_fin_le s) (Nat.mul_le_mul_right _ (by omega))
  have tapes : size (M.snapshot x t).2 ≤ _ := size_tuple_le (bound := 3 * listSize x + 1) fun tape => by
    have short := M.snapshot_short x t tape
    generalize (M.snapshot x t).2 tape = halves at short
    obtain ⟨left, right⟩ := halves
    have := lists left short.1
    have := lists right short.2
    rw [size_pair]
    omega
  have state := size_fin_le (M.snapshot x t).1
  rw [size_pair]
  omega

end Machine

/-- What a Turing machine computes in polynomial time is feasible: simulate it, and read tape 0 up to the first
blank. -/
theorem PolynomialTime.feasible {f : BitString → BitString} (hf : PolynomialTime f) : Feasible f := by
  obtain ⟨p, M, outputs⟩ := hf
  let tape (x : BitString) := ((M.snapshot x (polynomial p x.length)).2 0).2
  have htape : Feasible tape := ((M.feasible_snapshot (Feasible.id.length.polynomial p)).snd.component 0).snd
  have holds (x : BitString) (i : Nat) (inside : i ≤ (f x).length) :
      (tape x).getD i (symbol none) = symbol (f x)[i]? := by
    rw [← (outputs x).2 i inside, Machine.run_eq_snapshot]
    rfl
  have shows (s : M.Symbol) : Testable fun p : BitString × Nat => (tape p.1).getD p.2 (symbol none) = s :=
    .eq_fin ((htape.comp Feasible.id.fst).getD Feasible.id.snd _) s
  have length : Feasible fun x => (f x).length := by
    refine (Feasible.leading (n := fun x => x.length + 2 * polynomial p x.length)
      (P := fun x i => ¬(tape x).getD i (symbol none) = symbol none) (by feasible) (shows _).not).congr fun x => ?_
    have fits : (f x).length ≤ (tape x).length := Nat.le_of_not_lt fun longer => by
      simpa [longer] using holds x (tape x).length (by omega)
    refine (leading_eq (fun i inside => ?_) ?_ (Nat.le_trans fits (Machine.snapshot_short ..).2)).symm
    · rw [holds x i (by omega)]; simpa using inside
    · rw [holds x _ (Nat.le_refl _)]; simp
  refine (Feasible.bitsOf (P := fun x i => (tape x).getD i (symbol none) = symbol (some true)) length
    (shows _)).congr fun x => (bitsOf_eq fun i inside => ?_).symm
  rw [holds x i (by omega)]
  simp [inside]

/-- Turing machines and programs over stacks have the same polynomial time. -/
theorem polynomialTime_iff_feasible {f : BitString → BitString} : PolynomialTime f ↔ Feasible f :=
  ⟨PolynomialTime.feasible, Feasible.polynomialTime⟩

end Complexity
