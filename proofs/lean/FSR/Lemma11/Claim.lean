import FSR.Lemma11.Blocks

/-! # Lemma 11, the claim: the form of a cycle whose minimum has its conjugate on a cycle of `p₀`

The sequence from the conjugate differs in two bits out of `6ℓ`, and has two equal halves. That leaves two bits `a₀` and
`a₁` to find. The minimum is compared with the state `3ℓ` steps later for the one, and with the next state for the
other.
-/

namespace FSR.Lemma11

open Register Algorithm1

variable {ℓ m v u₀ u₁ : Nat} {a₀ a₁ : Bool}

/-- `[a₀ u₀ a₁ u₁ a₂ u₂ ā₀ u₀ ā₁ u₁ a₂ u₂]`, where `a₂ = a₀ ⊕ a₁ ⊕ 1` and `u₂ = u₀ ⊕ u₁`. -/
def facingForm (a₀ a₁ : Bool) (u₀ u₁ : Nat) : List Block :=
  [(a₀, u₀), (a₁, u₁), (a₀ ^^ a₁ ^^ true, u₀ ^^^ u₁), (!a₀, u₀), (!a₁, u₁), (a₀ ^^ a₁ ^^ true, u₀ ^^^ u₁)]

/-- `[1 u₀ 0 u₁ 0 u₂ 0 u₀ 1 u₁ 0 u₂]`, where `u₂ = u₀ ⊕ u₁`. -/
def claimedForm (u₀ u₁ : Nat) : List Block :=
  [(true, u₀), (false, u₁), (false, u₀ ^^^ u₁), (false, u₀), (true, u₁), (false, u₀ ^^^ u₁)]

/-- By Lemma 10, a state whose conjugate is on a cycle of `p₀` lies on a cycle in `C_6ℓ`. That cycle is six blocks long,
and the state is the first four. -/
theorem six_blocks (hℓ : IsPowerOfThree ℓ) (hm : m < 2 ^ (4 * ℓ)) (faces : OnP0 ℓ (conjugate m)) :
    ¬OnP0 ℓ m ∧ HasPeriod ((p2 ℓ).output m) (6 * ℓ) ∧ stateBlocks ℓ m = (cycleBlocks ℓ m).take 4 :=
  have long : ¬OnP0 ℓ m := fun on => lemma_10 hℓ m hm on faces
  ⟨long, (p2_period hℓ (output_generated hℓ.pos hm)).resolve_left long, stateBlocks_eq hℓ.pos hm⟩

/-- The cycle through `ι` is `[1 0^(4ℓ-1) 1 0^(2ℓ-1)]`. By linearity, conjugating a state flips `a₀` and `a₄` in its
sequence, and nothing else. -/
theorem two_flips (hℓ : IsPowerOfThree ℓ) :
    HasPeriod ((p2 ℓ).output 1) (6 * ℓ) ∧
    cycleBlocks ℓ 1 = [(true, 0), (false, 0), (false, 0), (false, 0), (true, 0), (false, 0)] ∧
    ∀ {v u₀ u₁ u₂ u₃ u₄ u₅ : Nat} {a₀ a₁ a₂ a₃ a₄ a₅ : Bool}, v < 2 ^ (4 * ℓ) →
      cycleBlocks ℓ v = [(a₀, u₀), (a₁, u₁), (a₂, u₂), (a₃, u₃), (a₄, u₄), (a₅, u₅)] →
      cycleBlocks ℓ (conjugate v) = [(!a₀, u₀), (a₁, u₁), (a₂, u₂), (a₃, u₃), (!a₄, u₄), (a₅, u₅)] := by
  have h := hℓ.pos
  have single (k : Nat) (hk : k < 6) : block ℓ ((p2 ℓ).output 1) k = (decide (k = 0 ∨ k = 4), 0) := by
    have bits (r : Nat) (hr : r < ℓ) : (p2 ℓ).output 1 (k * ℓ + r) = decide ((k = 0 ∨ k = 4) ∧ r = 0) := by
      obtain rfl | rfl | rfl | rfl | rfl | rfl : k = 0 ∨ k = 1 ∨ k = 2 ∨ k = 3 ∨ k = 4 ∨ k = 5 := by omega
      all_goals rw [output_one h (by omega), decide_eq_decide]; omega
    rw [block_of_zeros fun r hr _ => by rw [bits r hr, decide_eq_false (by omega)]]
    simpa using bits 0 h
  refine ⟨(six_blocks hℓ (small_state h 1) (onP0_zero h)).2.1, by simp [blocks_six, single], ?_⟩
  intro v u₀ u₁ u₂ u₃ u₄ u₅ a₀ a₁ a₂ a₃ a₄ a₅ hv form
  have sum : (p2 ℓ).output (conjugate v) = fun t => (p2 ℓ).output v t ^^ (p2 ℓ).output 1 t := funext fun t => by
    simp only [output, conjugate, (Lemma10.linear h hv t).1 1 (small_state h 1), Nat.testBit_xor]
  simp only [blocks_six, List.cons.injEq] at form
  simp [blocks_six, sum, block_sum, single, form, Block.plus]

/-- If the conjugate of a state is on a cycle of `p₀`, its six blocks are three blocks twice, of which the third is the
sum of the other two. So the cycle of the state itself is `[a₀ u₀ a₁ u₁ a₂ u₂ ā₀ u₀ ā₁ u₁ a₂ u₂]`. -/
theorem equal_halves (hℓ : IsPowerOfThree ℓ) (hm : m < 2 ^ (4 * ℓ)) (faces : OnP0 ℓ (conjugate m)) :
    (∃ b₀ b₁ : Block, cycleBlocks ℓ (conjugate m) = [b₀, b₁, b₀.plus b₁, b₀, b₁, b₀.plus b₁]) ∧
      ∃ a₀ a₁ u₀ u₁, cycleBlocks ℓ m = facingForm a₀ a₁ u₀ u₁ := by
  have h := hℓ.pos
  have halves : ∃ b₀ b₁ : Block, cycleBlocks ℓ (conjugate m) = [b₀, b₁, b₀.plus b₁, b₀, b₁, b₀.plus b₁] := by
    have again := block_of_repeats (p0_repeats h faces)
    have third := block_recurrence (ℓ := ℓ) (i := 1) (by simpa only [Nat.one_mul] using (p0_generates h).1 faces) 0
    exact ⟨_, _, by rw [cycleBlocks, blocks_six, again 0, again 1, again 2, third]⟩
  refine ⟨halves, ?_⟩
  obtain ⟨⟨b₀, u₀⟩, ⟨a₁, u₁⟩, form⟩ := halves
  have flipped := (two_flips hℓ).2.2 (conjugate_state h hm) form
  rw [conjugate_conjugate] at flipped
  exact ⟨!b₀, a₁, u₀, u₁, by simp [flipped, facingForm]⟩

/-- On a cycle of that form, the state `3ℓ` steps on is `(ā₀ u₀ ā₁ u₁ a₂ u₂ a₀ u₀)`. If it is no smaller than the first,
then `a₀ = 1`. -/
theorem first_bit (h : 0 < ℓ) (hm : m < 2 ^ (4 * ℓ)) (form : cycleBlocks ℓ m = facingForm a₀ a₁ u₀ u₁) :
    stateBlocks ℓ ((p2 ℓ).run (3 * ℓ) m) = [(!a₀, u₀), (!a₁, u₁), (a₀ ^^ a₁ ^^ true, u₀ ^^^ u₁), (a₀, u₀)] ∧
      (m ≤ (p2 ℓ).run (3 * ℓ) m → a₀ = true) := by
  have now : block ℓ m.testBit 3 = (!a₀, u₀) :=
    congrArg (·[3]!) ((stateBlocks_eq h hm).trans (congrArg (List.take 4) form))
  have later :
      stateBlocks ℓ ((p2 ℓ).run (3 * ℓ) m) = [(!a₀, u₀), (!a₁, u₁), (a₀ ^^ a₁ ^^ true, u₀ ^^^ u₁), (a₀, u₀)] := by
    simp only [blocks_six, facingForm, List.cons.injEq] at form
    simp [stateBlocks_run h hm, List.range_succ, form]
  refine ⟨later, fun least => ?_⟩
  cases a₀
  · exact absurd (lt_of_last_block (later_state h hm _) hm (congrArg (·[3]!) later) now) (Nat.not_lt.2 least)
  · rfl

/-- On a cycle of that form, a step drops `a₀` and appends `ā₁`. If `a₀ = 1` and the step does not make the state
smaller, then `a₁ = 0`, and so `a₂ = 0`. -/
theorem second_bit (h : 0 < ℓ) (hm : m < 2 ^ (4 * ℓ)) (form : cycleBlocks ℓ m = facingForm a₀ a₁ u₀ u₁) :
    (p2 ℓ).step m = m / 2 + 2 ^ (4 * ℓ - 1) * (!a₁).toNat ∧
      (a₀ = true → m ≤ (p2 ℓ).step m → a₁ = false ∧ (a₀ ^^ a₁ ^^ true) = false) := by
  have oldest : (p2 ℓ).output m (0 * ℓ) = a₀ := congrArg (·[0]!.1) form
  have fed : (p2 ℓ).output m (4 * ℓ) = !a₁ := congrArg (·[4]!.1) form
  have next : (p2 ℓ).step m = m / 2 + 2 ^ (4 * ℓ - 1) * (!a₁).toNat := by
    have rule := generates_iff.1 (output_generated h hm) 0
    rw [window_output (p2_nonsingular h).1 hm, Nat.zero_add, p2_stages, fed] at rule
    rw [rule]
    rfl
  refine ⟨next, ?_⟩
  rintro rfl least
  have odd : m % 2 = 1 := by simpa [output] using oldest
  cases a₁
  · exact ⟨rfl, rfl⟩
  · simp only [next, Bool.not_true, Bool.toNat_false] at least
    omega

/-- The claim: if the minimum of a cycle has its conjugate on a cycle of `p₀`, the cycle has `6ℓ` bits. Read from the
minimum, which is its first four blocks, it is `[1 u₀ 0 u₁ 0 u₂ 0 u₀ 1 u₁ 0 u₂]`. -/
theorem claim (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (4 * ℓ)) (faces : OnP0 ℓ (conjugate ((p2 ℓ).minimum v))) :
    HasPeriod ((p2 ℓ).output ((p2 ℓ).minimum v)) (6 * ℓ) ∧ ∃ u₀ u₁,
      cycleBlocks ℓ ((p2 ℓ).minimum v) = claimedForm u₀ u₁ ∧
      stateBlocks ℓ ((p2 ℓ).minimum v) = (claimedForm u₀ u₁).take 4 := by
  have h := hℓ.pos
  have hf := p2_nonsingular h
  have hm := hf.minimum_lt hv
  have least (i : Nat) := hf.minimum_le hv ((hf.reaches_minimum hv).trans (reaches_run i _))
  obtain ⟨-, period, opens⟩ := six_blocks hℓ hm faces
  obtain ⟨-, a₀, a₁, u₀, u₁, form⟩ := equal_halves hℓ hm faces
  obtain rfl := (first_bit h hm form).2 (least _)
  obtain ⟨rfl, -⟩ := (second_bit h hm form).2 rfl (least 1)
  exact ⟨period, u₀, u₁, form, opens.trans (congrArg (List.take 4) form)⟩

end FSR.Lemma11
