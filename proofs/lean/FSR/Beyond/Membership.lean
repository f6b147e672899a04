import FSR.Beyond.Certificates
import FSR.Beyond.Classes
import FSR.Beyond.Evaluation

/-!
# Reducibility is in NEXP

The certificate is the table of a subFSR, padded to `2^|x|` bits. The verifier has time to go through all words of
`n + 1` bits, and can even write each of them in unary, because there are at most twice as many as the certificate has
bits.
-/

namespace FSR.Beyond

open Complexity Circuit

variable {α : Type} [Code α] {w j n : α → Nat}

/-- A number in unary can be halved any number of times. -/
private theorem halved_feasible (hw : Feasible w) (hj : Feasible j) : Feasible fun a => w a / 2 ^ j a :=
  .iterate (value := fun a i => w a / 2 ^ i) (step := (· / 2)) (by feasible) hj (hw.congr (by simp))
    (by simp [Nat.pow_succ, Nat.div_div_eq_div_mul]) hw.bounded fun a i _ => by simpa using Nat.div_le_self ..

/-- The binary digits of a number in unary can be tested. -/
private theorem testBit_testable (hw : Feasible w) (hj : Feasible j) : Testable fun a => (w a).testBit (j a) = true :=
  (Testable.eq ((halved_feasible hw hj).mod (.const 2)) (.const 1)).congr fun a => by
    simp [Nat.testBit_eq_decide_div_mod_eq]

/-- A window of the digits of `w` is the one number up to `w` that has these digits. -/
private theorem window_feasible (hw : Feasible w) (hj : Feasible j) (hn : Feasible n) :
    Feasible fun a => window (w a).testBit (j a) (n a) := by
  have digits (w j n : Nat) : window w.testBit j n = w / 2 ^ j % 2 ^ n :=
    Nat.eq_of_testBit_eq fun i => by simp [testBit_window, Nat.testBit_div_two_pow, Nat.add_comm]
  have rest := halved_feasible hw hj
  -- `2^n` may be too large to write. Where it matters, it is the first number that `n` halvings leave positive.
  have vanishes : Testable fun p : α × Nat => p.2 / 2 ^ n p.1 = 0 :=
    .eq (halved_feasible Feasible.id.snd (hn.comp Feasible.id.fst)) (.const 0)
  have power := Feasible.leading (P := fun a i => i / 2 ^ n a = 0) rest vanishes
  refine (Feasible.ite (decidable := inferInstance) (.eq (halved_feasible rest hn) (.const 0)) rest
    (rest.mod power)).congr fun a => ?_
  rw [digits]
  split
  next small => exact Nat.mod_eq_of_lt (by simpa using small)
  next large => rw [leading_eq (k := 2 ^ n a) (by simp) (by simp) (by simpa using large)]

/-- A certificate can be checked in time polynomial in its length and that of the circuit. -/
theorem certifies_testable {c : α → Circuit} {table : α → BitString} (hc : Feasible c) (htable : Feasible table) :
    Testable fun a => (c a).WellFormed ∧ Certifies (table a) (c a).register := by
  have obeysTable : Testable fun p : (Nat × BitString) × Nat × Nat =>
      (tabulated p.1.1 p.1.2).characteristic p.2.1.testBit p.2.2 = false :=
    (Testable.iff (testBit_testable Feasible.id.snd.fst (Feasible.id.snd.snd.add Feasible.id.fst.fst))
      (.bit Feasible.id.fst.snd (window_feasible Feasible.id.snd.fst Feasible.id.snd.snd Feasible.id.fst.fst)
        (some true))).congr fun p => by
      simp only [Register.characteristic, tabulated, bne_eq_false_iff_eq]
      rw [Bool.eq_iff_iff, decide_eq_true_iff]
  have state : Feasible fun p : Circuit × Nat => window p.2.testBit 0 p.1.inputs :=
    window_feasible Feasible.id.snd (.const 0) Feasible.id.fst.inputs
  have value := value_testable (v := fun p : Circuit × Nat => window p.2.testBit 0 p.1.inputs) Feasible.id.fst
    (testBit_testable (state.comp Feasible.id.fst) Feasible.id.snd)
  have obeysCircuit : Testable fun p : Circuit × Nat =>
      p.1.WellFormed ∧ p.1.register.characteristic p.2.testBit 0 = false :=
    ((Testable.wellFormed Feasible.id.fst).and (.iff (testBit_testable Feasible.id.snd Feasible.id.fst.inputs)
      value)).congr fun p => and_congr_right fun wf => by simp [Register.characteristic, register, wf]
  refine Testable.congr (P := fun a => (c a).WellFormed ∧ ∃ m < (c a).inputs, 1 ≤ m ∧ ∀ w < 2 * (table a).length,
      (∀ t < (c a).inputs + 1 - m, (tabulated m (table a)).characteristic w.testBit t = false) →
        (c a).WellFormed ∧ (c a).register.characteristic w.testBit 0 = false) ?_
    fun a => and_congr_right fun wf => by simp only [wf, true_and]; rfl
  refine (Testable.wellFormed hc).and (.any hc.inputs (.and (by feasible) (.all (by feasible)
    (.imp (.all (by feasible) ?_) ?_))))
  · exact obeysTable.comp (f := fun p : ((α × Nat) × Nat) × Nat => ((p.1.1.2, table p.1.1.1), p.1.2, p.2)) (by feasible)
  · exact obeysCircuit.comp (f := fun p : (α × Nat) × Nat => (c p.1.1, p.2)) (by feasible)

/-- Reducibility is in NEXP, whichever answer is wanted for the strings that are no code. -/
private theorem inNEXP_of_reducible {L : Language} (otherwise : Prop)
    (codes : ∀ x, IsCode x → (L x ↔ (decode x).register.Reducible)) (others : ∀ x, ¬IsCode x → (L x ↔ otherwise)) :
    InNEXP L := by
  have isCode : Testable fun p : BitString × BitString => IsCode p.1 := .isCode Feasible.id.fst
  refine inNEXP_of_testable [0, 1] ((isCode.imp (certifies_testable Feasible.id.fst.decode Feasible.id.snd)).and
    (isCode.not.imp (.const otherwise))) fun x => ?_
  by_cases code : IsCode x
  · have room : (decode x).inputs ≤ x.length := Nat.le_trans (Nat.le_add_right ..) <|
      Nat.le_trans (decode x).size_le_length (Nat.le_of_eq (congrArg _ code.1))
    simpa [codes x code, code, code.2, polynomial] using
      reducible_iff_certified (f := (decode x).register) (Nat.pow_le_pow_right (by decide) room)
  · simp only [others x code, code, false_implies, not_false_eq_true, true_implies, true_and]
    exact ⟨fun holds => ⟨List.replicate _ false, List.length_replicate, holds⟩, fun ⟨_, _, holds⟩ => holds⟩

/-- Reducibility is in NEXP. -/
theorem reducibility_inNEXP : InNEXP Reducibility :=
  inNEXP_of_reducible False (fun _ code => by simp [Reducibility, language_unaryCode, code])
    fun _ noCode => by simp [Reducibility, language_unaryCode, noCode]

/-- Irreducibility is in coNEXP. -/
theorem irreducibility_in_coNEXP : co InNEXP Irreducibility :=
  inNEXP_of_reducible True (fun _ code => by simp [Irreducibility, IsIrreducible, language_unaryCode, code])
    fun _ noCode => by simp [Irreducibility, language_unaryCode, noCode]

end FSR.Beyond
