import FSR.Basics.Nonsingular

/-!
# The cycles of a joined register are the components of its graph

`f` steps as `g` does, except that conjugates with `f₃ = 1` exchange their successors. Call the marked state of such a
pair an exit. A cycle of `g` has at most one, and the arc that leaves the cycle starts there.

From the conjugate of an exit, `f` steps onto the exit's cycle and follows it. It is turned aside only where an arc
enters, and by induction along the acyclic graph each such detour comes back. So `f` arrives at the exit: exchanged
conjugates lie on one cycle of `f`. The rest follows step by step.
-/

namespace FSR.Lemma07

open Register Joining

/-- A test that is passed whenever another is, and once more, is passed more often. -/
private theorem countP_lt_countP {p q : Nat → Bool} {list : List Nat} {a : Nat} (weaker : ∀ x, p x → q x)
    (mem : a ∈ list) (fails : ¬p a) (passes : q a) : list.countP p < list.countP q := by
  obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
  have := List.countP_mono_left (l := before) fun x _ => weaker x
  have := List.countP_mono_left (l := after) fun x _ => weaker x
  rw [List.countP_append, List.countP_append, List.countP_cons_of_neg fails, List.countP_cons_of_pos passes]
  omega

/-- The first and third conditions of Eq. 2. The second is never needed. -/
structure Marked (J : Joining) : Prop where
  one_per_cycle : ∀ u < 2 ^ J.base.stages, ∀ v, J.base.Reaches u v → J.Marks u → J.Marks v → u = v
  covers : ∀ x < 2 ^ (J.base.stages - 1), J.f3 x = true → J.Marks (2 * x) ∨ J.Marks (2 * x + 1)

variable {J : Joining} {u v : Nat}

private theorem step_kept (kept : J.f3 (v / 2) = false) : J.joined.step v = J.base.step v := by
  simp [joined, join, step, kept]

private theorem step_exchanged (hg : J.base.Nonsingular) (hv : v < 2 ^ J.base.stages)
    (exchanged : J.f3 (v / 2) = true) : J.joined.step (conjugate v) = J.base.step v := by
  simp [joined, join, step, exchanged, hg.2 v hv]

/-- One state of an exchanged pair is an exit. -/
private theorem marks_or (hg : J.base.Nonsingular) (marks : Marked J) (hv : v < 2 ^ J.base.stages)
    (exchanged : J.f3 (v / 2) = true) : J.Marks v ∨ J.Marks (conjugate v) := by
  have := Nat.two_pow_pred_mul_two hg.1
  have := conjugate_eq v
  rcases marks.covers (v / 2) (by omega) exchanged with marked | marked <;> by_cases even : v % 2 = 0
  · exact .inl ((by omega : 2 * (v / 2) = v) ▸ marked)
  · exact .inr ((by omega : 2 * (v / 2) = conjugate v) ▸ marked)
  · exact .inr ((by omega : 2 * (v / 2) + 1 = conjugate v) ▸ marked)
  · exact .inl ((by omega : 2 * (v / 2) + 1 = v) ▸ marked)

open Classical in
/-- Induction along the arcs is sound: the number of states from which a path arrives grows along each arc. -/
private theorem arcs_wellFounded (acyclic : J.Acyclic) : WellFounded J.Arc := by
  let ancestors b := (List.range (2 ^ J.base.stages)).countP fun a => Relation.TransGen J.Arc a b
  refine Subrelation.wf (fun {a b} arc => ?_) (InvImage.wf ancestors Nat.lt_wfRel.wf)
  exact countP_lt_countP (fun _ path => decide_eq_true ((of_decide_eq_true path).tail arc))
    (List.mem_range.2 arc.1) (fun loop => acyclic a (of_decide_eq_true loop)) (decide_eq_true (.single arc))

/-- From the conjugate of an exit, `f` goes round the exit's cycle and arrives at the exit. -/
private theorem reaches_exit (hg : J.base.Nonsingular) (marks : Marked J) (acyclic : J.Acyclic)
    (hv : v < 2 ^ J.base.stages) (exchanged : J.f3 (v / 2) = true) (marked : J.Marks v) :
    J.joined.Reaches (conjugate v) v := by
  induction v using (arcs_wellFounded acyclic).induction with | _ v detour
  have enters : J.joined.Reaches (conjugate v) (J.base.step v) := ⟨1, step_exchanged hg hv exchanged⟩
  have follows (w : Nat) (onCycle : J.base.Reaches v w) (arrived : J.joined.Reaches (conjugate v) w) :
      J.joined.Reaches (conjugate v) (J.base.step w) := by
    have hw := onCycle.lt hg.1 hv
    cases turns : J.f3 (w / 2)
    · exact arrived.trans ⟨1, step_kept turns⟩
    rcases marks_or hg marks hw turns with exit | entry
    · exact marks.one_per_cycle v hv w onCycle marked exit ▸ enters
    · have hc := conjugate_lt hg.1 hw
      have arc : J.Arc (conjugate w) v := ⟨hc, _, .refl _, by simpa, entry, by simpa using hg.reaches_symm hv onCycle⟩
      have back := detour _ arc hc (by simpa) entry
      rw [conjugate_conjugate] at back
      exact (arrived.trans back).trans ⟨1, step_exchanged hg hw turns⟩
  have round (i : Nat) : J.joined.Reaches (conjugate v) (J.base.run (i + 1) v) := by
    induction i with
    | zero => exact enters
    | succ i ih => exact run_succ (i + 1) v ▸ follows _ (reaches_run ..) ih
  obtain ⟨p, hp, _, back⟩ := hg.returns hv
  simpa only [Nat.sub_add_cancel hp, back] using round (p - 1)

/-- Exchanged conjugates lie on one cycle of `f`. -/
private theorem reaches_conjugate (hg : J.base.Nonsingular) (marks : Marked J) (acyclic : J.Acyclic)
    (hv : v < 2 ^ J.base.stages) (exchanged : J.f3 (v / 2) = true) : J.joined.Reaches v (conjugate v) := by
  have hc := conjugate_lt hg.1 hv
  rcases marks_or hg marks hv exchanged with marked | marked
  · exact (hg.join J.f3).reaches_symm hc (reaches_exit hg marks acyclic hv exchanged marked)
  · simpa using reaches_exit hg marks acyclic hc (by simpa) marked

/-- A cycle of `g` lies within one cycle of `f`. -/
private theorem reaches_of_base (hg : J.base.Nonsingular) (marks : Marked J) (acyclic : J.Acyclic)
    (hu : u < 2 ^ J.base.stages) (onCycle : J.base.Reaches u v) : J.joined.Reaches u v := by
  obtain ⟨i, rfl⟩ := onCycle
  induction i generalizing u with
  | zero => exact .refl u
  | succ i ih =>
    refine .trans ?_ (ih (step_lt hg.1 hu))
    cases turns : J.f3 (u / 2)
    · exact ⟨1, step_kept turns⟩
    · exact (reaches_conjugate hg marks acyclic hu turns).trans ⟨1, step_exchanged hg hu turns⟩

/-- A component lies within one cycle of `f`. -/
private theorem reaches_of_connected (hg : J.base.Nonsingular) (marks : Marked J) (acyclic : J.Acyclic)
    (connected : J.Connected u v) : u < 2 ^ J.base.stages ∧ J.joined.Reaches u v := by
  induction connected with
  | cycle ha onCycle => exact ⟨ha, reaches_of_base hg marks acyclic ha onCycle⟩
  | arc arc =>
    obtain ⟨ha, exit, before, exchanged, _, after⟩ := arc
    have he := before.lt hg.1 ha
    exact ⟨ha, (reaches_of_base hg marks acyclic ha before).trans <|
      (reaches_conjugate hg marks acyclic he exchanged).trans <|
        reaches_of_base hg marks acyclic (conjugate_lt hg.1 he) after⟩
  | symm _ ih => exact ⟨ih.2.lt hg.1 ih.1, (hg.join J.f3).reaches_symm ih.1 ih.2⟩
  | trans _ _ first second => exact ⟨first.1, first.2.trans second.2⟩

/-- An arc leads one way or the other between exchanged conjugates. -/
theorem connected_conjugate (hg : J.base.Nonsingular) (marks : Marked J) (hv : v < 2 ^ J.base.stages)
    (exchanged : J.f3 (v / 2) = true) : J.Connected v (conjugate v) := by
  rcases marks_or hg marks hv exchanged with marked | marked
  · exact .arc ⟨hv, v, .refl _, exchanged, marked, .refl _⟩
  · exact .symm (.arc ⟨conjugate_lt hg.1 hv, _, .refl _, by simpa, marked, 0, conjugate_conjugate v⟩)

/-- `f` never leaves a component. -/
private theorem connected_of_reaches (hg : J.base.Nonsingular) (marks : Marked J) (hu : u < 2 ^ J.base.stages)
    (reaches : J.joined.Reaches u v) : J.Connected u v := by
  obtain ⟨i, rfl⟩ := reaches
  induction i generalizing u with
  | zero => exact .cycle hu (.refl u)
  | succ i ih =>
    refine .trans ?_ (ih (step_lt (f := J.joined) hg.1 hu))
    cases turns : J.f3 (u / 2)
    · exact .cycle hu ⟨1, (step_kept turns).symm⟩
    · have hc := conjugate_lt hg.1 hu
      have exchange := step_exchanged hg hc (by simpa)
      rw [conjugate_conjugate] at exchange
      exact (connected_conjugate hg marks hu turns).trans (.cycle hc ⟨1, exchange.symm⟩)

theorem joinsComponents (hg : J.base.Nonsingular) (marks : Marked J) (acyclic : J.Acyclic) : J.JoinsComponents :=
  fun _ hu _ => ⟨connected_of_reaches hg marks hu, fun linked => (reaches_of_connected hg marks acyclic linked).2⟩

end FSR.Lemma07
