import FSR.Beyond.Gadget.Good
import FSR.Beyond.Gadget.Rows

/-!
# Stars

A star is the chain of the row of a vertex and its leaves. A row tells whether it is a leaf, since then one coordinate
has two different copies. So a star passes only one vertex, and two stars that share a leaf cannot both be sequences of
one register.
-/

namespace FSR.Beyond.Gadget

open Complexity Register

variable {ℓ k q r a b i t : Nat} {u v σ τ : BitString}

/-- The row of a vertex. -/
def row (v : BitString) : Sequence := fun a => decide (VertexBit v a)

/-- The rows of a star. -/
def rows (v σ : BitString) (q : Nat) : Sequence := fun a => decide (RowBit v σ q a)

/-- The star of the vertex `v` with the labels `σ`. -/
def star (ℓ : Nat) (v σ : BitString) : Sequence := chain ℓ (rows v σ)

/-- The state at which the cycle of a vertex begins, and each of its stars. -/
def start (ℓ : Nat) (v : BitString) : Nat := window (cycle ℓ (row v)) 0 (2 * ℓ)

theorem star_iff : star ℓ v σ t = true ↔ StarBit ℓ v σ t := by
  simp only [star, chain, StarBit, rows]
  generalize t % (3 * ℓ) = r
  generalize t / (3 * ℓ) = q
  grind

/-! ## Rows and picked positions -/

@[simp] theorem row_zero : row v 0 = true := by simp [row, VertexBit]

/-- Both copies of coordinate `i`. -/
theorem row_copy (copy : a = 2 * i + 1 ∨ a = 2 * i + 2) : row v a = decide (v[i]? = some true) := by
  simp [row, VertexBit, show (a - 1) / 2 = i by omega, show a ≠ 0 by omega]

theorem picks_first : Picks σ (2 * i + 1) ↔ σ[i]? = some false := by simp [Picks]

theorem picks_second : Picks σ (2 * i + 2) ↔ σ[i]? = some true := by
  simp [Picks, show (2 * i + 1) / 2 = i by omega]

theorem Picks.le (h : Picks σ a) : a ≤ 2 * σ.length := by
  have : (a - 1) / 2 < σ.length := by rcases h.2 with h | h <;> exact (List.getElem?_eq_some_iff.1 h.2).1
  omega

/-- Only one copy of each coordinate is picked. -/
theorem Picks.unique (ha : Picks σ a) (hb : Picks σ b) (same : (a + 1) / 2 = (b + 1) / 2) : a = b := by
  have : (a - 1) / 2 = (b - 1) / 2 := by have := ha.1; have := hb.1; omega
  grind [Picks]

theorem exists_picked (hi : i < σ.length) : ∃ a, Picks σ a ∧ (a = 2 * i + 1 ∨ a = 2 * i + 2) := by
  cases label : σ[i]
  · exact ⟨_, picks_first.2 (by simp [hi, label]), .inl rfl⟩
  · exact ⟨_, picks_second.2 (by simp [hi, label]), .inr rfl⟩

theorem rows_eq : rows v σ q a = (row v a ^^ decide (Picks σ a ∧ (a + 1) / 2 = q % (v.length + 1))) := by
  have flipped : rows v σ q a = true ↔ (row v a = true ↔ ¬(Picks σ a ∧ (a + 1) / 2 = q % (v.length + 1))) := by
    rw [rows, row, decide_eq_true_eq, decide_eq_true_eq, RowBit]
  rw [Bool.eq_iff_iff, flipped]
  cases row v a <;> simp [-Bool.decide_and]

theorem rows_succ (hσ : σ.length = v.length) :
    rows v σ (q + 1) a = (row v a ^^ decide (Picks σ a ∧ (a + 1) / 2 = q % (v.length + 1) + 1)) := by
  rw [rows_eq, ← Nat.mod_add_mod]
  have inside := Nat.mod_lt q (Nat.succ_pos v.length)
  generalize q % (v.length + 1) = n at inside
  refine congrArg _ (decide_eq_decide.2 (and_congr_right fun picked => ?_))
  have := picked.1
  have := picked.le
  by_cases wraps : n = v.length
  · rw [wraps, Nat.mod_self]
    omega
  · rw [Nat.mod_eq_of_lt (by omega)]

theorem rows_zero : rows v σ 0 = row v := funext fun a => by
  rw [rows_eq, Nat.zero_mod, decide_eq_false fun h => by have := h.1.1; omega, Bool.xor_false]

theorem held_rows (hσ : σ.length = v.length) : held (rows v σ) q r b =
    (row v b ^^ decide (Picks σ b ∧ (b + 1) / 2 = q % (v.length + 1) + if b < r then 1 else 0)) := by
  unfold held
  split
  · exact rows_succ hσ
  · exact rows_eq

theorem held_opens : held (rows v σ) q r 0 = true := by simp [held, rows_eq, Picks]

/-- A row in which only picked positions may be flipped still tells each coordinate. -/
theorem coordinate_eq (hu : i < u.length) (hv : i < v.length)
    (same : ∀ b, b = 2 * i + 1 ∨ b = 2 * i + 2 → ¬Picks σ b → row v b = row u b) : v[i]? = u[i]? := by
  have first := same _ (.inl rfl)
  have second := same _ (.inr rfl)
  rw [row_copy (.inl rfl), row_copy (.inl rfl), picks_first] at first
  rw [row_copy (.inr rfl), row_copy (.inr rfl), picks_second] at second
  have copy : decide (v[i]? = some true) = decide (u[i]? = some true) :=
    if label : σ[i]? = some true then first (by simp [label]) else second label
  simpa [hu, hv] using copy

/-! ## The states of a star -/

theorem period_pos (positive : 0 < ℓ) : 0 < period k ℓ := Nat.mul_pos (by omega) (Nat.succ_pos k)

theorem star_repeats (positive : 0 < ℓ) : Repeats (star ℓ v σ) (period v.length ℓ) := fun t => by
  simp only [star, chain, period, Nat.add_mul_mod_self_left, Nat.add_mul_div_left _ _ (show 0 < 3 * ℓ by omega),
    rows_eq, Nat.add_right_comm _ (v.length + 1) 1, Nat.add_mod_right]

theorem window_star_round (positive : 0 < ℓ) (q : Nat) :
    window (star ℓ v σ) (3 * ℓ * q) (2 * ℓ) = window (cycle ℓ (rows v σ q)) 0 (2 * ℓ) :=
  window_chain (r := 0) (rows v σ) q (by omega)

theorem window_star_zero (positive : 0 < ℓ) : window (star ℓ v σ) 0 (2 * ℓ) = start ℓ v := by
  simpa only [rows_zero, Nat.mul_zero, start] using window_star_round (v := v) (σ := σ) positive 0

theorem window_star_ne_zero (positive : 0 < ℓ) (t : Nat) : window (star ℓ v σ) t (2 * ℓ) ≠ 0 := by
  obtain ⟨q, r, hr, rfl⟩ := exists_phase positive t
  exact window_chain _ q hr ▸ window_cycle_ne_zero held_opens hr

/-- A star passes no vertex but its own, and that only once in a period. -/
theorem star_start (room : 2 * v.length < ℓ) (hσ : σ.length = v.length) (hu : u.length = v.length)
    (passes : window (star ℓ v σ) t (2 * ℓ) = start ℓ u) : v = u ∧ period v.length ℓ ∣ t := by
  obtain ⟨q, r, hr, rfl⟩ := exists_phase (show 0 < ℓ by omega) t
  obtain ⟨rfl, same⟩ := phase_and_row held_opens row_zero hr (by omega) ((window_chain _ q hr).symm.trans passes)
  simp only [held_rows hσ] at same
  obtain rfl : v = u := List.ext_getElem? fun i => by
    by_cases hi : i < v.length
    · exact coordinate_eq (σ := σ) (by omega) hi fun b copy other => by simpa [other] using same b (by omega)
    · rw [List.getElem?_eq_none (by omega), List.getElem?_eq_none (by omega)]
  refine ⟨rfl, Nat.mul_dvd_mul_left _ (Nat.dvd_of_mod_eq_zero (Nat.eq_zero_of_not_pos fun leaf => ?_))⟩
  have inside := Nat.mod_lt q (Nat.succ_pos v.length)
  generalize q % (v.length + 1) = n at *
  obtain ⟨a, picked, copy⟩ := exists_picked (σ := σ) (i := n - 1) (by omega)
  simpa [picked, show (a + 1) / 2 = n by omega] using same a (by omega)

/-- The two ends of an edge name the same leaf if they label the edge differently. -/
theorem shared_leaf (hi : i < v.length) (hσ : σ.length = v.length) (hτ : τ.length = v.length)
    (differ : σ[i]? ≠ τ[i]?) : rows v σ (i + 1) = rows (v.modify i (!·)) τ (i + 1) := funext fun a => by
  rw [rows_eq, rows_eq, List.length_modify, Nat.mod_eq_of_lt (by omega)]
  by_cases copy : a = 2 * i + 1 ∨ a = 2 * i + 2
  · rw [row_copy copy, row_copy copy]
    have index : (a + 1) / 2 = i + 1 := by omega
    simp only [index, and_true]
    rw [List.getElem?_eq_getElem (hσ ▸ hi), List.getElem?_eq_getElem (hτ ▸ hi)] at differ
    have opposite := Bool.eq_not_of_ne (mt (congrArg some) differ)
    rcases copy with rfl | rfl <;> simp [picks_first, picks_second, hi, hσ, hτ, opposite]
  · have elsewhere : (a + 1) / 2 ≠ i + 1 := by omega
    by_cases opening : a = 0
    · simp [opening]
    · rw [row_copy (i := (a - 1) / 2) (by omega), row_copy (i := (a - 1) / 2) (by omega)]
      simp [elsewhere, show i ≠ (a - 1) / 2 by omega]

end FSR.Beyond.Gadget
