import FSR.Basics.Cycles

/-!
# Counting the windows of a set of cycles

Each place on the cycles starts a sequence of its own. By the pigeonhole principle, there are as many windows of `m`
bits as places just if the first `m` bits tell these sequences apart.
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

/-- Condition (i) of Lemma 5, in terms of sequences. -/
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

/-- A periodic sequence is determined by any of its shifts. -/
theorem eq_of_shift_eq (hs : Periodic s) (hs' : Periodic s') (tails : shift s 1 = shift s' 1) : s = s' := by
  obtain ⟨p, hp, again⟩ := hs
  obtain ⟨q, hq, again'⟩ := hs'
  rw [← repeats_iff.1 (again.mul q), ← repeats_iff.1 (again'.mul p), Nat.mul_comm q,
    ← Nat.add_sub_cancel' (Nat.mul_pos hp hq), ← shift_shift, ← shift_shift s', tails]

end Lemma05

end FSR
