import FSR.Complexity.Compile
import FSR.Complexity.Search
import FSR.Complexity.Tables

/-!
# Showing that a function runs in polynomial time

To show `PolynomialTime f`, write `f` with the operations of the library, prove `Feasible f` with the tactic `feasible`,
and apply `Feasible.polynomialTime`. The tactic only applies the closure rules, following the text of the function from
the outside in.
-/

namespace Complexity

/-- A feasible function on strings is computed by a Turing machine in polynomial time. -/
theorem Feasible.polynomialTime {f : BitString → BitString} (hf : Feasible f) : PolynomialTime f :=
  have ⟨program, _, ⟨p, fast⟩, runs⟩ := hf.prepares
  have ⟨M, follows⟩ := program.exists_machine
  ⟨p, M, fun x => follows x (stacks [f x]) _ ((runs x).mono (fast x))⟩

/-- Applies the first of these rules that matches the goal as it is written. -/
macro "apply_first" rules:ident,+ : tactic => `(tactic| with_reducible first $[| apply $rules:ident]*)

/-- Like `apply_first`, for rules whose first premise must be among the hypotheses. -/
macro "apply_known" rules:ident,+ : tactic =>
  `(tactic| with_reducible first $[| (apply $rules:ident; assumption)]*)

/-- Applies the rule for the outermost operation. Further operations are added with `macro_rules`. -/
syntax "feasible_rule" : tactic

macro_rules
  | `(tactic| feasible_rule) => `(tactic| apply_first
      Feasible.add, Feasible.sub, Feasible.mul, Feasible.ite, Feasible.sum, Feasible.append, Feasible.length,
      Feasible.unary, Feasible.numberAt, Feasible.concat, Feasible.pairNat, Feasible.div, Feasible.mod,
      Feasible.polynomial, Feasible.leading, Feasible.bitsOf, Feasible.drop, Feasible.firstOf, Feasible.secondOf,
      Testable.eq, Testable.le, Testable.lt, Testable.and, Testable.or, Testable.not, Testable.iff, Testable.bit,
      Testable.same, Testable.all, Testable.any, Testable.imp, Feasible.pair)

/-- One step of `feasible`: the input or a constant, a projection, a hypothesis, or else an operation. -/
macro "feasible_step" : tactic => `(tactic| first
  | apply_first Feasible.id, Feasible.const, Testable.const
  | apply_known FeasibleTable.fst, FeasibleTable.snd
  | apply_first Feasible.fst, Feasible.snd
  | apply_known FeasibleTable.number, FeasibleTable.apply, FeasibleTable.apply₂, Feasible.comp, FeasibleTable.getElem,
      FeasibleTable.size, Testable.comp
  | feasible_rule)

/-- Proves `Feasible f` or `Testable P` from the closure rules and the hypotheses, and leaves what no rule matches. -/
macro "feasible" : tactic => `(tactic| repeat' feasible_step)

/-- For instance, primality of a number in unary can be tested in polynomial time. -/
example : Testable fun n : Nat => 2 ≤ n ∧ ∀ d < n, 2 ≤ d → ¬n % d = 0 := by feasible

end Complexity
