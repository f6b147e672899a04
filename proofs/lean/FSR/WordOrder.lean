import FSR.Basics.Words

/-!
# The order on words (Section 2.1)

Here words are numbers, and are ordered as such. The Python forms of the algorithms have only bits, so they compare two
words by a scan from the lowest bit up. This file proves that the scan gives the same order, at every width.
-/

namespace FSR.WordOrder

/-- The scan of the first `n` bits. The highest position at which the words differ decides. -/
def less (s t : Sequence) : (n : Nat) → Bool
  | 0 => false
  | n + 1 => (!s n && t n) || ((!s n || t n) && less s t n)

/-- The word that the scan selects. -/
def smaller (n : Nat) (s t : Sequence) : Sequence := fun j => (less s t n && s j) || (!less s t n && t j)

/-- The word `(a₀, …, aₙ₋₁)` is the integer `Σ 2^j aⱼ`. -/
theorem window_eq_sum (s : Sequence) (n : Nat) :
    window s 0 n = ((List.range n).map fun j => 2 ^ j * (s j).toNat).sum := by
  induction n with
  | zero => rfl
  | succ n ih => simp [window_succ, ih, List.range_succ]

/-- The scan says whether the first word is the smaller integer. -/
theorem less_iff (s t : Sequence) (n : Nat) : less s t n ↔ window s 0 n < window t 0 n := by
  induction n with
  | zero => simp [less, window]
  | succ n ih =>
    have := window_lt s 0 n
    have := window_lt t 0 n
    rw [less, window_succ, window_succ, Nat.zero_add]
    cases s n <;> cases t n <;> simp [ih] <;> omega

/-- The selected word is the minimum of the two integers. -/
theorem window_smaller (s t : Sequence) (n : Nat) : window (smaller n s t) 0 n = min (window s 0 n) (window t 0 n) := by
  have order := less_iff s t n
  unfold smaller
  cases scan : less s t n
  · simpa using (Nat.min_eq_right (by simpa [scan] using order)).symm
  · simpa using (Nat.min_eq_left (Nat.le_of_lt (order.1 scan))).symm

/-- Selecting along a list of words gives the least of their integers. -/
theorem least_of_list (n : Nat) (first : Sequence) (others : List Sequence) :
    ((first :: others).map (window · 0 n)).min? = some (window (others.foldl (smaller n) first) 0 n) := by
  rw [List.map_cons, List.min?_cons', List.foldl_map]
  exact congrArg some (List.foldl_hom (window · 0 n) fun s t => (window_smaller s t n).symm)

end FSR.WordOrder
