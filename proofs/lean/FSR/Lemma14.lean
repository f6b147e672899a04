import FSR.Lemma02
import FSR.Lemma13
import FSR.Lemma14.Isolated

/-!
# Lemma 14: Algorithm 1 is correct

A cycle of `p₂` survives in `f` exactly if it is isolated in the graph. By Lemma 12 no long cycle survives, and all the
cycles of `p₀` do exactly if `f₀` is unsatisfiable. Then `p₀` is a subFSR. Otherwise a subFSR has only some of the
cycles of `p₀`, and so fewer states, although it has as many stages (Lemma 13).
-/

namespace FSR

open Register Algorithm1

namespace Lemma14

variable {f0 : Logic} {g : Register} {s : Sequence} {ℓ : Nat}

/-- By Lemma 12(i), a cycle of `p₂` that is a cycle of `f` is isolated. -/
private theorem isolated (old : (p2 f0.ell).Generates s) (new : (algorithm1 f0).Generates s) :
    (joining f0).Isolated (window s 0 (4 * f0.ell)) :=
  isolated_of_survives (J := joining f0) (p2_nonsingular f0.ell_pos) (lemma_12_i f0).1 (Lemma12.loopless f0) old new

/-- The initial state of a sequence of `p₂` tells whether it is one of `p₀`. -/
private theorem onP0_iff (hs : (p2 f0.ell).Generates s) :
    OnP0 f0.ell (window s 0 (4 * f0.ell)) ↔ (p0 f0.ell).Generates s :=
  iff_of_eq (congrArg (p0 f0.ell).Generates (hs.output_window (p2_nonsingular f0.ell_pos).1 0))

/-- If `f₀` is unsatisfiable, every cycle of `p₀` is a cycle of `f`, so `p₀` is a subFSR and `f` is reducible. -/
theorem unsatisfiable (unsat : ¬f0.Satisfiable) :
    (p0 f0.ell).IsSubFSR (algorithm1 f0) ∧ (algorithm1 f0).Reducible := by
  suffices sub : (p0 f0.ell).IsSubFSR (algorithm1 f0) from ⟨sub, _, sub⟩
  have h := f0.ell_pos
  refine (lemma_2_repaired _ _ (algorithm1_nonsingular f0) (p0_nonsingular h)).1.2
    ⟨show 2 * f0.ell < 4 * f0.ell by omega, fun s _ short => ?_⟩
  have old := ((p0_generates_iff_p2 h).1 short).1
  exact survives_of_isolated (J := joining f0) (p2_nonsingular h) (lemma_12_admissible f0) old
    ((lemma_12_iii f0).2 unsat _ (window_lt ..) ((onP0_iff old).2 short))

/-- Eq. 4: every cycle of a subFSR is a cycle of `p₂`. -/
theorem subFSR_cycles (sub : g.IsSubFSR (algorithm1 f0)) (hs : g.Generates s) : (p2 f0.ell).Generates s :=
  (lemma_12_i f0).2 g sub s hs

/-- Eq. 5: no long cycle of `p₂` is a cycle of `f`. -/
theorem long_cycles (hs : (p2 f0.ell).Generates s) (long : HasPeriod s (6 * f0.ell)) :
    ¬(algorithm1 f0).Generates s := by
  have hℓ := f0.ell_pos
  refine mt (isolated hs) (lemma_12_ii f0 _ (window_lt ..) fun on => ?_)
  have := long.2.2 _ (by omega) (p0_repeats hℓ ((onP0_iff hs).1 on))
  omega

/-- Eq. 6: if `f₀` is satisfiable, some cycle of `p₀` is lost. -/
theorem satisfiable (sat : f0.Satisfiable) : ∃ s, (p0 f0.ell).Generates s ∧ ¬(algorithm1 f0).Generates s := by
  have stages := (p2_nonsingular f0.ell_pos).1
  refine Classical.byContradiction fun none => (lemma_12_iii f0).1 (fun v hv on => ?_) sat
  have start : window ((p2 f0.ell).output v) 0 (4 * f0.ell) = v := window_output stages hv 0
  exact start ▸ isolated (generates_output stages hv) (Classical.byContradiction fun lost => none ⟨_, on, lost⟩)

/-- The cycles of a subFSR are common to `f` and `p₂`. Those common to `f` and `p₂` are cycles of `p₀`. If `f₀` is
satisfiable, those common to `f` and `p₀` are not all the cycles of `p₀`. -/
theorem inclusions (f0 : Logic) :
    (∀ g : Register, g.IsSubFSR (algorithm1 f0) →
      ∀ s, g.Generates s → (algorithm1 f0).Generates s ∧ (p2 f0.ell).Generates s) ∧
    (∀ s, (algorithm1 f0).Generates s → (p2 f0.ell).Generates s → (p0 f0.ell).Generates s) ∧
    (f0.Satisfiable → ¬∀ s, (p0 f0.ell).Generates s → (algorithm1 f0).Generates s) :=
  ⟨fun _ sub s hs => ⟨sub.2.2 s hs, subFSR_cycles sub hs⟩,
    fun _ new old => (p2_period f0.ell_isPowerOfThree old).resolve_right fun long => long_cycles old long new,
    fun sat all => (satisfiable sat).elim fun s lost => lost.2 (all s lost.1)⟩

/-- A subset of a set of cycles has no greater total length. -/
private theorem totalLength_le {part whole : List Cycle} (distinct : Distinct part)
    (within : ∀ c ∈ part, OnCycles whole c.bits) : totalLength part ≤ totalLength whole := by
  induction part generalizing whole with
  | nil => exact Nat.zero_le _
  | cons c rest ih =>
    obtain ⟨fresh, distinct⟩ := List.pairwise_cons.1 distinct
    obtain ⟨d, hd, same⟩ := within c (.head _)
    obtain ⟨before, after, rfl⟩ := List.append_of_mem hd
    have others := ih (whole := before ++ after) distinct fun e he => by
      obtain ⟨d', hd', has⟩ := within e (.tail _ he)
      have different : d' ≠ d := fun equal => fresh e he (same.symm.trans (equal ▸ has))
      exact ⟨d', by simpa [different] using hd', has⟩
    have period := same.hasPeriod.unique c.hasPeriod
    simp only [totalLength, List.map_append, List.map_cons, List.sum_append, List.sum_cons] at others ⊢
    omega

/-- The lengths of the cycles of a subFSR add up to `2^2ℓ`. -/
theorem subFSR_total (sub : g.IsSubFSR (algorithm1 f0)) {cycles : List Cycle} (has : g.HasCycles cycles) :
    totalLength cycles = 2 ^ (2 * f0.ell) :=
  lemma_13 f0 g sub ▸ (Lemma13.lengths f0 g sub).2 cycles has

/-- The lengths of the cycles of `p₀` add up to `2^2ℓ`, and those of a proper subset of them to less. -/
theorem p0_total (h : 0 < ℓ) :
    (∀ whole, (p0 ℓ).HasCycles whole → totalLength whole = 2 ^ (2 * ℓ)) ∧
    ∀ part, Distinct part → (∀ c ∈ part, (p0 ℓ).Generates c.bits) → (∃ s, (p0 ℓ).Generates s ∧ ¬OnCycles part s) →
      totalLength part < 2 ^ (2 * ℓ) := by
  have hf := p0_nonsingular h
  have total (whole : List Cycle) (has : (p0 ℓ).HasCycles whole) : totalLength whole = 2 ^ (2 * ℓ) :=
    ((lemma_4 whole has.1 _ hf.1).1 ⟨_, rfl, hf, has⟩).1
  refine ⟨total, fun part distinct within ⟨s, hs, missed⟩ => ?_⟩
  obtain ⟨whole, has⟩ := hf.exists_cycles
  obtain ⟨c, rfl⟩ := (hf.periodic hs).exists_cycle
  have more : c.period + totalLength part ≤ totalLength whole :=
    totalLength_le (part := c :: part) (.cons (fun d hd same => missed ⟨d, hd, same.symm⟩) distinct)
      (List.forall_mem_cons.2 ⟨(has.2 _).1 hs, fun d hd => (has.2 _).1 (within d hd)⟩)
  have := c.hasPeriod.1
  have := total whole has
  omega

/-- If `f₀` is satisfiable, `f` has no subFSR: its cycles would have a total length both of `2^2ℓ` and of less. -/
theorem irreducible (sat : f0.Satisfiable) : ¬(algorithm1 f0).Reducible := fun ⟨g, sub⟩ => by
  obtain ⟨common, short, proper⟩ := inclusions f0
  obtain ⟨cycles, has⟩ := (Lemma13.lengths f0 g sub).1
  obtain ⟨s, hs, lost⟩ : ∃ s, (p0 f0.ell).Generates s ∧ ¬(algorithm1 f0).Generates s := by simpa using proper sat
  refine Nat.ne_of_lt ((p0_total f0.ell_pos).2 cycles has.1 (fun c hc => ?_) ?_) (subFSR_total sub has)
  · exact (common g sub _ (has.generates hc)).elim (short _)
  · exact ⟨s, hs, fun listed => lost (common g sub s ((has.2 s).2 listed)).1⟩

end Lemma14

/-- Lemma 14: the register of Algorithm 1 is irreducible exactly when `f₀` is satisfiable. -/
theorem lemma_14 (f0 : Logic) : ¬(algorithm1 f0).Reducible ↔ f0.Satisfiable :=
  ⟨fun irreducible => Classical.byContradiction fun unsat => irreducible (Lemma14.unsatisfiable unsat).2,
    Lemma14.irreducible⟩

end FSR
