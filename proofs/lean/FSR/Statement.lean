/-!
# What is proved

This file imports nothing, and can be read alone against the paper. It defines registers, circuits and the two
algorithms, and ends with the two headline statements. `Theorem1.lean` and `Theorem2.lean` prove them.

A word `(x₀, …, xₙ₋₁)` is the number `Σ 2^j xⱼ`, as in the paper's Section 2.1. So `xⱼ` is `v.testBit j`, the word
without its oldest bit is `v / 2`, and words are ordered as numbers. `^^` is XOR. The paper's `n = 3^k` is `ℓ` here.
-/

namespace FSR

/-! ## Registers (Section 1) -/

/-- Sequences start at time 0. -/
abbrev Sequence := Nat → Bool

/-- The word `(s t, …, s (t + n - 1))`. -/
def window (s : Sequence) (t : Nat) : (n : Nat) → Nat
  | 0 => 0
  | n + 1 => (s t).toNat + 2 * window s (t + 1) n

/-- The word with its oldest bit flipped. -/
def conjugate (v : Nat) : Nat := v ^^^ 1

/-- The last `r` bits of a word of `n` bits. -/
def last (r n v : Nat) : Nat := v / 2 ^ (n - r)

/-- The feedback matters only on words of `stages` bits. It may be any function, singular or not. -/
structure Register where
  stages : Nat
  feedback : Nat → Bool

namespace Register

/-- The state transformation, Eq. 1. -/
def step (f : Register) (v : Nat) : Nat := v / 2 + 2 ^ (f.stages - 1) * (f.feedback v).toNat

/-- The state after `i` steps. -/
def run (f : Register) : (i : Nat) → Nat → Nat
  | 0, v => v
  | i + 1, v => f.run i (f.step v)

/-- The states after `1, …, n` steps. -/
def orbit (f : Register) : (n : Nat) → Nat → List Nat
  | 0, _ => []
  | n + 1, v => f.step v :: f.orbit n (f.step v)

/-- The least of the states after `1, …, n` steps. -/
def least (f : Register) (n v : Nat) : Nat := (f.orbit n v).min?.getD v

/-- The characteristic function `xₙ ⊕ f₁(x₀, …, xₙ₋₁)`, applied at each time of a sequence. -/
def characteristic (f : Register) (s : Sequence) : Sequence :=
  fun t => s (t + f.stages) ^^ f.feedback (window s t f.stages)

def Generates (f : Register) (s : Sequence) : Prop := ∀ t, f.characteristic s t = false

def IsSubFSR (g f : Register) : Prop :=
  1 ≤ g.stages ∧ g.stages < f.stages ∧ ∀ s, g.Generates s → f.Generates s

def Reducible (f : Register) : Prop := ∃ g, IsSubFSR g f

/-- `h = f * g`: the characteristic function of `h` is that of `f`, applied to shifted copies of that of `g`. -/
def IsProduct (h f g : Register) : Prop :=
  1 ≤ f.stages ∧ 1 ≤ g.stages ∧ h.stages = f.stages + g.stages ∧
    ∀ s, h.characteristic s = f.characteristic (g.characteristic s)

def Decomposable (h : Register) : Prop := ∃ f g, IsProduct h f g

/-- The same stages, and the same feedback in every state. -/
def Same (f g : Register) : Prop := f.stages = g.stages ∧ ∀ v < 2 ^ f.stages, f.feedback v = g.feedback v

/-- `g ⊕ f₃(x₁, …, xₘ₋₁)`. -/
def join (g : Register) (f3 : Nat → Bool) : Register := ⟨g.stages, fun v => g.feedback v ^^ f3 (v / 2)⟩

end Register

/-! ## Boolean functions and circuits (Section 2.2) -/

structure Logic where
  inputs : Nat
  value : Nat → Bool

def Logic.Satisfiable (f : Logic) : Prop := ∃ v < 2 ^ f.inputs, f.value v = true

/-- `3^k` for the least `k` with `r ≤ 2·3^k`, where `r` is the number of inputs. -/
def Logic.ell (f : Logic) : Nat := 3 ^ (List.range f.inputs).findIdx fun k => f.inputs ≤ 2 * 3 ^ k

/-- A gate names the vertices that it reads. -/
inductive Gate where
  | and (a b : Nat)
  | or (a b : Nat)
  | not (a : Nat)

def Gate.reads : Gate → List Nat
  | .and a b | .or a b => [a, b]
  | .not a => [a]

def Gate.value (values : Array Bool) : Gate → Bool
  | .and a b => values[a]! && values[b]!
  | .or a b => values[a]! || values[b]!
  | .not a => !values[a]!

/-- Vertices are numbered: first the sources, then the gates. -/
structure Circuit where
  inputs : Nat
  gates : Array Gate
  output : Nat

namespace Circuit

/-- SIZE: the number of vertices, sources included. -/
def size (c : Circuit) : Nat := c.inputs + c.gates.size

/-- There is a source, each gate reads earlier vertices, and the output is a vertex. -/
def WellFormed (c : Circuit) : Prop :=
  1 ≤ c.inputs ∧ c.output < c.size ∧ ∀ i (_ : i < c.gates.size), ∀ a ∈ c.gates[i].reads, a < c.inputs + i

/-- The value of every vertex on the input `v`. -/
def values (c : Circuit) (v : Nat) : Array Bool :=
  c.gates.foldl (fun values gate => values.push (gate.value values)) ((Array.range c.inputs).map v.testBit)

def logic (c : Circuit) : Logic := ⟨c.inputs, fun v => (c.values v)[c.output]!⟩

/-- The register with this feedback logic. -/
def register (c : Circuit) : Register := ⟨c.inputs, c.logic.value⟩

end Circuit

/-! ## The LFSRs of Lemma 8 -/

/-- `x^2ℓ + x^ℓ + 1`. -/
def p0 (ℓ : Nat) : Register := ⟨2 * ℓ, fun x => x.testBit 0 ^^ x.testBit ℓ⟩

/-- `(x + 1)·p₀`. -/
def p1 (ℓ : Nat) : Register :=
  ⟨2 * ℓ + 1, fun x => x.testBit (2 * ℓ) ^^ x.testBit (ℓ + 1) ^^ x.testBit ℓ ^^ x.testBit 1 ^^ x.testBit 0⟩

/-- `x^4ℓ + x^2ℓ + 1`. -/
def p2 (ℓ : Nat) : Register := ⟨4 * ℓ, fun x => x.testBit 0 ^^ x.testBit (2 * ℓ)⟩

/-! ## Algorithm 1 -/

namespace Algorithm1

/-- `L^3ℓ(u) = u`. -/
def returnsEarly (ℓ u : Nat) : Bool := (p2 ℓ).run (3 * ℓ) u == u

/-- `u_6ℓ = u_min`. -/
def isLeast (ℓ u : Nat) : Bool := (p2 ℓ).run (6 * ℓ) u == (p2 ℓ).least (6 * ℓ) u

/-- `a₁ ∨ … ∨ a_6ℓ`. -/
def seesSolution (f0 : Logic) (ℓ u : Nat) : Bool :=
  ((p2 ℓ).orbit (6 * ℓ) u).any fun ui => f0.value (last f0.inputs (4 * ℓ) ui)

/-- `cᵢ`, as a function of `uᵢ`. -/
def noArcEnters (ℓ ui : Nat) : Bool := returnsEarly ℓ (conjugate ui) || !isLeast ℓ (conjugate ui)

/-- `q(u)`. -/
def isShifted (ℓ u : Nat) : Bool :=
  let lowest := (p2 ℓ).least (6 * ℓ) u
  (p2 ℓ).run ℓ u == lowest && returnsEarly ℓ (conjugate lowest) && ((p2 ℓ).orbit (6 * ℓ) u).all (noArcEnters ℓ)

def f3 (f0 : Logic) (x : Nat) : Bool :=
  let ℓ := f0.ell
  let u := 2 * x
  let v := 2 * x + 1
  (returnsEarly ℓ u && isLeast ℓ u && seesSolution f0 ℓ u) ||
  (returnsEarly ℓ v && isLeast ℓ v && seesSolution f0 ℓ v) ||
  (!returnsEarly ℓ u && !returnsEarly ℓ v && (isLeast ℓ u || isLeast ℓ v || isShifted ℓ u || isShifted ℓ v))

end Algorithm1

def algorithm1 (f0 : Logic) : Register := (p2 f0.ell).join (Algorithm1.f3 f0)

/-! ## Algorithm 2 -/

namespace Algorithm2

/-- Eq. 7. -/
def f2 (f0 : Logic) : Logic where
  inputs := f0.inputs
  value x :=
    if x = 0 then false
    else if x = 2 ^ f0.inputs - 1 then (if f0.value x then true else f0.value 0)
    else f0.value x

/-- `u₀`. The paper numbers the bits of the input from 1. -/
def start (ℓ input : Nat) : Nat :=
  let x := fun j => input.testBit (j - 1)
  window (fun j => if j = 0 then x (2 * ℓ) ^^ x ℓ ^^ x 1 else x j ^^ x (j + 1)) 0 (2 * ℓ)

def f3 (f0 : Logic) (x : Nat) : Bool :=
  let ℓ := f0.ell
  let u := start ℓ x
  (p0 ℓ).run (3 * ℓ) u == (p0 ℓ).least (3 * ℓ) u &&
    ((p0 ℓ).orbit (3 * ℓ) u).any fun ui => (f2 f0).value (last f0.inputs (2 * ℓ) ui)

end Algorithm2

def algorithm2 (f0 : Logic) : Register := (p1 f0.ell).join (Algorithm2.f3 f0)

/-! ## The headline statements

`build` turns a circuit into the feedback logic of a register. Theorems 1 and 2 follow from these statements, since
circuit satisfiability is NP-hard (Lemma 1) and `build` runs in polynomial time. `Hardness/Statement.lean` states
NP-hardness itself, for Turing machines, and `Theorem1.lean` and `Theorem2.lean` prove that too.
-/

/-- Lemmas 9 and 14. -/
def ReducesToIrreducibility (build : Circuit → Circuit) : Prop :=
  ∀ f0 : Circuit, f0.WellFormed →
    (build f0).WellFormed ∧ (build f0).register.Same (algorithm1 f0.logic) ∧
    (build f0).size < 37908 * f0.size ^ 4 ∧
    (¬(build f0).register.Reducible ↔ f0.logic.Satisfiable)

/-- Lemmas 16 and 22. -/
def ReducesToIndecomposability (build : Circuit → Circuit) : Prop :=
  ∀ f0 : Circuit, f0.WellFormed →
    (build f0).WellFormed ∧ (build f0).register.Same (algorithm2 f0.logic) ∧
    (build f0).size ≤ 264 * f0.size ^ 3 ∧
    (¬(build f0).register.Decomposable ↔ f0.logic.Satisfiable)

end FSR
