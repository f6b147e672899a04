import FSR.Lemma10

/-! # Lemma 11: words cut into blocks of `ℓ` bits

The paper writes a state as `(a₀ u₀ … a₃ u₃)` and a cycle as `[a₀ u₀ … a₅ u₅]`, where each `aₖ` is one bit and each `uₖ`
a word of `ℓ - 1` bits. Here these are lists of pairs `(aₖ, uₖ)`.
-/

namespace FSR.Lemma11

open Register Algorithm1

variable {ℓ v : Nat} {s s' : Sequence}

/-- A bit, followed by a word of `ℓ - 1` bits. -/
abbrev Block := Bool × Nat

/-- The bit of a block at position `r`. -/
def Block.bit (b : Block) : (r : Nat) → Bool
  | 0 => b.1
  | r + 1 => b.2.testBit r

/-- The sum of two blocks, bit by bit. -/
def Block.plus (b c : Block) : Block := (b.1 ^^ c.1, b.2 ^^^ c.2)

/-- The bits of `s` from time `kℓ` up to `(k + 1)ℓ`. -/
def block (ℓ : Nat) (s : Sequence) (k : Nat) : Block := (s (k * ℓ), window s (k * ℓ + 1) (ℓ - 1))

/-- The first `n` blocks of `s`. -/
def blocks (ℓ : Nat) (s : Sequence) (n : Nat) : List Block := (List.range n).map (block ℓ s)

/-- The `4ℓ` bits of a state of `p₂`. -/
abbrev stateBlocks (ℓ v : Nat) : List Block := blocks ℓ v.testBit 4

/-- The first `6ℓ` bits of the sequence of `p₂` from the state `v`. The sequence repeats them for ever. -/
abbrev cycleBlocks (ℓ v : Nat) : List Block := blocks ℓ ((p2 ℓ).output v) 6

theorem blocks_four : blocks ℓ s 4 = [block ℓ s 0, block ℓ s 1, block ℓ s 2, block ℓ s 3] := rfl

theorem blocks_six : blocks ℓ s 6 = [block ℓ s 0, block ℓ s 1, block ℓ s 2, block ℓ s 3, block ℓ s 4, block ℓ s 5] :=
  rfl

theorem bit_block (k : Nat) {r : Nat} (hr : r < ℓ) : (block ℓ s k).bit r = s (k * ℓ + r) := by
  cases r with
  | zero => rfl
  | succ r => simp [Block.bit, block, testBit_window, show r < ℓ - 1 by omega, Nat.add_assoc, Nat.add_comm 1]

/-- Blocks are equal if their bits are. -/
theorem block_congr (h : 0 < ℓ) {k k' : Nat} (same : ∀ r < ℓ, s (k * ℓ + r) = s' (k' * ℓ + r)) :
    block ℓ s k = block ℓ s' k' :=
  Prod.ext (same 0 h) (window_eq_iff.2 fun j _ => by simpa only [Nat.add_assoc] using same (1 + j) (by omega))

theorem block_sum (k : Nat) : block ℓ (fun t => s t ^^ s' t) k = (block ℓ s k).plus (block ℓ s' k) :=
  Prod.ext rfl (Nat.eq_of_testBit_eq fun j => by
    simp only [block, Block.plus, Nat.testBit_xor, testBit_window, Bool.and_xor_distrib_left])

theorem block_shift (i k : Nat) : block ℓ (shift s (i * ℓ)) k = block ℓ s (k + i) := by
  simp only [block, window_shift, shift, Nat.add_mul, Nat.add_right_comm]

theorem block_of_repeats {n : Nat} (again : Repeats s (n * ℓ)) (k : Nat) : block ℓ s (k + n) = block ℓ s k := by
  rw [← block_shift, repeats_iff.1 again]

/-- A recurrence whose taps are `iℓ` and `nℓ` apart from the first holds block by block. -/
theorem block_recurrence {i n : Nat} (rule : ∀ t, s (t + n * ℓ) = (s t ^^ s (t + i * ℓ))) (k : Nat) :
    block ℓ s (k + n) = (block ℓ s k).plus (block ℓ s (k + i)) := by
  rw [← block_shift, ← block_shift, ← block_sum]
  exact congrArg (block ℓ · k) (funext rule)

/-- A block with no ones after its first bit. -/
theorem block_of_zeros {k : Nat} (zeros : ∀ r < ℓ, 0 < r → s (k * ℓ + r) = false) : block ℓ s k = (s (k * ℓ), 0) :=
  Prod.ext rfl (word_ext (window_lt ..) (Nat.two_pow_pos _) fun j hj => by
    simp [block, testBit_window, Nat.add_assoc, zeros (1 + j) (by omega) (by omega)])

/-- The state `iℓ` steps after `v` is made of four blocks of the cycle, from the `i`-th on. -/
theorem stateBlocks_run (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) (i : Nat) :
    stateBlocks ℓ ((p2 ℓ).run (i * ℓ) v) = (List.range 4).map fun k => block ℓ ((p2 ℓ).output v) ((i + k) % 6) := by
  refine List.map_congr_left fun k hk => ?_
  have inside : k * ℓ ≤ 3 * ℓ := Nat.mul_le_mul_right ℓ (Nat.le_of_lt_succ (List.mem_range.1 hk))
  have wraps := (output_repeats h hv).mul ((i + k) / 6)
  rw [Nat.mul_right_comm] at wraps
  rw [← block_of_repeats wraps, Nat.mod_add_div]
  exact block_congr h fun r hr => by rw [testBit_later h hv _ (by omega), Nat.add_mul, Nat.add_assoc]

/-- A state opens its cycle. -/
theorem stateBlocks_eq (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) : stateBlocks ℓ v = (cycleBlocks ℓ v).take 4 := by
  have := stateBlocks_run h hv 0
  rwa [Nat.zero_mul] at this

/-- The recurrence of `p₂` adds two blocks to those of a state. -/
theorem cycleBlocks_of_state (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) {b₀ b₁ b₂ b₃ : Block}
    (state : stateBlocks ℓ v = [b₀, b₁, b₂, b₃]) : cycleBlocks ℓ v = [b₀, b₁, b₂, b₃, b₀.plus b₂, b₁.plus b₃] := by
  have rule := block_recurrence ((p2_generates h).1 (output_generated h hv))
  rw [stateBlocks_eq h hv] at state
  cases state
  simp only [blocks_six, ← rule]

/-- Words are compared at the highest bit where they differ. -/
theorem lt_of_highest_bit {u i : Nat} (zero : u.testBit i = false) (one : v.testBit i = true)
    (above : ∀ j > i, u.testBit j = v.testBit j) : u < v := by
  have same : u / 2 ^ i / 2 = v / 2 ^ i / 2 := Nat.eq_of_testBit_eq fun j => by
    simp only [Nat.testBit_div_two, Nat.testBit_div_two_pow, above (j + 1 + i) (by omega)]
  simp only [Nat.testBit_eq_decide_div_mod_eq, decide_eq_true_eq, decide_eq_false_iff_not] at zero one
  exact Nat.lt_of_div_lt_div (c := 2 ^ i) (by omega)

/-- A state that ends in `0 w` is less than one that ends in `1 w`. -/
theorem lt_of_last_block {u w : Nat} (hu : u < 2 ^ (4 * ℓ)) (hv : v < 2 ^ (4 * ℓ))
    (zero : block ℓ u.testBit 3 = (false, w)) (one : block ℓ v.testBit 3 = (true, w)) : u < v := by
  refine lt_of_highest_bit (i := 3 * ℓ) (congrArg Prod.fst zero) (congrArg Prod.fst one) fun j above => ?_
  by_cases inside : j < 4 * ℓ
  · obtain ⟨r, rfl⟩ : ∃ r, j = 3 * ℓ + (r + 1) := ⟨j - 3 * ℓ - 1, by omega⟩
    rw [← bit_block (s := u.testBit) 3 (by omega), ← bit_block (s := v.testBit) 3 (by omega), zero, one]
    rfl
  · rw [testBit_of_le hu (by omega), testBit_of_le hv (by omega)]

end FSR.Lemma11
