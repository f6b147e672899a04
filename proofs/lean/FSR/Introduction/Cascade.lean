import FSR.Basics.Runs

/-!
# The introduction: a cascade connection generates what the product does

If a sequence is added to the feedback of `g`, the characteristic function of `g` reads that sequence back from the
output. So the cascade of `f` into `g` puts out just the sequences that `g` turns into sequences of `f`.
-/

namespace FSR.Introduction

open Register

variable {f g h : Register} {s s' input : Sequence} {y : Nat}

/-! ## The machine of Figure 2 -/

/-- The state of `g` at each time, from the state `y`, if `input` is added to its feedback. -/
def driven (g : Register) (input : Sequence) (y : Nat) : Nat → Nat
  | 0 => y
  | t + 1 => step ⟨g.stages, fun v => g.feedback v ^^ input t⟩ (driven g input y t)

/-- What `g` then puts out. -/
def response (g : Register) (input : Sequence) (y : Nat) : Sequence := fun t => (driven g input y t).testBit 0

/-- `s ∈ G(f; g)`: the cascade connection of `f` into `g` puts out `s` from some initial state. -/
def CascadeOutputs (f g : Register) (s : Sequence) : Prop :=
  ∃ x < 2 ^ f.stages, ∃ y < 2 ^ g.stages, response g (f.output x) y = s

theorem characteristic_congr {t t' : Nat} (same : ∀ j ≤ g.stages, s (t + j) = s' (t' + j)) :
    g.characteristic s t = g.characteristic s' t' := by
  rw [characteristic, same _ (Nat.le_refl _), window_eq_iff.2 fun j hj => same j (Nat.le_of_lt hj), characteristic]

/-- The response begins with the initial state, and the characteristic function recovers the input from it. -/
theorem response_spec (hg : 1 ≤ g.stages) (hy : y < 2 ^ g.stages) (input : Sequence) :
    window (response g input y) 0 g.stages = y ∧ g.characteristic (response g input y) = input := by
  have bounded (t) : driven g input y t < 2 ^ g.stages := by
    induction t with
    | zero => exact hy
    | succ t ih => exact step_lt (f := ⟨g.stages, _⟩) hg ih
  have next (t j) := testBit_step (f := ⟨g.stages, fun v => g.feedback v ^^ input t⟩) hg (bounded t) j
  have bits (t j) (hj : j < g.stages) : response g input y (t + j) = (driven g input y t).testBit j := by
    induction j generalizing t with
    | zero => rfl
    | succ j ih => rw [show t + (j + 1) = t + 1 + j by omega, ih _ (by omega), driven, next, if_neg (Nat.ne_of_lt hj)]
  have states (t) : window (response g input y) t g.stages = driven g input y t :=
    word_ext (window_lt ..) (bounded t) fun j hj => by simp [testBit_window, hj, bits t j hj]
  refine ⟨states 0, funext fun t => ?_⟩
  rw [characteristic, states, show t + g.stages = t + 1 + (g.stages - 1) by omega, bits _ _ (by omega), driven, next,
    if_pos (Nat.sub_add_cancel hg)]
  cases input t <;> simp

/-- A sequence is determined by its first bits and by the values of the characteristic function on it. -/
theorem eq_of_characteristic (start : window s 0 g.stages = window s' 0 g.stages)
    (same : g.characteristic s = g.characteristic s') : s = s' := funext fun t => by
  induction t using Nat.strongRecOn with
  | _ t ih =>
    by_cases early : t < g.stages
    · simpa using window_eq_iff.1 start t early
    · obtain ⟨i, rfl⟩ : ∃ i, t = i + g.stages := ⟨t - g.stages, by omega⟩
      have before : window s i g.stages = window s' i g.stages := window_eq_iff.2 fun j hj => ih _ (by omega)
      simpa [characteristic, before] using congrFun same i

/-- The register `f * g`. -/
def product (f g : Register) : Register :=
  ⟨f.stages + g.stages, fun v =>
    g.feedback (window v.testBit f.stages g.stages) ^^ f.feedback (window (g.characteristic v.testBit) 0 f.stages)⟩

theorem product_isProduct (hf : 1 ≤ f.stages) (hg : 1 ≤ g.stages) : (product f g).IsProduct f g := by
  refine ⟨hf, hg, rfl, fun s => funext fun t => ?_⟩
  have bits (i j) (h : i + j < f.stages + g.stages) :
      (window s t (f.stages + g.stages)).testBit (i + j) = s (t + i + j) := by simp [testBit_window, h, Nat.add_assoc]
  have newest := (window_eq_iff (n := g.stages)).2 fun j hj => bits f.stages j (by omega)
  have older : window (g.characteristic (window s t (f.stages + g.stages)).testBit) 0 f.stages =
      window (g.characteristic s) t f.stages :=
    window_eq_iff.2 fun i hi => characteristic_congr fun j hj => by rw [Nat.zero_add, bits i j (by omega)]
  simp only [product, characteristic, newest, Bool.xor_assoc, Nat.add_assoc, ← older]

/-- A register with at least one stage is determined by its sequences. -/
theorem same_of_sequences (hf : 1 ≤ f.stages) (hg : 1 ≤ g.stages) (same : ∀ s, f.Generates s ↔ g.Generates s) :
    f.Same g := by
  have no_fewer {f g : Register} (hf : 1 ≤ f.stages) (hg : 1 ≤ g.stages) (within : ∀ s, f.Generates s → g.Generates s) :
      f.stages ≤ g.stages := Nat.le_of_not_lt fun fewer => by
    -- The states 0 and `2^m` of `f` agree in their first `m` bits, but not in the next.
    have zero := Nat.two_pow_pos f.stages
    have single := Nat.pow_lt_pow_right (a := 2) (by decide) fewer
    have equal := (within _ (generates_output hf zero)).unique (within _ (generates_output hf single)) hg <|
      window_eq_iff.2 fun j hj => by
        rw [← testBit_run hf zero 0 (by omega), ← testBit_run hf single 0 (by omega)]
        simp [Nat.ne_of_gt hj]
    exact Nat.ne_of_lt (Nat.two_pow_pos _) ((window_output hf zero 0).symm.trans (equal ▸ window_output hf single 0))
  have stages := Nat.le_antisymm (no_fewer hf hg fun s => (same s).1) (no_fewer hg hf fun s => (same s).2)
  refine ⟨stages, fun v hv => ?_⟩
  have own := generates_output hf hv
  have other := generates_iff.1 ((same _).1 own) 0
  rwa [← stages, generates_iff.1 own, window_output hf hv] at other

theorem characteristic_same (same : f.Same g) : f.characteristic = g.characteristic :=
  funext fun s => funext fun t => by rw [characteristic, same.2 _ (window_lt ..), same.1, characteristic]

/-! ## The statements -/

/-- The machine of Figure 1 puts out just the sequences on which its characteristic function vanishes, and each of them
from one initial state. -/
theorem sequences (f : Register) (hf : 1 ≤ f.stages) :
    (∀ s, f.Generates s ↔ ∃ v < 2 ^ f.stages, f.output v = s) ∧
      ∀ u < 2 ^ f.stages, ∀ v < 2 ^ f.stages, f.output u = f.output v → u = v :=
  ⟨fun _ => ⟨fun hs => ⟨_, window_lt .., hs.output_window hf 0⟩, fun ⟨_, hv, same⟩ => same ▸ generates_output hf hv⟩,
    fun _ hu _ hv same => (window_output hf hu 0).symm.trans (same ▸ window_output hf hv 0)⟩

/-- Any two registers have a product, and it generates just what their cascade connection puts out. -/
theorem cascade (f g : Register) (hf : 1 ≤ f.stages) (hg : 1 ≤ g.stages) :
    (∃ h : Register, h.IsProduct f g) ∧
      ∀ h : Register, h.IsProduct f g → ∀ s, CascadeOutputs f g s ↔ h.Generates s := by
  refine ⟨⟨_, product_isProduct hf hg⟩, fun h ⟨_, _, _, composes⟩ s => ?_⟩
  rw [Generates, composes, ← Generates, (sequences f hf).1]
  refine exists_congr fun x => and_congr_right fun _ => ⟨?_, fun input => ?_⟩
  · rintro ⟨y, hy, rfl⟩
    exact (response_spec hg hy _).2.symm
  · have ⟨start, recovered⟩ := response_spec hg (window_lt s 0 _) (f.output x)
    exact ⟨_, window_lt .., eq_of_characteristic start (recovered.trans input)⟩

/-- A register is `f * g` just if it generates what the cascade connection of `f` into `g` puts out. So the abstract and
the introduction mean the same by "decomposable". -/
theorem product_iff_same_outputs (h f g : Register) (hh : 1 ≤ h.stages) (hf : 1 ≤ f.stages) (hg : 1 ≤ g.stages) :
    h.IsProduct f g ↔ ∀ s, CascadeOutputs f g s ↔ h.Generates s := by
  have ⟨⟨k, isProduct⟩, outputs⟩ := cascade f g hf hg
  refine ⟨outputs h, fun same => ?_⟩
  have ⟨_, _, stages, composes⟩ := isProduct
  have equal := same_of_sequences hh (by omega) fun s => (same s).symm.trans (outputs k isProduct s)
  exact ⟨hf, hg, equal.1.trans stages, characteristic_same equal ▸ composes⟩

/-- If `f` generates the zero sequence, then `f * g` generates every sequence of `g`. -/
theorem inner_sequences (isProduct : h.IsProduct f g) (zero : f.Generates fun _ => false) (hs : g.Generates s) :
    h.Generates s := fun t => by
  rw [isProduct.2.2.2, funext hs, zero t]

end FSR.Introduction
