import FSR.Introduction.Cascade

/-!
# Flipping one bit of a sequence

A characteristic function always notices a flip of its newest bit. It always notices a flip of its oldest bit just if
the register is nonsingular. It follows that both factors of a nonsingular register are nonsingular.
-/

namespace FSR.Beyond

open Register Introduction

variable {f g h : Register} {s s' : Sequence} {i t : Nat}

/-- The sequence with bit `i` flipped. -/
def toggle (s : Sequence) (i : Nat) : Sequence := fun t => s t ^^ decide (t = i)

@[simp] theorem toggle_self : toggle s i i = !s i := by simp [toggle]

theorem toggle_other (other : t ≠ i) : toggle s i t = s t := by simp [toggle, other]

theorem toggle_comm (s : Sequence) (i j : Nat) : toggle (toggle s i) j = toggle (toggle s j) i :=
  funext fun _ => Bool.xor_right_comm ..

theorem window_toggle_outside {n : Nat} (outside : i < t ∨ t + n ≤ i) : window (toggle s i) t n = window s t n :=
  window_eq_iff.2 fun _ _ => toggle_other (by omega)

theorem window_toggle_oldest {n : Nat} (positive : 1 ≤ n) : window (toggle s t) t n = conjugate (window s t n) :=
  word_ext (window_lt ..) (conjugate_lt positive (window_lt ..)) fun j hj => by
    simp [testBit_conjugate, testBit_window, hj, toggle]

theorem characteristic_toggle_outside (outside : i < t ∨ t + g.stages < i) :
    g.characteristic (toggle s i) t = g.characteristic s t :=
  characteristic_congr fun _ _ => toggle_other (by omega)

theorem characteristic_toggle_newest (newest : i = t + g.stages) :
    g.characteristic (toggle s i) t = !g.characteristic s t := by
  rw [characteristic, window_toggle_outside (by omega), ← newest, toggle_self, characteristic, newest, Bool.not_xor]

theorem characteristic_toggle_oldest (hg : g.Nonsingular) :
    g.characteristic (toggle s t) t = !g.characteristic s t := by
  have := hg.1
  rw [characteristic, window_toggle_oldest hg.1, hg.2 _ (window_lt ..), toggle_other (by omega), characteristic,
    Bool.xor_not]

theorem nonsingular_of_toggle (positive : 1 ≤ g.stages)
    (flips : ∀ s, g.characteristic (toggle s 0) 0 = !g.characteristic s 0) : g.Nonsingular := by
  refine ⟨positive, fun v hv => ?_⟩
  have flipped := flips v.testBit
  rw [characteristic, characteristic, window_toggle_oldest positive, window_testBit hv, toggle_other (by omega),
    ← Bool.xor_not] at flipped
  exact Bool.xor_right_inj.1 flipped

/-- Every sequence is a value of the characteristic function. -/
theorem characteristic_onto (positive : 1 ≤ g.stages) (y : Sequence) : ∃ s, g.characteristic s = y :=
  ⟨_, (response_spec positive (Nat.two_pow_pos _) y).2⟩

/-- Both factors of a nonsingular register are nonsingular. -/
theorem factors_nonsingular (hh : h.Nonsingular) (product : h.IsProduct f g) : f.Nonsingular ∧ g.Nonsingular := by
  obtain ⟨hf, hg, -, composes⟩ := product
  have outer s : f.characteristic (g.characteristic (toggle s 0)) 0 = !f.characteristic (g.characteristic s) 0 := by
    rw [← composes, ← composes, characteristic_toggle_oldest hh]
  -- Only the first copy of `g` reads bit 0, so it has to pass the flip on.
  have inner s : g.characteristic (toggle s 0) = toggle (g.characteristic s) 0 := by
    have later t : g.characteristic (toggle s 0) (t + 1) = g.characteristic s (t + 1) :=
      characteristic_toggle_outside (by omega)
    have first : g.characteristic (toggle s 0) 0 ≠ g.characteristic s 0 := fun same => by
      have unchanged : g.characteristic (toggle s 0) = g.characteristic s := funext fun | 0 => same | t + 1 => later t
      simpa [unchanged] using outer s
    exact funext fun | 0 => by simpa using Bool.eq_not_of_ne first | t + 1 => by simp [later, toggle_other]
  refine ⟨nonsingular_of_toggle hf fun y => ?_, nonsingular_of_toggle hg fun s => by rw [inner, toggle_self]⟩
  obtain ⟨s, rfl⟩ := characteristic_onto hg y
  rw [← inner, outer]

/-- The characteristic function without its oldest and its newest bit. -/
def middle (g : Register) (s : Sequence) (t : Nat) : Bool := g.feedback (window s t g.stages) ^^ s t

theorem characteristic_eq_middle (g : Register) (s : Sequence) (t : Nat) :
    g.characteristic s t = (s t ^^ middle g s t ^^ s (t + g.stages)) := by
  simp only [characteristic, middle]
  cases s t <;> cases s (t + g.stages) <;> simp

/-- In a nonsingular register, the middle reads only the bits between the two ends. -/
theorem middle_congr (hg : g.Nonsingular) (same : ∀ i, t < i → i < t + g.stages → s i = s' i) :
    middle g s t = middle g s' t := by
  by_cases oldest : s t = s' t
  · rw [middle, middle, oldest, (window_eq_iff (s' := s') (t' := t)).2 fun j _ => by grind]
  · have conjugates : window s t g.stages = window (toggle s' t) t g.stages :=
      window_eq_iff.2 fun j _ => by grind [toggle]
    rw [middle, middle, conjugates, window_toggle_oldest hg.1, hg.2 _ (window_lt ..), Bool.eq_not_of_ne oldest,
      Bool.not_xor_not]

end FSR.Beyond
