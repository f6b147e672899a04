import FSR.Beyond.DeBruijn.OneCycle
import FSR.Beyond.DeBruijn.Rule
import FSR.Beyond.DeBruijn.Weight
import FSR.Beyond.OddWeight

/-!
# An explicit family of irreducible and indecomposable registers

A de Bruijn register is nonsingular and irreducible (`OneCycle`). The number of its cycles is odd, and so the weight of
its feedback is odd too (`Weight`), which no product allows (`OddWeight`). The rule of the least rotation gives such a
register for every number of stages (`Rule`).
-/

namespace FSR.Beyond

open DeBruijn

variable {f : Register}

/-- From 3 stages on, a nonsingular register with an odd number of cycles is indecomposable. -/
theorem odd_cycles_indecomposable (hf : f.Nonsingular) (stages : 3 ≤ f.stages) (isOdd : cycleCount f % 2 = 1) :
    ¬f.Decomposable :=
  odd_weight_indecomposable hf stages ((weight_parity hf stages).trans isOdd)

/-- In a de Bruijn register, 0 is the only minimum. -/
theorem IsDeBruijn.one_cycle (hf : IsDeBruijn f) (stages : 1 ≤ f.stages) : cycleCount f = 1 := by
  have zero := Nat.two_pow_pos f.stages
  have least {v : Nat} (hv : v < 2 ^ f.stages) : f.minimum v = 0 :=
    Nat.le_zero.1 ((hf.nonsingular stages).minimum_le hv (hf v hv 0 zero))
  have onlyZero := count_update (p := fun v => f.minimum v == v) (q := fun _ => false) zero fun v hv nonzero => by
    simpa [least hv] using nonzero.symm
  simpa [cycleCount, least zero, count_eq_zero] using onlyZero

/-- From 3 stages on, a de Bruijn register is irreducible and indecomposable. -/
theorem de_bruijn : DeBruijnIsIrreducibleAndIndecomposable := fun f stages hf =>
  have positive : 1 ≤ f.stages := by omega
  ⟨hf.irreducible positive, odd_cycles_indecomposable (hf.nonsingular positive) stages (by rw [hf.one_cycle positive])⟩

/-- The rule of the least rotation gives a de Bruijn register, with the period `2^n`. -/
theorem least_rotation_de_bruijn : LeastRotationIsDeBruijn := fun n stages =>
  have positive : 1 ≤ n := by omega
  ⟨leastRotation_isDeBruijn positive, fun _ => (leastRotation_isDeBruijn positive).hasPeriod positive⟩

/-- info: 'FSR.Beyond.de_bruijn' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms de_bruijn

/-- info: 'FSR.Beyond.least_rotation_de_bruijn' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms least_rotation_de_bruijn

/-- info: 'FSR.Beyond.odd_cycles_indecomposable' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms odd_cycles_indecomposable

end FSR.Beyond
