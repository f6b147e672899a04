import FSR.Counting
import FSR.Lemma04
import FSR.Lemma08
import FSR.Lemma12
import FSR.Preliminaries

/-!
# Lemma 13: the stages of a subFSR

A subFSR with `m` stages has only cycles of `p₂`, of lengths 1, `3ℓ` and `6ℓ`, and these lengths add up to `2^m`. So
`2^m` is 0 or 1 modulo `3ℓ`. It is not 0, and the only multiple of the order of 2 that is positive and below `4ℓ` is
`2ℓ`.
-/

namespace FSR

open Register Algorithm1 Counting

/-- A subFSR with `m` stages has finitely many cycles, and their lengths add up to `2^m`. -/
theorem Lemma13.lengths (f0 : Logic) (g : Register) (sub : g.IsSubFSR (algorithm1 f0)) :
    (∃ cycles, g.HasCycles cycles) ∧ ∀ cycles, g.HasCycles cycles → totalLength cycles = 2 ^ g.stages :=
  have hg := subFSR_nonsingular _ g (algorithm1_nonsingular f0) sub
  ⟨hg.exists_cycles, fun cycles has => ((lemma_4 cycles has.1 _ hg.1).1 ⟨g, rfl, hg, has⟩).1⟩

/-- A cycle of `p₂` is `[0]`, or `3ℓ` divides its length. -/
private theorem p2_periods {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) {s : Sequence} (hs : (p2 ℓ).Generates s) :
    (s = fun _ => false) ∨ ∃ p, HasPeriod s p ∧ 3 * ℓ ∣ p := by
  rcases p2_period hℓ hs with short | long
  · exact (p0_period hℓ short).imp funext fun period => ⟨_, period, Nat.dvd_refl _⟩
  · exact .inr ⟨_, long, 2, by omega⟩

private theorem window_zero (n : Nat) : window (fun _ => false) 0 n = 0 :=
  Nat.eq_of_testBit_eq (by simp [testBit_window])

/-- The only cycle of `p₂` through the zero state is `[0]`. -/
private theorem has_zero {ℓ : Nat} (h : 0 < ℓ) {c : Cycle} (hc : (p2 ℓ).Generates c.bits)
    (passes : 0 ∈ c.windows (4 * ℓ)) : c.Has fun _ => false := by
  obtain ⟨s, has, same⟩ := Cycle.mem_windows_iff_has.1 passes
  exact (has.generates_iff.2 hc).unique ((p2_generates (s := fun _ => false) h).2 fun _ => rfl) (p2_nonsingular h).1
    (same.trans (window_zero _).symm) ▸ has

/-- Modulo `3ℓ`, a cycle of a subFSR has length 1 if it passes the zero state, and 0 otherwise. -/
theorem Lemma13.periods (f0 : Logic) (g : Register) (sub : g.IsSubFSR (algorithm1 f0)) (c : Cycle)
    (hc : g.Generates c.bits) : c.period % (3 * f0.ell) = if 0 ∈ c.windows (4 * f0.ell) then 1 else 0 := by
  have hℓ := f0.ell_pos
  have keeps : (p2 f0.ell).Generates c.bits := (lemma_12_i f0).2 g sub _ hc
  split
  next passes =>
    rw [(has_zero hℓ keeps passes).hasPeriod.unique Cycle.zero.hasPeriod]
    exact Nat.mod_eq_of_lt (show 1 < _ by omega)
  next avoids =>
    obtain zero | ⟨p, period, divides⟩ := p2_periods f0.ell_isPowerOfThree keeps
    · exact absurd (Cycle.mem_windows.2 ⟨0, zero ▸ window_zero _⟩) avoids
    · exact Nat.mod_eq_zero_of_dvd (period.unique c.hasPeriod ▸ divides)

/-- A sum of lengths that are 0 modulo `n`, apart from at most one that is 1. -/
private theorem total_eq {n : Nat} {P : Cycle → Prop} [DecidablePred P] (cycles : List Cycle)
    (unique : cycles.Pairwise fun c d => ¬(P c ∧ P d)) (residues : ∀ c ∈ cycles, c.period % n = if P c then 1 else 0) :
    ∃ b, (if ∃ c ∈ cycles, P c then 1 else 0) + n * b = totalLength cycles := by
  induction cycles with
  | nil => exact ⟨0, by simp [totalLength]⟩
  | cons c rest ih =>
    obtain ⟨alone, unique⟩ := List.pairwise_cons.1 unique
    obtain ⟨b, sum⟩ := ih unique fun d hd => residues d (.tail _ hd)
    have own := residues c (.head _) ▸ Nat.div_add_mod c.period n
    refine ⟨c.period / n + b, ?_⟩
    rw [show totalLength (c :: rest) = c.period + totalLength rest from rfl, ← sum, Nat.mul_add]
    by_cases here : P c
    · rw [if_pos here] at own
      rw [if_pos ⟨c, .head _, here⟩, if_neg fun ⟨d, hd, there⟩ => alone d hd ⟨here, there⟩]
      omega
    · simp only [List.mem_cons, exists_eq_or_imp, here, false_or, if_false] at own ⊢
      omega

/-- For a subFSR with `m` stages, `a + 3ℓb = 2^m` with `a ≤ 1` and `b < 2^4ℓ / 3ℓ`. -/
theorem Lemma13.count (f0 : Logic) (g : Register) (sub : g.IsSubFSR (algorithm1 f0)) :
    ∃ a b, a ≤ 1 ∧ 3 * f0.ell * b < 2 ^ (4 * f0.ell) ∧ a + 3 * f0.ell * b = 2 ^ g.stages := by
  obtain ⟨⟨cycles, has⟩, total⟩ := lengths f0 g sub
  have zero {c : Cycle} (hc : c ∈ cycles) := has_zero f0.ell_pos ((lemma_12_i f0).2 g sub _ (has.generates hc))
  obtain ⟨b, sum⟩ := total_eq (P := fun c => 0 ∈ c.windows (4 * f0.ell)) cycles
    (has.1.imp_of_mem fun hc hd different both => different ((zero hc both.1).of_common (zero hd both.2)))
    fun c hc => periods f0 g sub c (has.generates hc)
  rw [total cycles has] at sum
  have fewer : 2 ^ g.stages < 2 ^ (4 * f0.ell) := Nat.pow_lt_pow_right (by decide) sub.2.1
  exact ⟨_, b, by split <;> omega, by omega, sum⟩

/-- `2ℓ` is the least `i > 0` for which `3ℓ` divides `2^i - 1`. -/
theorem Lemma13.order {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) :
    0 < 2 * ℓ ∧ 3 * ℓ ∣ 2 ^ (2 * ℓ) - 1 ∧ ∀ i, 0 < i → 3 * ℓ ∣ 2 ^ i - 1 → 2 * ℓ ≤ i := by
  have := hℓ.pos
  refine ⟨by omega, ?_, fun i positive ⟨a, ha⟩ => Nat.le_of_dvd positive ((order_of_two hℓ i).1 ?_)⟩
  · exact (order_of_two hℓ _).2 (Nat.dvd_refl _) ▸ Nat.dvd_sub_mod _
  · rw [← Nat.sub_add_cancel (Nat.two_pow_pos i), ha, Nat.mul_add_mod, Nat.mod_eq_of_lt (by omega)]

/-- As `2ℓ` is the least such `i`, it divides every `m` with `2^m ≡ 1` modulo `3ℓ`. -/
private theorem order_dvd {ℓ m : Nat} (hℓ : IsPowerOfThree ℓ) (one : 2 ^ m % (3 * ℓ) = 1) : 2 * ℓ ∣ m := by
  obtain ⟨positive, ⟨k, hk⟩, least⟩ := Lemma13.order hℓ
  have small : 1 % (3 * ℓ) = 1 := Nat.mod_eq_of_lt (by omega)
  have round : 2 ^ (2 * ℓ) % (3 * ℓ) = 1 := by rw [← Nat.sub_add_cancel (Nat.two_pow_pos _), hk, Nat.mul_add_mod, small]
  rw [← Nat.div_add_mod m (2 * ℓ), Nat.pow_add, Nat.pow_mul, Nat.mul_mod, Nat.pow_mod, round, Nat.one_pow, small,
    Nat.one_mul, Nat.mod_mod] at one
  exact Nat.dvd_of_mod_eq_zero <| Nat.eq_zero_of_not_pos fun rest =>
    Nat.not_le_of_lt (Nat.mod_lt m positive) (least _ rest (one ▸ Nat.dvd_sub_mod _))

/-- If `a + 3ℓb = 2^m` with `a ≤ 1` and `1 ≤ m < 4ℓ`, then `a = 1` and `m = 2ℓ`. -/
theorem Lemma13.equation {ℓ m a b : Nat} (hℓ : IsPowerOfThree ℓ) (ha : a ≤ 1) (low : 1 ≤ m) (high : m < 4 * ℓ)
    (h : a + 3 * ℓ * b = 2 ^ m) : a = 1 ∧ m = 2 * ℓ := by
  obtain rfl : a = 1 := by
    have := @remainder_zero ℓ m b
    omega
  have divides := order_dvd (m := m) hℓ (by rw [← h, Nat.add_mul_mod_self_left, Nat.mod_eq_of_lt (by omega)])
  exact ⟨rfl, Nat.eq_of_dvd_of_lt_two_mul (by omega) divides (by omega)⟩

/-- Lemma 13: every subFSR of the register of Algorithm 1 has `2ℓ` stages. -/
theorem lemma_13 (f0 : Logic) (g : Register) (sub : g.IsSubFSR (algorithm1 f0)) : g.stages = 2 * f0.ell :=
  have ⟨_, _, bit, _, sum⟩ := Lemma13.count f0 g sub
  (Lemma13.equation f0.ell_isPowerOfThree bit sub.1 sub.2.1 sum).2

end FSR
