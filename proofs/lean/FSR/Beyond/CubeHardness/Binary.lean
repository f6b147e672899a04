import FSR.Complexity.Library

/-!
# Numbers of exponential size

A feasible number is written in unary, so it is small. Here are numbers that have polynomially many binary digits, each
of which can be tested. They can be added and compared, because a carry is a first-order property of the digits.
-/

namespace FSR.Beyond.CubeHardness

open Complexity

variable {α β : Type} [Code α] [Code β] {n m k : α → Nat}

/-- The number has feasibly many digits. -/
def ExpBounded (n : α → Nat) : Prop := ∃ e : α → Nat, Feasible e ∧ ∀ a, n a < 2 ^ e a

namespace ExpBounded

theorem small (hn : Feasible n) : ExpBounded n := ⟨n, hn, fun _ => Nat.lt_two_pow_self⟩

theorem power (hk : Feasible k) : ExpBounded fun a => 2 ^ k a :=
  ⟨_, hk.add (.const 1), fun _ => Nat.pow_lt_pow_succ (by decide)⟩

theorem mono (hn : ExpBounded n) (below : ∀ a, m a ≤ n a) : ExpBounded m :=
  hn.imp fun _ ⟨he, bound⟩ => ⟨he, fun a => Nat.lt_of_le_of_lt (below a) (bound a)⟩

theorem add : ExpBounded n → ExpBounded m → ExpBounded fun a => n a + m a
  | ⟨e, he, first⟩, ⟨d, hd, second⟩ => ⟨_, (he.add hd).add (.const 1), fun a => by
    have := Nat.pow_le_pow_right Nat.two_pos (Nat.le_add_right (e a) (d a))
    have := Nat.pow_le_pow_right Nat.two_pos (Nat.le_add_left (d a) (e a))
    have := first a
    have := second a
    show n a + m a < 2 ^ (e a + d a + 1)
    omega⟩

theorem mul : ExpBounded n → ExpBounded m → ExpBounded fun a => n a * m a
  | ⟨_, he, first⟩, ⟨_, hd, second⟩ =>
    ⟨_, he.add hd, fun a => Nat.pow_add .. ▸ Nat.mul_lt_mul'' (first a) (second a)⟩

protected theorem polynomial (hn : ExpBounded n) : ∀ p, ExpBounded fun a => polynomial p (n a)
  | [] => small (.const 0)
  | c :: higher => (small (.const c)).add (hn.mul (hn.polynomial higher))

end ExpBounded

/-- A signal that each place may start, and may pass on, arrives exactly if some place starts it and all later places
pass it on. -/
theorem testable_ripple {arrives starts passes : α → Nat → Prop} (first : ∀ a, ¬arrives a 0)
    (next : ∀ a i, arrives a (i + 1) ↔ starts a i ∨ passes a i ∧ arrives a i)
    (hstarts : Testable fun p : α × Nat => starts p.1 p.2) (hpasses : Testable fun p : α × Nat => passes p.1 p.2) :
    Testable fun p : α × Nat => arrives p.1 p.2 := by
  have closed a i : arrives a i ↔ ∃ j < i, starts a j ∧ ∀ l < i, j < l → passes a l := by
    induction i with
    | zero => simpa using first a
    | succ i ih => rw [next, ih, Nat.exists_lt_succ_right]; simp only [Nat.forall_lt_succ_right]; grind
  refine .congr ?_ fun p => closed p.1 p.2
  exact .any Feasible.id.snd (.and (hstarts.comp (Feasible.id.fst.fst.pair Feasible.id.snd))
    (.all Feasible.id.fst.snd (.imp (by feasible) (hpasses.comp (Feasible.id.fst.fst.fst.pair Feasible.id.snd)))))

/-- The lowest `i + 1` digits of a number, from the lowest `i`. -/
private theorem low_digits (x i : Nat) : x % 2 ^ (i + 1) = x % 2 ^ i + if x.testBit i then 2 ^ i else 0 := by
  rw [Nat.mod_pow_succ, Nat.testBit_eq_decide_div_mod_eq]
  rcases Nat.mod_two_eq_zero_or_one (x / 2 ^ i) with digit | digit <;> simp [digit]

/-- The number can be written in binary in polynomial time. -/
structure Binary (n : α → Nat) : Prop where
  bounded : ExpBounded n
  digit : Testable fun p : α × Nat => (n p.1).testBit p.2 = true

namespace Binary

/-- A number in unary can be halved again and again. -/
theorem small (hn : Feasible n) : Binary n := by
  have number : Feasible fun p : α × Nat => n p.1 := hn.comp Feasible.id.fst
  have halved : Feasible fun p : α × Nat => n p.1 / 2 ^ p.2 :=
    .iterate (value := fun (p : α × Nat) i => n p.1 / 2 ^ i) (step := (· / 2)) (by feasible) Feasible.id.snd
      (number.congr (by simp)) (by simp [Nat.pow_succ, Nat.div_div_eq_div_mul]) number.bounded
      fun p i _ => by simpa using Nat.div_le_self ..
  exact ⟨.small hn, (Testable.eq (halved.mod (.const 2)) (.const 1)).congr fun _ => by
    simp [Nat.testBit_eq_decide_div_mod_eq]⟩

theorem comp {f : β → α} (hn : Binary n) (hf : Feasible f) : Binary fun b => n (f b) :=
  have ⟨_, he, bound⟩ := hn.bounded
  ⟨⟨_, he.comp hf, fun _ => bound _⟩, hn.digit.comp ((hf.comp Feasible.id.fst).pair Feasible.id.snd)⟩

theorem power (hk : Feasible k) : Binary fun a => 2 ^ k a :=
  ⟨.power hk, (Testable.eq (hk.comp Feasible.id.fst) Feasible.id.snd).congr fun _ => by simp [Nat.testBit_two_pow]⟩

/-- The digits from place `k` on. -/
theorem high (hn : Binary n) (hk : Feasible k) : Binary fun a => n a / 2 ^ k a :=
  ⟨hn.bounded.mono fun _ => Nat.div_le_self ..,
    (hn.digit.comp (Feasible.id.fst.pair (Feasible.id.snd.add (hk.comp Feasible.id.fst)))).congr fun _ => by
      rw [Nat.testBit_div_two_pow]⟩

/-- The digits before place `k`. -/
theorem low (hn : Binary n) (hk : Feasible k) : Binary fun a => n a % 2 ^ k a :=
  ⟨hn.bounded.mono fun _ => Nat.mod_le ..,
    ((Testable.lt Feasible.id.snd (hk.comp Feasible.id.fst)).and hn.digit).congr fun _ => by simp⟩

/-- A digit of a sum is the parity of two digits and the carry. -/
theorem add (hn : Binary n) (hm : Binary m) : Binary fun a => n a + m a := by
  have carry := testable_ripple (arrives := fun a i => 2 ^ i ≤ n a % 2 ^ i + m a % 2 ^ i)
    (starts := fun a i => (n a).testBit i ∧ (m a).testBit i) (passes := fun a i => (n a).testBit i ∨ (m a).testBit i)
    (by simp [Nat.mod_one]) (fun a i => by
      have := Nat.mod_lt (n a) (Nat.two_pow_pos i)
      have := Nat.mod_lt (m a) (Nat.two_pow_pos i)
      rw [low_digits, low_digits]
      cases (n a).testBit i <;> cases (m a).testBit i <;> simp <;> omega)
    (hn.digit.and hm.digit) (hn.digit.or hm.digit)
  refine ⟨hn.bounded.add hm.bounded, ((hn.digit.iff hm.digit).iff carry).congr fun p => ?_⟩
  simp only [Nat.testBit_eq_decide_div_mod_eq, decide_eq_true_eq, Nat.add_div (Nat.two_pow_pos p.2)]
  split <;> omega

/-- The highest place at which two numbers differ tells which is less. -/
theorem lt (hn : Binary n) (hm : Binary m) : Testable fun a => n a < m a := by
  have less := testable_ripple (arrives := fun a i => n a % 2 ^ i < m a % 2 ^ i)
    (starts := fun a i => ¬(n a).testBit i ∧ (m a).testBit i) (passes := fun a i => (n a).testBit i → (m a).testBit i)
    (by simp [Nat.mod_one]) (fun a i => by
      have := Nat.mod_lt (n a) (Nat.two_pow_pos i)
      have := Nat.mod_lt (m a) (Nat.two_pow_pos i)
      rw [low_digits, low_digits]
      cases (n a).testBit i <;> cases (m a).testBit i <;> simp <;> omega)
    (hn.digit.not.and hm.digit) (hn.digit.imp hm.digit)
  obtain ⟨e, he, bound⟩ := hn.bounded.add hm.bounded
  refine (less.comp (Feasible.id.pair he)).congr fun a => ?_
  have : n a + m a < 2 ^ e a := bound a
  show _ ↔ n a % 2 ^ e a < m a % 2 ^ e a
  rw [Nat.mod_eq_of_lt (by omega), Nat.mod_eq_of_lt (by omega)]

theorem le (hn : Binary n) (hm : Binary m) : Testable fun a => n a ≤ m a := (hm.lt hn).not.congr (by simp)

theorem eq (hn : Binary n) (hm : Binary m) : Testable fun a => n a = m a :=
  ((hn.le hm).and (hm.le hn)).congr fun _ => Nat.le_antisymm_iff

end Binary

end FSR.Beyond.CubeHardness
