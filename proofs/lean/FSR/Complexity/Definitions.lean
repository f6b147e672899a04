/-!
# Turing machines, P, NP and NP-hardness

This file imports nothing, and holds every definition of complexity theory on which a headline statement depends. The
classes and reductions are those of Arora and Barak, *Computational Complexity: A Modern Approach*, Chapters 1 and 2.

The machine is deterministic and has finitely many states, symbols and tapes. It differs from the book's as follows.

* Its tapes are infinite in both directions, so there is no symbol that marks a left end.
* It may write on the input tape.
* It leaves its output on that same tape, from the head up to the first blank, where the book has an output tape.
* It halts where its table has no entry, where the book has a halting state.

Each kind of machine simulates the other with polynomial overhead, so both give the same P, NP and reductions. That is
standard, and is not proved here. `FSR.Complexity.Sanity` proves that the definitions are neither empty nor too
generous.
-/

namespace Complexity

/-- A finite string of bits. -/
abbrev BitString := List Bool

/-- A decision problem: the set of the strings whose answer is yes. -/
abbrev Language := BitString → Prop

/-! ## Machines -/

/-- Where a head goes after it has written. -/
inductive Move where
  | left | stay | right

/-- The move as a number of cells to the right. -/
def Move.offset : Move → Int
  | .left => -1
  | .stay => 0
  | .right => 1

/-- A deterministic Turing machine. `Fin n` is the set `{0, …, n - 1}`, so the table is finite. -/
structure Machine where
  /-- The number of states. -/
  states : Nat
  /-- The number of tapes besides tape 0, which holds the input and the output. -/
  workTapes : Nat
  /-- The number of symbols besides the blank and the two bits. -/
  extraSymbols : Nat
  /-- The state in which every run begins. -/
  start : Fin states
  /-- From the state and the symbols under the heads: the next state and, for each tape, a symbol to write and a move.
  The entry `none` means that the machine has halted. -/
  table : Fin states → (Fin (workTapes + 1) → Fin (extraSymbols + 3)) →
    Option (Fin states × (Fin (workTapes + 1) → Fin (extraSymbols + 3) × Move))

/-- Symbol 0 is the blank, which stands for "no bit". Symbols 1 and 2 are the bits. -/
def symbol {extra : Nat} : Option Bool → Fin (extra + 3)
  | none => ⟨0, by omega⟩
  | some false => ⟨1, by omega⟩
  | some true => ⟨2, by omega⟩

namespace Machine

/-- The states of a machine. -/
abbrev State (M : Machine) := Fin M.states

/-- The tapes of a machine. -/
abbrev Tape (M : Machine) := Fin (M.workTapes + 1)

/-- The alphabet of a machine. -/
abbrev Symbol (M : Machine) := Fin (M.extraSymbols + 3)

/-- A machine at one moment. The cells of a tape are counted from its head: `cell tape 0` is under the head,
`cell tape 1` is its right neighbour, and `cell tape (-1)` its left. -/
structure Configuration (M : Machine) where
  state : M.State
  cell : M.Tape → Int → M.Symbol

/-- At the start, tape 0 holds the input from the head on, and every other cell is blank. -/
def initial (M : Machine) (input : BitString) : M.Configuration where
  state := M.start
  cell tape i := symbol (if tape = 0 ∧ 0 ≤ i then input[i.toNat]? else none)

/-- The entry of the table that applies to a configuration. -/
def entry (M : Machine) (c : M.Configuration) := M.table c.state fun tape => c.cell tape 0

/-- One step: each head writes and then moves, and the cells are counted from its new place. A machine that has halted
stays as it is. -/
def step (M : Machine) (c : M.Configuration) : M.Configuration :=
  match M.entry c with
  | none => c
  | some (next, action) =>
    { state := next
      cell := fun tape i =>
        if i + (action tape).2.offset = 0 then (action tape).1 else c.cell tape (i + (action tape).2.offset) }

/-- The configuration after a number of steps. -/
def run (M : Machine) (input : BitString) : Nat → M.Configuration
  | 0 => M.initial input
  | time + 1 => M.step (M.run input time)

/-- After `time` steps the machine has halted, and tape 0 holds, from the head on, the output and then a blank. -/
def Outputs (M : Machine) (input output : BitString) (time : Nat) : Prop :=
  M.entry (M.run input time) = none ∧ ∀ i ≤ output.length, (M.run input time).cell 0 i = symbol output[i]?

end Machine

/-! ## Time -/

/-- Some machine computes `f`, and takes at most `time n` steps on inputs of length `n`. -/
def ComputableIn (time : Nat → Nat) (f : BitString → BitString) : Prop :=
  ∃ M : Machine, ∀ x, M.Outputs x (f x) (time x.length)

/-- `polynomial [c₀, c₁, c₂, …] n` is `c₀ + c₁·n + c₂·n² + …`. -/
def polynomial : List Nat → Nat → Nat
  | [], _ => 0
  | c :: higher, n => c + n * polynomial higher n

/-- Some machine computes `f` in polynomial time. -/
def PolynomialTime (f : BitString → BitString) : Prop := ∃ p, ComputableIn (polynomial p) f

/-! ## Classes and reductions -/

/-- Two strings as one: `pair x y` is `1 x₀ 1 x₁ … 0 y`. -/
def pair : BitString → BitString → BitString
  | [], y => false :: y
  | bit :: x, y => true :: bit :: pair x y

/-- The class P: a function in polynomial time answers `1` exactly on the strings of the language. -/
def InP (L : Language) : Prop := ∃ decider, PolynomialTime decider ∧ ∀ x, L x ↔ decider x = [true]

/-- The strings of the language are those with a certificate, of length `length n` for a string of length `n`, that a
verifier in polynomial time accepts. -/
def Verifiable (length : Nat → Nat) (L : Language) : Prop :=
  ∃ verifier, PolynomialTime verifier ∧
    ∀ x, L x ↔ ∃ certificate : BitString, certificate.length = length x.length ∧ verifier (pair x certificate) = [true]

/-- The class NP: the languages with certificates of polynomial length. -/
def InNP (L : Language) : Prop := ∃ p, Verifiable (polynomial p) L

/-- Karp reduction: a function in polynomial time turns each question about `A` into one about `B` with the same
answer. -/
def KarpReduces (A B : Language) : Prop := ∃ f, PolynomialTime f ∧ ∀ x, A x ↔ B (f x)

/-- Every language in NP reduces to `B`. -/
def NPHard (B : Language) : Prop := ∀ A, InNP A → KarpReduces A B

/-- The language is in NP and is NP-hard. -/
def NPComplete (B : Language) : Prop := InNP B ∧ NPHard B

end Complexity
