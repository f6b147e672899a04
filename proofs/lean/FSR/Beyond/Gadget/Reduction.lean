import FSR.Beyond.Gadget.Joined
import FSR.Beyond.Selection
import FSR.Beyond.Stages
import FSR.Lemma08.Periods

/-!
# The register of a cube is reducible exactly if the cube has a solution

All sequences of a subFSR are kept, so it has `2ℓ` stages. From the start of each vertex it runs through an allowed
star. If the two ends of an edge disagreed, their stars would share a state, and one star would pass two vertices.
-/

namespace FSR.Beyond.Gadget

open Complexity Register

variable {ℓ : Nat} {v : BitString} {s : Sequence} {cube : Cube} {good : Logic} {g : Register}

/-- A kept sequence is zero, or has a period that `3ℓ` divides and never has `2ℓ` zeros in a row. -/
theorem Kept.zero_or_long (power : IsPowerOfThree ℓ) (room : 2 * cube.dimension < ℓ) (kept : Kept cube ℓ s) :
    (s = fun _ => false) ∨ (∃ p, HasPeriod s p ∧ 3 * ℓ ∣ p) ∧ ∀ t, window s t (2 * ℓ) ≠ 0 := by
  have positive := power.pos
  obtain ⟨rule, _⟩ | ⟨v, σ, d, hv, hσ, _, rfl⟩ := kept
  · refine (p0_period power rule).imp funext fun long => ⟨⟨_, long, Nat.dvd_refl _⟩, fun t zero => ?_⟩
    have next : window s (t + 1) (2 * ℓ) = window s t (2 * ℓ) :=
      (rule.step_window (p0_nonsingular positive).1 t).symm.trans (by simp [zero, step, p0])
    have same : FSR.shift s t = FSR.shift s (t + 1) := by
      rw [← rule.output_window (p0_nonsingular positive).1, ← rule.output_window (p0_nonsingular positive).1]
      exact congrArg _ next.symm
    have := (long.shift t).2.2 1 Nat.one_pos (repeats_iff.2 (by rw [shift_shift, ← same]))
    omega
  · obtain ⟨p, hp⟩ := Periodic.exists_period ⟨_, period_pos positive, star_repeats (v := v) (σ := σ) positive⟩
    have back : window (Gadget.star ℓ v σ) p (2 * ℓ) = start ℓ v := by
      rw [← Nat.zero_add p, ← window_shift, repeats_iff.1 hp.2.1, window_star_zero positive]
    exact .inr ⟨⟨p, hp.shift d, Nat.dvd_trans ⟨_, rfl⟩ (star_start (by omega) (by omega) rfl back).2⟩,
      fun t => window_shift .. ▸ window_star_ne_zero positive _⟩

/-- A kept sequence from the start of a vertex is an allowed star of that vertex. -/
theorem Kept.is_star (room : 2 * cube.dimension < ℓ) (kept : Kept cube ℓ s) (hv : v.length = cube.dimension)
    (begins : window s 0 (2 * ℓ) = start ℓ v) :
    ∃ σ, σ.length = cube.dimension ∧ cube.allows v σ ∧ s = Gadget.star ℓ v σ := by
  obtain ⟨_, avoids⟩ | ⟨u, σ, d, hu, hσ, allowed, rfl⟩ := kept
  · exact absurd begins (avoids v 0 hv)
  rw [window_shift, Nat.zero_add] at begins
  obtain ⟨rfl, j, rfl⟩ := star_start (by omega) (by omega) (by omega) begins
  exact ⟨σ, hσ, allowed, repeats_iff.1 ((star_repeats (by omega)).mul j)⟩

namespace Tests

theorem long (h : Tests good cube ℓ) : 3 * ℓ ≤ good.inputs := h.inputs ▸ Nat.le_mul_of_pos_right _ (Nat.succ_pos _)

/-- The good words of a cube include zero, and are closed under rotation. -/
theorem selectable (h : Tests good cube ℓ) : IsSelectable good := by
  have room := h.room
  have long := h.long
  have zero : Kept cube ℓ fun _ => false := .plain ((p0_generates (by omega)).2 fun _ => rfl) fun v d _ begins => by
    simpa [VertexBit, cycle_at _ (show 0 < 6 * ℓ by omega), show 0 < ℓ by omega] using
      window_eq_iff.1 begins 0 (by omega)
  refine isSelectable_of_shift (by omega) ?_ fun s hs => ?_
  · have word : window (fun _ => false) 0 good.inputs = 0 := Nat.eq_of_testBit_eq fun j => by simp [testBit_window]
    exact word ▸ (h.isGood_iff.2 zero).2
  · simpa only [window_shift, Nat.zero_add] using (h.isGood_iff.2 ((h.isGood_iff.1 hs).shift 1)).2

/-- The subFSRs are the shorter registers all of whose sequences are kept. -/
theorem isSubFSR_iff (h : Tests good cube ℓ) (low : 1 ≤ g.stages) (high : g.stages < 2 * good.inputs) :
    g.IsSubFSR (selection good) ↔ ∀ s, g.Generates s → Kept cube ℓ s := by
  simp only [(selects good h.selectable).2 g low high, h.isGood_iff]

theorem kept (h : Tests good cube ℓ) (sub : g.IsSubFSR (selection good)) (hs : g.Generates s) : Kept cube ℓ s :=
  (h.isSubFSR_iff sub.1 sub.2.1).1 sub s hs

/-- Every subFSR has `2ℓ` stages. -/
theorem stages (h : Tests good cube ℓ) (sub : g.IsSubFSR (selection good)) : g.stages = 2 * ℓ :=
  stages_eq h.power sub.1 fun _ hs => (h.kept sub hs).zero_or_long h.power h.room

/-- The labels that a subFSR shows from the start of each vertex are a solution. -/
theorem isSolution (h : Tests good cube ℓ) (sub : g.IsSubFSR (selection good)) :
    cube.IsSolution fun v => labelsAt cube.dimension ℓ (g.output (start ℓ v)) 0 := by
  have room := h.room
  have positive : 0 < ℓ := by omega
  have stages := h.stages sub
  have stars (v : BitString) (hv : v.length = cube.dimension) : ∃ σ, σ.length = cube.dimension ∧ cube.allows v σ ∧
      g.Generates (star ℓ v σ) ∧ labelsAt cube.dimension ℓ (g.output (start ℓ v)) 0 = σ := by
    have state : start ℓ v < 2 ^ g.stages := stages ▸ window_lt ..
    have own := generates_output sub.1 state
    obtain ⟨σ, hσ, allowed, same⟩ := (h.kept sub own).is_star room hv (stages ▸ window_output sub.1 state 0)
    exact ⟨σ, hσ, allowed, same ▸ own, hv ▸ labelsAt_eq (by omega) (by omega) fun t => by rw [same, Nat.zero_add]⟩
  intro v hv
  obtain ⟨σ, hσ, allowed, own, read⟩ := stars v hv
  simp only [read]
  refine ⟨hσ, allowed, fun i hi => Classical.byContradiction fun differ => ?_⟩
  have hu : (v.modify i (!·)).length = cube.dimension := by rw [List.length_modify, hv]
  obtain ⟨τ, hτ, _, neighbour, read⟩ := stars _ hu
  rw [read] at differ
  have shared : shift (star ℓ v σ) (3 * ℓ * (i + 1)) = shift (star ℓ (v.modify i (!·)) τ) (3 * ℓ * (i + 1)) := by
    rw [← own.output_window sub.1, ← neighbour.output_window sub.1, stages, window_star_round positive,
      window_star_round positive, shared_leaf (by omega) (by omega) (by omega) differ]
  have periodic : Periodic (star ℓ (v.modify i (!·)) τ) := ⟨_, period_pos positive, star_repeats positive⟩
  obtain ⟨j, back⟩ := periodic.shift_back (3 * ℓ * (i + 1))
  have passes := window_star_zero (v := v.modify i (!·)) (σ := τ) positive
  rw [← back, ← shared, window_shift, window_shift] at passes
  simpa [hv, hi] using congrArg (·[i]?) (star_start (by omega) (by omega) (by omega) passes).1

/-- Each solution is shown by some subFSR. -/
theorem shows (h : Tests good cube ℓ) {labels : BitString → BitString} (solution : cube.IsSolution labels) :
    ∃ g : Register, g.IsSubFSR (selection good) ∧
      ∀ v, v.length = cube.dimension → labelsAt cube.dimension ℓ (g.output (start ℓ v)) 0 = labels v := by
  have room := h.room
  have long := h.long
  have one : 1 ≤ 2 * ℓ := by omega
  refine ⟨joined cube.dimension ℓ labels,
    (h.isSubFSR_iff one (show 2 * ℓ < _ by omega)).2 fun _ => joined_kept h.positive room solution, fun v hv => ?_⟩
  have runs : (joined cube.dimension ℓ labels).output (start ℓ v) = star ℓ v (labels v) :=
    window_star_zero (σ := labels v) (show 0 < ℓ by omega) ▸
      (joined_generates_star room solution hv).output_window one 0
  rw [runs, ← hv]
  exact labelsAt_eq (by omega) ((solution v hv).1.trans hv.symm) fun t => by rw [Nat.zero_add]

/-- The register is reducible exactly if the cube has a solution. -/
theorem reducible_iff (h : Tests good cube ℓ) : (selection good).Reducible ↔ cube.Solvable :=
  ⟨fun ⟨_, sub⟩ => ⟨_, h.isSolution sub⟩, fun ⟨_, solution⟩ => (h.shows solution).imp fun _ => And.left⟩

/-- From the state `1 0 … 0`, each subFSR shows labels that the vertex 0 allows. -/
theorem reveals (h : Tests good cube ℓ) (sub : g.IsSubFSR (selection good)) (hs : g.Generates s)
    (start : ∀ t < 2 * ℓ, s t = true ↔ t = 0) :
    cube.allows (List.replicate cube.dimension false) (labelsAt cube.dimension ℓ s 0) := by
  have begins : window s 0 g.stages = Gadget.start ℓ (List.replicate cube.dimension false) :=
    h.stages sub ▸ (window_eq_start (by simpa using h.room)).2 fun t ht => by
      simp [start t ht, VertexBit, List.getElem?_replicate]
  have allowed := (h.isSolution sub (List.replicate cube.dimension false) List.length_replicate).2.1
  simp only [← begins, hs.output_window sub.1] at allowed
  exact allowed

/-- info: 'FSR.Beyond.Gadget.Tests.reducible_iff' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms reducible_iff

/-- info: 'FSR.Beyond.Gadget.Tests.reveals' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms reveals

end Tests

end FSR.Beyond.Gadget
