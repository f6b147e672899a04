import FSR.Lemma02
import FSR.Lemma07.Induction

/-!
# Lemma 7: cycle joining

Statement (i) is proved in `Lemma07/Induction.lean`. By it, a cycle of `f` that is no cycle of `g` passes two conjugate
states. By Lemma 4, no cycle of a shorter register can do that.
-/

namespace FSR

open Register Lemma07

/-- Lemma 7(i), for states: if the marks meet Eq. 2 and the graph is acyclic, the joined register leads from a state to
exactly those of its weakly connected component. -/
theorem lemma_7_i (J : Joining) (hg : J.base.Nonsingular) (marks : J.Admissible) (acyclic : J.Acyclic) :
    J.JoinsComponents :=
  appendix_joining ⟨hg, marks, acyclic⟩

/-- Lemma 7(i): if the marks meet Eq. 2 and the graph is acyclic, the windows of a cycle of the joined register are the
states of one weakly connected component, namely that of any of these windows. -/
theorem lemma_7_i_windows (J : Joining) (hg : J.base.Nonsingular) (marks : J.Admissible) (acyclic : J.Acyclic)
    (d : Cycle) (hd : J.joined.Generates d.bits) :
    ∀ u ∈ d.windows J.base.stages, ∀ v, v ∈ d.windows J.base.stages ↔ J.Connected u v :=
  appendix_joining_suffices hg (lemma_7_i J hg marks acyclic) d hd

/-- By Lemmas 2 and 4, a subFSR of `f` has only cycles of `g` if the following holds. Any set of cycles of `f` that are
not all cycles of `g` has, for each `1 ≤ k < m`, two windows of `k + 1` bits that end in the same `k` bits. -/
theorem lemma_7_reduction (J : Joining) (hg : J.base.Nonsingular)
    (collide : ∀ cycles : List Cycle, (∀ c ∈ cycles, J.joined.Generates c.bits) →
      (∃ d ∈ cycles, ¬J.base.Generates d.bits) →
        ∀ k, 1 ≤ k → k < J.base.stages → ¬InjectiveOn (· / 2) (allWindows cycles (k + 1))) :
    J.SubFSRsKeepCycles := fun h sub s hs => Classical.byContradiction fun new => by
  have hf : J.joined.Nonsingular := hg.join _
  have hh := subFSR_nonsingular _ h hf sub
  obtain ⟨fewer, included⟩ := (lemma_2_repaired _ h hf hh).1.1 sub
  obtain ⟨cycles, own⟩ := hh.exists_cycles
  obtain ⟨d, hd, has⟩ := (own.2 s).1 hs
  exact collide cycles (fun c hc => included _ c.hasPeriod.periodic (own.generates hc))
    ⟨d, hd, mt has.generates_iff.2 new⟩ h.stages hh.1 fewer ((lemma_4 cycles own.1 _ hh.1).1 ⟨h, rfl, hh, own⟩).2

variable {J : Joining} {d : Cycle}

/-- A cycle of `f` that is no cycle of `g` has the states of a component with more than one cycle. For otherwise the
component, having no loop, has no arc. Then `f₃` vanishes on it, and `f` steps there as `g` does. -/
theorem lemma_7_component (hJ : Premise J) (hd : J.joined.Generates d.bits) (new : ¬J.base.Generates d.bits) :
    ∃ u ∈ d.windows J.base.stages, (∀ v, v ∈ d.windows J.base.stages ↔ J.Connected u v) ∧
      ∃ v, J.Connected u v ∧ ¬J.base.Reaches u v := by
  obtain ⟨t, exchanged⟩ := Classical.not_forall.1 fun kept => new ((generates_iff_of_kept kept).1 hd)
  have hu := window_lt d.bits t J.base.stages
  have mem : window d.bits t J.base.stages ∈ d.windows J.base.stages := Cycle.mem_windows.2 ⟨t, rfl⟩
  refine ⟨_, mem, lemma_7_i_windows J hJ.nonsingular hJ.marks hJ.acyclic d hd _ mem, ?_⟩
  generalize window d.bits t J.base.stages = u at hu exchanged
  refine ⟨conjugate u, ?_⟩
  rcases hJ.exit_or hu (Bool.of_not_eq_false exchanged) with exit | exit
  · exact ⟨.arc exit.arc, hJ.no_loop exit⟩
  · exact ⟨.symm (.arc (by simpa using exit.arc)),
      fun onCycle => hJ.no_loop exit (by simpa using hJ.nonsingular.reaches_symm hu onCycle)⟩

/-- A component with more than one cycle has an arc. So the cycle of `f` on it passes two conjugate states. -/
theorem lemma_7_conjugates (hJ : Premise J) (hd : J.joined.Generates d.bits) {u w : Nat}
    (hu : u ∈ d.windows J.base.stages) (linked : J.Connected u w) (other : ¬J.base.Reaches u w) :
    ∃ v ∈ d.windows J.base.stages, conjugate v ∈ d.windows J.base.stages := Classical.byContradiction fun none => by
  have states := lemma_7_i_windows J hJ.nonsingular hJ.marks hJ.acyclic d hd u hu
  have state : u < 2 ^ J.base.stages := (Cycle.mem_windows.1 hu).elim fun _ start => start ▸ window_lt ..
  refine other ((connected_iff_of_isolated hJ.nonsingular state fun v exit => ?_).1 linked)
  have across := connected_congr (v := u) (.arc exit.arc)
  have outside : ¬J.Connected u v := fun h => none ⟨v, (states _).2 h, (states _).2 (across.1 h)⟩
  exact ⟨fun onCycle => outside (.cycle state onCycle), fun onCycle => outside (across.2 (.cycle state onCycle))⟩

/-- A new cycle passes two conjugate states. Their first `k + 1` bits are different windows that end in the same `k`
bits, on this cycle and in any set of cycles that contains it. -/
theorem lemma_7_new_cycles (hJ : Premise J) (hd : J.joined.Generates d.bits) (new : ¬J.base.Generates d.bits) :
    ∃ v ∈ d.windows J.base.stages, conjugate v ∈ d.windows J.base.stages ∧ ∀ k < J.base.stages,
      v % 2 ^ (k + 1) ∈ d.windows (k + 1) ∧ conjugate v % 2 ^ (k + 1) ∈ d.windows (k + 1) ∧
      v % 2 ^ (k + 1) ≠ conjugate v % 2 ^ (k + 1) ∧ v % 2 ^ (k + 1) / 2 = conjugate v % 2 ^ (k + 1) / 2 ∧
      ∀ cycles, d ∈ cycles → ¬InjectiveOn (· / 2) (allWindows cycles (k + 1)) := by
  obtain ⟨u, hu, -, w, linked, other⟩ := lemma_7_component hJ hd new
  obtain ⟨v, hv, hc⟩ := lemma_7_conjugates hJ hd hu linked other
  refine ⟨v, hv, hc, fun k hk => ?_⟩
  have cut {v : Nat} (hv : v ∈ d.windows J.base.stages) : v % 2 ^ (k + 1) ∈ d.windows (k + 1) := by
    obtain ⟨t, rfl⟩ := Cycle.mem_windows.1 hv
    exact Cycle.mem_windows.2 ⟨t, word_ext (window_lt ..) (Nat.mod_lt _ (Nat.two_pow_pos _)) fun j hj => by
      simp [testBit_window, hj, show j < J.base.stages by omega]⟩
  have conjugates : conjugate v % 2 ^ (k + 1) = conjugate (v % 2 ^ (k + 1)) := by
    rw [conjugate, Nat.xor_mod_two_pow, Nat.one_mod_two_pow k.succ_pos, conjugate]
  have differ : v % 2 ^ (k + 1) ≠ conjugate v % 2 ^ (k + 1) := by
    have := conjugate_eq (v % 2 ^ (k + 1))
    omega
  have same : v % 2 ^ (k + 1) / 2 = conjugate v % 2 ^ (k + 1) / 2 := by rw [conjugates, conjugate_div_two]
  exact ⟨cut hv, cut hc, differ, same, fun cycles listed injective => differ <|
    injective _ (mem_allWindows_iff.2 ⟨d, listed, cut hv⟩) _ (mem_allWindows_iff.2 ⟨d, listed, cut hc⟩) same⟩

/-- Lemma 7(ii): if the marks meet Eq. 2 and the graph is acyclic, every cycle of a subFSR of the joined register is a
cycle of the base register. -/
theorem lemma_7_ii (J : Joining) (hg : J.base.Nonsingular) (marks : J.Admissible) (acyclic : J.Acyclic) :
    J.SubFSRsKeepCycles :=
  lemma_7_reduction J hg fun cycles own ⟨d, listed, new⟩ k _ hk =>
    have ⟨_, _, _, collide⟩ := lemma_7_new_cycles ⟨hg, marks, acyclic⟩ (own d listed) new
    (collide k hk).2.2.2.2 cycles listed

/-- Both parts of Lemma 7 hold even if `λ` may mark two conjugate states, which the second condition of Eq. 2 forbids.
Marks where `f₃ = 0` can be dropped without changing the graph, and where `f₃ = 1` two conjugate marks would put a cycle
or a loop in it. -/
theorem lemma_7_without_second_condition (J : Joining) (hg : J.base.Nonsingular)
    (one_per_cycle : ∀ u < 2 ^ J.base.stages, ∀ v, J.base.Reaches u v → J.Marks u → J.Marks v → u = v)
    (covers : ∀ x < 2 ^ (J.base.stages - 1), J.f3 x = true → J.Marks (2 * x) ∨ J.Marks (2 * x + 1))
    (acyclic : J.Acyclic) : J.JoinsComponents ∧ J.SubFSRsKeepCycles := by
  let K : Joining := { J with Marks := fun v => J.f3 (v / 2) = true ∧ J.Marks v }
  have arcs (a b : Nat) : K.Arc a b ↔ J.Arc a b := by simp only [Joining.Arc, K, and_assoc, and_self_left]
  have marks : K.Admissible := by
    refine ⟨fun u hu v onCycle first second => one_per_cycle u hu v onCycle first.2 second.2,
      fun v hv ⟨first, second⟩ => ?_, fun x hx (exchanged : J.f3 x = true) => ?_⟩
    · have back := (Exit.mk (J := J) (conjugate_lt hg.1 hv) second.1 second.2).arc
      rw [conjugate_conjugate] at back
      exact acyclic v (.tail (.single (Exit.mk (J := J) hv first.1 first.2).arc) back)
    · simpa [K, show (2 * x + 1) / 2 = x by omega, exchanged] using covers x hx exchanged
  have acyclic' : K.Acyclic := acyclic_mono (fun a b => (arcs a b).1) acyclic
  exact ⟨fun u hu v => (lemma_7_i K hg marks acyclic' u hu v).trans
      ⟨connected_mono rfl fun a b => (arcs a b).1, connected_mono rfl fun a b => (arcs a b).2⟩,
    lemma_7_ii K hg marks acyclic'⟩

end FSR
