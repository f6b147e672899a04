import FSR.Basics.Nonsingular

/-!
# Lemma 2: being a subFSR is an inclusion of cycles

All sequences of a nonsingular register are periodic, so an inclusion of cycles is an inclusion of sequences. A
sequence is determined by its initial state, so the inclusion is proper just if the numbers of stages differ.
-/

namespace FSR

open Register

variable {f g : Register}

/-- The states `0` and `2^m` of `f` begin with the same `m` bits, so a register of `m` stages misses one of them. -/
private theorem exists_missed (hg : 1 ≤ g.stages) (fewer : g.stages < f.stages) :
    ∃ s, f.Generates s ∧ ¬g.Generates s := Classical.byContradiction fun none => by
  have hf : 1 ≤ f.stages := by omega
  have generated {v : Nat} (hv : v < 2 ^ f.stages) : g.Generates (f.output v) :=
    Classical.byContradiction fun missed => none ⟨_, generates_output hf hv, missed⟩
  have zero := Nat.two_pow_pos f.stages
  have power := Nat.pow_lt_pow_right (a := 2) (by decide) fewer
  have same := (generated zero).unique (generated power) hg <| window_eq_iff.2 fun j hj => by
    rw [← testBit_run hf zero 0 (by omega), ← testBit_run hf power 0 (by omega), run_zero, run_zero,
      Nat.testBit_two_pow_of_ne (by omega), Nat.zero_testBit]
  have := window_output hf zero 0
  rw [same, window_output hf power 0] at this
  exact Nat.ne_of_gt (Nat.two_pow_pos _) this

/-- If `g` has no fewer stages, it can begin like any sequence of `f`, and must then go on like it. -/
private theorem none_missed (hf : 1 ≤ f.stages) (more : f.stages ≤ g.stages)
    (inclusion : ∀ s, g.Generates s → f.Generates s) {s : Sequence} (hs : f.Generates s) : g.Generates s := by
  have hg : 1 ≤ g.stages := by omega
  have copy := generates_output hg (window_lt s 0 g.stages)
  have start := window_eq_iff.1 (window_output hg (window_lt s 0 g.stages) 0)
  exact (inclusion _ copy).unique hs hf (window_eq_iff.2 fun j hj => start j (by omega)) ▸ copy

/-- Lemma 2, repaired: among nonsingular registers, `g` is a subFSR of `f` exactly when its cycles are a proper subset
of those of `f`. -/
theorem lemma_2_repaired (f g : Register) (hf : f.Nonsingular) (hg : g.Nonsingular) :
    (g.IsSubFSR f ↔ g.stages < f.stages ∧ ∀ s, Periodic s → g.Generates s → f.Generates s) ∧
    (g.IsSubFSR f ↔ (∀ s, Periodic s → g.Generates s → f.Generates s) ∧
      ∃ s, Periodic s ∧ f.Generates s ∧ ¬g.Generates s) := by
  have by_stages : g.IsSubFSR f ↔ g.stages < f.stages ∧ ∀ s, Periodic s → g.Generates s → f.Generates s :=
    ⟨fun h => ⟨h.2.1, fun s _ => h.2.2 s⟩, fun h => ⟨hg.1, h.1, fun s hs => h.2 s (hg.periodic hs) hs⟩⟩
  refine ⟨by_stages, by_stages.trans ⟨fun ⟨fewer, inclusion⟩ => ?_, fun ⟨inclusion, _, _, hs, missed⟩ => ?_⟩⟩
  · exact ⟨inclusion, (exists_missed hg.1 fewer).imp fun _ h => ⟨hf.periodic h.1, h⟩⟩
  · exact ⟨Nat.lt_of_not_le fun more => missed (none_missed hf.1 more (fun s h => inclusion s (hg.periodic h) h) hs),
      inclusion⟩

end FSR
