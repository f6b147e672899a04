import FSR.Lemma03
import FSR.Lemma11.Impulse
import FSR.Lemma11.Target

/-! # Lemma 11(ii): the five cases

Throughout, `c` is the cycle through `v`, and `d` is the cycle through the conjugate of `ρ(c)`. That conjugate is a
value of `ρ` only if it is `ρ(d)`, and the first four cases show that it is not.
-/

namespace FSR.Lemma11

open Register Algorithm1

variable {ℓ v : Nat}

/-- `ρ(c)` lies on `c`. So a state is a value of `ρ` exactly when it is `ρ` of its own cycle. -/
theorem own_cycle (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) :
    (p2 ℓ).Reaches v (representative ℓ v) ∧ (IsRepresentative ℓ v ↔ representative ℓ v = v) :=
  ⟨reaches_representative h hv, isRepresentative_iff h hv⟩

private theorem no_value (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ))
    (differs : conjugate v ≠ representative ℓ (conjugate v)) : ¬IsRepresentative ℓ (conjugate v) :=
  fun value => differs ((own_cycle h (conjugate_state h hv)).2.1 value).symm

/-- Case 1: `c` is in `𝔇`. Then `d` is in `C_6ℓ` and not in `𝔇`, so `ρ(d)` is its minimum. By the definition of `𝔇`, the
conjugate of `ρ(c)` is not that minimum, and so is no value of `ρ`. -/
theorem case_exceptional (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (4 * ℓ)) (hD : Exceptional ℓ v) :
    let w := conjugate (representative ℓ v)
    ¬OnP0 ℓ w ∧ ¬Exceptional ℓ w ∧ representative ℓ w = (p2 ℓ).minimum w ∧ w ≠ (p2 ℓ).minimum w ∧
      ¬IsRepresentative ℓ w := by
  intro w
  have h := hℓ.pos
  obtain ⟨-, long, ordinary⟩ := lemma_11_i hℓ v hv hD
  have picks := representative_of_ordinary ordinary
  have differs : w ≠ (p2 ℓ).minimum w := fun least => hD.2 _ (own_cycle h hv).1 ⟨long, least⟩
  exact ⟨long, ordinary, picks, differs, no_value h (representative_lt h hv) (picks ▸ differs)⟩

/-- Outside `𝔇`, `ρ(c)` is its own cycle's minimum. -/
private theorem minimum_representative (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) (ordinary : ¬Exceptional ℓ v) :
    (p2 ℓ).minimum (representative ℓ v) = representative ℓ v := by
  rw [(p2_nonsingular h).minimum_congr hv (own_cycle h hv).1, representative_of_ordinary ordinary]

/-- What Cases 2 and 3 share: by Lemma 3, a minimum other than `0` and `ι` is not conjugate to a minimum. -/
private theorem not_two_minima (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) (least : (p2 ℓ).minimum v = v) (not_zero : v ≠ 0)
    (not_one : v ≠ 1) : conjugate v ≠ (p2 ℓ).minimum (conjugate v) := by
  have := lemma_3 _ (p2_nonsingular h) v hv
  omega

/-- Case 2: `c` is in `C_6ℓ`, is not in `𝔇`, and does not pass through `ι`. Then `ρ(c)` is its minimum, and is neither
`0` nor `ι`. By the definition of `𝔇`, `d` is not in `𝔇`, so `ρ(d)` is its minimum. By Lemma 3 the conjugate of `ρ(c)`
is not that minimum, and so is no value of `ρ`. -/
theorem case_long (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) (long : ¬OnP0 ℓ v) (ordinary : ¬Exceptional ℓ v)
    (misses : ¬(p2 ℓ).Reaches v 1) :
    let w := conjugate (representative ℓ v)
    (representative ℓ v = (p2 ℓ).minimum v ∧ representative ℓ v ≠ 0 ∧ representative ℓ v ≠ 1) ∧
      ¬Exceptional ℓ w ∧ representative ℓ w = (p2 ℓ).minimum w ∧ w ≠ (p2 ℓ).minimum w ∧ ¬IsRepresentative ℓ w := by
  have path := (own_cycle h hv).1
  have hρ := representative_lt h hv
  have least := minimum_representative h hv ordinary
  rw [← onP0_congr h hv path] at long
  have not_zero : representative ℓ v ≠ 0 := fun zero => long (zero ▸ onP0_zero h)
  have not_one : representative ℓ v ≠ 1 := fun one => misses (one ▸ path)
  have across := not_exceptional_across long least
  have picks := representative_of_ordinary across
  have differs := not_two_minima h hρ least not_zero not_one
  exact ⟨⟨representative_of_ordinary ordinary, not_zero, not_one⟩, across, picks, differs,
    no_value h hρ (picks ▸ differs)⟩

/-- Case 3: `c` is a cycle of `p₀` other than `[0]`, and `d` is not in `𝔇`. As in Case 2, the conjugate of `ρ(c)` is no
value of `ρ`. -/
theorem case_short (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (4 * ℓ)) (short : OnP0 ℓ v) (misses : ¬(p2 ℓ).Reaches v 0)
    (across : ¬Exceptional ℓ (conjugate (representative ℓ v))) :
    ¬IsRepresentative ℓ (conjugate (representative ℓ v)) := by
  have h := hℓ.pos
  have path := (own_cycle h hv).1
  have hρ := representative_lt h hv
  have least := minimum_representative h hv fun hD => (lemma_11_i hℓ v hv hD).1 short
  have not_one : representative ℓ v ≠ 1 := fun one =>
    lemma_10 hℓ 1 (small_state h 1) (one ▸ short.of_reaches path) (onP0_zero h)
  refine no_value h hρ ?_
  rw [representative_of_ordinary across]
  exact not_two_minima h hρ least (fun zero => misses (zero ▸ path)) not_one

/-- Case 4, for any state `v` of a cycle `c` of `p₀`, and so for `ρ(c)`: the conjugate of `v` lies on a cycle `d` in
`𝔇`. By (i) the conjugate of `ρ(d)` is on a cycle in `C_6ℓ`, which is not `c`. So the conjugate of `v` is not `ρ(d)`,
and is no value of `ρ`. -/
theorem case_facing (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (4 * ℓ)) (short : OnP0 ℓ v)
    (across : Exceptional ℓ (conjugate v)) :
    let back := conjugate (representative ℓ (conjugate v))
    ¬OnP0 ℓ back ∧ ¬(p2 ℓ).Reaches v back ∧ conjugate v ≠ representative ℓ (conjugate v) ∧
      ¬IsRepresentative ℓ (conjugate v) := by
  have long := (lemma_11_i hℓ _ (conjugate_state hℓ.pos hv) across).2.1
  have differs : conjugate v ≠ representative ℓ (conjugate v) := fun same =>
    long (by rwa [← same, conjugate_conjugate])
  exact ⟨long, fun path => long (short.of_reaches path), differs, no_value hℓ.pos hv differs⟩

/-- Case 5: the cycle through `ι` is in `C_6ℓ` and not in `𝔇`. Its `ρ` is `ι`, which is the conjugate of `ρ([0])`. -/
theorem case_impulse (hℓ : IsPowerOfThree ℓ) :
    ¬OnP0 ℓ 1 ∧ ¬Exceptional ℓ 1 ∧ representative ℓ 1 = 1 ∧ conjugate (representative ℓ 0) = 1 := by
  have h := hℓ.pos
  obtain ⟨ordinary, one⟩ := impulse_cycle hℓ
  obtain ⟨i, zero⟩ := (own_cycle h (small_state h 0)).1
  refine ⟨lemma_10 hℓ 0 (small_state h 0) (onP0_zero h), ordinary, one, ?_⟩
  rw [← zero, run_from_zero]
  rfl

/-- By Case 5, `ρ` picks `0` and `ι` on their cycles. -/
theorem representative_of_reaches (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (4 * ℓ)) :
    ((p2 ℓ).Reaches v 0 → representative ℓ v = 0) ∧ ((p2 ℓ).Reaches v 1 → representative ℓ v = 1) := by
  obtain ⟨-, -, one, zero⟩ := case_impulse hℓ
  constructor <;> intro path <;> rw [← representative_congr hℓ.pos hv path]
  · rw [← conjugate_conjugate (representative ℓ 0), zero]
    rfl
  · exact one

/-- The five cases leave out no cycle. Together: if `c` is in `C_6ℓ`, then `d` is not in `𝔇`; and unless `ρ(c)` is `0`
or `ι`, its conjugate is not `ρ(d)`. -/
theorem all_cases (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (4 * ℓ)) :
    let w := conjugate (representative ℓ v)
    (¬OnP0 ℓ v → ¬Exceptional ℓ w) ∧ (representative ℓ v ≠ 0 → representative ℓ v ≠ 1 → w ≠ representative ℓ w) := by
  have h := hℓ.pos
  have hρ := representative_lt h hv
  have ⟨zero, one⟩ := representative_of_reaches hℓ hv
  refine ⟨fun long => ?_, fun not_zero not_one same => ?_⟩
  · by_cases hD : Exceptional ℓ v
    · exact (case_exceptional hℓ hv hD).2.1
    by_cases passes : (p2 ℓ).Reaches v 1
    · rw [one passes]
      exact fun hD => (lemma_11_i hℓ 0 (small_state h 0) hD).1 (onP0_zero h)
    · exact (case_long h hv long hD passes).2.1
  · have value := (own_cycle h (conjugate_state h hρ)).2.2 same.symm
    by_cases short : OnP0 ℓ v
    · by_cases across : Exceptional ℓ (conjugate (representative ℓ v))
      · exact (case_facing hℓ hρ (short.of_reaches (own_cycle h hv).1) across).2.2.2 value
      · exact case_short hℓ hv short (not_zero ∘ zero) across value
    · by_cases hD : Exceptional ℓ v
      · exact (case_exceptional hℓ hv hD).2.2.2.2 value
      · exact (case_long h hv short hD (not_one ∘ one)).2.2.2.2 value

end FSR.Lemma11
