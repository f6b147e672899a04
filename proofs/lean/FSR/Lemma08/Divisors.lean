import FSR.Lemma08.Polynomials

/-!
# Divisibility of polynomials over GF(2)

The sum of two polynomials is `^^^`. The laws of `times` follow from its action on sequences, and Euclid's algorithm
gives greatest common divisors.
-/

namespace FSR.Lemma08

variable {a b c d g p : Nat}

/-! ## The laws of a commutative ring -/

/-- Horner's rule. -/
theorem constant_add_rest (a : Nat) : a % 2 ^^^ 2 * (a / 2) = a :=
  eq_of_act fun s t => by
    rw [act_xor, act_double, act_eq a]
    rcases Nat.mod_two_eq_zero_or_one a with h | h <;> simp [h]

/-- Every polynomial is built from 0 and 1 by adding and by multiplying with `x`. -/
theorem polynomial_induction {P : Nat → Prop} (zero : P 0) (one : P 1) (double : ∀ a, P a → P (2 * a))
    (sum : ∀ a b, P a → P b → P (a ^^^ b)) (p : Nat) : P p := by
  induction p using by_halving with
  | zero => exact zero
  | step p _ ih =>
    refine constant_add_rest p ▸ sum _ _ ?_ (double _ ih)
    rcases Nat.mod_two_eq_zero_or_one p with h | h <;> rwa [h]

theorem act_comm (a b : Nat) (s : Sequence) (t : Nat) : act a (act b s) t = act b (act a s) t := by
  induction a using polynomial_induction generalizing t with
  | zero => rw [act_zero, act_of_zeros b (act_zero s)]
  | one => rw [act_one, funext (act_one s)]
  | double a ih => rw [act_double, ih, ← act_shift, funext (act_double a s)]; rfl
  | sum a a' ih ih' => rw [act_xor, ih, ih', ← act_sum, funext (act_xor a a' s)]

theorem times_comm (a b : Nat) : times a b = times b a := eq_of_act fun s t => by rw [act_times, act_times, act_comm]

theorem times_assoc (a b c : Nat) : times (times a b) c = times a (times b c) :=
  eq_of_act fun s t => by simp only [act_times, funext (act_times b c s)]

theorem times_left_comm (a b c : Nat) : times a (times b c) = times b (times a c) := by
  rw [← times_assoc, times_comm a, times_assoc]

theorem xor_times (a b c : Nat) : times (a ^^^ b) c = times a c ^^^ times b c :=
  eq_of_act fun s t => by simp only [act_times, act_xor]

theorem times_xor (a b c : Nat) : times a (b ^^^ c) = times a b ^^^ times a c := by simp only [times_comm a, xor_times]

theorem double_times (a b : Nat) : times (2 * a) b = 2 * times a b :=
  eq_of_act fun s t => by simp only [act_times, act_double]

@[simp] theorem zero_times (a : Nat) : times 0 a = 0 := by rw [times, if_pos rfl]

@[simp] theorem one_times (a : Nat) : times 1 a = a := eq_of_act fun s t => by rw [act_times, act_one]

@[simp] theorem times_zero (a : Nat) : times a 0 = 0 := by rw [times_comm, zero_times]

@[simp] theorem times_one (a : Nat) : times a 1 = a := by rw [times_comm, one_times]

theorem xor_cancel (a b : Nat) : a ^^^ b ^^^ b = a := by rw [Nat.xor_assoc, Nat.xor_self, Nat.xor_zero]

theorem eq_of_xor_eq_zero (h : a ^^^ b = 0) : a = b := by rw [← xor_cancel a b, h, Nat.zero_xor]

/-- A nonzero factor cancels. -/
theorem times_cancel (hc : c ≠ 0) (h : times a c = times b c) : a = b :=
  eq_of_xor_eq_zero <| Decidable.byContradiction fun different =>
    (degree_times different hc).1 (by rw [xor_times, h, Nat.xor_self])

/-- Only the constants have degree 0. -/
theorem degree_pos (h : 2 ≤ p) : 1 ≤ p.log2 := (Nat.le_log2 (by omega)).2 h

/-! ## Divisors -/

/-- The polynomial `d` divides the polynomial `p`. -/
def Divides (d p : Nat) : Prop := ∃ a, times a d = p

namespace Divides

theorem refl (p : Nat) : Divides p p := ⟨1, one_times p⟩

theorem zero (d : Nat) : Divides d 0 := ⟨0, zero_times d⟩

theorem mul (h : Divides d p) (c : Nat) : Divides d (times c p) :=
  h.elim fun a ha => ⟨times c a, by rw [times_assoc, ha]⟩

theorem trans (h : Divides a b) (h' : Divides b c) : Divides a c := h'.elim fun u hu => hu ▸ h.mul u

theorem xor : Divides d a → Divides d b → Divides d (a ^^^ b)
  | ⟨u, hu⟩, ⟨v, hv⟩ => ⟨u ^^^ v, by rw [xor_times, hu, hv]⟩

theorem ne_zero (h : Divides d p) (hp : p ≠ 0) : d ≠ 0 := h.elim fun _ ha => (factors_ne_zero (ha ▸ hp)).2

/-- A divisor of a nonzero polynomial is that polynomial, or has a lower degree. -/
theorem eq_or_degree_lt (h : Divides d p) (hp : p ≠ 0) : d = p ∨ d.log2 < p.log2 := by
  obtain ⟨a, rfl⟩ := h
  have ⟨ha, hd⟩ := factors_ne_zero hp
  by_cases one : a = 1
  · simp [one]
  · have := degree_pos (p := a) (by omega)
    have := (degree_times ha hd).2
    omega

theorem eq_one (h : Divides d 1) : d = 1 := (h.eq_or_degree_lt (by decide)).resolve_right (Nat.not_lt_zero _)

/-- What a divisor sends to zero, the multiple does too. -/
theorem annihilates {s : Sequence} (h : Divides d p) (hs : ∀ t, act d s t = false) (t : Nat) : act p s t = false :=
  h.elim fun a ha => by rw [← ha, act_times, act_of_zeros a hs]

end Divides

/-- `g` is the greatest common divisor of `a` and `b`: a common divisor that is a combination of the two, so that every
common divisor divides it. -/
def IsGcd (g a b : Nat) : Prop := Divides g a ∧ Divides g b ∧ ∃ u v, times u a ^^^ times v b = g

theorem IsGcd.symm : IsGcd g a b → IsGcd g b a
  | ⟨ha, hb, u, v, sum⟩ => ⟨hb, ha, v, u, Nat.xor_comm .. ▸ sum⟩

/-- One step of long division removes the leading term. -/
theorem exists_smaller (ha : a ≠ 0) (hb : b ≠ 0) (degrees : b.log2 ≤ a.log2) : ∃ c, a ^^^ times c b < 2 ^ a.log2 := by
  have aligned := degree_times (Nat.ne_of_gt (Nat.two_pow_pos (a.log2 - b.log2))) hb
  rw [Nat.log2_two_pow, Nat.sub_add_cancel degrees] at aligned
  refine ⟨2 ^ (a.log2 - b.log2), Nat.lt_of_div_eq_zero (Nat.two_pow_pos _) ?_⟩
  rw [Nat.xor_div_two_pow, div_two_pow_eq_one.2 aligned, div_two_pow_eq_one.2 ⟨ha, rfl⟩, Nat.xor_self]

/-- Euclid's algorithm. -/
theorem exists_gcd (a b : Nat) : ∃ g, IsGcd g a b := by
  induction size : a + b using Nat.strongRecOn generalizing a b with
  | _ n ih =>
    have ordered (a b : Nat) (size : a + b = n) (ha : a ≠ 0) (degrees : b.log2 ≤ a.log2) : ∃ g, IsGcd g a b := by
      by_cases hb : b = 0
      · exact ⟨a, .refl a, hb ▸ .zero a, 1, 0, by simp⟩
      obtain ⟨c, smaller⟩ := exists_smaller ha hb degrees
      have := Nat.log2_self_le ha
      obtain ⟨g, of_rest, of_b, u, v, sum⟩ := ih _ (by omega) (a ^^^ times c b) b rfl
      refine ⟨g, xor_cancel a _ ▸ of_rest.xor (of_b.mul c), of_b, u, times u c ^^^ v, ?_⟩
      rw [← sum, xor_times, times_xor, times_assoc, Nat.xor_assoc]
    by_cases ha : a = 0
    · exact ⟨b, ha ▸ .zero b, .refl b, 0, 1, by simp⟩
    by_cases degrees : b.log2 ≤ a.log2
    · exact ordered a b size ha degrees
    · exact (ordered b a (by omega) (fun zero => by simp [zero] at degrees) (by omega)).imp fun _ => .symm

/-! ## Irreducible polynomials -/

theorem irreducible_iff : IrreduciblePolynomial p ↔ 2 ≤ p ∧ ∀ d, Divides d p → d = 1 ∨ d = p := by
  refine and_congr_right fun large => ⟨fun h d ⟨a, product⟩ => ?_, fun h a b product => ?_⟩
  · exact (h a d product).symm.imp_right fun one => by rwa [one, one_times] at product
  · exact (h b ⟨a, product⟩).symm.imp_left fun whole =>
      times_cancel (c := b) (by omega) (by rw [product, one_times, whole])

/-- An irreducible polynomial divides `a`, or is coprime to it. -/
theorem divides_or_coprime (hp : IrreduciblePolynomial p) (a : Nat) :
    Divides p a ∨ ∃ u v, times u a ^^^ times v p = 1 := by
  obtain ⟨g, of_a, of_p, combination⟩ := exists_gcd a p
  rcases (irreducible_iff.1 hp).2 g of_p with rfl | rfl
  · exact .inr combination
  · exact .inl of_a

theorem exists_irreducible_factor (large : 2 ≤ p) : ∃ d, IrreduciblePolynomial d ∧ Divides d p := by
  induction degree : p.log2 using Nat.strongRecOn generalizing p with
  | _ n ih =>
    by_cases proper : ∃ d, Divides d p ∧ d ≠ 1 ∧ d ≠ p
    · obtain ⟨d, divides, _, _⟩ := proper
      have := divides.ne_zero (by omega)
      have := divides.eq_or_degree_lt (by omega)
      exact (ih d.log2 (by omega) (by omega) rfl).imp fun _ h => ⟨h.1, h.2.trans divides⟩
    · exact ⟨p, irreducible_iff.2 ⟨large, by grind⟩, .refl p⟩

/-- The divisors of a product of two irreducible polynomials. -/
theorem divides_product_iff (ha : IrreduciblePolynomial a) (hb : IrreduciblePolynomial b) :
    Divides d (times a b) ↔ d = 1 ∨ d = a ∨ d = b ∨ d = times a b := by
  constructor
  · intro divides
    rcases divides_or_coprime ha d with ⟨e, rfl⟩ | ⟨u, v, sum⟩
    · obtain ⟨c, product⟩ := divides
      have : times c e = b := times_cancel (Nat.ne_zero_of_lt ha.1) (by rw [times_assoc, product, times_comm])
      rcases (irreducible_iff.1 hb).2 e ⟨c, this⟩ with rfl | rfl <;> simp [times_comm a]
    · have := ((Divides.refl d).mul u |>.mul b).xor (divides.mul v)
      rw [← times_assoc v, times_comm _ b, ← times_xor, sum, times_one] at this
      rcases (irreducible_iff.1 hb).2 d this with rfl | rfl <;> simp
  · rintro (rfl | rfl | rfl | rfl)
    · exact ⟨_, times_one _⟩
    · exact ⟨b, times_comm ..⟩
    · exact ⟨a, rfl⟩
    · exact .refl _

end FSR.Lemma08
