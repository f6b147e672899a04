import FSR.Basics.Words
import FSR.Beyond.CubeHardness.Binary
import FSR.Beyond.CubeHardness.Formulas

/-!
# From oracle problems to cubes

An oracle stores at each address a set of facts, from a finite stock `κ`. An oracle problem constrains what is stored
at any three addresses. To make it a formula, interleave the addresses in one word, and let the answers about each
address read only that address. Where the addresses are equal the answers must agree, so all come from one oracle.
-/

namespace FSR.Beyond.CubeHardness

open Complexity

/-- A constraint on three addresses of `width` bits, and on the facts at each. -/
structure OracleProblem (κ : Type) where
  width : Nat
  holds : (Fin 3 → Nat) → (Fin 3 → κ → Prop) → Prop

/-- Address `s` has the bits `s`, `s + 3`, `s + 6`, … of the word. -/
def address (width : Nat) (u : BitString) (s : Fin 3) : Nat := window (fun k => u[3 * k + s.val]? = some true) 0 width

/-- The word of three addresses. -/
noncomputable def interleave (width : Nat) (b : Fin 3 → Nat) : BitString :=
  bitsOf (3 * width) fun i => (b (Fin.ofNat 3 i)).testBit (i / 3)

theorem address_interleave {width : Nat} {b : Fin 3 → Nat} (small : ∀ s, b s < 2 ^ width) :
    address width (interleave width b) = b := by
  refine funext fun s => Nat.eq_of_testBit_eq fun k => ?_
  rw [← Nat.mod_eq_of_lt (small s), Nat.testBit_mod_two_pow, address, testBit_window]
  by_cases inside : k < width
  · have slot : Fin.ofNat 3 (3 * k + s.val) = s := Fin.ext (by simp)
    have bit : (3 * k + s.val) / 3 = k := by omega
    simp only [Nat.zero_add, interleave, getElem?_bitsOf (show 3 * k + s.val < 3 * width by omega), slot, bit]
    simp
  · simp [inside]

namespace OracleProblem

variable {κ α : Type} [Code α] (problem : OracleProblem κ)

/-- Some oracle meets the constraint at all addresses. -/
def Solvable : Prop :=
  ∃ oracle : Nat → κ → Prop, ∀ b : Fin 3 → Nat, (∀ s, b s < 2 ^ problem.width) → problem.holds b fun s => oracle (b s)

/-- The formula has an answer for each of the three addresses and each fact. -/
def formula : Formula (Fin 3 × κ) where
  length := 3 * problem.width
  reads j i := i % 3 = j.1.val
  holds u answers := (problem.holds (address problem.width u) fun s k => answers (s, k)) ∧
    ((∀ s, address problem.width u s = address problem.width u 0) → ∀ s k, answers (s, k) ↔ answers (0, k))

theorem formula_solvable_iff : problem.formula.Solvable ↔ problem.Solvable := by
  constructor
  · rintro ⟨answer, depends, holds⟩
    have length b : (interleave problem.width b).length = problem.formula.length := length_bitsOf ..
    refine ⟨fun a k => answer (0, k) (interleave problem.width fun _ => a), fun b small => ?_⟩
    have same s k : answer (s, k) (interleave problem.width b) ↔
        answer (0, k) (interleave problem.width fun _ => b s) := by
      have diagonal := (holds _ (length fun _ => b s)).2 (by simp [address_interleave fun _ => small s]) s k
      refine (depends _ _ _ (length _) (length _) fun i read => ?_).trans diagonal
      have slot : Fin.ofNat 3 i = s := Fin.ext read
      by_cases inside : i < 3 * problem.width <;> simp [interleave, bitsOf, inside, slot]
    simpa only [same, address_interleave small] using (holds _ (length b)).1
  · rintro ⟨oracle, holds⟩
    refine ⟨fun j u => oracle (address problem.width u j.1) j.2, fun j u u' _ _ agree => ?_, fun u _ => ?_⟩
    · have same k := agree (3 * k + j.1.val) (by simp [formula])
      simp only [address, same]
    · exact ⟨holds _ fun _ => window_lt .., fun equal s k => by simp only [equal s]⟩

/-- The width takes polynomial time, and so does the constraint, on addresses in binary. -/
structure IsUniform (problem : α → OracleProblem κ) : Prop where
  width : Feasible fun a => (problem a).width
  holds : ∀ b : α × BitString → Fin 3 → Nat, (∀ s, Binary (b · s)) →
    ∀ facts, Testable fun p => (problem p.1).holds (b p) facts

/-- The cube of an oracle problem is solvable exactly if the problem is. -/
theorem cube_solvable_iff (places : Places (Fin 3 × κ)) : (problem.formula.cube places).Solvable ↔ problem.Solvable :=
  Formula.cube_solvable_iff.trans problem.formula_solvable_iff

/-- Uniform oracle problems have uniform cubes. -/
theorem cube_uniform [Listable κ] {problem : α → OracleProblem κ} (uniform : IsUniform problem)
    (places : Places (Fin 3 × κ)) : Cube.IsUniform fun a => (problem a).formula.cube places := by
  have binary s : Binary fun p : α × BitString => address (problem p.1).width p.2 s := by
    refine ⟨⟨_, uniform.width.comp Feasible.id.fst, fun _ => window_lt ..⟩, ?_⟩
    simp only [address, testBit_window, Bool.and_eq_true, decide_eq_true_eq]
    exact .and (.lt Feasible.id.snd (uniform.width.comp Feasible.id.fst.fst)) (by feasible)
  refine Formula.cube_uniform places ((Feasible.const 3).mul uniform.width) (fun j => ?_) fun answers => ?_
  · exact .eq (Feasible.id.snd.mod (.const 3)) (.const _)
  · exact .and (uniform.holds _ binary _) (.imp (.all_listed fun s => (binary s).eq (binary 0)) (.const _))

end OracleProblem

end FSR.Beyond.CubeHardness
