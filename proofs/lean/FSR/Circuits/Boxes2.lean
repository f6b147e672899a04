import FSR.Circuits.Minimum
import FSR.Figures2

/-! # The boxes of Algorithm 2: each computes its line of the pseudocode, with the gates that Lemma 16 counts -/

namespace FSR.Figures2

open Build Algorithm2

variable {k : Known} {ℓ x : Nat} {word shared : Word} {f0 : Circuit}

/-- The gates of Figure 8 give the four cases of Eq. 7. -/
theorem f2_eq_gates (f : Logic) (x : Nat) :
    let isOnes := decide (x = 2 ^ f.inputs - 1)
    let flipped := complement f.inputs x
    (((isOnes && ((f.value flipped && !f.value x) ^^ f.value x)) ^^ (!isOnes && f.value x)) &&
      !decide (flipped = 2 ^ f.inputs - 1)) = (f2 f).value x := by
  have zero : complement f.inputs x = 2 ^ f.inputs - 1 ↔ x = 0 :=
    ⟨fun h => by simpa [complement, Nat.xor_assoc] using congrArg (complement f.inputs) h,
      fun h => by simp [h, complement]⟩
  simp only [f2, zero]
  by_cases ones : x = 2 ^ f.inputs - 1
  · rw [show complement f.inputs x = 0 by simp [ones, complement], decide_eq_true ones, if_pos ones]
    cases f.value x <;> simp [Bool.and_comm]
  · simp [ones, Bool.and_comm]

theorem avoidZero_yields (wf : f0.WellFormed) (h : Carries f0.inputs x k word) :
    Yields k (avoidZero f0 word) (2 * f0.gates.size + 4 * f0.inputs + 15) (Bit ((f2 f0.logic).value x)) := by
  have atComplement : Yields k (complemented f0.inputs word >>= copy f0) (f0.inputs + f0.gates.size) (Bit _) :=
    (complemented_yields h).bind fun _ _ _ flipped => (copy_yields wf flipped.bits).as (by omega) rfl
  have isZero : Yields k (complemented f0.inputs word >>= fun flipped => allOf f0.inputs fun j => flipped j)
      (2 * f0.inputs - 1) (Bit _) :=
    (complemented_yields h).bind fun _ _ _ flipped => (allOnes_yields wf.1 flipped).as (by omega) rfl
  refine (allOnes_yields wf.1 h).bind fun _ _ _ isOnes => ?_
  refine (copy_yields wf h.bits.later).bind fun _ _ _ direct => ?_
  refine ((Yields.and atComplement.later direct.wire.not).xor direct.wire).bind fun _ _ _ either => ?_
  exact (((isOnes.wire.and either.wire).xor (isOnes.wire.not.and direct.wire)).and (Yields.not isZero.later)).as
    (by omega) (f2_eq_gates f0.logic x)

theorem mBox_yields (positive : 0 < ℓ) (h : Bits (2 * ℓ) x.testBit k shared) :
    Yields k (mBox ℓ shared) (10 * ℓ + 5) (Carries (2 * ℓ) (start ℓ x)) := by
  refine (((h.wire (2 * ℓ - 1)).xor (h.wire (ℓ - 1))).xor (h.wire 0)).bind fun _ _ _ oldest => ?_
  refine (tabulate_yields fun j _ => (h.wire j).xor (h.wire (j + 1))).bind fun _ _ _ others => ?_
  exact .done fun _ _ => Bits.carries (.prepend others.later oldest.later)

theorem exchange_yields (wf : f0.WellFormed) (ell : f0.logic.ell = ℓ) (h : Bits (2 * ℓ) x.testBit k shared) :
    Yields k (exchange f0 ℓ shared) (6 * ℓ * (f0.gates.size + 2 * f0.inputs) + 78 * ℓ ^ 3 + 73 * ℓ ^ 2 - 14 * ℓ + 27)
      (Bit (f3 f0.logic x)) := by
  have positive : 0 < ℓ := ell ▸ f0.logic.ell_pos
  have fits : f0.inputs ≤ 2 * ℓ := ell ▸ f0.logic.inputs_le
  have wide : 0 < 2 * ℓ := by omega
  refine (mBox_yields positive h).bind fun _ _ _ first => ?_
  refine (walk_yields (f := p0 ℓ) (fun _ => rfl) (show ℓ < 2 * ℓ by omega) first _).bind fun k' states _ walked => ?_
  have isLeast : Yields k' (chain (2 * ℓ) (3 * ℓ) states >>= equal (2 * ℓ) (states (3 * ℓ)))
      ((3 * ℓ - 1) * (26 * ℓ ^ 2 + 33 * ℓ - 22) + 12 * ℓ) (Bit _) :=
    (chain_yields wide (by omega) walked).bind fun _ _ _ lowest =>
      (equal_yields wide (walked.state (3 * ℓ)) lowest).as
        (by rw [minimumGates_even (n := (p0 ℓ).stages) rfl positive]; grind) rfl
  refine (anyOf_yields (by omega) fun i _ => avoidZero_yields wf (Carries.last (walked.state (i + 1)) fits)).bind
    fun _ _ _ sees => (Yields.and isLeast.later sees.wire).as (by grind) ?_
  simp only [f3, ell, Register.orbit_eq_map, List.any_map]
  rfl

/-- The circuit is well formed, computes the feedback of Algorithm 2, and has this many vertices. -/
theorem circuit_correct (wf : f0.WellFormed) :
    let ℓ : Int := f0.logic.ell
    (circuit f0).WellFormed ∧ (circuit f0).register.Same (algorithm2 f0.logic) ∧
      (circuit f0).size =
        2 * ℓ + 1 + (6 * ℓ * (f0.gates.size + 2 * f0.inputs) + 78 * ℓ ^ 3 + 73 * ℓ ^ 2 - 14 * ℓ + 52) := by
  have positive := f0.logic.ell_pos
  refine build_correct (f := algorithm2 f0.logic) (Nat.succ_pos _)
    fun v _ _ _ (h : Bits (2 * f0.logic.ell + 1) _ _ _) => ?_
  have taps := ((((h.wire (2 * f0.logic.ell)).xor (h.wire (f0.logic.ell + 1))).xor (h.wire f0.logic.ell)).xor
    (h.wire 1)).xor (h.wire 0 (e := List.prefix_refl _))
  exact (taps.xor (exchange_yields wf rfl h.shared)).as (by omega) rfl

end FSR.Figures2
