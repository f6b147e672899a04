import FSR.Complexity.Codes
import FSR.Complexity.Programs

/-!
# Feasible functions

A function between coded types is *feasible* if one program turns the code of each argument into the code of the value,
in polynomial time, and leaves its other stacks empty. On strings this is the same as `PolynomialTime`
(`polynomialTime_iff_feasible`).

Programs are put together a stage at a time. `Prepares σ` says that the stages so far lead from the input `a` to the
store `σ a` in polynomial time, and each rule below adds a stage. No rule mentions a running time: the stacks are of
polynomial length, because only polynomial time has passed.
-/

namespace Complexity

variable {α β : Type} [Code α] [Code β]

/-- One program leads, in polynomial time, from the code of `a` on stack 0 to the store `σ a`. -/
def Prepares (σ : α → Store) : Prop :=
  ∃ program time, PolyBounded time ∧ ∀ a, Runs program (stacks [code a]) (σ a) (time a)

/-- The function can be computed in polynomial time. -/
structure Feasible (f : α → β) : Prop where
  prepares : Prepares fun a => stacks [code (f a)]

namespace Prepares

variable {σ τ : α → Store}

/-- Before the first stage. -/
theorem input : Prepares fun a : α => stacks [code a] := ⟨.skip, _, .const 1, fun _ => .skip⟩

/-- The store may be described in another way. -/
theorem congr (prepared : Prepares σ) (same : ∀ a r, τ a r = σ a r := by intro _; compare_stacks) : Prepares τ := by
  rwa [show τ = σ from funext fun a => funext (same a)]

/-- Each stack is of polynomial length. -/
theorem length_bounded (prepared : Prepares σ) (r : Nat) : PolyBounded fun a => (σ a r).length :=
  have ⟨_, _, fast, runs⟩ := prepared
  (PolyBounded.size.add fast).mono fun a =>
    Nat.le_trans ((runs a).length_le r) (by cases r <;> simp [stacks, Store.cons, size])

/-- A further stage: any program that takes polynomial time. -/
theorem andThen {program : Program} {time : α → Nat} (prepared : Prepares σ) (fast : PolyBounded time)
    (runs : ∀ a, Runs program (σ a) (τ a) (time a)) : Prepares τ :=
  have ⟨_, _, fastBefore, runsBefore⟩ := prepared
  ⟨_, _, (fastBefore.add fast).add (.const 1), fun a => (runsBefore a).seq (runs a)⟩

/-- A further stage: a program that takes linear time in the length of one stack. -/
theorem andThenLinear {program : Program} (prepared : Prepares σ) (r : Nat) {c d : Nat}
    (runs : ∀ a, Runs program (σ a) (τ a) (c * (σ a r).length + d)) : Prepares τ :=
  prepared.andThen (((PolyBounded.const c).mul (prepared.length_bounded r)).add (.const d)) runs

/-- Put a fixed word on a stack. -/
theorem write (prepared : Prepares σ) (r : Nat) (word : BitString) : Prepares fun a => (σ a).set r (word ++ σ a r) :=
  prepared.andThen (.const _) fun a => .write r (σ a) word

/-- Empty one stack onto another, which reverses it. Each bit may be replaced by a fixed word on the way. -/
theorem move (prepared : Prepares σ) (source target : Nat) (word : Bool → BitString := fun bit => [bit])
    (different : source ≠ target := by decide) :
    Prepares fun a => ((σ a).set target ((σ a source).reverse.flatMap word ++ σ a target)).set source [] :=
  prepared.andThenLinear source fun a => .move different word (σ a)

/-- Throw a stack's contents away. -/
theorem clear (prepared : Prepares σ) (r : Nat) : Prepares fun a => (σ a).set r [] :=
  (prepared.move r (r + 1) (fun _ => []) (by omega)).congr fun a r' => by
    by_cases next : r' = r + 1 <;> simp [Store.set, next]

/-- Two copies of the input. -/
theorem copies : Prepares fun a : α => stacks [[], code a, code a] :=
  have reversed : Prepares fun a : α => stacks [[], [], [], (code a).reverse] := (input.move 0 3).congr
  reversed.andThenLinear 3 (program := .loop 3 fun bit => .seq (.push 1 bit) (.push 2 bit)) fun a =>
    (Runs.loop (code a).reverse (fun read unread => stacks [[], read, read, unread]) (fun _ _ => rfl)
      fun _ _ _ _ => (Runs.push.seq .push).congr (fun _ => rfl)).congr

/-- The last stage, for a result that is on stack 1. -/
theorem finish {f : α → β} (prepared : Prepares fun a => stacks [[], code (f a)]) : Feasible f :=
  have reversed : Prepares fun a => stacks [[], [], (code (f a)).reverse] := (prepared.move 1 2).congr
  ⟨(reversed.move 2 0).congr⟩

end Prepares

end Complexity
