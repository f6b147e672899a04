import FSR.Beyond.Gadget.Kept

/-!
# A solution gives a register all of whose sequences are kept

Flip the feedback of `p₀` at the *ports*: the conjugate pairs that join each vertex to the leaves that its labels pick.
The two ends of an edge pick different leaves, so a star meets no ports but its own, and is a sequence of the new
register. Every other sequence meets no port at all.
-/

namespace FSR.Beyond.Gadget

open Complexity Register

variable {ℓ q r x : Nat} {v : BitString} {s : Sequence} {cube : Cube} {labels : BitString → BitString}

/-- The state holds the row of a vertex, apart from its oldest bit, and that bit is at a picked position. -/
def IsPort (k ℓ : Nat) (labels : BitString → BitString) (x : Nat) : Prop :=
  ∃ u a w, u.length = k ∧ a < ℓ ∧ Picks (labels u) a ∧ (∀ b < ℓ, b ≠ a → w b = row u b) ∧
    x = window (cycle ℓ w) a (2 * ℓ)

open Classical in
/-- `p₀`, with its feedback flipped at the ports. -/
noncomputable def joined (k ℓ : Nat) (labels : BitString → BitString) : Register :=
  ⟨2 * ℓ, fun x => (p0 ℓ).feedback x ^^ decide (IsPort k ℓ labels x)⟩

theorem IsPort.conjugate {k : Nat} : IsPort k ℓ labels x → IsPort k ℓ labels (conjugate x)
  | ⟨u, a, w, hu, ha, picked, same, state⟩ =>
    ⟨u, a, _, hu, ha, picked, fun b hb other => by simp [other, same b hb other], state ▸ conjugate_window w ha⟩

theorem joined_nonsingular {k : Nat} (positive : 0 < ℓ) : (joined k ℓ labels).Nonsingular :=
  ⟨(p0_nonsingular positive).1, fun x hx => by
    have both : IsPort k ℓ labels (conjugate x) ↔ IsPort k ℓ labels x :=
      ⟨fun port => by simpa using port.conjugate, .conjugate⟩
    simp only [joined, (p0_nonsingular positive).2 x hx, Bool.not_xor]
    rw [both]⟩

open Classical in
theorem joined_generates {k : Nat} (positive : 0 < ℓ) : (joined k ℓ labels).Generates s ↔
    ∀ t, s (t + 2 * ℓ) = (s t ^^ s (t + ℓ) ^^ decide (IsPort k ℓ labels (window s t (2 * ℓ)))) := by
  simp only [generates_iff, joined, p0, testBit_window, show 0 < 2 * ℓ by omega, show ℓ < 2 * ℓ by omega, decide_true,
    Bool.true_and, Nat.add_zero]

/-- Where a star changes its row: at the position picked for the leaf that it enters or leaves. -/
theorem rows_ne_iff {σ : BitString} (hσ : σ.length = v.length) : rows v σ q r ≠ rows v σ (q + 1) r ↔
    Picks σ r ∧ ((r + 1) / 2 = q % (v.length + 1) ∨ (r + 1) / 2 = q % (v.length + 1) + 1) := by
  rw [rows_succ hσ, rows_eq]
  generalize q % (v.length + 1) = n
  by_cases picked : Picks σ r <;> simp [picked]
  omega

/-- There the star holds the row of its vertex, apart from that position. -/
theorem held_at_change {σ : BitString} (hσ : σ.length = v.length) (change : rows v σ q r ≠ rows v σ (q + 1) r) {b : Nat}
    (other : b ≠ r) : held (rows v σ) q r b = row v b := by
  obtain ⟨picked, near⟩ := (rows_ne_iff hσ).1 change
  rw [held_rows hσ, decide_eq_false, Bool.xor_false]
  exact fun ⟨also, index⟩ => other (also.unique picked (by split at index <;> omega))

/-- Vertices that differ at most in coordinate `i` give the same label in direction `i`. -/
theorem same_label (solution : cube.IsSolution labels) {u : BitString} {i : Nat} (hv : v.length = cube.dimension)
    (hi : i < cube.dimension) (hu : u.length = cube.dimension) (same : ∀ j < cube.dimension, j ≠ i → v[j]? = u[j]?) :
    (labels v)[i]? = (labels u)[i]? := by
  have same (j : Nat) (other : j ≠ i) : v[j]? = u[j]? := by
    by_cases hj : j < cube.dimension
    · exact same j hj other
    · rw [List.getElem?_eq_none (by omega), List.getElem?_eq_none (by omega)]
  by_cases equal : v[i]? = u[i]?
  · rw [List.ext_getElem? fun j => if here : j = i then here ▸ equal else same j here]
  · rw [(solution v hv).2.2 i hi, show v.modify i (!·) = u from List.ext_getElem? fun j => ?_]
    by_cases here : j = i
    · subst here
      simpa [hv, hu, hi, Bool.eq_not] using equal
    · simp [Ne.symm here, same j here]

/-- A star of a solution meets a port just where it changes its row. -/
theorem isPort_star (room : 2 * cube.dimension < ℓ) (solution : cube.IsSolution labels)
    (hv : v.length = cube.dimension) (hr : r < 3 * ℓ) :
    IsPort cube.dimension ℓ labels (window (star ℓ v (labels v)) (3 * ℓ * q + r) (2 * ℓ)) ↔
      r < ℓ ∧ rows v (labels v) q r ≠ rows v (labels v) (q + 1) r := by
  have hσ := (solution v hv).1.trans hv.symm
  rw [star, window_chain _ q hr]
  refine ⟨?_, fun ⟨early, change⟩ =>
    ⟨v, r, _, hv, early, ((rows_ne_iff hσ).1 change).1, fun _ _ => held_at_change hσ change, rfl⟩⟩
  intro ⟨u, a, w, hu, ha, picked, near, state⟩
  have low := picked.1
  have high := (solution u hu).1 ▸ picked.le
  obtain ⟨rfl, same⟩ := phase_and_row held_opens ((near 0 (by omega) (by omega)).trans row_zero) hr (by omega) state
  have agree (b : Nat) (hb : b < ℓ) (other : b ≠ r) := (held_rows hσ).symm.trans ((same b hb).trans (near b hb other))
  rw [rows_ne_iff hσ]
  have inside := Nat.mod_lt q (Nat.succ_pos v.length)
  generalize q % (v.length + 1) = n at agree inside
  -- The port is that of `v`, or of its neighbour in the direction that `r` belongs to.
  have coordinates (j : Nat) (hj : j < cube.dimension) (other : j ≠ (r - 1) / 2) : v[j]? = u[j]? :=
    coordinate_eq (σ := labels v) (by omega) (by omega) fun b copy unpicked => by
      simpa [unpicked] using agree b (by omega) (by omega)
  refine ⟨ha, by rwa [Picks, same_label solution hv (by omega) hu coordinates], ?_⟩
  -- The star holds no leaf of another direction.
  have no_leaf (j : Nat) (hj : j < cube.dimension) (other : j ≠ (r - 1) / 2) :
      j + 1 ≠ n + if j < (r - 1) / 2 then 1 else 0 := fun leaf => by
    obtain ⟨b, also, copy⟩ := exists_picked (σ := labels v) (i := j) (by omega)
    have flipped := agree b (by omega) (by omega)
    rw [row_copy copy, row_copy copy, coordinates j hj other,
      decide_eq_true (p := _ ∧ _) ⟨also, by split at leaf <;> split <;> omega⟩] at flipped
    simp at flipped
  have earlier := no_leaf n
  have later := no_leaf (n - 1)
  split at earlier <;> split at later <;> omega

theorem joined_generates_star (room : 2 * cube.dimension < ℓ) (solution : cube.IsSolution labels)
    (hv : v.length = cube.dimension) : (joined cube.dimension ℓ labels).Generates (star ℓ v (labels v)) :=
  (joined_generates (by omega)).2 fun t => by
    obtain ⟨q, r, hr, rfl⟩ := exists_phase (show 0 < ℓ by omega) t
    exact (chain_rule _ q hr).trans (congrArg _ (decide_eq_decide.2 (isPort_star room solution hv hr).symm))

/-- Each port lies on a star. -/
theorem IsPort.on_star (solution : cube.IsSolution labels) (port : IsPort cube.dimension ℓ labels x) :
    ∃ u t, u.length = cube.dimension ∧ window (star ℓ u (labels u)) t (2 * ℓ) = x := by
  obtain ⟨u, a, w, hu, ha, picked, near, rfl⟩ := port
  have hσ := (solution u hu).1.trans hu.symm
  have low := picked.1
  have high := picked.le
  have change : rows u (labels u) ((a - 1) / 2) a ≠ rows u (labels u) ((a - 1) / 2 + 1) a ∧
      rows u (labels u) ((a - 1) / 2 + 1) a ≠ rows u (labels u) ((a - 1) / 2 + 1 + 1) a := by
    rw [rows_ne_iff hσ, rows_ne_iff hσ, Nat.mod_eq_of_lt (by omega), Nat.mod_eq_of_lt (by omega)]
    exact ⟨⟨picked, by omega⟩, picked, by omega⟩
  obtain ⟨q, change, oldest⟩ : ∃ q, rows u (labels u) q a ≠ rows u (labels u) (q + 1) a ∧ rows u (labels u) q a = w a :=
    if enters : rows u (labels u) ((a - 1) / 2) a = w a then ⟨_, change.1, enters⟩
    else ⟨_, change.2, by rw [Bool.eq_not_of_ne change.1.symm, Bool.eq_not_of_ne enters, Bool.not_not]⟩
  refine ⟨u, 3 * ℓ * q + a, hu, ?_⟩
  rw [star, window_chain _ q (by omega), cycle_congr (w' := w) (by omega) fun b hb => ?_]
  by_cases here : b = a
  · simpa [here, held] using oldest
  · rw [held_at_change hσ change here, near b hb here]

/-- All sequences of the register of a solution are kept. -/
theorem joined_kept (dimension : 1 ≤ cube.dimension) (room : 2 * cube.dimension < ℓ)
    (solution : cube.IsSolution labels) (hs : (joined cube.dimension ℓ labels).Generates s) : Kept cube ℓ s := by
  have positive : 0 < ℓ := by omega
  have nonsingular := joined_nonsingular (k := cube.dimension) (labels := labels) positive
  by_cases meets : ∃ d, IsPort cube.dimension ℓ labels (window s d (2 * ℓ))
  · obtain ⟨d, port⟩ := meets
    obtain ⟨u, t, hu, state⟩ := port.on_star solution
    obtain ⟨j, back⟩ := (nonsingular.periodic hs).shift_back d
    refine .star u (labels u) (t + j) hu (solution u hu).1 (solution u hu).2.1 ?_
    rw [← shift_shift, ← (joined_generates_star room solution hu).output_window nonsingular.1 t, ← back,
      ← hs.output_window nonsingular.1 d]
    exact congrArg (fun x => shift (output _ x) j) state.symm
  have rule : (p0 ℓ).Generates s := (p0_generates positive).2 fun t => by
    simpa [not_exists.1 meets t] using (joined_generates positive).1 hs t
  refine .plain rule fun v d hv begins => meets ?_
  obtain ⟨a, picked, copy⟩ := exists_picked (σ := labels v) (i := 0) ((solution v hv).1 ▸ dimension)
  refine ⟨d + a, v, a, row v, hv, by omega, picked, fun _ _ _ => rfl, ?_⟩
  have one := (p0_nonsingular positive).1
  have own := (cycle_generates positive (row v)).run_window one a 0
  rw [Nat.zero_add] at own
  exact (rule.run_window one a d).symm.trans ((congrArg _ begins).trans own)

end FSR.Beyond.Gadget
