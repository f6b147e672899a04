import FSR.Basics.Words

/-!
# Lemma 15: moving a solution away from the zero word

`f₂` differs from `f₀` only on the words of zeros and of ones. If the first solves `f₀`, the second solves `f₂`.
-/

namespace FSR

open Algorithm2

/-- Lemma 15: `f₂`, which moves a solution from the word of zeros to the word of ones, is satisfiable exactly when `f₀`
is. -/
theorem lemma_15 (f0 : Logic) (hr : 1 ≤ f0.inputs) : (f2 f0).Satisfiable ↔ f0.Satisfiable := by
  have two : 1 < 2 ^ f0.inputs := Nat.one_lt_two_pow (by omega)
  constructor
  · intro ⟨x, hx, solves⟩
    cases old : f0.value x
    · simp [f2, old] at solves
      exact ⟨0, by omega, solves.2.2⟩
    · exact ⟨x, hx, old⟩
  · intro ⟨x, hx, solves⟩
    by_cases zero : x = 0
    · refine ⟨2 ^ f0.inputs - 1, show _ < 2 ^ f0.inputs by omega, ?_⟩
      simp [f2, zero ▸ solves, show 2 ^ f0.inputs - 1 ≠ 0 by omega]
    · exact ⟨x, hx, by simp [f2, zero, solves]⟩

end FSR
