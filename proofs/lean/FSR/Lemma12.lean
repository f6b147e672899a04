import FSR.Lemma07
import FSR.Lemma12.Exchanges

/-! # Lemma 12: the graph of Algorithm 1

By Eq. 3, the arcs start at the states that are `Exchanged`. Put the cycles of `p₀` on top, those in `𝔇` below them,
and then the others in the order of their minima. Every arc leads down, so the graph is acyclic and Lemma 7 applies.
-/

namespace FSR

open Register Algorithm1

namespace Lemma12

variable {f0 : Logic} {ℓ a b v : Nat}

theorem marks_of_exchanged (hv : v < 2 ^ (4 * f0.ell)) (exchanged : Exchanged f0 v) : (joining f0).Marks v :=
  ⟨exchanged.1, exchanged.2.elim (·.2) fun short => lemma_10 f0.ell_isPowerOfThree v hv short.1⟩

/-- Of the two conjugate representatives, `λ` marks only 0. -/
theorem no_conjugates (hv : v < 2 ^ (4 * f0.ell)) : ¬((joining f0).Marks v ∧ (joining f0).Marks (conjugate v)) := by
  intro ⟨own, other⟩
  rcases conjugate_representatives f0.ell_isPowerOfThree hv own.1 other.1 with rfl | rfl
  · exact other.2 (onP0_zero f0.ell_pos)
  · exact own.2 (onP0_zero f0.ell_pos)

/-- An arc leads from the cycle of each exchanged state to that of its conjugate. -/
theorem arc_iff (ha : a < 2 ^ (4 * f0.ell)) : (joining f0).Arc a b ↔
    ∃ v, (p2 f0.ell).Reaches a v ∧ Exchanged f0 v ∧ (p2 f0.ell).Reaches (conjugate v) b := by
  have h := f0.ell_pos
  refine (and_iff_right ha).trans <| exists_congr fun v => and_congr_right fun path => ?_
  have hv : v < 2 ^ (4 * f0.ell) := path.lt (p2_nonsingular h).1 ha
  constructor
  · intro ⟨one, marked, onward⟩
    refine ⟨((f3_div_two hv).1 one).resolve_right fun other => ?_, onward⟩
    exact no_conjugates hv ⟨marked, marks_of_exchanged (conjugate_state h hv) other⟩
  · exact fun ⟨exchanged, onward⟩ => ⟨(f3_div_two hv).2 (.inl exchanged), marks_of_exchanged hv exchanged, onward⟩

/-- No arc enters a cycle of `p₀`. -/
theorem head_not_onP0 (arc : (joining f0).Arc a b) : ¬OnP0 f0.ell b := by
  obtain ⟨ha, v, path, -, marked, onward⟩ := arc
  have h := f0.ell_pos
  exact mt (onP0_congr h (conjugate_state h (path.lt (p2_nonsingular h).1 ha)) onward).1 marked.2

open Classical in
/-- The place of the cycle through `v` in the order that arcs descend. -/
noncomputable def height (ℓ v : Nat) : Nat :=
  if OnP0 ℓ v then 2 ^ (4 * ℓ) + 1 else if Exceptional ℓ v then 2 ^ (4 * ℓ) else (p2 ℓ).minimum v

theorem height_congr (h : 0 < ℓ) (ha : a < 2 ^ (4 * ℓ)) (path : (p2 ℓ).Reaches a v) : height ℓ v = height ℓ a := by
  rw [height, onP0_congr h ha path, exceptional_congr h ha path, (p2_nonsingular h).minimum_congr ha path, height]

/-- Conjugating a marked state leads down. -/
theorem height_conjugate (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (4 * ℓ)) (own : representative ℓ v = v)
    (across : ¬OnP0 ℓ (conjugate v)) : height ℓ (conjugate v) < height ℓ v := by
  have h := hℓ.pos
  have bound : _ < 2 ^ (4 * ℓ) := (p2_nonsingular h).minimum_lt (conjugate_state h hv)
  rw [height, if_neg across, height]
  by_cases on : OnP0 ℓ v
  · rw [if_pos on]
    split <;> omega
  rw [if_neg on]
  by_cases hD : Exceptional ℓ v
  · rwa [if_pos hD, if_neg (own ▸ (lemma_11_i hℓ v hv hD).2.2)]
  rw [representative_of_ordinary hD] at own
  rw [if_neg hD, if_neg (not_exceptional_across on own)]
  rcases lemma_3 _ (p2_nonsingular h) v hv with lower | rfl | rfl
  · omega
  · exact absurd (onP0_zero h) on
  · exact absurd (onP0_zero h) across

theorem arc_descends (arc : (joining f0).Arc a b) : height f0.ell b < height f0.ell a := by
  obtain ⟨ha, v, path, -, marked, onward⟩ := arc
  have h := f0.ell_pos
  have hv : v < 2 ^ (4 * f0.ell) := path.lt (p2_nonsingular h).1 ha
  rw [← height_congr h ha path, height_congr h (conjugate_state h hv) onward]
  exact height_conjugate f0.ell_isPowerOfThree hv ((isRepresentative_iff h hv).1 marked.1) marked.2

/-- An arc leaves a cycle of `p₀` exactly when one of its states ends in a solution. -/
theorem arc_leaves_iff (hv : v < 2 ^ (4 * f0.ell)) (on : OnP0 f0.ell v) :
    (∃ b, (joining f0).Arc v b) ↔ ShowsSolution f0 v := by
  have h := f0.ell_pos
  simp only [arc_iff hv]
  constructor
  · rintro ⟨-, u, path, ⟨-, long | ⟨-, w, onward, solves⟩⟩, -⟩
    · exact absurd (on.of_reaches path) long.1
    · exact ⟨w, path.trans onward, solves⟩
  · intro ⟨w, onward, solves⟩
    have path := reaches_representative h hv
    have back := (p2_nonsingular h).reaches_symm hv path
    exact ⟨_, _, path, ⟨⟨v, hv, rfl⟩, .inr ⟨on.of_reaches path, w, back.trans onward, solves⟩⟩, .refl _⟩

/-- Every word of at most `2ℓ` bits ends a state on a cycle of `p₀`. -/
theorem every_word_ends_a_state (h : 0 < ℓ) {r x : Nat} (hr : r ≤ 2 * ℓ) (hx : x < 2 ^ r) :
    ∃ v < 2 ^ (4 * ℓ), OnP0 ℓ v ∧ last r (4 * ℓ) v = x := by
  have hx' : x < 2 ^ (2 * ℓ) := Nat.lt_of_lt_of_le hx (Nat.pow_le_pow_right (by decide) hr)
  have short := generates_output (p0_nonsingular h).1 hx'
  have ⟨long, again⟩ := (p0_generates_iff_p2 h).1 short
  -- This window ends with the bits from time `6ℓ` on, where the sequence starts afresh.
  refine ⟨window ((p0 ℓ).output x) (2 * ℓ + r) (4 * ℓ), window_lt .., ?_, ?_⟩
  · rw [OnP0, ← p2_stages, long.output_window (p2_nonsingular h).1]
    exact short.shift _
  · rw [last_window _ _ (by omega)]
    refine (window_eq_iff.2 fun j hj => ?_).trans (window_testBit hx)
    rw [show 2 * ℓ + r + (4 * ℓ - r) + j = 0 + j + 3 * ℓ + 3 * ℓ by omega, again, again,
      ← testBit_run (p0_nonsingular h).1 hx' 0 (show j < 2 * ℓ by omega), run_zero, Nat.zero_add]

/-- `f₀` is satisfiable exactly when some cycle of `p₀` has a state that ends in a solution. -/
theorem satisfiable_iff (f0 : Logic) : f0.Satisfiable ↔ ∃ v < 2 ^ (4 * f0.ell), OnP0 f0.ell v ∧ ShowsSolution f0 v := by
  have h := f0.ell_pos
  have fits := f0.inputs_le
  constructor
  · intro ⟨x, hx, solves⟩
    obtain ⟨v, hv, on, rfl⟩ := every_word_ends_a_state h fits hx
    exact ⟨v, hv, on, v, .refl v, solves⟩
  · intro ⟨v, hv, _, w, path, solves⟩
    refine ⟨_, Nat.div_lt_of_lt_mul ?_, solves⟩
    rw [← Nat.pow_add, Nat.sub_add_cancel (by omega)]
    exact path.lt (p2_nonsingular h).1 hv

end Lemma12

open Lemma12

/-- The map `λ` of Lemma 12 meets the three conditions of Eq. 2. -/
theorem lemma_12_admissible (f0 : Logic) : (joining f0).Admissible where
  one_per_cycle u hu v path first second := by
    have h := f0.ell_pos
    rw [← (isRepresentative_iff h hu).1 first.1, ← representative_congr h hu path]
    exact (isRepresentative_iff h (path.lt (p2_nonsingular h).1 hu)).1 second.1
  no_conjugates _ hv := Lemma12.no_conjugates hv
  covers x (hx : x < 2 ^ (4 * f0.ell - 1)) one := by
    have := Nat.two_pow_pred_mul_two (show 0 < 4 * f0.ell from Nat.mul_pos (by decide) f0.ell_pos)
    exact ((equation_3 f0 x hx).1 one).imp (marks_of_exchanged (by omega)) (marks_of_exchanged (by omega))

/-- The graph by which Algorithm 1 joins the cycles of `p₂` is acyclic. -/
theorem lemma_12_acyclic (f0 : Logic) : (joining f0).Acyclic := by
  have descends {a b : Nat} (walk : Relation.TransGen (joining f0).Arc a b) : height f0.ell b < height f0.ell a := by
    induction walk with
    | single arc => exact arc_descends arc
    | tail _ arc ih => exact Nat.lt_trans (arc_descends arc) ih
  exact fun _ walk => Nat.lt_irrefl _ (descends walk)

/-- Lemma 12(i): each cycle of the register of Algorithm 1 has exactly the states of one component of the graph, and
every cycle of a subFSR is a cycle of `p₂`. -/
theorem lemma_12_i (f0 : Logic) : (joining f0).JoinsComponents ∧ (joining f0).SubFSRsKeepCycles :=
  ⟨lemma_7_i _ (p2_nonsingular f0.ell_pos) (lemma_12_admissible f0) (lemma_12_acyclic f0),
    lemma_7_ii _ (p2_nonsingular f0.ell_pos) (lemma_12_admissible f0) (lemma_12_acyclic f0)⟩

/-- Lemma 12(ii): no cycle of length `6ℓ` is isolated in the graph. -/
theorem lemma_12_ii (f0 : Logic) (v : Nat) (hv : v < 2 ^ (4 * f0.ell)) (long : ¬OnP0 f0.ell v) :
    ¬(joining f0).Isolated v := by
  intro isolated
  have h := f0.ell_pos
  have hf := p2_nonsingular h
  have stays {w : Nat} (path : (p2 f0.ell).Reaches v w) : ¬OnP0 f0.ell w := mt (onP0_congr h hv path).1 long
  -- No arc leaves, so the conjugate of `ρ` is on a cycle of `p₀`. By Lemma 11(i), the cycle is not in `𝔇`.
  have path := reaches_representative h hv
  have faces : OnP0 f0.ell (conjugate (representative f0.ell v)) := Classical.byContradiction fun across =>
    (isolated _).1 <| (arc_iff hv).2 ⟨_, path, ⟨⟨v, hv, rfl⟩, .inl ⟨stays path, across⟩⟩, .refl _⟩
  have ordinary : ¬Exceptional f0.ell v := fun hD => (lemma_11_i f0.ell_isPowerOfThree v hv hD).2.1 faces
  -- No arc enters, so it is in `𝔇` after all.
  refine ordinary ⟨representative_of_ordinary ordinary ▸ faces, fun w onward ⟨across, least⟩ => ?_⟩
  have hc := conjugate_state h (onward.lt hf.1 hv)
  have here : ¬OnP0 f0.ell (conjugate (conjugate w)) := by rw [conjugate_conjugate]; exact stays onward
  have own := (representative_of_ordinary fun hD => here (least ▸ hD.1)).trans least.symm
  refine (isolated _).2 <| (arc_iff hc).2 ⟨_, .refl _, ⟨⟨_, hc, own⟩, .inl ⟨across, here⟩⟩, ?_⟩
  rw [conjugate_conjugate]
  exact hf.reaches_symm hv onward

/-- Lemma 12(iii): the cycles of `p₀` are all isolated in the graph exactly when `f₀` is unsatisfiable. -/
theorem lemma_12_iii (f0 : Logic) :
    (∀ v < 2 ^ (4 * f0.ell), OnP0 f0.ell v → (joining f0).Isolated v) ↔ ¬f0.Satisfiable := by
  rw [satisfiable_iff]
  constructor
  · intro isolated ⟨v, hv, on, shows⟩
    obtain ⟨b, arc⟩ := (arc_leaves_iff hv on).2 shows
    exact (isolated v hv on b).1 arc
  · exact fun never v hv on b =>
      ⟨fun arc => never ⟨v, hv, on, (arc_leaves_iff hv on).1 ⟨b, arc⟩⟩, fun arc => head_not_onP0 arc on⟩

end FSR
