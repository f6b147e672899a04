import FSR.Basics.Cycles

/-!
# Counting states, cycle by cycle

Two facts on any nonsingular register, for Eq. 10: a union of cycles of one length has a multiple of that many states,
and no state is listed twice among the windows of its cycles.
-/

namespace FSR.Lemma19

open Register

variable {f : Register} {n v : Nat} {c : Cycle} {cycles : List Cycle}

/-- The windows of a cycle of `f` are all different. -/
theorem windows_nodup (hf : 1 ≤ f.stages) (hc : f.Generates c.bits) : (c.windows f.stages).Nodup :=
  List.pairwise_map.2 <| List.pairwise_lt_range.imp_of_mem fun _ hj less same =>
    c.hasPeriod.shift_ne less (List.mem_range.1 hj) (by rw [← hc.output_window hf, same, hc.output_window hf])

/-- A window of a cycle of `f` is the initial state of one of its sequences. -/
theorem mem_windows_iff (hf : 1 ≤ f.stages) (hc : f.Generates c.bits) (hv : v < 2 ^ f.stages) :
    v ∈ c.windows f.stages ↔ c.Has (f.output v) := by
  refine ⟨fun mem => ?_, fun has => Cycle.mem_windows_iff_has.2 ⟨_, has, window_output hf hv 0⟩⟩
  obtain ⟨t, rfl⟩ := Cycle.mem_windows.1 mem
  exact ⟨t, hc.output_window hf t⟩

open Classical in
/-- A state lies on at most one of several cycles of `f`. -/
theorem sum_count (hf : 1 ≤ f.stages) (hv : v < 2 ^ f.stages) (distinct : Distinct cycles)
    (own : ∀ c ∈ cycles, f.Generates c.bits) :
    (cycles.map fun c => (c.windows f.stages).count v).sum = if OnCycles cycles (f.output v) then 1 else 0 := by
  induction cycles with
  | nil => simp [OnCycles]
  | cons c rest ih =>
    obtain ⟨fresh, distinct⟩ := List.pairwise_cons.1 distinct
    obtain ⟨hc, own⟩ := List.forall_mem_cons.1 own
    have either : OnCycles (c :: rest) (f.output v) ↔ c.Has (f.output v) ∨ OnCycles rest (f.output v) := by
      simp [OnCycles]
    simp only [List.map_cons, List.sum_cons, ih distinct own, (windows_nodup hf hc).count, mem_windows_iff hf hc hv,
      either]
    by_cases here : c.Has (f.output v)
    · simp [here, show ¬OnCycles rest (f.output v) from fun ⟨d, hd, has⟩ => fresh d hd (here.of_common has)]
    · simp [here]

/-- If a set of states is a union of cycles of length `n`, then `n` divides its size: take away one cycle at a time. -/
theorem dvd_length (hf : f.Nonsingular) (states : List Nat) (nodup : states.Nodup)
    (periods : ∀ v ∈ states, v < 2 ^ f.stages ∧ HasPeriod (f.output v) n)
    (closed : ∀ v ∈ states, ∀ w, f.Reaches v w → w ∈ states) : n ∣ states.length := by
  induction size : states.length using Nat.strongRecOn generalizing states with
  | _ k ih =>
    subst size
    by_cases empty : states = []
    · simp [empty]
    obtain ⟨v, member⟩ := List.exists_mem_of_ne_nil _ empty
    obtain ⟨hv, period⟩ := periods v member
    let cycle := Cycle.windows ⟨f.output v, n, period⟩ f.stages
    have mem {w : Nat} : w ∈ cycle ↔ f.Reaches v w := by
      simp only [cycle, Cycle.mem_windows, window_output hf.1 hv, Reaches]
    have inside : (states.filter (· ∈ cycle)).Perm cycle :=
      (List.perm_ext_iff_of_nodup (nodup.filter _) (windows_nodup hf.1 (generates_output hf.1 hv))).2 fun w => by
        show _ ↔ w ∈ cycle
        simpa using fun on : w ∈ cycle => closed v member w (mem.1 on)
    have split : states.length = n + (states.filter (· ∉ cycle)).length := by
      rw [List.length_eq_countP_add_countP (· ∈ cycle), List.countP_eq_length_filter, inside.length_eq]
      simp [List.countP_eq_length_filter, show cycle.length = n by simp [cycle, Cycle.windows]]
    have rest : n ∣ (states.filter (· ∉ cycle)).length := by
      refine ih _ (by have := period.1; omega) _ (nodup.filter _)
        (fun u hu => periods u (List.mem_filter.1 hu).1) ?_ rfl
      simp only [List.mem_filter, decide_eq_true_eq, mem]
      exact fun u ⟨hu, off⟩ w reach =>
        ⟨closed u hu w reach, fun on => off (on.trans (hf.reaches_symm (periods u hu).1 reach))⟩
    exact split ▸ Nat.dvd_add (Nat.dvd_refl n) rest

end FSR.Lemma19
