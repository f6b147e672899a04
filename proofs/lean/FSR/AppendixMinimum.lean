import FSR.Circuits.Minimum

/-!
# The second appendix: the operation `min`, step by step

The circuit of Figure 10 is `Build.minimum`, and `Build.minimum_yields` proves that it computes the minimum.
-/

namespace FSR

open Build

variable {k : Known} {n : Nat}

/-- The minimum of two bits is their AND. For words `x` and `y` of `n + 1` bits, let `z` be the minimum of their first
`n` bits, followed by `xₙ`. Then their minimum is, bit by bit,
`(xₙ ⊕ yₙ ⊕ 1)·z ⊕ ((xₙ ⊕ yₙ) ∧ (xₙ ⊕ 1))·x ⊕ ((xₙ ⊕ yₙ) ∧ (yₙ ⊕ 1))·y`. -/
theorem appendix_min_formula (x y : Sequence) :
    min (window x 0 1) (window y 0 1) = (x 0 && y 0).toNat ∧
      ∀ n, ∀ j < n + 1,
        let z := if j = n then x n else (min (window x 0 n) (window y 0 n)).testBit j
        (min (window x 0 (n + 1)) (window y 0 (n + 1))).testBit j =
          (((x n ^^ y n ^^ true) && z) ^^ ((x n ^^ y n) && (x n ^^ true) && x j) ^^
            ((x n ^^ y n) && (y n ^^ true) && y j)) := by
  refine ⟨?_, fun n j hj => ?_⟩
  · simp only [window]
    cases x 0 <;> cases y 0 <;> rfl
  · rw [testBit_min_window hj]
    cases x n <;> cases y n <;> simp

/-- The operation `×` multiplies each of `n` bits by one bit, with `n` gates. -/
theorem appendix_min_product {p : Bool} {s : Sequence} {factor : Wire} {word : Word} (hp : Bit p k factor)
    (hs : Bits n s k word) : Yields k (tabulate (fun j => factor ⋏ word j) n) n (Bits n fun j => p && s j) :=
  (tabulate_yields fun j _ => hp.wire.and (hs.wire j)).as (by omega) rfl

/-- `SIZE(minₘ)`: the vertices that there are once `min` has been built on two words of `m` sources each. -/
def minimumSize (m : Nat) : Nat := ((minimum id (· + m) (m - 1)).run ⟨2 * m, #[], 0⟩).2.size

theorem minimumSize_eq (top : Nat) : minimumSize (top + 1) = 2 * (top + 1) + minimumGates top := by
  let sources : Circuit := ⟨2 * (top + 1), #[], 0⟩
  have zero (j : Nat) (hj : j < 2 * (top + 1)) : Bit false (sources.values 0).toList j := by
    simp [sources, Bit, Circuit.values, hj]
  have some : 0 < 2 * (top + 1) := by omega
  obtain ⟨_, c, built, -, -, size, -⟩ :=
    minimum_bits (n := top + 1) (left := id) (right := (· + (top + 1))) (fun j _ => zero j (by omega))
      (fun j _ => zero (j + (top + 1)) (by omega)) top (Nat.lt_succ_self _) sources 0 ⟨some, some, nofun⟩
      (List.prefix_refl _)
  rw [minimumSize, Nat.add_sub_cancel, built]
  exact size

/-- Each level of Figure 10 adds `12 + 13m` vertices, two of them sources. -/
theorem appendix_min_size_recurrence (m : Nat) (hm : 2 ≤ m) : minimumSize m = 12 + 13 * m + minimumSize (m - 1) := by
  obtain ⟨top, rfl⟩ : ∃ top, m = top + 1 + 1 := ⟨m - 2, by omega⟩
  have lower := minimumSize_eq top
  have whole := minimumSize_eq (top + 1)
  rw [minimumGates] at whole
  rw [Nat.add_sub_cancel]
  generalize minimumSize = size at lower whole ⊢
  omega

/-- If `s₁ = 3` and `sₘ = 12 + 13m + sₘ₋₁` for `m ≥ 2`, then `2sₘ = 13m² + 37m - 44` for all `m ≥ 1`. -/
theorem appendix_min_closed_form (s : Nat → Int) (first : s 1 = 3) (next : ∀ m ≥ 2, s m = 12 + 13 * m + s (m - 1))
    (m : Nat) (hm : 1 ≤ m) : 2 * s m = 13 * m ^ 2 + 37 * m - 44 := by
  induction hm with
  | refl => rw [first]; rfl
  | @step m hm ih =>
    rw [next (m + 1) (Nat.succ_le_succ hm), Nat.add_sub_cancel]
    grind

/-- With its `2m` sources, the circuit `minₘ` has `(13m² + 37m - 44) / 2` vertices. -/
theorem appendix_min_size (m : Nat) (hm : 1 ≤ m) : 2 * (minimumSize m : Int) = 13 * m ^ 2 + 37 * m - 44 :=
  appendix_min_closed_form (minimumSize ·) (minimumSize_eq 0)
    (fun m hm => by have := appendix_min_size_recurrence m hm; omega) m hm

/-- A column of boxes `min`, each fed by the box before it and by the next of `count` words, returns the least of the
words. -/
theorem appendix_min_column {count least : Nat} {value : Nat → Nat} {words : Nat → Word} (positive : 0 < n)
    (h : ∀ i < count, Carries n (value i) k (words i)) (isLeast : ((List.range count).map value).min? = some least) :
    Yields k (column (fun left right => minimum left right (n - 1)) (fun i => pure (words i)) (count - 1))
      ((count - 1) * minimumGates (n - 1)) (Carries n least) := by
  obtain _ | count := count
  · cases isLeast
  refine (column_yields (cost := 0) (value := value) (fun i => ((List.range i).map value).foldl min (value 0))
    (fun ha e hb => minimum_yields positive (ha.later e) hb) (by simp) (fun i => by simp [List.range_succ (n := i + 1)])
    count.succ_pos fun i hi => .done fun _ _ => (h i hi).later).as (by simp) ?_
  simpa [List.range_succ_eq_map, List.min?_cons', -List.min?_cons] using isLeast

end FSR
