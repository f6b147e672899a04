import FSR.Circuits.Alone
import FSR.Circuits.Boxes2

/-! # Each of Figures 8 and 9, built as a circuit of its own, computes its lines of Algorithm 2 -/

namespace FSR.Figures2

open Build Algorithm2

variable {f0 : Circuit}

/-- The circuit of Figure 8 computes `f₂`: it is 0 on the word of zeros, `f₀(0, …, 0) ∨ f₀(1, …, 1)` on the word of
ones, and `f₀` elsewhere. -/
theorem avoidZero_computes (wf : f0.WellFormed) :
    (Circuit.build f0.inputs (avoidZero f0)).Computes f0.inputs (f2 f0.logic).value ∧
      ∀ x, (f2 f0.logic).value x =
        if x = 0 then false
        else if x = 2 ^ f0.inputs - 1 then f0.logic.value 0 || f0.logic.value x
        else f0.logic.value x :=
  ⟨computes_of_yields wf.1 (avoidZero_yields wf), fun x => by
    simp only [f2, show f0.logic.inputs = f0.inputs from rfl]
    cases f0.logic.value x <;> simp⟩

/-- The circuit of Figure 9 returns 1 exactly if `u_3ℓ` is the least of `u₁, …, u_3ℓ`, and `f₂` accepts the last `r`
bits of one of them. -/
theorem exchange_computes (wf : f0.WellFormed) :
    let ℓ := f0.logic.ell
    (Circuit.build (2 * ℓ) (exchange f0 ℓ)).Computes (2 * ℓ) fun x =>
      (p0 ℓ).run (3 * ℓ) (start ℓ x) == (p0 ℓ).least (3 * ℓ) (start ℓ x) &&
        ((p0 ℓ).orbit (3 * ℓ) (start ℓ x)).any fun u => (f2 f0.logic).value (last f0.inputs (2 * ℓ) u) :=
  computes_of_yields (by have := f0.logic.ell_pos; omega) fun h => exchange_yields wf rfl h.bits

end FSR.Figures2
