import FSR.Counting
import FSR.Lemma08
import FSR.Lemma18
import FSR.Lemma19.Basis
import FSR.Preliminaries

/-!
# Lemma 19: the one subFSR that can generate the zero sequence

A subFSR `g` has only cycles of `p₁`, so counting its states modulo `3ℓ` leaves `2ℓ` stages or one. With `2ℓ` stages,
the set `V₁` of the states on complemented cycles is closed under both `g` and `p₀`, which shift in opposite bits
there. So we can shift in zeros until the zero state is reached, which is not in `V₁`; this replaces the paper's basis.
Hence `V₁` is empty and `g` is `p₀`, against Lemma 18.
-/

namespace FSR

open Register Algorithm2 Counting

namespace Lemma19

variable {ℓ v : Nat} {g : Register} {s : Sequence}

/-- A cycle of `p₁` is constant, or has length `3ℓ`. -/
theorem p1_periods (hℓ : IsPowerOfThree ℓ) (hs : (p1 ℓ).Generates s) :
    (∃ b, s = fun _ => b) ∨ HasPeriod s (3 * ℓ) := by
  rcases (p1_generates_iff_p0 hℓ.pos).1 hs with plain | flipped
  · exact (p0_period hℓ plain).imp_left fun zero => ⟨false, funext zero⟩
  · exact (p0_period hℓ flipped).imp (fun ones => ⟨true, funext (by simpa using ones)⟩) (by simp [HasPeriod, Repeats])

/-- Eq. 10: a subFSR with `m` stages has `2^m = 3ℓa + b`, where `3ℓa ≤ 2(2^2ℓ - 1)` and `b` counts the constant
sequences that it generates. -/
theorem count (f0 : Logic) (sub : g.IsSubFSR (algorithm2 f0)) :
    ∃ a, 2 ^ g.stages = 3 * f0.ell * a + constants g.Generates ∧ 3 * f0.ell * a ≤ 2 * (2 ^ (2 * f0.ell) - 1) := by
  obtain ⟨a, sum⟩ := states_eq (subFSR_nonsingular _ g (algorithm2_nonsingular f0) sub) fun s hs =>
    (p1_periods f0.ell_isPowerOfThree ((lemma_18_i f0).2 g sub s hs)).imp_right fun period =>
      ⟨_, period, Nat.dvd_refl _⟩
  have : 2 ^ g.stages ≤ 2 ^ (2 * f0.ell) := Nat.pow_le_pow_right (by decide) (Nat.le_of_lt_succ sub.2.1)
  have := Nat.one_lt_two_pow (Nat.ne_of_gt sub.1)
  exact ⟨a, sum, by omega⟩

/-- The order of 2 modulo `3ℓ` is `2ℓ`. So for `1 ≤ m ≤ 2ℓ` and `b ≤ 2`, Eq. 10 needs `b = 1` and `m = 2ℓ`, or `b = 2`
and `m = 1`. -/
theorem solutions (hℓ : IsPowerOfThree ℓ) : (∀ i, 2 ^ i % (3 * ℓ) = 1 ↔ 2 * ℓ ∣ i) ∧
    ∀ m b, 1 ≤ m → m ≤ 2 * ℓ → b ≤ 2 → 2 ^ m % (3 * ℓ) = b → b = 1 ∧ m = 2 * ℓ ∨ b = 2 ∧ m = 1 := by
  refine ⟨order_of_two hℓ, fun m b low high few remainder => ?_⟩
  have sum := (Nat.div_add_mod (2 ^ m) (3 * ℓ)).symm
  rw [remainder] at sum
  obtain rfl | rfl | rfl : b = 0 ∨ b = 1 ∨ b = 2 := by omega
  · exact absurd sum remainder_zero
  · exact .inl ⟨rfl, remainder_one hℓ sum low (by omega)⟩
  · exact .inr ⟨rfl, remainder_two hℓ sum high⟩

/-- `V₀`: the cycle of `g` through `v` is a cycle of `p₀`. -/
def Plain (ℓ : Nat) (g : Register) (v : Nat) : Prop := (p0 ℓ).Generates (g.output v)

theorem Plain.run (plain : Plain ℓ g v) (i : Nat) : Plain ℓ g (g.run i v) := by
  rw [Plain, output_run]
  exact Generates.shift plain i

section

variable (hℓ : 0 < ℓ) (stages : g.stages = 2 * ℓ) (keeps : ∀ s, g.Generates s → (p1 ℓ).Generates s)
include hℓ stages

/-- On `V₀`, `g` steps as `p₀` does. -/
theorem Plain.run_eq (hv : v < 2 ^ g.stages) (plain : Plain ℓ g v) (i : Nat) : (p0 ℓ).run i v = g.run i v := by
  simpa [← stages, window_output (f := g) (by omega) hv] using Generates.run_window plain (p0_nonsingular hℓ).1 i 0

include keeps

/-- On `V₁`, `g` shifts in the bit that `p₀` does not. -/
theorem feedback_opposite (hv : v < 2 ^ g.stages) (other : ¬Plain ℓ g v) : g.feedback v = !(p0 ℓ).feedback v := by
  have hg : 1 ≤ g.stages := by omega
  have own := generates_output hg hv
  have rule := (p0_generates hℓ).1 (((p1_generates_iff_p0 hℓ).1 (keeps _ own)).resolve_left other) 0
  have next := generates_iff.1 own 0
  rw [window_output hg hv, run_zero, stages] at next
  rw [next, ← testBit_run hg hv 0 (j := ℓ) (by omega), output, run_zero] at rule
  rw [← Bool.not_not (g.feedback v), rule, Bool.not_xor_not]
  rfl

/-- `V₁` is closed under shifting in a zero: `g` or `p₀` does that, and both come back after `3ℓ` steps. -/
theorem Plain.of_half (hv : v < 2 ^ g.stages) (half : Plain ℓ g (v / 2)) : Plain ℓ g v := by
  refine Classical.byContradiction fun other => other ?_
  have hg : 1 ≤ g.stages := by omega
  have opposite := feedback_opposite hℓ stages keeps hv other
  have rest {f : Register} (back : f.run (3 * ℓ) v = v) (zero : f.feedback v = false) :
      f.run (3 * ℓ - 1) (v / 2) = v := by
    rw [show 3 * ℓ = 3 * ℓ - 1 + 1 by omega, Register.run] at back
    simpa [step, zero] using back
  have later := half.run (3 * ℓ - 1)
  cases bit : (p0 ℓ).feedback v
  · rwa [← half.run_eq hℓ stages (by omega), rest (p0_run_back hℓ (stages ▸ hv)) bit] at later
  · have back := (run_eq_self_iff hg hv).2 (p1_repeats hℓ (keeps _ (generates_output hg hv)))
    rwa [rest back (by simp [opposite, bit])] at later

/-- Case (i): with `2ℓ` stages, the cycle `[0]` and only cycles of `p₁`, a register has the cycles of `p₀`. -/
theorem case_i (zero : g.Generates fun _ => false) (s : Sequence) : g.Generates s ↔ (p0 ℓ).Generates s := by
  have hg : 1 ≤ g.stages := by omega
  have all (v : Nat) : v < 2 ^ g.stages → Plain ℓ g v := by
    induction v using Nat.strongRecOn with
    | _ v ih =>
      intro hv
      by_cases nonzero : v = 0
      · have start : window (fun _ => false) 0 g.stages = v := Nat.eq_of_testBit_eq (by simp [nonzero, testBit_window])
        rw [Plain, ← start, zero.output_window hg]
        exact (p0_generates hℓ).2 fun _ => rfl
      · exact (ih (v / 2) (by omega) (by omega)).of_half hℓ stages keeps hv
  have short (s : Sequence) (hs : g.Generates s) : (p0 ℓ).Generates s := by
    have plain := all _ (window_lt s 0 _)
    rwa [Plain, hs.output_window hg] at plain
  exact ⟨short s, generates_of_same_stages (f := p0 ℓ) hg stages short⟩

end

/-- Case (ii): one stage and both constant sequences make `x₁ ⊕ x₀`. -/
theorem case_ii (stages : g.stages = 1) (zero : g.Generates fun _ => false) (ones : g.Generates fun _ => true) :
    g.Same repeater := by
  have at_zero : g.feedback 0 = false := by simpa [stages, window] using generates_iff.1 zero 0
  have at_one : g.feedback 1 = true := by simpa [stages, window] using generates_iff.1 ones 0
  refine ⟨stages, fun v hv => ?_⟩
  obtain rfl | rfl : v = 0 ∨ v = 1 := by rw [stages] at hv; omega
  · exact at_zero
  · exact at_one

end Lemma19

/-- Lemma 19: if `f₂` is satisfiable, a subFSR of the register of Algorithm 2 that generates the zero sequence is the
LFSR `x₁ ⊕ x₀`. -/
theorem lemma_19 (f0 : Logic) (sat : (f2 f0).Satisfiable) (g : Register) (sub : g.IsSubFSR (algorithm2 f0))
    (zero : g.Generates fun _ => false) : g.Same repeater := by
  have hℓ := f0.ell_isPowerOfThree
  have high : g.stages ≤ 2 * f0.ell := Nat.le_of_lt_succ sub.2.1
  have keeps : ∀ s, g.Generates s → (p1 f0.ell).Generates s := (lemma_18_i f0).2 g sub
  obtain ⟨a, count, _⟩ := Lemma19.count f0 sub
  by_cases ones : g.Generates fun _ => true <;>
    simp only [constants, zero, ones, indicator_true, indicator_false] at count
  · exact Lemma19.case_ii (remainder_two hℓ count high) zero ones
  · have stages := remainder_one hℓ count sub.1 (by have := hℓ.pos; omega)
    obtain ⟨s, short, lost⟩ := (lemma_18_ii f0 sat).1
    exact absurd (sub.2.2 s ((Lemma19.case_i hℓ.pos stages keeps zero s).2 short)) lost

end FSR
