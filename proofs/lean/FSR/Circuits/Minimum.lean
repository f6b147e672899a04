import FSR.Basics.Runs
import FSR.Circuits.Words

/-!
# The circuit `min`, and the least state of a walk

The highest bits of two words decide which is smaller. If they tie, the lower bits decide: that is the recurrence of
the second appendix.
-/

namespace FSR.Build

variable {k k' : Known} {n u v steps : Nat} {s t : Sequence} {left right start : Word} {f : Register}
  {states : Nat → Word}

/-- The gates of `min` on bits `0, …, top`. -/
def minimumGates : (top : Nat) → Int
  | 0 => 1
  | top + 1 => minimumGates top + 13 * (top + 2) + 10

/-- Without its `2m` sources, `min` on words of `m = top + 1` bits has `(13m² + 33m - 44) / 2` gates. -/
theorem two_mul_minimumGates (top : Nat) : 2 * minimumGates top = 13 * (top + 1) ^ 2 + 33 * (top + 1) - 44 := by
  induction top with
  | zero => rfl
  | succ top ih => rw [minimumGates]; grind

/-- The gates of `min` on words of even width. -/
theorem minimumGates_even {half : Nat} (width : n = 2 * half) (positive : 0 < half) :
    minimumGates (n - 1) = 26 * half ^ 2 + 33 * half - 22 := by
  have := two_mul_minimumGates (n - 1)
  rw [show ((n - 1 : Nat) : Int) + 1 = 2 * half by omega] at this
  grind

/-- The recurrence, bit by bit. -/
theorem testBit_min_window {j : Nat} (hj : j < n + 1) :
    (min (window s 0 (n + 1)) (window t 0 (n + 1))).testBit j =
      if s n = t n then (if j = n then s n else (min (window s 0 n) (window t 0 n)).testBit j)
      else if s n then t j else s j := by
  have hs := window_lt s 0 n
  have ht := window_lt t 0 n
  split
  next tie =>
    rw [window_succ, window_succ, Nat.zero_add, ← tie, Nat.add_min_add_right, Nat.add_comm,
      Nat.testBit_two_pow_mul_add _ (by omega)]
    by_cases top : j = n
    · cases s n <;> simp [top]
    · rw [if_pos (by omega), if_neg top]
  next differ =>
    split
    next one =>
      rw [Nat.min_eq_right (by simp [window_succ, one, show t n = false by simpa [one] using differ]; omega)]
      simp [testBit_window, hj]
    next zero =>
      rw [Nat.min_eq_left (by simp [window_succ, zero, show t n = true by simpa [zero] using differ]; omega)]
      simp [testBit_window, hj]

/-- From wires for two words, the recursive circuit gives wires for the bits of the smaller word. -/
theorem minimum_bits (hs : Bits n s k left) (ht : Bits n t k right) (top : Nat) (inside : top < n) :
    Yields k (minimum left right top) (minimumGates top)
      (Bits (top + 1) (min (window s 0 (top + 1)) (window t 0 (top + 1))).testBit) := by
  induction top with
  | zero =>
    refine (tabulate_yields fun j _ => (hs.wire j).and (ht.wire j)).imp (fun _ _ h => h.congr fun j hj => ?_) rfl
    rw [show j = 0 by omega, window, window, window, window]
    cases s 0 <;> cases t 0 <;> rfl
  | succ top ih =>
    refine (ih (by omega)).bind fun k₁ _ e lower => ?_
    have tied := Bits.update (n := top + 1) (k := k₁)
      (s := fun j => if j = top + 1 then s (top + 1) else (min (window s 0 (top + 1)) (window t 0 (top + 1))).testBit j)
      (lower.congr fun j hj => (if_neg (by omega)).symm) (by simpa using (hs _ inside).later e)
    refine ((hs.wire _ inside).xor (ht.wire _ inside)).bind fun _ _ _ differ => ?_
    refine differ.wire.not.bind fun _ _ _ tie => ?_
    refine (differ.wire.and (hs.wire _ inside).not).bind fun _ _ _ leftWins => ?_
    refine (differ.wire.and (ht.wire _ inside).not).bind fun _ _ _ rightWins => ?_
    refine (tabulate_yields fun j _ => (tie.wire.and (tied.wire j)).xor
      ((leftWins.wire.and (hs.wire j)).xor (rightWins.wire.and (ht.wire j)))).imp
        (fun _ _ h => h.congr fun j hj => ?_) (by rw [minimumGates]; omega)
    rw [testBit_min_window hj]
    cases s (top + 1) <;> cases t (top + 1) <;> simp

/-- The circuit of Figure 10 computes the minimum of two integers of `n` bits. -/
theorem minimum_yields (positive : 0 < n) (hu : Carries n u k left) (hv : Carries n v k right) :
    Yields k (minimum left right (n - 1)) (minimumGates (n - 1)) (Carries n (min u v)) := by
  have := minimum_bits hu.bits hv.bits (n - 1) (by omega)
  rw [Nat.sub_add_cancel positive, window_testBit hu.lt, window_testBit hv.lt] at this
  exact this.imp fun _ _ h => ⟨by have := hu.lt; omega, h⟩

/-! ## Walks -/

/-- The words carry the states of `f` after `0, …, steps` steps from `u`. -/
def Walk (f : Register) (steps u : Nat) (k : Known) (states : Nat → Word) : Prop :=
  ∀ i ≤ steps, Carries f.stages (f.run i u) k (states i)

theorem Walk.later (h : Walk f steps u k states) (e : k <+: k' := by earlier) : Walk f steps u k' states :=
  fun i hi => (h i hi).later

theorem Walk.state (h : Walk f steps u k states) (i : Nat) (hi : i ≤ steps := by omega) (e : k <+: k' := by earlier) :
    Carries f.stages (f.run i u) k' (states i) := (h i hi).later

/-- Each step of an LFSR with two taps takes one XOR, which is five gates. -/
theorem walk_yields {tap : Nat} (taps : ∀ v, f.feedback v = (v.testBit 0 ^^ v.testBit tap)) (inside : tap < f.stages)
    (h : Carries f.stages u k start) (steps : Nat) :
    Yields k (walk f.stages tap start steps) (5 * steps) (Walk f steps u) := by
  have positive : 1 ≤ f.stages := by omega
  induction steps with
  | zero => exact .done fun _ _ i hi => Nat.le_zero.1 hi ▸ h.later
  | succ n ih =>
    refine ih.bind fun _ states _ walked => ?_
    have now := walked n (Nat.le_refl n)
    refine ((now.bits.wire 0).xor (now.bits.wire tap)).bind fun _ _ _ newest => .done fun _ _ i hi => ?_
    rw [update]
    split
    · subst i
      refine ⟨Register.run_lt positive h.lt _, fun j hj => ?_⟩
      rw [Register.run_succ, Register.testBit_step positive now.lt, taps, update]
      by_cases top : j + 1 = f.stages
      · rw [if_pos top, if_pos (by omega)]
        exact newest.later
      · rw [if_neg top, if_neg (by omega)]
        exact (now.bits (j + 1) (by omega)).later
    · exact walked.state i

theorem least_succ (f : Register) (n u : Nat) : f.least (n + 2) u = min (f.least (n + 1) u) (f.run (n + 2) u) := by
  rw [Register.least, Register.least, Register.orbit, Register.orbit.eq_2 f u, List.min?_cons', List.min?_cons']
  simp [Register.orbit_eq_map, List.range_succ, Register.run]

theorem chain_yields (stages : 0 < f.stages) (positive : 0 < steps) (h : Walk f steps u k states) :
    Yields k (chain f.stages steps states) ((steps - 1) * minimumGates (f.stages - 1))
      (Carries f.stages (f.least steps u)) :=
  (column_yields (cost := 0) (value := fun i => f.run (i + 1) u) (f.least · u)
    (fun ha e hb => minimum_yields stages (ha.later e) hb) rfl (fun i => (least_succ f i u).symm) positive
    fun i _ => .done fun _ _ => h.state (i + 1)).as (by omega) rfl

end FSR.Build
