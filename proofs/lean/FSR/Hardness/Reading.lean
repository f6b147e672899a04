import FSR.Hardness.Code

/-! # The parts of a circuit can be read and written in polynomial time -/

namespace Complexity

open FSR

variable {α : Type} [Code α] {k a b count : α → Nat} {g : α → Gate} {c : α → Circuit} {x : α → BitString}

namespace Feasible

/-! ## Gates -/

theorem gateCode (hg : Feasible g) : Feasible fun z => code (g z) := hg.recode fun _ => rfl

private theorem gateNumber (hg : Feasible g) (i : Nat) :
    Feasible fun z => [(g z).kind, (g z).first, (g z).second][i]?.getD 0 :=
  (hg.gateCode.numberAt (const i)).congr fun z => Gate.numbers_eq (g z) ▸ (numberAt_unary ..).symm

theorem gateKind (hg : Feasible g) : Feasible fun z => (g z).kind := hg.gateNumber 0

theorem gateFirst (hg : Feasible g) : Feasible fun z => (g z).first := hg.gateNumber 1

theorem gateSecond (hg : Feasible g) : Feasible fun z => (g z).second := hg.gateNumber 2

/-- A gate is written as its three numbers. -/
theorem of_gateNumbers (kind : Feasible fun z => (g z).kind) (first : Feasible fun z => (g z).first)
    (second : Feasible fun z => (g z).second) : Feasible g :=
  (kind.unary.append (first.unary.append second.unary)).recode fun z => Gate.code_eq (g z)

theorem gateAnd (ha : Feasible a) (hb : Feasible b) : Feasible fun z => Gate.and (a z) (b z) :=
  of_gateNumbers (const 0) ha hb

theorem gateOr (ha : Feasible a) (hb : Feasible b) : Feasible fun z => Gate.or (a z) (b z) :=
  of_gateNumbers (const 1) ha hb

theorem gateNot (ha : Feasible a) : Feasible fun z => Gate.not (a z) := of_gateNumbers (const 2) ha ha

theorem gateOfNumbers (hk : Feasible k) (ha : Feasible a) (hb : Feasible b) :
    Feasible fun z => Gate.ofNumbers (k z) (a z) (b z) :=
  ite (.eq hk (const 0)) (gateAnd ha hb) (ite (.eq hk (const 1)) (gateOr ha hb) (gateNot ha))

/-! ## Circuits -/

theorem unaryCode (hc : Feasible c) : Feasible fun z => (c z).unaryCode := hc.recode fun _ => rfl

private theorem circuitNumber (hc : Feasible c) (i : Nat) : Feasible fun z => (c z).numbers[i]?.getD 0 :=
  (hc.unaryCode.numberAt (const i)).congr fun z => by rw [Circuit.numberAt_unaryCode]

theorem inputs (hc : Feasible c) : Feasible fun z => (c z).inputs := hc.circuitNumber 0

theorem gateCount (hc : Feasible c) : Feasible fun z => (c z).gates.size := hc.circuitNumber 1

theorem output (hc : Feasible c) : Feasible fun z => (c z).output := hc.circuitNumber 2

theorem circuitSize (hc : Feasible c) : Feasible fun z => (c z).size := hc.inputs.add hc.gateCount

private theorem gateInString (hx : Feasible x) (hk : Feasible k) :
    Feasible fun z => Circuit.gateOfNumbers (Complexity.numberAt (x z)) (k z) :=
  have field i := hx.numberAt (((const 3).mul hk).add (const i))
  gateOfNumbers (field 3) (field 4) (field 5)

/-- Any gate of a circuit can be looked up. -/
theorem gate (hc : Feasible c) (hk : Feasible k) : Feasible fun z => (c z).gate (k z) :=
  (hc.unaryCode.gateInString hk).congr fun z => by rw [Circuit.numberAt_unaryCode, Circuit.gateOfNumbers_numbers]

/-- A circuit is written as three numbers and the codes of its gates. -/
theorem of_circuitParts (inputs : Feasible fun z => (c z).inputs) (count : Feasible fun z => (c z).gates.size)
    (output : Feasible fun z => (c z).output) (gates : Feasible fun z => (c z).gates.toList.flatMap code) :
    Feasible c :=
  (inputs.unary.append (count.unary.append (output.unary.append gates))).recode fun z =>
    show (c z).unaryCode = _ by
      simp only [Circuit.unaryCode_eq, Circuit.numbers, List.flatMap_cons, List.flatMap_assoc]
      rfl

/-- A circuit can be written if each of its gates can. -/
theorem ofGates {gates : α → Nat → Gate} (inputs : Feasible a) (hcount : Feasible count)
    (hgates : Feasible fun p : α × Nat => gates p.1 p.2) (output : Feasible b) :
    Feasible fun z => Circuit.ofGates (a z) (count z) (gates z) (b z) :=
  of_circuitParts inputs (hcount.congr fun _ => by simp [Circuit.ofGates]) output <|
    (concat (f := fun z t => code (gates z t)) hcount hgates.gateCode).congr fun _ => List.flatMap_map ..

theorem decode (hx : Feasible x) : Feasible fun z => Circuit.decode (x z) :=
  ofGates (hx.numberAt (const 0)) (hx.numberAt (const 1))
    ((hx.comp Feasible.id.fst).gateInString Feasible.id.snd) (hx.numberAt (const 2))

/-- A function on circuits that is feasible is computed by a machine on their codes. -/
theorem inPolynomialTime {f : Circuit → BitString} (hf : Feasible f) : Circuit.InPolynomialTime f :=
  ⟨_, (hf.comp (decode .id)).polynomialTime, fun c => congrArg f c.decode_unaryCode⟩

end Feasible

macro_rules | `(tactic| feasible_rule) => `(tactic| apply_first Feasible.inputs, Feasible.gateCount, Feasible.output,
  Feasible.circuitSize, Feasible.gate, Feasible.gateKind, Feasible.gateFirst, Feasible.gateSecond, Feasible.gateAnd,
  Feasible.gateOr, Feasible.gateNot)

/-! ## Recognising codes -/

/-- Well-formedness is checked one gate at a time. -/
theorem Testable.wellFormed (hc : Feasible c) : Testable fun z => (c z).WellFormed := by
  simp only [Circuit.WellFormed, Circuit.getElem_gates, Gate.mem_reads, forall_eq_or_imp, forall_eq]
  feasible

/-- The string is the unary code of a well-formed circuit. -/
def _root_.FSR.Circuit.IsCode (x : BitString) : Prop := (Circuit.decode x).unaryCode = x ∧ (Circuit.decode x).WellFormed

/-- To recognise a code, read it, write the result, and compare. -/
theorem Testable.isCode (hx : Feasible x) : Testable fun z => Circuit.IsCode (x z) :=
  (same hx.decode.unaryCode hx).and (wellFormed hx.decode)

/-- To answer a question about a string, check that it is a code and read it. -/
theorem _root_.FSR.Circuit.language_unaryCode {property : Circuit → Prop} {x : BitString} :
    Circuit.language Circuit.unaryCode property x ↔ Circuit.IsCode x ∧ property (Circuit.decode x) := by
  constructor
  · rintro ⟨c, rfl, wf, holds⟩
    simpa [Circuit.IsCode] using ⟨wf, holds⟩
  · exact fun ⟨⟨same, wf⟩, holds⟩ => ⟨_, same, wf, holds⟩

end Complexity
