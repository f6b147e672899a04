import FSR.Basics.Cycles

/-!
# Section 2: words, cycles, and what it means to be nonsingular

Only conjugate states can have the same successor, so stepping is injective just if their feedbacks differ. An
injective map of finitely many states brings each state back. Conversely, two states that both come back, and have the
same successor, are equal.
-/

namespace FSR

open Register

variable {f : Register}

/-- Section 2.1: the conjugate, the complement and the last `k` bits of a word, as numbers. -/
theorem words_as_numbers (m u : Nat) (hu : u < 2 ^ m) :
    conjugate u = (if u % 2 = 0 then u + 1 else u - 1) ∧ complement m u = 2 ^ m - 1 - u ∧
      ∀ k ≤ m, window u.testBit (m - k) k = u / 2 ^ (m - k) := by
  refine ⟨by rw [conjugate_eq]; split <;> omega, word_ext (complement_lt hu) (by omega) fun j hj => ?_, fun k hk => ?_⟩
  · rw [testBit_complement, Nat.sub_sub, Nat.add_comm, Nat.testBit_two_pow_sub_succ hu]
    simp [hj]
  · simpa [window_testBit hu, last] using (last_window u.testBit 0 hk).symm

private theorem nonsingular_of_injective (hf : 1 ≤ f.stages)
    (injective : InjectiveOn f.step (List.range (2 ^ f.stages))) : f.Nonsingular :=
  ⟨hf, fun v hv => Bool.eq_not_of_ne fun same => by
    have := injective _ (List.mem_range.2 (conjugate_lt hf hv)) v (List.mem_range.2 hv) (by simp [step, same])
    have := conjugate_eq v
    omega⟩

private theorem injective_of_periodic (hf : 1 ≤ f.stages) (periodic : ∀ s, f.Generates s → Periodic s) :
    InjectiveOn f.step (List.range (2 ^ f.stages)) := fun u hu v hv same => by
  rw [List.mem_range] at hu hv
  obtain ⟨p, hp, u_back⟩ := periodic _ (generates_output hf hu)
  obtain ⟨q, hq, v_back⟩ := periodic _ (generates_output hf hv)
  rw [← (run_eq_self_iff hf hu).2 (u_back.mul q), ← (run_eq_self_iff hf hv).2 (v_back.mul p), Nat.mul_comm q,
    ← Nat.sub_add_cancel (Nat.mul_pos hp hq), run, run, same]

/-- The three definitions of a nonsingular register agree. -/
theorem nonsingular_iff (f : Register) (hf : 1 ≤ f.stages) :
    (f.Nonsingular ↔ InjectiveOn f.step (List.range (2 ^ f.stages))) ∧
    (f.Nonsingular ↔ ∀ s, f.Generates s → Periodic s) ∧
    (f.Nonsingular ↔ ∃ g : Nat → Bool, ∀ v < 2 ^ f.stages, f.feedback v = (v.testBit 0 ^^ g (v / 2))) := by
  refine ⟨⟨fun h => injective_of_periodic hf fun _ => h.periodic, nonsingular_of_injective hf⟩,
    ⟨fun h _ => h.periodic, fun h => nonsingular_of_injective hf (injective_of_periodic hf h)⟩, ?_, ?_⟩
  · refine fun h => ⟨fun x => f.feedback (2 * x), fun v hv => ?_⟩
    have := conjugate_eq v
    rcases Nat.mod_two_eq_zero_or_one v with parity | parity
    · simp [parity, show 2 * (v / 2) = v by omega]
    · simp [parity, show 2 * (v / 2) = conjugate v by omega, h.2 v hv]
  · refine fun ⟨g, form⟩ => ⟨hf, fun v hv => ?_⟩
    rw [form v hv, form _ (conjugate_lt hf hv), testBit_conjugate, conjugate_div_two]
    cases v.testBit 0 <;> simp

/-- A subFSR of a nonsingular register is nonsingular. So nothing is lost when Section 2.3 leaves singular registers
aside. -/
theorem subFSR_nonsingular (f g : Register) (hf : f.Nonsingular) (hg : g.IsSubFSR f) : g.Nonsingular :=
  (nonsingular_iff g hg.1).2.1.2 fun s hs => hf.periodic (hg.2.2 s hs)

/-- As initial states, the windows of a cycle generate its shifts, each once; and every state is such a window. -/
theorem initial_states (f : Register) (hf : f.Nonsingular) :
    (∀ c : Cycle, f.Generates c.bits →
      (c.windows f.stages).map f.output = (List.range c.period).map (shift c.bits) ∧
        ((c.windows f.stages).map f.output).Nodup) ∧
    ∀ v < 2 ^ f.stages, ∃ c : Cycle, f.Generates c.bits ∧ v ∈ c.windows f.stages := by
  refine ⟨fun c hc => ?_, fun v hv => ?_⟩
  · have shifts : (c.windows f.stages).map f.output = (List.range c.period).map (shift c.bits) :=
      List.map_map.trans (List.map_congr_left fun t _ => hc.output_window hf.1 t)
    exact ⟨shifts, shifts ▸ c.hasPeriod.shifts_nodup⟩
  · obtain ⟨c, bits⟩ := (hf.periodic (generates_output hf.1 hv)).exists_cycle
    exact ⟨c, bits ▸ generates_output hf.1 hv, Cycle.mem_windows.2 ⟨0, bits ▸ window_output hf.1 hv 0⟩⟩

/-- Flipping every bit of a cycle keeps its period, and complements its windows. -/
theorem complement_of_cycle (c : Cycle) (k : Nat) :
    HasPeriod (fun t => !c.bits t) c.period ∧ c.complement.windows k = (c.windows k).map (complement k) := by
  refine ⟨c.complement.hasPeriod, .symm (List.map_map.trans (List.map_congr_left fun t _ => ?_))⟩
  exact word_ext (complement_lt (window_lt ..)) (window_lt ..) fun j hj => by
    simp [testBit_complement, testBit_window, hj, Cycle.complement]

end FSR
