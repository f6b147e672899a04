import FSR.Beyond.Selection.Words

/-!
# No subFSR of `selection good` passes a switched word

A word is *switched* if it or its conjugate is chosen. The windows of a subFSR form a set that the step keeps in both
directions, and that never holds a word together with its conjugate. Take a chosen word with the fewest zeros such that
it or its conjugate is in the set. Going once round its rotations shows that both are.
-/

namespace FSR.Beyond

open Register Selection

variable {good : Logic} {f g : Register} {s : Sequence} {x : Nat}

theorem selection_nonsingular (h : 1 ≤ good.inputs) : (selection good).Nonsingular :=
  ⟨show 1 ≤ 2 * good.inputs by omega, fun v _ => by simp only [selection, odd_conjugate, testBit_conjugate]; simp⟩

namespace Selection

theorem step_plain (h : chosen good (odd x) = false) :
    (selection good).step x = (rotation (2 * good.inputs)).step x := by
  simp only [step, selection, rotation, h, Bool.xor_false]

theorem step_switched (h : chosen good (odd x) = true) :
    (selection good).step (conjugate x) = (rotation (2 * good.inputs)).step x := by
  simp only [step, selection, rotation, odd_conjugate, h, testBit_conjugate, conjugate_div_two]
  simp

/-- The word is a window of `n` bits in a sequence of `g`. -/
def Passes (g : Register) (n x : Nat) : Prop := ∃ s, g.Generates s ∧ window s 0 n = x

theorem passes_window (hs : g.Generates s) (t n : Nat) : Passes g n (window s t n) :=
  ⟨_, hs.shift t, by rw [window_shift, Nat.zero_add]⟩

/-- Each state of a nonsingular register comes back, so a subFSR passes it just if it passes its successor. -/
theorem passes_step (hf : f.Nonsingular) (sub : g.IsSubFSR f) (hx : x < 2 ^ f.stages) :
    Passes g f.stages (f.step x) ↔ Passes g f.stages x := by
  have onward {u v : Nat} : f.Reaches u v → Passes g f.stages u → Passes g f.stages v := by
    rintro ⟨i, rfl⟩ ⟨s, hs, rfl⟩
    exact (sub.2.2 s hs).run_window hf.1 i 0 ▸ passes_window hs _ _
  exact ⟨onward (hf.reaches_symm hx ⟨1, rfl⟩), onward ⟨1, rfl⟩⟩

/-- After two conjugate words the subFSR is in one state, but the register writes different bits. -/
theorem not_passes_both (hf : f.Nonsingular) (sub : g.IsSubFSR f) :
    Passes g f.stages x → ¬Passes g f.stages (conjugate x) := by
  rintro ⟨s, hs, rfl⟩ ⟨s', hs', flipped⟩
  obtain ⟨positive, fewer, inclusion⟩ := sub
  have same : shift s' 1 = shift s 1 := (hs'.shift 1).unique (hs.shift 1) positive <| window_eq_iff.2 fun j hj => by
    simpa [testBit_conjugate, testBit_window, shift, show j + 1 < f.stages by omega]
      using congrArg (·.testBit (j + 1)) flipped
  have next : s' (0 + f.stages) = s (0 + f.stages) := by
    simpa [shift, Nat.sub_add_cancel hf.1] using congrFun same (f.stages - 1)
  rw [generates_iff.1 (inclusion s hs), generates_iff.1 (inclusion s' hs'), flipped, hf.2 _ (window_lt ..)] at next
  simp at next

/-- If a property is kept by each step but the one from `u`, and `u` comes back, that step keeps it too. -/
theorem round_trip {P : Nat → Prop} {u : Nat} (back : f.Reaches (f.step u) u)
    (others : ∀ v, f.Reaches u v → v ≠ u → (P (f.step v) ↔ P v)) : P (f.step u) ↔ P u :=
  Classical.byContradiction fun differs => by
    have along (i : Nat) : P (f.step u) ↔ P (f.run i (f.step u)) := by
      induction i with
      | zero => rfl
      | succ i ih => rwa [run_succ, others (f.run i (f.step u)) ⟨i + 1, rfl⟩ fun home => differs (by rwa [home] at ih)]
    obtain ⟨i, home⟩ := back
    exact differs (by simpa only [home] using along i)

/-- A subFSR passes neither a chosen word nor its conjugate. -/
theorem avoids_chosen (hp : 1 ≤ good.inputs) (sub : g.IsSubFSR (selection good)) {u : Nat}
    (hu : u < 2 ^ (2 * good.inputs)) (isChosen : chosen good u = true) :
    ¬Passes g (2 * good.inputs) u ∧ ¬Passes g (2 * good.inputs) (conjugate u) := by
  have hn : 1 ≤ 2 * good.inputs := by omega
  have kept {x : Nat} (hx : x < 2 ^ (2 * good.inputs)) :
      Passes g (2 * good.inputs) ((selection good).step x) ↔ Passes g (2 * good.inputs) x :=
    passes_step (selection_nonsingular hp) sub hx
  induction count : zeros (2 * good.inputs) u using Nat.strongRecOn generalizing u with
  | _ k heavier =>
    have round := round_trip (P := Passes g (2 * good.inputs)) ((rotation_nonsingular hn).reaches_symm hu ⟨1, rfl⟩)
      fun v rotated other => by
        have hv : v < 2 ^ (2 * good.inputs) := rotated.lt hn hu
        cases switched : chosen good (odd v)
        · rw [← step_plain switched, kept hv]
        · rw [← step_switched switched, kept (conjugate_lt hn hv)]
          rw [odd_eq] at switched
          split at switched
          next => exact absurd (chosen_unique hp hu rotated isChosen switched).symm other
          next even =>
            have fewer := zeros_conjugate_lt hn (Bool.eq_false_iff.2 even)
            rw [zeros_of_reaches hn hu rotated, count] at fewer
            have neither := heavier _ fewer (conjugate_lt hn hv) switched rfl
            exact iff_of_false neither.1 (conjugate_conjugate v ▸ neither.2)
    rw [← step_switched (by rwa [odd_eq, if_pos (opens_of_chosen isChosen)]), kept (conjugate_lt hn hu)] at round
    have notBoth := not_passes_both (x := u) (selection_nonsingular hp) sub
    exact ⟨fun passes => notBoth passes (round.2 passes), fun passes => notBoth (round.1 passes) passes⟩

/-- No window of a subFSR is switched. -/
theorem not_switched (hp : 1 ≤ good.inputs) (sub : g.IsSubFSR (selection good)) (hs : g.Generates s) (t : Nat) :
    chosen good (odd (window s t (2 * good.inputs))) = false := by
  have passes := passes_window hs t (2 * good.inputs)
  rw [Bool.eq_false_iff, odd_eq]
  split
  · exact fun h => (avoids_chosen hp sub (window_lt ..) h).1 passes
  · exact fun h => (avoids_chosen hp sub (conjugate_lt (by omega) (window_lt ..)) h).2 (by rwa [conjugate_conjugate])

end Selection

end FSR.Beyond
