import FSR.Lemma03
import FSR.Lemma18.Claim

/-!
# The proof of Lemma 20: `f₃` is not 1 on both a word and its complement

The complement of the end of `v₀` is the end of a state `u₀` with `χ = 0`, and `π(u₀)` is the conjugate of `π(v₀)`. By
Lemma 3 these two are both the minima of their cycles only if one of them is zero, where `f₃` is 0.
-/

namespace FSR

open Register Algorithm2

namespace Lemma20

variable {ℓ v : Nat}

/-- `u₀`: the conjugate of the complement of `v₀`. -/
def partner (ℓ v : Nat) : Nat := conjugate (complement (2 * ℓ + 1) v)

private theorem partner_lt (hv : v < 2 ^ (2 * ℓ + 1)) : partner ℓ v < 2 ^ (2 * ℓ + 1) :=
  conjugate_lt (by omega) (complement_lt hv)

/-- `π(v)` is the least of the `3ℓ` words that follow it under `L`. -/
def HasLeastImage (ℓ v : Nat) : Prop := differences ℓ v = (p0 ℓ).least (3 * ℓ) (differences ℓ v)

/-- If `χ(v₀) = 0`, then `χ(u₀) = 0`, and `π(u₀)` is the conjugate of `π(v₀)`. -/
theorem partner_maps (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (2 * ℓ + 1)) (zero : character ℓ v = false) :
    character ℓ (partner ℓ v) = false ∧ differences ℓ (partner ℓ v) = conjugate (differences ℓ v) := by
  obtain ⟨flips, _, commutes, _⟩ := lemma_17_i hℓ _ (complement_lt hv)
  rw [partner, flips, commutes, (lemma_17_i hℓ v hv).2.1, zero, differences_complement]
  exact ⟨rfl, rfl⟩

/-- `u₀` and the complement of `v₀` end alike. If `π(u₀)` is not least, `f₃` is 0 there. -/
theorem not_least (f0 : Logic) (hv : v < 2 ^ (2 * f0.ell + 1)) (zero : character f0.ell v = false)
    (above : ¬HasLeastImage f0.ell (partner f0.ell v)) :
    partner f0.ell v / 2 = complement (2 * f0.ell + 1) v / 2 ∧
      f3 f0 (complement (2 * f0.ell + 1) v / 2) = false ∧ f3 f0 (partner f0.ell v / 2) = false := by
  have kept := Bool.eq_false_iff.2 fun exchanged =>
    above ((lemma_18_claim f0 _ (partner_lt hv) (partner_maps f0.ell_isPowerOfThree hv zero).1).1 exchanged).1.2
  exact ⟨conjugate_div_two _, conjugate_div_two _ ▸ kept, kept⟩

/-- If `f₃` is 1 at `v₀`, then `π(v₀)` is least. -/
theorem own_least (f0 : Logic) (hv : v < 2 ^ (2 * f0.ell + 1)) (zero : character f0.ell v = false)
    (exchanged : f3 f0 (v / 2) = true) : HasLeastImage f0.ell v :=
  ((lemma_18_claim f0 v hv zero).1 exchanged).1.2

/-- If `π(u₀)` is least too, then by Lemma 3 the two images are `0` and `(1, 0, …, 0)`, so the two states are `0` and
`(0, 1, …, 1)`. -/
theorem both_least (f0 : Logic) (hv : v < 2 ^ (2 * f0.ell + 1)) (zero : character f0.ell v = false)
    (exchanged : f3 f0 (v / 2) = true) (least : HasLeastImage f0.ell (partner f0.ell v)) :
    let ℓ := f0.ell
    (differences ℓ v = 0 ∧ differences ℓ (partner ℓ v) = 1 ∨ differences ℓ v = 1 ∧ differences ℓ (partner ℓ v) = 0) ∧
      (v = 0 ∧ partner ℓ v = complement (2 * ℓ + 1) 1 ∨ v = complement (2 * ℓ + 1) 1 ∧ partner ℓ v = 0) := by
  intro ℓ
  have hℓ : IsPowerOfThree ℓ := f0.ell_isPowerOfThree
  have own : HasLeastImage ℓ v := own_least f0 hv zero exchanged
  obtain ⟨other_zero, conjugates⟩ := partner_maps hℓ hv zero
  have images : differences ℓ v = 0 ∧ differences ℓ (partner ℓ v) = 1 ∨
      differences ℓ v = 1 ∧ differences ℓ (partner ℓ v) = 0 := by
    have first := own.trans (p0_least hℓ.pos (differences_lt ..))
    have second : differences ℓ (partner ℓ v) = (p0 ℓ).minimum (differences ℓ (partner ℓ v)) :=
      least.trans (p0_least hℓ.pos (differences_lt ℓ (partner ℓ v)))
    rw [conjugates] at second ⊢
    have := lemma_3 _ (p0_nonsingular hℓ.pos) _ (differences_lt ℓ v)
    have := conjugate_eq (differences ℓ v)
    omega
  have vanishes {u : Nat} (hu : u < 2 ^ (2 * ℓ + 1)) (side : character ℓ u = false) (image : differences ℓ u = 0) :
      u = 0 :=
    differences_injective hℓ hu (Nat.two_pow_pos _) (by rw [side]; simp [character])
      (image.trans (Nat.eq_of_testBit_eq (by simp [differences, testBit_window])))
  refine ⟨images, images.imp (fun ⟨image, _⟩ => ?_) fun ⟨_, image⟩ => ?_⟩
  · rw [vanishes hv zero image]
    exact ⟨rfl, by simp [partner, conjugate, complement, Nat.xor_comm]⟩
  · have is := vanishes (partner_lt hv) other_zero image
    have flipped : complement (2 * ℓ + 1) v = 1 := (conjugate_conjugate _).symm.trans (congrArg conjugate is)
    exact ⟨by rw [show complement (2 * ℓ + 1) 1 = _ from congrArg _ flipped.symm]; simp [complement, Nat.xor_assoc], is⟩

/-- `f₃` is 0 on the zero word, since `f₂` is. So in that case `u₀` is the zero state, and `f₃` is 0 at the complement
of `v₀` again. -/
theorem zero_partner (f0 : Logic) : f3 f0 0 = false ∧ ∀ v < 2 ^ (2 * f0.ell + 1), character f0.ell v = false →
    f3 f0 (v / 2) = true → HasLeastImage f0.ell (partner f0.ell v) →
      partner f0.ell v = 0 ∧ f3 f0 (complement (2 * f0.ell + 1) v / 2) = false := by
  have kept : f3 f0 0 = false := by
    have first : start f0.ell 0 = 0 := Nat.eq_of_testBit_eq (by simp [start, testBit_window])
    have fixed (i : Nat) : (p0 f0.ell).run i 0 = 0 :=
      Nat.one_mul i ▸ run_mul (show (p0 f0.ell).run 1 0 = 0 by simp [run, step, p0]) i
    simp [f3, first, orbit_eq_map, fixed, last, f2]
  refine ⟨kept, fun v hv zero exchanged least => ?_⟩
  rcases (both_least f0 hv zero exchanged least).2 with ⟨rfl, _⟩ | ⟨_, is⟩
  · exact nomatch kept.symm.trans exchanged
  · exact ⟨is, by rw [← conjugate_div_two, ← partner, is, kept]⟩

theorem complement_div_two (n v : Nat) : complement (n + 1) v / 2 = complement n (v / 2) :=
  Nat.eq_of_testBit_eq fun j => by simp only [Nat.testBit_div_two, testBit_complement, Nat.add_lt_add_iff_right]

end Lemma20

open Lemma20 in
/-- `f₃` is not 1 on both a word and its complement. -/
theorem lemma_20_complement (f0 : Logic) (x : Nat) (hx : x < 2 ^ (2 * f0.ell)) (exchanged : f3 f0 x = true) :
    f3 f0 (complement (2 * f0.ell) x) = false := by
  have zero := character_completion f0.ell_pos x
  rw [← completion_div_two f0.ell x] at exchanged ⊢
  rw [← complement_div_two]
  by_cases least : HasLeastImage f0.ell (partner f0.ell (completion f0.ell x))
  · exact ((zero_partner f0).2 _ (completion_lt hx) zero exchanged least).2
  · exact (not_least f0 (completion_lt hx) zero least).2.1

end FSR
