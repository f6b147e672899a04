import FSR.Beyond.Gadget.Stars
import FSR.Beyond.Statement

/-!
# What the test for good words means

The test reads a vertex and its labels off the word. Here it is shown to accept just the periods of the allowed stars,
and of the sequences of `p₀` that pass no vertex.
-/

namespace FSR.Beyond.Gadget

open Complexity Register

variable {ℓ k d : Nat} {v σ : BitString} {s : Sequence} {cube : Cube} {good : Logic}

/-- The sequences that a subFSR may have. -/
inductive Kept (cube : Cube) (ℓ : Nat) (s : Sequence) : Prop where
  | plain : (p0 ℓ).Generates s → (∀ v d, v.length = cube.dimension → window s d (2 * ℓ) ≠ start ℓ v) → Kept cube ℓ s
  | star (v σ : BitString) (d : Nat) : v.length = cube.dimension → σ.length = cube.dimension → cube.allows v σ →
      s = shift (star ℓ v σ) d → Kept cube ℓ s

theorem Kept.shift (h : Kept cube ℓ s) (i : Nat) : Kept cube ℓ (shift s i) := by
  cases h with
  | plain rule avoids => exact .plain (rule.shift i) fun v d hv => window_shift .. ▸ avoids v _ hv
  | star v σ d hv hσ allowed same => exact .star v σ (d + i) hv hσ allowed (same ▸ shift_shift ..)

theorem Kept.repeats (positive : 0 < ℓ) (h : Kept cube ℓ s) : Repeats s (period cube.dimension ℓ) := by
  cases h with
  | plain rule => exact (p0_repeats positive rule).mul _
  | star v σ d hv _ _ same => exact same ▸ hv ▸ (star_repeats positive).shift d

private theorem mod_add {p : Nat} (again : Repeats s p) (d t : Nat) : s (d % p + t) = s (d + t) := by
  simpa only [shift, Nat.add_comm t] using congrFun (again.shift_mod d) t

private theorem mod_self {p : Nat} (again : Repeats s p) (d : Nat) : s (d % p) = s d := mod_add again d 0

theorem window_eq_start (room : 2 * v.length < ℓ) :
    window s d (2 * ℓ) = start ℓ v ↔ ∀ t < 2 * ℓ, (s (d + t) = true ↔ VertexBit v t) := by
  refine window_eq_iff.trans (forall₂_congr fun t ht => ?_)
  rw [Nat.zero_add, cycle_at _ (by omega), if_pos ht]
  split
  · rw [Bool.eq_iff_iff, row, decide_eq_true_eq]
  · simp [VertexBit, show t ≠ 0 by omega, List.getElem?_eq_none (show v.length ≤ (t - 1) / 2 by omega)]

/-- The vertex is read correctly. -/
theorem vertexAt_eq (room : 2 * v.length < ℓ) (begins : window s d (2 * ℓ) = start ℓ v) : vertexAt v.length s d = v :=
  bitsOf_eq fun i hi => by simp [(window_eq_start room).1 begins (2 * i + 1) (by omega), VertexBit, hi]

/-- The labels are read correctly. -/
theorem labelsAt_eq (room : 2 * v.length < ℓ) (hσ : σ.length = v.length) (begins : ∀ t, s (d + t) = star ℓ v σ t) :
    labelsAt v.length ℓ s d = σ := hσ ▸ bitsOf_eq fun i hi => by
  have bit (q : Nat) : star ℓ v σ (3 * ℓ * q + (2 * i + 2)) = rows v σ q (2 * i + 2) := by
    rw [star, chain_at _ q (by omega), if_pos (by omega)]
  have vertex := bit 0
  rw [Nat.mul_zero, Nat.zero_add, rows_zero] at vertex
  rw [begins, begins, bit, vertex, rows_eq, Nat.mod_eq_of_lt (by omega)]
  cases row v (2 * i + 2) <;> simp [picks_second, hi, show (2 * i + 2 + 1) / 2 = i + 1 by omega]

theorem isPlain_iff (room : 2 * k < ℓ) (again : Repeats s (period k ℓ)) :
    IsPlain k ℓ s ↔ (p0 ℓ).Generates s ∧ ∀ v d, v.length = k → window s d (2 * ℓ) ≠ start ℓ v := by
  have positive : 0 < ℓ := by omega
  rw [p0_generates positive]
  constructor
  · intro plain
    have reduced (d : Nat) := plain _ (Nat.mod_lt d (period_pos positive))
    refine ⟨fun t => ?_, fun v d hv begins => (reduced d).2 ?_⟩
    · have rule := (reduced t).1
      rw [mod_add again, mod_add again, mod_self again] at rule
      revert rule
      cases s t <;> cases s (t + ℓ) <;> simp
    · subst hv
      have begins := (window_eq_iff.2 fun j _ => mod_add again d j).trans begins
      rw [vertexAt_eq room begins]
      exact (window_eq_start room).1 begins
  · intro ⟨rule, avoids⟩ d _
    have length : (vertexAt k s d).length = k := length_bitsOf ..
    refine ⟨?_, fun begins => avoids _ d length ((window_eq_start (by omega)).2 begins)⟩
    rw [rule]
    cases s d <;> cases s (d + ℓ) <;> simp

theorem kept_iff (room : 2 * cube.dimension < ℓ) (again : Repeats s (period cube.dimension ℓ)) :
    IsPlain cube.dimension ℓ s ∨ IsStar cube ℓ s ↔ Kept cube ℓ s := by
  have positive : 0 < ℓ := by omega
  have long := period_pos (k := cube.dimension) positive
  rw [isPlain_iff room again]
  constructor
  · rintro (⟨rule, avoids⟩ | ⟨d, _, allowed, same⟩)
    · exact .plain rule avoids
    have hv : (vertexAt cube.dimension s d).length = cube.dimension := length_bitsOf ..
    obtain ⟨j, back⟩ := Periodic.shift_back ⟨_, long, again⟩ d
    refine .star _ _ j hv (length_bitsOf ..) allowed (back.symm.trans (congrArg (shift · j) (funext fun t => ?_)))
    rw [← mod_self (again.shift d), ← mod_self (star_repeats positive), hv, Bool.eq_iff_iff, star_iff, shift,
      Nat.add_comm]
    exact same _ (Nat.mod_lt _ long)
  · rintro (⟨rule, avoids⟩ | ⟨v, σ, d, hv, hσ, allowed, same⟩)
    · exact .inl ⟨rule, avoids⟩
    obtain ⟨j, back⟩ := Periodic.shift_back ⟨_, period_pos positive, star_repeats (v := v) (σ := σ) positive⟩ d
    have begins (t : Nat) : s (j % period cube.dimension ℓ + t) = star ℓ v σ t := by
      rw [mod_add again, ← back, ← same, shift, Nat.add_comm]
    refine .inr ⟨_, Nat.mod_lt j long, ?_⟩
    generalize j % period cube.dimension ℓ = e at begins
    rw [← hv] at room hσ ⊢
    have first : window s e (2 * ℓ) = start ℓ v :=
      (window_eq_iff.2 fun t _ => by rw [begins, Nat.zero_add]).trans (window_star_zero (σ := σ) positive)
    rw [vertexAt_eq room first, labelsAt_eq room hσ begins]
    exact ⟨allowed, fun t _ => begins t ▸ star_iff⟩

/-- The good sequences are the kept ones. -/
theorem Tests.isGood_iff (h : Tests good cube ℓ) : IsGood good s ↔ Kept cube ℓ s := by
  have positive : 0 < ℓ := Nat.zero_lt_of_lt h.room
  have word (again : Repeats s (period cube.dimension ℓ)) :
      good.value (window s 0 good.inputs) = true ↔ Kept cube ℓ s := by
    have read : (fun t => (window s 0 good.inputs).testBit (t % period cube.dimension ℓ)) = s :=
      funext fun t => by simp [testBit_window, h.inputs, Nat.mod_lt t (period_pos positive), mod_self again]
    rw [h.value _ (window_lt ..), IsGoodWord, read, kept_iff h.room again]
  exact ⟨fun ⟨again, value⟩ => (word (h.inputs ▸ again)).1 value,
    fun kept => ⟨h.inputs ▸ kept.repeats positive, (word (kept.repeats positive)).2 kept⟩⟩

end FSR.Beyond.Gadget
