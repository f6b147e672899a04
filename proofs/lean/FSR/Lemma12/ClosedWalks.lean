import FSR.Basics.Nonsingular

/-! # Lemma 12: closed walks in a graph of Lemma 7

A graph that is not acyclic has a closed walk. Where the walk visits a vertex twice, the part between the two visits is
a shorter closed walk.
-/

namespace FSR.Lemma12

open Register

variable {J : Joining} {a b b' m : Nat} {c : Nat → Nat}

/-- Any state of a cycle names it as the head of an arc. -/
theorem arc_congr (arc : J.Arc a b) (path : J.base.Reaches b b') : J.Arc a b' :=
  ⟨arc.1, arc.2.imp fun _ h => ⟨h.1, h.2.1, h.2.2.1, h.2.2.2.trans path⟩⟩

/-- `m` arcs lead from `c 0` to `c 1`, and so on to `c m`. -/
def IsWalk (J : Joining) (c : Nat → Nat) (m : Nat) : Prop := ∀ i < m, J.Arc (c i) (c (i + 1))

private theorem exists_walk (path : Relation.TransGen J.Arc a b) : ∃ m c, 0 < m ∧ IsWalk J c m ∧ c 0 = a ∧ c m = b := by
  induction path with
  | @single b arc => exact ⟨1, fun i => if i = 0 then a else b, Nat.one_pos, by simpa [IsWalk] using arc, rfl, rfl⟩
  | @tail _ b _ arc ih =>
    obtain ⟨m, c, positive, walk, first, last⟩ := ih
    refine ⟨m + 1, fun i => if i = m + 1 then b else c i, by omega, fun i hi => ?_, first, if_pos rfl⟩
    by_cases final : i = m
    · simpa [final, last] using arc
    · simpa [final, Nat.ne_of_lt hi] using walk i (by omega)

/-- The part of a walk between two visits to a vertex is a closed walk. -/
private theorem shorten (hg : J.base.Nonsingular) (walk : IsWalk J c m) {i n : Nat} (positive : 0 < n)
    (within : i + n < m) (again : J.base.Reaches (c i) (c (i + n))) : ∃ d, IsWalk J d n ∧ d n = d 0 := by
  refine ⟨fun k => if k = n then c i else c (i + k), fun k hk => ?_, by simp⟩
  have arc : J.Arc (c (i + k)) (c (i + (k + 1))) := walk (i + k) (by omega)
  simp only [if_neg (Nat.ne_of_lt hk)]
  split
  next final => exact arc_congr (final ▸ arc) (hg.reaches_symm (walk i (by omega)).1 again)
  next => exact arc

/-- A graph of Lemma 7 that has no loop and is not acyclic has a closed walk through `m ≥ 2` different vertices. -/
theorem closed_walk (hg : J.base.Nonsingular) (loopless : ∀ a, ¬J.Arc a a) (cyclic : ¬J.Acyclic) :
    ∃ m c, 2 ≤ m ∧ IsWalk J c m ∧ c m = c 0 ∧ ∀ i j, i < j → j < m → ¬J.base.Reaches (c i) (c j) := by
  obtain ⟨a, path⟩ := Classical.not_forall_not.1 cyclic
  obtain ⟨m, c, positive, walk, first, last⟩ := exists_walk path
  have closed := last.trans first.symm
  clear first last
  induction m using Nat.strongRecOn generalizing c with | _ m ih
  by_cases repeated : ∃ i j, i < j ∧ j < m ∧ J.base.Reaches (c i) (c j)
  · obtain ⟨i, j, less, hj, again⟩ := repeated
    obtain ⟨n, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_lt less)
    obtain ⟨d, shorter, back⟩ := shorten hg walk (by omega) hj again
    exact ih n (by omega) d (by omega) shorter back
  · have several : m ≠ 1 := by
      rintro rfl
      exact loopless (c 0) (by simpa only [Nat.zero_add, closed] using walk 0 positive)
    exact ⟨m, c, by omega, walk, closed, fun i j less hj again => repeated ⟨i, j, less, hj, again⟩⟩

/-- On a closed walk, an arc enters each vertex from another one of the walk. -/
theorem IsWalk.previous (walk : IsWalk J c m) (closed : c m = c 0) : ∀ i < m, ∃ j < m, J.Arc (c j) (c i)
  | 0, hi => ⟨m - 1, by omega, by simpa only [Nat.sub_add_cancel hi, closed] using walk (m - 1) (by omega)⟩
  | i + 1, hi => ⟨i, by omega, walk i (by omega)⟩

end FSR.Lemma12
