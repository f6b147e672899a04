import FSR.Basics.Nonsingular
import FSR.Beyond.DeBruijn.Sign

/-!
# The cycles and the weight have the same parity

Let the feedback be `x₀ ⊕ F(x₁, …, xₙ₋₁)`, and `H = 2^(n-1)`. The step maps the states `2x` and `2x + 1` to `x` and
`x + H`, in the inverse order if `F(x) = 1`. Between two such pairs there is one inversion. If `n ≥ 3`, the number
`H(H - 1)/2` of these is even. So the weight of `F` gives the sign of the step, and so does the number of cycles.
-/

namespace FSR.Beyond.DeBruijn

open Register

variable {f : Register} {x k u v : Nat}

/-- The number of cycles of a nonsingular register, each counted at its minimum. -/
def cycleCount (f : Register) : Nat := count (fun v => f.minimum v == v) (2 ^ f.stages)

theorem step_permutes (hf : f.Nonsingular) : Permutes f.step (2 ^ f.stages) where
  lt _ := step_lt hf.1
  injective _ hu _ hv := hf.step_injective hu hv
  surjective v hv := by
    obtain ⟨p, hp, -, back⟩ := hf.returns hv
    exact ⟨f.run (p - 1) v, run_lt hf.1 hv _, by rw [← run_succ, Nat.sub_add_cancel hp, back]⟩

theorem leads_iff : Leads f.step u v ↔ f.Reaches u v := by
  constructor
  · intro path
    induction path with
    | refl => exact .refl u
    | step _ ih => exact ih.trans ⟨1, rfl⟩
  · rintro ⟨i, rfl⟩
    induction i with
    | zero => exact .refl
    | succ i ih => exact run_succ i u ▸ ih.step

theorem cycles_step (hf : f.Nonsingular) : cycles f.step (2 ^ f.stages) = cycleCount f :=
  count_congr fun v hv => by
    have least : IsLeast f.step v ↔ f.minimum v = v := by
      simp [hf.minimum_eq_iff hv, IsLeast, leads_iff, Reaches.refl]
    simp only [least, Bool.eq_iff_iff (b := _ == _), decide_eq_true_eq, beq_iff_eq]

/-- The successors of a pair of conjugates. -/
theorem step_pair (hf : f.Nonsingular) (hx : x < 2 ^ (f.stages - 1)) :
    f.step (2 * x) = (if f.feedback (2 * x) then x + 2 ^ (f.stages - 1) else x) ∧
    f.step (2 * x + 1) = (if f.feedback (2 * x) then x else x + 2 ^ (f.stages - 1)) := by
  have := Nat.two_pow_pred_mul_two hf.1
  have flips := hf.2 (2 * x) (by omega)
  rw [show conjugate (2 * x) = 2 * x + 1 by rw [conjugate_eq]; omega] at flips
  rw [step, step, flips]
  cases f.feedback (2 * x) <;> simp <;> omega

/-- Of the successors of `k ≤ x` earlier pairs, `k` are above `x`, and none is above `x + H`. -/
theorem count_above (hf : f.Nonsingular) (hx : x < 2 ^ (f.stages - 1)) (hk : k ≤ x) :
    count (x < f.step ·) (2 * k) = k ∧ count (x + 2 ^ (f.stages - 1) < f.step ·) (2 * k) = 0 := by
  induction k with
  | zero => exact ⟨rfl, rfl⟩
  | succ k ih =>
    obtain ⟨first, second⟩ := step_pair hf (show k < _ by omega)
    simp only [show 2 * (k + 1) = 2 * k + 1 + 1 from rfl, count_succ, ih (by omega), first, second]
    have lower : ¬x < k ∧ ¬x + 2 ^ (f.stages - 1) < k := by omega
    have upper : x < k + 2 ^ (f.stages - 1) := by omega
    cases f.feedback (2 * k) <;> simp [lower, upper]

/-- The inversions among the first `k` pairs. The term `k / 2` has the parity of `k(k - 1)/2`. -/
theorem inversions_step (hf : f.Nonsingular) (hk : k ≤ 2 ^ (f.stages - 1)) :
    inversions f.step (2 * k) % 2 = (count (fun x => f.feedback (2 * x)) k + k / 2) % 2 := by
  induction k with
  | zero => rfl
  | succ k ih =>
    have earlier := ih (by omega)
    obtain ⟨first, second⟩ := step_pair hf hk
    have above := count_above hf hk (Nat.le_refl k)
    have added : inversions f.step (2 * k + 1 + 1) = inversions f.step (2 * k) + k + (f.feedback (2 * k)).toNat := by
      simp only [inversions, count_succ, first, second]
      cases f.feedback (2 * k) <;> simp [above, Nat.two_pow_pos, Nat.add_assoc]
    rw [show 2 * (k + 1) = 2 * k + 1 + 1 from rfl, added, count_succ]
    have : (k + 1) / 2 = k / 2 + k % 2 := by omega
    clear first second above added ih hk
    omega

/-- From 3 stages on, the weight of `F` has the parity of the number of cycles. -/
theorem weight_parity (hf : f.Nonsingular) (stages : 3 ≤ f.stages) :
    count (fun x => f.feedback (2 * x)) (2 ^ (f.stages - 1)) % 2 = cycleCount f % 2 := by
  have halves := Nat.two_pow_pred_mul_two hf.1
  have four : 2 ^ 2 ∣ 2 ^ (f.stages - 1) := Nat.pow_dvd_pow 2 (by omega)
  have byCycles := (step_permutes hf).sign
  have byWeight := inversions_step hf (Nat.le_refl _)
  rw [cycles_step hf] at byCycles
  rw [Nat.mul_comm, halves] at byWeight
  omega

end FSR.Beyond.DeBruijn
