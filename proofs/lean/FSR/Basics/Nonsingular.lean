import FSR.Basics.Runs

/-! # Nonsingular registers: every state lies on a cycle, and each cycle has a minimum -/

namespace FSR

/-- The pigeonhole principle. -/
theorem exists_collision (n : Nat) (map : Nat → Nat) (h : ∀ i ≤ n, map i < n) :
    ∃ i j, i < j ∧ j ≤ n ∧ map i = map j := by
  induction n generalizing map with
  | zero => exact absurd (h 0 (Nat.le_refl _)) (Nat.not_lt_zero _)
  | succ n ih =>
    by_cases hit : ∃ i ≤ n, map i = map (n + 1)
    · obtain ⟨i, hi, same⟩ := hit
      exact ⟨i, n + 1, by omega, by omega, same⟩
    · have := h (n + 1) (by omega)
      obtain ⟨i, j, hij, hj, same⟩ := ih (fun i => if map i = n then map (n + 1) else map i) (by grind)
      exact ⟨i, j, hij, by omega, by grind⟩

namespace Register.Nonsingular

variable {f : Register} {s : Sequence} {u v w : Nat} (hf : f.Nonsingular)
include hf

theorem step_injective (hu : u < 2 ^ f.stages) (hv : v < 2 ^ f.stages) (h : f.step u = f.step v) : u = v := by
  have := Nat.two_pow_pred_mul_two hf.1
  have flips := hf.2 u hu
  have := conjugate_eq u
  unfold step at h
  by_cases other : v = conjugate u
  · rw [← other] at flips
    rw [flips] at h
    cases hb : f.feedback u <;> simp [hb] at h <;> omega
  · cases hb : f.feedback u <;> cases hc : f.feedback v <;> simp [hb, hc] at h <;> omega

theorem run_injective (hu : u < 2 ^ f.stages) (hv : v < 2 ^ f.stages) {i : Nat} (h : f.run i u = f.run i v) :
    u = v := by
  induction i generalizing u v with
  | zero => exact h
  | succ i ih => exact hf.step_injective hu hv (ih (step_lt hf.1 hu) (step_lt hf.1 hv) h)

theorem returns (hv : v < 2 ^ f.stages) : ∃ p, 0 < p ∧ p ≤ 2 ^ f.stages ∧ f.run p v = v := by
  obtain ⟨i, j, hij, hj, same⟩ := exists_collision (2 ^ f.stages) (f.run · v) fun i _ => run_lt hf.1 hv i
  refine ⟨j - i, by omega, by omega, hf.run_injective (i := i) (run_lt hf.1 hv _) hv ?_⟩
  rw [← run_add, Nat.sub_add_cancel (by omega)]
  exact same.symm

theorem periodic (h : f.Generates s) : Periodic s := by
  obtain ⟨p, hp, _, back⟩ := hf.returns (window_lt s 0 f.stages)
  have := (run_eq_self_iff hf.1 (window_lt ..)).1 back
  rw [h.output_window hf.1] at this
  exact ⟨p, hp, this⟩

theorem reaches_symm (hu : u < 2 ^ f.stages) (h : f.Reaches u v) : f.Reaches v u := by
  obtain ⟨p, hp, _, back⟩ := hf.returns hu
  obtain ⟨i, rfl⟩ := h
  refine ⟨p * i - i, ?_⟩
  rw [← run_add, Nat.add_sub_cancel' (Nat.le_mul_of_pos_left i hp), run_mul back]

theorem minimum_eq_iff (hv : v < 2 ^ f.stages) : f.minimum v = u ↔ f.Reaches v u ∧ ∀ w, f.Reaches v w → u ≤ w := by
  obtain ⟨p, hp, short, back⟩ := hf.returns hv
  exact least_eq_iff back hp short

theorem reaches_minimum (hv : v < 2 ^ f.stages) : f.Reaches v (f.minimum v) := ((hf.minimum_eq_iff hv).1 rfl).1

theorem minimum_le (hv : v < 2 ^ f.stages) (h : f.Reaches v w) : f.minimum v ≤ w :=
  ((hf.minimum_eq_iff hv).1 rfl).2 w h

theorem minimum_lt (hv : v < 2 ^ f.stages) : f.minimum v < 2 ^ f.stages := (hf.reaches_minimum hv).lt hf.1 hv

theorem minimum_congr (hu : u < 2 ^ f.stages) (h : f.Reaches u v) : f.minimum v = f.minimum u :=
  (hf.minimum_eq_iff (h.lt hf.1 hu)).2
    ⟨(hf.reaches_symm hu h).trans (hf.reaches_minimum hu), fun _ later => hf.minimum_le hu (h.trans later)⟩

/-- A walk that comes back has passed the minimum. -/
theorem least_eq_minimum (hv : v < 2 ^ f.stages) {p : Nat} (hp : 0 < p) (back : f.run p v = v) :
    f.least p v = f.minimum v :=
  (least_eq_iff back hp (Nat.le_refl p)).2 ((hf.minimum_eq_iff hv).1 rfl)

theorem join (f3 : Nat → Bool) : (f.join f3).Nonsingular :=
  ⟨hf.1, fun v hv => by simp [Register.join, hf.2 v hv]⟩

end Register.Nonsingular

theorem p0_nonsingular {ℓ : Nat} (h : 0 < ℓ) : (p0 ℓ).Nonsingular :=
  ⟨by simp only [p0]; omega, fun v _ => by simp only [p0, testBit_conjugate]; grind⟩

theorem p1_nonsingular {ℓ : Nat} (h : 0 < ℓ) : (p1 ℓ).Nonsingular :=
  ⟨by simp only [p1]; omega, fun v _ => by simp only [p1, testBit_conjugate]; grind⟩

theorem p2_nonsingular {ℓ : Nat} (h : 0 < ℓ) : (p2 ℓ).Nonsingular :=
  ⟨by simp only [p2]; omega, fun v _ => by simp only [p2, testBit_conjugate]; grind⟩

/-- The register of Algorithm 1 is nonsingular, whatever `f₀` is. -/
theorem algorithm1_nonsingular (f0 : Logic) : (algorithm1 f0).Nonsingular := (p2_nonsingular f0.ell_pos).join _

/-- The register of Algorithm 2 is nonsingular, whatever `f₀` is. -/
theorem algorithm2_nonsingular (f0 : Logic) : (algorithm2 f0).Nonsingular := (p1_nonsingular f0.ell_pos).join _

end FSR
