import FSR.Lemma05.Sequences

/-!
# The notation in the proof of Lemma 5

A place is a cycle `c` with an index `j` below its period. The paper's `y` is the window of `m + 1` bits that starts
there, and its `x` is that window without its oldest bit.
-/

namespace FSR.Lemma05

variable {cycles : List Cycle} {c d : Cycle} {s : Sequence} {i j m : Nat}

/-- The `m` bits after the place `j` of the cycle. -/
def x (m : Nat) (c : Cycle) (j : Nat) : Nat := window c.bits (j + 1) m

/-- The `m + 1` bits from the place `j` of the cycle on. -/
def y (m : Nat) (c : Cycle) (j : Nat) : Nat := window c.bits j (m + 1)

/-- `j - t`, modulo the period. -/
def back (c : Cycle) (j t : Nat) : Nat := (j + (c.period - 1) * t) % c.period

/-- No two places have the same `x`. -/
def Apart (cycles : List Cycle) (m : Nat) : Prop :=
  ∀ c ∈ cycles, ∀ d ∈ cycles, ∀ i < c.period, ∀ j < d.period, x m c i = x m d j → c = d ∧ i = j

theorem y_div_two (m : Nat) (c : Cycle) (j : Nat) : y m c j / 2 = x m c j := window_div_two ..

theorem back_lt (c : Cycle) (j t : Nat) : back c j t < c.period := Nat.mod_lt _ c.hasPeriod.1

theorem back_zero (hj : j < c.period) : back c j 0 = j := Nat.mod_eq_of_lt hj

theorem back_succ (c : Cycle) (j t : Nat) : back c (back c j t) 1 = back c j (t + 1) := by
  simp only [back, Nat.mod_add_mod, Nat.mul_succ, Nat.mul_zero, Nat.zero_add, Nat.add_assoc]

/-- Going back is undone by going forward. -/
theorem shift_back (c : Cycle) (j t : Nat) : shift c.bits (back c j t + t) = shift c.bits j := by
  have again := c.hasPeriod.2.1
  rw [← shift_shift, back, again.shift_mod, shift_shift, Nat.add_assoc, ← Nat.add_one_mul,
    Nat.sub_add_cancel c.hasPeriod.1, Nat.add_comm, ← shift_shift, repeats_iff.1 (again.mul t)]

/-- The `x` of the place before is `y` without its newest bit. -/
theorem x_back (m : Nat) (c : Cycle) (j : Nat) : x m c (back c j 1) = y m c j % 2 ^ m := by
  simpa only [x, y, window_mod, window_shift, Nat.zero_add] using congrArg (window · 0 m) (shift_back c j 1)

/-- Each sequence of the cycles starts just after some place. -/
theorem exists_place (hs : OnCycles cycles s) : ∃ c ∈ cycles, ∃ j < c.period, shift c.bits (j + 1) = s := by
  obtain ⟨c, hc, j, rfl⟩ := hs
  exact ⟨c, hc, back c j 1, back_lt .., shift_back ..⟩

/-- A set names each cycle by one sequence only. -/
theorem eq_of_has (distinct : Distinct cycles) (hc : c ∈ cycles) (hd : d ∈ cycles) : c.Has d.bits → c = d :=
  List.Pairwise.forall_of_forall_of_flip (R := fun c d : Cycle => c.Has d.bits → c = d) (fun _ _ _ => rfl)
    (distinct.imp fun h same => absurd same h) (distinct.imp fun h same => absurd same.symm h) hc hd

/-- Two places that start the same sequence are on one cycle, and at the same index of it. -/
theorem same_place (hi : i < c.period) (hj : j < d.period) (equal : shift c.bits i = shift d.bits j) :
    c.Has d.bits ∧ (c = d → i = j) := by
  refine ⟨Cycle.Has.of_common ⟨i, rfl⟩ ⟨j, equal⟩, ?_⟩
  rintro rfl
  exact Decidable.byContradiction fun different =>
    (Nat.lt_or_gt_of_ne different).elim (c.hasPeriod.shift_ne · hj equal) (c.hasPeriod.shift_ne · hi equal.symm)

/-- There are as many windows as places just if no two places have the same `x`. -/
theorem count_iff_apart (distinct : Distinct cycles) :
    (allWindows cycles m).length = totalLength cycles ↔ Apart cycles m := by
  refine (count_iff distinct).trans ⟨fun separated c hc d hd i hi j hj same => ?_, fun apart s s' hs hs' same => ?_⟩
  · have tails := separated _ _ ⟨c, hc, i + 1, rfl⟩ ⟨d, hd, j + 1, rfl⟩
      (by simpa only [x, window_shift, Nat.zero_add] using same)
    obtain ⟨has, index⟩ := same_place hi hj <|
      eq_of_shift_eq (c.hasPeriod.shift i).periodic (d.hasPeriod.shift j).periodic (by simpa only [shift_shift])
    exact ⟨eq_of_has distinct hc hd has, index (eq_of_has distinct hc hd has)⟩
  · obtain ⟨c, hc, i, hi, rfl⟩ := exists_place hs
    obtain ⟨d, hd, j, hj, rfl⟩ := exists_place hs'
    obtain ⟨rfl, rfl⟩ := apart c hc d hd i hi j hj (by simpa only [x, window_shift, Nat.zero_add] using same)
    rfl

end FSR.Lemma05
