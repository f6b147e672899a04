import FSR.Complexity.Definitions

/-!
# Codes, sizes and polynomial bounds

A machine reads and writes strings of bits. To speak of the time that a function on numbers, pairs or lists takes, each
of these gets a code. Numbers are in unary, so a number is as large as its code.

These codes are a tool of the proofs. No definition in `FSR.Complexity.Definitions` depends on them.
-/

namespace Complexity

/-- A way to write the elements of a type as strings. -/
class Code (α : Type) where
  code : α → BitString

export Code (code)

variable {α β : Type} [Code α] [Code β]

/-- The length of the code. -/
def size (a : α) : Nat := (code a).length

instance : Code BitString := ⟨fun x => x⟩
instance : Code Nat := ⟨fun n => List.replicate n true⟩
instance {n : Nat} : Code (Fin n) := ⟨fun i => code i.val⟩
instance : Code (α × β) := ⟨fun p => pair (code p.1) (code p.2)⟩
instance : Code (List α) := ⟨List.foldr (fun a rest => pair (code a) rest) []⟩
instance {k : Nat} : Code (Fin k → α) := ⟨fun tuple => code (List.ofFn tuple)⟩

@[simp] theorem code_bits (x : BitString) : code x = x := rfl

theorem code_nat (n : Nat) : code n = List.replicate n true := rfl

theorem code_pair (p : α × β) : code p = pair (code p.1) (code p.2) := rfl

/-- The second string of a pair stands unchanged at its end. -/
theorem pair_eq_append (x y : BitString) : pair x y = pair x [] ++ y := by
  induction x <;> simp [pair, *]

@[simp] theorem length_pair (x y : BitString) : (pair x y).length = 2 * x.length + 1 + y.length := by
  induction x <;> simp [pair, *] <;> omega

@[simp] theorem size_bits (x : BitString) : size x = x.length := rfl

@[simp] theorem size_nat (n : Nat) : size n = n := List.length_replicate

@[simp] theorem size_pair (a : α) (b : β) : size (a, b) = 2 * size a + 1 + size b := length_pair ..

/-! ## Polynomials -/

/-- Polynomials are monotone, since their coefficients are natural numbers. -/
theorem polynomial_mono {m n : Nat} (le : m ≤ n) : ∀ p, polynomial p m ≤ polynomial p n
  | [] => Nat.le_refl _
  | c :: higher => Nat.add_le_add_left (Nat.mul_le_mul le (polynomial_mono le higher)) c

/-- A sum of polynomials is a polynomial. -/
theorem polynomial_add : ∀ p q, ∃ r, ∀ n, polynomial r n = polynomial p n + polynomial q n
  | [], q => ⟨q, by simp [polynomial]⟩
  | p, [] => ⟨p, by simp [polynomial]⟩
  | c :: p, d :: q =>
    have ⟨r, isSum⟩ := polynomial_add p q
    ⟨(c + d) :: r, fun n => by simp only [polynomial, isSum, Nat.mul_add]; omega⟩

/-- A product of polynomials is a polynomial. -/
theorem polynomial_mul : ∀ p q, ∃ r, ∀ n, polynomial r n = polynomial p n * polynomial q n
  | [], _ => ⟨[], by simp [polynomial]⟩
  | c :: p, q => by
    have scaled (n : Nat) : polynomial (q.map (c * ·)) n = c * polynomial q n := by
      induction q <;> simp [polynomial, Nat.mul_add, Nat.mul_left_comm, *]
    obtain ⟨higher, isProduct⟩ := polynomial_mul p q
    obtain ⟨r, isSum⟩ := polynomial_add (q.map (c * ·)) (0 :: higher)
    exact ⟨r, fun n => by simp [isSum, scaled, polynomial, isProduct, Nat.add_mul, Nat.mul_assoc]⟩

/-! ## Polynomial bounds -/

/-- The quantity is at most a polynomial in the size of its argument. -/
def PolyBounded (quantity : α → Nat) : Prop := ∃ p, ∀ a, quantity a ≤ polynomial p (size a)

namespace PolyBounded

variable {f g : α → Nat}

theorem const (c : Nat) : PolyBounded fun _ : α => c := ⟨[c], by simp [polynomial]⟩

protected theorem size : PolyBounded fun a : α => size a := ⟨[0, 1], by simp [polynomial]⟩

/-- What lies below a bounded quantity is bounded. -/
theorem mono (hf : PolyBounded f) (below : ∀ a, g a ≤ f a) : PolyBounded g :=
  hf.imp fun _ bound a => Nat.le_trans (below a) (bound a)

/-- A sum of bounded quantities. -/
theorem add : PolyBounded f → PolyBounded g → PolyBounded fun a => f a + g a
  | ⟨p, boundF⟩, ⟨q, boundG⟩ =>
    have ⟨r, isSum⟩ := polynomial_add p q
    ⟨r, fun a => isSum _ ▸ Nat.add_le_add (boundF a) (boundG a)⟩

/-- A product of bounded quantities. -/
theorem mul : PolyBounded f → PolyBounded g → PolyBounded fun a => f a * g a
  | ⟨p, boundF⟩, ⟨q, boundG⟩ =>
    have ⟨r, isProduct⟩ := polynomial_mul p q
    ⟨r, fun a => isProduct _ ▸ Nat.mul_le_mul (boundF a) (boundG a)⟩

/-- A polynomial of a bounded quantity. -/
protected theorem polynomial (hf : PolyBounded f) : ∀ p, PolyBounded fun a => polynomial p (f a)
  | [] => const 0
  | c :: higher => (const c).add (hf.mul (hf.polynomial higher))

/-- A polynomial of a polynomial is a polynomial: one bound serves for all arguments `b` of size at most `f a`. -/
theorem uniform {quantity : β → Nat} (bounded : PolyBounded quantity) (hf : PolyBounded f) :
    ∃ bound : α → Nat, PolyBounded bound ∧ ∀ a b, size b ≤ f a → quantity b ≤ bound a :=
  have ⟨p, below⟩ := bounded
  ⟨_, hf.polynomial p, fun _ b small => Nat.le_trans (below b) (polynomial_mono small p)⟩

end PolyBounded

end Complexity
