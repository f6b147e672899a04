import FSR.Complexity.Machines

/-!
# Machines with named states

Nobody wants to write a table over numbered states. A *controller* has states of any type, and tapes 0, 1, 2, … of bits
and blanks, of which it works on one at a time. If it can only reach finitely many states, then numbering them gives a
Turing machine that does the same, step for step (`Controller.exists_machine`).
-/

namespace Complexity

/-- Tapes of bits and blanks, with the cells of each counted from its head. -/
abbrev Tapes := Nat → Int → Option Bool

/-- Tape 0 holds the input, and all else is blank. -/
def Tapes.initial (input : BitString) : Tapes := fun tape i => if tape = 0 ∧ 0 ≤ i then input[i.toNat]? else none

/-- One head writes and then moves. -/
def Tapes.act (tapes : Tapes) (active : Nat) (written : Option Bool) (move : Move) : Tapes := fun tape i =>
  if tape = active then if i + move.offset = 0 then written else tapes tape (i + move.offset) else tapes tape i

/-- A control unit with states of type `κ`. -/
structure Controller (κ : Type) where
  /-- The tape on which it works in a state. -/
  tape : κ → Nat
  /-- From the state and the cell that it reads: the next state, what to write and a move, or `none` to halt. -/
  action : κ → Option Bool → Option (κ × Option Bool × Move)

namespace Controller

variable {κ : Type} (C : Controller κ)

/-- `C.Leads c d t`: from `c` the controller comes to `d` in at most `t` steps. -/
inductive Leads : κ × Tapes → κ × Tapes → Nat → Prop where
  | refl {c t} : Leads c c t
  | step {state next tapes written move d t} :
    C.action state (tapes (C.tape state) 0) = some (next, written, move) →
    Leads (next, Tapes.act tapes (C.tape state) written move) d t → Leads (state, tapes) d (t + 1)

variable {C} in
/-- The bound may be raised. -/
theorem Leads.mono {c d : κ × Tapes} {s t : Nat} (leads : C.Leads c d s) (later : s ≤ t) : C.Leads c d t := by
  induction leads generalizing t with
  | refl => exact .refl
  | step acts _ ih =>
    obtain ⟨t, rfl⟩ : ∃ t', t = t' + 1 := ⟨t - 1, by omega⟩
    exact .step acts (ih (by omega))

variable {C} in
/-- One run after another. -/
theorem Leads.trans {c d e : κ × Tapes} {s t : Nat} (first : C.Leads c d s) (second : C.Leads d e t) :
    C.Leads c e (s + t) := by
  induction first with
  | refl => exact second.mono (by omega)
  | step acts _ ih => exact (Leads.step acts (ih second)).mono (by omega)

/-- No action leads out of this list of states. -/
def Closed (states : List κ) : Prop :=
  ∀ state ∈ states, ∀ read result, C.action state read = some result → result.1 ∈ states

/-! ## Numbering the states -/

/-- The bit or blank that a symbol stands for. -/
private def meaning (s : Fin 3) : Option Bool := if s = 0 then none else some (s = 2)

private theorem meaning_symbol (o : Option Bool) : meaning (symbol o) = o := by rcases o with _ | _ | _ <;> rfl

open Classical in
/-- The position of a state in the list. -/
private noncomputable def number (states : List κ) (state : κ) : Fin (states.length + 1) :=
  ⟨states.idxOf state, Nat.lt_succ_of_le List.idxOf_le_length⟩

open Classical in
private theorem getElem?_number {states : List κ} {state : κ} (listed : state ∈ states) :
    states[(number states state).val]? = some state := by
  rw [number, List.getElem?_eq_getElem (List.idxOf_lt_length_of_mem listed), List.getElem_idxOf]

/-- The machine whose state `q` is the `q`-th of the list, with tapes `0, …, last`. -/
private noncomputable abbrev machine (states : List κ) (last : Nat) (start : κ) : Machine where
  states := states.length + 1
  workTapes := last
  extraSymbols := 0
  start := number states start
  table q scanned := states[q.val]?.bind fun state =>
    (C.action state (meaning (scanned (Fin.ofNat _ (C.tape state))))).map fun (next, written, move) =>
      (number states next,
        fun tape => if tape.val = C.tape state then (symbol written, move) else (scanned tape, .stay))

/-- The machine's configuration that corresponds to one of the controller. -/
private noncomputable def configuration (states : List κ) (last : Nat) (start : κ) (c : κ × Tapes) :
    (C.machine states last start).Configuration :=
  ⟨number states c.1, fun tape i => symbol (c.2 tape i)⟩

section

variable {C} {states : List κ} {last : Nat} {start : κ}

/-- One step of the controller is one step of the machine. -/
private theorem step_configuration {state next : κ} {tapes : Tapes} {written : Option Bool} {move : Move}
    (listed : state ∈ states) (hasTape : C.tape state ≤ last)
    (acts : C.action state (tapes (C.tape state) 0) = some (next, written, move)) :
    Machine.step _ (C.configuration states last start (state, tapes)) =
      C.configuration states last start (next, tapes.act (C.tape state) written move) := by
  simp only [Machine.step, Machine.entry, configuration, getElem?_number listed, Option.bind_some, meaning_symbol,
    Fin.val_ofNat, Nat.mod_eq_of_lt (Nat.lt_succ_of_le hasTape), acts, Option.map_some]
  congr 1
  funext tape i
  by_cases active : tape.val = C.tape state
  · simp only [Tapes.act, if_pos active, apply_ite symbol]
  · by_cases underHead : i = 0 <;> simp [Tapes.act, active, underHead, Move.offset]

/-- The machine follows the controller. -/
private theorem follows (closed : C.Closed states) (hasTapes : ∀ state ∈ states, C.tape state ≤ last)
    {c d : κ × Tapes} {t : Nat} (leads : C.Leads c d t) {x : BitString} (now : Nat) (listed : c.1 ∈ states)
    (agree : Machine.run _ x now = C.configuration states last start c) :
    d.1 ∈ states ∧ ∃ later ≤ now + t, Machine.run _ x later = C.configuration states last start d := by
  induction leads generalizing now with
  | refl => exact ⟨listed, now, by omega, agree⟩
  | step acts _ ih =>
    have ⟨stays, later, soon, agree⟩ := ih (now + 1) (closed _ listed _ _ acts)
      (by rw [Machine.run, agree, step_configuration listed (hasTapes _ listed) acts])
    exact ⟨stays, later, by omega, agree⟩

end

/-- A controller that stays within finitely many states is a Turing machine: whenever it halts with `y` on tape 0, the
machine outputs `y` in the same time. -/
theorem exists_machine {states : List κ} {start : κ} (closed : C.Closed states) (listed : start ∈ states) :
    ∃ M : Machine, ∀ (x y : BitString) (final : κ) (tapes : Tapes) (t : Nat),
      C.Leads (start, .initial x) (final, tapes) t → (∀ read, C.action final read = none) →
      (∀ i : Nat, tapes 0 i = y[i]?) → M.Outputs x y t := by
  obtain ⟨last, hasTapes⟩ : ∃ last, ∀ state ∈ states, C.tape state ≤ last :=
    ⟨(states.map C.tape).max?.getD 0, fun _ member => List.le_max?_getD_of_mem (List.mem_map_of_mem member)⟩
  refine ⟨C.machine states last start, fun x y final tapes t leads halts written => ?_⟩
  have ⟨stays, time, soon, agree⟩ := follows (start := start) (x := x) closed hasTapes leads 0 listed
    (by simp [Machine.run, Machine.initial, configuration, Tapes.initial])
  refine Machine.Outputs.mono (s := time) ?_ (by omega)
  rw [Machine.Outputs, agree]
  exact ⟨by simp [Machine.entry, configuration, getElem?_number stays, halts], fun i _ => congrArg symbol (written i)⟩

end Controller

end Complexity
