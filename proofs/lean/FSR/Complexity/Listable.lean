import FSR.Complexity.Definitions

/-! # Finite types, and a number for each pair of numbers -/

namespace Complexity

/-- A finite type: one list holds all its elements. -/
class Listable (ι : Type) : Prop where
  complete : ∃ list : List ι, ∀ i, i ∈ list

variable {ι κ : Type}

/-- The image of a finite type is finite. -/
theorem Listable.of_onto [finite : Listable ι] (f : ι → κ) (onto : ∀ k, ∃ i, f i = k) : Listable κ :=
  have ⟨list, complete⟩ := finite.complete
  ⟨list.map f, by simpa [complete] using onto⟩

instance {n : Nat} : Listable (Fin n) := ⟨List.finRange n, List.mem_finRange⟩

instance : Listable Bool := ⟨[false, true], by simp⟩

instance : Listable Move := ⟨[.left, .stay, .right], fun move => by cases move <;> simp⟩

instance [finite : Listable ι] : Listable (Option ι) :=
  have ⟨list, complete⟩ := finite.complete
  ⟨none :: list.map some, fun o => by cases o <;> simp [complete]⟩

instance [left : Listable ι] [right : Listable κ] : Listable (ι × κ) :=
  have ⟨firsts, allFirsts⟩ := left.complete
  have ⟨seconds, allSeconds⟩ := right.complete
  ⟨firsts.flatMap fun i => seconds.map (i, ·), by simp [allFirsts, allSeconds]⟩

/-- There are finitely many tuples of a given length. -/
theorem Listable.tuples [Listable κ] : ∀ n : Nat, Listable (Fin n → κ)
  | 0 => ⟨[Fin.elim0], fun _ => List.mem_singleton.2 (funext (·.elim0))⟩
  | n + 1 =>
    have := tuples n
    of_onto (fun (p : κ × (Fin n → κ)) i => Fin.cases p.1 p.2 i) fun tuple =>
      ⟨(tuple 0, fun i => tuple i.succ), funext fun i => by cases i using Fin.cases <;> simp⟩

/-- A function on a finite type is given by the tuple of its values. -/
instance [domain : Listable ι] [Listable κ] : Listable (ι → κ) :=
  have ⟨list, complete⟩ := domain.complete
  have ⟨position, finds⟩ := Classical.skolem.1 fun i => List.get_of_mem (complete i)
  have := Listable.tuples (κ := κ) list.length
  .of_onto (fun (values : Fin list.length → κ) i => values (position i)) fun f =>
    ⟨fun k => f (list.get k), funext fun i => congrArg f (finds i)⟩

/-- A number for the pair `(a, b)`. The pairs with sum `s` get numbers from `s²` to `s² + s`. -/
def pairNat (a b : Nat) : Nat := (a + b) * (a + b) + a

/-- Different pairs have different numbers. -/
theorem pairNat_inj {a b a' b' : Nat} : pairNat a b = pairNat a' b' ↔ a = a' ∧ b = b' := by
  have ordered {a b a' b' : Nat} (less : a + b < a' + b') : pairNat a b < pairNat a' b' :=
    calc pairNat a b < (a + b + 1) * (a + b + 1) := by rw [pairNat, Nat.succ_mul, Nat.mul_succ]; omega
      _ ≤ (a' + b') * (a' + b') := Nat.mul_le_mul less less
      _ ≤ pairNat a' b' := Nat.le_add_right ..
  refine ⟨fun same => ?_, fun ⟨first, second⟩ => by rw [first, second]⟩
  have sameSum : a + b = a' + b' := by
    have := @ordered a b a' b'
    have := @ordered a' b' a b
    omega
  rw [pairNat, pairNat, sameSum] at same
  omega

end Complexity
