import FSR.Circuits.Words

/-! # A box as a circuit of its own, so that what it computes can be said in the words of `Statement.lean` -/

namespace FSR

/-- The circuit is well formed, has `n` inputs, and takes the value of `f` on every word of `n` bits. -/
def Circuit.Computes (c : Circuit) (n : Nat) (f : Nat → Bool) : Prop :=
  c.WellFormed ∧ c.inputs = n ∧ ∀ x < 2 ^ n, c.logic.value x = f x

/-- A box that yields `f` of the word at its input, wherever it stands, computes `f` when it stands alone. -/
theorem Build.computes_of_yields {n : Nat} {cost : Int} {box : Word → Build Wire} {f : Nat → Bool} (positive : 1 ≤ n)
    (h : ∀ {v k word}, Carries n v k word → Yields k (box word) cost (Bit (f v))) :
    (Circuit.build n box).Computes n f :=
  have ⟨wf, ⟨inputs, values⟩, _⟩ := build_correct (f := ⟨n, f⟩) positive fun _ lt _ _ bits => h ⟨lt, bits⟩
  ⟨wf, inputs, fun x hx => values x (Nat.lt_of_lt_of_eq hx (congrArg _ inputs.symm))⟩

end FSR
