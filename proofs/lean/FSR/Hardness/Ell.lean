import FSR.Hardness.Reading

/-! # Both algorithms find `ℓ` in polynomial time: start from 1, and triple until `r ≤ 2ℓ` -/

namespace FSR

open Complexity

/-- The candidate for `ℓ` after `i` rounds, for a circuit with `r` inputs. -/
def ellAfter (r i : Nat) : Nat := 3 ^ (List.range i).findIdx fun k => r ≤ 2 * 3 ^ k

/-- A round triples the candidate, unless it is large enough. -/
theorem ellAfter_succ (r i : Nat) :
    ellAfter r (i + 1) = if r ≤ 2 * ellAfter r i then ellAfter r i else 3 * ellAfter r i := by
  unfold ellAfter
  rw [List.range_succ, List.findIdx_append]
  split
  next found => exact (if_pos (by simpa using List.findIdx_getElem (w := found))).symm
  next none =>
    rw [Nat.le_antisymm List.findIdx_le_length (Nat.le_of_not_lt none), List.length_range]
    by_cases enough : r ≤ 2 * 3 ^ i <;> simp [List.findIdx_cons, enough, Nat.pow_add]

/-- The candidates stay small, so that they can be written in unary. -/
theorem ellAfter_le (r i : Nat) : ellAfter r i ≤ 2 * r + 1 := by
  induction i with
  | zero => exact Nat.le_add_left 1 _
  | succ i ih => rw [ellAfter_succ]; split <;> omega

/-- The search ends within `r` rounds, and its result is `ℓ` by definition. -/
theorem ell_feasible : Feasible fun f0 : Circuit => f0.logic.ell :=
  have search : Feasible fun r : Nat => ellAfter r r :=
    .recursion (value := ellAfter) (step := fun p => if p.1.1 ≤ 2 * p.2 then p.2 else 3 * p.2)
      (bound := fun r => 2 * r + 1) (by feasible) .id (.const 1) ellAfter_succ (Feasible.bounded (by feasible))
      fun r i _ => by simpa using ellAfter_le r i
  search.comp Feasible.id.inputs

end FSR
