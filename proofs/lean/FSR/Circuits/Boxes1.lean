import FSR.Circuits.Minimum
import FSR.Figures1

/-! # The boxes of Algorithm 1: each computes its line of the pseudocode, with the gates that Lemma 9 counts -/

namespace FSR.Figures1

open Build Algorithm1

variable {k : Known} {ℓ u v x : Nat} {state other shared : Word} {states : Nat → Word} {f0 : Circuit}

/-- A box has two outputs. -/
def Outputs (values : Bool × Bool) (k : Known) (wires : Wire × Wire) : Prop :=
  Bit values.1 k wires.1 ∧ Bit values.2 k wires.2

variable (positive : 0 < ℓ)
include positive

private theorem walks (h : Carries (4 * ℓ) u k state) (steps : Nat) :
    Yields k (walk (4 * ℓ) (2 * ℓ) state steps) (5 * steps) (Walk (p2 ℓ) steps u) :=
  walk_yields (f := p2 ℓ) (fun _ => rfl) (show 2 * ℓ < 4 * ℓ by omega) h steps

private theorem compares (hu : Carries (4 * ℓ) u k state) (hv : Carries (4 * ℓ) v k other) :
    Yields k (equal (4 * ℓ) state other) (24 * ℓ) (Bit (u == v)) :=
  (equal_yields (by omega) hu hv).as (by omega) rfl

private theorem findsLeast (h : Walk (p2 ℓ) (6 * ℓ) u k states) :
    Yields k (chain (4 * ℓ) (6 * ℓ) states) (624 * ℓ ^ 3 + 292 * ℓ ^ 2 - 198 * ℓ + 22)
      (Carries (4 * ℓ) ((p2 ℓ).least (6 * ℓ) u)) :=
  (chain_yields (f := p2 ℓ) (show 0 < 4 * ℓ by omega) (by omega) h).as
    (by rw [minimumGates_even (n := (p2 ℓ).stages) (half := 2 * ℓ) (Nat.mul_assoc 2 2 ℓ) (by omega)]; grind) rfl

private theorem testsReturn {steps : Nat} (h : Walk (p2 ℓ) steps u k states) (far : 3 * ℓ ≤ steps := by omega) :
    Yields k (equal (4 * ℓ) (states 0) (states (3 * ℓ))) (24 * ℓ) (Bit (returnsEarly ℓ u)) :=
  (compares positive (h.state 0) (h.state (3 * ℓ))).as rfl BEq.comm

/-- The box CP has `39ℓ + 1` gates, and tests whether the conjugate returns after `3ℓ` steps. -/
theorem cpBox_yields (h : Carries (4 * ℓ) u k state) :
    Yields k (cpBox ℓ state) (39 * ℓ + 1) (Bit (returnsEarly ℓ (conjugate u))) :=
  (conjugated_yields (by omega) h).bind fun _ _ _ start => (walks positive start _).bind fun _ _ _ walked =>
    (testsReturn positive walked).as (by omega) rfl

/-- The box CMP has `624ℓ³ + 292ℓ² - 120ℓ + 25` gates, and computes `cᵢ`. -/
theorem cmpBox_yields (h : Carries (4 * ℓ) u k state) :
    Yields k (cmpBox ℓ state) (624 * ℓ ^ 3 + 292 * ℓ ^ 2 - 120 * ℓ + 25) (Bit (noArcEnters ℓ u)) := by
  refine (conjugated_yields (by omega) h).bind fun _ _ _ start => (walks positive start _).bind fun _ _ _ walked => ?_
  refine ((testsReturn positive walked).or (Yields.not (cost := 624 * ℓ ^ 3 + 292 * ℓ ^ 2 - 174 * ℓ + 22) ?_)).as
    (by omega) rfl
  exact (findsLeast positive walked).bind fun _ _ _ lowest =>
    (compares positive (walked.state (6 * ℓ)) lowest).as (by omega) rfl

/-- The box MQ has `3744ℓ⁴ + 2376ℓ³ - 428ℓ² + 75ℓ + 24` gates, and computes `m` and `q`. -/
theorem mqBox_yields (h : Carries (4 * ℓ) u k state) :
    Yields k (mqBox ℓ state) (3744 * ℓ ^ 4 + 2376 * ℓ ^ 3 - 428 * ℓ ^ 2 + 75 * ℓ + 24)
      (Outputs (isLeast ℓ u, isShifted ℓ u)) := by
  refine (walks positive h _).bind fun _ _ _ walked => ?_
  refine (findsLeast positive walked).bind fun _ _ _ lowest => ?_
  refine (allOf_yields (by omega) fun i _ => cmpBox_yields positive (walked.state (i + 1))).bind
    fun _ _ _ unreached => ?_
  refine (compares positive (walked.state (6 * ℓ)) lowest.later).bind fun _ _ _ m => ?_
  refine (unreached.wire.and
    ((cpBox_yields positive lowest.later).and (compares positive (walked.state ℓ) lowest.later))).bind fun _ _ _ q => ?_
  refine .done (fun _ e => ⟨m.later, ?_⟩) (by grind)
  simpa only [isShifted, Register.orbit_eq_map, List.all_map, Function.comp_def, Bool.and_comm] using q.later e

/-- The box PS has `60ℓ - 1` gates besides its `6ℓ` copies of `f₀`, and computes `p` and `s`. -/
theorem psBox_yields (wf : f0.WellFormed) (fits : f0.inputs ≤ 4 * ℓ) (h : Carries (4 * ℓ) u k state) :
    Yields k (psBox f0 ℓ state) (6 * ℓ * f0.gates.size + 60 * ℓ - 1)
      (Outputs (returnsEarly ℓ u, seesSolution f0.logic ℓ u)) := by
  refine (walks positive h _).bind fun _ _ _ walked => ?_
  refine (testsReturn positive walked).bind fun _ _ _ p => ?_
  refine (anyOf_yields (by omega) fun i _ => copy_yields wf (Carries.last (walked.state (i + 1)) fits).bits).bind
    fun _ _ _ s => .done (fun _ e => ⟨p.later, ?_⟩) (by grind)
  rw [seesSolution, Register.orbit_eq_map, List.any_map]
  exact s.later e

theorem exchange_yields (wf : f0.WellFormed) (ell : f0.logic.ell = ℓ) (lt : 2 * x + 1 < 2 ^ (4 * ℓ))
    (h : Bits (4 * ℓ - 1) x.testBit k shared) :
    Yields k (exchange f0 ℓ shared)
      (12 * ℓ * f0.gates.size + 7488 * ℓ ^ 4 + 4752 * ℓ ^ 3 - 856 * ℓ ^ 2 + 270 * ℓ + 62) (Bit (f3 f0.logic x)) := by
  have fits : f0.inputs ≤ 4 * ℓ := Nat.le_trans f0.logic.inputs_le (by omega)
  refine (((h.wire 0).and (h.wire 0).not).as rfl (Bool.and_not_self _)).bind fun _ _ _ low => ?_
  refine low.wire.not.bind fun k' _ _ high => ?_
  have y := Carries.prepend (k := k') (v := 2 * x) (by omega) h.later low.later rfl
  have z := Carries.prepend (k := k') lt h.later high rfl
  refine (psBox_yields positive wf fits y).bind fun _ (_, _) _ ⟨py, sy⟩ => ?_
  refine (mqBox_yields positive y.later).bind fun _ (_, _) _ ⟨my, qy⟩ => ?_
  refine (psBox_yields positive wf fits z.later).bind fun _ (_, _) _ ⟨pz, sz⟩ => ?_
  refine (mqBox_yields positive z.later).bind fun _ (_, _) _ ⟨mz, qz⟩ => ?_
  refine ((py.wire.not.and pz.wire.not).and ((my.wire.or qy.wire).or (mz.wire.or qz.wire))).bind
    fun _ _ _ middle => ?_
  refine (((py.wire.and (sy.wire.and my.wire)).or middle.wire).or (pz.wire.and (sz.wire.and mz.wire))).as (by grind) ?_
  simp only [f3, ell]
  ac_rfl

omit positive in
/-- The circuit is well formed, computes the feedback of Algorithm 1, and has this many vertices. -/
theorem circuit_correct (wf : f0.WellFormed) :
    let ℓ : Int := f0.logic.ell
    (circuit f0).WellFormed ∧ (circuit f0).register.Same (algorithm1 f0.logic) ∧
      (circuit f0).size =
        4 * ℓ + (12 * ℓ * f0.gates.size + 7488 * ℓ ^ 4 + 4752 * ℓ ^ 3 - 856 * ℓ ^ 2 + 270 * ℓ + 72) := by
  have positive := f0.logic.ell_pos
  refine build_correct (f := algorithm1 f0.logic) (show 1 ≤ 4 * f0.logic.ell by omega)
    fun v (hv : v < 2 ^ (4 * f0.logic.ell)) _ _ (h : Bits (4 * f0.logic.ell) _ _ _) => ?_
  have lt : 2 * (v / 2) + 1 < 2 ^ (4 * f0.logic.ell) := by
    have := conjugate_lt (by omega) hv
    rw [conjugate_eq] at this
    omega
  exact (((h.wire 0).xor (h.wire (2 * f0.logic.ell))).xor (exchange_yields positive wf rfl lt h.shared)).as
    (by omega) rfl

end FSR.Figures1
