import FSR.Counting
import FSR.Lemma08
import FSR.Lemma12
import FSR.Preliminaries

/-!
# Lemma 13: the stages of a subFSR

A subFSR with `m` stages has only cycles of `p₂`, of lengths 1, `3ℓ` and `6ℓ`, and `[1]` is not among them. So `2^m` is
0 or 1 modulo `3ℓ`. It is not 0, and the only multiple of the order of 2 that is positive and below `4ℓ` is `2ℓ`.
-/

namespace FSR

open Register Algorithm1 Counting

/-- A cycle of `p₂` is `[0]`, or `3ℓ` divides its length. -/
theorem Lemma13.p2_periods {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) {s : Sequence} (hs : (p2 ℓ).Generates s) :
    (s = fun _ => false) ∨ ∃ p, HasPeriod s p ∧ 3 * ℓ ∣ p := by
  rcases p2_period hℓ hs with short | long
  · exact (p0_period hℓ short).imp funext fun period => ⟨_, period, Nat.dvd_refl _⟩
  · exact .inr ⟨_, long, 2, by omega⟩

/-- Modulo `3ℓ`, a cycle of a subFSR has length 1 if it passes the zero state, and 0 otherwise. -/
theorem Lemma13.periods (f0 : Logic) (g : Register) (sub : g.IsSubFSR (algorithm1 f0)) (c : Cycle)
    (hc : g.Generates c.bits) : c.period % (3 * f0.ell) = if 0 ∈ c.windows (4 * f0.ell) then 1 else 0 := by
  have hℓ := f0.ell_pos
  have keeps : (p2 f0.ell).Generates c.bits := (lemma_12_i f0).2 g sub _ hc
  have start : window (fun _ => false) 0 (4 * f0.ell) = 0 := Nat.eq_of_testBit_eq (by simp [testBit_window])
  split
  next passes =>
    obtain ⟨s, has, same⟩ := Cycle.mem_windows_iff_has.1 passes
    obtain rfl : s = fun _ => false := (has.generates_iff.2 keeps).unique ((p2_generates hℓ).2 fun _ => rfl)
      (p2_nonsingular hℓ).1 (same.trans start.symm)
    rw [has.hasPeriod.unique Cycle.zero.hasPeriod]
    exact Nat.mod_eq_of_lt (show 1 < _ by omega)
  next avoids =>
    obtain zero | ⟨p, period, divides⟩ := p2_periods f0.ell_isPowerOfThree keeps
    · exact absurd (Cycle.mem_windows.2 ⟨0, zero ▸ start⟩) avoids
    · exact Nat.mod_eq_zero_of_dvd (period.unique c.hasPeriod ▸ divides)

/-- `2ℓ` is the least `i > 0` for which `3ℓ` divides `2^i - 1`. -/
theorem Lemma13.order {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) :
    0 < 2 * ℓ ∧ 3 * ℓ ∣ 2 ^ (2 * ℓ) - 1 ∧ ∀ i, 0 < i → 3 * ℓ ∣ 2 ^ i - 1 → 2 * ℓ ≤ i := by
  have := hℓ.pos
  refine ⟨by omega, ?_, fun i positive ⟨a, ha⟩ => Nat.le_of_dvd positive ((order_of_two hℓ i).1 ?_)⟩
  · exact (order_of_two hℓ _).2 (Nat.dvd_refl _) ▸ Nat.dvd_sub_mod _
  · rw [← Nat.sub_add_cancel (Nat.two_pow_pos i), ha, Nat.mul_add_mod, Nat.mod_eq_of_lt (by omega)]

/-- If `a + 3ℓb = 2^m` with `a ≤ 1` and `1 ≤ m < 4ℓ`, then `a = 1` and `m = 2ℓ`. -/
theorem Lemma13.equation {ℓ m a b : Nat} (hℓ : IsPowerOfThree ℓ) (ha : a ≤ 1) (low : 1 ≤ m) (high : m < 4 * ℓ)
    (h : a + 3 * ℓ * b = 2 ^ m) : a = 1 ∧ m = 2 * ℓ := by
  have := @remainder_zero ℓ m b
  exact ⟨by omega, remainder_one (a := b) hℓ (by omega) low high⟩

/-- Lemma 13: every subFSR of the register of Algorithm 1 has `2ℓ` stages. -/
theorem lemma_13 (f0 : Logic) (g : Register) (sub : g.IsSubFSR (algorithm1 f0)) : g.stages = 2 * f0.ell := by
  have hℓ := f0.ell_isPowerOfThree
  have keeps : ∀ s, g.Generates s → (p2 f0.ell).Generates s := (lemma_12_i f0).2 g sub
  obtain ⟨b, count⟩ := states_eq (subFSR_nonsingular _ g (algorithm1_nonsingular f0) sub) fun s hs =>
    (Lemma13.p2_periods hℓ (keeps s hs)).imp_left fun zero => ⟨false, zero⟩
  have no_ones : ¬g.Generates fun _ => true := fun ones => by simpa using (p2_generates hℓ.pos).1 (keeps _ ones) 0
  have few : constants g.Generates ≤ 1 := by
    by_cases zero : g.Generates fun _ => false <;> simp [constants, no_ones, zero]
  exact (Lemma13.equation (b := b) hℓ few sub.1 sub.2.1 (by omega)).2

end FSR
