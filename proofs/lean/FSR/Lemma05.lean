import FSR.Basics.Cycles

/-!
# Lemma 5: when the windows of a set of cycles are all different

Each place on the cycles starts a sequence of its own. All three conditions say that the first `m` bits tell these
sequences apart. For the count this is the pigeonhole principle. For the other two: if a common window extends by a
common bit, forwards or backwards, then two periodic sequences with a common window agree everywhere.
-/

namespace FSR

open Register

variable {cycles : List Cycle} {s s' : Sequence} {m : Nat}

namespace Lemma05

/-- The first `m` bits tell the sequences of the cycles apart. -/
def Separated (cycles : List Cycle) (m : Nat) : Prop :=
  ∀ s s', OnCycles cycles s → OnCycles cycles s' → window s 0 m = window s' 0 m → s = s'

/-- One sequence for each place on the cycles. -/
def sequences (cycles : List Cycle) : List Sequence := cycles.flatMap fun c => (List.range c.period).map (shift c.bits)

theorem mem_sequences : s ∈ sequences cycles ↔ OnCycles cycles s := by simp [sequences, OnCycles, Cycle.has_iff_lt]

theorem length_sequences : (sequences cycles).length = totalLength cycles := by simp [sequences, totalLength]

theorem sequences_nodup (distinct : Distinct cycles) : (sequences cycles).Nodup := by
  refine List.pairwise_flatMap.2 ⟨fun c _ => c.hasPeriod.shifts_nodup, distinct.imp fun different => ?_⟩
  simp only [List.forall_mem_map]
  exact fun i _ j _ same => different (Cycle.Has.of_common ⟨i, rfl⟩ ⟨j, same⟩)

/-- A list has as many different members as places just if it repeats none. -/
theorem length_eq_iff_nodup {members list : List Nat} (nodup : members.Nodup) (same : ∀ v, v ∈ members ↔ v ∈ list) :
    members.length = list.length ↔ list.Nodup := by
  refine ⟨fun count => List.nodup_iff_count.2 fun v => Nat.le_of_not_lt fun twice => ?_,
    fun h => ((List.perm_ext_iff_of_nodup nodup h).2 same).length_eq⟩
  have inside : members ⊆ list.erase v := fun w hw => by
    by_cases h : w = v
    · exact List.count_pos_iff.1 (by rw [h, List.count_erase_self]; omega)
    · exact (List.mem_erase_of_ne h).2 ((same w).1 hw)
  have := nodup.length_le_of_subset inside
  rw [List.length_erase_of_mem (List.count_pos_iff.1 (by omega))] at this
  have := List.count_le_length (a := v) (l := list)
  omega

/-- Condition (i). -/
theorem count_iff (distinct : Distinct cycles) :
    (allWindows cycles m).length = totalLength cycles ↔ Separated cycles m := by
  rw [← length_sequences, ← List.length_map (as := sequences cycles) (window · 0 m),
    length_eq_iff_nodup (allWindows_nodup ..) (by simp [mem_allWindows, mem_sequences]), List.Nodup, List.pairwise_map]
  constructor
  · intro different s s' hs hs'
    exact List.Pairwise.forall_of_forall_of_flip (R := fun s s' => window s 0 m = window s' 0 m → s = s')
      (fun _ _ _ => rfl) (different.imp fun h same => absurd same h) (different.imp fun h same => absurd same.symm h)
      (mem_sequences.2 hs) (mem_sequences.2 hs')
  · exact fun separated => (sequences_nodup distinct).imp_of_mem fun hs hs' different same =>
      different (separated _ _ (mem_sequences.1 hs) (mem_sequences.1 hs') same)

theorem window_mod (s : Sequence) (t m : Nat) : window s t (m + 1) % 2 ^ m = window s t m := by
  rw [window_succ, Nat.add_mul_mod_self_left, Nat.mod_eq_of_lt (window_lt ..)]

/-- Condition (iii). -/
theorem first_bits_iff : InjectiveOn (· % 2 ^ m) (allWindows cycles (m + 1)) ↔ Separated cycles m := by
  constructor
  · intro injective s s' hs hs' start
    have extend (t : Nat) (same : window s t m = window s' t m) : window s t (m + 1) = window s' t (m + 1) :=
      injective _ (hs.window_mem ..) _ (hs'.window_mem ..) (by simpa only [window_mod] using same)
    have agree (t : Nat) : window s t m = window s' t m := by
      induction t with
      | zero => exact start
      | succ t ih => rw [← window_div_two, extend t ih, window_div_two]
    exact funext fun t => window_eq_iff.1 (extend t (agree t)) 0 m.succ_pos
  · intro separated u hu v hv same
    obtain ⟨s, hs, rfl⟩ := mem_allWindows.1 hu
    obtain ⟨s', hs', rfl⟩ := mem_allWindows.1 hv
    rw [separated s s' hs hs' (by simpa only [window_mod] using same)]

/-- If a common window always has a common bit before it, go back from a late return of the first window. -/
theorem eq_of_extends_back (hs : Periodic s) (hs' : Periodic s') (start : window s 0 m = window s' 0 m)
    (extend : ∀ t, window s (t + 1) m = window s' (t + 1) m → s t = s' t) : s = s' := funext fun t => by
  have back (i : Nat) : ∀ t, window s (t + i) m = window s' (t + i) m → window s t m = window s' t m := by
    induction i with
    | zero => exact fun _ same => same
    | succ i ih =>
      refine fun t same => ih t ?_
      rw [← Nat.add_assoc] at same
      rw [← window_mod s, ← window_mod s', window, window, extend _ same, same]
  obtain ⟨p, hp, again⟩ := hs
  obtain ⟨q, hq, again'⟩ := hs'
  have late : t + 1 ≤ p * q * (t + 1) := Nat.le_mul_of_pos_left _ (Nat.mul_pos hp hq)
  refine extend t (back (p * q * (t + 1) - (t + 1)) _ ?_)
  rwa [Nat.add_sub_cancel' late, ← Nat.zero_add (_ * _), ← window_shift, ← window_shift,
    repeats_iff.1 ((again.mul q).mul _), Nat.mul_comm p, repeats_iff.1 ((again'.mul p).mul _)]

/-- Condition (ii). -/
theorem last_bits_iff : InjectiveOn (· / 2) (allWindows cycles (m + 1)) ↔ Separated cycles m := by
  constructor
  · intro injective s s' hs hs' start
    refine eq_of_extends_back hs.periodic hs'.periodic start fun t same => ?_
    have := injective _ (hs.window_mem t _) _ (hs'.window_mem t _) (by simpa only [window_div_two] using same)
    exact window_eq_iff.1 this 0 m.succ_pos
  · intro separated u hu v hv same
    obtain ⟨s, hs, rfl⟩ := mem_allWindows.1 hu
    obtain ⟨s', hs', rfl⟩ := mem_allWindows.1 hv
    have tails := separated _ _ (hs.shift 1) (hs'.shift 1) (by simpa only [window_div_two, window_shift] using same)
    obtain ⟨p, hp, again⟩ := hs.periodic
    obtain ⟨q, hq, again'⟩ := hs'.periodic
    rw [← repeats_iff.1 (again.mul q), ← repeats_iff.1 (again'.mul p), Nat.mul_comm q,
      ← Nat.add_sub_cancel' (Nat.mul_pos hp hq), ← shift_shift, ← shift_shift s', tails]

end Lemma05

open Lemma05

/-- The claim in the proof: a word that occurs at two places leads to one that occurs after two different bits. -/
theorem lemma_5_claim (c d : Cycle) (m i j : Nat) (hi : i < c.period) (hj : j < d.period)
    (places : ¬c.Has d.bits ∨ c = d ∧ i ≠ j) (same : window c.bits i m = window d.bits j m) :
    ∃ t t', window c.bits (t + 1) m = window d.bits (t' + 1) m ∧ c.bits t ≠ d.bits t' := by
  refine Classical.byContradiction fun none => ?_
  have equal : shift c.bits i = shift d.bits j :=
    eq_of_extends_back (m := m) (c.hasPeriod.shift i).periodic (d.hasPeriod.shift j).periodic
      (by simpa [window_shift] using same) fun t common => Decidable.byContradiction fun differ =>
        none ⟨t + i, t + j, by simpa only [window_shift, Nat.add_right_comm t 1] using common, differ⟩
  rcases places with different | ⟨rfl, different⟩
  · exact different (Cycle.Has.of_common ⟨i, rfl⟩ ⟨j, equal⟩)
  · exact (Nat.lt_or_gt_of_ne different).elim (c.hasPeriod.shift_ne · hj equal) (c.hasPeriod.shift_ne · hi equal.symm)

/-- Lemma 5: a set of cycles has as many windows of `m` bits as its periods add up to exactly when no two of its windows
of `m + 1` bits end in the same `m` bits (`· / 2`), and exactly when no two of them begin with the same `m` bits
(`· % 2 ^ m`). -/
theorem lemma_5 (cycles : List Cycle) (distinct : Distinct cycles) (m : Nat) :
    ((allWindows cycles m).length = totalLength cycles ↔ InjectiveOn (· / 2) (allWindows cycles (m + 1))) ∧
    ((allWindows cycles m).length = totalLength cycles ↔ InjectiveOn (· % 2 ^ m) (allWindows cycles (m + 1))) :=
  ⟨(count_iff distinct).trans last_bits_iff.symm, (count_iff distinct).trans first_bits_iff.symm⟩

end FSR
