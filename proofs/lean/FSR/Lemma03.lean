import FSR.Basics.Nonsingular

/-!
# Lemma 3: conjugate states are not both the minima of their cycles

One of the two states shifts a zero in. Its successor is `u / 2`, which is below both unless it is zero.
-/

namespace FSR

open Register

/-- In a nonsingular register with `m` stages, the successors of `u` and of its conjugate are `⌊u/2⌋` and
`⌊u/2⌋ + 2^(m-1)`, in some order. -/
theorem lemma_3_successors (f : Register) (hf : f.Nonsingular) (u : Nat) (hu : u < 2 ^ f.stages) :
    f.step u = u / 2 ∧ f.step (conjugate u) = u / 2 + 2 ^ (f.stages - 1) ∨
    f.step u = u / 2 + 2 ^ (f.stages - 1) ∧ f.step (conjugate u) = u / 2 := by
  simp only [step, hf.2 u hu, conjugate_div_two]
  cases f.feedback u <;> simp

/-- Lemma 3: in a nonsingular register, unless `u` is 0 or 1, the cycle through `u` or the cycle through its conjugate
has a state that is smaller than both. -/
theorem lemma_3 (f : Register) (hf : f.Nonsingular) (u : Nat) (hu : u < 2 ^ f.stages) :
    min (f.minimum u) (f.minimum (conjugate u)) < min u (conjugate u) ∨ u = 0 ∨ u = 1 := by
  have : f.minimum u ≤ f.step u := hf.minimum_le hu ⟨1, rfl⟩
  have : f.minimum (conjugate u) ≤ f.step (conjugate u) := hf.minimum_le (conjugate_lt hf.1 hu) ⟨1, rfl⟩
  have := lemma_3_successors f hf u hu
  have := conjugate_eq u
  omega

end FSR
