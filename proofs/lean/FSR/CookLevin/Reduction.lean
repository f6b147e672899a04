import FSR.CookLevin.Formulas
import FSR.CookLevin.Tableau

/-!
# Every language in NP reduces to circuit satisfiability

Take a verifier for the language, and a string `x`. There is a variable for each bit of a certificate, and one for each
fact about a run. That the facts form an accepting tableau of the verifier, on `x` and that certificate, is an
expressible property. Its circuit is satisfiable exactly if `x` has a certificate.
-/

namespace FSR.CookLevin

open Complexity

variable (M : Machine)

/-- The certificate of `length` bits that an assignment spells. -/
noncomputable def certificateOf (length : Nat) (s : Sequence) : BitString :=
  bitsOf length fun i => s (pairNat 0 i) = true

/-- The facts that an assignment asserts. -/
def factsOf (s : Sequence) : Facts M where
  state t q := s (pairNat 1 (pairNat t q)) = true
  cell t tape i symbol := s (pairNat 2 (pairNat t (pairNat tape (pairNat i symbol)))) = true

/-- No variable has two meanings, so any certificate and any facts come from an assignment. -/
theorem exists_assignment (certificate : BitString) (facts : Facts M) :
    ∃ s, certificateOf certificate.length s = certificate ∧ factsOf M s = facts := by
  classical
  refine ⟨fun v => decide ((∃ i, v = pairNat 0 i ∧ certificate[i]? = some true) ∨
    (∃ (t : Nat) (q : M.State), v = pairNat 1 (pairNat t q) ∧ facts.state t q) ∨
    ∃ (t : Nat) (tape : M.Tape) (i : Nat) (symbol : M.Symbol),
      v = pairNat 2 (pairNat t (pairNat tape (pairNat i symbol))) ∧ facts.cell t tape i symbol), ?_, ?_⟩
  · exact bitsOf_eq fun i inside => by simp [pairNat_inj, inside]
  · cases facts
    simp [factsOf, pairNat_inj, Fin.val_inj, and_assoc]

variable {M} {α : Type} [Code α] {known : α → BitString} {length T i : α → Nat}

/-- What stands at a position of the verifier's input: a known bit, a bit of the certificate, or nothing. -/
theorem input_expressible (hknown : Feasible known) (hlength : Feasible length) (hi : Feasible i) (bit : Option Bool) :
    Expressible fun a s => (known a ++ certificateOf (length a) s)[i a]? = bit := by
  have spelt (n k : Nat) (s : Sequence) : (certificateOf n s)[k]? = if k < n then some (s (pairNat 0 k)) else none := by
    have says := getElem?_bitsOf (length := n) (i := k) (P := fun i => s (pairNat 0 i) = true)
    by_cases inside : k < n
    · simpa [certificateOf, inside] using says inside
    · simp [certificateOf, inside]
  refine .congr (P := fun a s => i a < (known a).length ∧ (known a)[i a]? = bit ∨ (known a).length ≤ i a ∧
    (length a ≤ i a - (known a).length ∧ bit = none ∨ i a - (known a).length < length a ∧
      (s (pairNat 0 (i a - (known a).length)) = true ∧ bit = some true ∨
        ¬s (pairNat 0 (i a - (known a).length)) = true ∧ bit = some false))) (by expressible) fun a s => ?_
  rw [List.getElem?_append, spelt]
  cases s (pairNat 0 (i a - (known a).length)) <;> grind

/-- The first row is fixed by the string and the variables of the certificate. -/
theorem starts_expressible (hknown : Feasible known) (hlength : Feasible length) (hT : Feasible T) :
    Expressible fun a s => Starts M (known a ++ certificateOf (length a) s) (T a) (factsOf M s) := by
  -- Right of the head, tape 0 holds the input. All else is blank.
  have columns input (T i : Nat) (facts : Facts M) tape : facts.cell 0 tape i ((M.initial input).cell tape (i - T)) ↔
      (¬(tape = 0 ∧ T ≤ i) → facts.cell 0 tape i (symbol none)) ∧
      (tape = 0 ∧ T ≤ i → ∀ bit, input[i - T]? = bit → facts.cell 0 tape i (symbol bit)) := by
    simp only [Machine.initial, show 0 ≤ (i : Int) - T ↔ T ≤ i by omega, Int.toNat_sub]
    by_cases onInput : tape = 0 ∧ T ≤ i
    · simp [onInput]
    · simp only [onInput, if_false, not_false_eq_true, true_imp_iff, false_imp_iff, and_true]
  simp only [Starts, columns]
  simp only [factsOf]
  expressible
  apply input_expressible <;> feasible

/-- The rules of the machine are finitely many, and each is applied at every time and in every column. -/
theorem advances_expressible (hT : Feasible T) : Expressible fun a s => Advances M (T a) (factsOf M s) := by
  have value (p : Prop) [Decidable p] (a b : M.Symbol) : (if p then a else b).val = if p then a.val else b.val :=
    apply_ite ..
  simp only [Advances, Carries, factsOf, value]
  unfold origin
  expressible

/-- Acceptance speaks of two cells of the last row. -/
theorem accepts_expressible (hT : Feasible T) : Expressible fun a s => Accepts M (T a) (factsOf M s) := by
  simp only [Accepts, factsOf]
  expressible

/-- Cook and Levin: for a language in NP, a machine turns each string, in polynomial time, into a well-formed circuit
that is satisfiable exactly if the string is in the language. -/
theorem exists_circuit {L : Language} (h : InNP L) :
    ∃ circuit : BitString → Circuit, Feasible circuit ∧
      ∀ x, (circuit x).WellFormed ∧ ((circuit x).IsSatisfiable ↔ L x) := by
  obtain ⟨p, verifier, ⟨q, M, outputs⟩, verifies⟩ := h
  let length (x : BitString) := polynomial p x.length
  let T (x : BitString) := polynomial q (2 * x.length + 1 + length x)
  have hknown : Feasible fun x : BitString => pair x [] :=
    (Feasible.id.pair (.const ([] : BitString))).recode fun _ => rfl
  have hlength : Feasible length := Feasible.id.length.polynomial p
  have hT : Feasible T := .polynomial (by feasible) q
  have halts x u (fits : u.length = length x) : M.Outputs (pair x [] ++ u) (verifier (pair x u)) (T x) := by
    simpa only [← pair_eq_append, length_pair, fits] using outputs (pair x u)
  obtain ⟨circuit, feasible, correct⟩ := ((starts_expressible (M := M) hknown hlength hT).and
    ((advances_expressible (M := M) hT).and (accepts_expressible (M := M) hT))).circuit
  refine ⟨circuit, feasible, fun x => ⟨(correct x).1, ?_⟩⟩
  rw [(correct x).2, verifies]
  constructor
  · exact fun ⟨s, tableau⟩ =>
      ⟨certificateOf (length x) s, length_bitsOf .., IsTableau.accepted tableau (halts x _ (length_bitsOf ..))⟩
  · intro ⟨u, (fits : u.length = length x), accepted⟩
    obtain ⟨s, spells, asserts⟩ := exists_assignment M u (trueFacts M (pair x [] ++ u) (T x))
    refine ⟨s, ?_⟩
    rw [← fits, spells, asserts]
    exact trueFacts_isTableau (accepted ▸ halts x u fits)

/-- Circuit satisfiability is NP-hard. -/
theorem circuitSat_npHard : NPHard CircuitSat := fun _ h =>
  have ⟨_, feasible, correct⟩ := exists_circuit h
  ⟨_, feasible.unaryCode.polynomialTime, fun x => by
    simp [CircuitSat, Circuit.language_unaryCode, Circuit.IsCode, correct x]⟩

end FSR.CookLevin
