import FSR.Beyond.QuadraticGood
import FSR.Beyond.Selection
import FSR.Beyond.Stages
import FSR.Lemma08.Periods

/-!
# The register of the quadratic reduction is irreducible just if the circuit is satisfiable

If the circuit has no solution, each sequence of `p₀` is good, so `p₀` is a subFSR. Any subFSR has only good sequences,
and hence `2ℓ` stages. As `r < 2ℓ`, each word of `r` bits opens one of its nonzero sequences, and so is no solution.
-/

namespace FSR.Beyond

open Register

variable {c : Logic} {s : Sequence}

private theorem cyclic_window {p : Nat} (hp : 0 < p) (again : Repeats s p) : cyclic p (window s 0 p) = s :=
  funext fun t => by
    simpa [cyclic, testBit_window, Nat.mod_lt t hp, shift] using congrFun (again.shift_mod t) 0

/-- What holds for the shifts within one period holds for all shifts. -/
private theorem forall_shift {p : Nat} (hp : 0 < p) (again : Repeats s p) (P : Sequence → Prop) :
    (∀ t < p, P (shift s t)) ↔ ∀ t, P (shift s t) :=
  ⟨fun h t => again.shift_mod t ▸ h _ (Nat.mod_lt t hp), fun h t _ => h t⟩

/-- The good sequences are zero, and those of `p₀` in which no window is a solution. -/
theorem isGood_quadratic_iff : IsGood (quadraticGood c) s ↔
    (s = fun _ => false) ∨ (p0 (strictEll c)).Generates s ∧ ∀ t, c.value (window s t c.inputs) = false := by
  have positive := strictEll_pos c
  have hp : 0 < 3 * strictEll c := by omega
  refine (and_congr_right fun (again : Repeats s (3 * strictEll c)) => ?_).trans (and_iff_right_of_imp ?_)
  · have zero := forall_shift hp again (· 0 = false)
    have rule := forall_shift hp again fun s =>
      (s 0 ^^ s (strictEll c) ^^ s (2 * strictEll c)) = false ∧ c.value (window s 0 c.inputs) = false
    simp only [window_shift, shift, Nat.zero_add, Nat.add_comm (strictEll c), Nat.add_comm (2 * strictEll c)]
      at zero rule
    simp only [quadraticGood, cyclic_window hp again, Bool.or_eq_true, List.all_eq_true, List.mem_range,
      Bool.and_eq_true, Bool.not_eq_true', zero, rule]
    simp only [funext_iff, p0_generates positive, forall_and, bne_eq_false_iff_eq, eq_comm (a := s (_ + 2 * _))]
  · rintro (rfl | ⟨generated, _⟩)
    · exact fun _ => rfl
    · exact p0_repeats positive generated

theorem quadraticGood_selectable (c : Logic) : IsSelectable (quadraticGood c) := by
  have positive := strictEll_pos c
  refine isSelectable_of_shift (by rw [quadraticGood_inputs]; omega) (by simp [quadraticGood, cyclic]) fun s h => ?_
  have next : IsGood (quadraticGood c) (shift s 1) := isGood_quadratic_iff.2 <| (isGood_quadratic_iff.1 h).imp
    (fun zero => by rw [zero]; rfl)
    fun ⟨generated, unsolved⟩ => ⟨generated.shift 1, fun t => by rw [window_shift, unsolved]⟩
  simpa only [window_shift] using next.2

/-- The register of the quadratic reduction is nonsingular. -/
theorem quadratic_nonsingular (c : Logic) : (selection (quadraticGood c)).Nonsingular :=
  (selects _ (quadraticGood_selectable c)).1

/-- A register with only good sequences has `2ℓ` stages. -/
theorem quadratic_stages {g : Register} (hg : 1 ≤ g.stages) (all : ∀ s, g.Generates s → IsGood (quadraticGood c) s) :
    g.stages = 2 * strictEll c := by
  refine stages_eq (strictEll_isPowerOfThree c) hg fun s hs => Classical.or_iff_not_imp_left.2 fun nonzero => ?_
  obtain ⟨generated, -⟩ := (isGood_quadratic_iff.1 (all s hs)).resolve_left nonzero
  have period := (p0_period (strictEll_isPowerOfThree c) generated).resolve_left fun h => nonzero (funext h)
  refine ⟨⟨_, period, Nat.dvd_refl _⟩, fun t blank => nonzero ?_⟩
  have zero : shift s t = fun _ => false :=
    (generated.shift t).unique ((p0_generates (strictEll_pos c)).2 fun _ => rfl) (p0_nonsingular (strictEll_pos c)).1 <|
      Nat.eq_of_testBit_eq fun j => by rw [window_shift, Nat.zero_add, p0_stages, blank]; simp [testBit_window]
  obtain ⟨i, back⟩ := period.periodic.shift_back t
  rw [← back, zero]
  rfl

/-- The register of the quadratic reduction is irreducible exactly if the function is satisfiable. -/
theorem quadratic_irreducible_iff (c : Logic) : ¬(selection (quadraticGood c)).Reducible ↔ c.Satisfiable := by
  have subFSRs := (selects _ (quadraticGood_selectable c)).2
  have short := inputs_lt_strictEll c
  constructor
  · refine fun irreducible => Classical.byContradiction fun unsatisfiable => irreducible ⟨p0 (strictEll c), ?_⟩
    refine (subFSRs _ (by rw [p0_stages]; omega) (by rw [p0_stages, quadraticGood_inputs]; omega)).2 fun s hs => ?_
    exact isGood_quadratic_iff.2 (.inr ⟨hs, fun t => Bool.eq_false_iff.2 fun h => unsatisfiable ⟨_, window_lt .., h⟩⟩)
  · rintro ⟨w, hw, solves⟩ ⟨g, sub⟩
    have all := (subFSRs g sub.1 sub.2.1).1 sub
    have stages := quadratic_stages sub.1 all
    -- Start `g` from the solution, followed by a one.
    obtain ⟨s, hs, opening⟩ : ∃ s, g.Generates s ∧ ∀ j < g.stages, s j = (w.testBit j || j == c.inputs) :=
      have state := window_lt (fun j => w.testBit j || j == c.inputs) 0 g.stages
      ⟨_, generates_output sub.1 state, by simpa using window_eq_iff.1 (window_output sub.1 state 0)⟩
    rcases isGood_quadratic_iff.1 (all s hs) with rfl | ⟨-, unsolved⟩
    · simpa using opening c.inputs (by omega)
    · have first : window s 0 c.inputs = w := word_ext (window_lt ..) hw fun j hj => by
        simp [testBit_window, hj, opening j (by omega), Nat.ne_of_lt hj]
      simpa [first, solves] using unsolved 0

/-- info: 'FSR.Beyond.quadratic_irreducible_iff' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms quadratic_irreducible_iff

end FSR.Beyond
