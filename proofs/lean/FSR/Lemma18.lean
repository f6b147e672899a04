import FSR.Lemma18.Graph

/-!
# Lemma 18: the graph of Algorithm 2

Statement (i) is proved in `Lemma18/Graph.lean`. For (ii), any solution of `f₂` is the end of `π(v)` for a state `v` on
a cycle of `p₀`. By the claim, the mark on that cycle is exchanged, so an arc leaves it, and `f` joins it to another.
-/

namespace FSR

open Register Algorithm2

variable {ℓ w : Nat}

/-- A cycle of `p₀` that is not isolated shares a cycle of `f` with a state outside it. So it is no cycle of `f`. -/
theorem lemma_18_not_isolated (f0 : Logic) (a : Nat) (ha : a < 2 ^ (2 * f0.ell + 1)) (on : OnP0 f0.ell a)
    (joined : ¬(joining f0).Isolated a) :
    (∃ b, (algorithm2 f0).Reaches a b ∧ ¬(p1 f0.ell).Reaches a b) ∧
      ¬(algorithm2 f0).Generates ((p1 f0.ell).output a) := by
  have one_way := (lemma_18_acyclic f0).1
  obtain ⟨b, arc⟩ : ∃ b, (joining f0).Arc a b := Classical.byContradiction fun none =>
    joined fun b => ⟨fun arc => none ⟨b, arc⟩, fun arc => (one_way b a arc).2 on⟩
  have reach : (algorithm2 f0).Reaches a b := ((lemma_18_i f0).1 a ha b).2 (.arc arc)
  have outside : ¬(p1 f0.ell).Reaches a b := fun inside => (one_way a b arc).2 ((onP0_congr f0.ell_pos ha inside).2 on)
  refine ⟨⟨b, reach, outside⟩, fun kept => outside (reach.imp fun i arrives => ?_)⟩
  have windows := window_output (p1_nonsingular f0.ell_pos).1 ha
  have same : (algorithm2 f0).run i (window _ 0 (p1 f0.ell).stages) = window _ (0 + i) (p1 f0.ell).stages :=
    kept.run_window (algorithm2_nonsingular f0).1 i 0
  rw [windows, windows, Nat.zero_add, run_zero] at same
  exact same.symm.trans arrives

/-- A cycle of `p₀` has a marked state at which `f₃` is 1 exactly when `π` shows a solution of `f₂` on it. -/
theorem lemma_18_exchanged (f0 : Logic) (a : Nat) (ha : a < 2 ^ (2 * f0.ell + 1)) (on : OnP0 f0.ell a) :
    (∃ v, (p1 f0.ell).Reaches a v ∧ (joining f0).Marks v ∧ f3 f0 (v / 2) = true) ↔ ShowsSolution f0 a := by
  have base := p1_nonsingular f0.ell_pos
  constructor
  · intro ⟨y, to_y, marked, exchanged⟩
    obtain ⟨v, reach, solves⟩ := ((lemma_18_claim f0 y (to_y.lt base.1 ha) marked.1).1 exchanged).2
    exact ⟨v, to_y.trans reach, solves⟩
  · intro ⟨v, reach, solves⟩
    obtain ⟨y, to_y, only⟩ := lemma_18_one_mark f0 a ha
    have marked := (only y to_y).2.2 ⟨on, rfl⟩
    exact ⟨y, to_y, marked, (lemma_18_claim f0 y (to_y.lt base.1 ha) marked.1).2
      ⟨marked, v, (base.reaches_symm ha to_y).trans reach, solves⟩⟩

/-- Every word is `π` of a state with `χ = 0`. -/
private theorem differences_surjective (hw : w < 2 ^ (2 * ℓ)) :
    ∃ v < 2 ^ (2 * ℓ + 1), character ℓ v = false ∧ differences ℓ v = w := by
  cases side : character ℓ (window (partialSums w) 0 (2 * ℓ + 1))
  · exact ⟨_, window_lt .., side, differences_partialSums hw⟩
  · refine ⟨_, complement_lt (window_lt (partialSums w) 0 _), ?_, ?_⟩
    · rw [character_complement, side, Bool.not_true]
    · rw [differences_complement, differences_partialSums hw]

/-- So every word of `r ≤ 2ℓ` bits is the end of such an image. -/
private theorem exists_state_ending {r x : Nat} (hr : r ≤ 2 * ℓ) (hx : x < 2 ^ r) :
    ∃ v < 2 ^ (2 * ℓ + 1), character ℓ v = false ∧ last r (2 * ℓ) (differences ℓ v) = x := by
  have fits := Nat.mul_lt_mul_of_pos_right hx (Nat.two_pow_pos (2 * ℓ - r))
  rw [← Nat.pow_add, Nat.add_sub_cancel' hr] at fits
  obtain ⟨v, hv, zero, image⟩ := differences_surjective fits
  exact ⟨v, hv, zero, by rw [image, last, Nat.mul_div_cancel _ (Nat.two_pow_pos _)]⟩

/-- `π` is a bijection from the states on cycles of `p₀` to the words of `2ℓ` bits, and these end in every way. -/
theorem lemma_18_bijection {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) :
    (∀ v, differences ℓ v < 2 ^ (2 * ℓ)) ∧
    (∀ u < 2 ^ (2 * ℓ + 1), ∀ v < 2 ^ (2 * ℓ + 1), OnP0 ℓ u → OnP0 ℓ v → differences ℓ u = differences ℓ v → u = v) ∧
    (∀ w < 2 ^ (2 * ℓ), ∃ v < 2 ^ (2 * ℓ + 1), OnP0 ℓ v ∧ differences ℓ v = w) ∧
    ∀ r ≤ 2 * ℓ, ∀ x < 2 ^ r, ∃ v < 2 ^ (2 * ℓ + 1), OnP0 ℓ v ∧ last r (2 * ℓ) (differences ℓ v) = x := by
  have on := lemma_17_iii hℓ
  refine ⟨differences_lt ℓ, fun u hu v hv first second => ?_, fun w hw => ?_, fun r hr x hx => ?_⟩
  · exact differences_injective hℓ hu hv (((on u hu).2 first).trans ((on v hv).2 second).symm)
  · obtain ⟨v, hv, zero, image⟩ := differences_surjective hw
    exact ⟨v, hv, (on v hv).1 zero, image⟩
  · obtain ⟨v, hv, zero, ends⟩ := exists_state_ending hr hx
    exact ⟨v, hv, (on v hv).1 zero, ends⟩

/-- If `f₂` is satisfiable, `f₃` is 1 at a state with `χ = 0`, and an arc leaves its cycle, which is a cycle of `p₀`.
So that cycle is not isolated. -/
theorem lemma_18_arc (f0 : Logic) (sat : (f2 f0).Satisfiable) :
    ∃ v < 2 ^ (2 * f0.ell + 1), f3 f0 (v / 2) = true ∧ character f0.ell v = false ∧ OnP0 f0.ell v ∧
      (joining f0).Arc v (conjugate v) ∧ ¬(joining f0).Isolated v := by
  obtain ⟨x, hx, solves⟩ := sat
  obtain ⟨a, ha, on, ends⟩ := (lemma_18_bijection f0.ell_isPowerOfThree).2.2.2 _ f0.inputs_le x hx
  obtain ⟨v, reach, marked, exchanged⟩ := (lemma_18_exchanged f0 a ha on).2 ⟨a, .refl a, ends ▸ solves⟩
  have hv := reach.lt (p1_nonsingular f0.ell_pos).1 ha
  have arc : (joining f0).Arc v (conjugate v) := ⟨hv, v, .refl v, exchanged, marked, .refl _⟩
  exact ⟨v, hv, exchanged, marked.1, (onP0_congr f0.ell_pos ha reach).2 on, arc, fun alone => (alone _).1 arc⟩

/-- If `f₂` is satisfiable, `f` joins some cycle of `p₀` to another cycle, and so lacks it. -/
theorem lemma_18_lost (f0 : Logic) (sat : (f2 f0).Satisfiable) :
    ∃ a < 2 ^ (2 * f0.ell + 1), OnP0 f0.ell a ∧ (∃ b, (algorithm2 f0).Reaches a b ∧ ¬(p1 f0.ell).Reaches a b) ∧
      ¬(algorithm2 f0).Generates ((p1 f0.ell).output a) :=
  have ⟨a, ha, _, _, on, _, joined⟩ := lemma_18_arc f0 sat
  ⟨a, ha, on, lemma_18_not_isolated f0 a ha on joined⟩

/-- Lemma 18(ii): if `f₂` is satisfiable, the register of Algorithm 2 lacks a cycle of `p₀`, and `f₃` is 1 on the last
`2ℓ` bits of some state with `χ = 0`. -/
theorem lemma_18_ii (f0 : Logic) (sat : (f2 f0).Satisfiable) :
    (∃ s, (p0 f0.ell).Generates s ∧ ¬(algorithm2 f0).Generates s) ∧
      ∃ v < 2 ^ (2 * f0.ell + 1), f3 f0 (v / 2) = true ∧ character f0.ell v = false :=
  have ⟨_, _, on, _, lost⟩ := lemma_18_lost f0 sat
  have ⟨v, hv, exchanged, zero, _⟩ := lemma_18_arc f0 sat
  ⟨⟨_, on, lost⟩, v, hv, exchanged, zero⟩

end FSR
