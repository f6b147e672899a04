import FSR.Lemma17.Families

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
    character ℓ v = false ↔ OnP0 ℓ v :=
  ⟨fun zero => Classical.byContradiction fun other => by simp [(Lemma17.complemented hℓ hv other).2] at zero,
    Lemma17.plain hℓ.pos hv⟩

/-- So `χ` is constant on each cycle of `p₁`. -/
theorem Algorithm2.character_of_reaches {ℓ u v : Nat} (hℓ : IsPowerOfThree ℓ) (hu : u < 2 ^ (2 * ℓ + 1))
    (reach : (p1 ℓ).Reaches u v) : character ℓ v = character ℓ u := by
  have same := onP0_congr hℓ.pos hu reach
  rw [← lemma_17_iii hℓ u hu, ← lemma_17_iii hℓ v (reach.lt (p1_nonsingular hℓ.pos).1 hu)] at same
  exact Bool.not_inj (Bool.eq_iff_iff.2 (by simpa using same))

/-- The proof of (iv): every word is a state of a cycle of `p₁`, in one family or the other. Conjugation flips `χ`, so
it changes the family. -/
theorem Lemma17.cover {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (2 * ℓ + 1)) :
    (∃ c : Cycle, (p1 ℓ).Generates c.bits ∧ v ∈ c.windows (2 * ℓ + 1) ∧ ((p0 ℓ).Generates c.bits ↔ OnP0 ℓ v)) ∧
      (OnP0 ℓ (conjugate v) ↔ ¬OnP0 ℓ v) := by
  have base := p1_nonsingular hℓ.pos
  have own := generates_output base.1 hv
  obtain ⟨c, bits⟩ := (base.periodic own).exists_cycle
  refine ⟨⟨c, bits ▸ own, Cycle.mem_windows.2 ⟨0, bits ▸ window_output base.1 hv 0⟩, bits ▸ Iff.rfl⟩, ?_⟩
  rw [← lemma_17_iii hℓ _ (conjugate_lt (by omega) hv), ← lemma_17_iii hℓ v hv, (lemma_17_i hℓ v hv).1]
  simp

/-- Lemma 17(iv): if a state of `p₁` lies on a cycle of `p₀`, its conjugate does not. -/
theorem lemma_17_iv {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (2 * ℓ + 1)) (on : OnP0 ℓ v) :
    ¬OnP0 ℓ (conjugate v) :=
  fun across => (Lemma17.cover hℓ v hv).2.1 across on

/-- The proof of (v): the end of `L₁(v)`, and `L` of the end of `v`, are both `(v₂, …, v_2ℓ)` and a new bit. That bit
is `v_(ℓ+1) ⊕ v₁ ⊕ χ(v)` in the first, and `v_(ℓ+1) ⊕ v₁` in the second. -/
theorem Lemma17.new_bits {ℓ v : Nat} (h : 0 < ℓ) (hv : v < 2 ^ (2 * ℓ + 1)) (j : Nat) :
    ((p1 ℓ).step v / 2).testBit j =
      (if j + 1 = 2 * ℓ then v.testBit (ℓ + 1) ^^ v.testBit 1 ^^ character ℓ v else v.testBit (j + 2)) ∧
    ((p0 ℓ).step (v / 2)).testBit j =
      (if j + 1 = 2 * ℓ then v.testBit (ℓ + 1) ^^ v.testBit 1 else v.testBit (j + 2)) := by
  have half : v / 2 < 2 ^ (2 * ℓ) := by omega
  rw [Nat.testBit_div_two, testBit_step (p1_nonsingular h).1 hv, testBit_step (p0_nonsingular h).1 half, p1_feedback]
  simp only [p0, p1_stages, Nat.testBit_div_two, Nat.add_right_cancel_iff, Bool.xor_comm (v.testBit (ℓ + 1)), and_self]

/-- Lemma 17(v): on the last `2ℓ` bits of a state, a step of `p₁` is a step of `p₀` with `χ` added to the new bit. -/
theorem lemma_17_v {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (2 * ℓ + 1)) :
    (p1 ℓ).step v / 2 = (p0 ℓ).step (v / 2) ^^^ 2 ^ (2 * ℓ - 1) * (character ℓ v).toNat := by
  have h := hℓ.pos
  refine Nat.eq_of_testBit_eq fun j => ?_
  obtain ⟨left, right⟩ := Lemma17.new_bits h hv j
  rw [Nat.testBit_xor, left, right]
  cases character ℓ v
  · simp
  · simp only [Bool.toNat_true, Nat.mul_one, Nat.testBit_two_pow]
    split
    · rw [decide_eq_true (show 2 * ℓ - 1 = j by omega)]
    · rw [decide_eq_false (show ¬2 * ℓ - 1 = j by omega), Bool.xor_false]

end FSR
