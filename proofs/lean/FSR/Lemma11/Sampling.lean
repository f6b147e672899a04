import FSR.Lemma11.Claim

/-! # Lemma 11: reading every `ℓ`-th bit of a cycle

From the start of a block, this reads the bits `aₖ`. From any other start it reads one position of the words `uₖ`, which
repeat after three blocks in both of the forms that the proof compares.
-/

namespace FSR.Lemma11

variable {ℓ u₀ u₁ : Nat} {s : Sequence}

/-- The `ℓ`-sampling from the start `i` of the cycle that is made of the first `nℓ` bits of `s`. -/
def sampling (ℓ n : Nat) (s : Sequence) (i : Nat) : List Bool := (List.range n).map fun k => s ((i + k * ℓ) % (n * ℓ))

/-- Some start gives this sampling. -/
def HasSampling (ℓ n : Nat) (s : Sequence) (bits : List Bool) : Prop := ∃ i < n * ℓ, sampling ℓ n s i = bits

/-- `100010`. -/
def mark : List Bool := [true, false, false, false, true, false]

/-- `[1 u₂ 1 u₀ 0 u₁ 0 u₂ 1 u₀ 1 u₁]`, where `u₂ = u₀ ⊕ u₁`. -/
def targetForm (u₀ u₁ : Nat) : List Block :=
  [(true, u₀ ^^^ u₁), (true, u₀), (false, u₁), (false, u₀ ^^^ u₁), (true, u₀), (true, u₁)]

/-- Samplings belong to the cycle: they do not depend on the bit from which it is written down. -/
theorem samplings_of_shift {n : Nat} (positive : 0 < n * ℓ) (again : Repeats s (n * ℓ)) (d : Nat) (bits : List Bool) :
    HasSampling ℓ n (shift s d) bits ↔ HasSampling ℓ n s bits := by
  have forward {s : Sequence} (again : Repeats s (n * ℓ)) (d : Nat) :
      HasSampling ℓ n (shift s d) bits → HasSampling ℓ n s bits := by
    rintro ⟨i, -, rfl⟩
    refine ⟨(i + d) % (n * ℓ), Nat.mod_lt _ positive, List.map_congr_left fun k _ => ?_⟩
    have reduce (t : Nat) : s (t % (n * ℓ)) = s t := by simpa [shift] using congrFun (again.shift_mod t) 0
    rw [shift, ← reduce (_ + d), Nat.mod_add_mod, Nat.mod_add_mod, Nat.add_right_comm]
  obtain ⟨j, back⟩ := Periodic.shift_back ⟨_, positive, again⟩ d
  exact ⟨forward again d, fun has => forward (again.shift d) j (back.symm ▸ has)⟩

/-- From position `r` of block `q`, a sampling reads that position of each block in turn. -/
private theorem sampling_eq (q : Nat) {r : Nat} (hr : r < ℓ) :
    sampling ℓ 6 s (q * ℓ + r) = (List.range 6).map fun k => (block ℓ s ((q + k) % 6)).bit r := by
  refine List.map_congr_left fun k _ => ?_
  have inside : (q + k) % 6 * ℓ ≤ 5 * ℓ := Nat.mul_le_mul_right ℓ (by omega)
  rw [bit_block _ hr, Nat.add_right_comm, ← Nat.add_mul, ← Nat.mod_add_mod, Nat.mul_mod_mul_right,
    Nat.mod_eq_of_lt (by omega)]

/-- `100010` is a sampling of `[1 u₀ 0 u₁ 0 u₂ 0 u₀ 1 u₁ 0 u₂]`, and is none of `[1 u₂ 1 u₀ 0 u₁ 0 u₂ 1 u₀ 1 u₁]`. -/
theorem mark_tells_apart (h : 0 < ℓ) :
    (blocks ℓ s 6 = claimedForm u₀ u₁ → HasSampling ℓ 6 s mark) ∧
      (blocks ℓ s 6 = targetForm u₀ u₁ → ¬HasSampling ℓ 6 s mark) := by
  simp only [blocks_six, claimedForm, targetForm, List.cons.injEq]
  constructor
  · refine fun form => ⟨0 * ℓ + 0, by omega, ?_⟩
    rw [sampling_eq 0 h]
    simp [List.range_succ, form, Block.bit, mark]
  · rintro form ⟨i, hi, found⟩
    have hq : i / ℓ < 6 := (Nat.div_lt_iff_lt_mul h).2 hi
    rw [← Nat.div_add_mod' i ℓ, sampling_eq _ (Nat.mod_lt i h)] at found
    generalize i / ℓ = q, i % ℓ = r at hq found
    simp only [show List.range 6 = [0, 1, 2, 3, 4, 5] from rfl, List.map, mark, List.cons.injEq] at found
    -- The bits `aₖ` never read `1000`. Within the words `uₖ`, the first and the fourth bit are equal.
    obtain ⟨first, second, third, fourth, -⟩ := found
    obtain rfl | rfl | rfl | rfl | rfl | rfl : q = 0 ∨ q = 1 ∨ q = 2 ∨ q = 3 ∨ q = 4 ∨ q = 5 := by omega
    all_goals
      simp only [Nat.reduceAdd, Nat.reduceMod, form] at first second third fourth
      cases r with
      | zero => contradiction
      | succ r => exact Bool.noConfusion (first.symm.trans fourth)

end FSR.Lemma11
