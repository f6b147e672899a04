import FSR.Lemma07.Components

/-!
# Lemma 7: cycle joining

Statement (i) is proved in `Lemma07/Components.lean`. By it, a sequence of `f` that passes a state with `f₃ = 1` passes
the conjugate too. A shorter register cannot do that, so along its sequences `f₃` vanishes and `f` acts as `g` does.
-/

namespace FSR

open Register Lemma07

/-- A periodic sequence of a register with fewer than `m` stages has no two conjugate windows of `m` bits: the bits
that they share would determine all later ones, and so the bit in which they differ. -/
private theorem window_ne_conjugate {h : Register} {s : Sequence} {m : Nat} (hs : h.Generates s)
    (periodic : Periodic s) (pos : 1 ≤ h.stages) (short : h.stages < m) (t t' : Nat) :
    window s t' m ≠ conjugate (window s t m) := by
  intro conjugates
  obtain ⟨m, rfl⟩ : ∃ n, m = n + 1 := ⟨m - 1, by omega⟩
  have shared : window s (t' + 1) m = window s (t + 1) m := by
    rw [← window_div_two, conjugates, conjugate_div_two, window_div_two]
  have state : window s (t' + 1) h.stages = window s (t + 1) h.stages :=
    window_eq_iff.2 fun j hj => window_eq_iff.1 shared j (by omega)
  have later : shift s (t' + 1) = shift s (t + 1) := by rw [← hs.output_window pos, state, hs.output_window pos]
  obtain ⟨p, hp, repeats⟩ := periodic
  have same : s t' = s t := by
    rw [← repeats t', ← repeats t, show t' + p = p - 1 + (t' + 1) by omega, show t + p = p - 1 + (t + 1) by omega]
    exact congrFun later (p - 1)
  have differ := congrArg (·.testBit 0) conjugates
  simp only [testBit_conjugate, testBit_window] at differ
  simp [same] at differ

section

variable {J : Joining} {h : Register} {s : Sequence}

/-- A sequence of `f` that passes one of two exchanged conjugates passes the other. -/
private theorem passes_conjugate (hg : J.base.Nonsingular) (joins : J.JoinsComponents) (marks : Marked J)
    (hs : J.joined.Generates s) {t : Nat} (exchanged : J.f3 (window s t J.base.stages / 2) = true) :
    ∃ t', window s t' J.base.stages = conjugate (window s t J.base.stages) := by
  obtain ⟨i, arrives⟩ := (joins _ (window_lt ..) _).2 (connected_conjugate hg marks (window_lt ..) exchanged)
  exact ⟨t + i, (hs.run_window hg.1 i t).symm.trans arrives⟩

/-- So a sequence of a subFSR passes neither. -/
private theorem passes_neither (hg : J.base.Nonsingular) (joins : J.JoinsComponents) (marks : Marked J)
    (sub : h.IsSubFSR J.joined) (hs : h.Generates s) (t : Nat) : J.f3 (window s t J.base.stages / 2) = false := by
  refine Bool.eq_false_iff.2 fun exchanged => ?_
  obtain ⟨pos, short, included⟩ := sub
  obtain ⟨t', conjugates⟩ := passes_conjugate hg joins marks (included s hs) exchanged
  exact window_ne_conjugate hs ((hg.join J.f3).periodic (included s hs)) pos short t t' conjugates

/-- A sequence of `f` along which `f₃` vanishes is a sequence of `g`. -/
private theorem base_generates (hs : J.joined.Generates s) (kept : ∀ t, J.f3 (window s t J.base.stages / 2) = false) :
    J.base.Generates s := fun t => by
  simpa [characteristic, Joining.joined, join, kept t] using hs t

end

/-- A subFSR passes no pair of conjugates that are exchanged: both would lie on one of its cycles. -/
theorem Joining.subFSR_avoids (J : Joining) (hg : J.base.Nonsingular) (joins : J.JoinsComponents)
    (marks : J.Admissible) {h : Register} (sub : h.IsSubFSR J.joined) {s : Sequence} (hs : h.Generates s) (t : Nat) :
    J.f3 (window s t J.base.stages / 2) = false :=
  passes_neither hg joins ⟨marks.one_per_cycle, marks.covers⟩ sub hs t

/-- Both parts of Lemma 7 hold even if `λ` may mark two conjugate states, which the second condition of Eq. 2
forbids. -/
theorem lemma_7_without_second_condition (J : Joining) (hg : J.base.Nonsingular)
    (one_per_cycle : ∀ u < 2 ^ J.base.stages, ∀ v, J.base.Reaches u v → J.Marks u → J.Marks v → u = v)
    (covers : ∀ x < 2 ^ (J.base.stages - 1), J.f3 x = true → J.Marks (2 * x) ∨ J.Marks (2 * x + 1))
    (acyclic : J.Acyclic) : J.JoinsComponents ∧ J.SubFSRsKeepCycles :=
  have marks : Marked J := ⟨one_per_cycle, covers⟩
  have joins := joinsComponents hg marks acyclic
  ⟨joins, fun _ sub s hs => base_generates (sub.2.2 s hs) (passes_neither hg joins marks sub hs)⟩

/-- Lemma 7(i): if the marks meet Eq. 2 and the graph is acyclic, each cycle of the joined register has exactly the
states of one weakly connected component. -/
theorem lemma_7_i (J : Joining) (hg : J.base.Nonsingular) (marks : J.Admissible) (acyclic : J.Acyclic) :
    J.JoinsComponents :=
  (lemma_7_without_second_condition J hg marks.one_per_cycle marks.covers acyclic).1

/-- Lemma 7(ii): if the marks meet Eq. 2 and the graph is acyclic, every cycle of a subFSR of the joined register is a
cycle of the base register. -/
theorem lemma_7_ii (J : Joining) (hg : J.base.Nonsingular) (marks : J.Admissible) (acyclic : J.Acyclic) :
    J.SubFSRsKeepCycles :=
  (lemma_7_without_second_condition J hg marks.one_per_cycle marks.covers acyclic).2

/-- A new cycle passes two conjugate states. So two of its windows of `k + 1` bits end in the same `k` bits. -/
theorem lemma_7_new_cycles (J : Joining) (hg : J.base.Nonsingular) (marks : J.Admissible) (acyclic : J.Acyclic)
    (s : Sequence) (hs : J.joined.Generates s) (new : ¬J.base.Generates s) :
    ∃ t t', window s t' J.base.stages = conjugate (window s t J.base.stages) ∧ ∀ k < J.base.stages,
      window s t' (k + 1) ≠ window s t (k + 1) ∧ window s t' (k + 1) / 2 = window s t (k + 1) / 2 := by
  obtain ⟨t, exchanged⟩ := Classical.not_forall.1 (mt (base_generates hs) new)
  obtain ⟨t', conjugates⟩ := passes_conjugate hg (lemma_7_i J hg marks acyclic) ⟨marks.one_per_cycle, marks.covers⟩ hs
    (Bool.of_not_eq_false exchanged)
  refine ⟨t, t', conjugates, fun k hk => ?_⟩
  have shorter : window s t' (k + 1) = conjugate (window s t (k + 1)) :=
    word_ext (window_lt ..) (conjugate_lt (by omega) (window_lt ..)) fun j hj => by
      have bit := congrArg (·.testBit j) conjugates
      simpa [testBit_conjugate, testBit_window, hj, show j < J.base.stages by omega] using bit
  have := conjugate_eq (window s t (k + 1))
  omega

end FSR
