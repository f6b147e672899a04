import FSR.Basics.Recurrences
import FSR.Lemma04
import FSR.OrderOfTwo

/-! # Lemma 8: the cycles of the three LFSRs -/

namespace FSR

open Register

/-- The three registers are the LFSRs of the paper's polynomials. The number 3 is `x + 1`. -/
theorem lemma_8_polynomials {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) :
    (p0 ℓ).Same (lfsr (trinomial ℓ)) ∧ (p1 ℓ).Same (lfsr (times 3 (trinomial ℓ))) ∧
      (p2 ℓ).Same (lfsr (trinomial (2 * ℓ))) := by
  sorry

theorem p0_period {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) {s : Sequence} (hs : (p0 ℓ).Generates s) :
    (∀ t, s t = false) ∨ HasPeriod s (3 * ℓ) := by
  sorry

theorem p2_period {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) {s : Sequence} (hs : (p2 ℓ).Generates s) :
    (p0 ℓ).Generates s ∨ HasPeriod s (6 * ℓ) := by
  sorry

theorem lemma_8_irreducible {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) : IrreduciblePolynomial (trinomial ℓ) := by
  sorry

theorem lemma_8_p0 {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) :
    ∃ short : List Cycle, (p0 ℓ).HasCycles (.zero :: short) ∧
      (∀ c ∈ short, c.period = 3 * ℓ) ∧ short.length * (3 * ℓ) = 2 ^ (2 * ℓ) - 1 := by
  sorry

theorem lemma_8_p1 {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (cycles : List Cycle) (h : (p0 ℓ).HasCycles cycles) :
    (p1 ℓ).HasCycles (cycles ++ cycles.map .complement) := by
  sorry

theorem lemma_8_p2 {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (cycles : List Cycle) (h : (p0 ℓ).HasCycles cycles) :
    ∃ long : List Cycle, (p2 ℓ).HasCycles (cycles ++ long) ∧
      (∀ c ∈ long, c.period = 6 * ℓ) ∧ long.length * (6 * ℓ) = 2 ^ (4 * ℓ) - 2 ^ (2 * ℓ) := by
  sorry

end FSR
