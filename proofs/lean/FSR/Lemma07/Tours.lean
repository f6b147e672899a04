import FSR.Lemma04
import FSR.Lemma07.Graph

/-!
# Going round a set of states

By Lemma 6, a register goes round one of its cycles in as many steps as the cycle has states. If these are the states of
some cycles of another register, that number is the sum of their periods.
-/

namespace FSR.Lemma07

open Register

/-- These are cycles of `g`, each named once, and their states are those in `S`. -/
structure CyclesOn (g : Register) (cycles : List Cycle) (S : Nat → Prop) : Prop where
  distinct : Distinct cycles
  own : ∀ c ∈ cycles, g.Generates c.bits
  states : ∀ w, w ∈ allWindows cycles g.stages ↔ S w

/-- The first `n` states from `start` on are those in `S`, and the last of them alone is `finish`. -/
structure Tour (f : Register) (start finish n : Nat) (S : Nat → Prop) : Prop where
  pos : 0 < n
  states : ∀ w, S w ↔ ∃ i < n, f.run i start = w
  ends : f.run (n - 1) start = finish
  not_sooner : ∀ i < n - 1, f.run i start ≠ finish

variable {f g : Register} {c : Cycle} {cycles : List Cycle} {S T : Nat → Prop} {u v w p q : Nat}

/-- Lemma 6, without the count of steps. -/
theorem mem_windows_iff_reaches (hf : f.Nonsingular) (hc : f.Generates c.bits) (hv : v ∈ c.windows f.stages) :
    w ∈ c.windows f.stages ↔ f.Reaches v w := by
  obtain ⟨back, -, states⟩ := lemma_6 f hf c hc v hv
  exact (states w).trans ⟨fun ⟨i, _, h⟩ => ⟨i, h⟩,
    fun ⟨i, h⟩ => ⟨i % c.period, Nat.mod_lt _ c.hasPeriod.1, (run_mod back i).trans h⟩⟩

theorem mem_allWindows_iff {k : Nat} : v ∈ allWindows cycles k ↔ ∃ c ∈ cycles, v ∈ c.windows k := by
  simp only [mem_allWindows, Cycle.mem_windows_iff_has]
  exact ⟨fun ⟨s, ⟨c, hc, has⟩, h⟩ => ⟨c, hc, s, has, h⟩, fun ⟨c, hc, s, has, h⟩ => ⟨s, ⟨c, hc, has⟩, h⟩⟩

theorem cyclesOn_single (hg : g.Nonsingular) (hc : g.Generates c.bits) (hv : v ∈ c.windows g.stages) :
    CyclesOn g [c] (g.Reaches v) :=
  ⟨List.pairwise_singleton .., by simpa, fun w => by simp [mem_allWindows_iff, mem_windows_iff_reaches hg hc hv]⟩

open Classical in
/-- A set of states that stepping never leaves is made up of cycles. -/
theorem exists_cyclesOn (hg : g.Nonsingular) (bounded : ∀ v, S v → v < 2 ^ g.stages)
    (closed : ∀ v w, S v → g.Reaches v w → S w) : ∃ cycles, CyclesOn g cycles S := by
  obtain ⟨all, has⟩ := hg.exists_cycles
  refine ⟨all.filter fun c => ∀ w ∈ c.windows g.stages, S w, has.1.filter _,
    fun c hc => has.generates (List.mem_filter.1 hc).1, fun w => ?_⟩
  simp only [mem_allWindows_iff, List.mem_filter, decide_eq_true_eq]
  refine ⟨fun ⟨c, ⟨_, inside⟩, hw⟩ => inside w hw, fun inside => ?_⟩
  obtain ⟨c, hc, hw⟩ := mem_allWindows_iff.1 (((lemma_4_states g hg all has).2.1 w).2 (bounded w inside))
  exact ⟨c, ⟨hc, fun v hv => closed w v inside ((mem_windows_iff_reaches hg (has.generates hc) hw).1 hv)⟩, hw⟩

/-- If the cycle of `f` through `v` has the states of some cycles of `g`, then `f` goes round it, from the successor of
`v` to `v`, in as many steps as their periods add up to. -/
theorem CyclesOn.tour (on : CyclesOn g cycles S) (hg : g.Nonsingular) (hf : f.Nonsingular) (hv : v < 2 ^ f.stages)
    (same : ∀ w, f.Reaches v w ↔ S w) : Tour f (f.step v) v (totalLength cycles) S := by
  obtain ⟨d, hd, at_v⟩ := (initial_states f hf).2 v hv
  have states (w : Nat) : w ∈ d.windows f.stages ↔ S w := (mem_windows_iff_reaches hf hd at_v).trans (same w)
  obtain ⟨back, first, -⟩ := lemma_6 f hf d hd v at_v
  have pos := d.hasPeriod.1
  have total : totalLength cycles = d.period := by
    obtain ⟨-, -, nodup, length⟩ := lemma_6_states f hf d hd v at_v ⟨pos, back, first⟩
    have generated {s : Sequence} : OnCycles cycles s → g.Generates s := fun ⟨c, hc, has⟩ =>
      has.generates_iff.2 (on.own c hc)
    rw [← length, ← (Lemma05.count_iff on.distinct).2 fun _ _ hs hs' => (generated hs).unique (generated hs') hg.1]
    exact ((List.perm_ext_iff_of_nodup (allWindows_nodup ..) nodup).2 fun w => by rw [on.states, states]).length_eq
  rw [total]
  refine ⟨pos, fun w => ?_, ?_, fun i hi early => ?_⟩
  · rw [← states, (lemma_6 f hf d hd _ ((states _).2 ((same _).1 ⟨1, rfl⟩))).2.2]
    rfl
  · rwa [← Nat.sub_add_cancel pos] at back
  · have := first (i + 1) i.succ_pos early
    omega

/-- A register that takes the same steps before the finish makes the same tour. -/
theorem Tour.transfer (tour : Tour g u v p S) (same : ∀ w, S w → w ≠ v → f.step w = g.step w) : Tour f u v p S := by
  have runs {n : Nat} (hn : n < p) : f.run n u = g.run n u :=
    run_congr fun i hi => same _ ((tour.states _).2 ⟨i, by omega, rfl⟩) (tour.not_sooner i (by omega))
  refine ⟨tour.pos, fun w => ?_, (runs (Nat.sub_one_lt_of_lt tour.pos)).trans tour.ends,
    fun i hi => runs (n := i) (by omega) ▸ tour.not_sooner i hi⟩
  exact (tour.states w).trans (exists_congr fun i => and_congr_right fun hi => by rw [runs hi])

/-- Two tours, each of which starts just after the other has finished, make one cycle. -/
theorem Tour.splice (first : Tour f (f.step u) v q S) (second : Tour f (f.step v) u p T) :
    f.run (p + q) u = u ∧ ∀ w, S w ∨ T w ↔ ∃ i < p + q, f.run i u = w := by
  have there : f.run q u = v := Nat.sub_add_cancel first.pos ▸ first.ends
  have home : f.run p v = u := Nat.sub_add_cancel second.pos ▸ second.ends
  have back : f.run (p + q) u = u := by rw [Nat.add_comm, run_add, there, home]
  have later (i : Nat) : f.run (q + (i + 1)) u = f.run i (f.step v) := by rw [run_add, there, run]
  have := second.pos
  refine ⟨back, fun w => ?_⟩
  rw [first.states, second.states]
  constructor
  · rintro (⟨i, hi, rfl⟩ | ⟨i, -, rfl⟩)
    · exact ⟨i + 1, by omega, rfl⟩
    · exact ⟨_, Nat.mod_lt _ (by omega), (run_mod back _).trans (later i)⟩
  · rintro ⟨_ | i, hi, rfl⟩
    · exact .inr ⟨p - 1, by omega, second.ends⟩
    · by_cases early : i < q
      · exact .inl ⟨i, early, rfl⟩
      · exact .inr ⟨i - q, by omega, by rw [← later]; congr 1; omega⟩

end FSR.Lemma07
