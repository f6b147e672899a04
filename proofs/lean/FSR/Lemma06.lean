import FSR.Basics.Cycles

/-!
# Lemma 6: the states of a cycle

A window of the cycle is the initial state of one of its sequences, and stepping slides the window along that sequence.
-/

namespace FSR

open Register

/-- Lemma 6: from a window of one of its cycles, a nonsingular register first returns after the period of that cycle,
and on the way it visits exactly the windows of the cycle. -/
theorem lemma_6 (f : Register) (hf : f.Nonsingular) (c : Cycle) (hc : f.Generates c.bits) (v : Nat)
    (hv : v ∈ c.windows f.stages) :
    f.run c.period v = v ∧ (∀ i, 0 < i → f.run i v = v → c.period ≤ i) ∧
      ∀ w, w ∈ c.windows f.stages ↔ ∃ i < c.period, f.run i v = w := by
  obtain ⟨s, has, rfl⟩ := Cycle.mem_windows_iff_has.1 hv
  have hs := has.generates_iff.2 hc
  obtain ⟨positive, again, shortest⟩ := has.hasPeriod
  have returns (i : Nat) : f.run i (window s 0 f.stages) = window s 0 f.stages ↔ Repeats s i := by
    rw [run_eq_self_iff hf.1 (window_lt ..), hs.output_window hf.1, shift_zero]
  refine ⟨(returns _).2 again, fun i hi back => shortest i hi ((returns i).1 back), fun w => ?_⟩
  simp only [Cycle.mem_windows_iff_has, hs.run_window hf.1, ← window_shift]
  constructor
  · rintro ⟨s', has', rfl⟩
    obtain ⟨i, rfl⟩ := has.exists_shift has'
    exact ⟨i % c.period, Nat.mod_lt _ positive, by rw [again.shift_mod]⟩
  · exact fun ⟨i, _, h⟩ => ⟨_, has.shift i, h⟩

end FSR
