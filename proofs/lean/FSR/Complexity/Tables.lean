import FSR.Complexity.Tests

/-!
# Tables whose entries are feasible

A function from numbers to numbers has no finite code. It can still depend feasibly on an input, in the sense that each
of its values can be computed from the input and the position. A number, a pair of numbers, an array, and a function of
one or two numbers are all read here as tables with rows and columns, so that one notion covers them.
-/

namespace Complexity

/-- A way to read the elements of a type as tables of numbers. -/
class Table (V : Type) where
  entry : V → (row column : Nat) → Nat

instance : Table Nat := ⟨fun n _ _ => n⟩
instance : Table (Nat → Nat) := ⟨fun f _ column => f column⟩
instance : Table (Nat → Nat → Nat) := ⟨fun f => f⟩
instance : Table (Nat × Nat) := ⟨fun p row _ => if row = 0 then p.1 else p.2⟩
instance : Table (Array Nat) := ⟨fun array row column => if row = 0 then array[column]! else array.size⟩

variable {α β V : Type} [Code α] [Code β] [Table V]

/-- Each entry of the table `r a` is feasible in `a`, the row and the column. -/
structure FeasibleTable (r : α → V) : Prop where
  entries : Feasible fun p : α × Nat × Nat => Table.entry (r p.1) p.2.1 p.2.2

namespace FeasibleTable

variable {π : β → α} {i j : β → Nat}

/-- A table may depend on a feasible function of the input. -/
theorem comp {r : α → V} (hr : FeasibleTable r) (hπ : Feasible π) : FeasibleTable fun b => r (π b) :=
  ⟨hr.entries.comp ((hπ.comp Feasible.id.fst).pair Feasible.id.snd)⟩

/-- A test may choose between two tables. -/
protected theorem ite {P : α → Prop} {decidable : ∀ a, Decidable (P a)} {f g : α → V} (hP : Testable P)
    (hf : FeasibleTable f) (hg : FeasibleTable g) : FeasibleTable fun a => @ite _ (P a) (decidable a) (f a) (g a) :=
  have test : Testable fun p : α × Nat × Nat => P p.1 := hP.comp Feasible.id.fst
  ⟨(Feasible.ite (decidable := fun p => decidable p.1) test hf.entries hg.entries).congr fun _ => by split <;> rfl⟩

/-! ## Reading a table

The table may depend on a part `π b` of the input only, as it does inside a loop. -/

/-- The entry at a feasible row and column. -/
theorem entry {r : α → V} (hr : FeasibleTable r) (hπ : Feasible π) (hi : Feasible i) (hj : Feasible j) :
    Feasible fun b => Table.entry (r (π b)) (i b) (j b) :=
  hr.entries.comp (hπ.pair (hi.pair hj))

/-- A number, read as a table. -/
theorem number {r : α → Nat} (hr : FeasibleTable r) (hπ : Feasible π) : Feasible fun b => r (π b) :=
  hr.entry hπ (.const 0) (.const 0)

/-- A value of a function of one number. -/
theorem apply {r : α → Nat → Nat} (hr : FeasibleTable r) (hπ : Feasible π) (hj : Feasible j) :
    Feasible fun b => r (π b) (j b) :=
  hr.entry hπ (.const 0) hj

/-- A value of a function of two numbers. -/
theorem apply₂ {r : α → Nat → Nat → Nat} (hr : FeasibleTable r) (hπ : Feasible π) (hi : Feasible i) (hj : Feasible j) :
    Feasible fun b => r (π b) (i b) (j b) :=
  hr.entry hπ hi hj

/-- An element of an array. -/
protected theorem getElem {r : α → Array Nat} (hr : FeasibleTable r) (hπ : Feasible π) (hj : Feasible j) :
    Feasible fun b => (r (π b))[j b]! :=
  hr.entry hπ (.const 0) hj

/-- The length of an array. -/
protected theorem size {r : α → Array Nat} (hr : FeasibleTable r) (hπ : Feasible π) :
    Feasible fun b => (r (π b)).size :=
  hr.entry hπ (.const 1) (.const 0)

/-- The first number of a pair. -/
theorem fst {r : α → Nat × Nat} (hr : FeasibleTable r) (hπ : Feasible π) : Feasible fun b => (r (π b)).1 :=
  hr.entry hπ (.const 0) (.const 0)

/-- The second number of a pair. -/
theorem snd {r : α → Nat × Nat} (hr : FeasibleTable r) (hπ : Feasible π) : Feasible fun b => (r (π b)).2 :=
  hr.entry hπ (.const 1) (.const 0)

/-! ## Making a table -/

private theorem inFirstRow : Testable fun p : α × Nat × Nat => p.2.1 = 0 := .eq Feasible.id.snd.fst (.const 0)

/-- A feasible number is a table. -/
theorem of_number {r : α → Nat} (hr : Feasible r) : FeasibleTable r := ⟨hr.comp Feasible.id.fst⟩

/-- So is a function whose values are feasible. -/
theorem of_function {r : α → Nat → Nat} (values : Feasible fun p : α × Nat => r p.1 p.2) : FeasibleTable r :=
  ⟨values.comp (Feasible.id.fst.pair Feasible.id.snd.snd)⟩

/-- So is a function of two numbers whose values are feasible. -/
theorem of_function₂ {r : α → Nat → Nat → Nat} (values : Feasible fun p : α × Nat × Nat => r p.1 p.2.1 p.2.2) :
    FeasibleTable r :=
  ⟨values⟩

/-- So is an array whose elements and length are feasible. -/
theorem of_array {r : α → Array Nat} (elements : Feasible fun p : α × Nat => (r p.1)[p.2]!)
    (length : Feasible fun a => (r a).size) : FeasibleTable r :=
  ⟨.ite inFirstRow (elements.comp (Feasible.id.fst.pair Feasible.id.snd.snd)) (length.comp Feasible.id.fst)⟩

/-- So is a pair of feasible numbers. -/
theorem of_pair {n m : α → Nat} (hn : Feasible n) (hm : Feasible m) : FeasibleTable fun a => (n a, m a) :=
  ⟨.ite inFirstRow (hn.comp Feasible.id.fst) (hm.comp Feasible.id.fst)⟩

end FeasibleTable

end Complexity
