import FSR.Lemma17

/-!
# The marks of Algorithm 2

`π` matches the states with `χ = 0` with the words of `2ℓ` bits, and steps of `p₁` with steps of `p₀`. So each cycle
with `χ = 0` has just one state with the least `π`, and that is the one that `λ` marks.
-/

namespace FSR

open Register Algorithm2

namespace Algorithm2

variable {ℓ u v w : Nat}

/-- Eq. 8: `π` maps the cycle of `p₁` through `v` onto the cycle of `p₀` through `π(v)`. -/
theorem reaches_differences (h : 0 < ℓ) (hv : v < 2 ^ (2 * ℓ + 1)) :
    (p0 ℓ).Reaches (differences ℓ v) w ↔ ∃ u, (p1 ℓ).Reaches v u ∧ differences ℓ u = w := by
  simp only [Reaches, run_differences h hv]
  exact ⟨fun ⟨i, hi⟩ => ⟨_, ⟨i, rfl⟩, hi⟩, fun ⟨_, ⟨i, hi⟩, image⟩ => ⟨i, hi ▸ image⟩⟩

/-- `π` and `χ` together determine a state. -/
theorem differences_injective (hℓ : IsPowerOfThree ℓ) (hu : u < 2 ^ (2 * ℓ + 1)) (hv : v < 2 ^ (2 * ℓ + 1))
    (side : character ℓ u = character ℓ v) (same : differences ℓ u = differences ℓ v) : u = v := by
  have preimages := lemma_17_ii hℓ _ (differences_lt ℓ v)
  rcases (preimages u hu).1 same with first | first <;> rcases (preimages v hv).1 rfl with second | second <;>
    generalize window (partialSums (differences ℓ v)) 0 (2 * ℓ + 1) = sums at first second <;>
    subst first second <;> simp [character_complement] at side ⊢

/-- Every word is `π` of a state with `χ = 0`. -/
theorem differences_surjective (hw : w < 2 ^ (2 * ℓ)) :
    ∃ v < 2 ^ (2 * ℓ + 1), character ℓ v = false ∧ differences ℓ v = w := by
  cases side : character ℓ (window (partialSums w) 0 (2 * ℓ + 1))
  · exact ⟨_, window_lt .., side, differences_partialSums hw⟩
  · refine ⟨_, complement_lt (window_lt (partialSums w) 0 _), ?_, ?_⟩
    · rw [character_complement, side, Bool.not_true]
    · rw [differences_complement, differences_partialSums hw]

/-- So every word of `r ≤ 2ℓ` bits is the end of such an image. -/
theorem exists_state_ending {r x : Nat} (hr : r ≤ 2 * ℓ) (hx : x < 2 ^ r) :
    ∃ v < 2 ^ (2 * ℓ + 1), character ℓ v = false ∧ last r (2 * ℓ) (differences ℓ v) = x := by
  have fits := Nat.mul_lt_mul_of_pos_right hx (Nat.two_pow_pos (2 * ℓ - r))
  rw [← Nat.pow_add, Nat.add_sub_cancel' hr] at fits
  obtain ⟨v, hv, zero, image⟩ := differences_surjective fits
  exact ⟨v, hv, zero, by rw [image, last, Nat.mul_div_cancel _ (Nat.two_pow_pos _)]⟩

/-- `3ℓ` steps of `p₀` pass the whole cycle. -/
theorem p0_least (h : 0 < ℓ) (hw : w < 2 ^ (2 * ℓ)) : (p0 ℓ).least (3 * ℓ) w = (p0 ℓ).minimum w :=
  (p0_nonsingular h).least_eq_minimum hw (by omega) (p0_run_back h hw)

/-- `λ`, in terms of the minimum of a cycle. -/
theorem marks_iff (f0 : Logic) (v : Nat) : (joining f0).Marks v ↔
    character f0.ell v = false ∧ (p0 f0.ell).minimum (differences f0.ell v) = differences f0.ell v := by
  rw [← p0_least f0.ell_pos (differences_lt ..)]
  exact and_congr_right' eq_comm

/-- The states of one cycle of `p₁` have the same least `π`. -/
private theorem minimum_differences (h : 0 < ℓ) (hu : u < 2 ^ (2 * ℓ + 1)) (reach : (p1 ℓ).Reaches u v) :
    (p0 ℓ).minimum (differences ℓ v) = (p0 ℓ).minimum (differences ℓ u) :=
  (p0_nonsingular h).minimum_congr (differences_lt ..) ((reaches_differences h hu).2 ⟨v, reach, rfl⟩)

end Algorithm2

/-- Eq. 8: `π` maps the `3ℓ` states that follow `v` under `p₁` to those that follow `π(v)` under `p₀`, and these are the
images of all the states on the cycle through `v`. -/
theorem lemma_18_images {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (2 * ℓ + 1)) :
    (p0 ℓ).orbit (3 * ℓ) (differences ℓ v) = ((p1 ℓ).orbit (3 * ℓ) v).map (differences ℓ) ∧
      ∀ w, w ∈ (p0 ℓ).orbit (3 * ℓ) (differences ℓ v) ↔ ∃ u, (p1 ℓ).Reaches v u ∧ differences ℓ u = w := by
  have h := hℓ.pos
  refine ⟨by simp only [orbit_eq_map, run_differences h hv, List.map_map, Function.comp_def], fun w => ?_⟩
  rw [mem_orbit (p0_run_back h (differences_lt ..)) (by omega) (Nat.le_refl _), reaches_differences h hv]

/-- `π` is a bijection from the states on cycles of `p₀` to the words of `2ℓ` bits, and these end in every way. -/
theorem lemma_18_bijection {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) :
    (∀ v, differences ℓ v < 2 ^ (2 * ℓ)) ∧
    (∀ u < 2 ^ (2 * ℓ + 1), ∀ v < 2 ^ (2 * ℓ + 1), OnP0 ℓ u → OnP0 ℓ v → differences ℓ u = differences ℓ v → u = v) ∧
    (∀ w < 2 ^ (2 * ℓ), ∃ v < 2 ^ (2 * ℓ + 1), OnP0 ℓ v ∧ differences ℓ v = w) ∧
    ∀ r ≤ 2 * ℓ, ∀ x < 2 ^ r, ∃ v < 2 ^ (2 * ℓ + 1), OnP0 ℓ v ∧ last r (2 * ℓ) (differences ℓ v) = x := by
  have on := lemma_17_iii hℓ
  refine ⟨differences_lt ℓ, fun u hu v hv first second => ?_, fun w hw => ?_, fun r hr x hx => ?_⟩
  · exact differences_injective hℓ hu hv (((on u hu).2 first).trans ((on v hv).2 second).symm)
  · obtain ⟨v, hv, zero, image⟩ := differences_surjective hw
    exact ⟨v, hv, (on v hv).1 zero, image⟩
  · obtain ⟨v, hv, zero, ends⟩ := exists_state_ending hr hx
    exact ⟨v, hv, (on v hv).1 zero, ends⟩

/-- Eq. 9: just one state `y` of the cycle through `v` has the least `π`. It is the one mark of a cycle of `p₀`, and
the other cycles have none. -/
theorem lemma_18_one_mark (f0 : Logic) (v : Nat) (hv : v < 2 ^ (2 * f0.ell + 1)) :
    ∃ y, (p1 f0.ell).Reaches v y ∧ ∀ u, (p1 f0.ell).Reaches v u →
      (u ≠ y → differences f0.ell y < differences f0.ell u) ∧ ((joining f0).Marks u ↔ OnP0 f0.ell v ∧ u = y) := by
  have h := f0.ell_pos
  have stages := (p1_nonsingular h).1
  obtain ⟨y, to_y, least⟩ := (reaches_differences h hv).1 ((p0_nonsingular h).reaches_minimum (differences_lt ..))
  refine ⟨y, to_y, fun u to_u => ?_⟩
  have only : differences f0.ell y = differences f0.ell u ↔ u = y :=
    ⟨fun same => differences_injective f0.ell_isPowerOfThree (to_u.lt stages hv) (to_y.lt stages hv)
      ((character_of_reaches h hv to_u).trans (character_of_reaches h hv to_y).symm) same.symm, fun is => is ▸ rfl⟩
  have lower := (p0_nonsingular h).minimum_le (differences_lt ..) ((reaches_differences h hv).2 ⟨u, to_u, rfl⟩)
  refine ⟨fun other => Nat.lt_of_le_of_ne (least ▸ lower) (mt only.1 other), ?_⟩
  rw [marks_iff, character_of_reaches h hv to_u, lemma_17_iii f0.ell_isPowerOfThree v hv,
    minimum_differences h hv to_u, ← least, only]

/-- A cycle with `χ = 0` has a mark. -/
theorem Algorithm2.exists_mark (f0 : Logic) {v : Nat} (hv : v < 2 ^ (2 * f0.ell + 1))
    (zero : character f0.ell v = false) : ∃ y, (p1 f0.ell).Reaches v y ∧ (joining f0).Marks y :=
  have ⟨y, reach, only⟩ := lemma_18_one_mark f0 v hv
  ⟨y, reach, (only y reach).2.2 ⟨(lemma_17_iii f0.ell_isPowerOfThree v hv).1 zero, rfl⟩⟩

/-- No cycle has two marks. -/
theorem Algorithm2.mark_unique (f0 : Logic) {u v : Nat} (hu : u < 2 ^ (2 * f0.ell + 1))
    (reach : (p1 f0.ell).Reaches u v) (first : (joining f0).Marks u) (second : (joining f0).Marks v) : u = v :=
  have ⟨_, _, only⟩ := lemma_18_one_mark f0 u hu
  ((only u (.refl u)).2.1 first).2.trans ((only v reach).2.1 second).2.symm

end FSR
