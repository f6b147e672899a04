import FSR.Lemma08

/-!
# Steps of the paper's proof of Lemma 8

The paper finds the cycles from the orders of the polynomials. Here the orders follow from the cycles: if `p` divides
`x^t + 1`, its sequences repeat after `t` steps. Two polynomials are shown equal by letting them act on a sequence.
-/

namespace FSR.Lemma08

open Register

variable {a b p n t ℓ : Nat} {s : Sequence}

/-- A polynomial is determined by its action: a single 1 at time `j` picks out the coefficient of `x^j`. -/
theorem eq_of_act (h : ∀ s t, act a s t = act b s t) : a = b := by
  have passed (p j t : Nat) (later : j < t) : act p (· == j) t = false := by
    induction p using by_halving generalizing t with
    | zero => simp
    | step p _ ih => rw [act_eq, ih _ (by omega)]; simp [Nat.ne_of_gt later]
  have coefficient (j p t : Nat) : act p (· == t + j) t = p.testBit j := by
    induction j generalizing p t with
    | zero => rw [act_eq, passed _ _ _ (by omega)]; simp
    | succ j ih =>
      rw [act_eq, show t + (j + 1) = t + 1 + j by omega, ih, Nat.testBit_succ]
      simp [beq_false_of_ne (show t ≠ t + 1 + j by omega)]
  exact Nat.eq_of_testBit_eq fun j => by rw [← coefficient j a 0, h, coefficient]

theorem times_assoc (a b c : Nat) : times (times a b) c = times a (times b c) :=
  eq_of_act fun s t => by simp only [act_times, funext (act_times b c s)]

theorem act_binomial (h : 0 < n) (s : Sequence) (t : Nat) : act (2 ^ n + 1) s t = (s (t + n) ^^ s t) := by
  rw [two_pow_add_eq_xor (Nat.one_lt_two_pow (by omega)), act_xor, act_two_pow, act_two_pow 0]
  rfl

/-- `(x^ℓ + 1)·p₀ = x^3ℓ + 1`. -/
theorem binomial_times_trinomial (h : 0 < ℓ) : times (2 ^ ℓ + 1) (trinomial ℓ) = 2 ^ (3 * ℓ) + 1 :=
  eq_of_act fun s t => by
    rw [act_times, act_binomial h, act_binomial (by omega), act_trinomial h, act_trinomial h,
      show t + ℓ + 2 * ℓ = t + 3 * ℓ by omega, show t + ℓ + ℓ = t + 2 * ℓ by omega]
    cases s (t + 2 * ℓ) <;> cases s (t + ℓ) <;> simp

/-- `x^n + 1` divides `x^t + 1` if `n` divides `t`. -/
theorem binomial_divides (h : 0 < t) (multiple : n ∣ t) : ∃ a, times a (2 ^ n + 1) = 2 ^ t + 1 := by
  have telescope (k : Nat) : ∃ a, ∀ s i, act a (act (2 ^ n + 1) s) i = (s (i + n * k) ^^ s i) := by
    induction k with
    | zero => exact ⟨0, by simp⟩
    | succ k ih =>
      obtain ⟨a, before⟩ := ih
      refine ⟨2 ^ (n * k) ^^^ a, fun s i => ?_⟩
      rw [act_xor, before, act_two_pow, act_binomial (Nat.pos_of_dvd_of_pos multiple h), Nat.mul_succ, Nat.add_assoc]
      simp
  obtain ⟨k, rfl⟩ := multiple
  exact (telescope k).imp fun a acts => eq_of_act fun s i => by rw [act_times, acts, act_binomial h]

/-- If `p` divides `x^n + 1` and has a sequence of period `n`, then `n` is its order. -/
theorem order_of_period (divides : times a p = 2 ^ n + 1) (generated : ∀ i, act p s i = false) (period : HasPeriod s n)
    (h : 0 < t) : (∃ b, times b p = 2 ^ t + 1) ↔ n ∣ t := by
  constructor
  · refine fun ⟨b, product⟩ => period.dvd fun i => ?_
    have := act_of_zeros b generated i
    rwa [← act_times, product, act_binomial h, bne_eq_false_iff_eq] at this
  · intro multiple
    obtain ⟨b, product⟩ := binomial_divides h multiple
    exact ⟨times b a, by rw [times_assoc, divides, product]⟩

/-- A sequence of `p₀` that starts with a 1. -/
theorem exists_nonzero (h : 0 < ℓ) : ∃ s, (p0 ℓ).Generates s ∧ s 0 = true :=
  ⟨_, generates_output (v := 1) (p0_nonsingular h).1 (Nat.one_lt_two_pow (show 2 * ℓ ≠ 0 by omega)),
    Nat.testBit_one_zero⟩

end Lemma08

open Lemma08

/-- `p₀·(x^ℓ + 1) = x^3ℓ + 1`, a combination of the two factors is 1, and `p₂ = p₀²`. -/
theorem lemma_8_identities {ℓ : Nat} (h : 0 < ℓ) :
    times (2 ^ ℓ + 1) (trinomial ℓ) = 2 ^ (3 * ℓ) + 1 ∧ trinomial ℓ ^^^ times (2 ^ ℓ) (2 ^ ℓ + 1) = 1 ∧
      times (trinomial ℓ) (trinomial ℓ) = trinomial (2 * ℓ) := by
  refine ⟨binomial_times_trinomial h, eq_of_act fun s t => ?_, eq_of_act fun s t => ?_⟩
  · rw [act_xor, act_times, act_two_pow, act_binomial h, act_trinomial h, act_two_pow 0, Nat.two_mul, Nat.add_assoc]
    cases s (t + (ℓ + ℓ)) <;> cases s (t + ℓ) <;> simp
  · rw [act_trinomial (ℓ := 2 * ℓ) (by omega)]
    simp only [act_times, act_trinomial h, Nat.two_mul, ← Nat.add_assoc]
    cases s (t + ℓ + ℓ + ℓ) <;> cases s (t + ℓ + ℓ) <;> cases s (t + ℓ) <;> simp

/-- The orders of `p₀`, `p₁` and `p₂` are `3ℓ`, `3ℓ` and `6ℓ`. -/
theorem lemma_8_order {ℓ t : Nat} (hℓ : IsPowerOfThree ℓ) (ht : 0 < t) :
    ((∃ a, times a (trinomial ℓ) = 2 ^ t + 1) ↔ 3 * ℓ ∣ t) ∧
    ((∃ a, times a (times 3 (trinomial ℓ)) = 2 ^ t + 1) ↔ 3 * ℓ ∣ t) ∧
    ((∃ a, times a (trinomial (2 * ℓ)) = 2 ^ t + 1) ↔ 6 * ℓ ∣ t) := by
  have h := hℓ.pos
  obtain ⟨s, hs, one⟩ := exists_nonzero h
  have period := (p0_period hℓ hs).resolve_left fun zeros => by simp [zeros] at one
  have generated (i) : act (trinomial ℓ) s i = false := characteristic_p0 h s i ▸ hs i
  refine ⟨order_of_period (binomial_times_trinomial h) generated period ht, ?_, ?_⟩
  · obtain ⟨a, (product : times a 3 = _)⟩ := binomial_divides h (Nat.one_dvd ℓ)
    exact order_of_period (a := a) (by rw [← times_assoc, product, binomial_times_trinomial h])
      (fun i => act_times .. ▸ act_of_zeros 3 generated i) period ht
  · -- The state 1 of `p₂` starts a sequence that breaks the recurrence of `p₀` at once.
    have stages := (p2_nonsingular h).1
    have state : 1 < 2 ^ (p2 ℓ).stages := Nat.one_lt_two_pow (by omega)
    have long := Register.generates_output stages state
    have bits (j) (hj : j < 4 * ℓ) : (p2 ℓ).output 1 (0 + j) = decide (0 = j) :=
      (Register.testBit_run stages state 0 hj).symm.trans (Nat.testBit_two_pow (n := 0))
    have period := (p2_period hℓ long).resolve_left fun short => by
      have rule := (p0_generates h).1 short 0
      rw [bits _ (by omega), bits ℓ (by omega), bits 0 (by omega), decide_eq_false (by omega),
        decide_eq_false (Nat.ne_of_lt h)] at rule
      contradiction
    refine order_of_period (a := 2 ^ (2 * ℓ) + 1) ?_ (fun i => ?_) period ht
    · rw [binomial_times_trinomial (by omega), ← Nat.mul_assoc]
    · rw [← characteristic_p0 (by omega), ← p2_eq_p0, long i]

end FSR
