import FSR.Complexity.Tests

/-!
# Bounded search, strings given bit by bit, and lists of numbers

Three ways to get a feasible function from a test: search for the first number that fails it, write down its answers as
a string, or count the positions that pass it.
-/

namespace Complexity

variable {α : Type} [Code α] {n m : α → Nat} {x : α → BitString}

/-! ## Bounded search -/

open Classical in
/-- The least number at which `P` fails, or `limit` if that is less. -/
noncomputable def leading (limit : Nat) (P : Nat → Prop) : Nat := sum limit fun i => if ∀ j < i + 1, P j then 1 else 0

/-- `leading` finds the first failure, if that is within the limit. -/
theorem leading_eq {limit k : Nat} {P : Nat → Prop} (before : ∀ i < k, P i) (fails : ¬P k) (within : k ≤ limit) :
    leading limit P = k := by
  have counted (i : Nat) : (∀ j < i + 1, P j) ↔ i < k :=
    ⟨fun all => Nat.lt_of_not_le fun _ => fails (all k (by omega)), fun _ j _ => before j (by omega)⟩
  have atMost (limit : Nat) : leading limit P = min limit k := by
    induction limit with
    | zero => simp [leading]
    | succ limit ih =>
      rw [leading, sum_succ, ← leading, ih]
      split <;> rename_i passes <;> rw [counted] at passes <;> omega
  rw [atMost, Nat.min_eq_right within]

/-- **Bounded search** is feasible. -/
protected theorem Feasible.leading {P : α → Nat → Prop} (hn : Feasible n)
    (hP : Testable fun p : α × Nat => P p.1 p.2) : Feasible fun a => leading (n a) (P a) :=
  have soFar : Testable fun p : α × Nat => ∀ j < p.2 + 1, P p.1 j :=
    .all (Feasible.id.snd.add (.const 1)) (hP.comp (Feasible.id.fst.fst.pair Feasible.id.snd))
  .sum hn (.ite soFar (.const 1) (.const 0))

/-- The quotient is the first `i` with `(i + 1)·m > n`. -/
theorem Feasible.div (hn : Feasible n) (hm : Feasible m) : Feasible fun a => n a / m a := by
  have fits : Testable fun p : α × Nat => 0 < m p.1 ∧ (p.2 + 1) * m p.1 ≤ n p.1 :=
    (Testable.lt (.const 0) (hm.comp Feasible.id.fst)).and
      (.le ((Feasible.id.snd.add (.const 1)).mul (hm.comp Feasible.id.fst)) (hn.comp Feasible.id.fst))
  refine (Feasible.leading (P := fun a i => 0 < m a ∧ (i + 1) * m a ≤ n a) hn fits).congr fun a => ?_
  have fits_iff (i : Nat) : 0 < m a ∧ (i + 1) * m a ≤ n a ↔ i < n a / m a := by
    rcases Nat.eq_zero_or_pos (m a) with zero | positive
    · simp [zero]
    · rw [and_iff_right positive]; exact (Nat.le_div_iff_mul_le positive).symm
  exact (leading_eq (fun i => (fits_iff i).2) (by simp [fits_iff]) (Nat.div_le_self ..)).symm

/-- The remainder. -/
theorem Feasible.mod (hn : Feasible n) (hm : Feasible m) : Feasible fun a => n a % m a :=
  (hn.sub (hm.mul (hn.div hm))).congr fun _ => Nat.mod_def ..

protected theorem Feasible.pairNat (hn : Feasible n) (hm : Feasible m) : Feasible fun a => pairNat (n a) (m a) :=
  ((hn.add hm).mul (hn.add hm)).add hn

/-! ## Strings given bit by bit -/

open Classical in
/-- The string of this length whose bit `i` says whether `P i` holds. -/
noncomputable def bitsOf (length : Nat) (P : Nat → Prop) : BitString := (List.range length).map fun i => decide (P i)

@[simp] theorem length_bitsOf (length : Nat) (P : Nat → Prop) : (bitsOf length P).length = length := by simp [bitsOf]

/-- The bits of `bitsOf`. -/
theorem getElem?_bitsOf {length i : Nat} {P : Nat → Prop} (inside : i < length) :
    (bitsOf length P)[i]? = some true ↔ P i := by
  simp [bitsOf, inside]

/-- A string is determined by its length and its bits. -/
theorem bitsOf_eq {y : BitString} {P : Nat → Prop} (agree : ∀ i (_ : i < y.length), P i ↔ y[i] = true) :
    bitsOf y.length P = y :=
  List.ext_getElem (length_bitsOf ..) fun i _ inside => by simp [bitsOf, agree i inside]

open Classical in
/-- A string is feasible if its length is, and its bits can be tested. -/
protected theorem Feasible.bitsOf {P : α → Nat → Prop} (hn : Feasible n)
    (hP : Testable fun p : α × Nat => P p.1 p.2) : Feasible fun a => bitsOf (n a) (P a) :=
  have oneBit : Feasible fun p : α × Nat => [decide (P p.1 p.2)] :=
    (Feasible.ite (decidable := inferInstance) hP (.const [true]) (.const [false])).congr fun p => by
      by_cases holds : P p.1 p.2 <;> simp [holds]
  (Feasible.concat (f := fun a i => [decide (P a i)]) hn oneBit).congr fun _ => List.map_eq_flatMap

/-! ## Lists of numbers in unary -/

/-- `n` ones and then a zero, so that numbers can stand one after another. -/
def unary (n : Nat) : BitString := List.replicate n true ++ [false]

protected theorem Feasible.unary (hn : Feasible n) : Feasible fun a => unary (n a) := hn.ones.append (.const _)

/-- The number at position `t`, counted from 0, in a string of numbers in unary. Past the end it is 0. -/
def numberAt : BitString → Nat → Nat
  | [], _ => 0
  | true :: rest, 0 => numberAt rest 0 + 1
  | false :: _, 0 => 0
  | true :: rest, t + 1 => numberAt rest (t + 1)
  | false :: rest, t + 1 => numberAt rest t

/-- `numberAt` reads back what `unary` wrote. -/
theorem numberAt_unary (numbers : List Nat) (t : Nat) : numberAt (numbers.flatMap unary) t = numbers[t]?.getD 0 := by
  have first (n : Nat) (rest : BitString) : numberAt (unary n ++ rest) 0 = n := by
    induction n <;> simp_all [unary, List.replicate_succ, numberAt]
  have others (n t : Nat) (rest : BitString) : numberAt (unary n ++ rest) (t + 1) = numberAt rest t := by
    induction n <;> simp_all [unary, List.replicate_succ, numberAt]
  induction numbers generalizing t with
  | nil => rfl
  | cons n numbers ih => cases t <;> simp [first, others, ih]

/-- The number at position `t` counts the ones that have exactly `t` zeros before them. -/
private theorem numberAt_eq_count (x : BitString) (t : Nat) :
    numberAt x t = sum x.length fun i =>
      if x[i]? = some true ∧ (sum i fun j => if x[j]? = some false then 1 else 0) = t then 1 else 0 := by
  induction x generalizing t with
  | nil => rfl
  | cons bit rest ih => cases bit <;> cases t <;> simp [numberAt, sum_succ_left, ih, Nat.add_comm 1]

protected theorem Feasible.numberAt (hx : Feasible x) (hn : Feasible n) : Feasible fun a => numberAt (x a) (n a) := by
  have zerosBefore : Feasible fun p : α × Nat => sum p.2 fun j => if (x p.1)[j]? = some false then 1 else 0 :=
    .sum Feasible.id.snd (.ite (.bit (hx.comp Feasible.id.fst.fst) Feasible.id.snd _) (.const 1) (.const 0))
  simp only [numberAt_eq_count]
  exact .sum hx.length (.ite ((Testable.bit (hx.comp Feasible.id.fst) Feasible.id.snd _).and
    (.eq zerosBefore (hn.comp Feasible.id.fst))) (.const 1) (.const 0))

end Complexity
