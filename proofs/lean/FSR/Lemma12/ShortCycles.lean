import FSR.Lemma12.Acyclic

/-! # Lemma 12(iii): the arcs at the cycles of `p₀`

No arc enters such a cycle. One leaves it exactly when one of its states ends in a solution of `f₀`, and between them
these cycles show every input of `f₀`.
-/

namespace FSR.Lemma12

open Register Algorithm1

variable {f0 : Logic} {ℓ r v : Nat}

/-- The conjugate of a marked state is on a cycle of length `6ℓ`, so no arc enters a cycle of `p₀`. -/
theorem not_entered (f0 : Logic) :
    (∀ v, (joining f0).Marks v → ¬OnP0 f0.ell (conjugate v)) ∧ ∀ a b, OnP0 f0.ell b → ¬(joining f0).Arc a b :=
  ⟨fun _ marked => marked.2, fun _ _ on arc => head_not_onP0 arc on⟩

/-- Every word of `2ℓ` bits is a window of a sequence of `p₀`. Along such a sequence, the windows of `4ℓ` bits and those
of `2ℓ` bits end in the same words of `r ≤ 2ℓ` bits. -/
theorem short_windows (h : 0 < ℓ) :
    (∀ u < 2 ^ (2 * ℓ), ∃ s, (p0 ℓ).Generates s ∧ window s 0 (2 * ℓ) = u) ∧
    ∀ s, (p0 ℓ).Generates s → ∀ r ≤ 2 * ℓ, ∀ x,
      (∃ t, last r (4 * ℓ) (window s t (4 * ℓ)) = x) ↔ ∃ t, last r (2 * ℓ) (window s t (2 * ℓ)) = x := by
  have stages := (p0_nonsingular h).1
  refine ⟨fun u hu => ⟨_, generates_output stages hu, window_output stages hu 0⟩, fun s hs r hr x => ?_⟩
  simp only [last_window s _ hr, last_window s _ (show r ≤ 4 * ℓ by omega)]
  constructor <;> rintro ⟨t, rfl⟩
  · exact ⟨t + 2 * ℓ, by congr 1; omega⟩
  · refine ⟨t + ℓ, window_eq_iff.2 fun j _ => ?_⟩
    rw [show t + ℓ + (4 * ℓ - r) + j = t + (2 * ℓ - r) + j + 3 * ℓ by omega, p0_repeats h hs]

/-- Every word of at most `2ℓ` bits ends a state on a cycle of `p₀`. -/
theorem every_word_ends_a_state (h : 0 < ℓ) {r x : Nat} (hr : r ≤ 2 * ℓ) (hx : x < 2 ^ r) :
    ∃ v < 2 ^ (4 * ℓ), OnP0 ℓ v ∧ last r (4 * ℓ) v = x := by
  have padded : x * 2 ^ (2 * ℓ - r) < 2 ^ (2 * ℓ) := by
    rw [← Nat.pow_sub_mul_pow 2 hr, Nat.mul_comm]
    exact Nat.mul_lt_mul_of_pos_left hx (Nat.two_pow_pos _)
  obtain ⟨s, short, start⟩ := (short_windows h).1 _ padded
  obtain ⟨t, ends⟩ := ((short_windows h).2 s short r hr x).2
    ⟨0, by rw [start, last, Nat.mul_div_cancel _ (Nat.two_pow_pos _)]⟩
  refine ⟨_, window_lt s t _, ?_, ends⟩
  rw [OnP0, ← p2_stages, ((p0_generates_iff_p2 h).1 short).1.output_window (p2_nonsingular h).1]
  exact short.shift t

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

/-- `λ` marks the representative `ρ` of each cycle of `p₀`. -/
theorem short_marked (hv : v < 2 ^ (4 * f0.ell)) (on : OnP0 f0.ell v) : (joining f0).Marks (representative f0.ell v) :=
  have path := reaches_representative f0.ell_pos hv
  ⟨⟨v, hv, rfl⟩, lemma_10 f0.ell_isPowerOfThree _ (path.lt (p2_nonsingular f0.ell_pos).1 hv) (on.of_reaches path)⟩

/-- An arc leads from some cycle of `p₀` to some cycle of length `6ℓ` exactly when `f₀` is satisfiable. -/
theorem short_arc_iff (f0 : Logic) :
    (∃ a b, (joining f0).Arc a b ∧ OnP0 f0.ell a ∧ ¬OnP0 f0.ell b) ↔ f0.Satisfiable := by
  have h := f0.ell_pos
  have hf := p2_nonsingular h
  rw [satisfiable_iff]
  constructor
  · intro ⟨a, b, arc, on, _⟩
    obtain ⟨u, path, ⟨-, long | ⟨-, w, onward, solves⟩⟩, -⟩ := (arc_iff arc.1).1 arc
    · exact absurd (on.of_reaches path) long.1
    · exact ⟨a, arc.1, on, w, path.trans onward, solves⟩
  · intro ⟨v, hv, on, w, onward, solves⟩
    have path := reaches_representative h hv
    have marked := short_marked hv on
    have one := (f3_div_two (path.lt hf.1 hv)).2 <|
      .inl ⟨marked.1, .inr ⟨on.of_reaches path, w, (hf.reaches_symm hv path).trans onward, solves⟩⟩
    exact ⟨v, _, ⟨hv, _, path, one, marked, .refl _⟩, on, marked.2⟩

end FSR.Lemma12
