import FSR.Hardness.Statement
import FSR.Notions

/-!
# Results beyond the paper

None of this is in the paper. This file states the results, and each is proved in the module that is named beside it.
Registers, circuits, codes and Turing machines are those of the audit. From `FSR.Notions` come `Nonsingular`, `Reaches`,
`output`, `Repeats` and `HasPeriod`.
-/

namespace FSR.Beyond

open Complexity Circuit

/-- The first `n` bits of a sequence. -/
def bits (s : Sequence) (n : Nat) : BitString := (List.range n).map s

/-- The register whose step rotates a word of `n` bits. -/
def rotation (n : Nat) : Register := ⟨n, (·.testBit 0)⟩

/-- The word with its oldest bit set to 1. -/
def odd (x : Nat) : Nat := 2 * (x / 2) + 1

/-- In polynomial time, `build` turns a circuit into the feedback logic of a nonsingular register, which has the
property exactly if the circuit is satisfiable. -/
def Reduces (build : Circuit → Circuit) (property : Circuit → Prop) : Prop :=
  InPolynomialTime (fun c => (build c).unaryCode) ∧ ∀ c : Circuit, c.WellFormed →
    (build c).WellFormed ∧ (build c).register.Nonsingular ∧ (property (build c) ↔ c.IsSatisfiable)

/-! ## Smaller reductions (`Linear`, `Quadratic`) -/

/-- Indecomposability is NP-hard with 4 more stages than the circuit has inputs, and 12 more vertices. -/
def IsLinearReduction (build : Circuit → Circuit) : Prop :=
  Reduces build IsIndecomposable ∧
    ∀ c : Circuit, c.WellFormed → (build c).inputs = c.inputs + 4 ∧ (build c).size = c.size + 12

/-- Irreducibility is NP-hard with at most `9r` stages and `factor·r·SIZE` vertices, for a circuit with `r` inputs. -/
def IsQuadraticReduction (build : Circuit → Circuit) (factor : Nat) : Prop :=
  Reduces build IsIrreducible ∧
    ∀ c : Circuit, c.WellFormed → (build c).inputs ≤ 9 * c.inputs ∧ (build c).size ≤ factor * c.inputs * c.size

/-! ## An explicit family (`DeBruijn`) -/

/-- All states lie on one cycle. -/
def IsDeBruijn (f : Register) : Prop := ∀ u < 2 ^ f.stages, ∀ v < 2 ^ f.stages, f.Reaches u v

/-- From 3 stages on, a de Bruijn register is irreducible and indecomposable. -/
def DeBruijnIsIrreducibleAndIndecomposable : Prop :=
  ∀ f : Register, 3 ≤ f.stages → IsDeBruijn f → ¬f.Reducible ∧ ¬f.Decomposable

/-- The feedback is `x₀`, flipped if `(1, x₁, …, xₙ₋₁)` is the least of its rotations. -/
def leastRotation (n : Nat) : Register := ⟨n, fun x => x.testBit 0 ^^ ((rotation n).least n (odd x) == odd x)⟩

/-- That rule gives a de Bruijn register, with the period `2^n`. -/
def LeastRotationIsDeBruijn : Prop :=
  ∀ n ≥ 3, IsDeBruijn (leastRotation n) ∧ ∀ v < 2 ^ n, HasPeriod ((leastRotation n).output v) (2 ^ n)

/-! ## A register that keeps chosen cycles and spoils all others (`Selection`) -/

/-- The word of `2p` bits has two equal halves. -/
def doubled (p x : Nat) : Bool := x % 2 ^ p == x / 2 ^ p

/-- The word opens with 1, and its conjugate is not doubled. -/
def eligible (p x : Nat) : Bool := x.testBit 0 && !doubled p (conjugate x)

/-- The word is the least of its eligible rotations, and is not a good word written twice. -/
def chosen (good : Logic) (x : Nat) : Bool :=
  let p := good.inputs
  !(doubled p x && good.value (x % 2 ^ p)) && eligible p x &&
    ((rotation (2 * p)).orbit (2 * p) x).all fun y => !eligible p y || x ≤ y

/-- The rotation of `2p` bits, in which each chosen word exchanges its successor with its conjugate. -/
def selection (good : Logic) : Register := ⟨2 * good.inputs, fun x => x.testBit 0 ^^ chosen good (odd x)⟩

/-- The good words have at least 2 bits, include zero, and are closed under rotation. -/
def IsSelectable (good : Logic) : Prop :=
  2 ≤ good.inputs ∧ good.value 0 = true ∧
    ∀ a < 2 ^ good.inputs, good.value a = true → good.value ((rotation good.inputs).step a) = true

/-- The sequence repeats a good word for ever. -/
def IsGood (good : Logic) (s : Sequence) : Prop := Repeats s good.inputs ∧ good.value (window s 0 good.inputs) = true

/-- The subFSRs of `selection good` are just the shorter registers all of whose sequences are good. -/
def Selects : Prop :=
  ∀ good, IsSelectable good → (selection good).Nonsingular ∧
    ∀ g : Register, 1 ≤ g.stages → g.stages < 2 * good.inputs →
      (g.IsSubFSR (selection good) ↔ ∀ s, g.Generates s → IsGood good s)

/-! ## Reducibility is NEXP-complete (`Exponential`) -/

/-- The class NEXP: the languages with certificates of exponential length. The verifier's time is polynomial in its
whole input, certificate included. -/
def InNEXP (L : Language) : Prop := ∃ p, Verifiable (fun n => 2 ^ polynomial p n) L

/-- The languages whose complements are in a class. -/
def co (In : Language → Prop) (L : Language) : Prop := In fun x => ¬L x

/-- Every language of the class reduces to `B`. -/
def HardFor (In : Language → Prop) (B : Language) : Prop := ∀ A, In A → KarpReduces A B

/-- The language is in the class, and is hard for it. -/
def CompleteFor (In : Language → Prop) (B : Language) : Prop := In B ∧ HardFor In B

/-- The register with this feedback logic has a subFSR. -/
def Reducibility : Language := language unaryCode (·.register.Reducible)

/-- Every language in NEXP reduces to reducibility by a map whose values are all nonsingular registers. -/
def HardForNonsingular : Prop :=
  ∀ L, InNEXP L → ∃ build : BitString → Circuit, PolynomialTime (fun x => (build x).unaryCode) ∧
    ∀ x, (build x).WellFormed ∧ (build x).register.Nonsingular ∧ (L x ↔ (build x).register.Reducible)

/-- Reducibility is NEXP-complete. So the paper's problem is coNEXP-complete, and coNP-hard as well as NP-hard. -/
def ReducibilityIsNEXPComplete : Prop :=
  CompleteFor InNEXP Reducibility ∧ HardForNonsingular ∧
    CompleteFor (co InNEXP) Irreducibility ∧ HardFor (co InNP) Irreducibility

/-- The nondeterministic time hierarchy theorem gives the premise. That theorem is not formalised here. -/
def NoShortCertificates : Prop :=
  (∃ L, InNEXP L ∧ ¬InNP L) → ¬InNP Reducibility ∧ ¬InP Reducibility ∧ ¬InP Irreducibility

/-! ## Finding a subFSR or a factor that is known to exist (`SubFSRSearch`, `FactorSearch`) -/

/-- A circuit becomes a register that is reducible exactly if the circuit is satisfiable. Run any of its subFSRs from
the state `start` for polynomially many steps: `read` then finds a satisfying assignment in the output. -/
def SubFSRsReveal : Prop :=
  ∃ (build : Circuit → Circuit) (start read : BitString → BitString) (steps : List Nat),
    Reduces build (·.register.Reducible) ∧ PolynomialTime start ∧ PolynomialTime read ∧
    ∀ c : Circuit, c.WellFormed → ∀ g : Register, g.IsSubFSR (build c).register →
      (start c.unaryCode).length = g.stages ∧ ∀ s, g.Generates s → bits s g.stages = start c.unaryCode →
        ∃ v < 2 ^ c.inputs, c.logic.value v = true ∧
          read (pair c.unaryCode (bits s (polynomial steps c.inputs))) = bits v.testBit c.inputs

/-- A register of `n` stages in which `first` reads sums of two neighbouring bits, and `second` sums of three. -/
def twoCircuits (n : Nat) (first second : Logic) : Register := ⟨n, fun x =>
  let a : Sequence := fun i => x.testBit i ^^ x.testBit (i + 1)
  let q : Sequence := fun i => a i ^^ x.testBit (i + 2)
  x.testBit 0 ^^ (a 1 && a 2 && a (n - 2) && first.value (window a 3 first.inputs)) ^^
    (q 1 && q 2 && q (n - 3) && second.value (window q 3 second.inputs))⟩

/-- If exactly one of two circuits is satisfiable, the stages of any inner factor tell which. -/
def FactorsTell : Prop :=
  ∀ (n : Nat) (first second : Logic), 3 ∣ n → first.inputs + 6 ≤ n → second.inputs + 6 ≤ n →
    (first.Satisfiable ↔ ¬second.Satisfiable) →
      (twoCircuits n first second).Nonsingular ∧ (twoCircuits n first second).Decomposable ∧
      ∀ f g, (twoCircuits n first second).IsProduct f g →
        (first.Satisfiable → g.stages = 1) ∧ (second.Satisfiable → g.stages = 2)

/-- If a machine gives, in unary and in polynomial time, the stages of an inner factor of each decomposable register,
then another solves each circuit that has exactly one solution. The theorem of Valiant and Vazirani, which is not
formalised here, turns that into NP = RP. -/
def FactorSearchSolvesUniqueSat : Prop :=
  (∃ find, PolynomialTime find ∧ ∀ c : Circuit, c.WellFormed → c.register.Decomposable →
    ∃ f g, c.register.IsProduct f g ∧ (find c.unaryCode).length = g.stages) →
  ∃ solve, PolynomialTime solve ∧ ∀ c : Circuit, c.WellFormed → ∀ v < 2 ^ c.inputs,
    (∀ w < 2 ^ c.inputs, c.logic.value w = true ↔ w = v) → solve c.unaryCode = bits v.testBit c.inputs

end FSR.Beyond
