import FSR.Basics.Recurrences

/-!
# Lemma 19, case (i): the words `L^i(w₀)`

`L` is the step of `p₀`, and `w₀ = (0, …, 0, 1)`. The oldest 1 of `L^i(w₀)` is at place `2ℓ - 1 - i`, so the first `2ℓ`
of these words form a triangular matrix, and hence a basis. The paper uses that to show that a set closed under `L` and
`L ⊕ w₀` contains zero. Here that follows from shifting in zeros.
-/

namespace FSR.Lemma19

open Register

variable {ℓ : Nat}

/-- `L^i(w₀)`. -/
def impulse (ℓ i : Nat) : Nat := (p0 ℓ).run i (2 ^ (2 * ℓ - 1))

/-- `⊕ bᵢ·L^i(w₀)`, over `i < k`. -/
def combination (ℓ : Nat) (b : Nat → Bool) : (k : Nat) → Nat
  | 0 => 0
  | k + 1 => combination ℓ b k ^^^ if b k then impulse ℓ k else 0

private theorem impulse_lt (hℓ : 0 < ℓ) (i : Nat) : impulse ℓ i < 2 ^ (2 * ℓ) :=
  run_lt (p0_nonsingular hℓ).1 (Nat.pow_lt_pow_right (by decide) (show _ < 2 * ℓ by omega)) i

private theorem testBit_impulse {i j : Nat} (h : i + j < 2 * ℓ) :
    (impulse ℓ i).testBit j = decide (2 * ℓ - 1 = i + j) := by
  have hℓ : 0 < ℓ := by omega
  have bit := @testBit_run (p0 ℓ) (impulse ℓ 0) (p0_nonsingular hℓ).1 (impulse_lt hℓ 0)
  rw [← Nat.testBit_two_pow]
  exact (bit i (show j < 2 * ℓ by omega)).trans (by simpa [impulse] using (bit 0 h).symm)

private theorem testBit_combination (b : Nat → Bool) {k j : Nat} (h : k + j < 2 * ℓ) :
    (combination ℓ b (k + 1)).testBit j = (b k && decide (2 * ℓ - 1 = k + j)) := by
  have older : (combination ℓ b k).testBit j = false := by
    cases k with
    | zero => exact Nat.zero_testBit j
    | succ k => rw [testBit_combination b (by omega), decide_eq_false (by omega), Bool.and_false]
  rw [combination, Nat.testBit_xor, older]
  cases b k <;> simp [testBit_impulse h]

private theorem combination_congr {b c : Nat → Bool} {k : Nat} (same : ∀ i < k, b i = c i) :
    combination ℓ b k = combination ℓ c k := by
  induction k with
  | zero => rfl
  | succ k ih => rw [combination, combination, ih fun i hi => same i (by omega), same k (by omega)]

/-- Only the trivial combination vanishes: the last word in it has the oldest 1. -/
private theorem independent {b : Nat → Bool} {k : Nat} (hk : k ≤ 2 * ℓ) (zero : combination ℓ b k = 0) :
    ∀ i < k, b i = false := by
  induction k with
  | zero => exact nofun
  | succ k ih =>
    have newest := testBit_combination (ℓ := ℓ) b (k := k) (j := 2 * ℓ - 1 - k) (by omega)
    rw [zero, Nat.zero_testBit, decide_eq_true (by omega), Bool.and_true] at newest
    have earlier := ih (by omega) (by simpa [combination, ← newest] using zero)
    exact fun i hi => (Nat.lt_succ_iff_lt_or_eq.1 hi).elim (earlier i) (· ▸ newest.symm)

/-- The first `k` words span the words that vanish outside their last `k` bits. -/
private theorem spanning {k v : Nat} (hk : k ≤ 2 * ℓ) (hv : v < 2 ^ (2 * ℓ))
    (older : ∀ j, k + j < 2 * ℓ → v.testBit j = false) : ∃ b, combination ℓ b k = v := by
  induction k generalizing v with
  | zero =>
    exact ⟨fun _ => false, word_ext (Nat.two_pow_pos _) hv fun j hj => by simp [combination, older j (by omega)]⟩
  | succ k ih =>
    generalize pivot : v.testBit (2 * ℓ - 1 - k) = used
    have small : (if used then impulse ℓ k else 0) < 2 ^ (2 * ℓ) := by
      cases used
      · exact Nat.two_pow_pos _
      · exact impulse_lt (by omega) k
    obtain ⟨b, rest⟩ := ih (by omega) (Nat.xor_lt_two_pow hv small) fun j hj => by
      have bit : v.testBit j = (used && decide (2 * ℓ - 1 = k + j)) := by
        by_cases here : 2 * ℓ - 1 = k + j
        · simp [← pivot, here]
        · simp [older j (by omega), here]
      cases used <;> simp [bit, testBit_impulse hj]
    refine ⟨fun i => if i = k then used else b i, ?_⟩
    rw [combination, combination_congr (c := b) fun i hi => if_neg (by omega), rest]
    simp [Nat.xor_assoc]

/-- The words `L^i(w₀)` with `i < 2ℓ` span and are independent, and `L^3ℓ` is the identity. -/
theorem basis (hℓ : 0 < ℓ) :
    (∀ v < 2 ^ (2 * ℓ), ∃ b, combination ℓ b (2 * ℓ) = v) ∧
    (∀ b, combination ℓ b (2 * ℓ) = 0 → ∀ i < 2 * ℓ, b i = false) ∧
    ∀ v < 2 ^ (2 * ℓ), (p0 ℓ).run (3 * ℓ) v = v :=
  ⟨fun _ hv => spanning (Nat.le_refl _) hv (by omega), fun _ => independent (Nat.le_refl _), fun _ => p0_run_back hℓ⟩

/-- A set that is closed under `L` and `L ⊕ w₀`, and has a word of `2ℓ` bits, has the zero word. -/
theorem closed {V : Nat → Prop} (steps : ∀ v, V v → V ((p0 ℓ).step v) ∧ V ((p0 ℓ).step v ^^^ 2 ^ (2 * ℓ - 1)))
    {v : Nat} (hv : v < 2 ^ (2 * ℓ)) (member : V v) : V 0 := by
  induction v using Nat.strongRecOn with
  | _ v ih =>
    by_cases zero : v = 0
    · exact zero ▸ member
    have hℓ : 0 < ℓ := Nat.pos_of_ne_zero fun h => zero (by simpa [h] using hv)
    refine ih (v / 2) (by omega) (by omega) ?_
    cases bit : (p0 ℓ).feedback v
    · simpa [step, bit] using (steps v member).1
    · suffices (p0 ℓ).step v ^^^ 2 ^ (2 * ℓ - 1) = v / 2 from this ▸ (steps v member).2
      refine Nat.eq_of_testBit_eq fun j => ?_
      rw [Nat.testBit_xor, testBit_step (p0_nonsingular hℓ).1 hv, bit, Nat.testBit_two_pow, ← Nat.testBit_succ,
        p0_stages]
      split
      · rw [testBit_of_le hv (by omega), decide_eq_true (by omega), Bool.xor_self]
      · rw [decide_eq_false (by omega), Bool.xor_false]

end FSR.Lemma19
