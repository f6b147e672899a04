import FSR.Lemma07
import FSR.Lemma12.LongCycles
import FSR.Lemma12.ShortCycles

/-! # Lemma 12: the graph of Algorithm 1

The steps are in `Lemma12/`. `Tests` and `Exchanges` find where `f₃` is 1. `Marks` and `Acyclic` give the premises of
Lemma 7, and so part (i). `LongCycles` and `ShortCycles` find the arcs that parts (ii) and (iii) need.
-/

namespace FSR

open Register Algorithm1 Lemma12

/-- The premises of Lemma 7 hold: `p₂` is nonsingular, `λ` meets Eq. 2, and the graph is acyclic. -/
theorem Lemma12.premises (f0 : Logic) :
    (joining f0).base.Nonsingular ∧ (joining f0).Admissible ∧ (joining f0).Acyclic :=
  ⟨p2_nonsingular f0.ell_pos, lemma_12_admissible f0, lemma_12_acyclic f0⟩

/-- Lemma 12(i): each cycle of the register of Algorithm 1 has exactly the states of one component of the graph, and
every cycle of a subFSR is a cycle of `p₂`. -/
theorem lemma_12_i (f0 : Logic) : (joining f0).JoinsComponents ∧ (joining f0).SubFSRsKeepCycles :=
  have ⟨nonsingular, admissible, acyclic⟩ := premises f0
  ⟨lemma_7_i _ nonsingular admissible acyclic, lemma_7_ii _ nonsingular admissible acyclic⟩

/-- Lemma 12(ii): no cycle of length `6ℓ` is isolated in the graph. -/
theorem lemma_12_ii (f0 : Logic) (v : Nat) (hv : v < 2 ^ (4 * f0.ell)) (long : ¬OnP0 f0.ell v) :
    ¬(joining f0).Isolated v := by
  intro isolated
  obtain ⟨leaves, enters⟩ := long_cycles hv long
  obtain ⟨a, arc⟩ := enters fun case => (leaves case).elim fun b => (isolated b).1
  exact (isolated a).2 arc

/-- Lemma 12(iii): the cycles of `p₀` are all isolated in the graph exactly when `f₀` is unsatisfiable. -/
theorem lemma_12_iii (f0 : Logic) :
    (∀ v < 2 ^ (4 * f0.ell), OnP0 f0.ell v → (joining f0).Isolated v) ↔ ¬f0.Satisfiable := by
  rw [← short_arc_iff]
  refine ⟨fun isolated ⟨a, b, arc, on, _⟩ => (isolated a arc.1 on b).1 arc, fun never v _ on b => ?_⟩
  have unreached := (not_entered f0).2
  exact ⟨fun arc => never ⟨v, b, arc, on, fun short => unreached v b short arc⟩, unreached b v on⟩

end FSR
