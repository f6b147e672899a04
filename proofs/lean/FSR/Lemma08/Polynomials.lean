import FSR.Basics.Recurrences

/-!
# Polynomials over GF(2) act on sequences

`x` acts as the shift. Then a product acts as a composition, and the LFSR of `p` generates the sequences that `p` sends
to zero. So the LFSR of a factor generates only sequences of the product's.
-/

namespace FSR.Lemma08

open Register

variable {a b p ℓ : Nat} {s : Sequence}

/-- `Σ pⱼ·s(t + j)` at time `t`. -/
def act (p : Nat) (s : Sequence) (t : Nat) : Bool :=
  if p = 0 then false else (p.testBit 0 && s t) ^^ act (p / 2) s (t + 1)

@[simp] theorem act_zero (s : Sequence) (t : Nat) : act 0 s t = false := by rw [act, if_pos rfl]

/-- Horner's rule. -/
theorem act_eq (p : Nat) (s : Sequence) (t : Nat) : act p s t = ((p.testBit 0 && s t) ^^ act (p / 2) s (t + 1)) := by
  by_cases zero : p = 0
  · simp [zero]
  · rw [act, if_neg zero]

/-- Induction on the degree. -/
theorem by_halving {P : Nat → Prop} (zero : P 0) (step : ∀ p, p ≠ 0 → P (p / 2) → P p) (p : Nat) : P p :=
  if h : p = 0 then h ▸ zero else step p h (by_halving zero step (p / 2))

theorem act_xor (a b : Nat) (s : Sequence) (t : Nat) : act (a ^^^ b) s t = (act a s t ^^ act b s t) := by
  induction a using by_halving generalizing b t with
  | zero => simp
  | step a _ ih =>
    rw [act_eq, act_eq a, act_eq b, Nat.xor_div_two, ih, Nat.testBit_xor, Bool.and_xor_distrib_right]
    simp only [Bool.xor_assoc, Bool.xor_left_comm]

theorem act_double (p : Nat) (s : Sequence) (t : Nat) : act (2 * p) s t = act p s (t + 1) := by
  rw [act_eq]
  simp

theorem act_two_pow (n : Nat) (s : Sequence) (t : Nat) : act (2 ^ n) s t = s (t + n) := by
  induction n generalizing t with
  | zero => rw [act_eq]; simp
  | succ n ih => rw [Nat.pow_succ', act_double, ih, Nat.add_assoc, Nat.add_comm 1]

@[simp] theorem act_one (s : Sequence) (t : Nat) : act 1 s t = s t := act_two_pow 0 s t

/-- A product acts as a composition. -/
theorem act_times (a b : Nat) (s : Sequence) (t : Nat) : act (times a b) s t = act a (act b s) t := by
  induction a using by_halving generalizing t with
  | zero => rw [times]; simp
  | step a nonzero ih =>
    rw [times, if_neg nonzero, act_xor, act_double, ih, act_eq a]
    split <;> simp [*]

theorem act_of_zeros (p : Nat) (zeros : ∀ t, s t = false) (t : Nat) : act p s t = false := by
  induction p using by_halving generalizing t with
  | zero => simp
  | step p _ ih => rw [act_eq, ih, zeros]; simp

theorem act_shift (p : Nat) (s : Sequence) (d t : Nat) : act p (shift s d) t = act p s (t + d) := by
  induction p using by_halving generalizing t with
  | zero => simp
  | step p _ ih => rw [act_eq, ih, act_eq p, shift, Nat.add_right_comm]

/-- The action is linear in the sequence. -/
theorem act_sum (p : Nat) (s s' : Sequence) (t : Nat) :
    act p (fun i => s i ^^ s' i) t = (act p s t ^^ act p s' t) := by
  induction p using by_halving generalizing t with
  | zero => simp
  | step p _ ih =>
    rw [act_eq, ih, act_eq p s, act_eq p s', Bool.and_xor_distrib_left]
    simp only [Bool.xor_assoc, Bool.xor_left_comm]

/-- A polynomial is determined by its action: a single 1 at time `j` picks out the coefficient of `x^j`. -/
theorem eq_of_act (h : ∀ s t, act a s t = act b s t) : a = b := by
  have passed (p j t : Nat) (later : j < t) : act p (· == j) t = false := by
    induction p using by_halving generalizing t with
    | zero => simp
    | step p _ ih => rw [act_eq, ih _ (by omega)]; simp [Nat.ne_of_gt later]
  have coefficient (j p t : Nat) : act p (· == t + j) t = p.testBit j := by
    induction j generalizing p t with
    | zero => rw [act_eq, passed _ _ _ (by omega)]; simp
    | succ j ih =>
      rw [act_eq, show t + (j + 1) = t + 1 + j by omega, ih, Nat.testBit_succ]
      simp [beq_false_of_ne (show t ≠ t + 1 + j by omega)]
  exact Nat.eq_of_testBit_eq fun j => by rw [← coefficient j a 0, h, coefficient]

/-- `n` rounds of Horner's rule. -/
theorem act_split (p n : Nat) (s : Sequence) (t : Nat) : act p s t =
    ((List.range n).foldl (fun sum j => sum ^^ (p.testBit j && s (t + j))) false ^^ act (p / 2 ^ n) s (t + n)) := by
  induction n with
  | zero => simp
  | succ n ih =>
    rw [ih, act_eq (p / 2 ^ n), Nat.testBit_div_two_pow, Nat.div_div_eq_div_mul]
    simp [List.range_succ, Nat.pow_succ, Nat.add_assoc]

/-- The degree is the place of the leading 1. -/
theorem div_two_pow_eq_one {n : Nat} : p / 2 ^ n = 1 ↔ p ≠ 0 ∧ p.log2 = n := by
  have := Nat.two_pow_pos n
  rw [Nat.div_eq_iff this]
  by_cases zero : p = 0
  · omega
  · rw [Nat.log2_eq_iff zero]
    omega

/-- Degrees add. -/
theorem degree_times (ha : a ≠ 0) (hb : b ≠ 0) : times a b ≠ 0 ∧ (times a b).log2 = a.log2 + b.log2 := by
  induction a using by_halving with
  | zero => contradiction
  | step a _ ih =>
    rw [times, if_neg ha, Nat.log2_def a]
    by_cases one : a = 1
    · rw [one, times]
      simp [hb]
    · have small : (if a % 2 = 1 then b else 0) < 2 ^ ((a / 2).log2 + b.log2 + 1) :=
        Nat.lt_of_le_of_lt (by split <;> omega) ((Nat.log2_lt hb).1 (by omega))
      rw [if_pos (show 2 ≤ a by omega), ← div_two_pow_eq_one, Nat.add_right_comm, Nat.xor_div_two_pow,
        Nat.div_eq_of_lt small, Nat.zero_xor, Nat.pow_succ', Nat.mul_div_mul_left _ _ (by decide)]
      exact div_two_pow_eq_one.2 (ih (by omega))

theorem factors_ne_zero (h : times a b ≠ 0) : a ≠ 0 ∧ b ≠ 0 := by
  refine ⟨fun zero => h (by rw [times, if_pos zero]), fun zero => h ?_⟩
  clear h
  induction a using by_halving with
  | zero => rw [times, if_pos rfl]
  | step a _ ih => rw [times, ih]; simp [zero]

/-- The characteristic function of an LFSR is the action of its polynomial. -/
theorem characteristic_lfsr (hp : p ≠ 0) (s : Sequence) (t : Nat) : (lfsr p).characteristic s t = act p s t := by
  rw [act_split p p.log2, div_two_pow_eq_one.2 ⟨hp, rfl⟩, act_two_pow 0, Bool.xor_comm]
  refine congrArg (s (t + p.log2) ^^ ·) (List.foldl_rel (r := Eq) rfl fun j hj _ _ same => ?_)
  simp [same, lfsr, testBit_window, List.mem_range.1 hj]

theorem generates_lfsr (hp : p ≠ 0) : (lfsr p).Generates s ↔ ∀ t, act p s t = false := by
  simp only [Generates, characteristic_lfsr hp]

/-- An LFSR is recognised by its degree and its action. -/
theorem same_lfsr {f : Register} (hp : p ≠ 0) (degree : p.log2 = f.stages)
    (acts : ∀ s t, f.characteristic s t = act p s t) : f.Same (lfsr p) := by
  refine ⟨degree.symm, fun v hv => ?_⟩
  have := (acts v.testBit 0).trans (characteristic_lfsr hp ..).symm
  simpa only [characteristic, show (lfsr p).stages = f.stages from degree, window_testBit hv, Bool.bne_right_inj]

/-! ## The trinomial -/

/-- Adding a higher term is an XOR. -/
theorem two_pow_add_eq_xor {n : Nat} (hp : p < 2 ^ n) : 2 ^ n + p = 2 ^ n ^^^ p := by
  rw [← Nat.div_add_mod (2 ^ n ^^^ p) (2 ^ n), Nat.xor_div_two_pow, Nat.xor_mod_two_pow]
  simp [Nat.div_eq_of_lt hp, Nat.mod_eq_of_lt hp, Nat.div_self (Nat.two_pow_pos n)]

theorem binomial_eq (h : 0 < ℓ) : 2 ^ ℓ + 1 = 2 ^ ℓ ^^^ 1 := two_pow_add_eq_xor (Nat.one_lt_two_pow (by omega))

theorem act_binomial (h : 0 < ℓ) (s : Sequence) (t : Nat) : act (2 ^ ℓ + 1) s t = (s (t + ℓ) ^^ s t) := by
  rw [binomial_eq h, act_xor, act_two_pow, act_one]

theorem lower_terms_lt (h : 0 < ℓ) : 2 ^ ℓ + 1 < 2 ^ (2 * ℓ) := by
  have := Nat.one_lt_two_pow (Nat.ne_of_gt h)
  have : 2 ^ (ℓ + 1) ≤ 2 ^ (2 * ℓ) := Nat.pow_le_pow_right (by decide) (by omega)
  omega

theorem trinomial_ne_zero : trinomial ℓ ≠ 0 := Nat.succ_ne_zero _

theorem degree_trinomial (h : 0 < ℓ) : (trinomial ℓ).log2 = 2 * ℓ := by
  have := lower_terms_lt h
  rw [Nat.log2_eq_iff trinomial_ne_zero, trinomial]
  exact ⟨Nat.add_assoc .. ▸ Nat.le_add_right .., by omega⟩

theorem trinomial_eq (h : 0 < ℓ) : trinomial ℓ = 2 ^ (2 * ℓ) ^^^ (2 ^ ℓ ^^^ 1) := by
  rw [trinomial, Nat.add_assoc, two_pow_add_eq_xor (lower_terms_lt h), binomial_eq h]

theorem act_trinomial (h : 0 < ℓ) (s : Sequence) (t : Nat) :
    act (trinomial ℓ) s t = (s (t + 2 * ℓ) ^^ (s (t + ℓ) ^^ s t)) := by
  rw [trinomial_eq h, act_xor, act_xor, act_two_pow, act_two_pow, act_one]

theorem characteristic_p0 (h : 0 < ℓ) (s : Sequence) (t : Nat) :
    (p0 ℓ).characteristic s t = act (trinomial ℓ) s t := by
  simp only [act_trinomial h, characteristic, p0, testBit_window, show 0 < 2 * ℓ by omega, show ℓ < 2 * ℓ by omega,
    decide_true, Bool.true_and, Nat.add_zero, Bool.xor_comm (s t)]

theorem characteristic_p1 (h : 0 < ℓ) (s : Sequence) (t : Nat) :
    (p1 ℓ).characteristic s t = act (times 3 (trinomial ℓ)) s t := by
  rw [act_times, show act 3 = act (2 ^ 1 ^^^ 2 ^ 0) from rfl, act_xor, act_two_pow, act_two_pow]
  simp (disch := omega) only [act_trinomial h, characteristic, p1, testBit_window, decide_eq_true, Bool.true_and,
    Nat.add_zero]
  simp only [Nat.add_right_comm t 1, ← Nat.add_assoc, Bool.xor_assoc, Bool.xor_left_comm]

theorem p0_same (h : 0 < ℓ) : (p0 ℓ).Same (lfsr (trinomial ℓ)) :=
  same_lfsr trinomial_ne_zero (degree_trinomial h) (characteristic_p0 h)

theorem p1_same (h : 0 < ℓ) : (p1 ℓ).Same (lfsr (times 3 (trinomial ℓ))) := by
  have ⟨nonzero, degree⟩ := degree_times (show 3 ≠ 0 by decide) (trinomial_ne_zero (ℓ := ℓ))
  exact same_lfsr nonzero (by rw [degree, degree_trinomial h, Nat.add_comm]; rfl) (characteristic_p1 h)

end FSR.Lemma08
