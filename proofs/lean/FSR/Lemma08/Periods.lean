import FSR.Basics.Cycles
import FSR.Lemma08.Steps

/-!
# The last sentence of the proof of Lemma 8: from the polynomials to the sequences

The paper cites the theory of linear recurrences, and what it needs of that theory is proved here. A sequence of `p`
that repeats after `d` steps is one of `gcd(p, x^d + 1)`. So the divisors of `p` and their orders give the periods.
-/

namespace FSR

open Register Lemma08

variable {ℓ p g d : Nat} {s : Sequence}

namespace Lemma08

theorem p0_generates_iff_act (h : 0 < ℓ) : (p0 ℓ).Generates s ↔ ∀ t, act (trinomial ℓ) s t = false := by
  simp only [Generates, characteristic_p0 h]

theorem repeats_iff_act (h : 0 < d) : Repeats s d ↔ ∀ t, act (2 ^ d + 1) s t = false := by
  simp only [Repeats, act_binomial h, bne_eq_false_iff_eq]

/-- An LFSR has one sequence for each state. -/
theorem count_sequences (hp : p ≠ 0) :
    ∃ all : List Sequence, all.Nodup ∧ all.length = 2 ^ p.log2 ∧ ∀ s, s ∈ all ↔ (lfsr p).Generates s := by
  by_cases one : p = 1
  · subst one
    exact ⟨[fun _ => false], by simp, rfl, fun s => by simp [generates_lfsr, funext_iff]⟩
  have stages : 1 ≤ (lfsr p).stages := degree_pos (by omega)
  refine ⟨(List.range (2 ^ (lfsr p).stages)).map (lfsr p).output, ?_, by simp [lfsr], fun s => ?_⟩
  · refine List.pairwise_map.2 (List.nodup_range.imp_of_mem fun hu hv different same => different ?_)
    exact (window_output stages (List.mem_range.1 hu) 0).symm.trans
      (same ▸ window_output stages (List.mem_range.1 hv) 0)
  · simp only [List.mem_map, List.mem_range]
    exact ⟨fun ⟨_, hv, same⟩ => same ▸ generates_output stages hv,
      fun hs => ⟨_, window_lt .., hs.output_window stages 0⟩⟩

theorem irreducible_x_plus_one : IrreduciblePolynomial 3 :=
  irreducible_iff.2 ⟨by decide, fun d divides => by
    have nonzero := divides.ne_zero (by decide)
    refine (divides.eq_or_degree_lt (by decide)).symm.imp_left fun (low : d.log2 < 1) => ?_
    have := (Nat.log2_lt nonzero).1 low
    omega⟩

end Lemma08

/-- `p₁` is the product of the different irreducible polynomials `x + 1` and `p₀`, and `p₂` is the square of `p₀`. They
have no divisors but those that these products show. -/
theorem lemma_8_factors (hℓ : IsPowerOfThree ℓ) :
    IrreduciblePolynomial 3 ∧ IrreduciblePolynomial (trinomial ℓ) ∧ 3 ≠ trinomial ℓ ∧
      times (trinomial ℓ) (trinomial ℓ) = trinomial (2 * ℓ) ∧
      (∀ d, Divides d (times 3 (trinomial ℓ)) ↔ d = 1 ∨ d = 3 ∨ d = trinomial ℓ ∨ d = times 3 (trinomial ℓ)) ∧
      ∀ d, Divides d (trinomial (2 * ℓ)) ↔ d = 1 ∨ d = trinomial ℓ ∨ d = trinomial (2 * ℓ) := by
  have irreducible := lemma_8_irreducible hℓ
  have square := (lemma_8_identities hℓ.pos).2.2
  refine ⟨irreducible_x_plus_one, irreducible, fun same => ?_, square,
    fun _ => divides_product_iff irreducible_x_plus_one irreducible, fun d => ?_⟩
  · have : 1 = 2 * ℓ := (congrArg Nat.log2 same).trans (degree_trinomial hℓ.pos)
    omega
  · rw [← square, divides_product_iff irreducible irreducible, or_self_left]

/-- The sequences of any LFSR `p` that repeat after `d` steps are those of `g = gcd(p, x^d + 1)`, and they number
`2^deg g`. -/
theorem lemma_8_counting (hp : p ≠ 0) (hd : 0 < d) :
    ∃ g, IsGcd g p (2 ^ d + 1) ∧ (∀ s, (lfsr p).Generates s ∧ Repeats s d ↔ (lfsr g).Generates s) ∧
      ∃ all : List Sequence, all.Nodup ∧ all.length = 2 ^ g.log2 ∧
        ∀ s, s ∈ all ↔ (lfsr p).Generates s ∧ Repeats s d := by
  obtain ⟨g, gcd⟩ := exists_gcd p (2 ^ d + 1)
  have ⟨of_p, of_binomial, u, v, sum⟩ := gcd
  have same (s) : (lfsr p).Generates s ∧ Repeats s d ↔ (lfsr g).Generates s := by
    rw [generates_lfsr hp, generates_lfsr (of_p.ne_zero hp), repeats_iff_act hd]
    refine ⟨fun ⟨generated, again⟩ t => ?_, fun hs => ⟨of_p.annihilates hs, of_binomial.annihilates hs⟩⟩
    rw [← sum, act_xor, act_times, act_times, act_of_zeros u generated, act_of_zeros v again]
    rfl
  exact ⟨g, gcd, same, by simpa only [same] using count_sequences (of_p.ne_zero hp)⟩

/-- A sequence of a polynomial of order `n` has the period `n`, or is a sequence of a proper divisor. -/
private theorem period_or_divisor {n : Nat} (hp : p ≠ 0) (hn : 0 < n)
    (order : ∀ t, 0 < t → (Divides p (2 ^ t + 1) ↔ n ∣ t)) (hs : ∀ t, act p s t = false) :
    (∃ g, Divides g p ∧ g ≠ p ∧ ∀ t, act g s t = false) ∨ HasPeriod s n := by
  refine Classical.or_iff_not_imp_left.2 fun no_divisor => ⟨hn, ?_, fun d hd again => ?_⟩
  · exact (repeats_iff_act hn).2 (((order n hn).2 (Nat.dvd_refl n)).annihilates hs)
  · obtain ⟨g, ⟨of_p, of_binomial, _⟩, same, _⟩ := lemma_8_counting hp hd
    have generated := (generates_lfsr (of_p.ne_zero hp)).1 ((same s).1 ⟨(generates_lfsr hp).2 hs, again⟩)
    have whole : g = p := Decidable.byContradiction fun proper => no_divisor ⟨g, of_p, proper, generated⟩
    exact Nat.le_of_dvd hd ((order d hd).1 (whole ▸ of_binomial))

/-- Every nonzero sequence of `p₀` has period `3ℓ`. -/
theorem p0_period {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) {s : Sequence} (hs : (p0 ℓ).Generates s) :
    (∀ t, s t = false) ∨ HasPeriod s (3 * ℓ) := by
  have positive := hℓ.pos
  refine (period_or_divisor trinomial_ne_zero (by omega) (fun _ ht => (lemma_8_order hℓ ht).1)
    ((p0_generates_iff_act positive).1 hs)).imp_left fun ⟨g, divides, proper, generated⟩ => ?_
  simpa only [((irreducible_iff.1 (lemma_8_irreducible hℓ)).2 g divides).resolve_right proper, act_one] using generated

/-- The sequences of `p₁` are those of `p₀` and their complements, and no complement is a sequence of `p₀`. -/
theorem lemma_8_complements (hℓ : IsPowerOfThree ℓ) (s : Sequence) :
    ((p1 ℓ).Generates s ↔ (p0 ℓ).Generates s ∨ (p0 ℓ).Generates fun t => !s t) ∧
      ((p0 ℓ).Generates s → ¬(p0 ℓ).Generates fun t => !s t) := by
  refine ⟨p1_generates_iff_p0 hℓ.pos, fun plain flipped => ?_⟩
  have plain := (p0_generates hℓ.pos).1 plain 0
  have flipped := (p0_generates hℓ.pos).1 flipped 0
  simp only [plain, Bool.not_xor_not, Bool.not_eq_self] at flipped

/-- Every sequence of `p₀` is one of its multiple `p₂`. -/
theorem lemma_8_inclusion (hℓ : IsPowerOfThree ℓ) (hs : (p0 ℓ).Generates s) : (p2 ℓ).Generates s := by
  have positive := hℓ.pos
  rw [p2_eq_p0, p0_generates_iff_act (by omega)]
  exact Divides.annihilates ⟨_, (lemma_8_identities positive).2.2⟩ ((p0_generates_iff_act positive).1 hs)

/-- Every sequence that `p₂` adds to those of `p₀` has period `6ℓ`. -/
theorem p2_period {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) {s : Sequence} (hs : (p2 ℓ).Generates s) :
    (p0 ℓ).Generates s ∨ HasPeriod s (6 * ℓ) := by
  have positive := hℓ.pos
  have ⟨_, _, _, _, _, divisors⟩ := lemma_8_factors hℓ
  rw [p2_eq_p0, p0_generates_iff_act (by omega)] at hs
  refine (period_or_divisor trinomial_ne_zero (by omega) (fun _ ht => (lemma_8_order hℓ ht).2.2) hs).imp_left
    fun ⟨g, divides, proper, generated⟩ => (p0_generates_iff_act positive).2 ?_
  rcases (divisors g).1 divides with rfl | rfl | whole
  · exact Divides.annihilates ⟨_, times_one _⟩ generated
  · exact generated
  · contradiction

end FSR
