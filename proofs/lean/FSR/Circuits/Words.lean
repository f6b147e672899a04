import FSR.Basics.Words
import FSR.Circuits.Rules

/-! # Rows and columns of gates, and operations on words: what they compute, and with how many gates -/

namespace FSR.Build

variable {α : Type} {k k' : Known} {cost : Int} {n u v : Nat} {s : Sequence} {word left right : Word}
  {bit : Nat → Build Wire}

theorem Bits.later (h : Bits n s k word) (e : k <+: k' := by earlier) : Bits n s k' word :=
  fun j hj => (h j hj).later

theorem Bits.wire (h : Bits n s k word) (j : Nat) (hj : j < n := by omega) (e : k <+: k' := by earlier) :
    Yields k' (pure (word j)) 0 (Bit (s j)) := (h j hj).wire

theorem Bits.congr {s' : Sequence} (h : Bits n s k word) (same : ∀ j < n, s j = s' j) : Bits n s' k word :=
  fun j hj => same j hj ▸ h j hj

/-- A word gains a newest bit. -/
theorem Bits.update {w : Wire} (h : Bits n s k word) (hw : Bit (s n) k w) : Bits (n + 1) s k (update word n w) := by
  intro j hj
  unfold Build.update
  split
  · subst j; exact hw
  · exact h j (by omega)

/-- A word gains an oldest bit. -/
theorem Bits.prepend {w : Wire} (h : Bits (n - 1) (fun j => s (j + 1)) k word) (hw : Bit (s 0) k w) :
    Bits n s k (prepend w word)
  | 0, _ => hw
  | j + 1, _ => h j (by omega)

/-! ## Repetition -/

theorem tabulate_yields (h : ∀ j < n, Yields k (bit j) cost (Bit (s j))) :
    Yields k (tabulate bit n) (n * cost) (Bits n s) := by
  induction n with
  | zero => exact .done (fun _ _ => nofun) (by simp)
  | succ n ih =>
    exact (ih fun j hj => h j (by omega)).bind fun _ _ _ older => ((h n (by omega)).later).bind fun _ _ _ newest =>
      .done (fun _ _ => Bits.update older.later newest.later) (by simp [Int.add_mul]; omega)

/-- If each box computes `op`, then the column computes the running `total` of the values of its items. -/
theorem column_yields {V : Type} {C : V → Known → α → Prop} {box : α → α → Build α} {item : Nat → Build α}
    {boxCost : Int} {op : V → V → V} {value : Nat → V} (total : Nat → V)
    (boxes : ∀ {k k' u v a b}, C u k a → k <+: k' → C v k' b → Yields k' (box a b) boxCost (C (op u v)))
    (first : value 0 = total 1) (next : ∀ i, op (total (i + 1)) (value (i + 1)) = total (i + 2))
    (positive : 0 < n) (items : ∀ i < n, Yields k (item i) cost (C (value i))) :
    Yields k (column box item (n - 1)) (n * cost + (n - 1) * boxCost) (C (total n)) := by
  obtain ⟨n, rfl⟩ := Nat.exists_eq_add_one.2 positive
  induction n with
  | zero => exact (items 0 positive).as (by simp) first
  | succ n ih =>
    exact (ih (by omega) fun i hi => items i (by omega)).bind fun _ _ _ ha =>
      ((items (n + 1) (by omega)).later).bind fun _ _ e hb =>
        (boxes ha e hb).as (by simp [Int.add_mul]; omega) (next n)

theorem allOf_yields (positive : 0 < n) (h : ∀ j < n, Yields k (bit j) cost (Bit (s j))) :
    Yields k (allOf n bit) (n * cost + (n - 1)) (Bit ((List.range n).all s)) :=
  (column_yields (fun n => (List.range n).all s) (fun ha _ hb => ha.wire.and hb.wire) (by simp)
    (fun i => by simp [List.range_succ (n := i + 1)]) positive h).as (by omega) rfl

theorem anyOf_yields (positive : 0 < n) (h : ∀ j < n, Yields k (bit j) cost (Bit (s j))) :
    Yields k (anyOf n bit) (n * cost + (n - 1)) (Bit ((List.range n).any s)) :=
  (column_yields (fun n => (List.range n).any s) (fun ha _ hb => ha.wire.or hb.wire) (by simp)
    (fun i => by simp [List.range_succ (n := i + 1)]) positive h).as (by omega) rfl

/-! ## Words as numbers -/

/-- The word of `n` wires carries the number `v`. -/
structure Carries (n v : Nat) (k : Known) (word : Word) : Prop where
  lt : v < 2 ^ n
  bits : Bits n v.testBit k word

theorem Carries.later (h : Carries n v k word) (e : k <+: k' := by earlier) : Carries n v k' word :=
  ⟨h.lt, h.bits.later⟩

theorem Bits.carries (h : Bits n s k word) : Carries n (window s 0 n) k word :=
  ⟨window_lt .., h.congr fun j hj => by simp [testBit_window, hj]⟩

/-- The last `r` bits. -/
theorem Carries.last {r : Nat} (h : Carries n v k word) (hr : r ≤ n) :
    Carries r (last r n v) k (without (n - r) word) :=
  ⟨Nat.div_lt_of_lt_mul (by rw [← Nat.pow_add, Nat.sub_add_cancel hr]; exact h.lt),
    fun j hj => by rw [FSR.last, Nat.testBit_div_two_pow]; exact h.bits _ (by omega)⟩

/-- The bits that two conjugate words share. -/
theorem Bits.shared (h : Bits n v.testBit k word) : Bits (n - 1) (v / 2).testBit k (without 1 word) :=
  fun j hj => Nat.testBit_succ v j ▸ h (j + 1) (by omega)

/-- A word, from its oldest bit and the others. -/
theorem Carries.prepend {w : Wire} {p : Bool} (lt : v < 2 ^ n) (shared : Bits (n - 1) u.testBit k word)
    (oldest : Bit p k w) (digits : v = 2 * u + p.toNat) : Carries n v k (prepend w word) := by
  have : v / 2 = u ∧ v.testBit 0 = p := by cases p <;> simp [digits] <;> omega
  exact ⟨lt, .prepend (shared.congr fun j _ => by rw [Nat.testBit_succ, this.1]) (this.2 ▸ oldest)⟩

/-- One NOT gate makes the conjugate of a word. -/
theorem conjugated_yields (positive : 0 < n) (h : Carries n v k word) :
    Yields k (conjugated word) 1 (Carries n (conjugate v)) :=
  (h.bits.wire 0).not.bind fun _ _ _ flipped => .done fun _ _ =>
    .prepend (conjugate_lt positive h.lt) h.bits.shared.later flipped.later <| by
      rw [conjugate_eq]
      rcases Nat.mod_two_eq_zero_or_one v with parity | parity <;> simp [parity]

theorem complemented_yields (h : Carries n v k word) :
    Yields k (complemented n word) n (Carries n (complement n v)) :=
  (tabulate_yields fun j _ => (h.bits.wire j).not).imp fun _ _ flipped =>
    ⟨complement_lt h.lt, flipped.congr fun j hj => by simp [testBit_complement, hj]⟩

/-- The negated OR of the XORs of their bits tests two words of `n` bits for equality, with `6n` gates. -/
theorem equal_yields (positive : 0 < n) (hu : Carries n u k left) (hv : Carries n v k right) :
    Yields k (equal n left right) (6 * n) (Bit (u == v)) := by
  refine (anyOf_yields positive fun j _ => (hu.bits.wire j).xor (hv.bits.wire j)).not.as (by omega) ?_
  rw [Bool.eq_iff_iff]
  simpa using ⟨word_ext hu.lt hv.lt, fun same _ _ => same ▸ rfl⟩

/-- The conjunction of the bits of a word tests for the word of ones. -/
theorem allOnes_yields (positive : 0 < n) (h : Carries n v k word) :
    Yields k (allOf n fun j => word j) (n - 1) (Bit (decide (v = 2 ^ n - 1))) := by
  refine (allOf_yields positive fun j _ => h.bits.wire j).as (by omega) ?_
  rw [Bool.eq_iff_iff]
  simp only [List.all_eq_true, List.mem_range, decide_eq_true_eq]
  exact ⟨fun ones => word_ext h.lt (by have := h.lt; omega) fun j hj => by simp [ones j hj, hj],
    fun ones j hj => by simp [ones, hj]⟩

end FSR.Build
