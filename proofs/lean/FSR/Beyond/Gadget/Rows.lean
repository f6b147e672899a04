import FSR.Basics.Cycles
import FSR.Basics.Recurrences

/-!
# Sequences made of rows

For a word `w` of `ℓ` bits, `w 0^ℓ w` is a cycle of `p₀`. The sequence `w₀ 0^ℓ w₁ w₁ 0^ℓ w₂ …` passes from one such
cycle to the next, and breaks the recurrence of `p₀` just where two neighbouring rows differ. If the rows open with 1,
each state tells its row and its phase, since only the opening bit follows `ℓ` zeros.
-/

namespace FSR.Beyond.Gadget

open Register

variable {ℓ q r r' x a : Nat} {W : Nat → Sequence} {w w' : Sequence}

/-- `W₀ 0^ℓ W₁ W₁ 0^ℓ W₂ …`, with `ℓ` bits of each row. -/
def chain (ℓ : Nat) (W : Nat → Sequence) : Sequence := fun t =>
  if t % (3 * ℓ) < ℓ then W (t / (3 * ℓ)) (t % (3 * ℓ))
  else if t % (3 * ℓ) < 2 * ℓ then false else W (t / (3 * ℓ) + 1) (t % (3 * ℓ) - 2 * ℓ)

/-- `w 0^ℓ w`, for ever. -/
def cycle (ℓ : Nat) (w : Sequence) : Sequence := chain ℓ fun _ => w

/-- The row that the state at time `3ℓq + r` holds: the first `r` bits are already those of the next row. -/
def held (W : Nat → Sequence) (q r : Nat) : Sequence := fun b => if b < r then W (q + 1) b else W q b

theorem exists_phase (positive : 0 < ℓ) (t : Nat) : ∃ q r, r < 3 * ℓ ∧ t = 3 * ℓ * q + r :=
  ⟨_, _, Nat.mod_lt t (by omega), (Nat.div_add_mod ..).symm⟩

/-- Two rounds of a chain, without division. -/
theorem chain_at (W : Nat → Sequence) (q : Nat) (hx : x < 6 * ℓ) : chain ℓ W (3 * ℓ * q + x) =
    if x < ℓ then W q x else if x < 2 * ℓ then false else if x < 3 * ℓ then W (q + 1) (x - 2 * ℓ)
    else if x < 4 * ℓ then W (q + 1) (x - 3 * ℓ) else if x < 5 * ℓ then false else W (q + 2) (x - 5 * ℓ) := by
  have round (q r : Nat) (hr : r < 3 * ℓ) : chain ℓ W (3 * ℓ * q + r) =
      if r < ℓ then W q r else if r < 2 * ℓ then false else W (q + 1) (r - 2 * ℓ) := by
    simp only [chain, Nat.mul_add_mod, Nat.mul_add_div (show 0 < 3 * ℓ by omega), Nat.mod_eq_of_lt hr,
      Nat.div_eq_of_lt hr, Nat.add_zero]
  by_cases first : x < 3 * ℓ
  · rw [round q x first, if_pos first]
  · rw [show 3 * ℓ * q + x = 3 * ℓ * (q + 1) + (x - 3 * ℓ) by rw [Nat.mul_succ]; omega, round _ _ (by omega)]
    clear round
    grind

theorem cycle_at (w : Sequence) (hx : x < 6 * ℓ) : cycle ℓ w x =
    if x < ℓ then w x else if x < 2 * ℓ then false else if x < 3 * ℓ then w (x - 2 * ℓ)
    else if x < 4 * ℓ then w (x - 3 * ℓ) else if x < 5 * ℓ then false else w (x - 5 * ℓ) := by
  simpa only [Nat.mul_zero, Nat.zero_add, cycle] using chain_at (fun _ => w) 0 hx

/-- The recurrence of `p₀` fails just where a row differs from the next. -/
theorem chain_rule (W : Nat → Sequence) (q : Nat) (hr : r < 3 * ℓ) : chain ℓ W (3 * ℓ * q + r + 2 * ℓ) =
    (chain ℓ W (3 * ℓ * q + r) ^^ chain ℓ W (3 * ℓ * q + r + ℓ) ^^ decide (r < ℓ ∧ W q r ≠ W (q + 1) r)) := by
  rw [Nat.add_assoc, Nat.add_assoc, chain_at W q (by omega), chain_at W q (by omega), chain_at W q (by omega)]
  obtain h | h | h : r < ℓ ∨ (ℓ ≤ r ∧ r < 2 * ℓ) ∨ 2 * ℓ ≤ r := by omega
  all_goals simp (disch := omega) only [if_pos, if_neg]
  · rw [Nat.add_sub_cancel]
    cases W q r <;> cases W (q + 1) r <;> simp [h]
  · simp [show ¬r < ℓ by omega, show r + 2 * ℓ - 3 * ℓ = r + ℓ - 2 * ℓ by omega]
  · simp [show ¬r < ℓ by omega, show r + ℓ - 3 * ℓ = r - 2 * ℓ by omega]

theorem cycle_generates (positive : 0 < ℓ) (w : Sequence) : (p0 ℓ).Generates (cycle ℓ w) :=
  (p0_generates positive).2 fun t => by
    obtain ⟨q, r, hr, rfl⟩ := exists_phase positive t
    simpa [cycle] using chain_rule (fun _ => w) q hr

/-- Each state of a chain is a state of the cycle of the row that it holds. -/
theorem window_chain (W : Nat → Sequence) (q : Nat) (hr : r < 3 * ℓ) :
    window (chain ℓ W) (3 * ℓ * q + r) (2 * ℓ) = window (cycle ℓ (held W q r)) r (2 * ℓ) :=
  window_eq_iff.2 fun j hj => by
    rw [Nat.add_assoc, chain_at W q (by omega), cycle_at _ (by omega)]
    grind [held]

theorem cycle_congr (positive : 0 < ℓ) (same : ∀ b < ℓ, w b = w' b) : cycle ℓ w = cycle ℓ w' :=
  funext fun t => by
    have := Nat.mod_lt t (show 0 < 3 * ℓ by omega)
    simp only [cycle, chain]
    generalize t % (3 * ℓ) = r at this
    grind

/-- Of two cycles whose rows open with 1, neither is the other out of phase. -/
private theorem in_phase (opens : w 0 = true) (opens' : w' 0 = true) {d : Nat} (hd : d < 3 * ℓ)
    (same : ∀ y, cycle ℓ w y = cycle ℓ w' (y + d)) : d = 0 := by
  have zeros (y : Nat) (low : ℓ + d ≤ y) (high : y < 2 * ℓ + d) : cycle ℓ w' y = false := by
    rw [← Nat.sub_add_cancel (show d ≤ y by omega), ← same, cycle_at _ (by omega), if_neg (by omega), if_pos (by omega)]
  have first := zeros (2 * ℓ)
  have second := zeros (3 * ℓ)
  have marker := same (2 * ℓ)
  rw [cycle_at _ (by omega)] at first second marker
  rw [cycle_at _ (by omega)] at marker
  clear zeros same
  grind

/-- A state tells its phase and its row. -/
theorem phase_and_row (opens : w 0 = true) (opens' : w' 0 = true) (hr : r < 3 * ℓ) (hr' : r' < 3 * ℓ)
    (same : window (cycle ℓ w) r (2 * ℓ) = window (cycle ℓ w') r' (2 * ℓ)) : r = r' ∧ ∀ b < ℓ, w b = w' b := by
  have positive : 0 < ℓ := by omega
  have ordered {w w' : Sequence} {r r' : Nat} (order : r ≤ r') (hr' : r' < 3 * ℓ)
      (same : window (cycle ℓ w) r (2 * ℓ) = window (cycle ℓ w') r' (2 * ℓ)) (y : Nat) :
      cycle ℓ w y = cycle ℓ w' (y + (r' - r)) := by
    have one := (p0_nonsingular positive).1
    have shifts : shift (cycle ℓ w) r = shift (cycle ℓ w') r' := by
      rw [← (cycle_generates positive w).output_window one, ← (cycle_generates positive w').output_window one]
      exact congrArg _ same
    rw [← p0_repeats positive (cycle_generates positive w), ← p0_repeats positive (cycle_generates positive w')]
    simpa only [shift, show y + 3 * ℓ - r + r = y + 3 * ℓ by omega,
      show y + 3 * ℓ - r + r' = y + (r' - r) + 3 * ℓ by omega] using congrFun shifts (y + 3 * ℓ - r)
  obtain rfl : r = r' := by
    rcases Nat.le_total r r' with order | order
    · have := in_phase opens opens' (by omega) (ordered order hr' same)
      omega
    · have := in_phase opens' opens (by omega) (ordered order hr same.symm)
      omega
  refine ⟨rfl, fun b hb => ?_⟩
  simpa [cycle_at _ (show b < 6 * ℓ by omega), hb] using ordered (Nat.le_refl r) hr same b

/-- Conjugating the state at phase `a` flips bit `a` of the row. -/
theorem conjugate_window (w : Sequence) (ha : a < ℓ) :
    conjugate (window (cycle ℓ w) a (2 * ℓ)) = window (cycle ℓ fun b => w b ^^ decide (b = a)) a (2 * ℓ) :=
  word_ext (conjugate_lt (by omega) (window_lt ..)) (window_lt ..) fun j hj => by
    rw [testBit_conjugate, testBit_window, testBit_window, cycle_at _ (by omega), cycle_at _ (by omega)]
    grind

/-- A cycle whose row opens with 1 never has the zero state. -/
theorem window_cycle_ne_zero (opens : w 0 = true) (hr : r < 3 * ℓ) : window (cycle ℓ w) r (2 * ℓ) ≠ 0 := fun zero => by
  have bit (x : Nat) (low : r ≤ x) (high : x < r + 2 * ℓ) : cycle ℓ w x = false := by
    simpa [testBit_window, show x - r < 2 * ℓ by omega, Nat.add_sub_cancel' low] using
      congrArg (·.testBit (x - r)) zero
  have first := bit 0
  have second := bit (2 * ℓ)
  have third := bit (3 * ℓ)
  rw [cycle_at _ (by omega)] at first second third
  clear bit zero
  grind

end FSR.Beyond.Gadget
