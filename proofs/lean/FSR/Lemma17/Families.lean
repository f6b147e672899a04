import FSR.Lemma08
import FSR.Lemma17.Maps

/-!
# The proof of Lemma 17(iii): the two families of cycles of `p₁`

On a cycle of `p₀`, the recurrence says that `χ = 0`. By Lemma 8 every other cycle is the complement of such a one.
-/

namespace FSR

open Register Algorithm2

variable {ℓ u v : Nat}

/-- `OnP0` is a property of the cycle. -/
theorem Algorithm2.onP0_congr (h : 0 < ℓ) (hu : u < 2 ^ (2 * ℓ + 1)) (reach : (p1 ℓ).Reaches u v) :
    OnP0 ℓ v ↔ OnP0 ℓ u := by
  have onwards {a b : Nat} (path : (p1 ℓ).Reaches a b) (on : OnP0 ℓ a) : OnP0 ℓ b := by
    obtain ⟨i, rfl⟩ := path
    rw [OnP0, output_run]
    exact Generates.shift on i
  exact ⟨onwards ((p1_nonsingular h).reaches_symm hu reach), onwards reach⟩

namespace Lemma17

/-- A state on a cycle of `p₀` obeys its recurrence, so `χ` is 0. -/
theorem plain (h : 0 < ℓ) (hv : v < 2 ^ (2 * ℓ + 1)) (on : OnP0 ℓ v) : character ℓ v = false := by
  have bit (j : Nat) (hj : j < 2 * ℓ + 1) : v.testBit j = _ := testBit_run (p1_nonsingular h).1 hv 0 hj
  rw [character, bit 0 (by omega), bit ℓ (by omega), bit (2 * ℓ) (by omega), (p0_generates h).1 on 0]
  exact Bool.xor_self _

/-- Lemma 8, for sequences: one that `p₁` adds to those of `p₀` is the complement of one of them. -/
private theorem complement_of_other (hℓ : IsPowerOfThree ℓ) {s : Sequence} (hs : (p1 ℓ).Generates s)
    (other : ¬(p0 ℓ).Generates s) : (p0 ℓ).Generates fun t => !s t := by
  obtain ⟨cycles, listed⟩ := (p0_nonsingular hℓ.pos).exists_cycles
  obtain ⟨c, hc, has⟩ := ((lemma_8_p1 hℓ cycles listed).2 s).1 hs
  rcases List.mem_append.1 hc with old | new
  · exact absurd ((listed.2 s).2 ⟨c, old, has⟩) other
  · obtain ⟨d, hd, rfl⟩ := List.mem_map.1 new
    obtain ⟨i, rfl⟩ := has
    exact (listed.2 _).2 ⟨d, hd, i, funext fun _ => Bool.not_not _⟩

/-- A state on any other cycle of `p₁` has its complement on a cycle of `p₀`, so `χ` is 1. -/
theorem complemented (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (2 * ℓ + 1)) (other : ¬OnP0 ℓ v) :
    OnP0 ℓ (complement (2 * ℓ + 1) v) ∧ character ℓ v = true := by
  have h := hℓ.pos
  have stages := (p1_nonsingular h).1
  have flipped := complement_of_other hℓ (generates_output stages hv) other
  have state : window (fun t => !(p1 ℓ).output v t) 0 (p1 ℓ).stages = complement (2 * ℓ + 1) v :=
    word_ext (window_lt ..) (complement_lt hv) fun j (hj : j < 2 * ℓ + 1) => by
      rw [testBit_window, testBit_complement, ← testBit_run stages hv 0 hj]
      simp [hj]
  have on : OnP0 ℓ (complement (2 * ℓ + 1) v) := by
    rwa [OnP0, ← state, ((p1_generates_iff_p0 h).2 (.inl flipped)).output_window stages]
  exact ⟨on, by simpa [character_complement] using plain h (complement_lt hv) on⟩

end Lemma17

end FSR
