import FSR.Lemma17.Maps

/-!
# Lemma 17: the maps `π` and `χ`

`π` takes differences, so it forgets only whether a word is complemented. `χ` tells whether a state of `p₁` breaks the
recurrence of `p₀`, and is constant on each cycle.
-/

namespace FSR

open Register Algorithm2

/-- Lemma 17(i): conjugation and complementation both flip `χ`. The map `π` commutes with conjugation, and carries a
step of `p₁` to a step of `p₀`. -/
theorem lemma_17_i {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (2 * ℓ + 1)) :
    character ℓ (conjugate v) = (!character ℓ v) ∧ character ℓ (complement (2 * ℓ + 1) v) = (!character ℓ v) ∧
      differences ℓ (conjugate v) = conjugate (differences ℓ v) ∧
      (p0 ℓ).step (differences ℓ v) = differences ℓ ((p1 ℓ).step v) :=
  ⟨character_conjugate hℓ.pos v, character_complement ℓ v, differences_conjugate hℓ.pos v, step_differences hℓ.pos hv⟩

/-- Lemma 17(ii): a word has exactly two preimages under `π`, the vector of its partial sums and the complement of that
vector. -/
theorem lemma_17_ii {ℓ : Nat} (_ : IsPowerOfThree ℓ) (w : Nat) (hw : w < 2 ^ (2 * ℓ)) (v : Nat)
    (hv : v < 2 ^ (2 * ℓ + 1)) :
    differences ℓ v = w ↔
      v = window (partialSums w) 0 (2 * ℓ + 1) ∨ v = complement (2 * ℓ + 1) (window (partialSums w) 0 (2 * ℓ + 1)) := by
  constructor
  · rintro rfl
    cases oldest : v.testBit 0
    · refine .inl (word_ext hv (window_lt ..) fun j hj => ?_)
      simp only [testBit_window, Nat.zero_add, partialSums_differences hj, oldest]
      simp [hj]
    · refine .inr (word_ext hv (complement_lt (window_lt ..)) fun j hj => ?_)
      simp only [testBit_complement, testBit_window, Nat.zero_add, partialSums_differences hj, oldest]
      simp [hj]
  · rintro (rfl | rfl) <;> simp only [differences_complement, differences_partialSums hw]

/-- Lemma 17(iii): `χ` is 0 exactly on those states of `p₁` that lie on a cycle of `p₀`. -/
theorem lemma_17_iii {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (2 * ℓ + 1)) :
    character ℓ v = false ↔ OnP0 ℓ v := by
  have h := hℓ.pos
  have rule (t : Nat) : character ℓ v = false ↔
      (p1 ℓ).output v (t + 2 * ℓ) = ((p1 ℓ).output v t ^^ (p1 ℓ).output v (t + ℓ)) := by
    have bit (j : Nat) (hj : j < 2 * ℓ + 1) := testBit_run (p1_nonsingular h).1 hv t hj
    rw [← character_run h hv t, character, bit 0 (by omega), bit ℓ (by omega), bit (2 * ℓ) (by omega)]
    exact bne_eq_false_iff_eq.trans eq_comm
  rw [OnP0, p0_generates h]
  exact ⟨fun zero t => (rule t).1 zero, fun all => (rule 0).2 (all 0)⟩

/-- Lemma 17(iv): if a state of `p₁` lies on a cycle of `p₀`, its conjugate does not. -/
theorem lemma_17_iv {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (2 * ℓ + 1)) (on : OnP0 ℓ v) :
    ¬OnP0 ℓ (conjugate v) := by
  rw [← lemma_17_iii hℓ _ (conjugate_lt (by omega) hv), character_conjugate hℓ.pos, (lemma_17_iii hℓ v hv).2 on]
  decide

/-- Lemma 17(v): on the last `2ℓ` bits of a state, a step of `p₁` is a step of `p₀` with `χ` added to the new bit. -/
theorem lemma_17_v {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (2 * ℓ + 1)) :
    (p1 ℓ).step v / 2 = (p0 ℓ).step (v / 2) ^^^ 2 ^ (2 * ℓ - 1) * (character ℓ v).toNat := by
  have h := hℓ.pos
  have half : v / 2 < 2 ^ (2 * ℓ) := by omega
  refine Nat.eq_of_testBit_eq fun j => ?_
  rw [Nat.testBit_xor, Nat.testBit_div_two, testBit_step (p1_nonsingular h).1 hv,
    testBit_step (p0_nonsingular h).1 half, Nat.testBit_two_pow_mul, Nat.testBit_bool_toNat, p1_feedback]
  simp only [p0, p1_stages, Nat.testBit_div_two, Nat.add_right_cancel_iff]
  generalize v.testBit = bit
  by_cases newest : j + 1 = 2 * ℓ
  · simp [newest, show 2 * ℓ - 1 = j by omega]
  · by_cases older : 2 * ℓ - 1 ≤ j
    · simp [newest, show j - (2 * ℓ - 1) ≠ 0 by omega]
    · simp only [newest, older, if_false, decide_false, Bool.false_and, Bool.xor_false]

end FSR
