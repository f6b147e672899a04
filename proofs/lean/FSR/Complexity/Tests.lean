import FSR.Complexity.Arithmetic
import FSR.Complexity.Listable

/-!
# Tests and branching

A property is *testable* if its indicator, 1 or 0, is feasible. Logic then becomes arithmetic: "and" is a product, "not"
a difference, and a bounded quantifier a sum.
-/

namespace Complexity

variable {α β ι : Type} [Code α] [Code β] {P Q : α → Prop} {n m : α → Nat} {x y : α → BitString}

open Classical in
/-- The property can be decided in polynomial time. -/
structure Testable (P : α → Prop) : Prop where
  indicator : Feasible fun a => if P a then 1 else 0

/-- **Branching.** Compute both values, and overwrite the first by the second once or not at all. -/
theorem Feasible.ite {decidable : ∀ a, Decidable (P a)} {f g : α → β} (hP : Testable P) (hf : Feasible f)
    (hg : Feasible g) : Feasible fun a => @ite _ (P a) (decidable a) (f a) (g a) := by
  have overwritten := Feasible.iterate (value := fun a i => (if i = 0 then g a else f a, f a))
    (Feasible.id.snd.pair Feasible.id.snd) hP.indicator (hg.pair hf) (fun _ _ => rfl)
    ((hg.pair hf).size_bounded.add (hf.pair hf).size_bounded) fun a i _ => by split <;> omega
  exact overwritten.fst.congr fun a => by by_cases holds : P a <;> simp [holds]

namespace Testable

/-- The property may be described in another way. -/
protected theorem congr (hP : Testable P) (same : ∀ a, Q a ↔ P a) : Testable Q := by
  rwa [show Q = P from funext fun a => propext (same a)]

/-- A test may be applied to a feasible value. -/
theorem comp {f : β → α} (hP : Testable P) (hf : Feasible f) : Testable fun b => P (f b) := ⟨hP.indicator.comp hf⟩

/-- A property that does not depend on the input. -/
theorem const (p : Prop) : Testable fun _ : α => p := ⟨.const _⟩

/-! ## Connectives -/

protected theorem not (hP : Testable P) : Testable fun a => ¬P a :=
  ⟨((Feasible.const 1).sub hP.indicator).congr fun a => by by_cases holds : P a <;> simp [holds]⟩

protected theorem and (hP : Testable P) (hQ : Testable Q) : Testable fun a => P a ∧ Q a :=
  ⟨(hP.indicator.mul hQ.indicator).congr fun a => by
    by_cases first : P a <;> by_cases second : Q a <;> simp [first, second]⟩

theorem imp (hP : Testable P) (hQ : Testable Q) : Testable fun a => P a → Q a := (hP.and hQ.not).not.congr (by simp)

protected theorem or (hP : Testable P) (hQ : Testable Q) : Testable fun a => P a ∨ Q a :=
  (hP.not.imp hQ).congr fun _ => Classical.or_iff_not_imp_left

theorem iff (hP : Testable P) (hQ : Testable Q) : Testable fun a => P a ↔ Q a :=
  ((hP.imp hQ).and (hQ.imp hP)).congr fun _ => iff_def

/-! ## Comparing numbers -/

/-- `n ≤ m` exactly when `n - m`, which stops at 0, is 0. -/
theorem le (hn : Feasible n) (hm : Feasible m) : Testable fun a => n a ≤ m a :=
  ⟨((Feasible.const 1).sub (hn.sub hm)).congr fun a => by split <;> omega⟩

theorem lt (hn : Feasible n) (hm : Feasible m) : Testable fun a => n a < m a := le (hn.add (.const 1)) hm

theorem eq (hn : Feasible n) (hm : Feasible m) : Testable fun a => n a = m a :=
  ((le hn hm).and (le hm hn)).congr fun _ => Nat.le_antisymm_iff

/-! ## Quantifiers -/

open Classical in
/-- A bounded "for all": count the exceptions. -/
theorem all {P : α → Nat → Prop} (hn : Feasible n) (hP : Testable fun p : α × Nat => P p.1 p.2) :
    Testable fun a => ∀ i < n a, P a i := by
  have exceptions : Feasible fun a => sum (n a) fun i => if P a i then 0 else 1 :=
    .sum hn (.ite hP (.const 0) (.const 1))
  refine (eq exceptions (.const 0)).congr fun a => ?_
  induction n a with
  | zero => simp
  | succ k ih => simp [Nat.forall_lt_succ_right, sum_succ, ih]

/-- A bounded "there is". -/
theorem any {P : α → Nat → Prop} (hn : Feasible n) (hP : Testable fun p : α × Nat => P p.1 p.2) :
    Testable fun a => ∃ i < n a, P a i :=
  (all (P := fun a i => ¬P a i) hn hP.not).not.congr (by simp)

/-- "For all" over a fixed finite type. -/
theorem all_listed [finite : Listable ι] {P : ι → α → Prop} (hP : ∀ i, Testable (P i)) :
    Testable fun a => ∀ i, P i a := by
  have onList (list : List ι) : Testable fun a => ∀ i ∈ list, P i a := by
    induction list with
    | nil => exact (const True).congr (by simp)
    | cons i _ ih => exact ((hP i).and ih).congr (by simp)
  obtain ⟨list, complete⟩ := finite.complete
  exact (onList list).congr (by simp [complete])

/-! ## Reading strings -/

/-- A string begins with a bit exactly when its tail has fewer of that bit. -/
private theorem head (hx : Feasible x) (bit : Bool) : Testable fun a => (x a).head? = some bit := by
  let marks (b : Bool) : BitString := if b = bit then [true] else []
  refine (lt (hx.tail.flatMap marks).length (hx.flatMap marks).length).congr fun a => ?_
  cases x a with
  | nil => simp
  | cons first rest => by_cases same : first = bit <;> simp [marks, same]

/-- What a string has at a position: a given bit, or nothing. -/
theorem bit (hx : Feasible x) (hn : Feasible n) : ∀ o : Option Bool, Testable fun a => (x a)[n a]? = o
  | none => (le hx.length hn).congr (by simp)
  | some b => (head (hx.drop hn) b).congr (by simp)

/-- Two strings are equal. -/
theorem same (hx : Feasible x) (hy : Feasible y) : Testable fun a => x a = y a := by
  have sameBits : Testable fun a => ∀ i < (x a).length, (x a)[i]? = some true ↔ (y a)[i]? = some true :=
    all hx.length ((bit (hx.comp Feasible.id.fst) Feasible.id.snd _).iff
      (bit (hy.comp Feasible.id.fst) Feasible.id.snd _))
  refine ((eq hx.length hy.length).and sameBits).congr fun a => ⟨fun equal => by simp [equal], ?_⟩
  exact fun ⟨lengths, bits⟩ => List.ext_getElem lengths fun i inX inY => by simpa [inX, inY] using bits i inX

end Testable

/-- Branching on a key with finitely many values. -/
theorem Feasible.cases [finite : Listable ι] (key : α → ι) (branch : ι → α → β)
    (hkey : ∀ i, Testable (key · = i)) (hbranch : ∀ i, Feasible (branch i)) : Feasible fun a => branch (key a) a := by
  classical
  by_cases inhabited : Nonempty ι
  · obtain ⟨other⟩ := inhabited
    have onList (list : List ι) : Feasible fun a => branch (if key a ∈ list then key a else other) a := by
      induction list with
      | nil => exact (hbranch other).congr (by simp)
      | cons i _ ih =>
        exact (Feasible.ite (decidable := inferInstance) (hkey i) (hbranch i) ih).congr fun a => by
          by_cases found : key a = i <;> simp [found]
    obtain ⟨list, complete⟩ := finite.complete
    exact (onList list).congr (by simp [complete])
  · exact Feasible.id.recode fun a => (inhabited ⟨key a⟩).elim

end Complexity
