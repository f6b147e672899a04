import FSR.Lemma12.ClosedWalks

/-!
# Lemma 14: the cycles that joining leaves as they are

The proof of Lemma 14 reads Lemma 7(i) as saying that a cycle of `g` is a cycle of `f` exactly when it is isolated.
-/

namespace FSR.Lemma14

open Register Lemma12

variable {J : Joining} {s : Sequence}

/-- A cycle of both registers has all the states of its component. An arc at it would be a loop, so it is isolated. -/
theorem isolated_of_survives (hg : J.base.Nonsingular) (joins : J.JoinsComponents) (loopless : ∀ a, ¬J.Arc a a)
    (old : J.base.Generates s) (new : J.joined.Generates s) : J.Isolated (window s 0 J.base.stages) := by
  have alone {b : Nat} (connected : J.Connected (window s 0 J.base.stages) b) :
      J.base.Reaches (window s 0 J.base.stages) b :=
    ((joins _ (window_lt ..) b).2 connected).imp fun i arrives =>
      (old.run_window hg.1 i 0).trans ((new.run_window hg.1 i 0).symm.trans arrives)
  exact fun b => ⟨fun arc => loopless _ (arc_congr arc (hg.reaches_symm (window_lt ..) (alone (.arc arc)))),
    fun arc => loopless _ (arc_congr arc (alone (.symm (.arc arc))))⟩

/-- An isolated cycle is joined to no other: `f₃` vanishes on it, so it is a cycle of the joined register. -/
theorem survives_of_isolated (hg : J.base.Nonsingular) (marks : J.Admissible) (old : J.base.Generates s)
    (isolated : J.Isolated (window s 0 J.base.stages)) : J.joined.Generates s := by
  have ha := window_lt s 0 J.base.stages
  have vanishes (v : Nat) (reaches : J.base.Reaches (window s 0 J.base.stages) v) : J.f3 (v / 2) = false := by
    refine Bool.eq_false_iff.2 fun flips => ?_
    have hv := reaches.lt hg.1 ha
    have marked : J.Marks v ∨ J.Marks (conjugate v) := by
      have := Nat.two_pow_pred_mul_two hg.1
      have covered := marks.covers (v / 2) (by omega) flips
      have := conjugate_eq v
      grind
    rcases marked with here | there
    · exact (isolated _).1 ⟨ha, v, reaches, flips, here, .refl _⟩
    · exact (isolated _).2
        ⟨conjugate_lt hg.1 hv, _, .refl _, by simpa using flips, there, by simpa using hg.reaches_symm ha reaches⟩
  intro t
  simpa [characteristic, Joining.joined, join, vanishes _ ⟨t, Nat.zero_add t ▸ old.run_window hg.1 t 0⟩] using old t

end FSR.Lemma14
