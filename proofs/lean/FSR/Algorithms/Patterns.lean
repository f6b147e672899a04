import FSR.Basics.Recurrences

/-!
# What the algorithms see of `f₀`

Both ask only whether a cycle of `p₀` has a state that ends in a solution. So the Python checks, which try one circuit
for each set of cycles, cover every `f₀`.
-/

namespace FSR

open Register

/-- Some state of the cycle of `p₀` through `w` ends in a solution of `f`. -/
def Logic.Meets (f : Logic) (w : Nat) : Prop :=
  ∃ v, (p0 f.ell).Reaches w v ∧ f.value (last f.inputs (2 * f.ell) v) = true

/-- The two functions call for the same `ℓ`, and meet the same cycles of `p₀`. -/
def Logic.SamePattern (f g : Logic) : Prop := f.ell = g.ell ∧ ∀ w < 2 ^ (2 * f.ell), (f.Meets w ↔ g.Meets w)

/-- A state of `p₂` that returns after `3ℓ` steps sees a solution exactly if `f₀` meets the cycle of `p₀` through the
last `2ℓ` bits of that state. -/
theorem Algorithm1.seesSolution_iff_meets {f0 : Logic} {ℓ u : Nat} (ell : f0.ell = ℓ) (hu : u < 2 ^ (4 * ℓ))
    (early : returnsEarly ℓ u) : seesSolution f0 ℓ u ↔ f0.Meets (window ((p2 ℓ).output u) (2 * ℓ) (2 * ℓ)) := by
  have positive : 0 < ℓ := ell ▸ f0.ell_pos
  have fits : f0.inputs ≤ 2 * ℓ := ell ▸ f0.inputs_le
  have stages := (p2_nonsingular positive).1
  have onP0 : (p0 ℓ).Generates ((p2 ℓ).output u) := (p0_generates_iff_p2 positive).2
    ⟨generates_output stages hu, (run_eq_self_iff stages hu).1 (eq_of_beq early)⟩
  have sameEnd (i : Nat) : last f0.inputs (4 * ℓ) ((p2 ℓ).run i u) =
      last f0.inputs (2 * ℓ) ((p0 ℓ).run i (window ((p2 ℓ).output u) (2 * ℓ) (2 * ℓ))) := by
    have short := onP0.run_window (p0_nonsingular positive).1 i (2 * ℓ)
    rw [p0_stages] at short
    rw [short, ← window_output stages hu, p2_stages, last_window _ _ fits, last_window _ _ (by omega)]
    congr 1
    omega
  delta seesSolution
  simp only [List.any_eq_true, mem_orbit (p2_run_back positive hu) (by omega) (Nat.le_refl _),
    Logic.Meets, ell]
  exact ⟨fun ⟨_, ⟨i, hi⟩, solves⟩ => ⟨_, ⟨i, rfl⟩, by rwa [← sameEnd, hi]⟩,
    fun ⟨_, ⟨i, hi⟩, solves⟩ => ⟨_, ⟨i, rfl⟩, by rwa [sameEnd, hi]⟩⟩

/-- Functions that call for the same `ℓ` and meet the same cycles of `p₀` get the same `f₃` and the same register from
Algorithm 1. -/
theorem algorithm_1_patterns {f g : Logic} (same : f.SamePattern g) :
    (∀ x < 2 ^ (4 * f.ell - 1), Algorithm1.f3 f x = Algorithm1.f3 g x) ∧ (algorithm1 f).Same (algorithm1 g) := by
  obtain ⟨ell, meets⟩ := same
  have double := Nat.two_pow_pred_mul_two (w := 4 * f.ell) (by have := f.ell_pos; omega)
  open Algorithm1 in
  have sees (u : Nat) (hu : u < 2 ^ (4 * f.ell)) : (returnsEarly f.ell u && isLeast f.ell u && seesSolution f f.ell u) =
      (returnsEarly f.ell u && isLeast f.ell u && seesSolution g f.ell u) := by
    cases early : returnsEarly f.ell u
    · rfl
    · congr 1
      rw [Bool.eq_iff_iff, seesSolution_iff_meets rfl hu early, seesSolution_iff_meets ell.symm hu early]
      exact meets _ (window_lt ..)
  have exchanges (x : Nat) (hx : x < 2 ^ (4 * f.ell - 1)) : Algorithm1.f3 f x = Algorithm1.f3 g x := by
    delta Algorithm1.f3
    simp only [← ell, sees (2 * x) (by omega), sees (2 * x + 1) (by omega)]
  refine ⟨exchanges, congrArg (4 * ·) ell, fun v (hv : v < 2 ^ (4 * f.ell)) => ?_⟩
  show ((p2 f.ell).feedback v ^^ _) = ((p2 g.ell).feedback v ^^ _)
  rw [exchanges (v / 2) (by omega), ell]

open Algorithm2

/-- `f₂` never meets the cycle `[0]`. -/
theorem algorithm_2_misses_zero (f0 : Logic) : ¬(f2 f0).Meets 0 := by
  intro ⟨_, ⟨i, reached⟩, solves⟩
  have stays : (p0 (f2 f0).ell).run 1 0 = 0 := by simp [run, step, p0]
  rw [← reached, ← Nat.one_mul i, run_mul stays] at solves
  rw [show last _ _ 0 = 0 from Nat.zero_div _] at solves
  cases solves

/-- A function, such as `f₂`, meets some cycle of `p₀` exactly when it is satisfiable. -/
theorem Logic.meets_iff_satisfiable (f : Logic) : (∃ w < 2 ^ (2 * f.ell), f.Meets w) ↔ f.Satisfiable := by
  have split : 2 ^ (2 * f.ell) = 2 ^ (2 * f.ell - f.inputs) * 2 ^ f.inputs := by
    rw [← Nat.pow_add, Nat.sub_add_cancel f.inputs_le]
  constructor
  · intro ⟨w, hw, v, reached, solves⟩
    exact ⟨_, Nat.div_lt_of_lt_mul (split ▸ reached.lt (p0_nonsingular f.ell_pos).1 hw), solves⟩
  · intro ⟨x, hx, solves⟩
    refine ⟨2 ^ (2 * f.ell - f.inputs) * x, split ▸ Nat.mul_lt_mul_of_pos_left hx (Nat.two_pow_pos _), _, .refl _, ?_⟩
    rwa [last, Nat.mul_div_cancel_left _ (Nat.two_pow_pos _)]

/-- Functions with the same `ℓ` whose `f₂` meet the same cycles of `p₀` get the same `f₃` and the same register from
Algorithm 2. -/
theorem algorithm_2_patterns {f g : Logic} (same : (f2 f).SamePattern (f2 g)) :
    f3 f = f3 g ∧ algorithm2 f = algorithm2 g := by
  have ell : f.ell = g.ell := same.1
  have sees (h : Logic) (x : Nat) : ((p0 h.ell).orbit (3 * h.ell) (start h.ell x)).any
      (fun v => (f2 h).value (last h.inputs (2 * h.ell) v)) ↔ (f2 h).Meets (start h.ell x) := by
    have back := p0_run_back (v := start h.ell x) h.ell_pos (window_lt ..)
    simp only [List.any_eq_true, mem_orbit back (by have := h.ell_pos; omega) (Nat.le_refl _)]
    rfl
  have exchanges : f3 f = f3 g := funext fun x => by
    delta f3
    rw [Bool.eq_iff_iff, Bool.and_eq_true, Bool.and_eq_true, sees, sees, ← ell,
      same.2 (start f.ell x) (window_lt ..)]
  exact ⟨exchanges, by delta algorithm2; rw [exchanges, ell]⟩

end FSR
