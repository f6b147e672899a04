import FSR.Lemma08.Divisors

/-!
# Roots of polynomials in fields of characteristic 2

Commutative rings and their characteristic are those of Lean's core library. A polynomial over GF(2) can be evaluated in
any such ring. Squaring takes a root to a root, and in a field the degree bounds the number of roots.
-/

namespace FSR.Lemma08

open Lean.Grind

variable {K : Type} [CommRing K] {α β : K} {p n t : Nat}

/-- Every nonzero element has an inverse. -/
def IsField (K : Type) [CommRing K] : Prop := (0 : K) ≠ 1 ∧ ∀ α : K, α ≠ 0 → ∃ β, β * α = 1

theorem IsField.eq_zero (field : IsField K) (product : α * β = 0) (nonzero : α ≠ 0) : β = 0 := by
  obtain ⟨inverse, _⟩ := field.2 α nonzero
  grind

/-! ## Multiplicative orders -/

/-- `α` has the multiplicative order `n`: it is a primitive `n`-th root of unity. -/
def HasOrder (α : K) (n : Nat) : Prop := ∀ t, α ^ t = 1 ↔ n ∣ t

theorem power_mul (α : K) (n k : Nat) : α ^ (n * k) = (α ^ n) ^ k := by
  induction k with
  | zero => rw [Nat.mul_zero, Semiring.pow_zero, Semiring.pow_zero]
  | succ k ih => rw [Nat.mul_succ, Semiring.pow_add, ih, Semiring.pow_succ]

theorem power_mod (unity : α ^ n = 1) (t : Nat) : α ^ (t % n) = α ^ t := by
  conv => rhs; rw [← Nat.div_add_mod t n, Semiring.pow_add, power_mul, unity, Semiring.one_pow, Semiring.one_mul]

theorem power_of_dvd (unity : α ^ n = 1) (multiple : n ∣ t) : α ^ t = 1 := by
  rw [← power_mod unity, Nat.mod_eq_zero_of_dvd multiple, Semiring.pow_zero]

theorem power_gcd (hn : α ^ n = 1) (ht : α ^ t = 1) : α ^ n.gcd t = 1 := by
  induction n, t using Nat.gcd.induction with
  | H0 t => rwa [Nat.gcd_zero_left]
  | H1 n t _ ih => exact Nat.gcd_rec n t ▸ ih (by rwa [power_mod hn]) hn

/-- Equal powers have exponents that are congruent modulo the order. -/
theorem HasOrder.mod_eq (order : HasOrder α n) (positive : 0 < n) {i j : Nat} (same : α ^ i = α ^ j) :
    i % n = j % n := by
  have cancels : j + (n - 1) * j = n * j := by rw [Nat.add_comm, ← Nat.succ_mul]; congr; omega
  have : n ∣ i + (n - 1) * j :=
    (order _).1 (by rw [Semiring.pow_add, same, ← Semiring.pow_add, cancels, order]; exact ⟨j, rfl⟩)
  obtain ⟨k, multiple⟩ := this
  rw [← Nat.add_mul_mod_self_left i n j, show i + n * j = j + n * k by omega, Nat.add_mul_mod_self_left]

/-! ## Values of polynomials -/

/-- The value `p(α)`. -/
def value (p : Nat) (α : K) : K := if p = 0 then 0 else (if p % 2 = 1 then 1 else 0) + α * value (p / 2) α

@[simp] theorem value_zero (α : K) : value 0 α = 0 := by rw [value, if_pos rfl]

theorem value_eq (p : Nat) (α : K) : value p α = (if p % 2 = 1 then 1 else 0) + α * value (p / 2) α := by
  by_cases zero : p = 0
  · simp [zero, Semiring.mul_zero, Semiring.add_zero]
  · rw [value, if_neg zero]

@[simp] theorem value_one (α : K) : value 1 α = 1 := by
  simp [value_eq 1, Semiring.mul_zero, Semiring.add_zero]

theorem value_double (p : Nat) (α : K) : value (2 * p) α = α * value p α := by
  simp [value_eq (2 * p), AddCommMonoid.zero_add]

theorem value_two_pow (n : Nat) (α : K) : value (2 ^ n) α = α ^ n := by
  induction n with
  | zero => rw [Semiring.pow_zero α, Nat.pow_zero, value_one]
  | succ n ih => rw [Nat.pow_succ', value_double, ih, Semiring.pow_succ, CommSemiring.mul_comm]

/-- A function given by a monic polynomial of degree `n` with coefficients in `K`. -/
inductive Monic : Nat → (K → K) → Prop where
  | one : Monic 0 fun _ => 1
  | horner {n f} (c : K) : Monic n f → Monic (n + 1) fun x => c + x * f x

theorem monic_value (hp : p ≠ 0) : Monic (K := K) p.log2 (value p) := by
  induction p using by_halving with
  | zero => contradiction
  | step p _ ih =>
    by_cases one : p = 1
    · rw [one, funext value_one]
      exact .one
    · rw [Nat.log2_def, if_pos (by omega), funext (value_eq p)]
      exact .horner _ (ih (by omega))

/-- Division by `x - α`. -/
theorem Monic.divide {f : K → K} (monic : Monic (n + 1) f) (α : K) :
    ∃ g, Monic n g ∧ ∀ x, f x = f α + (x - α) * g x := by
  induction n generalizing f with
  | zero =>
    obtain _ | ⟨c, ⟨⟩⟩ := monic
    exact ⟨_, .one, fun x => by grind⟩
  | succ n ih =>
    obtain _ | @⟨_, rest, c, lower⟩ := monic
    obtain ⟨g, quotient, divides⟩ := ih lower
    exact ⟨_, .horner (rest α) quotient, fun x => by have := divides x; clear divides ih; grind⟩

/-- In a field, a polynomial of degree `n` has at most `n` roots. -/
theorem Monic.roots_le {f : K → K} (monic : Monic n f) (field : IsField K) {roots : List K} (distinct : roots.Nodup)
    (vanishes : ∀ α ∈ roots, f α = 0) : roots.length ≤ n := by
  induction distinct generalizing n f with
  | nil => exact Nat.zero_le n
  | @cons α roots new _ ih =>
    have at_α := vanishes α (.head _)
    cases n with
    | zero => cases monic; exact absurd at_α.symm field.1
    | succ n =>
      obtain ⟨g, quotient, divides⟩ := monic.divide α
      refine Nat.succ_le_succ (ih quotient fun β member => field.eq_zero (α := β - α) ?_ ?_)
      · rw [← vanishes β (.tail _ member), divides β, at_α, AddCommMonoid.zero_add]
      · exact fun zero => new β member (AddCommGroup.sub_eq_zero_iff.1 zero).symm

/-! ## In characteristic 2 -/

variable [IsCharP K 2]

theorem value_xor (a b : Nat) (α : K) : value (a ^^^ b) α = value a α + value b α := by
  induction a using by_halving generalizing b with
  | zero => simp [AddCommMonoid.zero_add]
  | step a _ ih =>
    rw [value_eq, value_eq a, value_eq b, Nat.xor_div_two, ih]
    clear ih
    by_cases ha : a % 2 = 1 <;> by_cases hb : b % 2 = 1 <;> simp only [Nat.xor_mod_two_eq_one, ha, hb] <;> grind

theorem value_times (a b : Nat) (α : K) : value (times a b) α = value a α * value b α := by
  induction a using polynomial_induction with
  | zero => simp [Semiring.zero_mul]
  | one => simp [Semiring.one_mul]
  | double a ih => rw [double_times, value_double, value_double, ih, Semiring.mul_assoc]
  | sum a a' ih ih' => rw [xor_times, value_xor, value_xor, ih, ih', Semiring.right_distrib]

theorem value_binomial (positive : 0 < n) (α : K) : value (2 ^ n + 1) α = α ^ n + 1 := by
  rw [binomial_eq positive, value_xor, value_two_pow, value_one]

/-- Squaring commutes with every polynomial over GF(2). -/
theorem value_square (p : Nat) (α : K) : value p (α * α) = value p α * value p α := by
  induction p using polynomial_induction with
  | zero => simp [Semiring.zero_mul]
  | one => simp [Semiring.one_mul]
  | double a ih => rw [value_double, value_double, ih]; grind
  | sum a b ih ih' => rw [value_xor, value_xor, ih, ih']; grind

/-- So the repeated squares of a root are roots. -/
theorem value_conjugate (root : value p α = 0) (i : Nat) : value p (α ^ 2 ^ i) = 0 := by
  induction i with
  | zero => rwa [Nat.pow_zero, Semiring.pow_one]
  | succ i ih => rw [Nat.pow_succ, Nat.mul_two, Semiring.pow_add, value_square, ih, Semiring.zero_mul]

end FSR.Lemma08
