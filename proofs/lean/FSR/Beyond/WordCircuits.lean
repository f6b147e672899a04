import FSR.Basics.Runs
import FSR.Beyond.Statement
import FSR.Circuits.Words
import FSR.Hardness.Operations

/-!
# Rotating and comparing words of wires

A rotation only renames wires. A comparison takes five gates for each bit, where the appendix's `min` takes
quadratically many in all. For each we prove what it computes, and that a machine can print it.
-/

namespace FSR.Beyond

open Complexity Build

variable {α : Type} [Code α] {k : Known} {n u v : Nat} {word left right : Word}

/-! ## Rotation -/

/-- The word of `n` wires after its `i` oldest have moved to the end. -/
def rotated (n i : Nat) (word : Word) : Word := fun j => word ((i + j) % n)

/-- The renamed wires carry the state of the rotating register after `i` steps. -/
theorem rotated_carries (positive : 0 < n) (h : Carries n v k word) (i : Nat) :
    Carries n ((rotation n).run i v) k (rotated n i word) := by
  have lt i := Register.run_lt (f := rotation n) positive h.lt i
  have bits : ∀ j < n, ((rotation n).run i v).testBit j = v.testBit ((i + j) % n) := by
    induction i with
    | zero => exact fun j hj => by rw [Nat.zero_add, Nat.mod_eq_of_lt hj]; rfl
    | succ i ih =>
      intro j hj
      rw [Register.run_succ, Register.testBit_step (f := rotation n) positive (lt i), Nat.add_right_comm, Nat.add_assoc]
      by_cases newest : j + 1 = n
      · rw [if_pos (by exact newest), newest, Nat.add_mod_right]
        exact ih 0 positive
      · rw [if_neg (by exact newest), ih (j + 1) (by omega)]
  exact ⟨lt i, fun j hj => bits j hj ▸ h.bits _ (Nat.mod_lt _ positive)⟩

theorem rotated_feasible {n i : α → Nat} {word : α → Word} (hn : Feasible n) (hi : Feasible i)
    (h : FeasibleTable word) : FeasibleTable fun a => rotated (n a) (i a) (word a) :=
  .of_function (by simp only [rotated]; feasible)

/-! ## Comparison -/

/-- Whether `left` is the smaller number, on bits `0, …, top`. The highest position where they differ decides. -/
def less (left right : Word) : (top : Nat) → Build Wire
  | 0 => ∼left 0 ⋏ right 0
  | top + 1 => do
    let below ← less left right top
    let clear ← ∼left (top + 1)
    (clear ⋏ right (top + 1)) ⋎ ((clear ⋎ right (top + 1)) ⋏ below)

/-- The comparison of two words of `n` bits has `5n - 3` gates. -/
theorem less_yields (positive : 0 < n) (hu : Carries n u k left) (hv : Carries n v k right) :
    Yields k (less left right (n - 1)) (5 * n - 3) (Bit (decide (u < v))) := by
  have lower : ∀ top < n, Yields k (less left right top) (5 * top + 2)
      (Bit (decide (window u.testBit 0 (top + 1) < window v.testBit 0 (top + 1)))) := by
    intro top inside
    induction top with
    | zero =>
      refine ((hu.bits.wire 0).not.and (hv.bits.wire 0)).as (by omega) ?_
      rw [window_succ u.testBit, window_succ v.testBit]
      cases u.testBit 0 <;> cases v.testBit 0 <;> rfl
    | succ top ih =>
      refine (ih (by omega)).bind fun _ _ _ below => (hu.bits.wire (top + 1)).not.bind fun _ _ _ clear =>
        ((clear.wire.and (hv.bits.wire (top + 1))).or ((clear.wire.or (hv.bits.wire (top + 1))).and below.wire)).as
          (by omega) ?_
      have := window_lt u.testBit 0 (top + 1)
      have := window_lt v.testBit 0 (top + 1)
      rw [window_succ u.testBit 0 (top + 1), window_succ v.testBit 0 (top + 1), Nat.zero_add]
      cases u.testBit (top + 1) <;> cases v.testBit (top + 1) <;> simp <;> omega
  exact (lower (n - 1) (by omega)).as (by omega) <| by
    rw [Nat.sub_add_cancel positive, window_testBit hu.lt, window_testBit hv.lt]

/-- The comparison is a loop over the bits, and each pass returns its last gate. -/
theorem less_printable {top : α → Nat} {left right : α → Word} (htop : Feasible top) (hleft : FeasibleTable left)
    (hright : FeasibleTable right) : Printable (fun a => less (left a) (right a) (top a)) fun a => 2 + top a * 5 := by
  refine (Printable.loop (count := fun _ => 2) (each := fun _ => 5) (fun a => less (left a) (right a)) _
    (after := fun _ _ _ stop => stop - 1) (unroll := fun _ _ => rfl)
    (layout := fun _ _ => EndsWith.after (result := (· - 1)) fun _ => .after fun _ => .after fun _ => .after fun _ =>
      Placed.gate.endsWith)
    (formula := fun _ _ _ _ _ stop => .of_number (stop.sub (.const 1))) htop ?lowestBit ?higherBit).recount (by simp)
  case lowestBit => exact (Printable.wire (by feasible)).not.and (.wire (by feasible))
  case higherBit =>
    intro below hbelow
    apply Printable.recount
    · printable
    · exact fun _ => rfl

end FSR.Beyond
