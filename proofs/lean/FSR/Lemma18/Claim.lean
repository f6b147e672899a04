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

/-- `f₃` asks whether `u₀` is the minimum of a cycle of `p₀` that shows a solution of `f₂`. -/
theorem f3_iff (f0 : Logic) (x : Nat) : f3 f0 x = true ↔ (p0 f0.ell).minimum (start f0.ell x) = start f0.ell x ∧
    ∃ w, (p0 f0.ell).Reaches (start f0.ell x) w ∧ (f2 f0).value (last f0.inputs (2 * f0.ell) w) = true := by
  have h := f0.ell_pos
  have back := p0_run_back h (start_lt f0.ell x)
  simp only [f3, Bool.and_eq_true, beq_iff_eq, List.any_eq_true, back, p0_least h (start_lt ..),
    mem_orbit back (by omega) (Nat.le_refl _)]
  exact and_congr_left' eq_comm

/-- The zero cycle shows no solution, since `f₂` rejects the zero word. -/
theorem start_ne_zero {f0 : Logic} (exchanged : f3 f0 x = true) : start f0.ell x ≠ 0 := fun zero => by
  obtain ⟨_, ⟨i, rfl⟩, solves⟩ := ((f3_iff f0 x).1 exchanged).2
  have fixed : (p0 f0.ell).run 1 0 = 0 := by simp [run, step, p0]
  rw [zero, ← Nat.one_mul i, run_mul fixed] at solves
  simp [last, f2] at solves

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

/-- The claim: `f₃` is 1 at the marks of those cycles on which `π` shows a solution of `f₂`. -/
theorem lemma_18_claim (f0 : Logic) (y : Nat) (hy : y < 2 ^ (2 * f0.ell + 1)) (zero : character f0.ell y = false) :
    f3 f0 (y / 2) = true ↔ (joining f0).Marks y ∧
      ∃ v, (p1 f0.ell).Reaches y v ∧ (f2 f0).value (last f0.inputs (2 * f0.ell) (differences f0.ell v)) = true := by
  simp only [f3_iff, start_eq_differences f0.ell_pos zero, marks_iff, zero, true_and, reaches_differences f0.ell_pos hy]
  exact and_congr_right' ⟨fun ⟨_, ⟨v, reach, image⟩, solves⟩ => ⟨v, reach, image ▸ solves⟩,
    fun ⟨v, reach, solves⟩ => ⟨_, ⟨v, reach, rfl⟩, solves⟩⟩

end FSR
