import FSR.Lemma08.Residues
import FSR.OrderOfTwo

/-!
# The first paragraph of the proof of Lemma 8: `p₀` is irreducible, and has the order `3ℓ`

The roots of `p₀` have the order `3ℓ`. Since 2 has the order `2ℓ` modulo `3ℓ`, repeated squaring takes a root through
`2ℓ` different roots. An irreducible factor of `p₀` has a root in its own field of residues, so its degree is `2ℓ`.
-/

namespace FSR

open Lemma08 Lean.Grind

variable {ℓ : Nat}

namespace Lemma08

theorem one_or_three_dvd {q : Nat} (hℓ : IsPowerOfThree ℓ) (h : q ∣ 3 * ℓ) : q = 1 ∨ 3 ∣ q := by
  obtain ⟨k, rfl⟩ := hℓ
  refine Decidable.or_iff_not_imp_right.2 fun prime_to_three => ?_
  have coprime : Nat.Coprime q 3 := by
    rw [Nat.Coprime, Nat.gcd_comm, Nat.gcd_rec]
    obtain h | h : q % 3 = 1 ∨ q % 3 = 2 := by omega
    all_goals rw [h]; rfl
  exact (coprime.mul_right (coprime.pow_right k)).eq_one_of_dvd h

/-- A proper divisor of `3ℓ` divides `ℓ`. -/
theorem whole_or_dvd {d : Nat} (hℓ : IsPowerOfThree ℓ) (h : d ∣ 3 * ℓ) : d = 3 * ℓ ∨ d ∣ ℓ := by
  obtain ⟨q, product⟩ := h
  rcases one_or_three_dvd hℓ (q := q) ⟨d, by rw [product, Nat.mul_comm]⟩ with rfl | ⟨r, rfl⟩
  · omega
  · rw [Nat.mul_left_comm] at product
    exact .inr ⟨r, by omega⟩

theorem two_le_trinomial : 2 ≤ trinomial ℓ := Nat.succ_le_succ (Nat.le_add_left_of_le (Nat.two_pow_pos ℓ))

theorem trinomial_ne_one : trinomial ℓ ≠ 1 := Nat.ne_of_gt two_le_trinomial

end Lemma08

/-- `p₀·(x^ℓ + 1) = x^3ℓ + 1`, a combination of the two factors is 1, and `p₂ = p₀²`. -/
theorem lemma_8_identities (h : 0 < ℓ) :
    times (2 ^ ℓ + 1) (trinomial ℓ) = 2 ^ (3 * ℓ) + 1 ∧ trinomial ℓ ^^^ times (2 ^ ℓ) (2 ^ ℓ + 1) = 1 ∧
      times (trinomial ℓ) (trinomial ℓ) = trinomial (2 * ℓ) := by
  refine ⟨eq_of_act fun s t => ?_, eq_of_act fun s t => ?_, eq_of_act fun s t => ?_⟩
  · rw [act_times, act_binomial h, act_binomial (by omega), act_trinomial h, act_trinomial h,
      show t + ℓ + 2 * ℓ = t + 3 * ℓ by omega, show t + ℓ + ℓ = t + 2 * ℓ by omega]
    cases s (t + 2 * ℓ) <;> cases s (t + ℓ) <;> simp
  · rw [act_xor, act_times, act_two_pow, act_binomial h, act_trinomial h, act_one, Nat.two_mul, Nat.add_assoc]
    cases s (t + (ℓ + ℓ)) <;> cases s (t + ℓ) <;> simp
  · rw [act_trinomial (ℓ := 2 * ℓ) (by omega)]
    simp only [act_times, act_trinomial h, Nat.two_mul, ← Nat.add_assoc]
    cases s (t + ℓ + ℓ + ℓ) <;> cases s (t + ℓ + ℓ) <;> cases s (t + ℓ) <;> simp

/-- In any field of characteristic 2, the roots of `p₀` are the primitive `3ℓ`-th roots of unity. -/
theorem lemma_8_roots {K : Type} [CommRing K] [IsCharP K 2] (field : IsField K) (hℓ : IsPowerOfThree ℓ) (α : K) :
    value (trinomial ℓ) α = 0 ↔ HasOrder α (3 * ℓ) := by
  have positive := hℓ.pos
  have product := congrArg (value · α) (lemma_8_identities positive).1
  have coprime := congrArg (value · α) (lemma_8_identities positive).2.1
  simp only [value_times, value_xor, value_one, value_binomial positive, value_binomial (show 0 < 3 * ℓ by omega)]
    at product coprime
  have root_iff : value (trinomial ℓ) α = 0 ↔ α ^ (3 * ℓ) = 1 ∧ α ^ ℓ ≠ 1 := by
    have no_zero_divisors := field.eq_zero (α := α ^ ℓ + 1) (β := value (trinomial ℓ) α)
    have nontrivial := field.1
    generalize α ^ (3 * ℓ) = whole, α ^ ℓ = third at *
    grind
  rw [root_iff]
  refine ⟨fun ⟨unity, not_sooner⟩ t => ⟨fun also => ?_, power_of_dvd unity⟩,
    fun order => ⟨(order _).2 (Nat.dvd_refl _), fun sooner => ?_⟩⟩
  · rcases whole_or_dvd hℓ (Nat.gcd_dvd_left (3 * ℓ) t) with whole | proper
    · exact whole ▸ Nat.gcd_dvd_right ..
    · exact absurd (power_of_dvd (power_gcd unity also) proper) not_sooner
  · have := Nat.le_of_dvd positive ((order ℓ).1 sooner)
    omega

/-- 2 is a primitive root modulo `3ℓ`: its order is the number of residues that are prime to `3ℓ`, which is `2ℓ`. -/
theorem lemma_8_primitive_root (hℓ : IsPowerOfThree ℓ) :
    (List.range (3 * ℓ)).countP (fun a => a.gcd (3 * ℓ) = 1) = 2 * ℓ ∧ ∀ i, 2 ^ i % (3 * ℓ) = 1 ↔ 2 * ℓ ∣ i := by
  have coprime_iff (a : Nat) : a.gcd (3 * ℓ) = 1 ↔ a % 3 ≠ 0 := by
    have := one_or_three_dvd hℓ (Nat.gcd_dvd_right a (3 * ℓ))
    have := Nat.dvd_gcd_iff (k := 3) (m := a) (n := 3 * ℓ)
    omega
  have two_in_three (n : Nat) : (List.range (3 * n)).countP (fun a => a % 3 ≠ 0) = 2 * n := by
    induction n with
    | zero => rfl
    | succ n ih => rw [Nat.mul_succ, List.range_add, List.countP_append, ih]; simp [List.range_succ, Nat.mul_succ]
  exact ⟨by simp only [coprime_iff, two_in_three], order_of_two hℓ⟩

/-- The first `2ℓ` repeated squares of a root of `p₀` are different. So every nonzero polynomial over GF(2) with that
root has at least the degree `2ℓ`. -/
theorem lemma_8_conjugates {K : Type} [CommRing K] [IsCharP K 2] (field : IsField K) (hℓ : IsPowerOfThree ℓ) {α : K}
    (root : value (trinomial ℓ) α = 0) :
    ((List.range (2 * ℓ)).map fun i => α ^ 2 ^ i).Nodup ∧ ∀ q ≠ 0, value q α = 0 → 2 * ℓ ≤ q.log2 := by
  have positive := hℓ.pos
  have order := (lemma_8_roots field hℓ α).1 root
  have primitive := (lemma_8_primitive_root hℓ).2
  have different {i j : Nat} (less : i < j) (hj : j < 2 * ℓ) : α ^ 2 ^ i ≠ α ^ 2 ^ j := fun same => by
    have : 2 ^ (i + (2 * ℓ - j)) % (3 * ℓ) = 1 := by
      rw [Nat.pow_add, ← Nat.mod_mul_mod, order.mod_eq (by omega) same, Nat.mod_mul_mod, ← Nat.pow_add, primitive,
        Nat.add_sub_cancel' (by omega)]
      exact Nat.dvd_refl _
    have := Nat.le_of_dvd (by omega) ((primitive _).1 this)
    omega
  have distinct : ((List.range (2 * ℓ)).map fun i => α ^ 2 ^ i).Nodup :=
    List.pairwise_map.2 (List.pairwise_lt_range.imp_of_mem fun _ hj less => different less (List.mem_range.1 hj))
  refine ⟨distinct, fun q nonzero shared => ?_⟩
  simpa using (monic_value nonzero).roots_le field distinct (List.forall_mem_map.2 fun i _ => value_conjugate shared i)

/-- `x^2ℓ + x^ℓ + 1` is irreducible over GF(2). -/
theorem lemma_8_irreducible (hℓ : IsPowerOfThree ℓ) : IrreduciblePolynomial (trinomial ℓ) := by
  obtain ⟨q, irreducible, divides⟩ := exists_irreducible_factor (two_le_trinomial (ℓ := ℓ))
  have proper : q ≠ 1 := Nat.ne_of_gt irreducible.1
  have := Residues.characteristic_two proper
  have large := (lemma_8_conjugates (Residues.isField irreducible) hℓ ((root_iff_divides proper).2 divides)).2 q
    (divides.ne_zero trinomial_ne_zero) ((root_iff_divides proper).2 (.refl q))
  rw [← degree_trinomial hℓ.pos] at large
  exact (divides.eq_or_degree_lt trinomial_ne_zero).resolve_right (Nat.not_lt_of_le large) ▸ irreducible

/-- `GF(2)[x]/(p₀)` is a finite field, and in it `x` is a primitive `3ℓ`-th root of unity. -/
theorem lemma_8_field (hℓ : IsPowerOfThree ℓ) :
    IsField (Residues (trinomial ℓ)) ∧ (∀ α, ∃ r < 2 ^ (2 * ℓ), residue (trinomial ℓ) r = α) ∧
      HasOrder (residue (trinomial ℓ) 2) (3 * ℓ) := by
  have field := Residues.isField (lemma_8_irreducible hℓ)
  have := Residues.characteristic_two (trinomial_ne_one (ℓ := ℓ))
  exact ⟨field, degree_trinomial hℓ.pos ▸ exists_remainder trinomial_ne_zero,
    (lemma_8_roots field hℓ _).1 ((root_iff_divides trinomial_ne_one).2 (.refl _))⟩

/-- What divides `x^n + 1` divides `x^t + 1` for each multiple `t` of `n`. -/
private theorem divides_binomial {m n t : Nat} (h : Divides m (2 ^ n + 1)) (positive : 0 < t) (multiple : n ∣ t) :
    Divides m (2 ^ t + 1) := by
  by_cases one : m = 1
  · exact ⟨_, one ▸ times_one _⟩
  · exact (divides_binomial_iff one positive).2
      (power_of_dvd ((divides_binomial_iff one (Nat.pos_of_dvd_of_pos multiple positive)).1 h) multiple)

/-- The orders of `p₀`, `p₁` and `p₂` are `3ℓ`, `3ℓ` and `6ℓ`. -/
theorem lemma_8_order {t : Nat} (hℓ : IsPowerOfThree ℓ) (ht : 0 < t) :
    (Divides (trinomial ℓ) (2 ^ t + 1) ↔ 3 * ℓ ∣ t) ∧ (Divides (times 3 (trinomial ℓ)) (2 ^ t + 1) ↔ 3 * ℓ ∣ t) ∧
      (Divides (trinomial (2 * ℓ)) (2 ^ t + 1) ↔ 6 * ℓ ∣ t) := by
  have positive := hℓ.pos
  have ⟨product, _, square⟩ := lemma_8_identities positive
  have of_p0 := (divides_binomial_iff trinomial_ne_one ht).trans ((lemma_8_field hℓ).2.2 t)
  have p1_divides : Divides (times 3 (trinomial ℓ)) (2 ^ (3 * ℓ) + 1) :=
    (divides_binomial (n := 1) (.refl 3) positive (Nat.one_dvd ℓ)).imp fun a ha => by rw [← times_assoc, ha, product]
  have p2_divides : Divides (trinomial (2 * ℓ)) (2 ^ (6 * ℓ) + 1) :=
    ⟨_, by rw [(lemma_8_identities (by omega)).1, ← Nat.mul_assoc]⟩
  refine ⟨of_p0, ⟨fun h => of_p0.1 (.trans ⟨3, rfl⟩ h), divides_binomial p1_divides ht⟩,
    fun h => ?_, divides_binomial p2_divides ht⟩
  -- An odd multiple of `3ℓ` would make `p₂` divide `x^3ℓ + 1`, whose degree is too low.
  obtain ⟨k, rfl⟩ := of_p0.1 (.trans ⟨_, square⟩ h)
  obtain ⟨j, rfl | rfl⟩ : ∃ j, k = 2 * j ∨ k = 2 * j + 1 := ⟨k / 2, by omega⟩
  · exact ⟨j, by rw [← Nat.mul_assoc, Nat.mul_right_comm 3]⟩
  rw [divides_binomial_iff trinomial_ne_one (by omega)] at h p2_divides
  rw [Nat.mul_succ, Semiring.pow_add, ← Nat.mul_assoc, Nat.mul_right_comm 3, power_of_dvd p2_divides ⟨j, rfl⟩,
    Semiring.one_mul, ← divides_binomial_iff trinomial_ne_one (by omega)] at h
  have low : (2 ^ (3 * ℓ) + 1).log2 < (trinomial (2 * ℓ)).log2 := by
    have := Nat.one_lt_two_pow (n := 3 * ℓ) (by omega)
    have := (Nat.log2_lt (n := 2 ^ (3 * ℓ) + 1) (k := 3 * ℓ + 1) (by omega)).2 (by omega)
    rw [degree_trinomial (by omega)]
    omega
  rcases h.eq_or_degree_lt (Nat.succ_ne_zero _) with same | lower
  · exact absurd (same ▸ low) (Nat.lt_irrefl _)
  · exact absurd low (Nat.lt_asymm lower)

end FSR
