import FSR.Counting
import FSR.Lemma18
import FSR.Lemma19.Orbits
import FSR.Preliminaries

/-!
# The proof of Lemma 19: counting the states of a subFSR

Each cycle of `f` is a union of cycles of `p₁`, and these have length `3ℓ`, apart from the two constant ones. So
counting the states of a subFSR modulo `3ℓ` leaves it `2ℓ` stages or one.
-/

namespace FSR.Lemma19

open Register Algorithm2 Counting

variable {ℓ v : Nat} {g : Register} {s : Sequence} {cycles : List Cycle}

/-- The state of `p₁` whose bits are all `b`. -/
def constantState (ℓ : Nat) (b : Bool) : Nat := window (fun _ => b) 0 (2 * ℓ + 1)

/-- How many of the two constant states lie on the cycle. -/
def constantStates (ℓ : Nat) (d : Cycle) : Nat :=
  (d.windows (2 * ℓ + 1)).count (constantState ℓ false) + (d.windows (2 * ℓ + 1)).count (constantState ℓ true)

private theorem output_constantState (h : 0 < ℓ) (b : Bool) : (p1 ℓ).output (constantState ℓ b) = fun _ => b :=
  ((p1_generates (s := fun _ => b) h).2 fun _ => by cases b <;> rfl).output_window (p1_nonsingular h).1 0

/-- A cycle of `p₁` is constant, or has length `3ℓ`. -/
private theorem p1_periods (hℓ : IsPowerOfThree ℓ) (hs : (p1 ℓ).Generates s) :
    (∃ b, s = fun _ => b) ∨ HasPeriod s (3 * ℓ) := by
  rcases (p1_generates_iff_p0 hℓ.pos).1 hs with plain | flipped
  · exact (p0_period hℓ plain).imp_left fun zero => ⟨false, funext zero⟩
  · exact (p0_period hℓ flipped).imp (fun ones => ⟨true, funext (by simpa using ones)⟩) (by simp [HasPeriod, Repeats])

/-- So a state of `p₁` is constant just if its period is not `3ℓ`. -/
private theorem period_iff (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (2 * ℓ + 1)) :
    HasPeriod ((p1 ℓ).output v) (3 * ℓ) ↔ v ≠ constantState ℓ false ∧ v ≠ constantState ℓ true := by
  have h := hℓ.pos
  have stages := (p1_nonsingular h).1
  rw [← Bool.forall_bool (p := fun b => v ≠ constantState ℓ b)]
  refine ⟨fun period b is => ?_, fun other => (p1_periods hℓ (generates_output stages hv)).resolve_left ?_⟩
  · rw [is, output_constantState h] at period
    have := period.2.2 1 Nat.one_pos fun _ => rfl
    omega
  · exact fun ⟨b, is⟩ => other b (by rw [constantState, ← is]; exact (window_output stages hv 0).symm)

/-- The lengths of the cycles of a subFSR with `m` stages add up to `2^m`. -/
theorem total (f0 : Logic) (sub : g.IsSubFSR (algorithm2 f0)) (listed : g.HasCycles cycles) :
    totalLength cycles = 2 ^ g.stages :=
  ((lemma_4 cycles listed.1 _ sub.1).1 ⟨g, rfl, subFSR_nonsingular _ g (algorithm2_nonsingular f0) sub, listed⟩).1

/-- Modulo `3ℓ`, the period of a cycle of `f` is the number of constant states on it. Its other states make up whole
cycles of `p₁` of length `3ℓ`. -/
theorem periods (f0 : Logic) (d : Cycle) (hd : (algorithm2 f0).Generates d.bits) :
    d.period % (3 * f0.ell) = constantStates f0.ell d := by
  have hℓ := f0.ell_isPowerOfThree
  have base := p1_nonsingular hℓ.pos
  have nodup : (d.windows (2 * f0.ell + 1)).Nodup := windows_nodup (f := algorithm2 f0) base.1 hd
  have length : (d.windows (2 * f0.ell + 1)).length = d.period := by simp [Cycle.windows]
  have state {v : Nat} (on : v ∈ d.windows (2 * f0.ell + 1)) : v < 2 ^ (2 * f0.ell + 1) :=
    (Cycle.mem_windows.1 on).elim fun _ is => is ▸ window_lt ..
  have union {v w : Nat} (on : v ∈ d.windows (2 * f0.ell + 1)) (reach : (p1 f0.ell).Reaches v w) :
      w ∈ d.windows (2 * f0.ell + 1) := by
    obtain ⟨i, arrives⟩ := ((lemma_18_i f0).1 v (state on) w).2 (.cycle (state on) reach)
    obtain ⟨t, rfl⟩ := Cycle.mem_windows.1 on
    exact Cycle.mem_windows.2 ⟨t + i, (hd.run_window base.1 i t).symm.trans arrives⟩
  unfold constantStates
  generalize d.windows (2 * f0.ell + 1) = states at *
  let others := states.filter fun v => v ≠ constantState f0.ell false ∧ v ≠ constantState f0.ell true
  have mem {v : Nat} : v ∈ others ↔ v ∈ states ∧ HasPeriod ((p1 f0.ell).output v) (3 * f0.ell) := by
    simp only [others, List.mem_filter, decide_eq_true_eq]
    exact and_congr_right fun on => (period_iff hℓ (state on)).symm
  obtain ⟨a, multiple⟩ : 3 * f0.ell ∣ others.length :=
    dvd_length base others (nodup.filter _) (fun v on => ⟨state (mem.1 on).1, (mem.1 on).2⟩) fun v on w reach =>
      mem.2 ⟨union (mem.1 on).1 reach, reach.elim fun i is => by rw [← is, output_run]; exact (mem.1 on).2.shift i⟩
  have different : constantState f0.ell false ≠ constantState f0.ell true := fun same =>
    nomatch window_eq_iff.1 same 0 (Nat.succ_pos _)
  have split (list : List Nat) {x y : Nat} (different : x ≠ y) :
      list.length = (list.filter fun v => v ≠ x ∧ v ≠ y).length + (list.count x + list.count y) := by
    induction list <;> grind
  have few := List.nodup_iff_count.1 nodup
  rw [← length, split states different, multiple, Nat.mul_add_mod, Nat.mod_eq_of_lt]
  have := hℓ.pos
  have := few (constantState f0.ell false)
  have := few (constantState f0.ell true)
  omega

private theorem sum_map_add (first second : Cycle → Nat) (cycles : List Cycle) :
    (cycles.map fun c => first c + second c).sum = (cycles.map first).sum + (cycles.map second).sum := by
  induction cycles <;> grind

/-- Add up the periods, each divided by `3ℓ` with its remainder. -/
private theorem sum_periods (f0 : Logic) (own : ∀ c ∈ cycles, (algorithm2 f0).Generates c.bits) : totalLength cycles =
    3 * f0.ell * (cycles.map (·.period / (3 * f0.ell))).sum + (cycles.map (constantStates f0.ell)).sum := by
  induction cycles with
  | nil => rfl
  | cons c rest ih =>
    have before := ih fun d hd => own d (.tail _ hd)
    have here := periods f0 c (own c (.head _)) ▸ Nat.div_add_mod c.period (3 * f0.ell)
    simp only [totalLength, List.map_cons, List.sum_cons, Nat.mul_add] at before ⊢
    omega

/-- Eq. 10: a subFSR with `1 ≤ m ≤ 2ℓ` stages has `2^m = 3ℓa + b`, where `3ℓa ≤ 2(2^2ℓ - 1)` and `b ≤ 2` counts the
constant states on its cycles. These are the constant sequences that it generates. -/
theorem count (f0 : Logic) (sub : g.IsSubFSR (algorithm2 f0)) (listed : g.HasCycles cycles) :
    ∃ a b, 2 ^ g.stages = 3 * f0.ell * a + b ∧ 1 ≤ g.stages ∧ g.stages ≤ 2 * f0.ell ∧
      3 * f0.ell * a ≤ 2 * (2 ^ (2 * f0.ell) - 1) ∧ b ≤ 2 ∧
      b = (cycles.map (constantStates f0.ell)).sum ∧ b = constants g.Generates := by
  have sum := total f0 sub listed ▸ sum_periods f0 fun c hc => sub.2.2 _ (listed.generates hc)
  have once (b : Bool) : (cycles.map fun c => (c.windows (2 * f0.ell + 1)).count (constantState f0.ell b)).sum =
      indicator (g.Generates fun _ => b) := by
    refine (sum_count (f := p1 f0.ell) (v := constantState f0.ell b) (Nat.succ_pos _) (window_lt ..) listed.1
      fun c hc => (lemma_18_i f0).2 g sub _ (listed.generates hc)).trans ?_
    rw [output_constantState f0.ell_pos, propext (listed.2 _)]
    rfl
  have counted : (cycles.map (constantStates f0.ell)).sum = constants g.Generates := by
    rw [constants, ← once, ← once, ← sum_map_add]
    rfl
  have high : g.stages ≤ 2 * f0.ell := Nat.le_of_lt_succ sub.2.1
  have := Nat.pow_le_pow_right (n := 2) (by decide) high
  have := Nat.one_lt_two_pow (Nat.ne_of_gt sub.1)
  refine ⟨_, _, sum, sub.1, high, by omega, ?_, rfl, counted⟩
  rw [counted, constants, indicator, indicator]
  split <;> split <;> decide

/-- The order of 2 modulo `3ℓ` is `2ℓ`. So for `1 ≤ m ≤ 2ℓ` and `b ≤ 2`, Eq. 10 needs `b = 1` and `m = 2ℓ`, or `b = 2`
and `m = 1`. -/
theorem solutions (hℓ : IsPowerOfThree ℓ) : (∀ i, 2 ^ i % (3 * ℓ) = 1 ↔ 2 * ℓ ∣ i) ∧
    ∀ m b, 1 ≤ m → m ≤ 2 * ℓ → b ≤ 2 → 2 ^ m % (3 * ℓ) = b → b = 1 ∧ m = 2 * ℓ ∨ b = 2 ∧ m = 1 := by
  refine ⟨order_of_two hℓ, fun m b low high few remainder => ?_⟩
  have sum := (Nat.div_add_mod (2 ^ m) (3 * ℓ)).symm
  rw [remainder] at sum
  obtain rfl | rfl | rfl : b = 0 ∨ b = 1 ∨ b = 2 := by omega
  · exact absurd sum remainder_zero
  · exact .inl ⟨rfl, remainder_one hℓ sum low (by omega)⟩
  · exact .inr ⟨rfl, remainder_two hℓ sum high⟩

/-- The two cases, for a subFSR. -/
theorem two_cases (f0 : Logic) (sub : g.IsSubFSR (algorithm2 f0)) :
    constants g.Generates = 1 ∧ g.stages = 2 * f0.ell ∨ constants g.Generates = 2 ∧ g.stages = 1 := by
  obtain ⟨cycles, listed⟩ := (subFSR_nonsingular _ g (algorithm2_nonsingular f0) sub).exists_cycles
  obtain ⟨a, _, sum, low, high, _, few, _, rfl⟩ := count f0 sub listed
  refine (solutions f0.ell_isPowerOfThree).2 _ _ low high few ?_
  rw [sum, Nat.mul_add_mod, Nat.mod_eq_of_lt (by omega)]

/-- Case (i): a subFSR with `2ℓ` stages and the cycle `[0]` has only cycles of `p₁`. As `b = 1`, they are `[0]` and
`(2^2ℓ - 1)/3ℓ` cycles of length `3ℓ`. -/
theorem cycles_of_case_i (f0 : Logic) (sub : g.IsSubFSR (algorithm2 f0)) (stages : g.stages = 2 * f0.ell)
    (zero : g.Generates fun _ => false) : (∀ s, g.Generates s → (p1 f0.ell).Generates s) ∧
      ∀ cycles, g.HasCycles cycles → (∀ c ∈ cycles, c.bits = (fun _ => false) ∨ c.period = 3 * f0.ell) ∧
        3 * f0.ell * cycles.countP (·.period = 3 * f0.ell) = 2 ^ (2 * f0.ell) - 1 := by
  have keeps : ∀ s, g.Generates s → (p1 f0.ell).Generates s := (lemma_18_i f0).2 g sub
  have positive := f0.ell_pos
  have one : constants g.Generates = 1 := by have := two_cases f0 sub; omega
  refine ⟨keeps, fun cycles listed => ?_⟩
  have kinds (c : Cycle) (hc : c ∈ cycles) : c.bits = (fun _ => false) ∨ c.period = 3 * f0.ell := by
    refine (p1_periods f0.ell_isPowerOfThree (keeps _ (listed.generates hc))).imp ?_ c.hasPeriod.unique
    rintro ⟨_ | _, is⟩
    · exact is
    · simp [constants, zero, is ▸ listed.generates hc] at one
  have long (list : List Cycle) (kinds : ∀ c ∈ list, c.bits = (fun _ => false) ∨ c.period = 3 * f0.ell) :
      (list.map (·.period / (3 * f0.ell))).sum = list.countP (·.period = 3 * f0.ell) := by
    induction list with
    | nil => rfl
    | cons c rest ih =>
      rw [List.map_cons, List.sum_cons, List.countP_cons, ih fun d hd => kinds d (.tail _ hd), Nat.add_comm]
      rcases kinds c (.head _) with is | is
      · have := c.hasPeriod.2.2 1 Nat.one_pos (is ▸ fun _ => rfl)
        rw [Nat.div_eq_of_lt (by omega), decide_eq_false (by omega)]
        rfl
      · simp [is, Nat.div_self (show 0 < 3 * f0.ell by omega)]
  have sum := sum_periods f0 fun c hc => sub.2.2 _ (listed.generates hc)
  obtain ⟨_, _, _, _, _, _, _, rfl, counted⟩ := count f0 sub listed
  rw [total f0 sub listed, stages, long cycles kinds, counted, one] at sum
  exact ⟨kinds, by omega⟩

end FSR.Lemma19
