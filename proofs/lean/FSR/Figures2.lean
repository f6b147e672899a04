import FSR.Circuits.Build

/-!
# Algorithm 2 as Figures 8 and 9 draw it, gate for gate

The box M and the feedback around `f₃` have no drawing, so they come from the pseudocode.
-/

namespace FSR.Figures2

open Build

/-- `f₂`. -/
def avoidZero (f0 : Circuit) (word : Word) : Build Wire := do
  let r := f0.inputs
  let isOnes ← allOf r fun j => word j
  let direct ← copy f0 word
  let either ← ((complemented r word >>= copy f0) ⋏ ∼direct) ⊻ direct
  ((isOnes ⋏ either) ⊻ (∼isOnes ⋏ direct)) ⋏ ∼(complemented r word >>= fun flipped => allOf r fun j => flipped j)

/-- `u₀`. The paper numbers `shared` from `x₁`. -/
def mBox (ℓ : Nat) (shared : Word) : Build Word := do
  let oldest ← shared (2 * ℓ - 1) ⊻ shared (ℓ - 1) ⊻ shared 0
  let others ← tabulate (fun j => shared j ⊻ shared (j + 1)) (2 * ℓ - 1)
  pure (prepend oldest others)

/-- `f₃`. -/
def exchange (f0 : Circuit) (ℓ : Nat) (shared : Word) : Build Wire := do
  let states ← walk (2 * ℓ) ℓ (← mBox ℓ shared) (3 * ℓ)
  let seesSolution ← anyOf (3 * ℓ) fun i => avoidZero f0 (without (2 * ℓ - f0.inputs) (states (i + 1)))
  (chain (2 * ℓ) (3 * ℓ) states >>= equal (2 * ℓ) (states (3 * ℓ))) ⋏ seesSolution

/-- The feedback logic `f₁`. -/
def circuit (f0 : Circuit) : Circuit :=
  let ℓ := f0.logic.ell
  Circuit.build (2 * ℓ + 1) fun x => x (2 * ℓ) ⊻ x (ℓ + 1) ⊻ x ℓ ⊻ x 1 ⊻ x 0 ⊻ exchange f0 ℓ (without 1 x)

end FSR.Figures2
