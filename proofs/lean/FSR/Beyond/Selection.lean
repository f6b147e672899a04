import FSR.Beyond.Selection.Avoidance

/-!
# A register that keeps the good cycles and spoils all others

`selection good` is the rotation, except at switched words. No window of a good sequence is switched. No window of a
subFSR is switched either (`Selection/Avoidance.lean`), so its sequences belong to the rotation; and each sequence of
the rotation that is not good has a switched window.
-/

namespace FSR.Beyond

open Register Selection

variable {good : Logic} {s : Sequence} {p t : Nat}

/-- Closure under rotation can be shown on sequences. -/
theorem isSelectable_of_shift (two : 2 ≤ good.inputs) (zero : good.value 0 = true)
    (closed : ∀ s, IsGood good s → good.value (window s 1 good.inputs) = true) : IsSelectable good := by
  refine ⟨two, zero, fun a ha isGood => ?_⟩
  have hp : 1 ≤ good.inputs := by omega
  have windows (t : Nat) : window _ t good.inputs = _ := window_output (f := rotation good.inputs) hp ha t
  have next := closed _ ⟨rotation_output_repeats hp ha, by rwa [windows]⟩
  rwa [windows] at next

namespace Selection

/-- Each shift of a good sequence is good. -/
theorem good_shift (selectable : IsSelectable good) (h : IsGood good s) (t : Nat) : IsGood good (shift s t) := by
  refine ⟨h.1.shift t, ?_⟩
  rw [window_shift, ← rotation_run_window (Nat.le_of_succ_le selectable.1) h.1]
  induction t with
  | zero => exact h.2
  | succ t ih =>
    rw [run_succ]
    exact selectable.2.2 _ (run_lt (f := rotation _) (Nat.le_of_succ_le selectable.1) (window_lt ..) t) ih

/-- No window of a good sequence is switched. -/
theorem good_not_switched (selectable : IsSelectable good) (h : IsGood good s) (t : Nat) :
    chosen good (odd (window s t (2 * good.inputs))) = false := by
  have twice : doubled good.inputs (window s t (2 * good.inputs)) = true := doubled_window.2 fun j _ => (h.1 _).symm
  have half : good.value (window s t good.inputs) = true := by simpa [window_shift] using (good_shift selectable h t).2
  rw [odd_eq]
  split <;> simp [chosen, eligible, twice, first_half, half]

/-- Where no window is switched, the register is the rotation. -/
theorem generates_iff_repeats (hp : 1 ≤ good.inputs)
    (plain : ∀ t, chosen good (odd (window s t (2 * good.inputs))) = false) :
    (selection good).Generates s ↔ Repeats s (2 * good.inputs) := by
  rw [← rotation_generates (by omega)]
  simp only [generates_iff, selection, rotation, plain, Bool.xor_false]

/-- A window that opens with 1 and is not eligible has halves that differ in just their first bits. -/
theorem halves_of_ineligible (hp : 1 ≤ p) (one : s t = true) (h : eligible p (window s t (2 * p)) = false) :
    s (t + p) = false ∧ ∀ j < p, 0 < j → s (t + j) = s (t + j + p) := by
  have opens : (window s t (2 * p)).testBit 0 = true := by rw [testBit_window]; simp [one]; omega
  rw [eligible, opens, Bool.true_and, Bool.not_eq_false', doubled_iff (conjugate_lt (by omega) (window_lt ..))] at h
  simp only [testBit_conjugate, testBit_window] at h
  exact ⟨by have := h 0 hp; grind, fun j hj positive => by have := h j hj; grind⟩

/-- If no window is eligible, each 1 is alone in its period. -/
theorem alone (hp : 1 ≤ p) (none : ∀ t, eligible p (window s t (2 * p)) = false) (one : s t = true) {k : Nat}
    (positive : 0 < k) (hk : k < 2 * p) : s (t + k) = false := by
  obtain ⟨opposite, halves⟩ := halves_of_ineligible hp one (none t)
  have near (j : Nat) (hj : j < p) (positive : 0 < j) : s (t + j) = false := Bool.eq_false_iff.2 fun other => by
    simpa [← halves j hj positive, other] using (halves_of_ineligible hp other (none _)).1
  rcases Nat.lt_trichotomy k p with less | rfl | more
  · exact near k less positive
  · exact opposite
  · rw [show t + k = t + (k - p) + p by omega, ← halves _ (by omega) (by omega), near _ (by omega) (by omega)]

/-- So a nonzero sequence of the rotation with no eligible window has the window `010…0`. -/
theorem exists_window_two (hp : 1 ≤ p) (again : Repeats s (2 * p))
    (none : ∀ t, eligible p (window s t (2 * p)) = false) (one : s t = true) : ∃ t, window s t (2 * p) = 2 ^ 1 := by
  refine ⟨t + (2 * p - 1), word_ext (window_lt ..) (Nat.pow_lt_pow_right (by decide) (by omega)) fun j hj => ?_⟩
  rw [testBit_window, Nat.testBit_two_pow, decide_eq_true hj, Bool.true_and]
  match j with
  | 0 => exact alone hp none one (by omega) (by omega)
  | 1 => rwa [show t + (2 * p - 1) + 1 = t + 2 * p by omega, again]
  | j + 2 =>
    rw [show t + (2 * p - 1) + (j + 2) = t + (j + 1) + 2 * p by omega, again]
    simpa using alone hp none one (k := j + 1) (by omega) (by omega)

/-- A sequence of the rotation with a good word written twice in it is good. -/
theorem good_of_doubled (selectable : IsSelectable good) (again : Repeats s (2 * good.inputs))
    (twice : doubled good.inputs (window s t (2 * good.inputs)) = true)
    (half : good.value (window s t good.inputs) = true) : IsGood good s := by
  have hn : 1 ≤ 2 * good.inputs := by have := selectable.1; omega
  have generated := (rotation_generates hn).2 (again.shift t)
  have halves := doubled_window.1 twice
  have sooner : Repeats (shift s t) good.inputs :=
    repeats_iff.2 <| (generated.shift _).unique generated hn <| window_eq_iff.2 fun j (hj : j < 2 * good.inputs) => by
      simp only [shift]
      by_cases first : j < good.inputs
      · have := halves j first; grind
      · have := halves (j - good.inputs) (by omega); have := again (t + (j - good.inputs)); grind
  obtain ⟨i, back⟩ := Periodic.shift_back ⟨_, hn, again⟩ t
  exact back ▸ good_shift selectable ⟨sooner, by rwa [window_shift, Nat.zero_add]⟩ i

/-- If some window is eligible, the least such window is chosen, unless the sequence is good. -/
theorem good_of_eligible (selectable : IsSelectable good) (again : Repeats s (2 * good.inputs))
    (plain : ∀ t, chosen good (odd (window s t (2 * good.inputs))) = false)
    (h : eligible good.inputs (window s t (2 * good.inputs)) = true) : IsGood good s := by
  have two := selectable.1
  refine Classical.byContradiction fun bad => ?_
  induction value : window s t (2 * good.inputs) using Nat.strongRecOn generalizing t with
  | _ x smaller =>
    have notChosen := plain t
    rw [odd_eq, if_pos (Bool.and_eq_true_iff.1 h).1, Bool.eq_false_iff] at notChosen
    refine notChosen ((chosen_iff (by omega) (window_lt ..)).2 ⟨fun ⟨twice, half⟩ => ?_, h, ?_⟩)
    · exact bad (good_of_doubled selectable again twice (first_half ▸ half))
    · rintro _ ⟨i, rfl⟩
      rw [rotation_run_window (by omega) again]
      exact fun other => Nat.le_of_not_lt fun less => smaller _ (value ▸ less) other rfl

/-- A sequence of the rotation with no switched window is good. -/
theorem good_of_not_switched (selectable : IsSelectable good) (again : Repeats s (2 * good.inputs))
    (plain : ∀ t, chosen good (odd (window s t (2 * good.inputs))) = false) : IsGood good s := by
  by_cases some : ∃ t, eligible good.inputs (window s t (2 * good.inputs)) = true
  · exact some.elim fun _ => good_of_eligible selectable again plain
  have zero (t : Nat) : s t = false := Bool.eq_false_iff.2 fun one => by
    obtain ⟨t, two⟩ := exists_window_two (Nat.le_of_succ_le selectable.1) again (by simpa using some) one
    simpa [two, odd, chosen_three selectable.1] using plain t
  have blank : window s 0 good.inputs = 0 := Nat.eq_of_testBit_eq fun j => by simp [testBit_window, zero]
  exact ⟨fun t => by rw [zero, zero], by rw [blank, selectable.2.1]⟩

end Selection

/-- The subFSRs of `selection good` are just the shorter registers all of whose sequences are good. -/
theorem selects : Selects := fun good selectable => by
  have hp : 1 ≤ good.inputs := Nat.le_of_succ_le selectable.1
  refine ⟨selection_nonsingular hp, fun g positive fewer => ⟨fun sub s hs => ?_, fun all => ?_⟩⟩
  · have plain := not_switched hp sub hs
    exact good_of_not_switched selectable ((generates_iff_repeats hp plain).1 (sub.2.2 s hs)) plain
  · exact ⟨positive, fewer, fun s hs => (generates_iff_repeats hp (good_not_switched selectable (all s hs))).2
      (Nat.mul_comm .. ▸ (all s hs).1.mul 2)⟩

/-- info: 'FSR.Beyond.selects' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms selects

end FSR.Beyond
