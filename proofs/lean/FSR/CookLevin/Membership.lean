import FSR.Complexity.Classes
import FSR.CookLevin.Labellings
import FSR.Hardness.Reading

/-!
# Circuit satisfiability is in NP

The certificate has a bit for each vertex. The verifier checks that the string is the code of a well-formed circuit,
that the bits are a consistent labelling, and that the bit of the output is 1.
-/

namespace FSR.CookLevin

open Complexity

/-- The ones of the certificate are a consistent labelling that marks the output. -/
def Certifies (certificate : BitString) (c : Circuit) : Prop :=
  c.Consistent (certificate[·]? = some true) ∧ certificate[c.output]? = some true

/-- A certificate can be checked in polynomial time, one gate after another. -/
theorem certifies_testable {α : Type} [Code α] {certificate : α → BitString} {c : α → Circuit}
    (hcertificate : Feasible certificate) (hc : Feasible c) : Testable fun a => Certifies (certificate a) (c a) := by
  have fires label (g : Gate) : g.Fires label ↔ g.kind = 0 ∧ label g.first ∧ label g.second ∨
      g.kind = 1 ∧ (label g.first ∨ label g.second) ∨ g.kind = 2 ∧ ¬label g.first := by
    cases g <;> simp [Gate.Fires, Gate.kind, Gate.first, Gate.second]
  simp only [Certifies, Circuit.Consistent, Circuit.getElem_gates, fires]
  feasible

/-- The satisfiable circuits are those with a certificate, of any length from SIZE on. -/
theorem satisfiable_iff_certified {c : Circuit} (wf : c.WellFormed) {length : Nat} (room : c.size ≤ length) :
    c.IsSatisfiable ↔ ∃ certificate : BitString, certificate.length = length ∧ Certifies certificate c := by
  refine (Circuit.satisfiable_iff_labelling wf).trans ⟨?_, fun ⟨_, _, certifies⟩ => ⟨_, certifies⟩⟩
  intro ⟨label, consistent, output⟩
  have same a (vertex : a < c.size) : (bitsOf length label)[a]? = some true ↔ label a := getElem?_bitsOf (by omega)
  exact ⟨bitsOf length label, length_bitsOf .., consistent.congr wf same, (same _ wf.2.1).2 output⟩

/-- Circuit satisfiability is in NP, with certificates as long as the code. -/
theorem circuitSat_inNP : InNP CircuitSat := by
  refine inNP_of_testable [0, 1] (R := fun p => Circuit.IsCode p.1 ∧ Certifies p.2 (Circuit.decode p.1))
    (.and (.isCode Feasible.id.fst) (certifies_testable Feasible.id.snd Feasible.id.fst.decode)) fun x => ?_
  rw [CircuitSat, Circuit.language_unaryCode]
  by_cases isCode : Circuit.IsCode x
  · have room := isCode.1 ▸ (Circuit.decode x).size_le_length
    simpa [isCode, polynomial] using satisfiable_iff_certified isCode.2 room
  · simp [isCode]

end FSR.CookLevin
