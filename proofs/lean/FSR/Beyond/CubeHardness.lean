import FSR.Beyond.CubeHardness.Rules
import FSR.Beyond.Statement

/-!
# Cube labelling is NEXP-hard

The tableau of a verifier that runs for `2^e` steps is stored in an oracle, whose addresses hold a time and a column.
The rules of the tableau are then an oracle problem (`Rules`), that is a formula with dependencies (`Oracles`), and that
is a cube (`Formulas`).
-/

namespace FSR.Beyond

open Complexity CubeHardness

/-- The tableau of `2^e` steps as an oracle problem. The low half of an address is a time, the high half a column. -/
def CubeHardness.tableauProblem (M : Machine) (opening : BitString) (N e : Nat) : OracleProblem (Fact M) where
  width := (e + 3) + (e + 3)
  holds b := Rules M opening N (2 ^ e) (b · % 2 ^ (e + 3)) (b · / 2 ^ (e + 3))

/-- If the machine halts in time, the problem is solvable exactly if some certificate is accepted. -/
theorem CubeHardness.tableauProblem_solvable {M : Machine} {opening : BitString} {N e : Nat}
    {output : BitString → BitString} (outputs : ∀ u, u.length = N → M.Outputs (opening ++ u) (output u) (2 ^ e)) :
    (tableauProblem M opening N e).Solvable ↔ ∃ u, u.length = N ∧ output u = [true] := by
  constructor
  · rintro ⟨oracle, holds⟩
    refine ⟨_, length_bitsOf .., (tableau_of_rules (facts := fun t i => oracle (2 ^ (e + 3) * i + t))
      fun t i inside => ?_).accepted (outputs _ (length_bitsOf ..))⟩
    have positive := Nat.two_pow_pos e
    have room : 2 ^ (e + 3) = 2 ^ e * 8 := Nat.pow_add ..
    have time s : t s < 2 ^ (e + 3) := by have := inside s; omega
    have column s : i s < 2 ^ (e + 3) := by have := inside s; omega
    have rules := holds (fun s => 2 ^ (e + 3) * i s + t s) fun s =>
      calc 2 ^ (e + 3) * i s + t s < 2 ^ (e + 3) * (i s + 1) := Nat.add_lt_add_left (time s) _
        _ ≤ 2 ^ (e + 3) * 2 ^ (e + 3) := Nat.mul_le_mul_left _ (column s)
        _ = _ := (Nat.pow_add ..).symm
    simpa only [tableauProblem, Nat.mul_add_mod, Nat.mul_add_div (Nat.two_pow_pos _), Nat.mod_eq_of_lt (time _),
      Nat.div_eq_of_lt (time _), Nat.add_zero] using rules
  · rintro ⟨u, rfl, accepted⟩
    refine ⟨fun a => recorded M (2 ^ e) (opening ++ u) (a % 2 ^ (e + 3)) (a / 2 ^ (e + 3)), fun b _ => ?_⟩
    have accepts : M.Outputs (opening ++ u) [true] (2 ^ e) := accepted ▸ outputs u rfl
    exact recorded_obeys accepts (b · % 2 ^ (e + 3)) (b · / 2 ^ (e + 3))

/-- Every language in NEXP is the solvability of a uniform family of oracle problems. -/
theorem oracle_hard {L : Language} (h : InNEXP L) : ∃ (M : Machine) (problem : BitString → OracleProblem (Fact M)),
    OracleProblem.IsUniform problem ∧ ∀ x, L x ↔ (problem x).Solvable := by
  obtain ⟨p, verifier, ⟨q, M, outputs⟩, verifies⟩ := h
  have exponent : Feasible fun x : BitString => polynomial p x.length := by feasible
  have opening : Feasible fun x : BitString => pair x [] := (Feasible.id.pair (.const ([] : BitString))).coded
  obtain ⟨e, he, enough⟩ := ((ExpBounded.small opening.length).add (.power exponent)).polynomial q
  have half := he.add (.const 3)
  refine ⟨M, fun x => tableauProblem M (pair x []) (2 ^ polynomial p x.length) (e x), ⟨half.add half, ?_⟩, fun x => ?_⟩
  · exact fun b binary => rules_testable (opening.comp Feasible.id.fst) (.power (exponent.comp Feasible.id.fst))
      (.power (he.comp Feasible.id.fst)) (fun s => (binary s).low (half.comp Feasible.id.fst))
      fun s => (binary s).high (half.comp Feasible.id.fst)
  · refine (verifies x).trans (tableauProblem_solvable (output := fun u => verifier (pair x u)) fun u length => ?_).symm
    rw [pair_eq_append x u]
    exact (outputs _).mono (by rw [List.length_append, length]; exact Nat.le_of_lt (enough x))

/-- **Cube labelling is NEXP-hard.** -/
theorem cube_hard {L : Language} (h : InNEXP L) :
    ∃ cube : BitString → Cube, Cube.IsUniform cube ∧ ∀ x, L x ↔ (cube x).Solvable := by
  obtain ⟨M, problem, uniform, decides⟩ := oracle_hard h
  obtain ⟨places⟩ := Places.nonempty (ι := Fin 3 × Fact M)
  exact ⟨_, OracleProblem.cube_uniform uniform places,
    fun x => (decides x).trans ((problem x).cube_solvable_iff places).symm⟩

/-- info: 'FSR.Beyond.cube_hard' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms cube_hard

end FSR.Beyond
