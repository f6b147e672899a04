import FSR.Beyond.Guarded
import FSR.Beyond.Statement

/-!
# The stages of an inner factor tell which of two circuits is satisfiable

An unsatisfiable circuit drops out of `twoCircuits`. The other stands behind a guard, and reads the characteristic
function of `x₀ ⊕ x₁` or of `x₀ ⊕ x₁ ⊕ x₂`. That register is then an inner factor, and no inner factor is longer.
In the second case none is shorter either: a register with one stage cannot tell a sequence from its complement, but
the corner can.
-/

namespace FSR.Beyond

open Register

variable {n : Nat} {first second : Logic} {f g h : Register}

/-- The LFSR `x₀ ⊕ x₁ ⊕ x₂`. -/
def threeSum : Register := ⟨2, fun x => x.testBit 0 ^^ x.testBit 1⟩

theorem threeSum_characteristic (s : Sequence) :
    threeSum.characteristic s = fun t => s t ^^ s (t + 1) ^^ s (t + 2) :=
  funext fun t => by simp only [characteristic, threeSum, testBit_window]; simp [Bool.xor_comm (s (t + 2))]

/-- The term `y₁·y₂·y_top·f₀(y₃, …, y_{r+2})`. -/
private def term (f0 : Logic) (top : Nat) (y : Sequence) : Bool :=
  y 1 && y 2 && y top && f0.value (window y 3 f0.inputs)

private theorem term_congr {f0 : Logic} {top : Nat} {y y' : Sequence} (room : f0.inputs + 2 ≤ top)
    (same : ∀ i ≤ top, y i = y' i) : term f0 top y = term f0 top y' := by
  rw [term, term, same 1 (by omega), same 2 (by omega), same top (by omega),
    window_eq_iff.2 fun j _ => same (3 + j) (by omega)]

private theorem term_eq_false {f0 : Logic} (unsatisfiable : ¬f0.Satisfiable) (top : Nat) (y : Sequence) :
    term f0 top y = false := by
  rw [term, Bool.eq_false_iff.2 fun accepted => unsatisfiable ⟨_, window_lt y 3 _, accepted⟩, Bool.and_false]

private theorem characteristic_eq (room₁ : first.inputs + 6 ≤ n) (room₂ : second.inputs + 6 ≤ n) (s : Sequence) :
    (twoCircuits n first second).characteristic s 0 = (s n ^^ (s 0 ^^ term first (n - 2) (repeater.characteristic s) ^^
      term second (n - 3) (threeSum.characteristic s))) := by
  have bit j (hj : j < n) : (window s 0 n).testBit j = s j := by simp [testBit_window, hj]
  rw [term_congr (y := repeater.characteristic s) (y' := repeater.characteristic (window s 0 n).testBit) (by omega),
    term_congr (y := threeSum.characteristic s) (y' := threeSum.characteristic (window s 0 n).testBit) (by omega),
    ← bit 0 (by omega), repeater_characteristic, threeSum_characteristic, characteristic, Nat.zero_add]
  · rfl
  all_goals intro i _; simp (disch := omega) only [repeater_characteristic, threeSum_characteristic, bit]

/-- A rotation of `3k + 3` bits, plus a function of the sums of three bits, has the inner factor `x₀ ⊕ x₁ ⊕ x₂`. -/
theorem decomposable_by_threeSum {k : Nat} (extra : Sequence → Bool) (stages : h.stages = 3 * k + 3)
    (reads : ∀ y y' : Sequence, (∀ i < 3 * k + 1, y i = y' i) → extra y = extra y')
    (form : ∀ s, h.characteristic s 0 = (s h.stages ^^ (s 0 ^^ extra (threeSum.characteristic s)))) :
    h.Decomposable :=
  decomposable_of_reads (g := threeSum) (n := 3 * k + 1) (by omega) (by decide) stages fun s s' same => by
    rw [form, form, reads _ _ same, stages]
    simp only [threeSum_characteristic] at same ⊢
    have telescopes i (hi : i ≤ k) : (s 0 ^^ s (3 * i)) = (s' 0 ^^ s' (3 * i)) := by
      induction i with
      | zero => simp
      | succ i ih =>
        have opening := same (3 * i) (by omega)
        rw [Bool.xor_assoc, Bool.xor_assoc] at opening
        exact xor_chain (ih (by omega)) (xor_chain opening (same (3 * i + 1) (by omega)))
    have newest := same (3 * k) (by omega)
    rw [Bool.xor_assoc, Bool.xor_assoc] at newest
    have cancels : ∀ a b c e : Bool, ((b ^^ c) ^^ (c ^^ (a ^^ e))) = (a ^^ b ^^ e) := by decide
    rw [cancels, cancels, xor_chain (telescopes k (Nat.le_refl k)) newest]

/-- With an inner factor of one stage, the corner is the same on a sequence and on its complement. -/
theorem corner_complement (hh : h.Nonsingular) (product : h.IsProduct f g) (one : g.stages = 1) (s : Sequence) :
    corner h (fun t => !s t) = corner h s :=
  corner_congr hh product fun i _ _ => by
    rw [characteristic_eq_middle, characteristic_eq_middle,
      middle_congr (s' := s) (factors_nonsingular hh product).2 fun _ _ _ => by omega, Bool.not_xor, Bool.not_xor_not]

/-- If only the first circuit is satisfiable, there are inner factors, and each has one stage. -/
private theorem only_first (room₁ : first.inputs + 6 ≤ n) (room₂ : second.inputs + 6 ≤ n)
    (yes : first.Satisfiable) (no : ¬second.Satisfiable) :
    (twoCircuits n first second).Nonsingular ∧ (twoCircuits n first second).Decomposable ∧
      ∀ f g, (twoCircuits n first second).IsProduct f g → g.stages = 1 := by
  have form := characteristic_eq room₁ room₂
  simp only [term_eq_false no, Bool.xor_false] at form
  have stages : n = n - 1 + 1 := by omega
  have guarded : Guarded (twoCircuits n first second) repeater first (n - 1) :=
    ⟨stages, by omega, by simp [repeater_characteristic, toggle], characteristic_onto (by decide), form⟩
  exact ⟨guarded.nonsingular,
    decomposable_by_repeater (term first (n - 2)) (by omega) stages
      (fun _ _ same => term_congr (by omega) fun i _ => same i (by omega)) form,
    fun _ _ product => Nat.le_antisymm (guarded.inner_stages_le yes product) product.2.1⟩

/-- If only the second circuit is satisfiable, there are inner factors, and each has two stages. -/
private theorem only_second (divides : 3 ∣ n) (room₁ : first.inputs + 6 ≤ n) (room₂ : second.inputs + 6 ≤ n)
    (no : ¬first.Satisfiable) (yes : second.Satisfiable) :
    (twoCircuits n first second).Nonsingular ∧ (twoCircuits n first second).Decomposable ∧
      ∀ f g, (twoCircuits n first second).IsProduct f g → g.stages = 2 := by
  have form := characteristic_eq room₁ room₂
  simp only [term_eq_false no, Bool.xor_false] at form
  have guarded : Guarded (twoCircuits n first second) threeSum second (n - 2) :=
    ⟨show n = n - 2 + 2 by omega, by omega, by simp [threeSum_characteristic, toggle],
      characteristic_onto (by decide), form⟩
  refine ⟨guarded.nonsingular,
    decomposable_by_threeSum (k := n / 3 - 1) (term second (n - 3)) (show n = _ by omega)
      (fun _ _ same => term_congr (by omega) fun i _ => same i (by omega)) form, fun f g product => ?_⟩
  have atMost : g.stages ≤ 2 := guarded.inner_stages_le yes product
  have notOne : g.stages ≠ 1 := fun one => by
    obtain ⟨s, nonzero⟩ := guarded.corner_nonzero yes
    have complemented := (corner_complement guarded.nonsingular product one s).trans nonzero
    rw [guarded.corner_eq, Bool.and_eq_true, threeSum_characteristic] at nonzero complemented
    have flips : ∀ {a b c : Bool}, (a ^^ b ^^ c) = true → ((!a) ^^ (!b) ^^ (!c)) ≠ true := by decide
    exact flips nonzero.1 complemented.1
  have := product.2.1
  omega

/-- If exactly one of the two circuits is satisfiable, the stages of any inner factor tell which. -/
theorem factors_tell : FactorsTell := fun n first second divides room₁ room₂ exactlyOne => by
  by_cases yes : second.Satisfiable
  · have no : ¬first.Satisfiable := fun also => exactlyOne.1 also yes
    have ⟨nonsingular, decomposable, stages⟩ := only_second divides room₁ room₂ no yes
    exact ⟨nonsingular, decomposable, fun f g product => ⟨no.elim, fun _ => stages f g product⟩⟩
  · have ⟨nonsingular, decomposable, stages⟩ := only_first room₁ room₂ (exactlyOne.2 yes) yes
    exact ⟨nonsingular, decomposable, fun f g product => ⟨fun _ => stages f g product, yes.elim⟩⟩

/-- info: 'FSR.Beyond.factors_tell' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms factors_tell

end FSR.Beyond
