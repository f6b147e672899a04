import FSR.Beyond.Toggling

/-!
# The corner of a product

The *corner* of a register with `N` stages is the sum of its characteristic function over the four values of
`(x₁, x_{N-1})`. It is the coefficient of `x₁·x_{N-1}`.

Let the register be a nonsingular product `f * g`, where `f` has `n` stages and `g` has `m`, and let `yᵢ` be the
characteristic function of `g` at time `i`. No `yᵢ` multiplies `x₁` by `x_{N-1}`, so only `f` can. Hence the corner is a
function of `y₂, …, y_{n-2}`. These leave the `m` bits `x₂, …, x_{m+1}` free.
-/

namespace FSR.Beyond

open Register Introduction

variable {f g h : Register} {s s' : Sequence}

/-- The sum of `φ` over both values of bit `i`. -/
def derivative (i : Nat) (φ : Sequence → Bool) : Sequence → Bool := fun s => φ s ^^ φ (toggle s i)

private theorem xor_exchange : ∀ a b c d : Bool, ((a ^^ b) ^^ (c ^^ d)) = ((a ^^ c) ^^ (b ^^ d)) := by decide

theorem derivative_comm (i j : Nat) (φ : Sequence → Bool) :
    derivative i (derivative j φ) = derivative j (derivative i φ) := funext fun s => by
  simp only [derivative, toggle_comm s i j]
  exact xor_exchange ..

theorem derivative_xor (i : Nat) (φ ψ : Sequence → Bool) :
    derivative i (fun s => φ s ^^ ψ s) = fun s => derivative i φ s ^^ derivative i ψ s :=
  funext fun _ => xor_exchange ..

/-- The coefficient of `x₁·x_{N-1}` in the characteristic function. -/
def corner (h : Register) : Sequence → Bool := derivative 1 (derivative (h.stages - 1) (h.characteristic · 0))

/-- A nonsingular register does not multiply two bits, unless both lie strictly between its ends. -/
private theorem no_product (hg : g.Nonsingular) {a b t : Nat} (apart : a ≤ t ∨ t + g.stages ≤ b) (s : Sequence) :
    derivative a (derivative b (g.characteristic · t)) s = false := by
  have ends i : derivative a (derivative b (· i)) s = false := by
    simp only [derivative, toggle]
    cases s i <;> cases decide (i = a) <;> simp
  have between : derivative a (derivative b (middle g · t)) s = false := by
    have ignores {i} (outside : i ≤ t ∨ t + g.stages ≤ i) s : middle g (toggle s i) t = middle g s t :=
      middle_congr hg fun _ _ _ => toggle_other (by omega)
    rcases apart with early | late
    · simp [derivative, toggle_comm s a b, ignores (.inl early)]
    · simp [derivative, ignores (.inr late)]
  simp only [characteristic_eq_middle, derivative_xor, ends, between, Bool.xor_false]

section

variable (hh : h.Nonsingular) (product : h.IsProduct f g)
include hh product

/-- Only the middle of the outer factor adds to the corner. -/
private theorem corner_eq_middle (s : Sequence) :
    corner h s = derivative 1 (derivative (h.stages - 1) fun s => middle f (g.characteristic s) 0) s := by
  have hg := (factors_nonsingular hh product).2
  obtain ⟨hf, -, stages, composes⟩ := product
  simp only [corner, composes, characteristic_eq_middle f, derivative_xor]
  rw [no_product hg (by omega), no_product hg (by omega), Bool.false_xor, Bool.xor_false]

/-- The corner vanishes if the outer factor has at most 2 stages. -/
theorem corner_eq_false (short : f.stages ≤ 2) (s : Sequence) : corner h s = false := by
  have ⟨hf, hg⟩ := factors_nonsingular hh product
  have single y : middle f y 0 = middle f (fun _ => y 1) 0 := middle_congr hf fun _ _ _ => congrArg y (by omega)
  have affine := no_product hg (a := 1) (b := h.stages - 1) (t := 1) (by omega) s
  rw [corner_eq_middle hh product]
  simp only [derivative, single (g.characteristic _)] at affine ⊢
  -- A function of one bit is affine.
  have sum (φ : Bool → Bool) (a b c d : Bool) (even : ((a ^^ b) ^^ (c ^^ d)) = false) :
      ((φ a ^^ φ b) ^^ (φ c ^^ φ d)) = false := by
    cases a <;> cases b <;> cases c <;> cases d <;> simp [Bool.xor_comm] at even ⊢
  exact sum (fun b => middle f (fun _ => b) 0) _ _ _ _ affine

/-- The corner is a function of `y₂, …, y_{n-2}`. -/
theorem corner_congr (same : ∀ i, 2 ≤ i → i + 2 ≤ f.stages → g.characteristic s' i = g.characteristic s i) :
    corner h s' = corner h s := by
  by_cases short : f.stages ≤ 2
  · rw [corner_eq_false hh product short, corner_eq_false hh product short]
  have ⟨hf, hg⟩ := factors_nonsingular hh product
  have stages := product.2.2.1
  -- The middle of `f`, as a function of `y₁` and `y_{n-1}`.
  obtain ⟨F, reads⟩ : ∃ F : Bool → Bool → Bool, ∀ y : Sequence,
      (∀ i, 2 ≤ i → i + 2 ≤ f.stages → y i = g.characteristic s i) → middle f y 0 = F (y 1) (y (f.stages - 1)) :=
    ⟨fun u v => middle f (fun i => if i = 1 then u else if i = f.stages - 1 then v else g.characteristic s i) 0,
      fun y _ => middle_congr hf fun i _ _ => by grind⟩
  -- The four flips lead through all four values of these two bits.
  have total x (agrees : ∀ i, 2 ≤ i → i + 2 ≤ f.stages → g.characteristic x i = g.characteristic s i) :
      corner h x = ((F false false ^^ F false true) ^^ (F true false ^^ F true true)) := by
    have early x i (_ : 2 ≤ i) : g.characteristic (toggle x 1) i = g.characteristic x i :=
      characteristic_toggle_outside (by omega)
    have late x i (_ : i + 2 ≤ f.stages) : g.characteristic (toggle x (h.stages - 1)) i = g.characteristic x i :=
      characteristic_toggle_outside (by omega)
    have newest x : g.characteristic (toggle x (h.stages - 1)) (f.stages - 1) = !g.characteristic x (f.stages - 1) :=
      characteristic_toggle_newest (by omega)
    rw [corner_eq_middle hh product]
    simp only [derivative]
    rw [reads _ agrees, reads, reads, reads]
    · simp only [newest, late _ 1 (by omega), early _ (f.stages - 1) (by omega), characteristic_toggle_oldest hg]
      cases g.characteristic x 1 <;> cases g.characteristic x (f.stages - 1) <;>
        simp only [Bool.not_true, Bool.not_false, Bool.xor_comm, Bool.xor_left_comm]
    all_goals intro i low high; simp only [late _ i high, early _ i low, agrees i low high]
  rw [total s' same, total s fun _ _ _ => rfl]

/-- The corner takes each of its values with any bits `x₂, …, x_{m+1}`. -/
theorem corner_fibre (s start : Sequence) :
    ∃ s', (∀ j < g.stages, s' (2 + j) = start j) ∧ corner h s' = corner h s := by
  let input := shift (g.characteristic s) 2
  have ⟨begins, recovers⟩ := response_spec product.2.1 (window_lt start 0 g.stages) input
  generalize response g input (window start 0 g.stages) = tail at begins recovers
  refine ⟨fun t => tail (t - 2), fun j hj => by simpa using window_eq_iff.1 begins j hj,
    corner_congr hh product fun i low _ => ?_⟩
  calc g.characteristic (fun t => tail (t - 2)) i
    _ = g.characteristic tail (i - 2) := characteristic_congr fun _ _ => congrArg tail (by omega)
    _ = _ := by rw [recovers]; exact congrArg (g.characteristic s) (by omega)

end

end FSR.Beyond
