import FSR.Lemma12.Tests

/-! # Lemma 12: where `f₃` is 1 (Eq. 3)

The closing conditions of Algorithm 1 make six cases, three for each of two conjugate states. In each case the state is
the representative `ρ` of its cycle.
-/

namespace FSR.Algorithm1

open Register

variable {ℓ v : Nat} {f0 : Logic}

/-- Cases 1, 3 and 5 of the paper for the state `0‖x`, and cases 2, 4 and 6 for `1‖x`. -/
def ThreeCases (f0 : Logic) (v : Nat) : Prop :=
  (OnP0 f0.ell v ∧ v = (p2 f0.ell).minimum v ∧ ShowsSolution f0 v) ∨
  (¬OnP0 f0.ell v ∧ ¬OnP0 f0.ell (conjugate v) ∧ v = (p2 f0.ell).minimum v) ∨
  (¬OnP0 f0.ell v ∧ ¬OnP0 f0.ell (conjugate v) ∧ Exceptional f0.ell v ∧ representative f0.ell v = v)

/-- The two conditions of Eq. 3 on a state. -/
def Exchanged (f0 : Logic) (v : Nat) : Prop :=
  IsRepresentative f0.ell v ∧
    (¬OnP0 f0.ell v ∧ ¬OnP0 f0.ell (conjugate v) ∨ OnP0 f0.ell v ∧ ShowsSolution f0 v)

/-- `0‖x` and `1‖x` are states. -/
theorem both_states {x : Nat} (hx : x < 2 ^ (4 * f0.ell - 1)) :
    2 * x < 2 ^ (4 * f0.ell) ∧ 2 * x + 1 < 2 ^ (4 * f0.ell) := by
  have := Nat.two_pow_pred_mul_two (show 0 < 4 * f0.ell from Nat.mul_pos (by decide) f0.ell_pos)
  omega

/-- Two conjugate states are not both on cycles of `p₀`. -/
theorem not_both_onP0 (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (4 * ℓ)) : ¬(OnP0 ℓ v ∧ OnP0 ℓ (conjugate v)) :=
  fun both => lemma_10 hℓ v hv both.1 both.2

/-- The closing conditions of Algorithm 1, as far as they concern one of the two states. -/
private def accepts (f0 : Logic) (v : Nat) : Bool :=
  returnsEarly f0.ell v && isLeast f0.ell v && seesSolution f0 f0.ell v ||
    !returnsEarly f0.ell v && !returnsEarly f0.ell (conjugate v) && (isLeast f0.ell v || isShifted f0.ell v)

private theorem f3_eq_accepts (x : Nat) : f3 f0 x = (accepts f0 (2 * x) || accepts f0 (2 * x + 1)) := by
  have up : conjugate (2 * x) = 2 * x + 1 := by rw [conjugate_eq]; omega
  have down : conjugate (2 * x + 1) = 2 * x := by rw [← up, conjugate_conjugate]
  simp only [f3, accepts, up, down]
  cases returnsEarly f0.ell (2 * x) <;> cases returnsEarly f0.ell (2 * x + 1) <;> simp
  ac_rfl

private theorem accepts_iff (hv : v < 2 ^ (4 * f0.ell)) : accepts f0 v = true ↔ ThreeCases f0 v := by
  have h := f0.ell_pos
  simp only [accepts, ThreeCases, Bool.or_eq_true, Bool.and_eq_true, Bool.not_eq_true', ← Bool.not_eq_true,
    returnsEarly_iff h hv, returnsEarly_iff h (conjugate_state h hv), isLeast_iff h hv, isShifted_iff h hv,
    seesSolution_iff hv, and_assoc, and_or_left]

/-- `f₃(x) = 1` exactly when one of the three cases holds for `0‖x` or for `1‖x`. -/
theorem six_cases (f0 : Logic) (x : Nat) (hx : x < 2 ^ (4 * f0.ell - 1)) :
    f3 f0 x = true ↔ ThreeCases f0 (2 * x) ∨ ThreeCases f0 (2 * x + 1) := by
  rw [f3_eq_accepts, Bool.or_eq_true, accepts_iff (both_states hx).1, accepts_iff (both_states hx).2]

private theorem threeCases_iff (hv : v < 2 ^ (4 * f0.ell)) : ThreeCases f0 v ↔ Exchanged f0 v := by
  rw [ThreeCases, Exchanged, isRepresentative_iff f0.ell_pos hv]
  by_cases hD : Exceptional f0.ell v
  · have long := (lemma_11_i f0.ell_isPowerOfThree v hv hD).1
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
  rw [six_cases f0 x hx, threeCases_iff (both_states hx).1, threeCases_iff (both_states hx).2]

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
