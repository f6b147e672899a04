import FSR.Circuits.Build

/-!
# Where a construction puts its gates

The gates of a construction get consecutive numbers, whichever wires they read. So the wires that a loop returns after
any number of passes are given by a formula. A machine that prints a loop can thus start at any pass, and need not
remember the passes before it.
-/

namespace FSR.Build

variable {V W : Type} {m : Build V} {next : V → Build W} {x y : Build Wire} {count count' : Nat}

/-- The construction adds `count` gates. If the first gets the number `start`, it returns `result start`. -/
def Placed (m : Build V) (count : Nat) (result : Nat → V) : Prop :=
  ∀ c : Circuit, (m.run c).2.size = c.size + count ∧ (m.run c).1 = result c.size

/-- If the construction leaves a circuit of `stop` vertices, it returns `result stop`. -/
def EndsWith (m : Build V) (result : Nat → V) : Prop := ∀ c : Circuit, (m.run c).1 = result (m.run c).2.size

/-- The construction adds `inner` gates and then one more, which it returns. -/
abbrev Tops (x : Build Wire) (inner : Nat) : Prop := Placed x (inner + 1) (· + inner)

namespace Placed

variable {result result' : Nat → V} {first second : Nat → Wire}

theorem congr (h : Placed m count result) (counts : count = count') (results : ∀ start, result start = result' start) :
    Placed m count' result' := counts ▸ funext results ▸ h

theorem pure {value : V} : Placed (pure value) 0 fun _ => value := fun _ => ⟨rfl, rfl⟩

theorem gate {g : Gate} : Tops (gate g) 0 := fun c => ⟨congrArg (c.inputs + ·) (Array.size_push ..), rfl⟩

/-- The second construction starts where the first has ended. -/
theorem bind {later : V → Nat → W} (h : Placed m count result) (rest : ∀ v, Placed (next v) count' (later v)) :
    Placed (m >>= next) (count + count') fun start => later (result start) (start + count) := fun c => by
  have ⟨size, value⟩ := rest (m.run c).1 (m.run c).2
  exact ⟨size.trans (by rw [(h c).1, Nat.add_assoc]), value.trans (by rw [(h c).1, (h c).2])⟩

theorem not (hx : Placed x count first) : Tops (∼x) count := hx.bind fun _ => gate

theorem and (hx : Placed x count first) (hy : Placed y count' second) : Tops (x ⋏ y) (count + count') :=
  (hx.bind fun _ => hy.bind fun _ => gate).congr rfl fun start => Nat.add_assoc start count count'

theorem or (hx : Placed x count first) (hy : Placed y count' second) : Tops (x ⋎ y) (count + count') :=
  (hx.bind fun _ => hy.bind fun _ => gate).congr rfl fun start => Nat.add_assoc start count count'

theorem xor (hx : Placed x count first) (hy : Placed y count' second) : Tops (x ⊻ y) (count + count' + 4) :=
  (hx.bind fun _ => hy.bind fun _ => (pure.not.and pure).or (pure.not.and pure)).congr rfl fun start =>
    show start + count + count' + 4 = start + (count + count' + 4) by omega

theorem endsWith (h : Placed m count result) : EndsWith m fun stop => result (stop - count) := fun c => by
  simp only [h c, Nat.add_sub_cancel]

end Placed

/-- What comes before the end does not matter. -/
theorem EndsWith.after {result : Nat → W} (rest : ∀ v, EndsWith (next v) result) : EndsWith (m >>= next) result :=
  fun _ => rest _ _

/-! ## Rows -/

/-- The outputs of `n` blocks of `inner + 1` gates each, from `start` on. -/
def row (inner n start : Nat) : Word := fun j => if j < n then start + j * (inner + 1) + inner else j

/-- If each bit is the last gate of a block, and the blocks are equally long, then the word is a row. -/
theorem tabulate_placed {bit : Nat → Build Wire} {inner : Nat} (bits : ∀ j, Tops (bit j) inner) (n : Nat) :
    Placed (tabulate bit n) (n * (inner + 1)) (row inner n) := by
  induction n with
  | zero => exact Placed.pure.congr (Nat.zero_mul _).symm fun _ => rfl
  | succ n ih =>
    refine (ih.bind fun _ => (bits n).bind fun _ => .pure).congr (Nat.succ_mul ..).symm fun start => funext fun j => ?_
    simp only [update, row]
    grind

/-- The word that `min` returns: the outputs of its last row, whose blocks have 13 gates, or one if there is one bit. -/
def minimumWord (top stop : Nat) : Word :=
  row (if top = 0 then 0 else 12) (top + 1) (stop - (top + 1) * ((if top = 0 then 0 else 12) + 1))

/-- `min` ends with the row of its outputs. -/
theorem minimum_endsWith (left right : Word) : ∀ top, EndsWith (minimum left right top) (minimumWord top)
  | 0 => (tabulate_placed (fun _ => .and .pure .pure) 1).endsWith
  | top + 1 => .after fun _ => .after fun _ => .after fun _ => .after fun _ => .after fun _ =>
    (tabulate_placed (fun _ => (Placed.and .pure .pure).xor ((Placed.and .pure .pure).xor (.and .pure .pure)))
      (top + 2)).endsWith

/-! ## Walks -/

/-- Bit `j` of state `i` of a walk: the output of an earlier step's XOR, or else a bit of the first state. -/
def walkWords (n : Nat) (first : Word) (steps start : Nat) : Nat → Word := fun i j =>
  if i ≤ steps then (if j ≤ n - 1 ∧ n - 1 < i + j then start + 5 * (i + j - (n - 1)) - 1 else first (i + j))
  else first j

/-- Each step of a walk adds the five gates of one XOR. -/
theorem walk_placed (n tap : Nat) (first : Word) (steps : Nat) :
    Placed (walk n tap first steps) (5 * steps) (walkWords n first steps) := by
  induction steps with
  | zero => exact Placed.pure.congr rfl fun _ => by funext i j; grind [walkWords]
  | succ steps ih =>
    refine (ih.bind fun _ => (Placed.xor .pure .pure).bind fun _ => .pure).congr rfl fun start => ?_
    funext i j
    by_cases newest : i = steps + 1
    · simp only [update, newest, if_true, without, walkWords]
      grind
    · simp only [update, if_neg newest, walkWords, show i ≤ steps + 1 ↔ i ≤ steps by omega]

/-! ## Copies -/

/-- The loop of `copy`, stopped after `t` of the gates. -/
def copyGates (gates : Nat → Gate) (sources : Array Wire) : (t : Nat) → Build (Array Wire)
  | 0 => pure sources
  | t + 1 => copyGates gates sources t >>= fun wires => do pure (wires.push (← gate ((gates t).rewire wires)))

theorem copyGates_eq (gates : Nat → Gate) (sources : Array Wire) (t : Nat) :
    ((List.range t).map gates).foldlM (fun wires g => do pure (wires.push (← gate (g.rewire wires)))) sources =
      copyGates gates sources t := by
  induction t with
  | zero => rfl
  | succ t ih =>
    rw [List.range_succ, List.map_append, List.foldlM_append, ih]
    rfl

/-- The wires of a copy: those of a word for the `r` sources, and then `t` new ones from `start` on. -/
def copyWires (r : Nat) (word : Word) (t start : Nat) : Array Wire :=
  (Array.range (r + t)).map fun a => if a < r then word a else start + (a - r)

/-- Each gate of a copy adds one wire. -/
theorem copyGates_placed (gates : Nat → Gate) (r : Nat) (word : Word) (t : Nat) :
    Placed (copyGates gates ((Array.range r).map word) t) t (copyWires r word t) := by
  induction t with
  | zero => exact Placed.pure.congr rfl fun _ => Array.map_congr_left fun a source => by simp_all
  | succ t ih =>
    refine (ih.bind fun _ => Placed.gate.bind fun _ => .pure).congr rfl fun start => ?_
    simp [copyWires, ← Nat.add_assoc, Array.range_succ, Nat.not_lt.2 (Nat.le_add_right r t)]

end FSR.Build
