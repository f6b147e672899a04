import FSR.Lemma03
import FSR.Lemma12.ClosedWalks
import FSR.Lemma12.Marks

/-! # Lemma 12: the graph is acyclic

No arc enters a cycle of `p₀`, and only arcs from such cycles enter `𝔇`. So a closed walk stays among the other cycles,
which are represented by their minima. By Lemma 3, the minimum falls along each of its arcs.
-/

namespace FSR

open Register Algorithm1

namespace Lemma12

variable {f0 : Logic} {a b c d : Nat}

/-- An arc leads from a cycle to the one through the conjugate of its representative `ρ`, which is marked. -/
theorem arc_target (arc : (joining f0).Arc a b) :
    representative f0.ell a < 2 ^ (4 * f0.ell) ∧ ¬OnP0 f0.ell (conjugate (representative f0.ell a)) ∧
      (p2 f0.ell).Reaches (conjugate (representative f0.ell a)) b := by
  obtain ⟨ha, v, path, -, marked, onward⟩ := arc
  exact marked_eq ha path marked ▸ ⟨path.lt (p2_nonsingular f0.ell_pos).1 ha, marked.2, onward⟩

/-- The graph has no loop. -/
theorem loopless (f0 : Logic) (a : Nat) : ¬(joining f0).Arc a a := fun arc => by
  have h := f0.ell_pos
  have hf := p2_nonsingular h
  have ha : a < 2 ^ (4 * f0.ell) := arc.1
  obtain ⟨hv, across, back⟩ := arc_target arc
  have hc := conjugate_state h hv
  by_cases hD : Exceptional f0.ell a
  · exact (lemma_11_i f0.ell_isPowerOfThree a ha hD).2.2 ((exceptional_congr h hc back).1 hD)
  have path := reaches_representative h ha
  have here := (hf.minimum_congr ha path).trans (representative_of_ordinary hD).symm
  have there := (hf.minimum_congr hc back).symm.trans (representative_of_ordinary hD).symm
  rcases lemma_3 _ hf _ hv with lower | zero | one
  · omega
  · exact across ((onP0_congr h hc (back.trans path)).1 (zero ▸ onP0_zero h))
  · exact across (one ▸ onP0_zero h)

/-- No arc enters a cycle of `p₀`. -/
theorem head_not_onP0 (arc : (joining f0).Arc a b) : ¬OnP0 f0.ell b :=
  have ⟨hv, across, onward⟩ := arc_target arc
  mt (onP0_congr f0.ell_pos (conjugate_state f0.ell_pos hv) onward).1 across

/-- An arc that enters a cycle in `𝔇` comes from a cycle of `p₀`. -/
theorem tail_onP0 (arc : (joining f0).Arc a b) (enters : Exceptional f0.ell b) : OnP0 f0.ell a := by
  have h := f0.ell_pos
  have ha : a < 2 ^ (4 * f0.ell) := arc.1
  obtain ⟨hv, -, onward⟩ := arc_target arc
  have target := (exceptional_congr h (conjugate_state h hv) onward).1 enters
  have ordinary : ¬Exceptional f0.ell a := fun hD => (lemma_11_i f0.ell_isPowerOfThree a ha hD).2.2 target
  have path := reaches_representative h ha
  have least := ((p2_nonsingular h).minimum_congr ha path).trans (representative_of_ordinary ordinary).symm
  exact Classical.byContradiction fun long => not_exceptional_across (mt (onP0_congr h ha path).1 long) least target

/-- The cycle through `(1, 0, …, 0)` is represented by that state, whose conjugate is 0. No arc leaves it. -/
theorem impulse_is_sink (f0 : Logic) : representative f0.ell 1 = 1 ∧ conjugate 1 = 0 ∧
    ∀ a b, (joining f0).Arc a b → ¬(p2 f0.ell).Reaches a 1 := by
  refine ⟨representative_one f0, rfl, fun a b arc path => (arc_target arc).2.1 ?_⟩
  rw [← representative_congr f0.ell_pos arc.1 path, representative_one]
  exact onP0_zero f0.ell_pos

/-- The third vertex of a walk of three arcs, and so any vertex of a closed walk, has length `6ℓ`, is not in `𝔇`, does
not pass `(1, 0, …, 0)`, and is represented by its minimum. -/
theorem inner_vertex (first : (joining f0).Arc a b) (second : (joining f0).Arc b c) (third : (joining f0).Arc c d) :
    ¬OnP0 f0.ell c ∧ ¬Exceptional f0.ell c ∧ ¬(p2 f0.ell).Reaches c 1 ∧
      representative f0.ell c = (p2 f0.ell).minimum c :=
  have ordinary := mt (tail_onP0 second) (head_not_onP0 first)
  ⟨head_not_onP0 second, ordinary, (impulse_is_sink f0).2.2 c d third, representative_of_ordinary ordinary⟩

/-- An arc that leaves a cycle of length `6ℓ` outside `𝔇` leads to a cycle with a smaller minimum. -/
private theorem descends (arc : (joining f0).Arc a b) (long : ¬OnP0 f0.ell a) (ordinary : ¬Exceptional f0.ell a) :
    (p2 f0.ell).minimum b < (p2 f0.ell).minimum a := by
  have h := f0.ell_pos
  have hf := p2_nonsingular h
  have ha : a < 2 ^ (4 * f0.ell) := arc.1
  obtain ⟨hv, -, onward⟩ := arc_target arc
  rw [representative_of_ordinary ordinary] at hv onward
  have path := hf.reaches_minimum ha
  rcases lemma_3 _ hf _ hv with lower | zero | one
  · rw [hf.minimum_congr ha path, ← hf.minimum_congr (conjugate_state h hv) onward] at lower
    omega
  · exact absurd ((onP0_congr h ha path).1 (zero ▸ onP0_zero h)) long
  · exact absurd (one ▸ path) ((impulse_is_sink f0).2.2 a b arc)

/-- No arc is a loop, enters a cycle of `p₀` or leaves the cycle through `(1, 0, …, 0)`. An arc into `𝔇` comes from a
cycle of `p₀`. Along an arc from a cycle of length `6ℓ` outside `𝔇`, the minimum falls. -/
theorem arcs (arc : (joining f0).Arc a b) :
    ¬(p2 f0.ell).Reaches b a ∧ ¬OnP0 f0.ell b ∧ ¬(p2 f0.ell).Reaches a 1 ∧ (Exceptional f0.ell b → OnP0 f0.ell a) ∧
      (¬OnP0 f0.ell a → ¬Exceptional f0.ell a → (p2 f0.ell).minimum b < (p2 f0.ell).minimum a) :=
  ⟨fun back => loopless f0 a (arc_congr arc back), head_not_onP0 arc, (impulse_is_sink f0).2.2 a b arc, tail_onP0 arc,
    descends arc⟩

end Lemma12

open Lemma12

/-- The graph by which Algorithm 1 joins the cycles of `p₂` is acyclic. -/
theorem lemma_12_acyclic (f0 : Logic) : (joining f0).Acyclic := Classical.byContradiction fun cyclic => by
  obtain ⟨m, c, several, walk, closed, -⟩ := closed_walk (p2_nonsingular f0.ell_pos) (loopless f0) cyclic
  have falls (i : Nat) (hi : i < m) : (p2 f0.ell).minimum (c (i + 1)) < (p2 f0.ell).minimum (c i) := by
    obtain ⟨j, hj, second⟩ := walk.previous closed i hi
    obtain ⟨_, _, first⟩ := walk.previous closed j hj
    obtain ⟨long, ordinary, -⟩ := inner_vertex first second (walk i hi)
    exact (arcs (walk i hi)).2.2.2.2 long ordinary
  have fallen (i : Nat) (hi : i ≤ m) : (p2 f0.ell).minimum (c i) + i ≤ (p2 f0.ell).minimum (c 0) := by
    induction i with
    | zero => exact Nat.le_refl _
    | succ i ih =>
      have := falls i hi
      omega
  have round := closed ▸ fallen m (Nat.le_refl m)
  omega

end FSR
