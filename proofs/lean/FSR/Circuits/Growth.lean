/-! # The inequality behind the bounds of Lemmas 9 and 16 -/

namespace FSR

/-- Beyond `a`, a power grows at least with slope `a`. -/
theorem pow_growth {a b : Int} (positive : 0 < a) (le : a ≤ b) (n : Nat) : a ^ (n + 2) + a * (b - a) ≤ b ^ (n + 2) := by
  have gap : 0 ≤ a * (b - a) := Int.mul_nonneg (by omega) (by omega)
  induction n with
  | zero =>
    have := Int.mul_le_mul_of_nonneg_right le (show 0 ≤ b by omega)
    grind
  | succ n ih =>
    have power : 0 < a ^ (n + 2) := Int.pow_pos positive
    have step := Int.mul_le_mul ih le (by omega) (by omega)
    have more := Int.mul_le_mul_of_nonneg_left (show 1 ≤ a from positive) gap
    rw [Int.add_mul] at step
    rw [Int.pow_succ a (n + 2), Int.pow_succ b (n + 2)]
    omega

end FSR
