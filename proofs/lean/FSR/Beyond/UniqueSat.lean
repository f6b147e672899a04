import FSR.Beyond.Evaluation
import FSR.Beyond.FactorSearch
import FSR.Beyond.Uniform
import FSR.Circuits.Same

/-!
# Finding a factor solves circuits with one solution

Split a circuit with exactly one solution by bit `i` of its input: one half asks for a 1 there, and the other for a 0.
Exactly one half is satisfiable, so the stages of any inner factor of `twoCircuits` give bit `i` of the solution. The
feedback of that register is a test in polynomial time, so a circuit for it can be written in polynomial time.
-/

namespace FSR.Beyond

open Complexity

namespace UniqueSat

variable {α : Type} [Code α] {c : α → Circuit} {n i : α → Nat} {s : α → Sequence}

open Classical in
/-- The solutions of a well-formed circuit that have the given bit at position `i`. -/
noncomputable def half (c : Circuit) (i : Nat) (bit : Bool) : Logic :=
  ⟨c.inputs, fun w => decide (c.WellFormed ∧ c.logic.value w = true) && (w.testBit i ^^ !bit)⟩

/-- If there is exactly one solution, a half is satisfiable just if that solution has its bit. -/
theorem half_satisfiable {c : Circuit} {v : Nat} (wf : c.WellFormed) (fits : v < 2 ^ c.inputs)
    (unique : ∀ w < 2 ^ c.inputs, c.logic.value w = true ↔ w = v) (i : Nat) (bit : Bool) :
    (half c i bit).Satisfiable ↔ v.testBit i = bit := by
  have value w : (half c i bit).value w = true ↔ c.logic.value w = true ∧ w.testBit i = bit := by
    cases bit <;> simp [half, wf]
  simp only [Logic.Satisfiable, value]
  exact ⟨fun ⟨w, small, solves, has⟩ => (unique w small).1 solves ▸ has,
    fun has => ⟨v, fits, (unique v fits).2 rfl, has⟩⟩

/-- The register whose inner factors tell bit `i` of the solution. -/
noncomputable def question (c : Circuit) (i : Nat) : Register :=
  twoCircuits (3 * (c.inputs + 2)) (half c i true) (half c i false)

/-! ## Its feedback can be computed in polynomial time -/

theorem and_testable {x y : α → Bool} (hx : Testable (x · = true)) (hy : Testable (y · = true)) :
    Testable fun a => (x a && y a) = true :=
  (hx.and hy).congr (by simp)

theorem xor_testable {x y : α → Bool} (hx : Testable (x · = true)) (hy : Testable (y · = true)) :
    Testable fun a => (x a ^^ y a) = true :=
  (hx.iff hy).not.congr fun a => by cases x a <;> cases y a <;> simp

/-- Each bit of the sequence can be found in polynomial time. -/
structure Readable (s : α → Sequence) : Prop where
  testable : Testable fun p : α × Nat => s p.1 p.2 = true

namespace Readable

theorem bit (hs : Readable s) (hi : Feasible i) : Testable fun a => s a (i a) = true :=
  hs.testable.comp (Feasible.id.pair hi)

theorem shift (hs : Readable s) (d : Nat) : Readable fun a j => s a (j + d) :=
  ⟨hs.testable.comp (Feasible.id.fst.pair (Feasible.id.snd.add (.const d)))⟩

theorem xor {s' : α → Sequence} (hs : Readable s) (hs' : Readable s') : Readable fun a j => s a j ^^ s' a j :=
  ⟨xor_testable hs.testable hs'.testable⟩

theorem window (hs : Readable s) (t : Nat) (hn : Feasible n) : Readable fun a => (window (s a) t (n a)).testBit :=
  ⟨((Testable.lt Feasible.id.snd (hn.comp Feasible.id.fst)).and (hs.shift t).testable).congr fun _ => by
    simp [testBit_window, Nat.add_comm]⟩

end Readable

theorem half_testable {w : α → Nat} (hc : Feasible c) (hi : Feasible i) (hw : Readable fun a => (w a).testBit)
    (bit : Bool) : Testable fun a => (half (c a) (i a) bit).value (w a) = true :=
  and_testable ((value_testable hc hw.testable).congr (by simp)) (xor_testable (hw.bit hi) (.const _))

theorem question_testable {x : α → Nat} (hc : Feasible c) (hi : Feasible i) (hx : Readable fun a => (x a).testBit) :
    Testable fun a => (question (c a) (i a)).feedback (x a) = true := by
  have stages : Feasible fun a => 3 * ((c a).inputs + 2) := by feasible
  have term {s : α → Sequence} (hs : Readable s) (d : Nat) (bit : Bool) :=
    and_testable (and_testable (and_testable (hs.bit (.const 1)) (hs.bit (.const 2))) (hs.bit (stages.sub (.const d))))
      (half_testable hc hi (hs.window 3 hc.inputs) bit)
  have twos := hx.xor (hx.shift 1)
  exact xor_testable (xor_testable (hx.bit (.const 0)) (term twos 2 true)) (term (twos.xor (hx.shift 2)) 3 false)

/-- A circuit for the register can be written in polynomial time. -/
theorem exists_question : ∃ ask : Circuit × Nat → Circuit, Feasible ask ∧
    ∀ p, (ask p).WellFormed ∧ (ask p).register.Same (question p.1 p.2) := by
  have input : Readable fun (p : (Circuit × Nat) × BitString) j => p.2[j]? == some true :=
    ⟨(Testable.bit Feasible.id.fst.snd Feasible.id.snd (some true)).congr (by simp)⟩
  obtain ⟨ask, hask, correct⟩ := exists_circuits (α := Circuit × Nat) (n := fun p => 3 * (p.1.inputs + 2))
    (R := fun p x => (question p.1 p.2).feedback (window (x[·]? == some true) 0 x.length) = true)
    (question_testable Feasible.id.fst.fst Feasible.id.fst.snd (input.window 0 Feasible.id.snd.length))
    (by feasible) fun _ => by omega
  refine ⟨ask, hask, fun p => ?_⟩
  obtain ⟨wf, inputs, computes⟩ := correct p
  refine ⟨wf, inputs, fun v (fits : v < 2 ^ (ask p).inputs) => Bool.eq_iff_iff.2 ?_⟩
  have read {n : Nat} (fits : v < 2 ^ n) :
      window ((bits v.testBit n)[·]? == some true) 0 (bits v.testBit n).length = v :=
    word_ext (by simpa [bits] using window_lt _ 0 n) fits fun j inside => by simp [bits, testBit_window, inside]
  rw [inputs] at fits
  exact (computes v fits).trans (by rw [read fits])

end UniqueSat

open UniqueSat in
/-- Ask for a factor once for each bit of the solution. -/
theorem factorSearch_solves : FactorSearchSolvesUniqueSat := by
  intro ⟨find, fast, finds⟩
  obtain ⟨ask, hask, asks⟩ := exists_question
  have hsolve : Feasible fun c : Circuit => bitsOf c.inputs fun i => (find (ask (c, i)).unaryCode).length = 1 :=
    .bitsOf Feasible.id.inputs (.eq (fast.feasible.comp hask.unaryCode).length (.const 1))
  obtain ⟨solve, polynomial, solves⟩ := hsolve.inPolynomialTime
  refine ⟨solve, polynomial, fun c wf v fits unique => ?_⟩
  have answer i : (find (ask (c, i)).unaryCode).length = 1 ↔ v.testBit i = true := by
    have satisfiable := half_satisfiable wf fits unique i
    have room : c.inputs + 6 ≤ 3 * (c.inputs + 2) := by omega
    obtain ⟨-, decomposable, tells⟩ :=
      factors_tell _ (half c i true) (half c i false) (Nat.dvd_mul_right ..) room room (by simp [satisfiable])
    obtain ⟨wellFormed, same⟩ := asks (c, i)
    obtain ⟨f, g, product, found⟩ := finds _ wellFormed (same.decomposable_iff.2 decomposable)
    rw [Register.IsProduct, same.characteristic_eq, same.1] at product
    have stages := tells f g product
    cases bit : v.testBit i <;> simp [satisfiable, bit] at stages <;> simp [found, stages]
  simp [solves, bitsOf, bits, answer]

/-- info: 'FSR.Beyond.factorSearch_solves' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms factorSearch_solves

end FSR.Beyond
