import FSR.Complexity.Classes
import FSR.Hardness.OneSink

/-!
# From maps of circuits to Karp reductions

A reduction has to answer for every string. It checks that the string is the code of a well-formed circuit. If so, it
maps the circuit and writes the result in the code of the target. If not, it writes a circuit that is not well formed.
-/

namespace FSR.Circuit

open Complexity

variable {encode : Circuit → BitString} {build : Circuit → Circuit} {P Q : Circuit → Prop}

/-- The converse of `Feasible.inPolynomialTime`. -/
theorem InPolynomialTime.feasible (h : InPolynomialTime encode) : Feasible encode :=
  have ⟨_, fast, computes⟩ := h
  (fast.feasible.comp Feasible.id.unaryCode).congr fun c => (computes c).symm

theorem unaryCode_reasonable : IsReasonable unaryCode := ⟨unaryCode_injective, Feasible.id.unaryCode.inPolynomialTime⟩

theorem language_encode (injective : Function.Injective encode) (c : Circuit) :
    language encode P (encode c) ↔ c.WellFormed ∧ P c :=
  ⟨fun ⟨_, same, holds⟩ => injective same ▸ holds, fun holds => ⟨c, rfl, holds⟩⟩

/-- A map of circuits that runs in polynomial time and keeps the answer is a Karp reduction, to any reasonable code. -/
theorem karpReduces_of_map (reasonable : IsReasonable encode) (fast : InPolynomialTime fun c => (build c).unaryCode)
    (correct : ∀ c, c.WellFormed → (build c).WellFormed ∧ (Q (build c) ↔ P c)) :
    KarpReduces (language unaryCode P) (language encode Q) := by
  classical
  have hbuild : Feasible build := fast.feasible.recode fun _ => rfl
  refine ⟨fun x => encode (if IsCode x then build (decode x) else ⟨0, #[], 0⟩),
    (reasonable.2.feasible.comp (.ite (.isCode .id) (hbuild.comp (.decode .id)) (.const _))).polynomialTime,
    fun x => ?_⟩
  rw [language_unaryCode, language_encode reasonable.1]
  by_cases isCode : IsCode x
  · simp [isCode, correct _ isCode.2]
  · simp [isCode, WellFormed]

/-- If a property of the function that a circuit computes is NP-hard in the unary code, then it is so in every
reasonable code, and for circuits with one sink. -/
theorem hardInEveryCode {property : Logic → Prop} (hard : NPHard (language unaryCode fun c => property c.logic)) :
    HardInEveryCode fun c => property c.logic := fun _ reasonable =>
  ⟨hard.of_reduces (karpReduces_of_map (build := id) reasonable unaryCode_reasonable.2 fun _ wf => ⟨wf, .rfl⟩),
    hard.of_reduces <| karpReduces_of_map reasonable withOneSink_feasible.unaryCode.inPolynomialTime fun c wf =>
      ⟨withOneSink_wellFormed wf, by simp only [logic_withOneSink wf, c.withOneSink_hasOneSink, true_and]⟩⟩

end FSR.Circuit
