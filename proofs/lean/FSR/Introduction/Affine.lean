import FSR.Introduction.Cascade

/-!
# If a function of the shifted copies of `g` is affine, then so is `g`

Let `Φ(g(x₀, …), g(x₁, …), …)` be affine, where `Φ` depends on its first argument. Each later copy of `g` has a newest
variable of its own, so the later arguments can be given any values while the variables of the first stay fixed.

Toggling the first variable on which `g` depends changes the first argument alone, which shows that `Φ` is that argument
plus a function of the others. Toggling `xⱼ` changes the later arguments by the derivatives of `g` in earlier variables.
If these are constant, then so is the derivative in `xⱼ`. No register need be nonsingular.
-/

namespace FSR.Introduction

open Register

variable {g : Register} {Φ : Sequence → Bool}

/-- `b`, and then `s`. -/
def cons (b : Bool) (s : Sequence) : Sequence
  | 0 => b
  | t + 1 => s t

/-- `s` with its bit `j` flipped. -/
def toggle (s : Sequence) (j : Nat) : Sequence := fun t => s t ^^ decide (t = j)

def zeros : Sequence := fun _ => false

/-- Every derivative is constant. -/
def Affine (Φ : Sequence → Bool) : Prop := ∀ j, ∃ c, ∀ s, Φ (toggle s j) = (Φ s ^^ c)

theorem exists_cons (s : Sequence) : ∃ b rest, s = cons b rest := ⟨s 0, shift s 1, funext fun t => by cases t <;> rfl⟩

theorem toggle_cons_zero (b : Bool) (s : Sequence) : toggle (cons b s) 0 = cons (!b) s :=
  funext fun t => by cases t <;> simp [toggle, cons]

theorem toggle_cons_succ (b : Bool) (s : Sequence) (j : Nat) : toggle (cons b s) (j + 1) = cons b (toggle s j) :=
  funext fun t => by cases t <;> simp [toggle, cons]

theorem characteristic_cons (b : Bool) (s : Sequence) :
    g.characteristic (cons b s) = cons (g.characteristic (cons b s) 0) (g.characteristic s) := funext fun
  | 0 => rfl
  | t + 1 => characteristic_congr fun j _ => by rw [Nat.add_right_comm]; rfl

/-- The derivative of the characteristic function of `g` in `xⱼ`. -/
def derivative (g : Register) (j : Nat) (s : Sequence) : Bool := g.characteristic (toggle s j) 0 ^^ g.characteristic s 0

/-- The derivative in the newest variable is 1. -/
theorem toggle_newest (g : Register) (s : Sequence) :
    g.characteristic (toggle s g.stages) 0 = !g.characteristic s 0 := by
  have older : window (toggle s g.stages) 0 g.stages = window s 0 g.stages :=
    window_eq_iff.2 fun j hj => by simp [toggle, Nat.ne_of_lt hj]
  simp only [characteristic, older]
  simp [toggle]

private theorem characteristic_toggle (s : Sequence) (j t : Nat) : g.characteristic (toggle s j) t =
    (g.characteristic s t ^^ (decide (t ≤ j) && derivative g (j - t) (shift s t))) := by
  by_cases seen : t ≤ j
  · have plain : g.characteristic (shift s t) 0 = g.characteristic s t :=
      characteristic_congr fun i _ => by simp [shift, Nat.add_comm]
    have toggled : g.characteristic (toggle (shift s t) (j - t)) 0 = g.characteristic (toggle s j) t :=
      characteristic_congr fun i _ => by simp [toggle, shift, Nat.add_comm t, show i = j - t ↔ i + t = j by omega]
    rw [derivative, plain, toggled]
    cases g.characteristic s t <;> simp [seen]
  · simpa [seen] using characteristic_congr fun i _ => by simp [toggle, show t + i ≠ j by omega]

/-- The first copy of `g` can read `w` while the later copies take the values `y`. -/
private theorem exists_prescribed (hg : 1 ≤ g.stages) (w y : Sequence) :
    ∃ s, g.characteristic s = cons (g.characteristic w 0) y ∧ ∀ j, derivative g j s = derivative g j w := by
  have ⟨start, values⟩ := response_spec hg (window_lt w 0 _) (cons (g.characteristic w 0) y)
  generalize response g _ _ = s at start values
  have same (i) (hi : i ≤ g.stages) : s (0 + i) = w (0 + i) := by
    rcases Nat.lt_or_eq_of_le hi with older | rfl
    · exact window_eq_iff.1 start i older
    · simpa [characteristic, cons, start] using congrFun values 0
  refine ⟨s, values, fun j => ?_⟩
  rw [derivative, derivative, characteristic_congr same,
    characteristic_congr (s' := toggle w j) (t' := 0) fun i hi => by rw [toggle, same i hi, toggle]]

/-- What toggling `xⱼ` does to the arguments of `Φ`, if the derivatives in the earlier variables are constants `c`. -/
private theorem toggled_arguments (hg : 1 ≤ g.stages) (affine : Affine fun s => Φ (g.characteristic s)) {j : Nat}
    (c : Nat → Bool) (earlier : ∀ i < j, ∀ s, derivative g i s = c i) :
    ∃ change, ∀ w y, Φ (cons (g.characteristic w 0 ^^ derivative g j w) fun t => y t ^^ (t < j && c (j - (t + 1)))) =
      (Φ (cons (g.characteristic w 0) y) ^^ change) := by
  refine (affine j).imp fun change rule w y => ?_
  obtain ⟨s, values, derivatives⟩ := exists_prescribed hg w y
  rw [← values, ← show Φ _ = _ from rule s]
  refine congrArg Φ (funext fun t => ?_)
  rw [characteristic_toggle, values]
  cases t with
  | zero => simp [cons, show shift s 0 = s from rfl, derivatives]
  | succ t =>
    by_cases seen : t < j
    · simp [cons, earlier (j - (t + 1)) (by omega), Nat.succ_le_iff]
    · simp [cons, seen, Nat.succ_le_iff]

/-- If `Φ` depends on its first argument at all, then flipping that argument always flips `Φ`. -/
private theorem flips_with_first (hg : 1 ≤ g.stages) (affine : Affine fun s => Φ (g.characteristic s))
    (depends : ∃ y, Φ (cons true y) ≠ Φ (cons false y)) (b : Bool) (y : Sequence) :
    Φ (cons b y) = (Φ (cons false y) ^^ b) := by
  suffices ∀ j w, derivative g j w = true → Φ (cons true y) ≠ Φ (cons false y) by
    cases b
    · simp
    · simpa using Bool.eq_not_of_ne (this g.stages zeros (by simp [derivative, toggle_newest]))
  intro j w reads
  induction j using Nat.strongRecOn generalizing w with
  | _ j ih =>
    by_cases first : ∀ i < j, ∀ s, derivative g i s = false
    · obtain ⟨change, rule⟩ := toggled_arguments hg affine (fun _ => false) first
      obtain ⟨y', differs⟩ := depends
      have here := rule w y
      have there := rule w y'
      cases value : g.characteristic w 0 <;> cases change <;> simp [value, reads] at here there <;>
        simp [here, there] at differs ⊢
    · simp only [Classical.not_forall, Bool.not_eq_false] at first
      obtain ⟨i, less, s, also⟩ := first
      exact ih i less s also

private theorem affine_of_first (hg : 1 ≤ g.stages) (affine : Affine fun s => Φ (g.characteristic s))
    (depends : ∃ y, Φ (cons true y) ≠ Φ (cons false y)) : Affine (g.characteristic · 0) := by
  have constant (j w) : derivative g j w = derivative g j zeros := by
    induction j using Nat.strongRecOn generalizing w with
    | _ j ih =>
      obtain ⟨change, rule⟩ := toggled_arguments hg affine (derivative g · zeros) ih
      have here := rule w zeros
      have there := rule zeros zeros
      rw [flips_with_first hg affine depends, flips_with_first hg affine depends (g.characteristic _ 0)] at here there
      rw [Bool.xor_left_comm, Bool.xor_assoc, Bool.xor_left_comm _ (g.characteristic _ 0), Bool.bne_right_inj]
        at here there
      exact Bool.bne_right_inj.1 (here.trans there.symm)
  refine fun j => ⟨derivative g j zeros, fun s => ?_⟩
  rw [← constant j s, derivative, Bool.xor_left_comm, Bool.xor_self, Bool.xor_false]

/-- Let `Φ` depend on some argument. If `Φ`, applied to the shifted copies of `g`, is affine, then `g` is affine. -/
theorem inner_affine {Φ : Sequence → Bool} (hg : 1 ≤ g.stages) (affine : Affine fun s => Φ (g.characteristic s))
    {n : Nat} {y : Sequence} (depends : Φ (toggle y n) ≠ Φ y) : Affine (g.characteristic · 0) := by
  by_cases first : ∃ y, Φ (cons true y) ≠ Φ (cons false y)
  · exact affine_of_first hg affine first
  have ignores (b y) : Φ (cons b y) = Φ (cons false y) := by
    cases b
    · rfl
    · exact Decidable.of_not_not fun differs => first ⟨y, differs⟩
  obtain ⟨b, rest, rfl⟩ := exists_cons y
  match n with
  | 0 => exact absurd (by rw [toggle_cons_zero, ignores, ignores b]) depends
  | n + 1 =>
    rw [toggle_cons_succ, ignores, ignores b] at depends
    refine inner_affine (Φ := fun y => Φ (cons false y)) hg (fun j => (affine (j + 1)).imp fun c rule s => ?_) depends
    have moved := rule (cons false s)
    dsimp only at moved
    rwa [toggle_cons_succ, characteristic_cons, characteristic_cons false s, ignores, ignores (g.characteristic _ 0)]
      at moved

end FSR.Introduction
