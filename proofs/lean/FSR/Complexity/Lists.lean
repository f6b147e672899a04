import FSR.Complexity.Library

/-!
# Lists and tuples

The code of a list pairs the code of its head with the code of its tail, and a tuple is coded as a list. So the
operations on both are those on pairs.
-/

namespace Complexity

variable {α β : Type} [Code α] [Code β]

theorem code_nil : code ([] : List β) = [] := rfl

theorem code_cons (b : β) (rest : List β) : code (b :: rest) = pair (code b) (code rest) := rfl

theorem size_cons (b : β) (rest : List β) : size (b :: rest) = 2 * size b + 1 + size rest := length_pair ..

/-- The size of a list of small elements. -/
theorem size_list_le {list : List β} {bound : Nat} (small : ∀ b ∈ list, size b ≤ bound) :
    size list ≤ list.length * (2 * bound + 1) := by
  induction list with
  | nil => exact Nat.zero_le _
  | cons b rest ih =>
    have ⟨head, others⟩ := List.forall_mem_cons.1 small
    have := ih others
    rw [size_cons, List.length_cons, Nat.succ_mul rest.length]
    omega

/-- The size of a tuple of small elements. -/
theorem size_tuple_le {k bound : Nat} {tuple : Fin k → β} (small : ∀ i, size (tuple i) ≤ bound) :
    size tuple ≤ k * (2 * bound + 1) := by
  have := size_list_le (list := List.ofFn tuple) (bound := bound) (by simpa using small)
  rwa [List.length_ofFn] at this

/-- An element of `Fin k` is a number below `k`. -/
theorem size_fin_le {k : Nat} (i : Fin k) : size i ≤ k := Nat.le_trans (Nat.le_of_eq (size_nat i)) (Nat.le_of_lt i.isLt)

/-- Comparing an element of `Fin k` with a fixed one. -/
theorem Testable.eq_fin {k : Nat} {f : α → Fin k} (hf : Feasible f) (i : Fin k) : Testable fun a => f a = i :=
  have value : Feasible fun a => (f a).val := hf.recode fun _ => rfl
  (Testable.eq value (.const i.val)).congr fun _ => Fin.ext_iff

namespace Feasible

variable {f : α → β} {list : α → List β} {n : α → Nat}

/-- A list with a new head. -/
theorem cons (hf : Feasible f) (hlist : Feasible list) : Feasible fun a => f a :: list a :=
  (hf.pair hlist).recode fun _ => rfl

/-- A list without its head. -/
theorem list_tail (hlist : Feasible list) : Feasible fun a => (list a).tail :=
  hlist.coded.secondOf.recode fun a => by cases list a <;> simp [code_nil, code_cons, secondOf]

/-- The head of a list, or a default if it is empty. -/
theorem headD (hlist : Feasible list) (default : β) : Feasible fun a => (list a).headD default := by
  have onCodes : Feasible fun z : BitString => if z.length = 0 then code default else firstOf z := by feasible
  have correct (list : List β) :
      code (list.headD default) = if (code list).length = 0 then code default else firstOf (code list) := by
    cases list with
    | nil => rfl
    | cons b rest => rw [code_cons, if_neg (by rw [length_pair]; omega), firstOf_pair, List.headD_cons]
  exact (onCodes.comp hlist.coded).recode fun a => correct (list a)

/-- A list without its first elements. -/
theorem list_drop (hlist : Feasible list) (hn : Feasible n) : Feasible fun a => (list a).drop (n a) := by
  have shrinks (list : List β) (i : Nat) : size (list.drop i) ≤ size list := by
    induction list generalizing i with
    | nil => simp
    | cons b rest ih =>
      cases i with
      | zero => exact Nat.le_refl _
      | succ i => exact Nat.le_trans (ih i) (by rw [size_cons]; omega)
  exact iterate (value := fun a i => (list a).drop i) Feasible.id.list_tail hn hlist (by simp) hlist.size_bounded
    fun _ _ _ => shrinks ..

/-- The element at a position, or a default past the end. -/
theorem getD (hlist : Feasible list) (hn : Feasible n) (default : β) : Feasible fun a => (list a).getD (n a) default :=
  ((hlist.list_drop hn).headD default).congr (by simp)

/-- A tuple of fixed length is feasible if each component is. -/
theorem tuple {k : Nat} {f : α → Fin k → β} (components : ∀ i, Feasible (f · i)) : Feasible f := by
  suffices asList : Feasible fun a => List.ofFn (f a) from asList.recode fun _ => rfl
  induction k with
  | zero => exact (const []).congr fun _ => List.ofFn_zero
  | succ k ih => exact ((components 0).cons (ih fun i => components i.succ)).congr fun _ => List.ofFn_succ

/-- Each component of a feasible tuple is feasible. -/
theorem component {k : Nat} {f : α → Fin k → β} (hf : Feasible f) (i : Fin k) : Feasible (f · i) :=
  have asList : Feasible fun a => List.ofFn (f a) := hf.recode fun _ => rfl
  (asList.list_drop (const i.val)).coded.firstOf.recode fun a => by
    rw [List.drop_eq_getElem_cons (by simp), code_cons, firstOf_pair, List.getElem_ofFn, code_bits]

end Feasible

end Complexity
