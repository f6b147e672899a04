import FSR.Basics.Cycles

/-!
# Lemma 6: the states of a cycle

A window of the cycle is the initial state of one of its sequences, and stepping slides the window along that sequence.
-/

namespace FSR

open Register

/-- Stepping from `v` first returns to `v` after `q` steps. -/
def Lemma06.FirstReturn (f : Register) (v q : Nat) : Prop := 0 < q ∧ f.run q v = v ∧ ∀ i, 0 < i → f.run i v = v → q ≤ i

open Lemma06

/-- A window of a cycle has a first return, no later than the period of the cycle. -/
theorem lemma_6_return (f : Register) (hf : f.Nonsingular) (c : Cycle) (hc : f.Generates c.bits) (v : Nat)
    (hv : v ∈ c.windows f.stages) : ∃ q ≤ c.period, FirstReturn f v q := by
  obtain ⟨t, rfl⟩ := Cycle.mem_windows.1 hv
  have again : Repeats (f.output (window c.bits t f.stages)) c.period :=
    hc.output_window hf.1 t ▸ c.hasPeriod.2.1.shift t
  obtain ⟨q, first⟩ := Periodic.exists_period ⟨_, c.hasPeriod.1, again⟩
  exact ⟨q, first.2.2 _ c.hasPeriod.1 again, by
    simpa only [FirstReturn, HasPeriod, run_eq_self_iff hf.1 (window_lt ..)] using first⟩

/-- The oldest bits of the states before the first return spell the cycle. So that return comes after the period. -/
theorem lemma_6_period (f : Register) (hf : f.Nonsingular) (c : Cycle) (hc : f.Generates c.bits) (v q : Nat)
    (hv : v ∈ c.windows f.stages) (first : FirstReturn f v q) :
    c.Has (fun t => (f.run (t % q) v).testBit 0) ∧ q = c.period := by
  obtain ⟨t, rfl⟩ := Cycle.mem_windows.1 hv
  have spells : c.Has (f.output (window c.bits t f.stages)) := ⟨t, hc.output_window hf.1 t⟩
  refine ⟨by simp only [run_mod first.2.1]; exact spells, HasPeriod.unique ?_ spells.hasPeriod⟩
  simpa only [FirstReturn, HasPeriod, run_eq_self_iff hf.1 (window_lt ..)] using first

/-- A list that contains as many different numbers as it has places contains just these, each once. -/
private theorem perm_of_subset {small large : List Nat} (nodup : small.Nodup) (inside : ∀ v ∈ small, v ∈ large)
    (length : large.length ≤ small.length) : large.Perm small := by
  induction small generalizing large with
  | nil => rw [List.eq_nil_of_length_eq_zero (Nat.le_zero.1 length)]
  | cons v rest ih =>
    obtain ⟨fresh, nodup⟩ := List.nodup_cons.1 nodup
    have mem := inside v (.head _)
    refine (List.perm_cons_erase mem).trans (.cons v (ih nodup (fun w hw => ?_) ?_))
    · exact (List.mem_erase_of_ne fun same : w = v => fresh (same ▸ hw)).2 (inside w (.tail _ hw))
    · rw [List.length_erase_of_mem mem]
      exact Nat.sub_le_of_le_add length

/-- The states after and before a window are windows of its cycle. There are at most `p` windows, where `p` is the
period, and the first `p` states differ. So the windows are these states, and there are `p` of them. -/
theorem lemma_6_states (f : Register) (hf : f.Nonsingular) (c : Cycle) (hc : f.Generates c.bits) (v : Nat)
    (hv : v ∈ c.windows f.stages) (first : FirstReturn f v c.period) :
    (∀ w < 2 ^ f.stages, f.Reaches v w ∨ f.Reaches w v → w ∈ c.windows f.stages) ∧
    (c.windows f.stages).Perm ((List.range c.period).map (f.run · v)) ∧
    (c.windows f.stages).Nodup ∧ (c.windows f.stages).length = c.period := by
  obtain ⟨t, start⟩ := Cycle.mem_windows.1 hv
  have state : v < 2 ^ f.stages := start ▸ window_lt ..
  have after {w : Nat} : f.Reaches v w → w ∈ c.windows f.stages := fun ⟨i, arrives⟩ =>
    Cycle.mem_windows.2 ⟨t + i, by rw [← hc.run_window hf.1, start, arrives]⟩
  have length : (c.windows f.stages).length = c.period := by simp [Cycle.windows]
  have differ : ((List.range c.period).map (f.run · v)).Nodup :=
    List.pairwise_map.2 <| List.pairwise_lt_range.imp_of_mem fun {i j} _ hj less same => by
      have early := first.2.2 (j - i) (by omega) <| hf.run_injective (i := i) (run_lt hf.1 state _) state <| by
        rw [← run_add, Nat.sub_add_cancel (by omega), same]
      have := List.mem_range.1 hj
      omega
  have same := perm_of_subset differ (List.forall_mem_map.2 fun i _ => after (reaches_run i v)) (by simp [length])
  exact ⟨fun w hw linked => after (linked.elim id (hf.reaches_symm hw)), same, same.nodup_iff.2 differ, length⟩

/-- Lemma 6: from a window of one of its cycles, a nonsingular register first returns after the period of that cycle,
and on the way it visits exactly the windows of the cycle. -/
theorem lemma_6 (f : Register) (hf : f.Nonsingular) (c : Cycle) (hc : f.Generates c.bits) (v : Nat)
    (hv : v ∈ c.windows f.stages) :
    f.run c.period v = v ∧ (∀ i, 0 < i → f.run i v = v → c.period ≤ i) ∧
      ∀ w, w ∈ c.windows f.stages ↔ ∃ i < c.period, f.run i v = w := by
  obtain ⟨q, -, first⟩ := lemma_6_return f hf c hc v hv
  obtain ⟨-, rfl⟩ := lemma_6_period f hf c hc v q hv first
  exact ⟨first.2.1, first.2.2, fun w => by simp [(lemma_6_states f hf c hc v hv first).2.1.mem_iff]⟩

end FSR
