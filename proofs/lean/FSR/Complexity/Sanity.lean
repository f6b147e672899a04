import FSR.Complexity.Classes

/-!
# The definitions are neither empty nor too generous

A slip in a definition could make a theorem about NP-hardness true for a bad reason. These theorems rule out the usual
ones.

* If NP were empty, every language would be NP-hard. But P ⊆ NP (`p_subset_np`), and P holds every testable language.
* If a machine could hide an infinite table, every language would be in P. But some language is not (`exists_not_inP`).
* That language is not decidable at all, so it says nothing of the clock. But time does limit a machine: it cannot write
  `nⁿ` bits in polynomial time (`long_output_not_polynomialTime`).
* NP-hardness does not hold of everything (`empty_not_npHard`).
-/

namespace Complexity

/-- A machine with two states and one tape. It overwrites the first cell with 1, and halts. -/
private def overwriter : Machine where
  states := 2
  workTapes := 0
  extraSymbols := 0
  start := 0
  table state _ := if state = 0 then some (1, fun _ => (symbol (some true), .stay)) else none

/-- The definitions can be run: that machine turns `00` into `10` in one step, and not in none. -/
example : overwriter.Outputs [false, false] [true, false] 1 ∧ ¬overwriter.Outputs [false, false] [true, false] 0 :=
  ⟨⟨rfl, by decide⟩, fun ⟨halted, _⟩ => nomatch halted⟩

/-- P consists of the testable languages. -/
theorem inP_iff_testable {L : Language} : InP L ↔ Testable L := by
  classical
  refine ⟨fun ⟨_, fast, decides⟩ => (Testable.same fast.feasible (.const [true])).congr decides, fun testable => ?_⟩
  have decider : Feasible fun x => if L x then [true] else [false] := .ite testable (.const _) (.const _)
  exact ⟨_, decider.polynomialTime, by simp⟩

/-- **P ⊆ NP.** The certificate is empty. -/
theorem p_subset_np : ∀ L, InP L → InNP L := fun _ inP =>
  inNP_of_testable [] ((inP_iff_testable.1 inP).comp Feasible.id.fst) (by simp [polynomial])

/-- **The empty language is not NP-hard.** The language of all strings is in NP, and cannot reduce to it. -/
theorem empty_not_npHard : ¬NPHard fun _ => False := fun hard =>
  have ⟨_, _, reduces⟩ := hard (fun _ => True) (p_subset_np _ (inP_iff_testable.2 (.const True)))
  (reduces []).1 trivial

/-- The machines can be listed one after another, since there are finitely many for each number of states, tapes and
symbols. -/
theorem machines_countable : ∃ number : Machine → Nat, ∀ M M', number M = number M' → M = M' := by
  have finite (states tapes symbols : Nat) :
      ∃ list : List Machine, ∀ start table, ⟨states, tapes, symbols, start, table⟩ ∈ list := by
    refine (Listable.complete (ι := Fin states × _)).elim fun list complete =>
      ⟨list.map fun (start, table) => ⟨states, tapes, symbols, start, table⟩, ?_⟩
    exact fun start table => List.mem_map.2 ⟨(start, table), complete _, rfl⟩
  simp only [Classical.skolem] at finite
  obtain ⟨machines, complete⟩ := finite
  obtain ⟨position, finds⟩ : ∃ position : Machine → Nat,
      ∀ M, (machines M.states M.workTapes M.extraSymbols)[position M]? = some M :=
    Classical.skolem.1 fun M : Machine => List.getElem?_of_mem (complete _ _ _ M.start M.table)
  refine ⟨fun M => pairNat M.states (pairNat M.workTapes (pairNat M.extraSymbols (position M))), fun M M' same => ?_⟩
  simp only [pairNat_inj] at same
  obtain ⟨states, tapes, symbols, positions⟩ := same
  apply Option.some.inj
  rw [← finds M, ← finds M', states, tapes, symbols, positions]

/-- **Some language is not in P.** By diagonalisation: it holds the strings of length `n` that machine number `n` does
not accept. No machine decides it, in any time. -/
theorem exists_not_inP : ∃ L, ¬InP L := by
  obtain ⟨number, injective⟩ := machines_countable
  refine ⟨fun x => ¬∃ M time, number M = x.length ∧ M.Outputs x [true] time, ?_⟩
  rintro ⟨decider, ⟨_, M, outputs⟩, decides⟩
  obtain ⟨x, ownNumber⟩ : ∃ x : BitString, number M = x.length := ⟨List.replicate (number M) true, by simp⟩
  have accepts : (∃ M' time, number M' = x.length ∧ M'.Outputs x [true] time) ↔ decider x = [true] := by
    refine ⟨fun ⟨M', _, sameNumber, yes⟩ => ?_, fun yes => ⟨M, _, ownNumber, yes ▸ outputs x⟩⟩
    obtain rfl := injective M' M (sameNumber.trans ownNumber.symm)
    exact (outputs x).unique yes
  exact not_iff_self ((decides x).trans accepts.symm)

/-- **The clock counts.** No machine writes `nⁿ` ones in polynomial time, where `n` is the length of its input. -/
theorem long_output_not_polynomialTime : ¬PolynomialTime fun x => List.replicate (x.length ^ x.length) true := by
  -- For large `n` the coefficients are the digits of the value in base `n`.
  have digits (n : Nat) (p : List Nat) (large : p.sum < n) : polynomial p n < n ^ p.length := by
    induction p with
    | nil => exact Nat.one_pos
    | cons c higher ih =>
      rw [List.sum_cons] at large
      calc c + n * polynomial higher n < n * (polynomial higher n + 1) := by rw [Nat.mul_succ]; omega
        _ ≤ n * n ^ higher.length := Nat.mul_le_mul_left n (ih (by omega))
        _ = n ^ (higher.length + 1) := Nat.pow_succ'.symm
  intro fast
  obtain ⟨p, short⟩ := fast.feasible.size_bounded
  obtain ⟨n, large⟩ : ∃ n, p.sum + p.length < n := ⟨_, Nat.lt_succ_self _⟩
  apply Nat.lt_irrefl (n ^ n)
  calc n ^ n ≤ polynomial p n := by simpa using short (List.replicate n true)
    _ < n ^ p.length := digits n p (by omega)
    _ ≤ n ^ n := Nat.pow_le_pow_right (by omega) (by omega)

/-- info: 'Complexity.p_subset_np' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms p_subset_np

/-- info: 'Complexity.empty_not_npHard' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms empty_not_npHard

/-- info: 'Complexity.exists_not_inP' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms exists_not_inP

end Complexity
