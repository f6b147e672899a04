import FSR.Lemma17

/-!
# Lemma 19, case (i): the sets `V₀` and `V₁`

Here `g` is any register with `2ℓ` stages whose cycles are all cycles of `p₁`. Its states fall into two sets, by the
family of their cycle. The second set is closed under both `L` and `L ⊕ w₀`.
-/

namespace FSR.Lemma19

open Register Algorithm2

variable {ℓ v : Nat} {g : Register}

/-- `V₀`: the words of `2ℓ` bits on those cycles of `g` that are cycles of `p₀`. -/
def Plain (ℓ : Nat) (g : Register) (v : Nat) : Prop :=
  ∃ s, g.Generates s ∧ (p0 ℓ).Generates s ∧ window s 0 (2 * ℓ) = v

/-- `V₁`: the words of `2ℓ` bits on those cycles of `g` that `p₁` adds to the cycles of `p₀`. -/
def Complemented (ℓ : Nat) (g : Register) (v : Nat) : Prop :=
  ∃ s, g.Generates s ∧ (p1 ℓ).Generates s ∧ ¬(p0 ℓ).Generates s ∧ window s 0 (2 * ℓ) = v

/-- Each state of `g` lies in exactly one of `V₀` and `V₁`, and they hold nothing else. -/
theorem partition (h : 0 < ℓ) (stages : g.stages = 2 * ℓ) (keeps : ∀ s, g.Generates s → (p1 ℓ).Generates s) (v : Nat) :
    (Plain ℓ g v ∨ Complemented ℓ g v ↔ v < 2 ^ (2 * ℓ)) ∧ ¬(Plain ℓ g v ∧ Complemented ℓ g v) := by
  have hg : 1 ≤ g.stages := by omega
  refine ⟨⟨?_, fun hv => ?_⟩, fun ⟨⟨s, hs, plain, is⟩, s', hs', _, other, is'⟩ => ?_⟩
  · rintro (⟨_, _, _, rfl⟩ | ⟨_, _, _, _, rfl⟩) <;> exact window_lt ..
  · rw [← stages] at hv
    have own := generates_output hg hv
    have start : window (g.output v) 0 (2 * ℓ) = v := stages ▸ window_output hg hv 0
    exact (Classical.em ((p0 ℓ).Generates (g.output v))).imp (⟨_, own, ·, start⟩) (⟨_, own, keeps _ own, ·, start⟩)
  · exact other (hs.unique hs' hg (by rw [stages, is, is']) ▸ plain)

/-- `L(V₀) = V₀`, since `L` moves along each cycle of `p₀`. As `L` is a bijection, `L(V₁) = V₁` too. -/
theorem invariant (h : 0 < ℓ) (stages : g.stages = 2 * ℓ) (keeps : ∀ s, g.Generates s → (p1 ℓ).Generates s) (w : Nat) :
    ((∃ v, Plain ℓ g v ∧ (p0 ℓ).step v = w) ↔ Plain ℓ g w) ∧
      ((∃ v, Complemented ℓ g v ∧ (p0 ℓ).step v = w) ↔ Complemented ℓ g w) := by
  have short := p0_nonsingular h
  have parts := partition h stages keeps
  have onwards {v : Nat} (i : Nat) : Plain ℓ g v → Plain ℓ g ((p0 ℓ).run i v) := fun ⟨s, hs, plain, is⟩ =>
    ⟨shift s i, hs.shift i, plain.shift i, by rw [window_shift, ← is]; exact (plain.run_window short.1 i 0).symm⟩
  have before {v : Nat} (hv : v < 2 ^ (2 * ℓ)) : (p0 ℓ).step ((p0 ℓ).run (3 * ℓ - 1) v) = v := by
    rw [← run_succ, Nat.sub_add_cancel (by omega), p0_run_back h hv]
  have plain {v : Nat} (hv : v < 2 ^ (2 * ℓ)) : Plain ℓ g ((p0 ℓ).step v) ↔ Plain ℓ g v :=
    have back : (p0 ℓ).run (3 * ℓ - 1) ((p0 ℓ).step v) = v := (run_comm _ 1 v).trans (before hv)
    ⟨fun later => back ▸ onwards (3 * ℓ - 1) later, onwards 1⟩
  have other {v : Nat} (hv : v < 2 ^ (2 * ℓ)) : Complemented ℓ g ((p0 ℓ).step v) ↔ Complemented ℓ g v := by
    have := plain hv
    have := (parts v).1.2 hv
    have := (parts _).1.2 (step_lt short.1 hv)
    have := (parts v).2
    have := (parts ((p0 ℓ).step v)).2
    grind
  have onto {V : Nat → Prop} (words : ∀ v, V v → v < 2 ^ (2 * ℓ))
      (kept : ∀ {v}, v < 2 ^ (2 * ℓ) → (V ((p0 ℓ).step v) ↔ V v)) : (∃ v, V v ∧ (p0 ℓ).step v = w) ↔ V w :=
    ⟨fun ⟨v, member, is⟩ => is ▸ (kept (words v member)).2 member, fun member =>
      have back := before (words w member)
      ⟨_, (kept (run_lt short.1 (words w member) _)).1 (back.symm ▸ member), back⟩⟩
  exact ⟨onto (fun v member => (parts v).1.1 (.inl member)) plain,
    onto (fun v member => (parts v).1.1 (.inr member)) other⟩

/-- A word of `V₁` is the end of a state of `p₁` with `χ = 1`, so by Lemma 17(v) the next word on its cycle is
`L(v) ⊕ w₀`. Hence `V₁` is closed under `L` and under `L ⊕ w₀`. -/
theorem both_maps (hℓ : IsPowerOfThree ℓ) (stages : g.stages = 2 * ℓ)
    (keeps : ∀ s, g.Generates s → (p1 ℓ).Generates s) (v : Nat) (member : Complemented ℓ g v) :
    (∃ u < 2 ^ (2 * ℓ + 1), u / 2 = v ∧ character ℓ u = true) ∧ g.step v = (p0 ℓ).step v ^^^ 2 ^ (2 * ℓ - 1) ∧
      Complemented ℓ g ((p0 ℓ).step v) ∧ Complemented ℓ g ((p0 ℓ).step v ^^^ 2 ^ (2 * ℓ - 1)) := by
  have h := hℓ.pos
  have base := p1_nonsingular h
  have under_L := (invariant h stages keeps _).2.1 ⟨v, member, rfl⟩
  obtain ⟨s, hs, long, other, rfl⟩ := member
  have stays (i : Nat) : ¬(p0 ℓ).Generates (shift s i) := fun plain =>
    ((base.periodic long).shift_back i).elim fun j back => other (back ▸ plain.shift j)
  have round (t : Nat) : window s (3 * ℓ - 1 + 1 + t) (2 * ℓ) = window s t (2 * ℓ) := by
    rw [Nat.sub_add_cancel (by omega), Nat.add_comm, ← window_shift, repeats_iff.1 (p1_repeats h long)]
  have one : character ℓ (window s (3 * ℓ - 1) (2 * ℓ + 1)) = true := Bool.of_not_eq_false fun zero =>
    stays (3 * ℓ - 1) (by rw [← long.output_window base.1]; exact (lemma_17_iii hℓ _ (window_lt ..)).1 zero)
  have next := lemma_17_v hℓ _ (window_lt s (3 * ℓ - 1) _)
  have slides : (p1 ℓ).step (window s _ (2 * ℓ + 1)) = window s _ (2 * ℓ + 1) := long.step_window base.1 (3 * ℓ - 1)
  rw [one, slides, window_div_two, window_div_two, round 1, round 0, Bool.toNat_true, Nat.mul_one] at next
  have own : g.step (window s 0 (2 * ℓ)) = window s 1 (2 * ℓ) := stages ▸ hs.step_window (by omega) 0
  exact ⟨⟨_, window_lt .., (window_div_two ..).trans (round 0), one⟩, own.trans next, under_L,
    shift s 1, hs.shift 1, long.shift 1, stays 1, (window_shift ..).trans next⟩

end FSR.Lemma19
