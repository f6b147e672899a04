import FSR.Lemma07.Removal
import FSR.Lemma07.Tours

/-!
# The first appendix: the cycles of a joined register are the components of its graph

The proof is by induction on the number of arcs. Without the arc that leaves a source, `f'` has one cycle on that
source and one on the rest of its component. Putting the arc back exchanges two successors, which splices the two.
-/

namespace FSR

open Register Joining Lemma07

variable {J : Joining} {v₀ : Nat} {c₀ : Cycle} {rest : List Cycle}

/-- By Lemma 6, the claim of the appendix suffices: if `f` leads from a state to just those of its component, then the
windows of each cycle of `f` are the states of a component. -/
theorem appendix_joining_suffices (hg : J.base.Nonsingular) (joins : J.JoinsComponents) (d : Cycle)
    (hd : J.joined.Generates d.bits) (u : Nat) (hu : u ∈ d.windows J.base.stages) (v : Nat) :
    v ∈ d.windows J.base.stages ↔ J.Connected u v :=
  (mem_windows_iff_reaches (f := J.joined) (hg.join _) hd hu).trans <|
    joins u ((Cycle.mem_windows.1 hu).elim fun _ start => start ▸ window_lt ..) v

/-- The setting of the inductive step. The exit `v₀` lies on the source `c₀`, the other cycles of its component are
`rest`, and the claim holds for `f'`. -/
structure Lemma07.Setting (J : Joining) (v₀ : Nat) (c₀ : Cycle) (rest : List Cycle) : Prop where
  premise : Premise J
  exit : Exit J v₀
  source : IsSource J v₀
  own : J.base.Generates c₀.bits
  on_source : v₀ ∈ c₀.windows J.base.stages
  others : CyclesOn J.base rest fun w => J.Connected v₀ w ∧ ¬J.base.Reaches v₀ w
  joins : (without J v₀).JoinsComponents

/-- Let `p` be the period of the source, and `q` the total period of the rest of its component. Under `f'`, the first
`q` states from `F(v₀)` on are those of the rest, and the last is the conjugate of `v₀`. The first `p` states from the
successor of that conjugate on are those of the source, and the last is `v₀`. -/
theorem appendix_joining_orbits (h : Setting J v₀ c₀ rest) :
    Tour (without J v₀).joined (J.joined.step v₀) (conjugate v₀) (totalLength rest)
      (fun w => J.Connected v₀ w ∧ ¬J.base.Reaches v₀ w) ∧
    Tour (without J v₀).joined (J.joined.step (conjugate v₀)) v₀ c₀.period (J.base.Reaches v₀) := by
  have hg := h.premise.nonsingular
  have hf : (without J v₀).joined.Nonsingular := hg.join _
  have hv := h.exit.lt
  have hc := conjugate_lt hg.1 hv
  obtain ⟨alone, remainder⟩ := appendix_joining_split h.premise h.exit h.source
  have round_rest := h.others.tour hg hf hc fun w => (h.joins _ hc w).trans (remainder w)
  have round_source := (cyclesOn_single hg h.own h.on_source).tour hg hf hv fun w => (h.joins _ hv w).trans (alone w)
  rw [appendix_joining_exchange hg v₀ hc, if_pos (.inr rfl), conjugate_conjugate] at round_rest
  rw [appendix_joining_exchange hg v₀ hv, if_pos (.inl rfl)] at round_source
  exact ⟨round_rest, round_source⟩

private theorem connected_lt (hg : J.base.Nonsingular) {u v : Nat} (hu : u < 2 ^ J.base.stages)
    (linked : J.Connected u v) : v < 2 ^ J.base.stages :=
  (connected_invariant hg (· < 2 ^ J.base.stages) (fun _ ha _ onCycle => iff_of_true ha (onCycle.lt hg.1 ha))
    (fun _ exit => iff_of_true exit.lt (conjugate_lt hg.1 exit.lt)) linked).1 hu

/-- So `f` returns to `v₀` after `p + q` steps, and on the way visits just the states of the component. The claim then
holds for `f`. -/
theorem appendix_joining_step (h : Setting J v₀ c₀ rest) :
    J.joined.run (c₀.period + totalLength rest) v₀ = v₀ ∧
    (∀ w, J.Connected v₀ w ↔ ∃ i < c₀.period + totalLength rest, J.joined.run i v₀ = w) ∧ J.JoinsComponents := by
  have hg := h.premise.nonsingular
  have hv := h.exit.lt
  have unchanged {w : Nat} (linked : J.Connected v₀ w) (first : w ≠ v₀) (second : w ≠ conjugate v₀) :
      J.joined.step w = (without J v₀).joined.step w := by
    rw [appendix_joining_exchange hg v₀ (connected_lt hg hv linked), if_neg (not_or.2 ⟨first, second⟩)]
  obtain ⟨round_rest, round_source⟩ := appendix_joining_orbits h
  obtain ⟨back, visited⟩ := Tour.splice
    (round_rest.transfer fun w ⟨linked, off⟩ => unchanged linked fun same => off (same ▸ .refl _))
    (round_source.transfer fun w onCycle first => unchanged (.cycle hv onCycle) first fun same =>
      h.premise.no_loop h.exit (same ▸ onCycle))
  have states (w : Nat) : J.Connected v₀ w ↔ ∃ i < c₀.period + totalLength rest, J.joined.run i v₀ = w :=
    .trans ⟨fun linked => (Classical.em _).symm.imp_left (⟨linked, ·⟩), (·.elim (·.1) (.cycle hv))⟩ (visited w)
  have from_exit (w : Nat) : J.joined.Reaches v₀ w ↔ J.Connected v₀ w :=
    .trans ⟨fun ⟨i, hi⟩ => ⟨_, Nat.mod_lt i (Nat.add_pos_left c₀.hasPeriod.1 _), (run_mod back i).trans hi⟩,
      fun ⟨i, _, hi⟩ => ⟨i, hi⟩⟩ (states w).symm
  refine ⟨back, states, fun u hu v => ?_⟩
  by_cases inside : J.Connected v₀ u
  · have there := (from_exit u).2 inside
    exact ⟨fun onward => inside.symm.trans ((from_exit v).1 (there.trans onward)),
      fun linked => ((hg.join J.f3).reaches_symm hv there).trans ((from_exit v).2 (inside.trans linked))⟩
  · exact appendix_joining_elsewhere h.premise h.exit h.joins hu inside v

/-- The claim of the appendix: under the premise of Lemma 7, `f` leads from one state to another exactly when they lie
in the same weakly connected component. -/
theorem appendix_joining (hJ : Premise J) : J.JoinsComponents := by
  induction J using (InvImage.wf arcCount Nat.lt_wfRel.wf).induction with | _ J fewer
  have hg := hJ.nonsingular
  by_cases some : ∃ a b, J.Arc a b
  case neg => exact (appendix_joining_no_arc hJ fun a b arc => some ⟨a, b, arc⟩).2.2
  obtain ⟨_, _, any⟩ := some
  obtain ⟨a, _, unentered, arc⟩ := (appendix_joining_source hJ any).1
  obtain ⟨v₀, only, -⟩ := (appendix_joining_source hJ arc).2
  obtain ⟨exit, onCycle⟩ := (only v₀).2 rfl
  have source : IsSource J v₀ := fun b ⟨hb, v, before, exchanged, marked, after⟩ =>
    unentered b ⟨hb, v, before, exchanged, marked, after.trans (hg.reaches_symm arc.1 onCycle)⟩
  obtain ⟨-, -, -, smaller, premise⟩ := appendix_joining_removal hJ exit
  obtain ⟨c₀, own, on_source⟩ := (initial_states _ hg).2 v₀ exit.lt
  obtain ⟨rest, others⟩ := exists_cyclesOn (S := fun w => J.Connected v₀ w ∧ ¬J.base.Reaches v₀ w) hg
    (fun _ inside => connected_lt hg exit.lt inside.1) fun v w ⟨linked, off⟩ onward =>
      have hv := connected_lt hg exit.lt linked
      ⟨linked.trans (.cycle hv onward), mt (reaches_congr hg hv onward).2 off⟩
  exact (appendix_joining_step ⟨hJ, exit, source, own, on_source, others, fewer _ smaller premise⟩).2.2

end FSR
