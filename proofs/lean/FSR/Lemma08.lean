import FSR.Lemma04
import FSR.Lemma08.Polynomials
import FSR.OrderOfTwo
import FSR.Preliminaries

/-!
# Lemma 8: the cycles of the three LFSRs

A sequence of `p₀` repeats after `3ℓ` steps. A shorter period would divide `ℓ`, and then the recurrence makes the
sequence zero. The periods of `p₂` are found in the same way, and Lemma 4 gives the numbers of cycles.

Irreducibility follows from the cycles, with no field theory. A proper factor of degree `m` gives a subFSR, whose `2^m`
states are zero and some cycles of length `3ℓ`. So `2^m ≡ 1 (mod 3ℓ)` with `0 < m < 2ℓ`, against the order of 2.
-/

namespace FSR

open Register Lemma08

/-- The three registers are the LFSRs of the paper's polynomials. The number 3 is `x + 1`. -/
theorem lemma_8_polynomials {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) :
    (p0 ℓ).Same (lfsr (trinomial ℓ)) ∧ (p1 ℓ).Same (lfsr (times 3 (trinomial ℓ))) ∧
      (p2 ℓ).Same (lfsr (trinomial (2 * ℓ))) :=
  ⟨p0_same hℓ.pos, p1_same hℓ.pos, p2_eq_p0 ▸ p0_same (Nat.mul_pos (by decide) hℓ.pos)⟩

/-! ## Periods -/

private theorem one_or_three_dvd {ℓ q : Nat} (hℓ : IsPowerOfThree ℓ) (h : q ∣ 3 * ℓ) : q = 1 ∨ 3 ∣ q := by
  obtain ⟨k, rfl⟩ := hℓ
  refine Decidable.or_iff_not_imp_right.2 fun prime_to_three => ?_
  have coprime : Nat.Coprime q 3 := by
    rw [Nat.Coprime, Nat.gcd_comm, Nat.gcd_rec]
    obtain h | h : q % 3 = 1 ∨ q % 3 = 2 := by omega
    all_goals rw [h]; rfl
  exact (coprime.mul_right (coprime.pow_right k)).eq_one_of_dvd h

/-- If `s` repeats after `ℓ` steps, the recurrence reads `s = s ⊕ s`. -/
private theorem zero_of_repeats {ℓ : Nat} {s : Sequence} (h : 0 < ℓ) (hs : (p0 ℓ).Generates s) (again : Repeats s ℓ)
    (t : Nat) : s t = false := by
  have rule := (p0_generates h).1 hs t
  rwa [Nat.two_mul, ← Nat.add_assoc, again, again, Bool.xor_self] at rule

/-- Every nonzero sequence of `p₀` has period `3ℓ`. -/
theorem p0_period {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) {s : Sequence} (hs : (p0 ℓ).Generates s) :
    (∀ t, s t = false) ∨ HasPeriod s (3 * ℓ) := by
  have again := p0_repeats hℓ.pos hs
  obtain ⟨p, period⟩ := ((p0_nonsingular hℓ.pos).periodic hs).exists_period
  obtain ⟨q, product⟩ := period.dvd again
  rcases one_or_three_dvd hℓ (q := q) ⟨p, by rw [product, Nat.mul_comm]⟩ with rfl | ⟨r, rfl⟩
  · exact .inr (by rwa [product, Nat.mul_one])
  · rw [Nat.mul_left_comm] at product
    exact .inl (zero_of_repeats hℓ.pos hs (period.repeats_iff_dvd.2 ⟨r, by omega⟩))

/-- Every sequence that `p₂` adds to those of `p₀` has period `6ℓ`. -/
theorem p2_period {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) {s : Sequence} (hs : (p2 ℓ).Generates s) :
    (p0 ℓ).Generates s ∨ HasPeriod s (6 * ℓ) := by
  have positive := hℓ.pos
  obtain ⟨p, period⟩ := ((p2_nonsingular positive).periodic hs).exists_period
  obtain ⟨q, product⟩ := period.dvd (p2_repeats positive hs)
  by_cases even : 2 ∣ q
  · obtain ⟨r, rfl⟩ := even
    rw [Nat.mul_left_comm] at product
    exact .inl ((p0_generates_iff_p2 positive).2 ⟨hs, period.repeats_iff_dvd.2 ⟨r, by omega⟩⟩)
  have odd : Nat.Coprime q 2 := by rw [Nat.Coprime, Nat.gcd_comm, Nat.gcd_rec, show q % 2 = 1 by omega]; rfl
  rcases one_or_three_dvd hℓ (odd.dvd_of_dvd_mul_left ⟨p, by rw [Nat.mul_comm q]; omega⟩) with rfl | ⟨r, rfl⟩
  · exact .inr (by rwa [product, Nat.mul_one])
  · rw [Nat.mul_left_comm] at product
    have zero := zero_of_repeats (ℓ := 2 * ℓ) (by omega) (p2_eq_p0 ▸ hs) (period.repeats_iff_dvd.2 ⟨r, by omega⟩)
    exact .inl ((p0_generates positive).2 fun t => by simp [zero])

/-! ## Counting cycles -/

private theorem total_states {f : Register} {cycles : List Cycle} (hf : f.Nonsingular) (h : f.HasCycles cycles) :
    totalLength cycles = 2 ^ f.stages :=
  ((lemma_4 cycles h.1 _ hf.1).1 ⟨f, rfl, hf, h⟩).1

/-- If all cycles but the `known` ones have length `p`, their number is found by counting states. -/
private theorem remaining_cycles {f : Register} {known : List Cycle} {p : Nat} (hf : f.Nonsingular)
    (distinct : Distinct known) (own : ∀ c ∈ known, f.Generates c.bits)
    (others : ∀ s, f.Generates s → OnCycles known s ∨ HasPeriod s p) :
    ∃ rest : List Cycle, f.HasCycles (known ++ rest) ∧
      (∀ c ∈ rest, c.period = p) ∧ rest.length * p = 2 ^ f.stages - totalLength known := by
  classical
  obtain ⟨all, listed⟩ := hf.exists_cycles
  let rest := all.filter fun c => ¬OnCycles known c.bits
  have mem {c} : c ∈ rest ↔ c ∈ all ∧ ¬OnCycles known c.bits := by simp only [rest, List.mem_filter, decide_eq_true_eq]
  have periods (c) (hc : c ∈ rest) : c.period = p :=
    c.hasPeriod.unique ((others _ (listed.generates (mem.1 hc).1)).resolve_left (mem.1 hc).2)
  have complete : f.HasCycles (known ++ rest) := by
    refine ⟨List.pairwise_append.2 ⟨distinct, listed.1.filter _, fun c hc d hd same => (mem.1 hd).2 ⟨c, hc, same⟩⟩,
      fun s => ⟨fun hs => ?_, fun ⟨c, hc, has⟩ => has.generates_iff.2 ?_⟩⟩
    · obtain ⟨c, hc, has⟩ := (listed.2 s).1 hs
      by_cases old : OnCycles known c.bits
      · exact old.imp fun d hd => ⟨List.mem_append_left _ hd.1, hd.2.trans has⟩
      · exact ⟨c, List.mem_append_right _ (mem.2 ⟨hc, old⟩), has⟩
    · exact (List.mem_append.1 hc).elim (own c) fun hc => listed.generates (mem.1 hc).1
  refine ⟨rest, complete, periods, ?_⟩
  simp [← total_states hf complete, totalLength, List.map_eq_replicate_iff.2 periods]

/-- The cycles of a register that generates zero, and only sequences of `p₀`. -/
private theorem cycles_within_p0 {ℓ : Nat} {f : Register} (hℓ : IsPowerOfThree ℓ) (hf : f.Nonsingular)
    (zero : f.Generates Cycle.zero.bits) (within : ∀ s, f.Generates s → (p0 ℓ).Generates s) :
    ∃ short : List Cycle, f.HasCycles (.zero :: short) ∧
      (∀ c ∈ short, c.period = 3 * ℓ) ∧ short.length * (3 * ℓ) = 2 ^ f.stages - 1 :=
  remaining_cycles (known := [.zero]) hf (List.pairwise_singleton ..) (List.forall_mem_singleton.2 zero)
    fun s hs => (p0_period hℓ (within s hs)).imp_left fun zeros => ⟨_, .head _, 0, funext zeros⟩

private theorem complement_has {c : Cycle} {s : Sequence} : c.complement.Has s ↔ c.Has fun t => !s t := by
  simp [Cycle.Has, Cycle.complement, funext_iff, shift]

/-! ## The lemma -/

/-- `x^2ℓ + x^ℓ + 1` is irreducible over GF(2). -/
theorem lemma_8_irreducible {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) : IrreduciblePolynomial (trinomial ℓ) := by
  have positive := hℓ.pos
  refine ⟨Nat.succ_le_succ (Nat.le_add_left_of_le (Nat.two_pow_pos ℓ)), fun a b product => ?_⟩
  refine Decidable.byContradiction fun proper => ?_
  have sub := factor_isSubFSR positive product (proper ∘ .inl) (proper ∘ .inr)
  have zero : (lfsr b).Generates Cycle.zero.bits := fun t => by
    rw [characteristic_lfsr (factors_ne_zero (product ▸ trinomial_ne_zero)).2]
    exact act_of_zeros b (fun _ => rfl) t
  obtain ⟨short, _, _, count⟩ :=
    cycles_within_p0 hℓ (subFSR_nonsingular _ _ (p0_nonsingular positive) sub) zero sub.2.2
  have residue : 2 ^ (lfsr b).stages % (3 * ℓ) = 1 := by
    rw [← Nat.sub_add_cancel (Nat.two_pow_pos _), ← count, Nat.mul_add_mod_self_right, Nat.mod_eq_of_lt (by omega)]
  exact Nat.not_le_of_lt sub.2.1 (Nat.le_of_dvd sub.1 ((order_of_two hℓ _).1 residue))

/-- The cycles of `p₀` are `[0]` and `(2^2ℓ - 1)/3ℓ` of length `3ℓ`. -/
theorem lemma_8_p0 {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) :
    ∃ short : List Cycle, (p0 ℓ).HasCycles (.zero :: short) ∧
      (∀ c ∈ short, c.period = 3 * ℓ) ∧ short.length * (3 * ℓ) = 2 ^ (2 * ℓ) - 1 :=
  cycles_within_p0 hℓ (p0_nonsingular hℓ.pos) ((p0_generates hℓ.pos).2 fun _ => rfl) fun _ => id

/-- The cycles of `p₁` are those of `p₀` and their complements, all different. -/
theorem lemma_8_p1 {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (cycles : List Cycle) (h : (p0 ℓ).HasCycles cycles) :
    (p1 ℓ).HasCycles (cycles ++ cycles.map .complement) := by
  have rule {s} := (p0_generates (s := s) hℓ.pos).1
  refine ⟨List.pairwise_append.2 ⟨h.1, List.pairwise_map.2 (h.1.imp ?distinct), ?disjoint⟩, fun s => ?_⟩
  case distinct => exact fun different same => different (by simpa [Cycle.complement] using complement_has.1 same)
  case disjoint =>
    simp only [List.forall_mem_map]
    intro c hc d hd same
    have plain := rule (h.generates hd) 0
    have flipped := rule ((h.2 _).2 ⟨c, hc, same⟩) 0
    simp only [Cycle.complement, plain, Bool.not_xor_not, Bool.not_eq_self] at flipped
  simp only [p1_generates_iff_p0 hℓ.pos, h.2, ← complement_has, List.mem_append, or_and_right, exists_or, List.mem_map]
  exact or_congr_right ⟨fun ⟨c, hc, has⟩ => ⟨_, ⟨c, hc, rfl⟩, has⟩, fun ⟨_, ⟨c, hc, same⟩, has⟩ => ⟨c, hc, same ▸ has⟩⟩

/-- The cycles of `p₂` are those of `p₀` and `(2^4ℓ - 2^2ℓ)/6ℓ` of length `6ℓ`. -/
theorem lemma_8_p2 {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (cycles : List Cycle) (h : (p0 ℓ).HasCycles cycles) :
    ∃ long : List Cycle, (p2 ℓ).HasCycles (cycles ++ long) ∧
      (∀ c ∈ long, c.period = 6 * ℓ) ∧ long.length * (6 * ℓ) = 2 ^ (4 * ℓ) - 2 ^ (2 * ℓ) := by
  rw [← show totalLength cycles = 2 ^ (2 * ℓ) from total_states (p0_nonsingular hℓ.pos) h]
  exact remaining_cycles (p2_nonsingular hℓ.pos) h.1 (fun c hc => ((p0_generates_iff_p2 hℓ.pos).1 (h.generates hc)).1)
    fun s hs => (p2_period hℓ hs).imp_left (h.2 s).1

end FSR
