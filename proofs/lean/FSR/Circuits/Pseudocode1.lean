import FSR.Circuits.Alone
import FSR.Circuits.Boxes1

/-! # Each of Figures 3 to 7, built as a circuit of its own, computes its lines of Algorithm 1 -/

namespace FSR.Figures1

open Build Algorithm1

variable {ℓ : Nat} {k : Known} {f0 : Circuit}

/-- `(¬x ∧ y) ∨ (¬y ∧ x)` computes `x ⊕ y`, with five gates besides its two sources. -/
theorem xor_computes :
    let c := Circuit.build 2 fun x => x 0 ⊻ x 1
    c.Computes 2 (fun x => x.testBit 0 ^^ x.testBit 1) ∧ c.size = 2 + 5 :=
  ⟨computes_of_yields (by decide) fun h => (h.bits.wire 0).xor (h.bits.wire 1), rfl⟩

/-- The box CP tests whether `3ℓ` steps of `p₂` lead the conjugate of its input back to itself. -/
theorem cpBox_computes (positive : 0 < ℓ) :
    (Circuit.build (4 * ℓ) (cpBox ℓ)).Computes (4 * ℓ) fun x => (p2 ℓ).run (3 * ℓ) (conjugate x) == conjugate x :=
  computes_of_yields (by omega) (cpBox_yields positive)

/-- The box CMP computes the bits `cᵢ` and `dᵢ`: the conjugate of its input returns after `3ℓ` steps, or the state
after `6ℓ` steps is not the least of those after `1, …, 6ℓ` steps. -/
theorem cmpBox_computes (positive : 0 < ℓ) :
    (Circuit.build (4 * ℓ) (cmpBox ℓ)).Computes (4 * ℓ) fun x =>
      (p2 ℓ).run (3 * ℓ) (conjugate x) == conjugate x ||
        (p2 ℓ).run (6 * ℓ) (conjugate x) != (p2 ℓ).least (6 * ℓ) (conjugate x) :=
  computes_of_yields (by omega) (cmpBox_yields positive)

/-- A box whose two outputs carry `first` and `second` makes a circuit for each. -/
private theorem computes_both {n : Nat} {cost : Int} {box : Word → Build (Wire × Wire)} {first second : Nat → Bool}
    (positive : 1 ≤ n)
    (h : ∀ {v k word}, Carries n v k word → Yields k (box word) cost (Outputs (first v, second v))) :
    (Circuit.build n fun x => do pure (← box x).1).Computes n first ∧
      (Circuit.build n fun x => do pure (← box x).2).Computes n second :=
  ⟨computes_of_yields (cost := cost) positive fun hv => (h hv).bind fun _ _ _ out => .done fun _ _ => out.1.later,
    computes_of_yields (cost := cost) positive fun hv => (h hv).bind fun _ _ _ out => .done fun _ _ => out.2.later⟩

/-- The output `m` of the box MQ tests whether `u_6ℓ = u_min`, and its output `q` is `q(u₀)`. -/
theorem mqBox_computes (positive : 0 < ℓ) :
    (Circuit.build (4 * ℓ) fun x => do pure (← mqBox ℓ x).1).Computes (4 * ℓ) (isLeast ℓ) ∧
      (Circuit.build (4 * ℓ) fun x => do pure (← mqBox ℓ x).2).Computes (4 * ℓ) (isShifted ℓ) :=
  computes_both (by omega) (mqBox_yields positive)

/-- The output `p` of the box PS tests whether `u₀ = u_3ℓ`, and its output `s` is `a₁ ∨ … ∨ a_6ℓ`, where `aᵢ` is `f₀` of
the last `r` bits of `uᵢ`. -/
theorem psBox_computes (wf : f0.WellFormed) (fits : f0.inputs ≤ 4 * ℓ) :
    (Circuit.build (4 * ℓ) fun x => do pure (← psBox f0 ℓ x).1).Computes (4 * ℓ) (returnsEarly ℓ) ∧
      (Circuit.build (4 * ℓ) fun x => do pure (← psBox f0 ℓ x).2).Computes (4 * ℓ) (seesSolution f0.logic ℓ) :=
  have source := wf.1
  computes_both (by omega) (psBox_yields (by omega) wf fits)

/-- The gates between the boxes of Figure 7. -/
def wiring (py sy my qy pz sz mz qz : Wire) : Build Wire := do
  let middle ← (∼py ⋏ ∼pz) ⋏ ((my ⋎ qy) ⋎ (mz ⋎ qz))
  (py ⋏ (sy ⋏ my)) ⋎ middle ⋎ (pz ⋏ (sz ⋏ mz))

/-- The circuit `f₃` is the two constants, a box PS and a box MQ on each of `0 ∥ x` and `1 ∥ x`, and the wiring. -/
theorem exchange_eq_wiring (shared : Word) : exchange f0 ℓ shared = (do
    let low ← shared 0 ⋏ ∼shared 0
    let high ← ∼low
    let (py, sy) ← psBox f0 ℓ (prepend low shared)
    let (my, qy) ← mqBox ℓ (prepend low shared)
    let (pz, sz) ← psBox f0 ℓ (prepend high shared)
    let (mz, qz) ← mqBox ℓ (prepend high shared)
    wiring py sy my qy pz sz mz qz) := rfl

/-- Whatever the boxes return, the wiring computes the closing case distinction of Algorithm 1, with 13 gates. -/
theorem wiring_yields {py sy my qy pz sz mz qz : Wire} {pu su mu qu pv sv mv qv : Bool}
    (hpy : Bit pu k py) (hsy : Bit su k sy) (hmy : Bit mu k my) (hqy : Bit qu k qy)
    (hpz : Bit pv k pz) (hsz : Bit sv k sz) (hmz : Bit mv k mz) (hqz : Bit qv k qz) :
    Yields k (wiring py sy my qy pz sz mz qz) 13 (Bit (
      if pu ∧ mu ∧ su then true
      else if pv ∧ mv ∧ sv then true
      else if ¬pu ∧ ¬pv ∧ (mu ∨ mv ∨ qu ∨ qv) then true
      else false)) := by
  refine ((hpy.wire.not.and hpz.wire.not).and ((hmy.wire.or hqy.wire).or (hmz.wire.or hqz.wire))).bind
    fun _ _ _ middle => ?_
  refine (((hpy.wire.and (hsy.wire.and hmy.wire)).or middle.wire).or (hpz.wire.and (hsz.wire.and hmz.wire))).as rfl ?_
  cases pu <;> cases pv <;> simp <;> ac_rfl

end FSR.Figures1
