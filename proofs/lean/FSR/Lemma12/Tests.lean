import FSR.Lemma11

/-! # Lemma 12: what the tests of Algorithm 1 mean

A walk of `6ℓ` steps lists a whole cycle of `p₂`. So each test of Algorithm 1 decides one of the notions of Lemma 11.
-/

namespace FSR.Algorithm1

open Register

variable {ℓ v : Nat} {f0 : Logic}

/-- Some state on the cycle through `v` ends in a solution of `f₀`. -/
def ShowsSolution (f0 : Logic) (v : Nat) : Prop :=
  ∃ w, (p2 f0.ell).Reaches v w ∧ f0.value (last f0.inputs (4 * f0.ell) w) = true

section
variable (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ))
include h hv

/-- The states `u₁, …, u_6ℓ` are those of the cycle through `u₀`, and the last of them is `u₀`. -/
theorem walk_lists_cycle : (∀ w, w ∈ (p2 ℓ).orbit (6 * ℓ) v ↔ (p2 ℓ).Reaches v w) ∧ (p2 ℓ).run (6 * ℓ) v = v :=
  have back := p2_run_back h hv
  ⟨fun _ => mem_orbit back (by omega) (Nat.le_refl _), back⟩

private theorem least_walk : (p2 ℓ).least (6 * ℓ) v = (p2 ℓ).minimum v :=
  (p2_nonsingular h).least_eq_minimum hv (by omega) (walk_lists_cycle h hv).2

/-- A state of `p₂` returns after `3ℓ` steps exactly when it lies on a cycle of `p₀`. -/
theorem returnsEarly_iff : returnsEarly ℓ v = true ↔ OnP0 ℓ v := by
  rw [returnsEarly, beq_iff_eq, onP0_iff_run h hv]

/-- The test `u_6ℓ = u_min` holds exactly when the state is the minimum of its cycle. -/
theorem isLeast_iff : isLeast ℓ v = true ↔ v = (p2 ℓ).minimum v := by
  rw [isLeast, beq_iff_eq, (walk_lists_cycle h hv).2, least_walk h hv]

/-- The bit `cᵢ` is 0 exactly when the conjugate of the state is the minimum of a cycle of length `6ℓ`. -/
theorem noArcEnters_iff :
    noArcEnters ℓ v = true ↔ ¬(¬OnP0 ℓ (conjugate v) ∧ conjugate v = (p2 ℓ).minimum (conjugate v)) := by
  have hc := conjugate_state h hv
  rw [← returnsEarly_iff h hc, ← isLeast_iff h hc, noArcEnters]
  cases returnsEarly ℓ (conjugate v) <;> simp

/-- The test `u_ℓ = u_min` holds exactly when the state lies `5ℓ` steps after the minimum of its cycle. -/
theorem shift_iff :
    (p2 ℓ).run ℓ v = (p2 ℓ).least (6 * ℓ) v ↔ (p2 ℓ).run (5 * ℓ) ((p2 ℓ).minimum v) = v := by
  have back := (walk_lists_cycle h ((p2_nonsingular h).minimum_lt hv)).2
  rw [least_walk h hv]
  constructor <;> intro same
  · rw [← same, ← run_add, show ℓ + 5 * ℓ = 6 * ℓ by omega, (walk_lists_cycle h hv).2]
  · conv => lhs; rw [← same, ← run_add, show 5 * ℓ + ℓ = 6 * ℓ by omega, back]

/-- The test `q` holds exactly when the state is the representative `ρ` of a cycle in `𝔇`. -/
theorem isShifted_iff : isShifted ℓ v = true ↔ Exceptional ℓ v ∧ representative ℓ v = v := by
  have hf := p2_nonsingular h
  have tests : isShifted ℓ v = true ↔ (p2 ℓ).run ℓ v = (p2 ℓ).least (6 * ℓ) v ∧ Exceptional ℓ v := by
    simp only [isShifted, least_walk h hv, Bool.and_eq_true, beq_iff_eq, List.all_eq_true, (walk_lists_cycle h hv).1,
      and_assoc, returnsEarly_iff h (conjugate_state h (hf.minimum_lt hv))]
    exact and_congr .rfl <| and_congr .rfl <| forall₂_congr fun _ path => noArcEnters_iff h (path.lt hf.1 hv)
  rw [tests, shift_iff h hv, and_comm]
  exact and_congr_right fun hD => by rw [hD.representative]

end

/-- Some `aᵢ` is 1 exactly when a state on the cycle ends in a solution of `f₀`. -/
theorem seesSolution_iff (hv : v < 2 ^ (4 * f0.ell)) : seesSolution f0 f0.ell v = true ↔ ShowsSolution f0 v := by
  simp only [seesSolution, List.any_eq_true, (walk_lists_cycle f0.ell_pos hv).1, ShowsSolution]

end FSR.Algorithm1
