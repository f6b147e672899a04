import FSR.Basics.Words

/-!
# The order of 2 modulo a power of three, which Lemmas 8, 13 and 19 use

By lifting the exponent: `2^ℓ + 1` is `3ℓ` times a number prime to 3, and cubing keeps this form. So `2^(2ℓj)` is 1
modulo `3ℓ` for every `j`, but modulo `9ℓ` only when 3 divides `j`.
-/

namespace FSR

/-- `2^ℓ = 3ℓc - 1` with `c ≡ 1 (mod 3)`. -/
theorem lifting_the_exponent {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) :
    ∃ c : Int, 2 ^ ℓ = 3 * (ℓ : Int) * c - 1 ∧ c % 3 = 1 := by
  obtain ⟨k, rfl⟩ := hℓ
  induction k with
  | zero => exact ⟨1, rfl, rfl⟩
  | succ k ih =>
    rw [Nat.pow_succ, Int.pow_mul]
    generalize 3 ^ k = ℓ at ih
    obtain ⟨c, form, residue⟩ := ih
    refine ⟨c + 3 * (ℓ * ℓ * c ^ 3 - ℓ * c ^ 2), ?_, by omega⟩
    rw [form]
    clear form residue
    grind

/-- `2^(2ℓj) = 3ℓe + 1` with `e ≡ j (mod 3)`. -/
private theorem even_powers {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (j : Nat) :
    ∃ e : Int, 2 ^ (2 * ℓ * j) = 3 * (ℓ : Int) * e + 1 ∧ e % 3 = j % 3 := by
  obtain ⟨c, form, residue⟩ := lifting_the_exponent hℓ
  induction j with
  | zero => exact ⟨0, by simp, rfl⟩
  | succ j ih =>
    obtain ⟨e, before, _⟩ := ih
    refine ⟨e - 2 * c + 3 * (ℓ * c * (3 * ℓ * c * e + c - 2 * e)), ?_, by omega⟩
    rw [show 2 * ℓ * (j + 1) = 2 * ℓ * j + ℓ + ℓ by rw [Nat.mul_succ]; omega, Int.pow_add, Int.pow_add, before, form]
    clear before form
    grind

/-- One more factor 3 in the modulus triples the order. -/
private theorem order_triples {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (j : Nat) :
    2 ^ (2 * ℓ * j) % (3 * ℓ * 3) = 1 ↔ 3 ∣ j := by
  have positive := hℓ.pos
  obtain ⟨e, form, residue⟩ := even_powers hℓ j
  have reduced : ((2 ^ (2 * ℓ * j) % (3 * ℓ * 3) : Nat) : Int) = (3 * ℓ * (e % 3) + 1) % (3 * ℓ * 3) := by
    rw [← Int.mul_emod_mul_of_pos _ _ (by omega), Int.emod_add_emod, ← form]
    simp
  generalize 2 ^ (2 * ℓ * j) % (3 * ℓ * 3) = remainder at reduced
  clear form
  obtain h | h | h : e % 3 = 0 ∨ e % 3 = 1 ∨ e % 3 = 2 := by omega
  all_goals rw [h, Int.emod_eq_of_lt (by omega) (by omega)] at reduced; omega

/-- The order of 2 modulo `3ℓ` is `2ℓ`. -/
theorem order_of_two {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (i : Nat) : 2 ^ i % (3 * ℓ) = 1 ↔ 2 * ℓ ∣ i := by
  obtain ⟨k, rfl⟩ := hℓ
  induction k with
  | zero =>
    show 2 ^ i % 3 = 1 ↔ 2 ∣ i
    have : 2 ^ i % 3 = 1 + i % 2 := by
      induction i with
      | zero => rfl
      | succ i ih =>
        rw [Nat.pow_succ, ← Nat.mod_mul_mod, ih, ← Nat.mod_add_mod i]
        rcases Nat.mod_two_eq_zero_or_one i with h | h <;> rw [h]
    omega
  | succ k ih =>
    have lifted := order_triples ⟨k, rfl⟩
    have positive := Nat.pow_pos (n := k) (show 0 < 3 by decide)
    rw [Nat.pow_succ, ← Nat.mul_assoc, ← Nat.mul_assoc]
    generalize 3 ^ k = ℓ at *
    constructor
    · intro one
      obtain ⟨j, rfl⟩ := ih.1 (by rw [← Nat.mod_mul_right_mod _ _ 3, one, Nat.mod_eq_of_lt (by omega)])
      exact Nat.mul_dvd_mul_left _ ((lifted j).1 one)
    · rintro ⟨j, rfl⟩
      rw [Nat.mul_assoc (2 * ℓ)]
      exact (lifted _).2 ⟨j, rfl⟩

end FSR
