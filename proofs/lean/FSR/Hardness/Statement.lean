import FSR.Complexity.Definitions
import FSR.Statement

/-!
# The three decision problems, as languages

`FSR.Statement` defines circuits and registers, and `FSR.Complexity.Definitions` defines Turing machines, NP and
NP-hardness. This file joins the two: it writes circuits as strings. The three files hold every definition on which
these headline statements depend.

| statement                           | proved as               | in the paper |
|-------------------------------------|-------------------------|--------------|
| `NPComplete CircuitSat`             | `lemma_1`               | Lemma 1      |
| `NPHard Irreducibility`             | `theorem_1_np_hard`     | Theorem 1    |
| `NPHard Indecomposability`          | `theorem_2_np_hard`     | Theorem 2    |
| `HardInEveryCode IsIrreducible`     | `theorem_1_every_code`  |              |
| `HardInEveryCode IsIndecomposable`  | `theorem_2_every_code`  |              |
| `IsReasonable binaryCode`           | `binaryCode_reasonable` |              |

The paper fixes no code, and measures a circuit by its SIZE. The main code here is unary, so that a well-formed circuit
has at least SIZE and at most `8·SIZE²` bits (`size_le_length`, `length_le_size`). The binary code can be far shorter
than SIZE: it announces `2^k` sources in `2k + 5` bits (`binaryCode_short`). So running times are stated for the unary
code alone, and hardness for both.
-/

namespace FSR

open Complexity

/-- A gate as three numbers: its kind, and the vertices that it reads. -/
def Gate.numbers : Gate → List Nat
  | .and a b => [0, a, b]
  | .or a b => [1, a, b]
  | .not a => [2, a, a]

namespace Circuit

/-! ## Codes -/

/-- A circuit as numbers: how many sources and gates it has, its output, and then its gates in order. -/
def numbers (c : Circuit) : List Nat := c.inputs :: c.gates.size :: c.output :: c.gates.toList.flatMap Gate.numbers

/-- The unary code writes each number `n` as `n` ones and a zero. -/
def unaryCode (c : Circuit) : BitString := c.numbers.flatMap fun n => List.replicate n true ++ [false]

/-- The binary digits of a number, from the lowest. Zero has none. -/
def digits (n : Nat) : BitString := if n = 0 then [] else (n % 2 == 1) :: digits (n / 2)

/-- The binary code writes each number, with digits `d₀, d₁, …`, as `1 d₀ 1 d₁ … 0`. -/
def binaryCode (c : Circuit) : BitString := c.numbers.flatMap fun n => pair (digits n) []

/-- A Turing machine turns the unary code of each circuit `c` into the string `f c`, in polynomial time. -/
def InPolynomialTime (f : Circuit → BitString) : Prop := ∃ g, PolynomialTime g ∧ ∀ c : Circuit, g c.unaryCode = f c

/-- A code is reasonable if it tells circuits apart and can be made from the unary code in polynomial time. -/
def IsReasonable (encode : Circuit → BitString) : Prop := Function.Injective encode ∧ InPolynomialTime encode

/-! ## Problems -/

/-- Some input makes the circuit output 1. -/
def IsSatisfiable (c : Circuit) : Prop := c.logic.Satisfiable

/-- The register with this feedback logic has no subFSR. -/
def IsIrreducible (c : Circuit) : Prop := ¬c.register.Reducible

/-- The register with this feedback logic is not a product. -/
def IsIndecomposable (c : Circuit) : Prop := ¬c.register.Decomposable

/-- The codes of the well-formed circuits that have a property. Any other string has the answer no. -/
def language (encode : Circuit → BitString) (property : Circuit → Prop) : Language :=
  fun x => ∃ c, encode c = x ∧ c.WellFormed ∧ property c

/-- Each vertex but the output feeds a gate. The paper asks this of a circuit, and `WellFormed` does not. -/
def HasOneSink (c : Circuit) : Prop := ∀ a < c.size, a ≠ c.output → ∃ g ∈ c.gates, a ∈ g.reads

/-- A property is NP-hard to decide in every reasonable code, whether or not circuits must have one sink. -/
def HardInEveryCode (property : Circuit → Prop) : Prop :=
  ∀ encode, IsReasonable encode →
    NPHard (language encode property) ∧ NPHard (language encode fun c => c.HasOneSink ∧ property c)

end Circuit

open Circuit

/-- The problem CIRCUIT SATISFIABILITY. -/
def CircuitSat : Language := language unaryCode IsSatisfiable

/-- The problem FSR IRREDUCIBILITY. -/
def Irreducibility : Language := language unaryCode IsIrreducible

/-- The problem FSR INDECOMPOSABILITY. -/
def Indecomposability : Language := language unaryCode IsIndecomposable

end FSR
