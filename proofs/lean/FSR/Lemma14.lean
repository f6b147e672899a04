import FSR.Lemma13

/-!
# Lemma 14: Algorithm 1 is correct

A cycle of `p₂` survives in `f` exactly if it is isolated in the graph. By Lemma 12 no long cycle survives, and all the
cycles of `p₀` do exactly if `f₀` is unsatisfiable. Then `p₀` is a subFSR. Conversely a subFSR has only cycles of `p₀`,
and as many stages (Lemma 13), so it has them all.
-/

namespace FSR

open Register Algorithm1

namespace Lemma14

/-- A cycle is isolated if and only if `f₃` vanishes on it. -/
theorem isolated_iff {J : Joining} (hg : J.base.Nonsingular) (marks : J.Admissible) {a : Nat}
    (ha : a < 2 ^ J.base.stages) : J.Isolated a ↔ ∀ v, J.base.Reaches a v → J.f3 (v / 2) = false := by
  constructor
  · refine fun isolated v reaches => Bool.eq_false_iff.2 fun flips => ?_
    have hv := reaches.lt hg.1 ha
    have marked : J.Marks v ∨ J.Marks (conjugate v) := by
      have := Nat.two_pow_pred_mul_two hg.1
      have covered := marks.covers (v / 2) (by omega) flips
      have := conjugate_eq v
      grind
    rcases marked with here | there
    · exact (isolated _).1 ⟨ha, v, reaches, flips, here, .refl _⟩
    · exact (isolated _).2
        ⟨conjugate_lt hg.1 hv, _, .refl _, by simpa using flips, there, by simpa using hg.reaches_symm ha reaches⟩
  · refine fun vanishes b => ⟨fun ⟨_, v, reaches, flips, _⟩ => ?_, fun ⟨hb, v, reaches, flips, _, enters⟩ => ?_⟩
    · simp [vanishes v reaches] at flips
    · simpa [flips] using vanishes _ (hg.reaches_symm (conjugate_lt hg.1 (reaches.lt hg.1 hb)) enters)

variable {f0 : Logic} {s : Sequence}

/-- A cycle of `p₂` is a cycle of `f` if and only if it is isolated. -/
theorem survives_iff (hs : (p2 f0.ell).Generates s) :
    (algorithm1 f0).Generates s ↔ (joining f0).Isolated (window s 0 (4 * f0.ell)) := by
  have hg := p2_nonsingular f0.ell_pos
  have state (t : Nat) : (p2 f0.ell).run t (window s 0 (4 * f0.ell)) = window s t (4 * f0.ell) := by
    simpa using hs.run_window hg.1 t 0
  have rule : ∀ t, s (t + 4 * f0.ell) = (p2 f0.ell).feedback (window s t (4 * f0.ell)) := generates_iff.1 hs
  rw [isolated_iff (J := joining f0) (a := window s 0 (4 * f0.ell)) hg (lemma_12_admissible f0) (window_lt ..)]
  simp [Generates, characteristic, algorithm1, join, joining, Reaches, state, rule]

/-- The initial state of a sequence of `p₂` tells whether it is one of `p₀`. -/
theorem onP0_iff (hs : (p2 f0.ell).Generates s) : OnP0 f0.ell (window s 0 (4 * f0.ell)) ↔ (p0 f0.ell).Generates s :=
  iff_of_eq (congrArg (p0 f0.ell).Generates (hs.output_window (p2_nonsingular f0.ell_pos).1 0))

/-- No long cycle of `p₂` is a cycle of `f`. -/
theorem long_cycles (hs : (p2 f0.ell).Generates s) (long : HasPeriod s (6 * f0.ell)) :
    ¬(algorithm1 f0).Generates s := by
  have hℓ := f0.ell_pos
  refine mt (survives_iff hs).1 (lemma_12_ii f0 _ (window_lt ..) fun on => ?_)
  have := long.2.2 _ (by omega) (p0_repeats hℓ ((onP0_iff hs).1 on))
  omega

/-- Every cycle of `p₀` is a cycle of `f` if and only if `f₀` is unsatisfiable. -/
theorem short_cycles (f0 : Logic) : (∀ s, (p0 f0.ell).Generates s → (algorithm1 f0).Generates s) ↔ ¬f0.Satisfiable := by
  have stages := (p2_nonsingular f0.ell_pos).1
  rw [← lemma_12_iii]
  constructor
  · intro survive v hv on
    have start : window ((p2 f0.ell).output v) 0 (4 * f0.ell) = v := window_output stages hv 0
    exact start ▸ (survives_iff (generates_output stages hv)).1 (survive _ on)
  · intro isolated s short
    have hs := ((p0_generates_iff_p2 f0.ell_pos).1 short).1
    exact (survives_iff hs).2 (isolated _ (window_lt ..) ((onP0_iff hs).2 short))

/-- If `f₀` is unsatisfiable, `p₀` is a subFSR. -/
theorem unsatisfiable (unsat : ¬f0.Satisfiable) : (p0 f0.ell).IsSubFSR (algorithm1 f0) :=
  have := f0.ell_pos
  ⟨(p0_nonsingular this).1, show 2 * f0.ell < 4 * f0.ell by omega, (short_cycles f0).2 unsat⟩

/-- If `f₀` is satisfiable, some cycle of `p₀` is lost. -/
theorem satisfiable (sat : f0.Satisfiable) : ∃ s, (p0 f0.ell).Generates s ∧ ¬(algorithm1 f0).Generates s := by
  simpa using mt (short_cycles f0).1 (not_not_intro sat)

end Lemma14

/-- Lemma 14: the register of Algorithm 1 is irreducible exactly when `f₀` is satisfiable. -/
theorem lemma_14 (f0 : Logic) : ¬(algorithm1 f0).Reducible ↔ f0.Satisfiable := by
  constructor
  · exact fun irreducible => Classical.byContradiction fun unsat => irreducible ⟨_, Lemma14.unsatisfiable unsat⟩
  · intro sat ⟨g, sub⟩
    have short (s : Sequence) (hs : g.Generates s) : (p0 f0.ell).Generates s :=
      have keeps := (lemma_12_i f0).2 g sub s hs
      (p2_period f0.ell_isPowerOfThree keeps).resolve_right fun long => Lemma14.long_cycles keeps long (sub.2.2 s hs)
    obtain ⟨s, hs, lost⟩ := Lemma14.satisfiable sat
    exact lost (sub.2.2 s (Counting.generates_of_same_stages (f := p0 f0.ell) sub.1 (lemma_13 f0 g sub) short hs))

end FSR
