import FSR.Circuits.Build

/-! # Algorithm 1 as Figures 3 to 7 draw it, gate for gate -/

namespace FSR.Figures1

open Build

def cpBox (ℓ : Nat) (state : Word) : Build Wire := do
  let states ← walk (4 * ℓ) (2 * ℓ) (← conjugated state) (3 * ℓ)
  equal (4 * ℓ) (states 0) (states (3 * ℓ))

def cmpBox (ℓ : Nat) (state : Word) : Build Wire := do
  let states ← walk (4 * ℓ) (2 * ℓ) (← conjugated state) (6 * ℓ)
  equal (4 * ℓ) (states 0) (states (3 * ℓ)) ⋎ ∼(chain (4 * ℓ) (6 * ℓ) states >>= equal (4 * ℓ) (states (6 * ℓ)))

/-- The outputs `m` and `q`. -/
def mqBox (ℓ : Nat) (state : Word) : Build (Wire × Wire) := do
  let states ← walk (4 * ℓ) (2 * ℓ) state (6 * ℓ)
  let lowest ← chain (4 * ℓ) (6 * ℓ) states
  let unreached ← allOf (6 * ℓ) fun i => cmpBox ℓ (states (i + 1))
  let m ← equal (4 * ℓ) (states (6 * ℓ)) lowest
  let q ← unreached ⋏ (cpBox ℓ lowest ⋏ equal (4 * ℓ) (states ℓ) lowest)
  pure (m, q)

/-- The outputs `p` and `s`. -/
def psBox (f0 : Circuit) (ℓ : Nat) (state : Word) : Build (Wire × Wire) := do
  let states ← walk (4 * ℓ) (2 * ℓ) state (6 * ℓ)
  let p ← equal (4 * ℓ) (states 0) (states (3 * ℓ))
  let s ← anyOf (6 * ℓ) fun i => copy f0 (without (4 * ℓ - f0.inputs) (states (i + 1)))
  pure (p, s)

/-- `f₃`. A circuit has no constant vertices, so three gates make 0 and 1. -/
def exchange (f0 : Circuit) (ℓ : Nat) (shared : Word) : Build Wire := do
  let low ← shared 0 ⋏ ∼shared 0
  let high ← ∼low
  let (py, sy) ← psBox f0 ℓ (prepend low shared)
  let (my, qy) ← mqBox ℓ (prepend low shared)
  let (pz, sz) ← psBox f0 ℓ (prepend high shared)
  let (mz, qz) ← mqBox ℓ (prepend high shared)
  let middle ← (∼py ⋏ ∼pz) ⋏ ((my ⋎ qy) ⋎ (mz ⋎ qz))
  (py ⋏ (sy ⋏ my)) ⋎ middle ⋎ (pz ⋏ (sz ⋏ mz))

/-- The feedback logic `f₁`. -/
def circuit (f0 : Circuit) : Circuit :=
  let ℓ := f0.logic.ell
  Circuit.build (4 * ℓ) fun x => x 0 ⊻ x (2 * ℓ) ⊻ exchange f0 ℓ (without 1 x)

end FSR.Figures1
