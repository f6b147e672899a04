import FSR.Lemma08

/-!
# Lemma 19, case (i): the words `L^i(w₀)`

`L` is the step of `p₀`, and `w₀ = (0, …, 0, 1)`. Since `p₀` is irreducible, no polynomial of lower degree
annihilates `w₀`, so the first `2ℓ` of these words are a basis. Any word is then a sum of them, and adding `w₀` at the
right moments of `3ℓ` steps cancels it.
-/

namespace FSR.Lemma19

open Register Lemma08

variable {ℓ : Nat}

/-- `L^i(w₀)`. -/
def impulse (ℓ i : Nat) : Nat := (p0 ℓ).run i (2 ^ (2 * ℓ - 1))

/-- `⊕ bᵢ·L^i(w₀)`, over `i < k`. -/
def combination (ℓ : Nat) (b : Nat → Bool) : (k : Nat) → Nat
  | 0 => 0
  | k + 1 => combination ℓ b k ^^^ if b k then impulse ℓ k else 0

private theorem impulse_lt (hℓ : 0 < ℓ) (i : Nat) : impulse ℓ i < 2 ^ (2 * ℓ) :=
  run_lt (p0_nonsingular hℓ).1 (Nat.pow_lt_pow_right (by decide) (show _ < 2 * ℓ by omega)) i

private theorem combination_congr {b c : Nat → Bool} {k : Nat} (same : ∀ i < k, b i = c i) :
    combination ℓ b k = combination ℓ c k := by
  induction k with
  | zero => rfl
  | succ k ih => rw [combination, combination, ih fun i hi => same i (by omega), same k (by omega)]

/-- `q(L)(w₀)`: the polynomial acts on the sequence that starts with `w₀`. -/
private def applied (ℓ q : Nat) : Nat := window (act q ((p0 ℓ).output (impulse ℓ 0))) 0 (2 * ℓ)

private theorem applied_xor (ℓ a b : Nat) : applied ℓ (a ^^^ b) = applied ℓ a ^^^ applied ℓ b :=
  Nat.eq_of_testBit_eq fun j => by
    simp only [applied, Nat.testBit_xor, testBit_window, act_xor, Bool.and_xor_distrib_left]

/-- A combination is `q(L)(w₀)`, for the polynomial `q` with the coefficients `bᵢ`. -/
private theorem combination_eq (hℓ : 0 < ℓ) (b : Nat → Bool) (k : Nat) :
    combination ℓ b k = applied ℓ (window b 0 k) := by
  induction k with
  | zero => exact Nat.eq_of_testBit_eq (by simp [combination, applied, window, testBit_window])
  | succ k ih =>
    have power : applied ℓ (2 ^ k) = impulse ℓ k :=
      (window_eq_iff.2 fun j _ => by rw [act_two_pow, Nat.zero_add, Nat.add_comm]).trans
        (window_output (p0_nonsingular hℓ).1 (impulse_lt hℓ 0) k)
    rw [combination, ih, window_succ, Nat.zero_add]
    cases b k
    · simp
    · rw [Bool.toNat_true, Nat.mul_one, Nat.add_comm, two_pow_add_eq_xor (window_lt ..), applied_xor, power,
        if_pos rfl, Nat.xor_comm]

/-- If `q(L)(w₀) = 0`, then `q` is not coprime to `p₀`, for otherwise `w₀ = 0`. As `p₀` is irreducible, it divides `q`,
which for a lower degree leaves `q = 0`. -/
private theorem eq_zero_of_annihilates (hℓ : IsPowerOfThree ℓ) {q : Nat} (low : q < 2 ^ (2 * ℓ))
    (zero : applied ℓ q = 0) : q = 0 := by
  have h := hℓ.pos
  have stages := (p0_nonsingular h).1
  let s := (p0 ℓ).output (impulse ℓ 0)
  have by_p0 (t : Nat) : act (trinomial ℓ) s t = false :=
    characteristic_p0 h s t ▸ generates_output stages (impulse_lt h 0) t
  have generated : (p0 ℓ).Generates (act q s) := fun t => by rw [characteristic_p0 h, act_comm, act_of_zeros q by_p0]
  have by_q : act q s = fun _ => false := generated.unique ((p0_generates h).2 fun _ => rfl) stages
    (zero.trans (Nat.eq_of_testBit_eq (by simp [testBit_window])))
  rcases divides_or_coprime (lemma_8_irreducible hℓ) q with ⟨a, product⟩ | ⟨u, v, one⟩
  · refine Decidable.byContradiction fun nonzero => ?_
    have degree := (degree_times (factors_ne_zero (product ▸ nonzero)).1 (trinomial_ne_zero (ℓ := ℓ))).2
    rw [product, degree_trinomial h] at degree
    have := (Nat.log2_lt nonzero).2 low
    omega
  · have newest : s (0 + (2 * ℓ - 1)) = true :=
      (testBit_run stages (impulse_lt h 0) 0 (show _ < 2 * ℓ by omega)).symm.trans Nat.testBit_two_pow_self
    rw [← act_one s, ← one, act_xor, act_times, act_times, act_of_zeros u (congrFun by_q),
      act_of_zeros v by_p0] at newest
    contradiction

/-- So the `2^2ℓ` polynomials of lower degree give different words, and hence every word. -/
private theorem spanning (hℓ : IsPowerOfThree ℓ) {v : Nat} (hv : v < 2 ^ (2 * ℓ)) :
    ∃ q < 2 ^ (2 * ℓ), applied ℓ q = v := by
  obtain ⟨i, j, less, high, same⟩ :=
    exists_collision (2 ^ (2 * ℓ)) (fun q => if q < 2 ^ (2 * ℓ) then applied ℓ q else v) fun q _ => by
      split
      · exact window_lt ..
      · exact hv
  have hi : i < 2 ^ (2 * ℓ) := by omega
  by_cases hj : j < 2 ^ (2 * ℓ) <;> simp only [hi, hj, if_true, if_false] at same
  · have zero := eq_zero_of_annihilates hℓ (Nat.xor_lt_two_pow hi hj) (by rw [applied_xor, same, Nat.xor_self])
    exact absurd (by simpa [Nat.xor_assoc] using congrArg (· ^^^ j) zero) (Nat.ne_of_lt less)
  · exact ⟨i, hi, same⟩

/-- `p₀(L) = 0`, and `L^3ℓ` is the identity. The words `L^i(w₀)` with `i < 2ℓ` span and are independent, so no
polynomial of lower degree vanishes at `L`. -/
theorem basis (power : IsPowerOfThree ℓ) :
    (∀ v < 2 ^ (2 * ℓ), ∃ b, combination ℓ b (2 * ℓ) = v) ∧
    (∀ b, combination ℓ b (2 * ℓ) = 0 → ∀ i < 2 * ℓ, b i = false) ∧
    ∀ v < 2 ^ (2 * ℓ), (p0 ℓ).run (2 * ℓ) v = v ^^^ (p0 ℓ).run ℓ v ∧ (p0 ℓ).run (3 * ℓ) v = v := by
  have hℓ := power.pos
  refine ⟨fun v hv => ?spans, fun b zero i hi => ?independent, fun v hv => ?_⟩
  case spans =>
    obtain ⟨q, low, is⟩ := spanning power hv
    exact ⟨q.testBit, by rw [combination_eq hℓ, window_testBit low, is]⟩
  case independent =>
    have trivial := eq_zero_of_annihilates power (window_lt b 0 _) (combination_eq hℓ b _ ▸ zero)
    simpa [testBit_window, hi] using congrArg (·.testBit i) trivial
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
theorem cancels (power : IsPowerOfThree ℓ) {v : Nat} (hv : v < 2 ^ (2 * ℓ)) :
    (∀ b, walk ℓ b (3 * ℓ) v = v ^^^ combination ℓ b (3 * ℓ)) ∧
      ∃ b, combination ℓ b (3 * ℓ) = v ∧ walk ℓ b (3 * ℓ) v = 0 := by
  have ends (b : Nat → Bool) : walk ℓ b (3 * ℓ) v = v ^^^ combination ℓ b (3 * ℓ) := by
    rw [walk_eq power.pos b _ hv, ((basis power).2.2 v hv).2]
  obtain ⟨b, sum⟩ := (basis power).1 v hv
  have padded (k : Nat) : combination ℓ (fun i => i < 2 * ℓ && b i) (2 * ℓ + k) = v := by
    induction k with
    | zero => exact (combination_congr fun i (hi : i < 2 * ℓ) => by simp [hi]).trans sum
    | succ k ih =>
      rw [← Nat.add_assoc, combination, ih, decide_eq_false (by omega)]
      exact Nat.xor_zero v
  have sum := (show 2 * ℓ + ℓ = 3 * ℓ by omega) ▸ padded ℓ
  exact ⟨ends, _, sum, by rw [ends, sum, Nat.xor_self]⟩

/-- A set that is closed under `L` and `L ⊕ w₀`, and has a word of `2ℓ` bits, has the zero word: no walk leaves it. -/
theorem closed (hℓ : IsPowerOfThree ℓ) {V : Nat → Prop}
    (steps : ∀ v, V v → V ((p0 ℓ).step v) ∧ V ((p0 ℓ).step v ^^^ 2 ^ (2 * ℓ - 1)))
    {v : Nat} (hv : v < 2 ^ (2 * ℓ)) (member : V v) : V 0 := by
  obtain ⟨b, _, zero⟩ := (cancels hℓ hv).2
  have stays (k : Nat) : ∀ u, V u → V (walk ℓ b k u) := by
    induction k with
    | zero => exact fun _ => id
    | succ k ih => exact fun u inside => ih _ (by cases b k <;> simp [steps u inside])
  exact zero ▸ stays _ v member

end FSR.Lemma19
