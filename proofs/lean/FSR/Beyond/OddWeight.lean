import FSR.Beyond.Corner

/-!
# A register of odd weight is indecomposable

Modulo 2, the weight of `F` in `x₀ ⊕ F(x₁, …, x_{N-1})` is the sum of the corner over `x₂, …, x_{N-2}`. In a product,
the corner is a function of `y₂, …, y_{n-2}`. Summing over the newest bit removes the newest `yᵢ`. When none is left,
a constant remains to be summed over at least one bit.
-/

namespace FSR.Beyond

open Register

variable {g : Register} {φ : Sequence → Bool}

/-- The sum of `φ` over all values of the `k` bits from `first` on. The other bits are 0. -/
def sumOver (first : Nat) : (k : Nat) → (φ : Sequence → Bool) → Bool
  | 0, φ => φ fun _ => false
  | k + 1, φ => sumOver first k (derivative (first + k) φ)

theorem sumOver_succ (first k : Nat) : sumOver first (k + 1) φ = sumOver (first + 1) k (derivative first φ) := by
  induction k generalizing φ with
  | zero => rfl
  | succ k ih => rw [sumOver, ih, sumOver, derivative_comm, Nat.add_right_comm, Nat.add_assoc]

theorem sumOver_eq_false (first k : Nat) (zero : ∀ s, φ s = false) : sumOver first k φ = false := by
  induction k generalizing φ with
  | zero => exact zero _
  | succ k ih => exact ih fun s => by simp [derivative, zero]

private theorem countP_xor (p q : Nat → Bool) (l : List Nat) :
    l.countP (fun x => p x ^^ q x) % 2 = (l.countP p + l.countP q) % 2 := by
  induction l with
  | nil => rfl
  | cons x l ih =>
    simp only [List.countP_cons]
    cases p x <;> cases q x <;> simp only [Bool.xor_self, Bool.xor_false, Bool.false_xor, Bool.false_eq_true,
      if_true, if_false] <;> omega

/-- The sum is the parity of the number of ones. -/
theorem sumOver_eq_parity (k : Nat) :
    (sumOver 1 k φ).toNat = (List.range (2 ^ k)).countP (fun x => φ (2 * x).testBit) % 2 := by
  induction k generalizing φ with
  | zero =>
    have zero : Nat.testBit 0 = fun _ => false := funext Nat.zero_testBit
    cases value : φ fun _ => false <;> simp [sumOver, zero, value]
  | succ k ih =>
    have upper x (hx : x < 2 ^ k) : (2 * (2 ^ k + x)).testBit = toggle (2 * x).testBit (1 + k) := funext fun j => by
      have bound : 2 * x < 2 ^ (1 + k) := by rw [Nat.pow_add]; omega
      rw [show 2 * (2 ^ k + x) = 2 ^ (1 + k) * 1 + 2 * x by rw [Nat.pow_add]; omega,
        Nat.testBit_two_pow_mul_add _ bound, toggle]
      split
      · simp [show j ≠ 1 + k by omega]
      · rw [testBit_of_le bound (by omega), Bool.eq_iff_iff, Nat.testBit_one_eq_true_iff_self_eq_zero]
        simp
        omega
    rw [sumOver, ih, Nat.two_pow_succ, List.range_add, List.countP_append, List.countP_map]
    refine (countP_xor ..).trans ?_
    congr 2
    exact List.countP_congr fun x hx => by simp [upper x (List.mem_range.1 hx)]

/-- A function of `k` values of the characteristic function sums to 0 over the bits that these read. -/
theorem sumOver_fibres (positive : 1 ≤ g.stages) (first k : Nat)
    (reads : ∀ s s', (∀ i, first ≤ i → i < first + k → g.characteristic s i = g.characteristic s' i) → φ s = φ s') :
    sumOver first (g.stages + k) φ = false := by
  induction k generalizing φ with
  | zero =>
    rw [show g.stages + 0 = g.stages - 1 + 1 by omega, sumOver]
    exact sumOver_eq_false _ _ fun s => by rw [derivative, reads (toggle s _) s fun _ _ _ => by omega, Bool.xor_self]
  | succ k ih =>
    refine ih fun s s' same => ?_
    have older s i (_ : i < first + k) :
        g.characteristic (toggle s (first + (g.stages + k))) i = g.characteristic s i :=
      characteristic_toggle_outside (by omega)
    have newest s : g.characteristic (toggle s (first + (g.stages + k))) (first + k) = !g.characteristic s _ :=
      characteristic_toggle_newest (by omega)
    show (φ s ^^ φ (toggle s (first + (g.stages + k)))) = (φ s' ^^ φ (toggle s' (first + (g.stages + k))))
    generalize first + (g.stages + k) = top at older newest
    have extend s s' (old : ∀ i, first ≤ i → i < first + k → g.characteristic s i = g.characteristic s' i)
        (new : g.characteristic s (first + k) = g.characteristic s' (first + k)) : φ s = φ s' :=
      reads s s' fun i low _ => if last : i = first + k then last ▸ new else old i low (by omega)
    by_cases agree : g.characteristic s (first + k) = g.characteristic s' (first + k)
    · rw [extend s s' same agree, extend (toggle s top) (toggle s' top) (by simp +contextual [older, same])
        (by simp [newest, agree])]
    · have opposite := Bool.eq_not_of_ne agree
      rw [extend s (toggle s' top) (by simp +contextual [older, same]) (by simp [newest, opposite]),
        extend (toggle s top) s' (by simp +contextual [older, same]) (by simp [newest, opposite]), Bool.xor_comm]

/-- From 3 stages on, a nonsingular register `x₀ ⊕ F(x₁, …, x_{N-1})` is indecomposable if `F` has an odd number of
ones. -/
theorem odd_weight_indecomposable {h : Register} (nonsingular : h.Nonsingular) (stages : 3 ≤ h.stages)
    (odd : (List.range (2 ^ (h.stages - 1))).countP (fun x => h.feedback (2 * x)) % 2 = 1) : ¬h.Decomposable := by
  rintro ⟨f, g, product⟩
  have weight : (sumOver 1 (h.stages - 1) (h.characteristic · 0)).toNat = 1 := by
    rw [sumOver_eq_parity]
    refine Eq.trans (congrArg (· % 2) (List.countP_congr fun x hx => ?_)) odd
    have bound : 2 * x < 2 ^ h.stages := by
      have := Nat.two_pow_pred_mul_two nonsingular.1
      have := List.mem_range.1 hx
      omega
    rw [characteristic, window_testBit bound, testBit_of_le bound (by omega), Bool.false_xor]
  have byCorner : sumOver 1 (h.stages - 1) (h.characteristic · 0) = sumOver 2 (h.stages - 3) (corner h) := by
    rw [show h.stages - 1 = h.stages - 3 + 1 + 1 by omega, sumOver, sumOver_succ, corner,
      show 1 + (h.stages - 3 + 1) = h.stages - 1 by omega]
  have even : sumOver 2 (h.stages - 3) (corner h) = false := by
    by_cases short : f.stages ≤ 2
    · exact sumOver_eq_false _ _ (corner_eq_false nonsingular product short)
    · rw [show h.stages - 3 = g.stages + (f.stages - 3) by have := product.2.2.1; omega]
      exact sumOver_fibres product.2.1 _ _ fun s s' same =>
        corner_congr nonsingular product fun i low _ => same i low (by omega)
  simp [byCorner, even] at weight

/-- info: 'FSR.Beyond.odd_weight_indecomposable' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms odd_weight_indecomposable

end FSR.Beyond
