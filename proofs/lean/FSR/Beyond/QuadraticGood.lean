import FSR.Basics.Words
import FSR.Beyond.Statement

/-!
# The good words of the quadratic reduction

They are zero, and the periods of those sequences of `p₀` in which no window satisfies the circuit.
-/

namespace FSR.Beyond

/-- The sequence that repeats a word of `p` bits for ever. -/
def cyclic (p a : Nat) : Sequence := fun t => a.testBit (t % p)

/-- The least power of 3 with `r < 2ℓ`, where `r` is the number of inputs. -/
def strictEll (c : Logic) : Nat := Logic.ell ⟨c.inputs + 1, c.value⟩

/-- A word of `3ℓ` bits is good if it is zero, or if at each place, read cyclically, it obeys the recurrence of `p₀` and
does not begin a solution of `c`. -/
def quadraticGood (c : Logic) : Logic where
  inputs := 3 * strictEll c
  value a :=
    let ℓ := strictEll c
    let s := cyclic (3 * ℓ) a
    (List.range (3 * ℓ)).all (fun t => !s t) ||
      (List.range (3 * ℓ)).all fun t => !(s t ^^ s (t + ℓ) ^^ s (t + 2 * ℓ)) && !c.value (window s t c.inputs)

@[simp] theorem quadraticGood_inputs (c : Logic) : (quadraticGood c).inputs = 3 * strictEll c := rfl

theorem strictEll_isPowerOfThree (c : Logic) : IsPowerOfThree (strictEll c) := Logic.ell_isPowerOfThree _

theorem strictEll_pos (c : Logic) : 0 < strictEll c := Logic.ell_pos _

theorem inputs_lt_strictEll (c : Logic) : c.inputs < 2 * strictEll c := Logic.inputs_le ⟨c.inputs + 1, c.value⟩

/-- `2ℓ ≤ 3r + 2` as for the paper's `ℓ`, and `2ℓ` is 2 or a multiple of 3. -/
theorem strictEll_le (c : Logic) (hr : 1 ≤ c.inputs) : 2 * strictEll c ≤ 3 * c.inputs := by
  have bound : 2 * strictEll c ≤ 3 * (c.inputs + 1) - 1 := Logic.ell_le ⟨c.inputs + 1, c.value⟩ (Nat.le_add_left ..)
  obtain ⟨k, power⟩ := strictEll_isPowerOfThree c
  cases k <;> omega

end FSR.Beyond
