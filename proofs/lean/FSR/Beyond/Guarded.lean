import FSR.Beyond.Corner

/-!
# A circuit behind a guard

Let `yᵢ` be the characteristic function of `g` at time `i`, where `g` has `N - n` stages. Let `h` be
`x₀ ⊕ x_N ⊕ y₁·y₂·y_{n-1}·f₀(y₃, …, y_{r+2})`, whose corner is `y₂·f₀(…)`. If `f₀` is satisfiable, no inner factor has
more stages than `g`, since it would leave enough bits free to clear `y₂` without changing the corner.

The last theorems go the other way: they recognise an inner factor.
-/

namespace FSR.Beyond

open Register Introduction

variable {f g h inner : Register} {f0 : Logic} {n : Nat}

/-- `h` is a rotation, to which `y₁·y₂·y_{n-1}·f₀(y₃, …, y_{r+2})` is added. With no stages in `g`, `y` may be `x`. -/
structure Guarded (h g : Register) (f0 : Logic) (n : Nat) : Prop where
  stages : h.stages = n + g.stages
  room : f0.inputs + 4 ≤ n
  flips : ∀ s, g.characteristic (toggle s 1) 1 = !g.characteristic s 1
  onto : ∀ y, ∃ s, g.characteristic s = y
  form : ∀ s, h.characteristic s 0 = (s h.stages ^^ (s 0 ^^ (g.characteristic s 1 && g.characteristic s 2 &&
    g.characteristic s (n - 1) && f0.value (window (g.characteristic s) 3 f0.inputs))))

namespace Guarded

variable (guarded : Guarded h g f0 n)
include guarded

theorem nonsingular : h.Nonsingular := by
  have ⟨stages, room, _, _, form⟩ := guarded
  refine nonsingular_of_toggle (by omega) fun s => ?_
  have later i (_ : 0 < i) : g.characteristic (toggle s 0) i = g.characteristic s i :=
    characteristic_toggle_outside (by omega)
  rw [form, form, later 1 (by omega), later 2 (by omega), later (n - 1) (by omega), toggle_self,
    toggle_other (by omega), window_eq_iff.2 fun j _ => later (3 + j) (by omega), Bool.not_xor, Bool.xor_not]

theorem corner_eq (s : Sequence) :
    corner h s = (g.characteristic s 2 && f0.value (window (g.characteristic s) 3 f0.inputs)) := by
  have ⟨stages, room, flips, _, form⟩ := guarded
  have early s i (_ : 2 ≤ i) : g.characteristic (toggle s 1) i = g.characteristic s i :=
    characteristic_toggle_outside (by omega)
  have late s i (_ : i + 2 ≤ n) : g.characteristic (toggle s (h.stages - 1)) i = g.characteristic s i :=
    characteristic_toggle_outside (by omega)
  have newest s : g.characteristic (toggle s (h.stages - 1)) (n - 1) = !g.characteristic s (n - 1) :=
    characteristic_toggle_newest (by omega)
  have earlyInput s := (window_eq_iff (n := f0.inputs)).2 fun j _ => early s (3 + j) (by omega)
  have lateInput s := (window_eq_iff (n := f0.inputs)).2 fun j _ => late s (3 + j) (by omega)
  simp (disch := omega) only [corner, derivative, form, earlyInput, lateInput, flips, newest, early, late, toggle_other]
  generalize f0.value _ = value
  cases s 0 <;> cases s h.stages <;> cases g.characteristic s 1 <;> cases g.characteristic s (n - 1) <;> simp

theorem corner_nonzero (satisfiable : f0.Satisfiable) : ∃ s, corner h s = true := by
  obtain ⟨v, hv, accepted⟩ := satisfiable
  obtain ⟨s, hs⟩ := guarded.onto fun t => t == 2 || v.testBit (t - 3)
  have input : window (g.characteristic s) 3 f0.inputs = v :=
    (window_eq_iff.2 fun j _ => by simp [hs]; omega).trans (window_testBit hv)
  exact ⟨s, by rw [guarded.corner_eq, input, accepted, hs]; rfl⟩

/-- If the circuit is satisfiable, no inner factor has more stages than `g`. -/
theorem inner_stages_le (satisfiable : f0.Satisfiable) (product : h.IsProduct f inner) : inner.stages ≤ g.stages :=
  Nat.le_of_not_lt fun longer => by
    obtain ⟨s, one⟩ := guarded.corner_nonzero satisfiable
    obtain ⟨start, clears⟩ := guarded.onto fun _ => false
    obtain ⟨s', begins, same⟩ := corner_fibre guarded.nonsingular product s start
    have cleared : g.characteristic s' 2 = g.characteristic start 0 :=
      characteristic_congr fun j _ => by rw [begins j (by omega), Nat.zero_add]
    simp [one, guarded.corner_eq s', cleared, clears] at same

end Guarded

/-- `g` is an inner factor of `h` if the characteristic function of `h` is `yₙ` plus a function of `y₀, …, y_{n-1}`. -/
theorem decomposable_of_reads (hn : 1 ≤ n) (hg : 1 ≤ g.stages) (stages : h.stages = n + g.stages)
    (reads : ∀ s s', (∀ i < n, g.characteristic s i = g.characteristic s' i) →
      (g.characteristic s n ^^ h.characteristic s 0) = (g.characteristic s' n ^^ h.characteristic s' 0)) :
    h.Decomposable := by
  let source (v : Nat) := response g v.testBit 0
  refine ⟨⟨n, fun v => g.characteristic (source v) n ^^ h.characteristic (source v) 0⟩, g, hn, hg, stages,
    fun s => funext fun t => ?_⟩
  have shifted (k : Register) i : k.characteristic (shift s t) i = k.characteristic s (t + i) :=
    characteristic_congr fun _ _ => congrArg s (by omega)
  have same := reads (source (window (g.characteristic s) t n)) (shift s t) fun i hi => by
    simp [source, (response_spec hg (Nat.two_pow_pos _) _).2, testBit_window, hi, shifted]
  rw [characteristic.eq_1 ⟨n, _⟩]
  simp only [same, shifted, ← Bool.xor_assoc, Bool.xor_self, Bool.false_xor, Nat.add_zero]

theorem repeater_characteristic (s : Sequence) : repeater.characteristic s = fun t => s t ^^ s (t + 1) :=
  funext fun t => by simp only [characteristic, repeater, testBit_window]; simp [Bool.xor_comm]

theorem xor_chain : ∀ {a b c a' b' c' : Bool}, (a ^^ b) = (a' ^^ b') → (b ^^ c) = (b' ^^ c') →
    (a ^^ c) = (a' ^^ c') := by decide

/-- A rotation, plus a function of the sums of neighbouring bits, has the inner factor `x₀ ⊕ x₁`. -/
theorem decomposable_by_repeater (extra : Sequence → Bool) (hn : 1 ≤ n) (stages : h.stages = n + 1)
    (reads : ∀ y y' : Sequence, (∀ i < n, y i = y' i) → extra y = extra y')
    (form : ∀ s, h.characteristic s 0 = (s h.stages ^^ (s 0 ^^ extra (repeater.characteristic s)))) :
    h.Decomposable :=
  decomposable_of_reads (g := repeater) hn (Nat.le_refl 1) stages fun s s' same => by
    rw [form, form, reads _ _ same, stages]
    simp only [repeater_characteristic] at same ⊢
    have telescopes i (hi : i ≤ n) : (s 0 ^^ s i) = (s' 0 ^^ s' i) := by
      induction i with
      | zero => simp
      | succ i ih => exact xor_chain (ih (by omega)) (same i hi)
    have cancels : ∀ a b c e : Bool, ((b ^^ c) ^^ (c ^^ (a ^^ e))) = (a ^^ b ^^ e) := by decide
    rw [cancels, cancels, telescopes n (Nat.le_refl n)]

end FSR.Beyond
