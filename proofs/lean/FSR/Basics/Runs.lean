import FSR.Basics.Words

/-! # Stepping any register: its states are the windows of its sequences -/

namespace FSR.Register

variable {f : Register} {s s' : Sequence} {u v w : Nat}

@[simp] theorem run_zero : f.run 0 v = v := rfl

theorem run_add (i j v : Nat) : f.run (i + j) v = f.run j (f.run i v) := by
  induction i generalizing v with
  | zero => simp
  | succ i ih => rw [Nat.add_right_comm, run, ih, run]

theorem run_succ (i v : Nat) : f.run (i + 1) v = f.step (f.run i v) := run_add i 1 v

theorem run_comm (i j v : Nat) : f.run i (f.run j v) = f.run j (f.run i v) := by
  rw [← run_add, ← run_add, Nat.add_comm]

theorem run_mul {p : Nat} (h : f.run p v = v) (k : Nat) : f.run (p * k) v = v := by
  induction k with
  | zero => rfl
  | succ k ih => rw [Nat.mul_succ, run_add, ih, h]

theorem run_mod {p : Nat} (h : f.run p v = v) (i : Nat) : f.run (i % p) v = f.run i v := by
  conv => rhs; rw [← Nat.div_add_mod i p, run_add, run_mul h]

theorem step_lt (hf : 1 ≤ f.stages) (hv : v < 2 ^ f.stages) : f.step v < 2 ^ f.stages := by
  have := Nat.two_pow_pred_mul_two hf
  unfold step
  cases f.feedback v <;> simp <;> omega

theorem run_lt (hf : 1 ≤ f.stages) (hv : v < 2 ^ f.stages) (i : Nat) : f.run i v < 2 ^ f.stages := by
  induction i with
  | zero => exact hv
  | succ i ih => exact run_succ i v ▸ step_lt hf ih

theorem testBit_step (hf : 1 ≤ f.stages) (hv : v < 2 ^ f.stages) (j : Nat) :
    (f.step v).testBit j = if j + 1 = f.stages then f.feedback v else v.testBit (j + 1) := by
  have := Nat.two_pow_pred_mul_two hf
  rw [step, Nat.add_comm, Nat.testBit_two_pow_mul_add _ (by omega), Nat.testBit_bool_toNat, ← Nat.testBit_succ]
  by_cases older : j < f.stages - 1
  · rw [if_pos older, if_neg (by omega)]
  · rw [if_neg older, testBit_of_le hv (j := j + 1) (by omega)]
    split <;> simp <;> omega

theorem generates_iff : f.Generates s ↔ ∀ t, s (t + f.stages) = f.feedback (window s t f.stages) := by
  simp [Generates, characteristic]

theorem Generates.shift (h : f.Generates s) (d : Nat) : f.Generates (shift s d) :=
  generates_iff.2 fun t => by rw [window_shift, ← generates_iff.1 h, FSR.shift, Nat.add_right_comm]

theorem Generates.step_window (h : f.Generates s) (hf : 1 ≤ f.stages) (t : Nat) :
    f.step (window s t f.stages) = window s (t + 1) f.stages :=
  word_ext (step_lt hf (window_lt ..)) (window_lt ..) fun j hj => by
    rw [testBit_step hf (window_lt ..), ← generates_iff.1 h, testBit_window, testBit_window]
    grind

theorem Generates.run_window (h : f.Generates s) (hf : 1 ≤ f.stages) (i t : Nat) :
    f.run i (window s t f.stages) = window s (t + i) f.stages := by
  induction i with
  | zero => rfl
  | succ i ih => rw [run_succ, ih, h.step_window hf, Nat.add_assoc]

theorem output_run (i v : Nat) : f.output (f.run i v) = shift (f.output v) i :=
  funext fun t => by simp only [output, shift, Nat.add_comm t, run_add]

theorem testBit_run (hf : 1 ≤ f.stages) (hv : v < 2 ^ f.stages) (t : Nat) {j : Nat} (hj : j < f.stages) :
    (f.run t v).testBit j = f.output v (t + j) := by
  induction j generalizing t with
  | zero => rfl
  | succ j ih =>
    rw [show t + (j + 1) = t + 1 + j by omega, ← ih (t + 1) (by omega), run_succ, testBit_step hf (run_lt hf hv t),
      if_neg (by omega)]

theorem window_output (hf : 1 ≤ f.stages) (hv : v < 2 ^ f.stages) (t : Nat) :
    window (f.output v) t f.stages = f.run t v :=
  word_ext (window_lt ..) (run_lt hf hv t) fun j hj => by simp [testBit_window, hj, testBit_run hf hv t hj]

theorem generates_output (hf : 1 ≤ f.stages) (hv : v < 2 ^ f.stages) : f.Generates (f.output v) :=
  generates_iff.2 fun t => by
    rw [window_output hf hv, show t + f.stages = t + 1 + (f.stages - 1) by omega, ← testBit_run hf hv _ (by omega),
      run_succ, testBit_step hf (run_lt hf hv t), if_pos (by omega)]

theorem Generates.output_window (h : f.Generates s) (hf : 1 ≤ f.stages) (t : Nat) :
    f.output (window s t f.stages) = FSR.shift s t :=
  funext fun i => by
    rw [output, h.run_window hf, testBit_window]
    simp [FSR.shift, Nat.add_comm, show 0 < f.stages from hf]

/-- A sequence is determined by its initial state. -/
theorem Generates.unique (h : f.Generates s) (h' : f.Generates s') (hf : 1 ≤ f.stages)
    (same : window s 0 f.stages = window s' 0 f.stages) : s = s' :=
  (h.output_window hf 0).symm.trans (same ▸ h'.output_window hf 0)

theorem run_eq_self_iff (hf : 1 ≤ f.stages) (hv : v < 2 ^ f.stages) {p : Nat} :
    f.run p v = v ↔ Repeats (f.output v) p := by
  constructor
  · intro h t
    simp only [output, Nat.add_comm t, run_add, h]
  · intro h
    rw [← window_output hf hv]
    exact (window_eq_iff.2 fun j _ => by rw [Nat.add_comm, h, Nat.zero_add]).trans (window_output hf hv 0)

theorem Reaches.refl (v : Nat) : f.Reaches v v := ⟨0, rfl⟩

theorem reaches_run (i v : Nat) : f.Reaches v (f.run i v) := ⟨i, rfl⟩

theorem Reaches.trans : f.Reaches u v → f.Reaches v w → f.Reaches u w
  | ⟨i, hi⟩, ⟨j, hj⟩ => ⟨i + j, by rw [run_add, hi, hj]⟩

theorem Reaches.lt (h : f.Reaches u v) (hf : 1 ≤ f.stages) (hu : u < 2 ^ f.stages) : v < 2 ^ f.stages :=
  h.elim fun i hi => hi ▸ run_lt hf hu i

theorem orbit_eq_map (n v : Nat) : f.orbit n v = (List.range n).map fun i => f.run (i + 1) v := by
  induction n generalizing v with
  | zero => rfl
  | succ n ih => simp [orbit, ih, List.range_succ_eq_map, run]

/-- Once the state has come back, the orbit lists the whole cycle. -/
theorem mem_orbit {p n : Nat} (back : f.run p v = v) (hp : 0 < p) (hn : p ≤ n) : w ∈ f.orbit n v ↔ f.Reaches v w := by
  simp only [orbit_eq_map, List.mem_map, List.mem_range]
  constructor
  · exact fun ⟨i, _, h⟩ => ⟨i + 1, h⟩
  · rintro ⟨i, rfl⟩
    refine ⟨(i + (p - 1)) % p, Nat.lt_of_lt_of_le (Nat.mod_lt _ hp) hn, ?_⟩
    rw [run_succ, run_mod back, ← run_succ, show i + (p - 1) + 1 = p + i by omega, run_add, back]

theorem least_eq_iff {p n : Nat} (back : f.run p v = v) (hp : 0 < p) (hn : p ≤ n) :
    f.least n v = u ↔ f.Reaches v u ∧ ∀ w, f.Reaches v w → u ≤ w := by
  obtain ⟨m, hm⟩ := Option.isSome_iff_exists.1 (List.isSome_min?_of_mem ((mem_orbit back hp hn).2 (.refl v)))
  simp only [← mem_orbit back hp hn, ← List.min?_eq_some_iff, least, hm, Option.getD_some, Option.some.injEq]

end FSR.Register
