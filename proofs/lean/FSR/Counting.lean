import FSR.Basics.Cycles
import FSR.Lemma04
import FSR.OrderOfTwo

/-!
# Counting the states of a subFSR, as Lemmas 13 and 19 do

The lengths of the cycles of a register with `m` stages add up to `2^m` (Lemma 4). If `3ℓ` divides all of them, apart
from those of `[0]` and `[1]`, then `2^m ≡ 0`, `1` or `2` modulo `3ℓ`. The order of 2 leaves few choices for `m`.
-/

namespace FSR.Counting

open Register

variable {f g : Register} {s : Sequence} {ℓ m n a : Nat}

open Classical in
/-- 1 if the statement holds, and 0 otherwise. -/
noncomputable def indicator (P : Prop) : Nat := if P then 1 else 0

@[simp] theorem indicator_true : indicator True = 1 := if_pos trivial

@[simp] theorem indicator_false : indicator False = 0 := if_neg id

/-- How many of the two constant sequences have the property. -/
noncomputable def constants (P : Sequence → Prop) : Nat := indicator (P fun _ => false) + indicator (P fun _ => true)

private theorem has_constant {c : Cycle} {b : Bool} (has : c.Has fun _ => b) : c.bits = fun _ => b :=
  (has.exists_shift c.has_bits).elim fun _ same => same

/-- Modulo `n`, only the constant cycles add to the total length. -/
private theorem totalLength_eq (cycles : List Cycle) (distinct : Distinct cycles)
    (periods : ∀ c ∈ cycles, (∃ b, c.bits = fun _ => b) ∨ n ∣ c.period) :
    ∃ a, totalLength cycles = n * a + constants fun s => ∃ c ∈ cycles, c.bits = s := by
  induction cycles with
  | nil => exact ⟨0, by simp [totalLength, constants]⟩
  | cons c rest ih =>
    obtain ⟨fresh, distinct⟩ := List.pairwise_cons.1 distinct
    obtain ⟨a, sum⟩ := ih distinct fun d hd => periods d (.tail _ hd)
    rw [show totalLength (c :: rest) = c.period + totalLength rest from rfl, sum]
    by_cases constant : ∃ b, c.bits = fun _ => b
    · obtain ⟨b, hb⟩ := constant
      have one : c.period = 1 := Nat.le_antisymm (c.hasPeriod.2.2 1 Nat.one_pos (hb ▸ fun _ => rfl)) c.hasPeriod.1
      have new : ¬∃ d ∈ rest, d.bits = fun _ => b := fun ⟨d, hd, same⟩ => fresh d hd ⟨0, same.trans hb.symm⟩
      have other : (fun _ : Nat => b) ≠ fun _ => !b := fun h => by simpa using congrFun h 0
      refine ⟨a, ?_⟩
      simp only [constants, List.mem_cons, exists_eq_or_imp, hb, one]
      cases b <;> simp only [Bool.not_false, Bool.not_true] at other <;>
        simp only [new, other, true_or, false_or, indicator_true, indicator_false] <;> omega
    · obtain ⟨k, hk⟩ := (periods c (.head _)).resolve_left constant
      refine ⟨k + a, ?_⟩
      simp only [constants, List.mem_cons, exists_eq_or_imp, not_exists.1 constant, false_or, hk, Nat.mul_add]
      omega

/-- `2^m = n·a + b`, where `b` counts the cycles `[0]` and `[1]`, if `n` divides every other period. -/
theorem states_eq (hg : g.Nonsingular)
    (periods : ∀ s, g.Generates s → (∃ b, s = fun _ => b) ∨ ∃ p, HasPeriod s p ∧ n ∣ p) :
    ∃ a, 2 ^ g.stages = n * a + constants g.Generates := by
  obtain ⟨cycles, has⟩ := hg.exists_cycles
  have total := ((lemma_4 cycles has.1 g.stages hg.1).1 ⟨g, rfl, hg, has⟩).1
  have listed (b : Bool) : (∃ c ∈ cycles, c.bits = fun _ => b) ↔ g.Generates fun _ => b :=
    ⟨fun ⟨_, hc, same⟩ => same ▸ has.generates hc, fun h => ((has.2 _).1 h).imp fun _ h => ⟨h.1, has_constant h.2⟩⟩
  have sum := totalLength_eq (n := n) cycles has.1 fun c hc =>
    (periods _ (has.generates hc)).imp_right fun ⟨p, hp, divides⟩ => hp.unique c.hasPeriod ▸ divides
  simpa only [total, constants, listed] using sum

/-- `b = 0` is impossible. -/
theorem remainder_zero : 2 ^ m ≠ 3 * ℓ * a := by
  have : 2 ^ m % 3 ≠ 0 := by induction m <;> omega
  rw [Nat.mul_assoc]
  omega

/-- If `b = 1`, the order of 2 divides `m`. -/
theorem remainder_one (hℓ : IsPowerOfThree ℓ) (h : 2 ^ m = 3 * ℓ * a + 1) (low : 1 ≤ m) (high : m < 4 * ℓ) :
    m = 2 * ℓ := by
  have divides := (order_of_two hℓ m).1 (by rw [h, Nat.mul_add_mod, Nat.mod_eq_of_lt (by omega)])
  exact Nat.eq_of_dvd_of_lt_two_mul (by omega) divides (by omega)

/-- If `b = 2`, multiply by `2^(2ℓ - 1)`, the inverse of 2. -/
theorem remainder_two (hℓ : IsPowerOfThree ℓ) (h : 2 ^ m = 3 * ℓ * a + 2) (high : m ≤ 2 * ℓ) : m = 1 := by
  have := hℓ.pos
  have divides := (order_of_two hℓ (m + (2 * ℓ - 1))).1 (by
    rw [Nat.pow_add, h, Nat.add_mul, Nat.mul_assoc (3 * ℓ), Nat.mul_add_mod, Nat.mul_comm,
      Nat.two_pow_pred_mul_two (by omega)]
    exact (order_of_two hℓ _).2 (Nat.dvd_refl _))
  have := Nat.eq_of_dvd_of_lt_two_mul (by omega) divides (by omega)
  omega

/-- Of two registers with the same stages, neither has fewer sequences than the other. -/
theorem generates_of_same_stages (hg : 1 ≤ g.stages) (stages : g.stages = f.stages)
    (sub : ∀ s, g.Generates s → f.Generates s) (hs : f.Generates s) : g.Generates s := by
  have own := generates_output hg (window_lt s 0 g.stages)
  have start := window_output hg (window_lt s 0 g.stages) 0
  exact (sub _ own).unique hs (stages ▸ hg) (stages ▸ start) ▸ own

end FSR.Counting
