import FSR.Lemma17

/-!
# The marks of Algorithm 2

`π` matches the states with `χ = 0` with the words of `2ℓ` bits, and steps of `p₁` with steps of `p₀`. A state and its
complement have the same `π`, but lie on different cycles. So each cycle has just one state with the least `π`, and `λ`
marks it if `χ = 0`.
-/

namespace FSR

open Register Algorithm2

namespace Algorithm2

variable {ℓ u v w : Nat}

/-- `π` and `χ` together determine a state. -/
theorem differences_injective (hℓ : IsPowerOfThree ℓ) (hu : u < 2 ^ (2 * ℓ + 1)) (hv : v < 2 ^ (2 * ℓ + 1))
    (side : character ℓ u = character ℓ v) (same : differences ℓ u = differences ℓ v) : u = v := by
  have preimages := lemma_17_ii hℓ _ (differences_lt ℓ v)
  rcases (preimages u hu).1 same with first | first <;> rcases (preimages v hv).1 rfl with second | second <;>
    generalize window (partialSums (differences ℓ v)) 0 (2 * ℓ + 1) = sums at first second <;>
    subst first second <;> simp [character_complement] at side ⊢

/-- `3ℓ` steps of `p₀` pass the whole cycle. -/
theorem p0_least (h : 0 < ℓ) (hw : w < 2 ^ (2 * ℓ)) : (p0 ℓ).least (3 * ℓ) w = (p0 ℓ).minimum w :=
  (p0_nonsingular h).least_eq_minimum hw (by omega) (p0_run_back h hw)

/-- `λ`, in terms of the minimum of a cycle. -/
theorem marks_iff (f0 : Logic) (v : Nat) : (joining f0).Marks v ↔
    character f0.ell v = false ∧ (p0 f0.ell).minimum (differences f0.ell v) = differences f0.ell v := by
  rw [← p0_least f0.ell_pos (differences_lt ..)]
  exact and_congr_right' eq_comm

end Algorithm2

/-- Eq. 8: `π` maps the `3ℓ` states that follow `v` under `p₁` to those that follow `π(v)` under `p₀`, and these are the
images of all the states on the cycle through `v`. -/
theorem lemma_18_images {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (2 * ℓ + 1)) :
    (p0 ℓ).orbit (3 * ℓ) (differences ℓ v) = ((p1 ℓ).orbit (3 * ℓ) v).map (differences ℓ) ∧
      ∀ w, w ∈ (p0 ℓ).orbit (3 * ℓ) (differences ℓ v) ↔ ∃ u, (p1 ℓ).Reaches v u ∧ differences ℓ u = w := by
  have h := hℓ.pos
  have commutes (i : Nat) : (p0 ℓ).run i (differences ℓ v) = differences ℓ ((p1 ℓ).run i v) := by
    induction i with
    | zero => rfl
    | succ i ih => rw [run_succ, run_succ, ih, (lemma_17_i hℓ _ (run_lt (p1_nonsingular h).1 hv i)).2.2.2]
  have images : (p0 ℓ).orbit (3 * ℓ) (differences ℓ v) = ((p1 ℓ).orbit (3 * ℓ) v).map (differences ℓ) := by
    simp only [orbit_eq_map, commutes, List.map_map, Function.comp_def]
  refine ⟨images, fun w => ?_⟩
  simp only [images, List.mem_map, mem_orbit (p1_run_back h hv) (by omega) (Nat.le_refl _)]

/-- Eq. 8, for whole cycles: `π` maps the cycle of `p₁` through `v` onto the cycle of `p₀` through `π(v)`. -/
theorem Algorithm2.reaches_differences {ℓ v w : Nat} (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (2 * ℓ + 1)) :
    (p0 ℓ).Reaches (differences ℓ v) w ↔ ∃ u, (p1 ℓ).Reaches v u ∧ differences ℓ u = w := by
  have h := hℓ.pos
  rw [← (lemma_18_images hℓ v hv).2, mem_orbit (p0_run_back h (differences_lt ..)) (by omega) (Nat.le_refl _)]

/-- The step that the paper omits: the complement of a state has the other `χ`, so it is not on the same cycle. It is
the only other state with the same `π`, so `π` is injective on each cycle of `p₁`. -/
theorem lemma_18_off_cycle {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (2 * ℓ + 1)) :
    ¬(p1 ℓ).Reaches v (complement (2 * ℓ + 1) v) ∧
      ∀ u, (p1 ℓ).Reaches v u → differences ℓ u = differences ℓ v → u = v := by
  refine ⟨fun reach => ?_, fun u reach => ?_⟩
  · simpa [(lemma_17_i hℓ v hv).2.1] using character_of_reaches hℓ hv reach
  · exact differences_injective hℓ (reach.lt (p1_nonsingular hℓ.pos).1 hv) hv (character_of_reaches hℓ hv reach)

/-- Eq. 9: just one state `y` of the cycle through `v` has the least `π`. It is the one mark of a cycle of `p₀`, and
the other cycles have none. -/
theorem lemma_18_one_mark (f0 : Logic) (v : Nat) (hv : v < 2 ^ (2 * f0.ell + 1)) :
    ∃ y, (p1 f0.ell).Reaches v y ∧ ∀ u, (p1 f0.ell).Reaches v u →
      (u ≠ y → differences f0.ell y < differences f0.ell u) ∧ ((joining f0).Marks u ↔ OnP0 f0.ell v ∧ u = y) := by
  have hℓ := f0.ell_isPowerOfThree
  have short := p0_nonsingular hℓ.pos
  have base := p1_nonsingular hℓ.pos
  obtain ⟨y, to_y, least⟩ := (reaches_differences hℓ hv).1 (short.reaches_minimum (differences_lt ..))
  refine ⟨y, to_y, fun u to_u => ?_⟩
  have only : differences f0.ell y = differences f0.ell u ↔ u = y :=
    ⟨fun same => (lemma_18_off_cycle hℓ y (to_y.lt base.1 hv)).2 u ((base.reaches_symm hv to_y).trans to_u) same.symm,
      fun is => is ▸ rfl⟩
  have image := (reaches_differences hℓ hv).2 ⟨u, to_u, rfl⟩
  refine ⟨fun other => Nat.lt_of_le_of_ne (least ▸ short.minimum_le (differences_lt ..) image) (mt only.1 other), ?_⟩
  rw [marks_iff, character_of_reaches hℓ hv to_u, lemma_17_iii hℓ v hv, short.minimum_congr (differences_lt ..) image,
    ← least, only]

/-- No cycle has two marks. -/
theorem Algorithm2.mark_unique (f0 : Logic) {u v : Nat} (hu : u < 2 ^ (2 * f0.ell + 1))
    (reach : (p1 f0.ell).Reaches u v) (first : (joining f0).Marks u) (second : (joining f0).Marks v) : u = v :=
  have ⟨_, _, only⟩ := lemma_18_one_mark f0 u hu
  ((only u (.refl u)).2.1 first).2.trans ((only v reach).2.1 second).2.symm

/-- No two conjugates are marked, because one of them has `χ = 1`. -/
theorem lemma_18_no_conjugates (f0 : Logic) (v : Nat) (hv : v < 2 ^ (2 * f0.ell + 1)) :
    ¬((joining f0).Marks v ∧ (joining f0).Marks (conjugate v)) := fun ⟨marked, other⟩ => by
  simpa [(lemma_17_i f0.ell_isPowerOfThree v hv).1, marked.1] using other.1

end FSR
