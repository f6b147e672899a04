import FSR.Complexity.Definitions

/-!
# First facts about machines

A machine that has halted can be thought of as running on, writing what it reads. With that convention one formula
describes every step (`Machine.step_state`, `Machine.step_cell`), and a time bound may be raised freely.
-/

namespace Complexity

/-- The blank and the two bits are three different symbols. -/
@[simp] theorem symbol_inj {extra : Nat} {o o' : Option Bool} : (symbol o : Fin (extra + 3)) = symbol o' ↔ o = o' := by
  rcases o with _ | _ | _ <;> rcases o' with _ | _ | _ <;> simp only [symbol, Fin.mk.injEq] <;> simp

namespace Machine

/-- The table made total: where the machine has halted, it keeps its state, writes what it reads, and does not move. -/
def rule (M : Machine) (state : M.State) (scanned : M.Tape → M.Symbol) : M.State × (M.Tape → M.Symbol × Move) :=
  (M.table state scanned).getD (state, fun tape => (scanned tape, .stay))

variable {M : Machine} {x y z : BitString} {s t : Nat}

/-- The state after a step. -/
theorem step_state (c : M.Configuration) : (M.step c).state = (M.rule c.state (c.cell · 0)).1 := by
  unfold step entry rule
  cases M.table c.state (c.cell · 0) <;> rfl

/-- The cells after a step. -/
theorem step_cell (c : M.Configuration) (tape : M.Tape) (i : Int) :
    (M.step c).cell tape i =
      if i + ((M.rule c.state (c.cell · 0)).2 tape).2.offset = 0 then ((M.rule c.state (c.cell · 0)).2 tape).1
      else c.cell tape (i + ((M.rule c.state (c.cell · 0)).2 tape).2.offset) := by
  unfold step entry rule
  cases M.table c.state (c.cell · 0) with
  | none => by_cases underHead : i = 0 <;> simp [Move.offset, underHead]
  | some _ => rfl

/-- Nothing changes after the machine has halted. -/
theorem run_of_halted (halted : M.entry (M.run x s) = none) (later : s ≤ t) : M.run x t = M.run x s := by
  induction later with
  | refl => rfl
  | step _ ih => rw [run, ih, step, halted]

/-- A time bound may be raised. -/
theorem Outputs.mono (outputs : M.Outputs x y s) (later : s ≤ t) : M.Outputs x y t := by
  rwa [Outputs, run_of_halted outputs.1 later]

/-- A machine has at most one output on each input. -/
theorem Outputs.unique (first : M.Outputs x y s) (second : M.Outputs x z t) : y = z := by
  have agree (i : Nat) (inY : i ≤ y.length) (inZ : i ≤ z.length) : y[i]? = z[i]? :=
    symbol_inj.1 (((first.mono (Nat.le_add_right s t)).2 i inY).symm.trans
      ((second.mono (Nat.le_add_left t s)).2 i inZ))
  -- Where the shorter output ends there is a blank, so the other ends there too.
  have sameLength : y.length = z.length := by
    have atEnd := congrArg (· = none) (agree (min y.length z.length) (by omega) (by omega))
    simp only [List.getElem?_eq_none_iff, eq_iff_iff] at atEnd
    omega
  exact List.ext_getElem sameLength fun i inY inZ => by simpa [inY, inZ] using agree i (by omega) (by omega)

/-- Two cells show whether the output is `1`. -/
theorem Outputs.accepts_iff (outputs : M.Outputs x y t) :
    y = [true] ↔ (M.run x t).cell 0 0 = symbol (some true) ∧ (M.run x t).cell 0 1 = symbol none := by
  have first : (M.run x t).cell 0 0 = _ := outputs.2 0 (Nat.zero_le _)
  cases y with
  | nil => simp [first]
  | cons bit rest =>
    have second : (M.run x t).cell 0 1 = _ := outputs.2 1 (by simp)
    simp [first, second]

end Machine

end Complexity
