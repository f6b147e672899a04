import FSR.Circuits.Build

/-!
# What a construction yields

Fix an input. What is known of a circuit under construction is the list of the values of its vertices, and later gates
only make that list longer. One predicate, `Yields`, says at once that a construction keeps the circuit well formed,
how many gates it adds, and what its wires carry. Counts are integers, so that they can be subtracted.
-/

namespace FSR

theorem Circuit.size_values (c : Circuit) (x : Nat) : (c.values x).size = c.size :=
  Array.foldl_induction (fun i (values : Array Bool) => values.size = c.inputs + i) (by simp)
    fun _ _ h => by simp [h, Nat.add_assoc]

namespace Build

/-- The values of the vertices so far. -/
abbrev Known := List Bool

/-- The wire exists and carries `p`. -/
def Bit (p : Bool) (k : Known) (w : Wire) : Prop := k[w]? = some p

/-- In any well-formed circuit whose first vertices have the values `k`, the construction adds exactly `cost` gates,
keeps the circuit well formed and the values as they were, and returns something that satisfies `Q`. -/
def Yields {α : Type} (k : Known) (m : Build α) (cost : Int) (Q : Known → α → Prop) : Prop :=
  ∀ (c : Circuit) (x : Nat), c.WellFormed → k <+: (c.values x).toList →
    ∃ a c', m.run c = (a, c') ∧ c'.WellFormed ∧ c'.inputs = c.inputs ∧ c'.size = c.size + cost ∧
      (c.values x).toList <+: (c'.values x).toList ∧ Q (c'.values x).toList a

/-- Proves `k <+: k'` by following the hypotheses back from `k'`. -/
scoped macro "earlier" : tactic =>
  `(tactic| repeat first | exact List.prefix_refl _ | refine List.IsPrefix.trans ?_ (by assumption))

variable {α β : Type} {k k' : Known} {m : Build α} {x y : Build Wire} {cost cost' total : Int} {p q : Bool} {a b : Wire}
  {Q : Known → α → Prop} {R : Known → β → Prop}

theorem Bit.later (h : Bit p k a) (e : k <+: k' := by earlier) : Bit p k' a := by
  obtain ⟨rest, rfl⟩ := e
  exact (List.getElem?_append_left (List.getElem?_eq_some_iff.1 h).1).trans h

theorem Bit.lt_size {c : Circuit} {x : Nat} (h : Bit p (c.values x).toList a) : a < c.size :=
  c.size_values x ▸ (List.getElem?_eq_some_iff.1 h).1

theorem Bit.value {values : Array Bool} (h : Bit p values.toList a) : values[a]! = p := by
  rw [Bit, Array.getElem?_toList] at h
  simp [getElem!_def, h]

/-! ## One construction after another -/

namespace Yields

theorem later (h : Yields k m cost Q) (e : k <+: k' := by earlier) : Yields k' m cost Q :=
  fun c x wf e' => h c x wf (e.trans e')

theorem done {result : α} (h : ∀ k', k <+: k' → Q k' result) (free : total = 0 := by omega) :
    Yields k (pure result) total Q :=
  fun c _ wf e => ⟨result, c, rfl, wf, rfl, by omega, List.prefix_refl _, h _ e⟩

theorem bind {next : α → Build β} (h : Yields k m cost Q)
    (rest : ∀ k' result, k <+: k' → Q k' result → Yields k' (next result) (total - cost) R) :
    Yields k (m >>= next) total R := fun c x wf e => by
  obtain ⟨a, c₁, run₁, wf₁, inputs₁, size₁, e₁, ha⟩ := h c x wf e
  obtain ⟨b, c₂, run₂, wf₂, inputs₂, size₂, e₂, hb⟩ := rest _ a (e.trans e₁) ha c₁ x wf₁ (List.prefix_refl _)
  exact ⟨b, c₂, by rw [StateT.run_bind, run₁]; exact run₂, wf₂, by omega, by omega, e₁.trans e₂, hb⟩

theorem imp {Q' : Known → α → Prop} (h : Yields k m cost Q) (weaker : ∀ k' result, Q k' result → Q' k' result)
    (count : cost = total := by omega) : Yields k m total Q' := fun c x wf e => by
  obtain ⟨a, c', run, wf', inputs, size, e', ha⟩ := h c x wf e
  exact ⟨a, c', run, wf', inputs, count ▸ size, e', weaker _ _ ha⟩

/-- The same count and the same value, written in another way. -/
theorem as {V : Type} {C : V → Known → α → Prop} {u v : V} (h : Yields k m cost (C u)) (count : cost = total)
    (value : u = v) : Yields k m total (C v) := count ▸ value ▸ h

end Yields

theorem Bit.wire (h : Bit p k a) (e : k <+: k' := by earlier) : Yields k' (pure a) 0 (Bit p) :=
  .done fun _ _ => h.later

/-! ## Gates -/

theorem gate_yields {g : Gate} (reads : ∀ a ∈ g.reads, ∃ q, Bit q k a)
    (value : ∀ values : Array Bool, k <+: values.toList → g.value values = p) (one : total = 1 := by omega) :
    Yields k (gate g) total (Bit p) := fun c x ⟨source, output, ordered⟩ e => by
  have pushed : Circuit.values { c with gates := c.gates.push g } x = (c.values x).push p := by
    rw [← value _ e]
    exact Array.foldl_push
  refine ⟨c.size, { c with gates := c.gates.push g }, rfl, ⟨source, ?_, fun i hi a ha => ?_⟩, rfl, ?_, ?_, ?_⟩
  · simp only [Circuit.size, Array.size_push] at output ⊢
    omega
  · simp only [Array.getElem_push, Array.size_push] at ha hi
    split at ha
    · exact ordered i ‹_› a ha
    · obtain ⟨q, hq⟩ := reads a ha
      exact Nat.lt_of_lt_of_le (hq.later e).lt_size (by simp only [Circuit.size]; omega)
  · simp only [Circuit.size, Array.size_push]
    omega
  · simp [pushed]
  · simp [pushed, Bit, ← c.size_values x]

namespace Yields

theorem and (hx : Yields k x cost (Bit p)) (hy : Yields k y cost' (Bit q)) :
    Yields k (x ⋏ y) (cost + cost' + 1) (Bit (p && q)) :=
  hx.bind fun _ _ _ ha => (hy.later).bind fun _ _ e hb =>
    gate_yields (by simpa only [Gate.reads, List.forall_mem_cons] using ⟨⟨p, ha.later e⟩, ⟨q, hb⟩, nofun⟩)
      fun _ e' => by rw [Gate.value, (ha.later (e.trans e')).value, (hb.later e').value]

theorem or (hx : Yields k x cost (Bit p)) (hy : Yields k y cost' (Bit q)) :
    Yields k (x ⋎ y) (cost + cost' + 1) (Bit (p || q)) :=
  hx.bind fun _ _ _ ha => (hy.later).bind fun _ _ e hb =>
    gate_yields (by simpa only [Gate.reads, List.forall_mem_cons] using ⟨⟨p, ha.later e⟩, ⟨q, hb⟩, nofun⟩)
      fun _ e' => by rw [Gate.value, (ha.later (e.trans e')).value, (hb.later e').value]

theorem not (hx : Yields k x cost (Bit p)) : Yields k (∼x) (cost + 1) (Bit (!p)) :=
  hx.bind fun _ _ _ ha =>
    gate_yields (List.forall_mem_singleton.2 ⟨p, ha⟩) fun _ e => by rw [Gate.value, (ha.later e).value]

theorem xor (hx : Yields k x cost (Bit p)) (hy : Yields k y cost' (Bit q)) :
    Yields k (x ⊻ y) (cost + cost' + 5) (Bit (p ^^ q)) :=
  hx.bind fun _ _ _ ha => (hy.later).bind fun _ _ _ hb =>
    ((ha.wire.not.and hb.wire).or (hb.wire.not.and ha.wire)).as (by omega) (by cases p <;> cases q <;> rfl)

end Yields

/-! ## Whole circuits -/

/-- The first `n` wires of the word carry `s 0, …, s (n - 1)`. -/
def Bits (n : Nat) (s : Sequence) (k : Known) (word : Word) : Prop := ∀ j < n, Bit (s j) k (word j)

/-- A construction that yields the feedback of `f` in every state makes a circuit for `f`. -/
theorem build_correct {f : Register} {construction : Word → Build Wire} (positive : 1 ≤ f.stages)
    (h : ∀ v < 2 ^ f.stages, ∀ k word, Bits f.stages v.testBit k word →
      Yields k (construction word) cost (Bit (f.feedback v))) :
    let c := Circuit.build f.stages construction
    c.WellFormed ∧ c.register.Same f ∧ c.size = f.stages + cost := by
  have run v hv := h v hv (Circuit.values ⟨f.stages, #[], 0⟩ v).toList id
    (fun j hj => by simp [Bit, Circuit.values, hj])
    ⟨f.stages, #[], 0⟩ v ⟨positive, positive, nofun⟩ (List.prefix_refl _)
  obtain ⟨a, c, built, wf, inputs, size, -, output⟩ := run 0 (Nat.two_pow_pos _)
  simp only [Circuit.build, built]
  refine ⟨⟨wf.1, output.lt_size, wf.2.2⟩, ⟨inputs, fun v hv => ?_⟩, size⟩
  obtain ⟨_, _, again, -, -, -, -, output⟩ := run v (Nat.lt_of_lt_of_eq hv (congrArg _ inputs))
  cases built.symm.trans again
  exact output.value

/-- A copy of `f0` costs its gates, and computes its function. -/
theorem copy_yields {f0 : Circuit} {word : Word} {v : Nat} (wf : f0.WellFormed) (h : Bits f0.inputs v.testBit k word) :
    Yields k (copy f0 word) f0.gates.size (Bit (f0.logic.value v)) := by
  let Copied (values : Array Bool) (k : Known) (wires : Array Wire) : Prop :=
    wires.size = values.size ∧ ∀ j < values.size, Bit values[j]! k wires[j]!
  have loop (gates : List Gate) : ∀ values k wires, Copied values k wires →
      (∀ i (_ : i < gates.length), ∀ a ∈ gates[i].reads, a < values.size + i) →
      Yields k (gates.foldlM (fun wires g => do pure (wires.push (← gate (g.rewire wires)))) wires) gates.length
        (Copied (gates.foldl (fun values g => values.push (g.value values)) values)) := by
    induction gates with
    | nil => exact fun _ _ _ h _ => .done (fun _ _ => ⟨h.1, fun j hj => (h.2 j hj).later⟩) rfl
    | cons g gates ih =>
      intro values k wires ⟨sizes, bits⟩ ordered
      have read a (ha : a ∈ g.reads) := (bits a (ordered 0 (Nat.succ_pos _) a ha)).wire (List.prefix_refl _)
      have one : Yields k (gate (g.rewire wires)) 1 (Bit (g.value values)) :=
        match g, read with
        | .and a b, read => (read a (.head _)).and (read b (.tail _ (.head _)))
        | .or a b, read => (read a (.head _)).or (read b (.tail _ (.head _)))
        | .not a, read => (read a (.head _)).not
      rw [List.foldlM_cons, bind_assoc]
      refine one.bind fun k' w e hw => (ih (values.push (g.value values)) k' (wires.push w) ⟨by simp [sizes], ?_⟩ ?_).as
        (by simp) rfl
      · intro j hj
        rw [Array.size_push] at hj
        simp only [getElem!_def, Array.getElem?_push, sizes]
        by_cases newest : j = values.size
        · simpa only [if_pos newest] using hw
        · simpa only [if_neg newest, getElem!_def] using (bits j (by omega)).later e
      · intro i hi a ha
        have := ordered (i + 1) (Nat.succ_lt_succ hi) a ha
        rw [Array.size_push]
        omega
  have all := loop f0.gates.toList ((Array.range f0.inputs).map v.testBit) k ((Array.range f0.inputs).map word)
    ⟨by simp, fun j hj => by simp at hj; simpa [hj] using h j hj⟩ (by simpa using wf.2.2)
  rw [Array.foldlM_toList, Array.foldl_toList] at all
  exact all.bind fun _ _ _ copied =>
    .done (fun _ _ => (copied.2 _ (Nat.lt_of_lt_of_eq wf.2.1 (f0.size_values v).symm)).later) (by simp)

end Build

end FSR
