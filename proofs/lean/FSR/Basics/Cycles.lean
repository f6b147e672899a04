import FSR.Basics.Nonsingular

/-! # Periods, cycles and their windows -/

namespace FSR

open Register

variable {f : Register} {s s' : Sequence} {c d : Cycle} {cycles : List Cycle} {p q k v : Nat}

@[simp] theorem shift_zero : shift s 0 = s := rfl

theorem shift_shift (s : Sequence) (i j : Nat) : shift (shift s i) j = shift s (i + j) :=
  funext fun t => by simp only [shift, Nat.add_assoc, Nat.add_comm i]

theorem repeats_iff : Repeats s p ↔ shift s p = s := ⟨funext, congrFun⟩

theorem Repeats.mul (h : Repeats s p) (k : Nat) : Repeats s (p * k) := fun t => by
  induction k with
  | zero => rfl
  | succ k ih => rw [Nat.mul_succ, ← Nat.add_assoc, h, ih]

theorem Repeats.shift_mod (h : Repeats s p) (i : Nat) : shift s (i % p) = shift s i := by
  conv => rhs; rw [← Nat.div_add_mod i p, ← shift_shift, repeats_iff.1 (h.mul _)]

/-- A shift of a periodic sequence is undone by a further shift. -/
theorem Periodic.shift_back (h : Periodic s) (i : Nat) : ∃ j, shift (shift s i) j = s := by
  obtain ⟨p, hp, again⟩ := h
  exact ⟨p * i - i, by rw [shift_shift, Nat.add_sub_cancel' (Nat.le_mul_of_pos_left i hp), repeats_iff.1 (again.mul i)]⟩

theorem Repeats.shift (h : Repeats s p) (i : Nat) : Repeats (shift s i) p := fun t => by
  simp only [FSR.shift, Nat.add_right_comm t p, h _]

theorem Periodic.repeats_shift (h : Periodic s) (i : Nat) : Repeats (shift s i) p ↔ Repeats s p :=
  ⟨fun again => (h.shift_back i).elim fun j back => back ▸ again.shift j, (·.shift i)⟩

theorem Periodic.exists_period (h : Periodic s) : ∃ p, HasPeriod s p := by
  obtain ⟨p, hp, again⟩ := h
  induction p using Nat.strongRecOn with
  | _ p ih =>
    by_cases shorter : ∃ q < p, 0 < q ∧ Repeats s q
    · obtain ⟨q, less, hq, sooner⟩ := shorter
      exact ih q less hq sooner
    · exact ⟨p, hp, again, fun q hq sooner => Nat.le_of_not_lt fun less => shorter ⟨q, less, hq, sooner⟩⟩

namespace HasPeriod

theorem periodic (h : HasPeriod s p) : Periodic s := ⟨p, h.1, h.2.1⟩

theorem unique (h : HasPeriod s p) (h' : HasPeriod s q) : p = q :=
  Nat.le_antisymm (h.2.2 q h'.1 h'.2.1) (h'.2.2 p h.1 h.2.1)

/-- The period divides every repeat. -/
theorem dvd (h : HasPeriod s p) (again : Repeats s q) : p ∣ q := by
  have rest : Repeats s (q % p) := repeats_iff.2 ((h.2.1.shift_mod q).trans (repeats_iff.1 again))
  exact Nat.dvd_of_mod_eq_zero <| Nat.eq_zero_of_not_pos fun positive =>
    Nat.not_le_of_lt (Nat.mod_lt q h.1) (h.2.2 _ positive rest)

theorem repeats_iff_dvd (h : HasPeriod s p) : Repeats s q ↔ p ∣ q := ⟨h.dvd, fun ⟨k, hk⟩ => hk ▸ h.2.1.mul k⟩

/-- The shifts within one period are all different. -/
theorem shift_ne (h : HasPeriod s p) {i j : Nat} (less : i < j) (hj : j < p) : shift s i ≠ shift s j := fun same => by
  have : Repeats (shift s i) (j - i) := by rw [repeats_iff, shift_shift, Nat.add_sub_cancel' (by omega), same]
  have := h.2.2 _ (by omega) ((h.periodic.repeats_shift i).1 this)
  omega

theorem shifts_nodup (h : HasPeriod s p) : ((List.range p).map (shift s)).Nodup :=
  List.pairwise_map.2 (List.pairwise_lt_range.imp_of_mem fun _ hj less => h.shift_ne less (List.mem_range.1 hj))

theorem shift (h : HasPeriod s p) (i : Nat) : HasPeriod (shift s i) p := by
  simpa only [HasPeriod, h.periodic.repeats_shift] using h

end HasPeriod

theorem Periodic.exists_cycle (h : Periodic s) : ∃ c : Cycle, c.bits = s :=
  h.exists_period.elim fun p hp => ⟨⟨s, p, hp⟩, rfl⟩

namespace Cycle

theorem has_bits (c : Cycle) : c.Has c.bits := ⟨0, rfl⟩

theorem has_iff_lt : c.Has s ↔ ∃ i < c.period, shift c.bits i = s :=
  ⟨fun ⟨i, h⟩ => ⟨i % c.period, Nat.mod_lt _ c.hasPeriod.1, h ▸ c.hasPeriod.2.1.shift_mod i⟩,
    fun ⟨i, _, h⟩ => ⟨i, h.symm⟩⟩

theorem Has.hasPeriod (h : c.Has s) : HasPeriod s c.period := h.elim fun i hi => hi ▸ c.hasPeriod.shift i

theorem Has.shift (h : c.Has s) (i : Nat) : c.Has (shift s i) := h.elim fun j hj => ⟨j + i, hj ▸ shift_shift ..⟩

theorem Has.trans (h : c.Has d.bits) (h' : d.Has s) : c.Has s := h'.elim fun i hi => hi ▸ h.shift i

/-- Any sequence of a cycle is a shift of any other. -/
theorem Has.exists_shift (h : c.Has s) (h' : c.Has s') : ∃ i, s' = FSR.shift s i := by
  obtain ⟨i, rfl⟩ := h
  obtain ⟨j, rfl⟩ := h'
  obtain ⟨k, back⟩ := c.hasPeriod.periodic.shift_back i
  exact ⟨k + j, by rw [← shift_shift _ k, back]⟩

/-- Cycles with a common sequence are the same. -/
theorem Has.of_common (h : c.Has s) (h' : d.Has s) : c.Has d.bits :=
  (h'.exists_shift d.has_bits).elim fun i hi => hi ▸ h.shift i

theorem Has.symm (h : c.Has d.bits) : d.Has c.bits := d.has_bits.of_common h

theorem Has.generates_iff (h : c.Has s) : f.Generates s ↔ f.Generates c.bits :=
  ⟨fun hs => (h.exists_shift c.has_bits).elim fun i hi => hi ▸ hs.shift i, fun hc => h.elim fun i hi => hi ▸ hc.shift i⟩

theorem mem_windows_iff_has : v ∈ c.windows k ↔ ∃ s, c.Has s ∧ window s 0 k = v := by
  simp only [windows, List.mem_map, List.mem_range, has_iff_lt]
  constructor
  · exact fun ⟨t, ht, h⟩ => ⟨_, ⟨t, ht, rfl⟩, by rw [window_shift, Nat.zero_add, h]⟩
  · rintro ⟨_, ⟨t, ht, rfl⟩, rfl⟩
    exact ⟨t, ht, by rw [window_shift, Nat.zero_add]⟩

theorem mem_windows : v ∈ c.windows k ↔ ∃ t, window c.bits t k = v :=
  ⟨fun h => (List.mem_map.1 h).elim fun t ht => ⟨t, ht.2⟩,
    fun ⟨t, h⟩ => mem_windows_iff_has.2 ⟨_, ⟨t, rfl⟩, by rw [window_shift, Nat.zero_add, h]⟩⟩

end Cycle

/-- The cycle of `s` is in the list. -/
def OnCycles (cycles : List Cycle) (s : Sequence) : Prop := ∃ c ∈ cycles, c.Has s

theorem OnCycles.shift (h : OnCycles cycles s) (i : Nat) : OnCycles cycles (shift s i) :=
  h.elim fun c hc => ⟨c, hc.1, hc.2.shift i⟩

theorem OnCycles.periodic (h : OnCycles cycles s) : Periodic s := h.elim fun _ hc => hc.2.hasPeriod.periodic

theorem mem_allWindows : v ∈ allWindows cycles k ↔ ∃ s, OnCycles cycles s ∧ window s 0 k = v := by
  simp only [allWindows, List.mem_filter, List.mem_range, List.any_eq_true, decide_eq_true_eq,
    Cycle.mem_windows_iff_has]
  exact ⟨fun ⟨_, c, hc, s, hs, h⟩ => ⟨s, ⟨c, hc, hs⟩, h⟩,
    fun ⟨s, ⟨c, hc, hs⟩, h⟩ => ⟨h ▸ window_lt .., c, hc, s, hs, h⟩⟩

theorem OnCycles.window_mem (h : OnCycles cycles s) (t k : Nat) : window s t k ∈ allWindows cycles k :=
  mem_allWindows.2 ⟨_, h.shift t, by rw [window_shift, Nat.zero_add]⟩

theorem allWindows_nodup (cycles : List Cycle) (k : Nat) : (allWindows cycles k).Nodup := List.nodup_range.filter _

theorem Register.HasCycles.generates (h : f.HasCycles cycles) (hc : c ∈ cycles) : f.Generates c.bits :=
  (h.2 _).2 ⟨c, hc, c.has_bits⟩

/-- A nonsingular register has finitely many cycles: go through the states, and list each cycle that is new. -/
theorem Register.Nonsingular.exists_cycles (hf : f.Nonsingular) : ∃ cycles, f.HasCycles cycles := by
  have upTo (n : Nat) (hn : n ≤ 2 ^ f.stages) : ∃ cycles, Distinct cycles ∧ (∀ c ∈ cycles, f.Generates c.bits) ∧
      ∀ v < n, OnCycles cycles (f.output v) := by
    induction n with
    | zero => exact ⟨[], .nil, nofun, nofun⟩
    | succ n ih =>
      obtain ⟨cycles, distinct, own, covered⟩ := ih (by omega)
      simp only [Nat.forall_lt_succ_right]
      by_cases listed : OnCycles cycles (f.output n)
      · exact ⟨cycles, distinct, own, covered, listed⟩
      · have generated := generates_output hf.1 hn
        obtain ⟨c, bits⟩ := (hf.periodic generated).exists_cycle
        rw [← bits] at generated listed ⊢
        exact ⟨c :: cycles, .cons (fun d hd same => listed ⟨d, hd, same.symm⟩) distinct,
          List.forall_mem_cons.2 ⟨generated, own⟩, fun v hv => (covered v hv).imp fun _ hd => ⟨.tail _ hd.1, hd.2⟩,
          c, .head _, c.has_bits⟩
  obtain ⟨cycles, distinct, own, covered⟩ := upTo _ (Nat.le_refl _)
  refine ⟨cycles, distinct, fun s => ⟨fun hs => ?_, fun ⟨c, hc, has⟩ => has.generates_iff.2 (own c hc)⟩⟩
  have := covered _ (window_lt s 0 f.stages)
  rwa [hs.output_window hf.1] at this

end FSR
