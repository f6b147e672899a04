import FSR.Complexity.Controllers
import FSR.Complexity.Programs

/-!
# Every program is a Turing machine

Each stack gets a tape, which holds it from the head on and is blank after it. What lies left of the head does not
matter. To pop is to move right, and to push is to move left and then write.

The state is the *agenda*: the list of the parts of the program that are still to be run. Only finitely many agendas
arise from one program, so they can be the states of a machine.
-/

namespace Complexity

/-- The states of the interpreter. -/
inductive Agenda where
  /-- Nothing is left to do. -/
  | done
  /-- Run a program, and then go on. -/
  | run (program : Program) (later : Agenda)
  /-- The second half of a push: write the bit, and then go on. -/
  | write (stack : Nat) (bit : Bool) (later : Agenda)

/-- How a head moves when it pops what it reads: it stays if the stack is empty. -/
private def popMove (read : Option Bool) : Move := if read.isSome then .right else .stay

/-- The controller that carries out an agenda. -/
def interpreter : Controller Agenda where
  tape
    | .run (.push r _) _ | .run (.pop r _) _ | .run (.loop r _) _ | .write r _ _ => r
    | _ => 0
  action
    | .done, _ => none
    | .run .skip later, read => some (later, read, .stay)
    | .run (.seq p q) later, read => some (.run p (.run q later), read, .stay)
    | .run (.push r bit) later, read => some (.write r bit later, read, .left)
    | .write _ bit later, _ => some (later, some bit, .stay)
    | .run (.pop _ next) later, read => some (.run (next read) later, read, popMove read)
    | .run (.loop r body) later, read =>
      some (read.elim later fun bit => .run (body bit) (.run (.loop r body) later), read, popMove read)

/-! ## The interpreter is correct -/

/-- Each tape holds its stack from the head on, and blanks after it. -/
def Tapes.Hold (tapes : Tapes) (σ : Store) : Prop := ∀ r i : Nat, tapes r i = (σ r)[i]?

namespace Tapes.Hold

variable {tapes : Tapes} {σ : Store}

/-- The head reads the top of the stack. -/
private theorem top (hold : tapes.Hold σ) (r : Nat) : tapes r 0 = (σ r).head? :=
  (hold r 0).trans List.head?_eq_getElem?.symm

/-- Writing what is read changes nothing. -/
private theorem idle (hold : tapes.Hold σ) (r : Nat) : (tapes.act r (tapes r 0) .stay).Hold σ := fun r' i => by
  rw [← hold r' i]
  by_cases active : r' = r <;> simp +contextual [Tapes.act, Move.offset, active]

/-- Moving right pops. -/
private theorem pop (hold : tapes.Hold σ) (r : Nat) :
    (tapes.act r (tapes r 0) (popMove (tapes r 0))).Hold (σ.set r (σ r).tail) := fun r' i => by
  by_cases active : r' = r
  · have next : tapes r (i + 1) = _ := hold r (i + 1)
    have notHead : (i : Int) + 1 ≠ 0 := by omega
    cases contents : σ r <;>
      simp [Tapes.act, Move.offset, popMove, Store.set, active, hold.top, hold r i, contents, next, notHead]
  · simp only [Tapes.act, Store.set, if_neg active, hold r' i]

/-- Moving left and writing pushes. -/
private theorem push (hold : tapes.Hold σ) (r : Nat) (bit : Bool) :
    ((tapes.act r (tapes r 0) .left).act r (some bit) .stay).Hold (σ.set r (bit :: σ r)) := fun r' i => by
  by_cases active : r' = r
  · cases i with
    | zero => simp [Tapes.act, Move.offset, Store.set, active]
    | succ i =>
      have notHead : (i : Int) + 1 ≠ 0 := by omega
      simp +contextual [Tapes.act, Move.offset, Store.set, active, notHead, Int.add_neg_cancel_right, ← hold r i]
  · simp only [Tapes.act, Store.set, if_neg active, hold r' i]

end Tapes.Hold

/-- The interpreter does what the program does, in the time that `Runs` allows, and goes on to the rest of its
agenda. -/
theorem Runs.interpreted {p : Program} {σ τ : Store} {t : Nat} (runs : Runs p σ τ t) (later : Agenda) {tapes : Tapes}
    (hold : tapes.Hold σ) :
    ∃ tapes' : Tapes, tapes'.Hold τ ∧ interpreter.Leads (.run p later, tapes) (later, tapes') t := by
  induction runs generalizing later tapes with
  | skip => exact ⟨_, hold.idle 0, .step rfl .refl⟩
  | push => exact ⟨_, hold.push _ _, .step rfl (.step rfl .refl)⟩
  | @seq _ q _ _ _ _ _ _ _ first second =>
    have ⟨_, hold, leadsFirst⟩ := first (.run q later) (hold.idle 0)
    have ⟨_, hold, leadsSecond⟩ := second later hold
    exact ⟨_, hold, .step rfl (leadsFirst.trans leadsSecond)⟩
  | @pop r _ _ _ _ _ next =>
    have ⟨_, hold', leads⟩ := next later (hold.pop r)
    rw [← hold.top] at leads
    exact ⟨_, hold', .step rfl leads⟩
  | @exit r _ _ empty =>
    exact ⟨_, hold.idle r, .step (by simp [interpreter, hold.top, empty, popMove]) .refl⟩
  | @pass r body _ _ _ _ _ _ _ top _ _ first others =>
    have popped := hold.pop r
    rw [top] at popped
    have ⟨_, hold', leadsFirst⟩ := first (.run (.loop r body) later) popped
    have ⟨_, hold', leadsOthers⟩ := others later hold'
    exact ⟨_, hold', .step (by simp [interpreter, hold.top, top]) (leadsFirst.trans leadsOthers)⟩
  | mono _ longer ih =>
    have ⟨_, hold, leads⟩ := ih later hold
    exact ⟨_, hold, leads.mono longer⟩

/-! ## It needs finitely many states -/

/-- The agendas that can arise while `p` is run, before `later` is reached. -/
def Program.agendas (p : Program) (later : Agenda) : List Agenda :=
  .run p later ::
    match p with
    | .skip => []
    | .push r bit => [.write r bit later]
    | .seq first second => first.agendas (.run second later) ++ second.agendas later
    | .pop _ next => (next none).agendas later ++ (next (some false)).agendas later ++ (next (some true)).agendas later
    | .loop r body =>
      (body false).agendas (.run (.loop r body) later) ++ (body true).agendas (.run (.loop r body) later)

/-- The first agenda is among them. -/
theorem Program.start_mem_agendas (p : Program) (later : Agenda) : .run p later ∈ p.agendas later := by
  cases p <;> exact List.mem_cons_self

/-- The only way out of these agendas is to `later`. -/
theorem Program.agendas_closed (p : Program) {later agenda : Agenda} (listed : agenda ∈ p.agendas later)
    {read : Option Bool} {result : Agenda × Option Bool × Move} (acts : interpreter.action agenda read = some result) :
    result.1 ∈ p.agendas later ∨ result.1 = later := by
  induction p generalizing later with
  | skip =>
    obtain rfl := List.mem_singleton.1 listed
    cases acts
    exact .inr rfl
  | push r bit =>
    simp only [agendas, List.mem_cons, List.not_mem_nil, or_false] at listed ⊢
    rcases listed with rfl | rfl <;> cases acts <;> simp
  | seq first second inFirst inSecond =>
    simp only [agendas, List.mem_cons, List.mem_append] at listed ⊢
    rcases listed with rfl | listed | listed
    · cases acts; simp [start_mem_agendas]
    · rcases inFirst listed with next | next <;> simp [next, start_mem_agendas]
    · rcases inSecond listed with next | next <;> simp [next]
  | pop r next inBranch =>
    simp only [agendas, List.mem_cons, List.mem_append] at listed ⊢
    rcases listed with rfl | (listed | listed) | listed
    · cases acts; rcases read with _ | _ | _ <;> simp [start_mem_agendas]
    all_goals rcases inBranch _ listed with next | next <;> simp [next]
  | loop r body inBody =>
    simp only [agendas, List.mem_cons, List.mem_append] at listed ⊢
    rcases listed with rfl | listed | listed
    · cases acts; rcases read with _ | _ | _ <;> simp [start_mem_agendas]
    all_goals rcases inBody _ listed with next | next <;> simp [next]

/-- **Compilation.** For each program there is a Turing machine that computes, in the same time, what the program leaves
on stack 0. -/
theorem Program.exists_machine (p : Program) :
    ∃ M : Machine, ∀ x τ t, Runs p (stacks [x]) τ t → M.Outputs x (τ 0) t := by
  have closed : interpreter.Closed (p.agendas .done ++ [.done]) := by
    intro agenda listed read result acts
    simp only [List.mem_append, List.mem_singleton] at listed ⊢
    rcases listed with listed | rfl
    · exact p.agendas_closed listed acts
    · cases acts
  obtain ⟨M, follows⟩ := interpreter.exists_machine closed (List.mem_append_left _ (p.start_mem_agendas .done))
  refine ⟨M, fun x τ t runs => ?_⟩
  have atStart : (Tapes.initial x).Hold (stacks [x]) := fun r i => by
    cases r <;> simp [Tapes.initial, stacks, Store.cons]
  have ⟨tapes, atEnd, leads⟩ := runs.interpreted .done atStart
  exact follows x (τ 0) .done tapes t leads (fun _ => rfl) (atEnd 0)

end Complexity
