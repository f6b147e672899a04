import FSR.Lemma05.Places

/-!
# Lemma 5: when the windows of a set of cycles are all different

Condition (i) says that no two places have the same window `x`. If two have, go back from both until the bits before
them differ. That must happen, or the two places would be one.
-/

namespace FSR

open Lemma05

/-- The windows of `m` bits are the `x` of the places, and the windows of `m + 1` bits are their `y`. -/
theorem lemma_5_places (cycles : List Cycle) (m v : Nat) :
    (v ∈ allWindows cycles m ↔ ∃ c ∈ cycles, ∃ j < c.period, x m c j = v) ∧
    (v ∈ allWindows cycles (m + 1) ↔ ∃ c ∈ cycles, ∃ j < c.period, y m c j = v) := by
  refine ⟨⟨fun hv => ?_, ?_⟩, fun hv => ?_, ?_⟩
  · obtain ⟨s, hs, rfl⟩ := mem_allWindows.1 hv
    obtain ⟨c, hc, j, hj, rfl⟩ := exists_place hs
    exact ⟨c, hc, j, hj, by rw [x, window_shift, Nat.zero_add]⟩
  · rintro ⟨c, hc, j, -, rfl⟩
    exact OnCycles.window_mem ⟨c, hc, c.has_bits⟩ ..
  · obtain ⟨s, ⟨c, hc, has⟩, rfl⟩ := mem_allWindows.1 hv
    obtain ⟨j, hj, rfl⟩ := Cycle.has_iff_lt.1 has
    exact ⟨c, hc, j, hj, by rw [y, window_shift, Nat.zero_add]⟩
  · rintro ⟨c, hc, j, -, rfl⟩
    exact OnCycles.window_mem ⟨c, hc, c.has_bits⟩ ..

/-- Under (i), different places have different `x`, and so different `y`. Then (ii) holds. -/
theorem lemma_5_injective (cycles : List Cycle) (distinct : Distinct cycles) (m : Nat)
    (count : (allWindows cycles m).length = totalLength cycles) :
    Apart cycles m ∧
    (∀ c ∈ cycles, ∀ d ∈ cycles, ∀ i < c.period, ∀ j < d.period, y m c i = y m d j → c = d ∧ i = j) ∧
    InjectiveOn (· / 2) (allWindows cycles (m + 1)) := by
  have apart := (count_iff_apart distinct).1 count
  refine ⟨apart, fun c hc d hd i hi j hj same => apart c hc d hd i hi j hj ?_, fun u hu v hv same => ?_⟩
  · rw [← y_div_two, same, y_div_two]
  · obtain ⟨c, hc, i, hi, rfl⟩ := (lemma_5_places cycles m u).2.1 hu
    obtain ⟨d, hd, j, hj, rfl⟩ := (lemma_5_places cycles m v).2.1 hv
    obtain ⟨rfl, rfl⟩ := apart c hc d hd i hi j hj (by simpa only [y_div_two] using same)
    rfl

/-- If (i) fails, two different places have the same `x`. -/
theorem lemma_5_repeat (cycles : List Cycle) (distinct : Distinct cycles) (m : Nat)
    (count : (allWindows cycles m).length ≠ totalLength cycles) :
    ∃ c ∈ cycles, ∃ d ∈ cycles, ∃ i < c.period, ∃ j < d.period,
      (¬c.Has d.bits ∨ c = d ∧ i ≠ j) ∧ x m c i = x m d j := by
  refine Classical.byContradiction fun none => count <| (count_iff_apart distinct).2 fun c hc d hd i hi j hj same => ?_
  have one_place (different) : False := none ⟨c, hc, d, hd, i, hi, j, hj, different, same⟩
  have equal := eq_of_has distinct hc hd (Classical.byContradiction fun other => one_place (.inl other))
  exact ⟨equal, Decidable.byContradiction fun other => one_place (.inr ⟨equal, other⟩)⟩

/-- If two places have the same `y`, the places before them have the same `x`. So if on two cycles the same `x` always
comes with the same `y`, then two places with the same `x` keep it however far one goes back. -/
theorem lemma_5_claim_back (c d : Cycle) (m : Nat) :
    (∀ i j, y m c i = y m d j → x m c (back c i 1) = x m d (back d j 1)) ∧
    ((∀ i < c.period, ∀ j < d.period, x m c i = x m d j → y m c i = y m d j) →
      ∀ i < c.period, ∀ j < d.period, x m c i = x m d j → ∀ t, x m c (back c i t) = x m d (back d j t)) := by
  have before (i j : Nat) (same : y m c i = y m d j) : x m c (back c i 1) = x m d (back d j 1) := by
    rw [x_back, same, x_back]
  refine ⟨before, fun extend i hi j hj same t => ?_⟩
  induction t with
  | zero => rwa [back_zero hi, back_zero hj]
  | succ t ih => simpa only [back_succ] using before _ _ (extend _ (back_lt ..) _ (back_lt ..) ih)

/-- Two places that have the same `x` however far one goes back are on one cycle, and at the same index of it. -/
theorem lemma_5_claim_same_place (c d : Cycle) (m i j : Nat) (hm : 1 ≤ m) (hi : i < c.period) (hj : j < d.period)
    (agree : ∀ t, x m c (back c i t) = x m d (back d j t)) : c.Has d.bits ∧ (c = d → i = j) := by
  refine same_place hi hj (funext fun n => ?_)
  -- Modulo both periods, going back by `t` is going forward by `n - 1`.
  obtain ⟨t, ht⟩ : ∃ t, n + t = 1 + c.period * d.period * n := Nat.le.dest <|
    Nat.le_trans (Nat.le_mul_of_pos_left n (Nat.mul_pos c.hasPeriod.1 d.hasPeriod.1)) (Nat.le_add_left ..)
  have forward (e : Cycle) (k : Nat) (again : Repeats e.bits (c.period * d.period)) :
      shift e.bits k n = e.bits (back e k t + 1) := by
    rw [← shift_back e k t, ← again.mul n (_ + 1), shift]
    congr 1
    omega
  rw [forward c i (c.hasPeriod.2.1.mul _), forward d j (Nat.mul_comm .. ▸ d.hasPeriod.2.1.mul _)]
  exact window_eq_iff.1 (agree t) 0 hm

/-- The claim in the proof: if two different places have the same `x`, then two places on the same cycles have the same
`x` and different `y`. -/
theorem lemma_5_claim (c d : Cycle) (m i j : Nat) (hi : i < c.period) (hj : j < d.period)
    (places : ¬c.Has d.bits ∨ c = d ∧ i ≠ j) (same : x m c i = x m d j) :
    ∃ i' < c.period, ∃ j' < d.period, x m c i' = x m d j' ∧ y m c i' ≠ y m d j' := by
  refine Classical.byContradiction fun none => ?_
  have extend (i' hi' j' hj') (same : x m c i' = x m d j') : y m c i' = y m d j' :=
    Decidable.byContradiction fun differ => none ⟨i', hi', j', hj', same, differ⟩
  have ⟨has, index⟩ : c.Has d.bits ∧ (c = d → i = j) := by
    cases m with
    | succ m =>
      exact lemma_5_claim_same_place c d _ i j m.succ_pos hi hj ((lemma_5_claim_back c d _).2 extend i hi j hj same)
    | zero =>
      -- Empty windows are all equal, so all bits are.
      refine lemma_5_claim_same_place c d 1 i j Nat.one_pos hi hj fun t => ?_
      have next (e : Cycle) (k : Nat) : y 0 e ((k + 1) % e.period) = x 1 e k := by
        simpa only [x, y, window_shift, Nat.zero_add] using congrArg (window · 0 1) (e.hasPeriod.2.1.shift_mod (k + 1))
      rw [← next, ← next, extend _ (Nat.mod_lt _ c.hasPeriod.1) _ (Nat.mod_lt _ d.hasPeriod.1) rfl]
  exact places.elim (· has) fun ⟨equal, different⟩ => different (index equal)

/-- If (i) fails, two places have the same `x` and different `y`. So (ii) fails. -/
theorem lemma_5_not_injective (cycles : List Cycle) (distinct : Distinct cycles) (m : Nat)
    (count : (allWindows cycles m).length ≠ totalLength cycles) :
    (∃ c ∈ cycles, ∃ d ∈ cycles, ∃ i < c.period, ∃ j < d.period, x m c i = x m d j ∧ y m c i ≠ y m d j) ∧
    ¬InjectiveOn (· / 2) (allWindows cycles (m + 1)) := by
  obtain ⟨c, hc, d, hd, i₀, hi₀, j₀, hj₀, places, repeated⟩ := lemma_5_repeat cycles distinct m count
  obtain ⟨i, hi, j, hj, same, differ⟩ := lemma_5_claim c d m i₀ j₀ hi₀ hj₀ places repeated
  exact ⟨⟨c, hc, d, hd, i, hi, j, hj, same, differ⟩, fun injective => differ <|
    injective _ ((lemma_5_places ..).2.2 ⟨c, hc, i, hi, rfl⟩) _ ((lemma_5_places ..).2.2 ⟨d, hd, j, hj, rfl⟩)
      (by simpa only [y_div_two] using same)⟩

/-- Conditions (i) and (iii) are equivalent. The paper leaves out the proof, which goes forwards in place of backwards:
if a common window is always followed by a common bit, two sequences that begin alike agree everywhere. -/
theorem lemma_5_first_bits (cycles : List Cycle) (distinct : Distinct cycles) (m : Nat) :
    (allWindows cycles m).length = totalLength cycles ↔ InjectiveOn (· % 2 ^ m) (allWindows cycles (m + 1)) := by
  refine (count_iff distinct).trans ⟨fun separated u hu v hv same => ?_, fun injective s s' hs hs' start => ?_⟩
  · obtain ⟨s, hs, rfl⟩ := mem_allWindows.1 hu
    obtain ⟨s', hs', rfl⟩ := mem_allWindows.1 hv
    rw [separated s s' hs hs' (by simpa only [window_mod] using same)]
  · have extend (t : Nat) (same : window s t m = window s' t m) : window s t (m + 1) = window s' t (m + 1) :=
      injective _ (hs.window_mem ..) _ (hs'.window_mem ..) (by simpa only [window_mod] using same)
    have agree (t : Nat) : window s t m = window s' t m := by
      induction t with
      | zero => exact start
      | succ t ih => rw [← window_div_two, extend t ih, window_div_two]
    exact funext fun t => window_eq_iff.1 (extend t (agree t)) 0 m.succ_pos

/-- Lemma 5: a set of cycles has as many windows of `m` bits as its periods add up to exactly when no two of its windows
of `m + 1` bits end in the same `m` bits (`· / 2`), and exactly when no two of them begin with the same `m` bits
(`· % 2 ^ m`). -/
theorem lemma_5 (cycles : List Cycle) (distinct : Distinct cycles) (m : Nat) :
    ((allWindows cycles m).length = totalLength cycles ↔ InjectiveOn (· / 2) (allWindows cycles (m + 1))) ∧
    ((allWindows cycles m).length = totalLength cycles ↔ InjectiveOn (· % 2 ^ m) (allWindows cycles (m + 1))) :=
  ⟨⟨fun count => (lemma_5_injective cycles distinct m count).2.2, fun injective =>
      Decidable.byContradiction fun count => (lemma_5_not_injective cycles distinct m count).2 injective⟩,
    lemma_5_first_bits cycles distinct m⟩

end FSR
