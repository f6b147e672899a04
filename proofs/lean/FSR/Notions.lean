import FSR.Statement

/-!
# The notions that the lemmas speak of

The headline statements need none of these. With `Statement.lean`, this file defines every word in the statements of
Lemmas 2 to 22, apart from the circuits of the figures.
-/

namespace FSR

/-! ## Cycles (Section 2.3) -/

def shift (s : Sequence) (d : Nat) : Sequence := fun t => s (t + d)

def Repeats (s : Sequence) (p : Nat) : Prop := ∀ t, s (t + p) = s t

def Periodic (s : Sequence) : Prop := ∃ p, 0 < p ∧ Repeats s p

def HasPeriod (s : Sequence) (p : Nat) : Prop := 0 < p ∧ Repeats s p ∧ ∀ q, 0 < q → Repeats s q → p ≤ q

/-- A cycle, given by one of its sequences. -/
structure Cycle where
  bits : Sequence
  period : Nat
  hasPeriod : HasPeriod bits period

/-- Whether `s` determines this cycle. -/
def Cycle.Has (c : Cycle) (s : Sequence) : Prop := ∃ d, s = shift c.bits d

/-- `S_k(c)`. A word may be listed more than once. -/
def Cycle.windows (c : Cycle) (k : Nat) : List Nat := (List.range c.period).map fun t => window c.bits t k

/-- `[0]`. -/
def Cycle.zero : Cycle := ⟨fun _ => false, 1, Nat.one_pos, fun _ => rfl, fun _ positive _ => positive⟩

def Cycle.complement (c : Cycle) : Cycle :=
  ⟨fun t => !c.bits t, c.period, by simpa [HasPeriod, Repeats] using c.hasPeriod⟩

/-- The list is a set: it names no cycle twice. -/
def Distinct (cycles : List Cycle) : Prop := cycles.Pairwise fun c d => ¬c.Has d.bits

def totalLength (cycles : List Cycle) : Nat := (cycles.map (·.period)).sum

/-- The union of `S_k(c)`, with each word once. -/
def allWindows (cycles : List Cycle) (k : Nat) : List Nat :=
  (List.range (2 ^ k)).filter fun v => cycles.any fun c => v ∈ c.windows k

def InjectiveOn (map : Nat → Nat) (words : List Nat) : Prop := ∀ u ∈ words, ∀ v ∈ words, map u = map v → u = v

namespace Register

/-- The feedback is `x₀ ⊕ g(x₁, …, xₘ₋₁)`. Then all sequences are periodic, so `f.Generates s` says that the cycle of
`s` is in `CycStr(f)`. -/
def Nonsingular (f : Register) : Prop :=
  1 ≤ f.stages ∧ ∀ v < 2 ^ f.stages, f.feedback (conjugate v) = !f.feedback v

/-- `CycStr(f)` is this set. -/
def HasCycles (f : Register) (cycles : List Cycle) : Prop :=
  Distinct cycles ∧ ∀ s, f.Generates s ↔ ∃ c ∈ cycles, c.Has s

/-- The sequence with the initial state `v`. Its cycle is the paper's `cyc(v)`. -/
def output (f : Register) (v : Nat) : Sequence := fun t => (f.run t v).testBit 0

/-- For a nonsingular register: `u` and `v` are states of one cycle. -/
def Reaches (f : Register) (u v : Nat) : Prop := ∃ i, f.run i u = v

/-- For a nonsingular register: the least state of the cycle through `v`. -/
def minimum (f : Register) (v : Nat) : Nat := f.least (2 ^ f.stages) v

end Register

/-! ## Cycle joining (Lemma 7)

A vertex of the graph `D` is a cycle of `base`, and any of its states names it.
-/

/-- The paper's `g`, `f₃` and `λ`. -/
structure Joining where
  base : Register
  f3 : Nat → Bool
  Marks : Nat → Prop

namespace Joining

/-- The paper's `f`. -/
def joined (J : Joining) : Register := J.base.join J.f3

/-- Eq. 2. -/
structure Admissible (J : Joining) : Prop where
  one_per_cycle : ∀ u < 2 ^ J.base.stages, ∀ v, J.base.Reaches u v → J.Marks u → J.Marks v → u = v
  no_conjugates : ∀ v < 2 ^ J.base.stages, ¬(J.Marks v ∧ J.Marks (conjugate v))
  covers : ∀ x < 2 ^ (J.base.stages - 1), J.f3 x = true → J.Marks (2 * x) ∨ J.Marks (2 * x + 1)

/-- An arc leads from the cycle through `a` to the cycle through `b`. -/
def Arc (J : Joining) (a b : Nat) : Prop :=
  a < 2 ^ J.base.stages ∧ ∃ v, J.base.Reaches a v ∧ J.f3 (v / 2) = true ∧ J.Marks v ∧ J.base.Reaches (conjugate v) b

def Acyclic (J : Joining) : Prop := ∀ a, ¬Relation.TransGen J.Arc a a

def Isolated (J : Joining) (a : Nat) : Prop := ∀ b, ¬J.Arc a b ∧ ¬J.Arc b a

/-- The cycles through the two states are in one weakly connected component. -/
inductive Connected (J : Joining) : Nat → Nat → Prop where
  | cycle {a b} : a < 2 ^ J.base.stages → J.base.Reaches a b → Connected J a b
  | arc {a b} : J.Arc a b → Connected J a b
  | symm {a b} : Connected J a b → Connected J b a
  | trans {a b c} : Connected J a b → Connected J b c → Connected J a c

/-- Statement (i) of Lemma 7: a cycle of `f` has exactly the states of one component. -/
def JoinsComponents (J : Joining) : Prop := ∀ u < 2 ^ J.base.stages, ∀ v, J.joined.Reaches u v ↔ J.Connected u v

/-- Statement (ii) of Lemma 7: a subFSR of `f` has only cycles of `g`. -/
def SubFSRsKeepCycles (J : Joining) : Prop :=
  ∀ h : Register, h.IsSubFSR J.joined → ∀ s, h.Generates s → J.base.Generates s

end Joining

/-! ## Polynomials over GF(2) (Lemma 8)

Bit `j` of a number is the coefficient of `x^j`.
-/

def IsPowerOfThree (ℓ : Nat) : Prop := ∃ k, ℓ = 3 ^ k

/-- The product of two polynomials. -/
def times (a b : Nat) : Nat := if a = 0 then 0 else (if a % 2 = 1 then b else 0) ^^^ 2 * times (a / 2) b

def IrreduciblePolynomial (p : Nat) : Prop := 2 ≤ p ∧ ∀ a b, times a b = p → a = 1 ∨ b = 1

/-- `x^2n + x^n + 1`. -/
def trinomial (n : Nat) : Nat := 2 ^ (2 * n) + 2 ^ n + 1

/-- The LFSR with this characteristic polynomial. -/
def lfsr (p : Nat) : Register :=
  ⟨p.log2, fun v => (List.range p.log2).foldl (fun sum j => sum ^^ (p.testBit j && v.testBit j)) false⟩

/-! ## Section 3: states of `p₂` -/

namespace Algorithm1

/-- The cycle of `p₂` through `v` is a cycle of `p₀`. The other cycles make up `C_6ℓ`. -/
def OnP0 (ℓ v : Nat) : Prop := (p0 ℓ).Generates ((p2 ℓ).output v)

/-- The cycle through `v` is in the set `𝔇` of Lemma 11. -/
def Exceptional (ℓ v : Nat) : Prop :=
  OnP0 ℓ (conjugate ((p2 ℓ).minimum v)) ∧
    ∀ w, (p2 ℓ).Reaches v w → ¬(¬OnP0 ℓ (conjugate w) ∧ conjugate w = (p2 ℓ).minimum (conjugate w))

open Classical in
/-- `ρ` of the cycle through `v`. -/
noncomputable def representative (ℓ v : Nat) : Nat :=
  if Exceptional ℓ v then (p2 ℓ).run (5 * ℓ) ((p2 ℓ).minimum v) else (p2 ℓ).minimum v

/-- `v` is a value of `ρ`. -/
def IsRepresentative (ℓ v : Nat) : Prop := ∃ u < 2 ^ (4 * ℓ), representative ℓ u = v

/-- With the `λ` of Lemma 12. -/
def joining (f0 : Logic) : Joining :=
  ⟨p2 f0.ell, f3 f0, fun v => IsRepresentative f0.ell v ∧ ¬OnP0 f0.ell (conjugate v)⟩

end Algorithm1

/-! ## Section 4: states of `p₁` -/

/-- The word of `n` bits with every bit flipped. -/
def complement (n v : Nat) : Nat := v ^^^ (2 ^ n - 1)

/-- The LFSR `x₁ ⊕ x₀`. -/
def repeater : Register := ⟨1, fun x => x.testBit 0⟩

namespace Algorithm2

/-- The cycle of `p₁` through `v` is a cycle of `p₀`. -/
def OnP0 (ℓ v : Nat) : Prop := (p0 ℓ).Generates ((p1 ℓ).output v)

/-- `π`. -/
def differences (ℓ v : Nat) : Nat := window (fun j => v.testBit j ^^ v.testBit (j + 1)) 0 (2 * ℓ)

/-- `χ`. -/
def character (ℓ v : Nat) : Bool := v.testBit 0 ^^ v.testBit ℓ ^^ v.testBit (2 * ℓ)

/-- `w₀ ⊕ … ⊕ wⱼ₋₁` at time `j`. -/
def partialSums (w : Nat) : Sequence
  | 0 => false
  | j + 1 => partialSums w j ^^ w.testBit j

/-- With the `λ` of Lemma 18. -/
def joining (f0 : Logic) : Joining :=
  let ℓ := f0.ell
  ⟨p1 ℓ, f3 f0, fun v => character ℓ v = false ∧ differences ℓ v = (p0 ℓ).least (3 * ℓ) (differences ℓ v)⟩

end Algorithm2

end FSR
