import FSR.Introduction.Affine
import FSR.Lemma08.Divisors

/-!
# The introduction: products of LFSRs

The factors of an LFSR are LFSRs up to a constant term, and their polynomials multiply. The inner factor is affine by
`Introduction/Affine.lean`. It takes every value, so the outer factor is affine too.
-/

namespace FSR.Introduction

open Register Lemma08

variable {f g h : Register} {p a b : Nat}

/-- An affine function of `n` bits is a polynomial's action plus a constant. -/
private theorem exists_coefficients (n : Nat) {Φ : Sequence → Bool} (affine : Affine Φ)
    (reads : ∀ s s', (∀ j < n, s j = s' j) → Φ s = Φ s') : ∃ p < 2 ^ n, ∀ s, Φ s = (act p s 0 ^^ Φ zeros) := by
  induction n generalizing Φ with
  | zero => exact ⟨0, by decide, fun s => by simpa using reads s zeros nofun⟩
  | succ n ih =>
    obtain ⟨p, small, form⟩ := ih (Φ := fun s => Φ (cons false s))
      (fun j => (affine (j + 1)).imp fun _ rule s => by simpa only [toggle_cons_succ] using rule (cons false s))
      fun s s' same => reads _ _ fun | 0, _ => rfl | j + 1, hj => same j (by omega)
    obtain ⟨c, rule⟩ := affine 0
    refine ⟨c.toNat ^^^ 2 * p, Nat.xor_lt_two_pow (by have := c.toNat_le; omega) (by omega), fun s => ?_⟩
    obtain ⟨b, rest, rfl⟩ := exists_cons s
    have toggled := rule (cons false rest)
    have later : act p (cons b rest) (0 + 1) = act p rest 0 := (act_shift ..).symm
    rw [toggle_cons_zero, Bool.not_false] at toggled
    rw [show cons false zeros = zeros from funext fun t => by cases t <;> rfl] at form
    rw [act_xor, act_double, later]
    cases b <;> cases c <;> simp [toggled, form, cons]

theorem characteristic_zeros (g : Register) (t : Nat) : g.characteristic zeros t = g.feedback 0 := by
  have state : window zeros t g.stages = 0 := Nat.eq_of_testBit_eq fun j => by simp [testBit_window, zeros]
  rw [characteristic, state]
  exact Bool.false_xor _

/-- `g` is the LFSR of `p`, with the constant term `g(0, …, 0)`. -/
structure HasPolynomial (g : Register) (p : Nat) : Prop where
  nonzero : p ≠ 0
  degree : p.log2 = g.stages
  acts : ∀ s t, g.characteristic s t = (act p s t ^^ g.feedback 0)

theorem HasPolynomial.same (has : HasPolynomial g p) (zero : g.feedback 0 = false) : g.Same (lfsr p) :=
  same_lfsr has.nonzero has.degree fun s t => by rw [has.acts, zero, Bool.xor_false]

private theorem exists_polynomial (affine : Affine (g.characteristic · 0)) : ∃ p, HasPolynomial g p := by
  obtain ⟨p, small, form⟩ := exists_coefficients (g.stages + 1) affine fun s s' same =>
    characteristic_congr fun j hj => same _ (by omega)
  -- The newest variable occurs, so the degree is no lower.
  have large : 2 ^ g.stages ≤ p := Nat.le_of_not_lt fun lower => by
    have flips := toggle_newest g zeros
    rw [form, act_split p g.stages, Nat.div_eq_of_lt lower, act_zero,
      List.foldlRecOn (motive := (· = false)) _ _ rfl fun _ sum j hj => by
        simp [sum, toggle, zeros, Nat.ne_of_lt (List.mem_range.1 hj)]] at flips
    simp at flips
  have nonzero : p ≠ 0 := by have := Nat.two_pow_pos g.stages; omega
  refine ⟨p, nonzero, (Nat.log2_eq_iff nonzero).2 ⟨large, small⟩, fun s t => ?_⟩
  rw [characteristic_congr (s' := shift s t) (t' := 0) fun j _ => by simp [shift, Nat.add_comm], form, act_shift,
    characteristic_zeros, Nat.zero_add]

theorem characteristic_linear (hp : p ≠ 0) (linear : h.Same (lfsr p)) : h.characteristic = act p :=
  characteristic_same linear ▸ funext fun s => funext (characteristic_lfsr hp s)

/-- The factors of an LFSR are affine, and their polynomials multiply to its own. -/
theorem factors_affine (hp : p ≠ 0) (linear : h.Same (lfsr p)) (isProduct : h.IsProduct f g) :
    ∃ a b, HasPolynomial f a ∧ HasPolynomial g b ∧ times a b = p ∧ (g.feedback 0 = false → f.feedback 0 = false) := by
  obtain ⟨_, hg, _, composes⟩ := isProduct
  rw [characteristic_linear hp linear] at composes
  have onto (y : Sequence) : ∃ s, g.characteristic s = y := ⟨_, (response_spec hg (Nat.two_pow_pos _) y).2⟩
  obtain ⟨b, inner⟩ := exists_polynomial <| inner_affine (Φ := (f.characteristic · 0)) (n := f.stages) (y := zeros) hg
    (fun j => ⟨act p (· = j) 0, fun s => by simp only [← composes]; exact act_sum ..⟩) (by simp [toggle_newest])
  obtain ⟨a, outer⟩ := exists_polynomial (g := f) fun j => by
    -- Adding `e` to the input of `g` toggles bit `j` of its values.
    obtain ⟨e, single⟩ := onto fun t => decide (t = j) ^^ g.feedback 0
    refine ⟨act p e 0, fun y => ?_⟩
    obtain ⟨s, rfl⟩ := onto y
    have toggled : toggle (g.characteristic s) j = g.characteristic fun t => s t ^^ e t := funext fun t => by
      have : act b e t = decide (t = j) := by simpa only [inner.acts, Bool.bne_left_inj] using congrFun single t
      simp only [toggle, inner.acts, act_sum, this, Bool.xor_right_comm]
    simp only [toggled, ← composes, act_sum]
  have expanded (s t) : act p s t = (act (times a b) s t ^^ (act a (fun _ => g.feedback 0) t ^^ f.feedback 0)) := by
    rw [composes, outer.acts, funext (inner.acts s), act_sum, act_times, Bool.xor_assoc]
  have constant (t) : (act a (fun _ => g.feedback 0) t ^^ f.feedback 0) = false := by
    simpa only [act_of_zeros (s := zeros) _ fun _ => rfl, Bool.false_xor] using (expanded zeros t).symm
  refine ⟨a, b, outer, inner, eq_of_act fun s t => by rw [expanded, constant, Bool.xor_false], fun zero => ?_⟩
  simpa only [act_of_zeros a fun _ => zero, Bool.false_xor] using constant 0

/-- The product of two LFSRs is the LFSR of the product of their polynomials. -/
theorem isProduct_of_times (hp : times a b ≠ 0) (hf : 1 ≤ f.stages) (hg : 1 ≤ g.stages)
    (linear : h.Same (lfsr (times a b))) (outer : f.Same (lfsr a)) (inner : g.Same (lfsr b)) : h.IsProduct f g := by
  have ⟨ha, hb⟩ := factors_ne_zero hp
  refine ⟨hf, hg, by rw [linear.1, outer.1, inner.1]; exact (degree_times ha hb).2, fun s => ?_⟩
  rw [characteristic_linear hp linear, characteristic_linear ha outer, characteristic_linear hb inner]
  exact funext (act_times a b s)

/-! ## The statements -/

/-- If `g` is an LFSR and `f` generates the zero sequence, then `f * g` generates every sequence that satisfies the
linear recurrence of `g`. -/
theorem linear_sequences (hp : p ≠ 0) (linear : g.Same (lfsr p)) (isProduct : h.IsProduct f g)
    (zero : f.Generates fun _ => false) {s : Sequence} (recurrence : ∀ t, act p s t = false) : h.Generates s :=
  inner_sequences isProduct zero fun t => by rw [characteristic_linear hp linear, recurrence]

/-- Let `g(0, …, 0) = 0`. The LFSR of `p` is `f * g` just if `f` and `g` are LFSRs whose polynomials multiply to `p`. -/
theorem lfsr_factors (hp : p ≠ 0) (linear : h.Same (lfsr p)) (hf : 1 ≤ f.stages) (hg : 1 ≤ g.stages)
    (zero : g.feedback 0 = false) :
    h.IsProduct f g ↔ ∃ a b, f.Same (lfsr a) ∧ g.Same (lfsr b) ∧ times a b = p := by
  constructor
  · intro isProduct
    obtain ⟨a, b, outer, inner, product, also_zero⟩ := factors_affine hp linear isProduct
    exact ⟨a, b, outer.same (also_zero zero), inner.same zero, product⟩
  · rintro ⟨a, b, outer, inner, rfl⟩
    exact isProduct_of_times hp hf hg linear outer inner

/-- An LFSR is indecomposable just if its polynomial is irreducible. -/
theorem lfsr_indecomposable (hp : 2 ≤ p) (linear : h.Same (lfsr p)) : ¬h.Decomposable ↔ IrreduciblePolynomial p := by
  have nonzero : p ≠ 0 := by omega
  constructor
  · refine fun indecomposable => ⟨hp, fun a b product => Decidable.byContradiction fun proper => ?_⟩
    subst product
    have := factors_ne_zero nonzero
    exact indecomposable ⟨lfsr a, lfsr b, isProduct_of_times nonzero (degree_pos (by omega)) (degree_pos (by omega))
      linear ⟨rfl, fun _ _ => rfl⟩ ⟨rfl, fun _ _ => rfl⟩⟩
  · intro irreducible ⟨f, g, isProduct⟩
    obtain ⟨a, b, outer, inner, product, _⟩ := factors_affine nonzero linear isProduct
    rcases irreducible.2 a b product with rfl | rfl
    · exact Nat.ne_of_lt isProduct.1 outer.degree
    · exact Nat.ne_of_lt isProduct.2.1 inner.degree

end FSR.Introduction
