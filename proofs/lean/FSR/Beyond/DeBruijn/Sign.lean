/-!
# The sign of a permutation

For a permutation of `0, …, n - 1`, the inversions and the cycles together have the parity of `n`. The proof takes the
greatest number out of its cycle. Either it was a cycle by itself, or the parity of the inversions changes.
-/

namespace FSR.Beyond.DeBruijn

/-- How many of `0, …, n - 1` pass the test. -/
def count (test : Nat → Bool) (n : Nat) : Nat := (List.range n).countP test

/-- The number of pairs `i < j < n` with `π j < π i`. -/
def inversions (π : Nat → Nat) : (n : Nat) → Nat
  | 0 => 0
  | n + 1 => inversions π n + count (π n < π ·) n

/-- The map permutes `0, …, n - 1`. -/
structure Permutes (π : Nat → Nat) (n : Nat) : Prop where
  lt : ∀ i < n, π i < n
  injective : ∀ i < n, ∀ j < n, π i = π j → i = j
  surjective : ∀ j < n, ∃ i < n, π i = j

/-- Applying the map again and again leads from `u` to the other number. -/
inductive Leads (π : Nat → Nat) (u : Nat) : Nat → Prop where
  | refl : Leads π u u
  | step {v} : Leads π u v → Leads π u (π v)

/-- The number is the least on its cycle. -/
def IsLeast (π : Nat → Nat) (u : Nat) : Prop := ∀ v, Leads π u v → u ≤ v

open Classical in
/-- The number of cycles, each counted at its least member. -/
noncomputable def cycles (π : Nat → Nat) (n : Nat) : Nat := count (IsLeast π ·) n

/-- The map that passes over `n`. -/
def skip (π : Nat → Nat) (n i : Nat) : Nat := if π i = n then π n else π i

variable {π ρ : Nat → Nat} {p q : Nat → Bool} {n a u : Nat}

@[simp] theorem count_zero : count p 0 = 0 := rfl

theorem count_succ : count p (n + 1) = count p n + (p n).toNat := by
  cases h : p n <;> simp [count, List.range_succ, h]

theorem count_congr (same : ∀ i < n, p i = q i) : count p n = count q n :=
  List.countP_congr fun i hi => by rw [same i (List.mem_range.1 hi)]

theorem count_eq_zero (none : ∀ i < n, p i = false) : count p n = 0 :=
  List.countP_eq_zero.2 fun i hi => by simp [none i (List.mem_range.1 hi)]

/-- Two tests that differ at most at `a`. -/
theorem count_update (ha : a < n) (same : ∀ i < n, i ≠ a → p i = q i) :
    count p n + (q a).toNat = count q n + (p a).toNat := by
  induction n with
  | zero => omega
  | succ n ih =>
    rw [count_succ, count_succ]
    by_cases newest : a = n
    · rw [count_congr fun i hi => same i (by omega) (by omega), newest]
      omega
    · have := ih (by omega) fun i hi => same i (by omega)
      rw [same n (by omega) (by omega)]
      omega

theorem inversions_congr (same : ∀ i < n, π i = ρ i) : inversions π n = inversions ρ n := by
  induction n with
  | zero => rfl
  | succ n ih =>
    rw [inversions, inversions, ih fun i hi => same i (by omega), same n (by omega)]
    exact congrArg _ (count_congr fun i hi => by rw [same i (by omega)])

/-- Raising the value at `a` above all others changes one inversion for each value that it overtakes. -/
theorem inversions_raise (ha : a < n) (others : ∀ i < n, i ≠ a → π i = ρ i ∧ ρ i < π a ∧ ρ i ≠ ρ a) :
    inversions π n % 2 = (inversions ρ n + count (ρ a < ρ ·) n) % 2 := by
  induction n with
  | zero => omega
  | succ n ih =>
    rw [inversions, inversions, count_succ]
    by_cases newest : a = n
    · subst newest
      rw [inversions_congr (π := π) (ρ := ρ) (by grind), count_eq_zero (p := (π a < π ·)) (by grind)]
      simp only [Nat.lt_irrefl, decide_false, Bool.toNat_false]
      omega
    · have earlier := ih (by omega) fun i hi => others i (by omega)
      obtain ⟨same, below, differs⟩ := others n (by omega) (by omega)
      have pairs := count_update (p := (π n < π ·)) (q := (ρ n < ρ ·)) (show a < n by omega) (by grind)
      have either : (decide (ρ n < ρ a)).toNat + (decide (ρ a < ρ n)).toNat = 1 := by
        rcases Nat.lt_or_gt_of_ne differs with less | less <;> simp [less, Nat.lt_asymm less]
      rw [decide_eq_true (show π n < π a by omega), Bool.toNat_true] at pairs
      omega

namespace Permutes

variable (h : Permutes π (n + 1))
include h

theorem skip_permutes : Permutes (skip π n) n where
  lt i hi := by
    have := h.lt i (by omega)
    have := h.lt n (by omega)
    have := h.injective i (by omega) n (by omega)
    grind [skip]
  injective i hi j hj := by
    have := h.injective i (by omega) j (by omega)
    have := h.injective i (by omega) n (by omega)
    have := h.injective j (by omega) n (by omega)
    grind [skip]
  surjective j hj := by
    obtain ⟨i, hi, toJ⟩ := h.surjective j (by omega)
    obtain ⟨a, ha, toN⟩ := h.surjective n (by omega)
    by_cases through : i = n
    · exact ⟨a, by grind, by grind [skip]⟩
    · exact ⟨i, by omega, by grind [skip]⟩

omit h in
/-- Passing over the greatest number changes the least member of no other cycle. -/
theorem isLeast_skip (hu : u < n) : IsLeast (skip π n) u ↔ IsLeast π u := by
  have longer {v : Nat} (path : Leads (skip π n) u v) : Leads π u v := by
    induction path with
    | refl => exact .refl
    | @step v _ ih =>
      unfold skip
      split
      next hit => exact hit ▸ ih.step.step
      next => exact ih.step
  have shorter {v : Nat} (path : Leads π u v) : Leads (skip π n) u (if v = n then π n else v) := by
    induction path with
    | refl => exact (if_neg (Nat.ne_of_lt hu)).symm ▸ .refl
    | @step v _ ih =>
      by_cases hit : v = n
      · simpa [hit] using ih
      · rw [if_neg hit] at ih
        exact ih.step
  refine ⟨fun least v path => ?_, fun least v path => least v (longer path)⟩
  have := least _ (shorter path)
  split at this <;> omega

/-- The greatest number is the least on its cycle only if it is alone there. -/
theorem isLeast_greatest : IsLeast π n ↔ π n = n := by
  refine ⟨fun least => Nat.le_antisymm (Nat.le_of_lt_succ (h.lt n (by omega))) (least _ (.step .refl)), ?_⟩
  intro fixed v path
  suffices v = n by omega
  induction path with
  | refl => rfl
  | step _ ih => rw [ih, fixed]

theorem cycles_skip : cycles π (n + 1) = cycles (skip π n) n + (decide (π n = n)).toNat := by
  rw [cycles, count_succ, decide_eq_decide.2 h.isLeast_greatest]
  exact congrArg (· + _) (count_congr fun u hu => decide_eq_decide.2 (isLeast_skip hu).symm)

theorem inversions_skip :
    (inversions π (n + 1) + (decide (π n = n)).toNat) % 2 = (inversions (skip π n) n + 1) % 2 := by
  obtain ⟨a, ha, toN⟩ := h.surjective n (by omega)
  have others (i : Nat) (hi : i < n) (other : i ≠ a) : skip π n i = π i ∧ π i < n ∧ π i ≠ π n := by
    have := h.lt i (by omega)
    have := h.injective i (by omega) a ha
    have := h.injective i (by omega) n (by omega)
    grind [skip]
  rw [inversions]
  by_cases fixed : a = n
  · rw [inversions_congr (π := π) (ρ := skip π n) (by grind), count_eq_zero (by grind)]
    simp [show π n = n from fixed ▸ toN]
  · have moved : π n < n := by
      have := h.lt n (by omega)
      have := h.injective a ha n (by omega)
      omega
    have skipped : skip π n a = π n := if_pos toN
    have raised := inversions_raise (π := π) (ρ := skip π n) (show a < n by omega) (by grind)
    have final := count_update (p := (π n < π ·)) (q := (π n < skip π n ·)) (show a < n by omega) (by grind)
    simp only [skipped, toN, moved, Nat.ne_of_lt moved, Nat.lt_irrefl, decide_true, decide_false, Bool.toNat_true,
      Bool.toNat_false] at raised final ⊢
    omega

end Permutes

/-- The two ways to find the sign of a permutation agree. -/
theorem Permutes.sign (h : Permutes π n) : (inversions π n + cycles π n) % 2 = n % 2 := by
  induction n generalizing π with
  | zero => rfl
  | succ n ih =>
    have := ih h.skip_permutes
    have := h.cycles_skip
    have := h.inversions_skip
    omega

end FSR.Beyond.DeBruijn
