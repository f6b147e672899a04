import FSR.Complexity.Definitions

/-!
# Programs over stacks of bits

A small programming language, in which the few basic algorithms are easier to write than as tables. Its memory is a row
of stacks, numbered from 0. `Runs` says what a program does, and bounds the steps that its Turing machine takes
(`FSR.Complexity.Compile`).
-/

namespace Complexity

/-- The contents of all stacks, each from the top down. -/
abbrev Store := Nat → BitString

/-- The store with one stack replaced. -/
def Store.set (σ : Store) (stack : Nat) (x : BitString) : Store := fun r => if r = stack then x else σ r

/-- The store with `x` as a new stack 0, and the other stacks moved up by one. -/
def Store.cons (x : BitString) (σ : Store) : Store
  | 0 => x
  | r + 1 => σ r

/-- The store whose first stacks are these. The others are empty. -/
def stacks : List BitString → Store
  | [] => fun _ => []
  | x :: others => .cons x (stacks others)

/-- A program. It is a finite tree, since it branches only on bits. -/
inductive Program where
  /-- Do nothing. -/
  | skip
  /-- Put a bit on a stack. -/
  | push (stack : Nat) (bit : Bool)
  /-- Run one program and then another. -/
  | seq (first second : Program)
  /-- Take the top bit off a stack, and continue according to it, or to `none` if the stack is empty. -/
  | pop (stack : Nat) (next : Option Bool → Program)
  /-- As long as the stack is not empty, take its top bit off and run the body for that bit. -/
  | loop (stack : Nat) (body : Bool → Program)

/-- `Runs p σ τ t`: the program `p` turns the store `σ` into `τ` within `t` steps. -/
inductive Runs : Program → Store → Store → Nat → Prop where
  | skip {σ} : Runs .skip σ σ 1
  | push {r bit} {σ : Store} : Runs (.push r bit) σ (σ.set r (bit :: σ r)) 2
  | seq {p q σ τ υ s t} : Runs p σ τ s → Runs q τ υ t → Runs (.seq p q) σ υ (s + t + 1)
  | pop {r next τ t} {σ : Store} : Runs (next (σ r).head?) (σ.set r (σ r).tail) τ t → Runs (.pop r next) σ τ (t + 1)
  | exit {r body} {σ : Store} : σ r = [] → Runs (.loop r body) σ σ 1
  | pass {r body bit rest τ υ s t} {σ : Store} : σ r = bit :: rest → Runs (body bit) (σ.set r rest) τ s →
    Runs (.loop r body) τ υ t → Runs (.loop r body) σ υ (s + t + 1)
  | mono {p σ τ s t} : Runs p σ τ s → s ≤ t → Runs p σ τ t

/-- Proves `∀ r, σ r = τ r` for two explicit stores, by looking at the first four stacks and then at the others. -/
macro "compare_stacks" : tactic =>
  `(tactic| rintro (_ | _ | _ | _ | _) <;> first | rfl | simp [stacks, Store.cons, Store.set])

/-- The same program, working on stacks 1, 2, … in place of 0, 1, …. -/
def Program.shift : Program → Program
  | .skip => .skip
  | .push r bit => .push (r + 1) bit
  | .seq p q => .seq p.shift q.shift
  | .pop r next => .pop (r + 1) fun top => (next top).shift
  | .loop r body => .loop (r + 1) fun bit => (body bit).shift

/-- Puts a fixed word on top of a stack. -/
def Program.write (stack : Nat) : BitString → Program
  | [] => .skip
  | bit :: rest => .seq (write stack rest) (.push stack bit)

namespace Runs

variable {p : Program} {σ τ σ' τ' : Store} {s t : Nat}

/-- The stores may be described in another way. -/
theorem congr (runs : Runs p σ τ t) (before : ∀ r, σ' r = σ r := by compare_stacks)
    (after : ∀ r, τ' r = τ r := by compare_stacks) : Runs p σ' τ' t := by
  rwa [funext before, funext after]

/-- A stack grows by at most one bit in a step. -/
theorem length_le (runs : Runs p σ τ t) (r : Nat) : (τ r).length ≤ (σ r).length + t := by
  have grows (σ : Store) (r' : Nat) (x : BitString) (k : Nat) (little : x.length ≤ (σ r').length + k) :
      (σ.set r' x r).length ≤ (σ r).length + k := by
    by_cases same : r = r' <;> simp [Store.set, same, little]
  induction runs with
  | push => exact grows _ _ _ 2 (Nat.le_succ _)
  | @pop r' _ _ _ σ => have := grows σ r' (σ r').tail 0 (by simp); omega
  | @pass r' _ _ rest _ _ _ _ σ top => have := grows σ r' rest 0 (by simp [top]); omega
  | _ => omega

/-- A shifted program leaves stack 0 alone. This is how a program is called while a string is kept for later. -/
theorem shift (runs : Runs p σ τ t) (kept : BitString) : Runs p.shift (.cons kept σ) (.cons kept τ) t := by
  have commute (σ : Store) (r x) : Store.cons kept (σ.set r x) = (Store.cons kept σ).set (r + 1) x := by
    funext r'
    cases r' <;> simp [Store.cons, Store.set]
  induction runs with
  | skip => exact .skip
  | push => rw [commute]; exact .push
  | seq _ _ first second => exact .seq first second
  | pop _ next => rw [commute] at next; exact .pop next
  | exit empty => exact .exit empty
  | pass top _ _ body others => rw [commute] at body; exact .pass top body others
  | mono _ later ih => exact ih.mono later

/-- What `Program.write` does. -/
theorem write (r : Nat) (σ : Store) :
    ∀ word : BitString, Runs (.write r word) σ (σ.set r (word ++ σ r)) (3 * word.length + 1)
  | [] => skip.congr (fun _ => rfl) (by simp +contextual [Store.set])
  | bit :: rest =>
    (((write r σ rest).seq push).congr (fun _ => rfl) (by simp +contextual [Store.set])).mono (by simp; omega)

/-- The rule for a loop that reads the string `x` off a stack. `store read unread` is the store when the bits `read`,
last first, have been taken off, and `unread` are still there. -/
theorem loop {r : Nat} {body : Bool → Program} (x : BitString) (store : BitString → BitString → Store)
    (holds : ∀ read unread, store read unread r = unread)
    (passes : ∀ read bit unread, read.length < x.length →
      Runs (body bit) ((store read (bit :: unread)).set r unread) (store (bit :: read) unread) t) :
    Runs (.loop r body) (store [] x) (store x.reverse []) ((t + 1) * x.length + 1) := by
  have rest (unread : BitString) : ∀ read : BitString, read.length + unread.length = x.length →
      Runs (.loop r body) (store read unread) (store (unread.reverse ++ read) []) ((t + 1) * unread.length + 1) := by
    induction unread with
    | nil => exact fun read _ => .exit (holds ..)
    | cons bit unread ih =>
      intro read total
      rw [List.length_cons] at total
      rw [List.reverse_cons, List.append_assoc, List.length_cons, Nat.mul_succ]
      exact (pass (holds ..) (passes read bit unread (by omega)) (ih (bit :: read) (by simp; omega))).mono (by omega)
  simpa using rest x [] (by simp)

/-- Emptying one stack onto another, with a fixed word in place of each bit, reverses the order. -/
theorem move {source target : Nat} (different : source ≠ target) (word : Bool → BitString) (σ : Store) :
    Runs (.loop source fun bit => .write target (word bit)) σ
      ((σ.set target ((σ source).reverse.flatMap word ++ σ target)).set source [])
      ((3 * ((word false).length + (word true).length) + 2) * (σ source).length + 1) := by
  refine (loop (σ source) (fun read unread => (σ.set target (read.flatMap word ++ σ target)).set source unread)
    (fun _ _ => if_pos rfl) fun read bit unread _ => ?_).congr (fun r => ?_) fun _ => rfl
  · refine ((write target _ (word bit)).congr (fun _ => rfl) fun r => ?_).mono (by cases bit <;> omega)
    by_cases isTarget : r = target <;> simp +contextual [Store.set, isTarget, different.symm]
  · by_cases isTarget : r = target <;> by_cases isSource : r = source <;> simp_all [Store.set]

end Runs

end Complexity
