import FSR.Statement

/-!
# Building circuits

A construction appends gates to a circuit and returns some of its vertices. Nothing is shared or simplified, so the
size is that of the construction as written. Operands are built from left to right.
-/

namespace FSR

/-- A vertex of the circuit under construction. -/
abbrev Wire := Nat

/-- The wires of a word, from its oldest bit. The width is given apart. -/
abbrev Word := Nat → Wire

abbrev Build := StateM Circuit

/-- The circuit that a construction makes from the sources. -/
def Circuit.build (inputs : Nat) (construction : Word → Build Wire) : Circuit :=
  let result := (construction id).run ⟨inputs, #[], 0⟩
  { result.2 with output := result.1 }

/-- The same kind of gate, reading other vertices. -/
def Gate.rewire (wires : Array Wire) : Gate → Gate
  | .and a b => .and wires[a]! wires[b]!
  | .or a b => .or wires[a]! wires[b]!
  | .not a => .not wires[a]!

namespace Build

variable {α : Type}

/-! ## Gates -/

/-- A wire that exists costs no gate. -/
scoped instance : Coe Wire (Build Wire) := ⟨pure⟩

def gate (g : Gate) : Build Wire := modifyGet fun c => (c.size, { c with gates := c.gates.push g })

@[inline] def andGate (x y : Build Wire) : Build Wire := do gate (.and (← x) (← y))

@[inline] def orGate (x y : Build Wire) : Build Wire := do gate (.or (← x) (← y))

@[inline] def notGate (x : Build Wire) : Build Wire := do gate (.not (← x))

scoped infixl:65 " ⋏ " => andGate
scoped infixl:60 " ⋎ " => orGate
scoped prefix:75 "∼" => notGate

/-- An XOR is five gates. -/
@[inline] def xorGates (x y : Build Wire) : Build Wire := do
  let a ← x
  let b ← y
  (∼a ⋏ b) ⋎ (∼b ⋏ a)

scoped infixl:60 " ⊻ " => xorGates

/-- A copy of the gates of `f0`, with the word in place of its sources. -/
def copy (f0 : Circuit) (word : Word) : Build Wire := do
  let wires ← f0.gates.foldlM (fun wires g => do pure (wires.push (← gate (g.rewire wires))))
    ((Array.range f0.inputs).map word)
  pure wires[f0.output]!

/-! ## Repetition -/

def update (entries : Nat → α) (i : Nat) (entry : α) : Nat → α := fun j => if j = i then entry else entries j

/-- The word `(bit 0, …, bit (n - 1))`. -/
def tabulate (bit : Nat → Build Wire) : (n : Nat) → Build Word
  | 0 => pure id
  | n + 1 => do pure (update (← tabulate bit n) n (← bit n))

/-- `item 0, …, item n`, combined by `n` boxes, each fed by the box before it and by the next item. -/
def column (box : α → α → Build α) (item : Nat → Build α) : (n : Nat) → Build α
  | 0 => item 0
  | n + 1 => do box (← column box item n) (← item (n + 1))

def allOf (n : Nat) (bit : Nat → Build Wire) : Build Wire := column (fun a b : Wire => a ⋏ b) bit (n - 1)

def anyOf (n : Nat) (bit : Nat → Build Wire) : Build Wire := column (fun a b : Wire => a ⋎ b) bit (n - 1)

/-! ## Words of `n` bits -/

def prepend (oldest : Wire) (word : Word) : Word := fun j => if j = 0 then oldest else word (j - 1)

/-- The word without its `d` oldest bits. -/
def without (d : Nat) (word : Word) : Word := fun j => word (j + d)

def conjugated (word : Word) : Build Word := do pure (prepend (← ∼word 0) (without 1 word))

def complemented (n : Nat) (word : Word) : Build Word := tabulate (fun j => ∼word j) n

def equal (n : Nat) (left right : Word) : Build Wire := ∼anyOf n fun j => left j ⊻ right j

/-- The appendix's `min`, on bits `0, …, top`. -/
def minimum (left right : Word) : (top : Nat) → Build Word
  | 0 => tabulate (fun j => left j ⋏ right j) 1
  | top + 1 => do
    let tied := update (← minimum left right top) (top + 1) (left (top + 1))
    let differ ← left (top + 1) ⊻ right (top + 1)
    let tie ← ∼differ
    let leftWins ← differ ⋏ ∼left (top + 1)
    let rightWins ← differ ⋏ ∼right (top + 1)
    tabulate (fun j => (tie ⋏ tied j) ⊻ ((leftWins ⋏ left j) ⊻ (rightWins ⋏ right j))) (top + 2)

/-- The LFSR `x^n + x^tap + 1`: entry `i ≤ steps` is the state after `i` steps. -/
def walk (n tap : Nat) (start : Word) : (steps : Nat) → Build (Nat → Word)
  | 0 => pure fun _ => start
  | i + 1 => do
    let states ← walk n tap start i
    let newest ← states i 0 ⊻ states i tap
    pure (update states (i + 1) (update (without 1 (states i)) (n - 1) newest))

/-- The column of boxes `min` beside the states after `1, …, steps` steps. -/
def chain (n steps : Nat) (states : Nat → Word) : Build Word :=
  column (fun left right => minimum left right (n - 1)) (fun i => pure (states (i + 1))) (steps - 1)

end Build

end FSR
