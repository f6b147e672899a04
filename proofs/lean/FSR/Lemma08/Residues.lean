import FSR.Lemma08.Fields

/-!
# The ring `GF(2)[x]/(m)`

It has characteristic 2, the residue of `x` is a root of `m`, and it is a field if `m` is irreducible.
-/

namespace FSR.Lemma08

open Lean.Grind

variable {m a b p : Nat}

/-- Two polynomials are congruent if `m` divides their difference. -/
def congruence (m : Nat) : Setoid Nat where
  r a b := Divides m (a ^^^ b)
  iseqv := {
    refl a := Nat.xor_self a ▸ .zero m
    symm h := Nat.xor_comm .. ▸ h
    trans h h' := by simpa only [← Nat.xor_assoc, xor_cancel] using h.xor h' }

/-- `GF(2)[x]/(m)`. -/
def Residues (m : Nat) : Type := Quotient (congruence m)

/-- The residue of `a` modulo `m`. -/
def residue (m a : Nat) : Residues m := Quotient.mk _ a

theorem residue_eq_iff : residue m a = residue m b ↔ Divides m (a ^^^ b) :=
  ⟨Quotient.exact, Quotient.sound (s := congruence m)⟩

namespace Residues

def add : Residues m → Residues m → Residues m :=
  Quotient.lift₂ (fun a b => residue m (a ^^^ b)) fun a b a' b' ha hb => residue_eq_iff.2 <| by
    rw [show a ^^^ b ^^^ (a' ^^^ b') = a ^^^ a' ^^^ (b ^^^ b') by ac_rfl]
    exact Divides.xor ha hb

def mul : Residues m → Residues m → Residues m :=
  Quotient.lift₂ (fun a b => residue m (times a b)) fun a b a' b' ha hb => residue_eq_iff.2 <| by
    have both := (Divides.mul ha b).xor (Divides.mul hb a')
    rwa [times_comm b, xor_times, times_xor, ← Nat.xor_assoc, xor_cancel] at both

def pow (α : Residues m) : Nat → Residues m
  | 0 => residue m 1
  | n + 1 => (pow α n).mul α

/-- A number counts by its parity, and each residue is its own negative. -/
instance : CommRing (Residues m) where
  add := add
  mul := mul
  neg α := α
  sub := add
  natCast := ⟨fun n => residue m (n % 2)⟩
  ofNat n := ⟨residue m (n % 2)⟩
  intCast := ⟨fun i => residue m (i.natAbs % 2)⟩
  nsmul := ⟨fun n α => (residue m (n % 2)).mul α⟩
  zsmul := ⟨fun i α => (residue m (i.natAbs % 2)).mul α⟩
  npow := ⟨pow⟩
  add_zero := by rintro ⟨a⟩; exact congrArg (residue m) (Nat.xor_zero a)
  add_comm := by rintro ⟨a⟩ ⟨b⟩; exact congrArg (residue m) (Nat.xor_comm a b)
  add_assoc := by rintro ⟨a⟩ ⟨b⟩ ⟨c⟩; exact congrArg (residue m) (Nat.xor_assoc a b c)
  mul_comm := by rintro ⟨a⟩ ⟨b⟩; exact congrArg (residue m) (times_comm a b)
  mul_assoc := by rintro ⟨a⟩ ⟨b⟩ ⟨c⟩; exact congrArg (residue m) (times_assoc a b c)
  mul_one := by rintro ⟨a⟩; exact congrArg (residue m) (times_one a)
  one_mul := by rintro ⟨a⟩; exact congrArg (residue m) (one_times a)
  left_distrib := by rintro ⟨a⟩ ⟨b⟩ ⟨c⟩; exact congrArg (residue m) (times_xor a b c)
  right_distrib := by rintro ⟨a⟩ ⟨b⟩ ⟨c⟩; exact congrArg (residue m) (xor_times a b c)
  zero_mul := by rintro ⟨a⟩; exact congrArg (residue m) (zero_times a)
  mul_zero := by rintro ⟨a⟩; exact congrArg (residue m) (times_zero a)
  neg_add_cancel := by rintro ⟨a⟩; exact congrArg (residue m) (Nat.xor_self a)
  sub_eq_add_neg _ _ := rfl
  pow_zero _ := rfl
  pow_succ _ _ := rfl
  ofNat_succ n := congrArg (residue m) <| show (n + 1) % 2 = n % 2 ^^^ 1 by
    rw [← Nat.mod_add_mod]
    rcases Nat.mod_two_eq_zero_or_one n with h | h <;> rw [h] <;> rfl
  neg_zsmul i α := congrArg (fun n => (residue m (n % 2)).mul α) (Int.natAbs_neg i)
  intCast_neg i := congrArg (fun n => residue m (n % 2)) (Int.natAbs_neg i)

end Residues

theorem residue_xor (a b : Nat) : residue m (a ^^^ b) = residue m a + residue m b := rfl

theorem residue_times (a b : Nat) : residue m (times a b) = residue m a * residue m b := rfl

theorem residue_eq_zero : residue m a = 0 ↔ Divides m a := (residue_eq_iff (b := 0)).trans (by rw [Nat.xor_zero])

theorem Residues.zero_ne_one (hm : m ≠ 1) : (0 : Residues m) ≠ 1 :=
  fun same => hm (residue_eq_zero (a := 1).1 same.symm).eq_one

theorem Residues.characteristic_two (hm : m ≠ 1) : IsCharP (Residues m) 2 where
  ofNat_ext_iff {i j} := by
    refine ⟨fun (same : residue m (i % 2) = residue m (j % 2)) => ?_, congrArg (residue m)⟩
    have different : residue m 0 ≠ residue m 1 := zero_ne_one hm
    rcases Nat.mod_two_eq_zero_or_one i with hi | hi <;> rcases Nat.mod_two_eq_zero_or_one j with hj | hj <;>
      simp_all

/-- The value of `p` at the residue of `x`, which is the number 2, is the residue of `p`. -/
theorem value_at_x (hm : m ≠ 1) (p : Nat) : value p (residue m 2) = residue m p := by
  have := Residues.characteristic_two hm
  induction p using polynomial_induction with
  | zero => exact value_zero _
  | one => exact value_one _
  | double a ih => rw [value_double, ih, ← residue_times, double_times 1, one_times]
  | sum a b ih ih' => rw [value_xor, ih, ih', residue_xor]

/-- The residue of `x` is a root of just the multiples of `m`. -/
theorem root_iff_divides (hm : m ≠ 1) : value p (residue m 2) = 0 ↔ Divides m p := by
  rw [value_at_x hm, residue_eq_zero]

/-- `m` divides `x^t + 1` just if `x^t = 1` modulo `m`. -/
theorem divides_binomial_iff {t : Nat} (hm : m ≠ 1) (positive : 0 < t) :
    Divides m (2 ^ t + 1) ↔ residue m 2 ^ t = 1 := by
  rw [binomial_eq positive, ← residue_eq_iff, ← value_at_x hm, value_two_pow]
  rfl

theorem Residues.isField (hm : IrreduciblePolynomial m) : IsField (Residues m) := by
  refine ⟨zero_ne_one (Nat.ne_of_gt hm.1), ?_⟩
  rintro ⟨a⟩ nonzero
  obtain ⟨u, v, sum⟩ := (divides_or_coprime hm a).resolve_left (nonzero ∘ residue_eq_zero.2)
  exact ⟨residue m u, (residue_eq_iff (a := times u a) (b := 1)).2
    ⟨v, by rw [← sum, ← Nat.xor_assoc, Nat.xor_self, Nat.zero_xor]⟩⟩

/-- Long division: each residue is that of a polynomial of lower degree than `m`, so there are finitely many. -/
theorem exists_remainder (hm : m ≠ 0) (α : Residues m) : ∃ r < 2 ^ m.log2, residue m r = α := by
  obtain ⟨a⟩ := α
  induction a using Nat.strongRecOn with
  | _ a ih =>
    by_cases small : a < 2 ^ m.log2
    · exact ⟨a, small, rfl⟩
    have ha : a ≠ 0 := by have := Nat.two_pow_pos m.log2; omega
    obtain ⟨c, smaller⟩ := exists_smaller ha hm ((Nat.le_log2 ha).2 (by omega))
    obtain ⟨r, low, same⟩ := ih _ (Nat.lt_of_lt_of_le smaller (Nat.log2_self_le ha))
    exact ⟨r, low, same.trans (residue_eq_iff.2 ⟨c, by rw [Nat.xor_comm a, xor_cancel]⟩)⟩

end FSR.Lemma08
