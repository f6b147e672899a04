import FSR.Basics.Recurrences

/-!
# Lemma 19, case (i): the words `L^i(w₀)`

`L` is the step of `p₀`, and `w₀ = (0, …, 0, 1)`. The oldest 1 of `L^i(w₀)` is at place `2ℓ - 1 - i`, so the first `2ℓ`
of these words form a triangular matrix, and hence a basis; the paper gets this from the irreducibility of `p₀`. So any
word is a sum of them, and adding `w₀` at the right moments of `3ℓ` steps cancels it.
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

/-- `p₀(L) = 0`, and `L^3ℓ` is the identity. The words `L^i(w₀)` with `i < 2ℓ` span and are independent, so no
polynomial of lower degree vanishes at `L`. -/
theorem basis (hℓ : 0 < ℓ) :
    (∀ v < 2 ^ (2 * ℓ), ∃ b, combination ℓ b (2 * ℓ) = v) ∧
    (∀ b, combination ℓ b (2 * ℓ) = 0 → ∀ i < 2 * ℓ, b i = false) ∧
    ∀ v < 2 ^ (2 * ℓ), (p0 ℓ).run (2 * ℓ) v = v ^^^ (p0 ℓ).run ℓ v ∧ (p0 ℓ).run (3 * ℓ) v = v := by
  refine ⟨fun _ hv => spanning (Nat.le_refl _) hv (by omega), fun _ => independent (Nat.le_refl _), fun v hv => ?_⟩
  have stages := (p0_nonsingular hℓ).1
  refine ⟨word_ext (run_lt stages hv _) (Nat.xor_lt_two_pow hv (run_lt stages hv _)) fun j hj => ?_, p0_run_back hℓ hv⟩
  have bit (t : Nat) := testBit_run stages hv t hj
  rw [Nat.testBit_xor, bit, bit, show v.testBit j = _ from bit 0, Nat.zero_add, Nat.add_comm _ j, Nat.add_comm _ j]
  exact (p0_generates hℓ).1 (generates_output stages hv) j

/-- `vₖ`, where `vᵢ = L(vᵢ₋₁) ⊕ bᵢ·w₀`. The last bit used is `b 0`: the paper's `bᵢ` is `b (k - i)`. -/
def walk (ℓ : Nat) (b : Nat → Bool) : (k : Nat) → (v : Nat) → Nat
  | 0, v => v
  | k + 1, v => walk ℓ b k ((p0 ℓ).step v ^^^ if b k then 2 ^ (2 * ℓ - 1) else 0)

/-- `L` is linear. -/
private theorem run_xor (hℓ : 0 < ℓ) {u v : Nat} (hu : u < 2 ^ (2 * ℓ)) (hv : v < 2 ^ (2 * ℓ)) (i : Nat) :
    (p0 ℓ).run i (u ^^^ v) = (p0 ℓ).run i u ^^^ (p0 ℓ).run i v := by
  have stages := (p0_nonsingular hℓ).1
  induction i generalizing u v with
  | zero => rfl
  | succ i ih =>
    rw [run, run, run, ← ih (step_lt stages hu) (step_lt stages hv)]
    refine congrArg _ (Nat.eq_of_testBit_eq fun j => ?_)
    simp only [Nat.testBit_xor, testBit_step stages hu, testBit_step stages hv,
      testBit_step stages (Nat.xor_lt_two_pow hu hv)]
    split
    · simp only [p0, Nat.testBit_xor, Bool.xor_assoc, Bool.xor_left_comm (v.testBit 0)]
    · rfl

private theorem walk_eq (hℓ : 0 < ℓ) (b : Nat → Bool) (k : Nat) {v : Nat} (hv : v < 2 ^ (2 * ℓ)) :
    walk ℓ b k v = (p0 ℓ).run k v ^^^ combination ℓ b k := by
  induction k generalizing v with
  | zero => exact (Nat.xor_zero v).symm
  | succ k ih =>
    have next : _ < 2 ^ (2 * ℓ) := step_lt (p0_nonsingular hℓ).1 hv
    have top : 2 ^ (2 * ℓ - 1) < 2 ^ (2 * ℓ) := impulse_lt hℓ 0
    rw [walk, combination, run]
    cases b k
    · simpa using ih next
    · rw [if_pos rfl, if_pos rfl, ih (Nat.xor_lt_two_pow next top), run_xor hℓ next top, impulse]
      ac_rfl

/-- After `3ℓ` steps the walk from `v` is at `v ⊕ ⊕ bᵢ·L^(3ℓ-i)(w₀)`. Every `v` is such a sum, and with its bits the
walk ends at zero. -/
theorem cancels (hℓ : 0 < ℓ) {v : Nat} (hv : v < 2 ^ (2 * ℓ)) :
    (∀ b, walk ℓ b (3 * ℓ) v = v ^^^ combination ℓ b (3 * ℓ)) ∧
      ∃ b, combination ℓ b (3 * ℓ) = v ∧ walk ℓ b (3 * ℓ) v = 0 := by
  have ends (b : Nat → Bool) : walk ℓ b (3 * ℓ) v = v ^^^ combination ℓ b (3 * ℓ) := by
    rw [walk_eq hℓ b _ hv, ((basis hℓ).2.2 v hv).2]
  obtain ⟨b, sum⟩ := (basis hℓ).1 v hv
  have padded (k : Nat) : combination ℓ (fun i => i < 2 * ℓ && b i) (2 * ℓ + k) = v := by
    induction k with
    | zero => exact (combination_congr fun i (hi : i < 2 * ℓ) => by simp [hi]).trans sum
    | succ k ih =>
      rw [← Nat.add_assoc, combination, ih, decide_eq_false (by omega)]
      exact Nat.xor_zero v
  have sum := (show 2 * ℓ + ℓ = 3 * ℓ by omega) ▸ padded ℓ
  exact ⟨ends, _, sum, by rw [ends, sum, Nat.xor_self]⟩

/-- A set that is closed under `L` and `L ⊕ w₀`, and has a word of `2ℓ` bits, has the zero word: no walk leaves it. -/
theorem closed (hℓ : 0 < ℓ) {V : Nat → Prop}
    (steps : ∀ v, V v → V ((p0 ℓ).step v) ∧ V ((p0 ℓ).step v ^^^ 2 ^ (2 * ℓ - 1)))
    {v : Nat} (hv : v < 2 ^ (2 * ℓ)) (member : V v) : V 0 := by
  obtain ⟨b, _, zero⟩ := (cancels hℓ hv).2
  have stays (k : Nat) : ∀ u, V u → V (walk ℓ b k u) := by
    induction k with
    | zero => exact fun _ => id
    | succ k ih => exact fun u inside => ih _ (by cases b k <;> simp [steps u inside])
  exact zero ▸ stays _ v member

end FSR.Lemma19
