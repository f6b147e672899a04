import FSR.Basics.Nonsingular

/-!
# Lemma 3: conjugate states are not both the minima of their cycles

One of the two states shifts a zero in. Its successor is `u / 2`, which is below both unless it is zero.
-/

namespace FSR

open Register

/-- In a nonsingular register with `m` stages, the successors of `u` and of its conjugate are `⌊u/2⌋` and
`⌊u/2⌋ + 2^(m-1)`, in some order. -/
theorem lemma_3_successors (f : Register) (hf : f.Nonsingular) (u : Nat) (hu : u < 2 ^ f.stages) :
    f.step u = u / 2 ∧ f.step (conjugate u) = u / 2 + 2 ^ (f.stages - 1) ∨
    f.step u = u / 2 + 2 ^ (f.stages - 1) ∧ f.step (conjugate u) = u / 2 := by
  simp only [step, hf.2 u hu, conjugate_div_two]
  cases f.feedback u <;> simp

/-- The successors lie on the two cycles, and the two states are `2⌊u/2⌋` and `2⌊u/2⌋ + 1`. So if `⌊u/2⌋` is positive,
the smaller successor is below both states, and the minima are no larger. Otherwise `u` is 0 or 1. -/
theorem lemma_3_smaller (f : Register) (hf : f.Nonsingular) (u : Nat) (hu : u < 2 ^ f.stages) :
    (f.Reaches u (f.step u) ∧ f.Reaches (conjugate u) (f.step (conjugate u))) ∧
    (min u (conjugate u) = 2 * (u / 2) ∧ max u (conjugate u) = 2 * (u / 2) + 1) ∧
    (0 < u / 2 → u / 2 < min u (conjugate u) ∧
      min (f.minimum u) (f.minimum (conjugate u)) ≤ min (f.step u) (f.step (conjugate u)) ∧
      min (f.step u) (f.step (conjugate u)) < min u (conjugate u)) ∧
    (u / 2 = 0 → u ≤ 1) := by
  have next (v : Nat) : f.Reaches v (f.step v) := ⟨1, rfl⟩
  have pair : min u (conjugate u) = 2 * (u / 2) ∧ max u (conjugate u) = 2 * (u / 2) + 1 := by
    have := conjugate_eq u
    omega
  have lower : min (f.step u) (f.step (conjugate u)) = u / 2 := by
    rcases lemma_3_successors f hf u hu with ⟨first, second⟩ | ⟨first, second⟩ <;> simp [first, second]
  refine ⟨⟨next _, next _⟩, pair, fun positive => ?_, by omega⟩
  have below : u / 2 < min u (conjugate u) := by rw [pair.1]; omega
  exact ⟨below, Nat.le_min.2 ⟨Nat.le_trans (Nat.min_le_left ..) (hf.minimum_le hu (next _)),
    Nat.le_trans (Nat.min_le_right ..) (hf.minimum_le (conjugate_lt hf.1 hu) (next _))⟩, lower ▸ below⟩

/-- Lemma 3: in a nonsingular register, unless `u` is 0 or 1, the cycle through `u` or the cycle through its conjugate
has a state that is smaller than both. -/
theorem lemma_3 (f : Register) (hf : f.Nonsingular) (u : Nat) (hu : u < 2 ^ f.stages) :
    min (f.minimum u) (f.minimum (conjugate u)) < min u (conjugate u) ∨ u = 0 ∨ u = 1 := by
  obtain ⟨-, -, large, small⟩ := lemma_3_smaller f hf u hu
  rcases Nat.eq_zero_or_pos (u / 2) with zero | positive
  · exact .inr (by have := small zero; omega)
  · exact .inl (Nat.lt_of_le_of_lt (large positive).2.1 (large positive).2.2)

end FSR
