import FSR.Basics.Nonsingular
import FSR.Beyond.Statement

/-!
# Registers with one cycle

A de Bruijn register is nonsingular, since every state comes back. Each of its sequences shows every word, so it has the
period `2^n`, and no shorter register generates it.
-/

namespace FSR.Beyond.IsDeBruijn

open Register

variable {f : Register} {v : Nat} (hf : IsDeBruijn f) (stages : 1 ≤ f.stages)
include hf stages

/-- Two states with the same successor would agree ever after, also at a time when both have come back. -/
theorem nonsingular : f.Nonsingular := by
  refine ⟨stages, fun v hv => Bool.eq_not_of_ne fun same => ?_⟩
  have returns {u : Nat} (hu : u < 2 ^ f.stages) : ∃ p, f.run (p + 1) u = u := hf _ (step_lt stages hu) u hu
  obtain ⟨p, first⟩ := returns hv
  obtain ⟨q, second⟩ := returns (conjugate_lt stages hv)
  have merged (i : Nat) : f.run (i + 1) (conjugate v) = f.run (i + 1) v := by
    simp only [run, step, same, conjugate_div_two]
  have equal : conjugate v = v := calc
    conjugate v = f.run ((p + 1) * (q + 1)) (conjugate v) := by rw [Nat.mul_comm, run_mul second]
    _ = f.run ((p + 1) * (q + 1)) v := merged ((p + 1) * q + p)
    _ = v := run_mul first _
  have := conjugate_eq v
  omega

omit stages in
/-- A state does not come back before all `2^n` states have been visited. -/
theorem le_of_returns (hv : v < 2 ^ f.stages) {p : Nat} (hp : 0 < p) (back : f.run p v = v) : 2 ^ f.stages ≤ p := by
  refine Nat.le_of_not_lt fun early => ?_
  have visited (w : Nat) : ∃ i < p, w < 2 ^ f.stages → f.run i v = w := by
    by_cases hw : w < 2 ^ f.stages
    · exact (hf v hv w hw).elim fun i hi => ⟨i % p, Nat.mod_lt i hp, fun _ => (run_mod back i).trans hi⟩
    · exact ⟨0, hp, (absurd · hw)⟩
  obtain ⟨time, spec⟩ := Classical.axiomOfChoice visited
  obtain ⟨u, w, less, hw, same⟩ := exists_collision p time fun w _ => (spec w).1
  have := (spec u).2 (by omega)
  rw [same, (spec w).2 (by omega)] at this
  omega

/-- Every sequence of a de Bruijn register has the period `2^n`. -/
theorem hasPeriod (hv : v < 2 ^ f.stages) : HasPeriod (f.output v) (2 ^ f.stages) := by
  obtain ⟨p, hp, short, back⟩ := (hf.nonsingular stages).returns hv
  obtain rfl := Nat.le_antisymm short (hf.le_of_returns hv hp back)
  simp only [HasPeriod, ← run_eq_self_iff stages hv]
  exact ⟨hp, back, fun _ => hf.le_of_returns hv⟩

/-- In a sequence of `f`, a run of `m < n` zeros is followed once by 0 and once by 1. No `m` stages can do that. -/
theorem irreducible : ¬f.Reducible := by
  rintro ⟨g, positive, fewer, included⟩
  have own := generates_output positive (Nat.two_pow_pos _)
  generalize g.output 0 = s at own
  have shown {w : Nat} (hw : w < 2 ^ f.stages) : ∃ t, ∀ j ≤ g.stages, s (t + j) = w.testBit j := by
    obtain ⟨t, rfl⟩ := hf _ (window_lt s 0 _) w hw
    refine ⟨t, fun j hj => ?_⟩
    simp [(included s own).run_window stages, testBit_window, show j < f.stages by omega]
  obtain ⟨t, zeros⟩ := shown (Nat.two_pow_pos _)
  obtain ⟨t', one⟩ := shown (Nat.pow_lt_pow_right (by decide) fewer)
  have same : window s t g.stages = window s t' g.stages := window_eq_iff.2 fun j hj => by
    rw [zeros j (by omega), one j (by omega), Nat.zero_testBit, Nat.testBit_two_pow_of_ne (by omega)]
  have next : s (t + g.stages) = s (t' + g.stages) := by rw [generates_iff.1 own, generates_iff.1 own, same]
  simp [zeros, one] at next

end FSR.Beyond.IsDeBruijn
