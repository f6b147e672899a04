import FSR.Hardness.Reading

/-!
# The binary code is reasonable

It tells circuits apart, since the end of each number is marked. It can be made from the unary code, since a number in
unary can be halved as often as it has digits.
-/

namespace FSR.Circuit

open Complexity

/-- The binary code of one number. -/
def binary (n : Nat) : BitString := pair (digits n) []

theorem binary_eq (n : Nat) : binary n = if n = 0 then [false] else true :: (n % 2 == 1) :: binary (n / 2) := by
  rw [binary, digits]
  split <;> rfl

/-- A number can be read from the front of a string. -/
theorem binary_prefix {m n : Nat} {x y : BitString} (same : binary m ++ x = binary n ++ y) : m = n ∧ x = y := by
  induction m using Nat.strongRecOn generalizing n with
  | ind m ih =>
    rw [binary_eq m, binary_eq n] at same
    split at same <;> split at same <;> simp only [List.cons_append, List.cons.injEq] at same
    · simp_all
    · simp at same
    · simp at same
    · have ⟨halves, rest⟩ := ih (m / 2) (by omega) same.2.2
      exact ⟨by grind, rest⟩

/-- The numbers of a circuit can be read one after another. -/
theorem binaryCode_injective : Function.Injective binaryCode := by
  have nonempty n x : binary n ++ x ≠ [] := by rw [binary_eq]; split <;> simp
  have lists : ∀ ms ns : List Nat, ms.flatMap binary = ns.flatMap binary → ms = ns := by
    intro ms
    induction ms with
    | nil => exact fun | [], _ => rfl | n :: _, same => absurd same.symm (nonempty n _)
    | cons m ms ih =>
      rintro (_ | ⟨n, ns⟩) same
      · exact absurd same (nonempty m _)
      · have ⟨first, rest⟩ := binary_prefix same
        rw [first, ih ns rest]
  exact fun _ _ same => numbers_injective (lists _ _ same)

/-- Digit `i` of `n`, after its mark, or nothing if `n` has no such digit. -/
def markedDigit (n i : Nat) : BitString :=
  if n / 2 ^ i = 0 then [] else if n / 2 ^ i % 2 = 1 then [true, true] else [true, false]

/-- The code of `n` is its marked digits, however many are tried beyond the last, and then the end mark. -/
theorem binary_eq_digits {n bound : Nat} (le : n ≤ bound) :
    binary n = (List.range bound).flatMap (markedDigit n) ++ [false] := by
  induction bound generalizing n with
  | zero => simp [Nat.le_zero.1 le, binary_eq 0]
  | succ bound ih =>
    have higher i : markedDigit n (i + 1) = markedDigit (n / 2) i := by
      simp only [markedDigit, Nat.pow_succ', Nat.div_div_eq_div_mul]
    simp only [List.range_succ_eq_map, List.flatMap_cons, List.flatMap_map, higher, List.append_assoc]
    rw [← ih (by omega), binary_eq n]
    by_cases zero : n = 0
    · simp [zero, markedDigit, binary_eq 0]
    · by_cases odd : n % 2 = 1 <;> simp [markedDigit, zero, odd]

/-- A number in unary can be written in binary in polynomial time. -/
theorem binary_feasible : Feasible binary := by
  have halved : Feasible fun p : Nat × Nat => p.1 / 2 ^ p.2 :=
    .iterate (value := fun (p : Nat × Nat) i => p.1 / 2 ^ i) (step := (· / 2)) (by feasible) Feasible.id.snd
      (Feasible.id.fst.congr (by simp)) (by simp [Nat.pow_succ, Nat.div_div_eq_div_mul]) Feasible.id.fst.bounded
      fun p i _ => by simpa using Nat.div_le_self ..
  have digit : Feasible fun p : Nat × Nat => markedDigit p.1 p.2 :=
    .ite (.eq halved (.const 0)) (.const _) (.ite (.eq (halved.mod (.const 2)) (.const 1)) (.const _) (.const _))
  exact ((Feasible.concat .id digit).append (.const [false])).congr fun n => binary_eq_digits (Nat.le_refl n)

theorem binaryCode_feasible : Feasible binaryCode := by
  have parts (c : Circuit) : c.binaryCode = binary c.inputs ++ (binary c.gates.size ++ (binary c.output ++
      (List.range c.gates.size).flatMap fun t =>
        binary (c.gate t).kind ++ (binary (c.gate t).first ++ binary (c.gate t).second))) := by
    simp [binaryCode, binary, numbers, c.gates_eq, List.flatMap_assoc, List.flatMap_map, Gate.numbers_eq]
  have := binary_feasible
  exact .congr (by feasible) parts

/-- The binary code tells circuits apart, and can be made from the unary code in polynomial time. -/
theorem binaryCode_reasonable : IsReasonable binaryCode := ⟨binaryCode_injective, binaryCode_feasible.inPolynomialTime⟩

/-- The binary code is no measure of SIZE: a circuit of `2^k` sources and no gate has `2k + 5` bits. -/
theorem binaryCode_short (k : Nat) : (binaryCode ⟨2 ^ k, #[], 0⟩).length = 2 * k + 5 := by
  have power : (binary (2 ^ k)).length = 2 * k + 3 := by
    induction k with
    | zero => simp [binary_eq 1, binary_eq 0]
    | succ k ih =>
      rw [binary_eq, if_neg (Nat.ne_of_gt (Nat.two_pow_pos _)), Nat.pow_succ, Nat.mul_div_cancel _ Nat.two_pos]
      simp only [List.length_cons, ih]
      omega
  show (binary (2 ^ k) ++ (binary 0 ++ (binary 0 ++ []))).length = _
  simp [power, binary_eq 0]

end FSR.Circuit
