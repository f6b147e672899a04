import FSR.Lemma18.Marks

/-!
# The claim in the proof of Lemma 18: what `f₃` computes

Just one state `y` ends in the input of `f₃` and has `χ(y) = 0`. The word `u₀` of Algorithm 2 is `π(y)`, so the walk
from `u₀` passes the images under `π` of the cycle through `y`.
-/

namespace FSR

open Register Algorithm2

namespace Algorithm2

variable {ℓ x y : Nat}

/-- The state `y = (x_2ℓ ⊕ x_ℓ, x₁, …, x_2ℓ)`. -/
def completion (ℓ x : Nat) : Nat := 2 * x + (x.testBit (2 * ℓ - 1) ^^ x.testBit (ℓ - 1)).toNat

theorem completion_div_two (ℓ x : Nat) : completion ℓ x / 2 = x := by
  have := Bool.toNat_le (x.testBit (2 * ℓ - 1) ^^ x.testBit (ℓ - 1))
  unfold completion
  omega

theorem completion_lt (hx : x < 2 ^ (2 * ℓ)) : completion ℓ x < 2 ^ (2 * ℓ + 1) := by
  have := completion_div_two ℓ x
  omega

/-- The last `2ℓ` bits of a state, numbered from 1. -/
private theorem testBit_half (y : Nat) {j : Nat} (hj : 0 < j) : (y / 2).testBit (j - 1) = y.testBit j := by
  rw [Nat.testBit_div_two, Nat.sub_add_cancel hj]

theorem character_completion (h : 0 < ℓ) (x : Nat) : character ℓ (completion ℓ x) = false := by
  rw [character, ← testBit_half _ h, ← testBit_half _ (show 0 < 2 * ℓ by omega), completion_div_two, completion]
  cases x.testBit (2 * ℓ - 1) <;> cases x.testBit (ℓ - 1) <;> simp

theorem start_lt (ℓ x : Nat) : start ℓ x < 2 ^ (2 * ℓ) := window_lt ..

/-- `u₀ = π(y)`. -/
theorem start_eq_differences (h : 0 < ℓ) (zero : character ℓ y = false) : start ℓ (y / 2) = differences ℓ y :=
  window_eq_iff.2 fun j _ => by
    simp only [Nat.zero_add, testBit_half y h, testBit_half y (show 0 < 2 * ℓ by omega), testBit_half y Nat.one_pos,
      testBit_half y j.succ_pos]
    split
    next oldest =>
      rw [oldest, ← bne_eq_false_iff_eq.1 zero, Bool.xor_assoc (y.testBit 0), Bool.xor_self, Bool.xor_false]
    next later => rw [testBit_half y (by omega)]

end Algorithm2

/-- `y` is the only state that ends in `x` and has `χ(y) = 0`, and `u₀ = u_3ℓ = π(y)`. -/
theorem lemma_18_start {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (x : Nat) :
    (∀ y, y / 2 = x ∧ character ℓ y = false ↔ y = completion ℓ x) ∧ start ℓ x = differences ℓ (completion ℓ x) ∧
      (p0 ℓ).run (3 * ℓ) (start ℓ x) = start ℓ x := by
  have ends := completion_div_two ℓ x
  have zero := character_completion hℓ.pos x
  refine ⟨fun y => ⟨fun ⟨half, side⟩ => ?_, fun is => is ▸ ⟨ends, zero⟩⟩, ?_, p0_run_back hℓ.pos (start_lt ..)⟩
  · have : y ≠ conjugate (completion ℓ x) := fun is => by simp [is, character_conjugate hℓ.pos, zero] at side
    have := conjugate_eq (completion ℓ x)
    omega
  · rw [← start_eq_differences hℓ.pos zero, ends]

/-- The first test of Algorithm 2 asks whether `u₀` is the least `π` on the cycle through `y`. -/
theorem lemma_18_least_test {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (x : Nat) (hx : x < 2 ^ (2 * ℓ)) :
    (p0 ℓ).run (3 * ℓ) (start ℓ x) = (p0 ℓ).least (3 * ℓ) (start ℓ x) ↔
      ∀ v, (p1 ℓ).Reaches (completion ℓ x) v → start ℓ x ≤ differences ℓ v := by
  obtain ⟨_, image, back⟩ := lemma_18_start hℓ x
  rw [back, eq_comm, p0_least hℓ.pos (start_lt ..), (p0_nonsingular hℓ.pos).minimum_eq_iff (start_lt ..),
    and_iff_right (Reaches.refl _), image]
  simp only [reaches_differences hℓ (completion_lt hx)]
  exact ⟨fun least v reach => least _ ⟨v, reach, rfl⟩, fun least _ ⟨v, reach, is⟩ => is ▸ least v reach⟩

/-- The second test asks whether `π` shows a solution on the cycle through `y`. That holds for any property of words,
such as ending in a solution of `f₂`. -/
theorem lemma_18_solution_test {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (solves : Nat → Bool) (x : Nat)
    (hx : x < 2 ^ (2 * ℓ)) : ((p0 ℓ).orbit (3 * ℓ) (start ℓ x)).any solves = true ↔
      ∃ v, (p1 ℓ).Reaches (completion ℓ x) v ∧ solves (differences ℓ v) = true := by
  simp only [(lemma_18_start hℓ x).2.1, List.any_eq_true, (lemma_18_images hℓ _ (completion_lt hx)).2]
  exact ⟨fun ⟨_, ⟨v, reach, image⟩, yes⟩ => ⟨v, reach, image ▸ yes⟩, fun ⟨v, reach, yes⟩ => ⟨_, ⟨v, reach, rfl⟩, yes⟩⟩

/-- On the cycle of `p₁` through `y`, the image of some state under `π` ends in a solution of `f₂`. -/
def Algorithm2.ShowsSolution (f0 : Logic) (y : Nat) : Prop :=
  ∃ v, (p1 f0.ell).Reaches y v ∧ (f2 f0).value (last f0.inputs (2 * f0.ell) (differences f0.ell v)) = true

/-- The claim: `f₃` is 1 at the marks of those cycles on which `π` shows a solution of `f₂`. -/
theorem lemma_18_claim (f0 : Logic) (y : Nat) (hy : y < 2 ^ (2 * f0.ell + 1)) (zero : character f0.ell y = false) :
    f3 f0 (y / 2) = true ↔ (joining f0).Marks y ∧ ShowsSolution f0 y := by
  have hℓ := f0.ell_isPowerOfThree
  have hx : y / 2 < 2 ^ (2 * f0.ell) := by omega
  obtain ⟨only, image, _⟩ := lemma_18_start hℓ (y / 2)
  simp only [f3, Bool.and_eq_true, beq_iff_eq, lemma_18_least_test hℓ _ hx, lemma_18_solution_test hℓ _ _ hx]
  rw [image, ← (only y).1 ⟨rfl, zero⟩, marks_iff, (p0_nonsingular hℓ.pos).minimum_eq_iff (differences_lt ..),
    and_iff_right zero, and_iff_right (Reaches.refl _)]
  simp only [reaches_differences hℓ hy]
  exact and_congr_left'
    ⟨fun least _ ⟨v, reach, is⟩ => is ▸ least v reach, fun least v reach => least _ ⟨v, reach, rfl⟩⟩

end FSR
