import FSR.Complexity.Feasible

/-!
# Closure properties of polynomial time

Feasible functions are closed under composition, concatenation, pairs and projections, and under iteration as long as
the values stay small. These are the last proofs that mention programs: all else is derived from them.

Most rules have the form "if `f` is feasible, so is `fun a => operation (f a)`", so that they can be chained.
-/

namespace Complexity

/-- The first string of a `pair`. -/
def firstOf : BitString → BitString
  | true :: bit :: rest => bit :: firstOf rest
  | _ => []

/-- The second string of a `pair`. -/
def secondOf : BitString → BitString
  | true :: _ :: rest => secondOf rest
  | false :: rest => rest
  | _ => []

@[simp] theorem firstOf_pair (x y : BitString) : firstOf (pair x y) = x := by induction x <;> simp [pair, firstOf, *]

@[simp] theorem secondOf_pair (x y : BitString) : secondOf (pair x y) = y := by
  induction x <;> simp [pair, secondOf, *]

/-- Takes a pair off stack 0, and leaves its two strings, reversed, on stacks 1 and 2. -/
private def split : Program :=
  .loop 0 fun
    | true => .pop 0 fun top => .write 1 top.toList
    | false => .loop 0 fun bit => .write 2 [bit]

/-- The program `split` takes linear time, also on a string that is not a pair. -/
private theorem split_runs : ∀ z read : BitString,
    Runs split (stacks [z, read]) (stacks [[], (firstOf z).reverse ++ read, (secondOf z).reverse]) (8 * z.length + 1)
  | [], _ => (Runs.exit (σ := stacks [[], _]) rfl).congr (fun _ => rfl)
  | [true], read =>
    have body : Runs (.pop 0 fun top => .write 1 top.toList) ((stacks [[true], read]).set 0 []) (stacks [[], read]) 2 :=
      (Runs.pop (σ := stacks [[], read]) .skip).congr
    ((Runs.pass (bit := true) rfl body (.exit rfl)).congr (fun _ => rfl)).mono (by decide)
  | true :: bit :: rest, read =>
    have body : Runs (.pop 0 fun top => .write 1 top.toList) ((stacks [true :: bit :: rest, read]).set 0 (bit :: rest))
        (stacks [rest, bit :: read]) 5 :=
      (Runs.pop (σ := stacks [bit :: rest, read]) (.write 1 _ [bit])).congr
    ((Runs.pass (bit := true) rfl body (split_runs rest _)).congr (fun _ => rfl)
      (by simp [firstOf, secondOf])).mono (by simp; omega)
  | false :: rest, read =>
    have body : Runs (.loop 0 fun bit => .write 2 [bit]) ((stacks [false :: rest, read]).set 0 rest)
        (stacks [[], read, rest.reverse]) (8 * rest.length + 1) :=
      (Runs.move (source := 0) (target := 2) (by decide) (fun bit => [bit]) (stacks [rest, read])).congr
    (Runs.pass (bit := false) rfl body (.exit rfl)).mono (by simp; omega)

namespace Feasible

variable {α β γ : Type} [Code α] [Code β] [Code γ] {f : α → β} {g : α → γ} {x y : α → BitString}

/-- The input itself. -/
protected theorem id : Feasible fun a : α => a := ⟨.input⟩

/-- A constant: clear the input, and write the code. -/
theorem const (b : β) : Feasible fun _ : α => b := ⟨((Prepares.input.clear 0).write 0 (code b)).congr⟩

/-- Only the code of the value matters. -/
theorem recode (hf : Feasible f) (same : ∀ a, code (g a) = code (f a)) : Feasible g :=
  ⟨hf.prepares.congr fun a _ => by rw [same]⟩

/-- The function may be described in another way. -/
protected theorem congr {g : α → β} (hf : Feasible f) (same : ∀ a, g a = f a) : Feasible g :=
  hf.recode fun a => congrArg code (same a)

/-- The code of the value, as a string. -/
theorem coded (hf : Feasible f) : Feasible fun a => code (f a) := hf.recode fun _ => rfl

/-- The value is of polynomial size. -/
theorem size_bounded (hf : Feasible f) : PolyBounded fun a => size (f a) := hf.prepares.length_bounded 0

/-- **Composition.** The second program takes polynomial time in the size of a value of polynomial size. -/
theorem comp {g : β → γ} (hg : Feasible g) (hf : Feasible f) : Feasible fun a => g (f a) :=
  have ⟨_, _, fast, runs⟩ := hg.prepares
  have ⟨_, bounded, within⟩ := fast.uniform hf.size_bounded
  ⟨hf.prepares.andThen bounded fun a => (runs (f a)).mono (within a _ (Nat.le_refl _))⟩

/-! ## Strings -/

/-- Moving a stack reverses it. -/
theorem reverse (hx : Feasible x) : Feasible fun a => (x a).reverse := Prepares.finish (hx.prepares.move 0 1).congr

/-- Each bit may be replaced by a fixed word. -/
theorem flatMap (hx : Feasible x) (word : Bool → BitString) : Feasible fun a => (x a).flatMap word :=
  Prepares.finish (hx.reverse.prepares.move 0 1 word).congr

/-- A string without its first bit. -/
theorem tail (hx : Feasible x) : Feasible fun a => (x a).tail :=
  ⟨(hx.prepares.andThen (program := .pop 0 fun _ => .skip) (.const 2) fun _ => .pop .skip).congr⟩

/-- Two values side by side: copy the input, and run each program on its own copy. -/
private theorem both (hf : Feasible f) (hg : Feasible g) :
    Prepares fun a => stacks [(code (f a)).reverse, code (g a)] :=
  have ⟨_, _, fastF, runsF⟩ := hf.prepares
  have ⟨_, _, fastG, runsG⟩ := hg.prepares
  have computed : Prepares fun a => stacks [[], code a, code (f a)] :=
    Prepares.copies.andThen fastF fun a => ((runsF a).shift (code a)).shift []
  have putAside : Prepares fun a => stacks [(code (f a)).reverse, code a] := (computed.move 2 0).congr
  putAside.andThen fastG fun a => (runsG a).shift _

/-- **Concatenation.** -/
theorem append (hx : Feasible x) (hy : Feasible y) : Feasible fun a => x a ++ y a :=
  Prepares.finish ((both hx hy).move 0 1).congr

/-! ## Pairs -/

/-- **Pairs.** The code of a pair is a concatenation. -/
protected theorem pair (hf : Feasible f) (hg : Feasible g) : Feasible fun a => (f a, g a) :=
  have spelled (x y : BitString) : pair x y = x.flatMap (fun bit => [true, bit]) ++ ([false] ++ y) := by
    induction x <;> simp [pair, *]
  ((hf.coded.flatMap _).append ((const _).append hg.coded)).recode fun _ => spelled ..

/-- Both strings of a pair, reversed. -/
private theorem halves (hx : Feasible x) :
    Prepares fun a => stacks [[], (firstOf (x a)).reverse, (secondOf (x a)).reverse] :=
  hx.prepares.andThenLinear 0 fun a => (split_runs (x a) []).congr

/-- The first string of a pair. -/
protected theorem firstOf (hx : Feasible x) : Feasible fun a => firstOf (x a) :=
  ⟨(((halves hx).clear 2).move 1 0).congr⟩

/-- The second string of a pair. -/
protected theorem secondOf (hx : Feasible x) : Feasible fun a => secondOf (x a) :=
  ⟨(((halves hx).clear 1).move 2 0).congr⟩

/-- The first projection. -/
theorem fst {f : α → β × γ} (hf : Feasible f) : Feasible fun a => (f a).1 :=
  hf.coded.firstOf.recode fun _ => (firstOf_pair ..).symm

/-- The second projection. -/
theorem snd {f : α → β × γ} (hf : Feasible f) : Feasible fun a => (f a).2 :=
  hf.coded.secondOf.recode fun _ => (secondOf_pair ..).symm

/-! ## Iteration -/

/-- **Iteration.** A feasible step may be repeated a feasible number of times, if all the values on the way are of
polynomial size. Without that condition, repeated doubling would give a string of exponential length. -/
theorem iterate {step : β → β} {n bound : α → Nat} {value : α → Nat → β} (hstep : Feasible step) (hn : Feasible n)
    (first : Feasible (value · 0)) (next : ∀ a i, value a (i + 1) = step (value a i)) (bounded : PolyBounded bound)
    (small : ∀ a, ∀ i ≤ n a, size (value a i) ≤ bound a) : Feasible fun a => value a (n a) := by
  obtain ⟨program, _, fast, runs⟩ := hstep.prepares
  obtain ⟨passTime, passFast, within⟩ := fast.uniform bounded
  -- Stack 0 counts the passes down, and stack 1 holds the value.
  have ready := both hn first
  refine Prepares.finish (ready.andThen (program := .loop 0 fun _ => program.shift)
    (((passFast.add (.const 1)).mul (ready.length_bounded 0)).add (.const 1)) fun a => ?_)
  have passes : (code (n a)).length = n a := size_nat (n a)
  refine (Runs.loop (code (n a)).reverse (fun read unread => stacks [unread, code (value a read.length)])
    (fun _ _ => rfl) fun read _ unread early => ?_).congr (fun _ => rfl) (by simp [passes])
  rw [List.length_reverse, passes] at early
  rw [List.length_cons, next]
  exact (((runs (value a read.length)).shift unread).mono (within a _ (small a _ (by omega)))).congr
    (after := fun _ => rfl)

end Feasible

end Complexity
