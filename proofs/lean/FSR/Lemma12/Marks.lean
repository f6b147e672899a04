import FSR.Lemma12.Exchanges

/-! # Lemma 12: the map `λ` meets the three conditions of Eq. 2 -/

namespace FSR

open Register Algorithm1

namespace Lemma12

variable {f0 : Logic} {a b u v : Nat}

/-- A marked state is the representative `ρ` of its own cycle. -/
theorem marked_eq (ha : a < 2 ^ (4 * f0.ell)) (path : (p2 f0.ell).Reaches a v) (marked : (joining f0).Marks v) :
    v = representative f0.ell a := by
  have h := f0.ell_pos
  rw [← representative_congr h ha path, (isRepresentative_iff h (path.lt (p2_nonsingular h).1 ha)).1 marked.1]

/-- `ρ` of a cycle lies on that cycle, and `λ` marks at most one state of the cycle. -/
theorem one_mark (ha : a < 2 ^ (4 * f0.ell)) : (p2 f0.ell).Reaches a (representative f0.ell a) ∧
    ∀ u v, (p2 f0.ell).Reaches a u → (p2 f0.ell).Reaches a v → (joining f0).Marks u → (joining f0).Marks v → u = v :=
  ⟨reaches_representative f0.ell_pos ha, fun _ _ to_u to_v first second =>
    (marked_eq ha to_u first).trans (marked_eq ha to_v second).symm⟩

/-- `(1, 0, …, 0)` represents its cycle, as the proof of Lemma 11 shows. -/
theorem representative_one (f0 : Logic) : representative f0.ell 1 = 1 := (impulse_cycle f0.ell_isPowerOfThree).2

/-- `λ` does not mark `(1, 0, …, 0)`, and it marks no two conjugate states. -/
theorem no_conjugates (f0 : Logic) : ¬(joining f0).Marks 1 ∧
    ∀ v < 2 ^ (4 * f0.ell), ¬((joining f0).Marks v ∧ (joining f0).Marks (conjugate v)) := by
  have h := f0.ell_pos
  have unmarked : ¬(joining f0).Marks 1 := fun marked => marked.2 (onP0_zero h)
  refine ⟨unmarked, fun v hv ⟨own, other⟩ => ?_⟩
  have represents := marked_eq hv (.refl v) own
  rcases lemma_11_ii f0.ell_isPowerOfThree v hv (represents ▸ other.1) with zero | one
  · exact other.2 ((conjugate_conjugate v).symm ▸ (onP0_congr h hv zero).1 (onP0_zero h))
  · rw [← representative_congr h hv one, representative_one] at represents
    exact unmarked (represents ▸ own)

/-- Each state of Eq. 3 is marked. For a state on a cycle of `p₀`, this is Lemma 10. -/
theorem marks_of_exchanged (hv : v < 2 ^ (4 * f0.ell)) (exchanged : Exchanged f0 v) : (joining f0).Marks v :=
  ⟨exchanged.1, exchanged.2.elim (·.2) fun short across => not_both_onP0 f0.ell_isPowerOfThree hv ⟨short.1, across⟩⟩

/-- Wherever `f₃(x) = 1`, `λ` marks `0‖x` or `1‖x`. -/
theorem covered (f0 : Logic) (x : Nat) (hx : x < 2 ^ (4 * f0.ell - 1)) (one : f3 f0 x = true) :
    (joining f0).Marks (2 * x) ∨ (joining f0).Marks (2 * x + 1) :=
  ((equation_3 f0 x hx).1 one).imp (marks_of_exchanged (both_states hx).1) (marks_of_exchanged (both_states hx).2)

/-- An arc leads from the cycle of each exchanged state to that of its conjugate. -/
theorem arc_iff (ha : a < 2 ^ (4 * f0.ell)) : (joining f0).Arc a b ↔
    ∃ v, (p2 f0.ell).Reaches a v ∧ Exchanged f0 v ∧ (p2 f0.ell).Reaches (conjugate v) b := by
  have h := f0.ell_pos
  refine (and_iff_right ha).trans <| exists_congr fun v => and_congr_right fun path => ?_
  have hv : v < 2 ^ (4 * f0.ell) := path.lt (p2_nonsingular h).1 ha
  constructor
  · intro ⟨one, marked, onward⟩
    refine ⟨((f3_div_two hv).1 one).resolve_right fun other => ?_, onward⟩
    exact (no_conjugates f0).2 v hv ⟨marked, marks_of_exchanged (conjugate_state h hv) other⟩
  · exact fun ⟨exchanged, onward⟩ => ⟨(f3_div_two hv).2 (.inl exchanged), marks_of_exchanged hv exchanged, onward⟩

end Lemma12

/-- The map `λ` of Lemma 12 meets the three conditions of Eq. 2. -/
theorem lemma_12_admissible (f0 : Logic) : (joining f0).Admissible where
  one_per_cycle u hu v path := (Lemma12.one_mark (f0 := f0) hu).2 u v (.refl u) path
  no_conjugates := (Lemma12.no_conjugates f0).2
  covers := Lemma12.covered f0

end FSR
