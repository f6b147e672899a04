import FSR.Basics.Words

/-!
# Lemma 15: moving a solution away from the zero word

`f₂` differs from `f₀` only on the words of zeros and of ones. If the first solves `f₀`, the second solves `f₂`.
The paper prints no proof, so the steps are the cases of Eq. 7 and the two directions.
-/

namespace FSR

open Algorithm2

variable (f0 : Logic) (hr : 1 ≤ f0.inputs) {x : Nat}
include hr

/-- `f₂` takes the value that each of the four cases of Eq. 7 prescribes. -/
theorem lemma_15_cases :
    let ones := 2 ^ f0.inputs - 1
    (f2 f0).value 0 = false ∧ (f0.value ones = true → (f2 f0).value ones = true) ∧
      (f0.value ones = false → (f2 f0).value ones = f0.value 0) ∧
      ∀ x, x ≠ 0 → x ≠ ones → (f2 f0).value x = f0.value x := by
  have two : 1 < 2 ^ f0.inputs := Nat.one_lt_two_pow (by omega)
  simp +contextual [f2, show 2 ^ f0.inputs - 1 ≠ 0 by omega]

/-- If a word solves `f₀`, then it or the word of ones solves `f₂`. -/
theorem lemma_15_forward (solves : f0.value x) : (f2 f0).value x ∨ (f2 f0).value (2 ^ f0.inputs - 1) := by
  have cases := lemma_15_cases f0 hr
  grind

/-- If a word solves `f₂`, then it or the word of zeros solves `f₀`. -/
theorem lemma_15_backward (solves : (f2 f0).value x) : f0.value x ∨ f0.value 0 := by
  have cases := lemma_15_cases f0 hr
  grind

/-- Lemma 15: `f₂`, which moves a solution from the word of zeros to the word of ones, is satisfiable exactly when `f₀`
is. -/
theorem lemma_15 : (f2 f0).Satisfiable ↔ f0.Satisfiable := by
  have positive := Nat.two_pow_pos f0.inputs
  constructor
  · intro ⟨x, hx, solves⟩
    exact (lemma_15_backward f0 hr solves).elim (⟨x, hx, ·⟩) (⟨0, positive, ·⟩)
  · intro ⟨x, hx, solves⟩
    exact (lemma_15_forward f0 hr solves).elim (⟨x, hx, ·⟩) (⟨_, Nat.sub_one_lt_of_lt positive, ·⟩)

end FSR
