import FSR.Lemma11

/-! # Lemma 12: where `f₃` is 1 (Eq. 3)

A walk of `6ℓ` steps lists a whole cycle of `p₂`. So each test of Algorithm 1 decides one of the notions of Lemma 11.
-/

namespace FSR.Algorithm1

open Register

variable {ℓ v : Nat} {f0 : Logic}

/-- Some state on the cycle through `v` ends in a solution of `f₀`. -/
def ShowsSolution (f0 : Logic) (v : Nat) : Prop :=
  ∃ w, (p2 f0.ell).Reaches v w ∧ f0.value (last f0.inputs (4 * f0.ell) w) = true

/-- The two conditions of Eq. 3 on a state. -/
def Exchanged (f0 : Logic) (v : Nat) : Prop :=
  IsRepresentative f0.ell v ∧
    (¬OnP0 f0.ell v ∧ ¬OnP0 f0.ell (conjugate v) ∨ OnP0 f0.ell v ∧ ShowsSolution f0 v)

section
variable (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ))
include h hv

private theorem mem_walk {w : Nat} : w ∈ (p2 ℓ).orbit (6 * ℓ) v ↔ (p2 ℓ).Reaches v w :=
  mem_orbit (p2_run_back h hv) (by omega) (Nat.le_refl _)

private theorem least_walk : (p2 ℓ).least (6 * ℓ) v = (p2 ℓ).minimum v :=
  (p2_nonsingular h).least_eq_minimum hv (by omega) (p2_run_back h hv)

/-- A state of `p₂` returns after `3ℓ` steps exactly when it lies on a cycle of `p₀`. -/
theorem returnsEarly_iff : returnsEarly ℓ v = true ↔ OnP0 ℓ v := by
  rw [returnsEarly, beq_iff_eq, onP0_iff_run h hv]

/-- The test `u_6ℓ = u_min` holds exactly when the state is the minimum of its cycle. -/
theorem isLeast_iff : isLeast ℓ v = true ↔ v = (p2 ℓ).minimum v := by
  rw [isLeast, beq_iff_eq, p2_run_back h hv, least_walk h hv]

/-- The bit `cᵢ` is 0 exactly when the conjugate of the state is the minimum of a cycle of length `6ℓ`. -/
theorem noArcEnters_iff :
    noArcEnters ℓ v = true ↔ ¬(¬OnP0 ℓ (conjugate v) ∧ conjugate v = (p2 ℓ).minimum (conjugate v)) := by
  have hc := conjugate_state h hv
  rw [← returnsEarly_iff h hc, ← isLeast_iff h hc, noArcEnters]
  cases returnsEarly ℓ (conjugate v) <;> simp

/-- The test `q` holds exactly when the state is the representative `ρ` of a cycle in `𝔇`. -/
theorem isShifted_iff : isShifted ℓ v = true ↔ Exceptional ℓ v ∧ representative ℓ v = v := by
  have hf := p2_nonsingular h
  have hm := hf.minimum_lt hv
  have shifted : (p2 ℓ).run ℓ v = (p2 ℓ).minimum v ↔ (p2 ℓ).run (5 * ℓ) ((p2 ℓ).minimum v) = v := by
    constructor <;> intro same
    · rw [← same, ← run_add, show ℓ + 5 * ℓ = 6 * ℓ by omega, p2_run_back h hv]
    · conv => lhs; rw [← same, ← run_add, show 5 * ℓ + ℓ = 6 * ℓ by omega, p2_run_back h hm]
  have tests : isShifted ℓ v = true ↔ (p2 ℓ).run ℓ v = (p2 ℓ).minimum v ∧ Exceptional ℓ v := by
    simp only [isShifted, least_walk h hv, Bool.and_eq_true, beq_iff_eq, List.all_eq_true, mem_walk h hv, and_assoc,
      returnsEarly_iff h (conjugate_state h hm)]
    exact and_congr .rfl <| and_congr .rfl <| forall₂_congr fun _ path => noArcEnters_iff h (path.lt hf.1 hv)
  rw [tests, shifted, and_comm]
  exact and_congr_right fun hD => by rw [hD.representative]

end

theorem seesSolution_iff (hv : v < 2 ^ (4 * f0.ell)) : seesSolution f0 f0.ell v = true ↔ ShowsSolution f0 v := by
  simp only [seesSolution, List.any_eq_true, mem_walk f0.ell_pos hv, ShowsSolution]

/-- Three of the paper's six cases. The other three are these, for the conjugate. -/
private def accepts (f0 : Logic) (v : Nat) : Bool :=
  returnsEarly f0.ell v && isLeast f0.ell v && seesSolution f0 f0.ell v ||
    !returnsEarly f0.ell v && !returnsEarly f0.ell (conjugate v) && (isLeast f0.ell v || isShifted f0.ell v)

private theorem f3_eq_accepts (x : Nat) : f3 f0 x = (accepts f0 (2 * x) || accepts f0 (2 * x + 1)) := by
  have up : conjugate (2 * x) = 2 * x + 1 := by rw [conjugate_eq]; omega
  have down : conjugate (2 * x + 1) = 2 * x := by rw [← up, conjugate_conjugate]
  simp only [f3, accepts, up, down]
  cases returnsEarly f0.ell (2 * x) <;> cases returnsEarly f0.ell (2 * x + 1) <;> simp
  ac_rfl

private theorem accepts_iff (hv : v < 2 ^ (4 * f0.ell)) : accepts f0 v = true ↔ Exchanged f0 v := by
  have h := f0.ell_pos
  simp only [accepts, Exchanged, Bool.or_eq_true, Bool.and_eq_true, Bool.not_eq_true', ← Bool.not_eq_true,
    returnsEarly_iff h hv, returnsEarly_iff h (conjugate_state h hv), isLeast_iff h hv, isShifted_iff h hv,
    seesSolution_iff hv, isRepresentative_iff h hv]
  by_cases hD : Exceptional f0.ell v
  · have long := hD.not_onP0 f0.ell_isPowerOfThree hv
    by_cases across : OnP0 f0.ell (conjugate v)
    · simp [long, across]
    · have above : v ≠ (p2 f0.ell).minimum v := fun least => across (least ▸ hD.1)
      simp [long, across, hD, above]
  · rw [representative_of_ordinary hD, eq_comm (a := v)]
    by_cases on : OnP0 f0.ell v <;> simp [on, hD, and_comm]

/-- Eq. 3: `f₃(x) = 1` exactly when one of the two states that end in `x` is a representative `ρ`, and either neither
state is on a cycle of `p₀`, or its own cycle is one of `p₀` with a state that ends in a solution of `f₀`. -/
theorem equation_3 (f0 : Logic) (x : Nat) (hx : x < 2 ^ (4 * f0.ell - 1)) :
    f3 f0 x = true ↔ Exchanged f0 (2 * x) ∨ Exchanged f0 (2 * x + 1) := by
  have := Nat.two_pow_pred_mul_two (show 0 < 4 * f0.ell from Nat.mul_pos (by decide) f0.ell_pos)
  rw [f3_eq_accepts, Bool.or_eq_true, accepts_iff (by omega), accepts_iff (by omega)]

/-- Eq. 3, for the bits that a state shares with its conjugate. -/
theorem f3_div_two (hv : v < 2 ^ (4 * f0.ell)) :
    f3 f0 (v / 2) = true ↔ Exchanged f0 v ∨ Exchanged f0 (conjugate v) := by
  have := Nat.two_pow_pred_mul_two (show 0 < 4 * f0.ell from Nat.mul_pos (by decide) f0.ell_pos)
  have := conjugate_eq v
  rw [equation_3 f0 _ (by omega)]
  rcases Nat.mod_two_eq_zero_or_one v with even | odd
  · rw [show 2 * (v / 2) + 1 = conjugate v by omega, show 2 * (v / 2) = v by omega]
  · rw [show 2 * (v / 2) + 1 = v by omega, show 2 * (v / 2) = conjugate v by omega, or_comm]

end FSR.Algorithm1
