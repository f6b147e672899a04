import FSR.Complexity.Closure

/-!
# Arithmetic in unary, and loops with a counter

A number is a string of ones, so to add is to concatenate and to subtract is to drop bits. A feasible number is at most
a polynomial in the size of the input, so a loop may run up to it.
-/

namespace Complexity

/-- `f 0 + … + f (n - 1)`. -/
def sum (n : Nat) (f : Nat → Nat) : Nat :=
  match n with
  | 0 => 0
  | n + 1 => sum n f + f n

@[simp] theorem sum_zero (f : Nat → Nat) : sum 0 f = 0 := rfl

theorem sum_succ (n : Nat) (f : Nat → Nat) : sum (n + 1) f = sum n f + f n := rfl

/-- The first term may be split off. -/
theorem sum_succ_left (n : Nat) (f : Nat → Nat) : sum (n + 1) f = f 0 + sum n fun i => f (i + 1) := by
  induction n with
  | zero => simp [sum_succ]
  | succ n ih => rw [sum_succ, ih, sum_succ, Nat.add_assoc]

@[simp] theorem sum_const (n c : Nat) : sum n (fun _ => c) = n * c := by
  induction n <;> simp [sum_succ, Nat.succ_mul, *]

/-- A sum of `n` terms, each at most `c`. -/
theorem sum_le {n c : Nat} {f : Nat → Nat} (small : ∀ i < n, f i ≤ c) : sum n f ≤ n * c := by
  induction n with
  | zero => simp
  | succ n ih => exact Nat.succ_mul .. ▸ Nat.add_le_add (ih fun i _ => small i (by omega)) (small n (by omega))

/-- The length of a concatenation is the sum of the lengths. -/
theorem length_concat (n : Nat) (f : Nat → BitString) :
    ((List.range n).flatMap f).length = sum n fun i => (f i).length := by
  induction n with
  | zero => rfl
  | succ n ih => rw [List.range_succ, List.flatMap_append, List.length_append, ih, List.flatMap_singleton, sum_succ]

namespace Feasible

variable {α β : Type} [Code α] [Code β] {n m : α → Nat} {x : α → BitString}

/-- A feasible number is at most a polynomial in the size of the input. -/
theorem bounded (hn : Feasible n) : PolyBounded n := hn.size_bounded.mono fun _ => by simp

/-- A number as a string of ones. -/
theorem ones (hn : Feasible n) : Feasible fun a => List.replicate (n a) true := hn.coded

/-- The length of a string: replace each bit by a one. -/
theorem length (hx : Feasible x) : Feasible fun a => (x a).length :=
  (hx.flatMap fun _ => [true]).recode fun a => by
    rw [code_nat, code_bits, ← List.map_eq_flatMap, List.map_const']

/-- Dropping bits is iterating `tail`. -/
theorem drop (hx : Feasible x) (hn : Feasible n) : Feasible fun a => (x a).drop (n a) :=
  iterate (value := fun a i => (x a).drop i) Feasible.id.tail hn hx (by simp) hx.size_bounded (by simp)

/-- Addition is concatenation. -/
theorem add (hn : Feasible n) (hm : Feasible m) : Feasible fun a => n a + m a :=
  (hn.ones.append hm.ones).length.congr (by simp)

/-- Subtraction, which stops at 0. -/
theorem sub (hn : Feasible n) (hm : Feasible m) : Feasible fun a => n a - m a :=
  (hn.ones.drop hm).length.congr (by simp)

/-- **Recursion.** Iteration in which the step may also look at the input and at the number of the pass. -/
theorem recursion {step : (α × Nat) × β → β} {n bound : α → Nat} {value : α → Nat → β} (hstep : Feasible step)
    (hn : Feasible n) (first : Feasible (value · 0)) (next : ∀ a i, value a (i + 1) = step ((a, i), value a i))
    (bounded : PolyBounded bound) (small : ∀ a, ∀ i ≤ n a, size (value a i) ≤ bound a) :
    Feasible fun a => value a (n a) := by
  -- Carry the input and the counter along with the value.
  have carried : Feasible fun p : (α × Nat) × β => ((p.1.1, p.1.2 + 1), step p) :=
    (Feasible.id.fst.fst.pair (Feasible.id.fst.snd.add (const 1))).pair hstep
  have start : Feasible fun a => ((a, 0), value a 0) := (Feasible.id.pair (const 0)).pair first
  have room := ((Feasible.id.pair hn).pair (const 0)).size_bounded.add bounded
  refine (iterate (value := fun a i => ((a, i), value a i)) carried hn start (by simp [next]) room ?_).snd
  intro a i early
  have := small a i early
  simp only [size_pair, size_nat]
  omega

/-- The strings `f a 0, …, f a (n a - 1)`, one after another. No bound is asked for: these are polynomially many
strings of polynomial length. -/
theorem concat {f : α → Nat → BitString} (hn : Feasible n) (hf : Feasible fun p : α × Nat => f p.1 p.2) :
    Feasible fun a => (List.range (n a)).flatMap (f a) := by
  obtain ⟨longest, bounded, within⟩ := hf.size_bounded.uniform (Feasible.id.pair hn).size_bounded
  refine recursion (value := fun a i => (List.range i).flatMap (f a))
    (Feasible.id.snd.append (hf.comp Feasible.id.fst)) hn (const []) (by simp [List.range_succ])
    (hn.bounded.mul bounded) fun a i early => ?_
  calc ((List.range i).flatMap (f a)).length = sum i fun j => (f a j).length := length_concat ..
    _ ≤ i * longest a := sum_le fun j _ => within a (a, j) (by simp; omega)
    _ ≤ n a * longest a := Nat.mul_le_mul_right _ early

/-- A sum of feasibly many feasible terms. -/
protected theorem sum {f : α → Nat → Nat} (hn : Feasible n) (hf : Feasible fun p : α × Nat => f p.1 p.2) :
    Feasible fun a => sum (n a) (f a) :=
  (concat (f := fun a i => List.replicate (f a i) true) hn hf.ones).length.congr fun a => by
    simp only [length_concat, List.length_replicate]

/-- A product is a sum of equal terms. -/
theorem mul (hn : Feasible n) (hm : Feasible m) : Feasible fun a => n a * m a :=
  (Feasible.sum (f := fun a _ => m a) hn (hm.comp Feasible.id.fst)).congr (by simp)

/-- Powers with a fixed exponent. -/
theorem pow (hn : Feasible n) : ∀ d : Nat, Feasible fun a => n a ^ d
  | 0 => const 1
  | d + 1 => (hn.pow d).mul hn

/-- The value of a fixed polynomial. -/
protected theorem polynomial (hn : Feasible n) : ∀ p, Feasible fun a => polynomial p (n a)
  | [] => const 0
  | c :: higher => (const c).add (hn.mul (hn.polynomial higher))

end Feasible

end Complexity
