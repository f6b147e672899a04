import FSR.Lemma05
import FSR.Lemma06
import FSR.Preliminaries

/-!
# Lemma 4: which sets of cycles belong to a register

By Lemma 5, the two conditions say that each word of `m` bits occurs at exactly one place on the cycles. The cycles of
a register have this property. Conversely, the bit that follows each word defines a feedback.
-/

namespace FSR

open Register Lemma05

variable {cycles : List Cycle} {m : Nat}

private theorem length_eq_iff_every_word :
    (allWindows cycles m).length = 2 ^ m ↔ ∀ v < 2 ^ m, v ∈ allWindows cycles m := by
  conv => lhs; rhs; rw [← List.length_range (n := 2 ^ m)]
  rw [allWindows, List.length_filter_eq_length_iff]
  simp +contextual only [List.mem_filter, List.mem_range, true_and]

/-- By Lemma 5, the two conditions say that the number of windows of `m` bits and the total period are both `2^m`. -/
theorem lemma_4_reduction (cycles : List Cycle) (distinct : Distinct cycles) (m : Nat) :
    totalLength cycles = 2 ^ m ∧ InjectiveOn (· / 2) (allWindows cycles (m + 1)) ↔
      (allWindows cycles m).length = totalLength cycles ∧ totalLength cycles = 2 ^ m := by
  rw [(lemma_5 cycles distinct m).1, and_comm]

/-- Each window of a register's cycles is the initial state of exactly one of its sequences. So the windows are all the
states, and there are as many as the periods add up to. -/
theorem lemma_4_states (f : Register) (hf : f.Nonsingular) (cycles : List Cycle) (own : f.HasCycles cycles) :
    (∀ v ∈ allWindows cycles f.stages, ∀ s, f.Generates s ∧ window s 0 f.stages = v ↔ s = f.output v) ∧
    (∀ v, v ∈ allWindows cycles f.stages ↔ v < 2 ^ f.stages) ∧
    (allWindows cycles f.stages).length = totalLength cycles := by
  have states (v : Nat) : v ∈ allWindows cycles f.stages ↔ v < 2 ^ f.stages :=
    ⟨fun hv => List.mem_range.1 (List.mem_filter.1 hv).1,
      fun hv => mem_allWindows.2 ⟨_, (own.2 _).1 (generates_output hf.1 hv), window_output hf.1 hv 0⟩⟩
  refine ⟨fun v hv s => ⟨?_, ?_⟩, states, (count_iff own.1).2 fun s s' hs hs' => ?_⟩
  · rintro ⟨hs, rfl⟩
    exact (hs.output_window hf.1 0).symm
  · rintro rfl
    exact ⟨generates_output hf.1 ((states v).1 hv), window_output hf.1 ((states v).1 hv) 0⟩
  · exact ((own.2 s).2 hs).unique ((own.2 s').2 hs') hf.1

/-- Cycles with `2^m` windows of `m` bits contain every word of `m` bits. -/
theorem lemma_4_every_word (cycles : List Cycle) (m : Nat) (count : (allWindows cycles m).length = 2 ^ m) :
    ∀ v < 2 ^ m, v ∈ allWindows cycles m :=
  length_eq_iff_every_word.1 count

/-- The last paragraph of the proof: each word is followed by just one bit, and that feedback has these cycles. -/
theorem lemma_4_feedback (cycles : List Cycle) (distinct : Distinct cycles) (m : Nat) (hm : 1 ≤ m)
    (total : totalLength cycles = 2 ^ m) (every : ∀ v < 2 ^ m, v ∈ allWindows cycles m) :
    ∃ f : Register, f.stages = m ∧ f.Nonsingular ∧ f.HasCycles cycles ∧
      ∀ v < 2 ^ m, ∀ b : Bool, v + 2 ^ m * b.toNat ∈ allWindows cycles (m + 1) ↔ b = f.feedback v := by
  have injective := (lemma_5 cycles distinct m).2.1 ((length_eq_iff_every_word.2 every).trans total.symm)
  have follows {s : Sequence} (hs : OnCycles cycles s) (t : Nat) (b : Bool) :
      window s t m + 2 ^ m * b.toNat ∈ allWindows cycles (m + 1) ↔ b = s (t + m) := by
    have seen := window_succ s t m ▸ hs.window_mem t (m + 1)
    refine ⟨fun h => ?_, fun h => h ▸ seen⟩
    have same := injective _ h _ seen (by simp only [Nat.add_mul_mod_self_left])
    have := Nat.eq_of_mul_eq_mul_left (Nat.two_pow_pos m) (Nat.add_left_cancel same)
    revert this
    cases b <;> cases s (t + m) <;> decide
  let f : Register := ⟨m, fun v => v + 2 ^ m * true.toNat ∈ allWindows cycles (m + 1)⟩
  have generated {s : Sequence} (hs : OnCycles cycles s) : f.Generates s :=
    generates_iff.2 fun t => Bool.eq_iff_iff.2 (eq_comm.trans ((follows hs t true).symm.trans decide_eq_true_iff.symm))
  have listed {s : Sequence} (hs : f.Generates s) : OnCycles cycles s := by
    obtain ⟨s', hs', same⟩ := mem_allWindows.1 (every _ (window_lt s 0 m))
    exact (generated hs').unique hs hm same ▸ hs'
  refine ⟨f, rfl, (nonsingular_iff f hm).2.1.2 fun _ hs => (listed hs).periodic,
    ⟨distinct, fun _ => ⟨listed, generated⟩⟩, fun v hv b => ?_⟩
  obtain ⟨s, hs, rfl⟩ := mem_allWindows.1 (every v hv)
  rw [follows hs, ← generates_iff.1 (generated hs) 0]

/-- Lemma 4: a set of cycles is the cycle structure of a nonsingular register with `m` stages exactly when its periods
add up to `2^m` and no two of its windows of `m + 1` bits end in the same `m` bits. -/
theorem lemma_4 (cycles : List Cycle) (distinct : Distinct cycles) (m : Nat) (hm : 1 ≤ m) :
    (∃ f : Register, f.stages = m ∧ f.Nonsingular ∧ f.HasCycles cycles) ↔
      totalLength cycles = 2 ^ m ∧ InjectiveOn (· / 2) (allWindows cycles (m + 1)) := by
  rw [lemma_4_reduction cycles distinct m]
  constructor
  · rintro ⟨f, rfl, hf, own⟩
    obtain ⟨-, states, count⟩ := lemma_4_states f hf cycles own
    exact ⟨count, count ▸ length_eq_iff_every_word.2 fun v => (states v).2⟩
  · intro ⟨count, total⟩
    have every := lemma_4_every_word cycles m (count.trans total)
    obtain ⟨f, stages, nonsingular, own, -⟩ := lemma_4_feedback cycles distinct m hm total every
    exact ⟨f, stages, nonsingular, own⟩

end FSR
