import FSR.Beyond.Statement
import FSR.Lemma07

/-!
# The rule of the least rotation gives one cycle

The rule joins cycles of the rotation, as in Lemma 7. The least rotation of a nonzero word is odd, so its conjugate is
smaller. Thus an arc leads from each cycle but `[0]` to a cycle with a smaller minimum, and the graph is a tree.
-/

namespace FSR.Beyond.DeBruijn

open Register

variable {n v : Nat}

/-- The rule as a joining of the rotation's cycles. The marks are the odd minima. -/
def joining (n : Nat) : Joining :=
  ⟨rotation n, fun x => (rotation n).least n (2 * x + 1) == 2 * x + 1, fun v => v % 2 = 1 ∧ (rotation n).minimum v = v⟩

theorem rotation_nonsingular (hn : 1 ≤ n) : (rotation n).Nonsingular :=
  ⟨hn, fun v _ => by simp only [rotation, testBit_conjugate, decide_true, Bool.xor_true]⟩

/-- After `n` rotations a word is back, so these rotations include the minimum of its cycle. -/
theorem least_rotation (hn : 1 ≤ n) (hv : v < 2 ^ n) : (rotation n).least n v = (rotation n).minimum v := by
  refine (rotation_nonsingular hn).least_eq_minimum hv hn ((run_eq_self_iff hn hv).2 fun t => ?_)
  refine (generates_iff.1 (generates_output (f := rotation n) hn hv) t).trans ((testBit_window _ t n 0).trans ?_)
  simp [show 0 < n from hn]

/-- Rotating an even word halves it. So a minimum is odd or zero. -/
theorem minimum_odd (hn : 1 ≤ n) (hv : v < 2 ^ n) (least : (rotation n).minimum v = v) (nonzero : v ≠ 0) :
    v % 2 = 1 := Decidable.byContradiction fun even => by
  have halved : (rotation n).step v = v / 2 := by simp [step, rotation, even]
  have := (rotation_nonsingular hn).minimum_le hv (w := v / 2) ⟨1, halved⟩
  omega

theorem admissible (hn : 1 ≤ n) : (joining n).Admissible where
  one_per_cycle _ hu _ onCycle first second :=
    first.2.symm.trans (((rotation_nonsingular hn).minimum_congr hu onCycle).symm.trans second.2)
  no_conjugates v _ := fun ⟨⟨first, _⟩, second, _⟩ => by
    have := conjugate_eq v
    omega
  covers x (hx : x < 2 ^ (n - 1)) exchanged := by
    have := Nat.two_pow_pred_mul_two hn
    exact .inr ⟨by omega, (least_rotation hn (by omega)).symm.trans (eq_of_beq exchanged)⟩

/-- The minimum of the cycle falls along each arc. -/
theorem acyclic (hn : 1 ≤ n) : (joining n).Acyclic := by
  have hg := rotation_nonsingular hn
  have falls {a b : Nat} : (joining n).Arc a b → (rotation n).minimum b < (rotation n).minimum a := by
    rintro ⟨ha, v, before, -, ⟨isOdd, least⟩, after⟩
    have hc := conjugate_lt hg.1 (before.lt hn ha)
    rw [← hg.minimum_congr ha before, hg.minimum_congr hc after, least]
    have := hg.minimum_le hc (.refl _)
    have := conjugate_eq v
    omega
  have paths {a b : Nat} (path : Relation.TransGen (joining n).Arc a b) :
      (rotation n).minimum b < (rotation n).minimum a := by
    induction path with
    | single arc => exact falls arc
    | tail _ arc ih => exact Nat.lt_trans (falls arc) ih
  exact fun a loop => Nat.lt_irrefl _ (paths loop)

/-- A nonzero word is connected to a smaller one: its least rotation, or else its conjugate. -/
theorem connected_zero (hn : 1 ≤ n) (hv : v < 2 ^ n) : (joining n).Connected v 0 := by
  have hg := rotation_nonsingular hn
  induction v using Nat.strongRecOn with | _ v ih
  by_cases zero : v = 0
  · exact .cycle hv ⟨0, zero⟩
  by_cases least : (rotation n).minimum v = v
  · have isOdd := minimum_odd hn hv least zero
    have exchanged : (joining n).f3 (v / 2) = true := by
      simp only [joining, show 2 * (v / 2) + 1 = v by omega, least_rotation hn hv, least, beq_self_eq_true]
    have := conjugate_eq v
    exact .trans (.arc (Lemma07.Exit.mk hv exchanged ⟨isOdd, least⟩).arc) (ih _ (by omega) (by omega))
  · have smaller := Nat.lt_of_le_of_ne (hg.minimum_le hv (.refl v)) least
    exact .trans (.cycle hv (hg.reaches_minimum hv)) (ih _ smaller (by omega))

/-- The graph has one component, so by Lemma 7 the rule has one cycle. -/
theorem leastRotation_isDeBruijn (hn : 1 ≤ n) : IsDeBruijn (leastRotation n) := fun u hu v hv =>
  (lemma_7_i (joining n) (rotation_nonsingular hn) (admissible hn) (acyclic hn) u hu v).2
    ((connected_zero hn hu).trans (connected_zero hn hv).symm)

end FSR.Beyond.DeBruijn
