import FSR.Basics.Nonsingular

/-!
# The graph of Lemma 7

`f` steps as `g` does, except that conjugates with `f₃ = 1` exchange their successors. Call the marked state of such a
pair an exit. A cycle of `g` has at most one, and each exit makes one arc, which leads to the cycle of its conjugate.
-/

namespace FSR.Lemma07

open Register Joining

/-- The premise of Lemma 7. -/
structure Premise (J : Joining) : Prop where
  nonsingular : J.base.Nonsingular
  marks : J.Admissible
  acyclic : J.Acyclic

/-- The state makes an arc. -/
structure Exit (J : Joining) (v : Nat) : Prop where
  lt : v < 2 ^ J.base.stages
  exchanged : J.f3 (v / 2) = true
  marked : J.Marks v

/-- No arc enters the cycle through `a`. -/
def IsSource (J : Joining) (a : Nat) : Prop := ∀ b, ¬J.Arc b a

open Classical in
/-- The number of arcs, each counted at its exit. -/
noncomputable def arcCount (J : Joining) : Nat := (List.range (2 ^ J.base.stages)).countP fun v => Exit J v

variable {J : Joining} {a b v : Nat}

theorem Exit.arc (exit : Exit J v) : J.Arc v (conjugate v) :=
  ⟨exit.lt, v, .refl _, exit.exchanged, exit.marked, .refl _⟩

theorem arc_iff (hg : J.base.Nonsingular) :
    J.Arc a b ↔ a < 2 ^ J.base.stages ∧ ∃ v, Exit J v ∧ J.base.Reaches a v ∧ J.base.Reaches (conjugate v) b :=
  and_congr_right fun ha => exists_congr fun _ =>
    ⟨fun ⟨before, exchanged, marked, after⟩ => ⟨⟨before.lt hg.1 ha, exchanged, marked⟩, before, after⟩,
      fun ⟨exit, before, after⟩ => ⟨before, exit.exchanged, exit.marked, after⟩⟩

/-- One state of an exchanged pair is an exit. -/
theorem Premise.exit_or (hJ : Premise J) (hv : v < 2 ^ J.base.stages) (exchanged : J.f3 (v / 2) = true) :
    Exit J v ∨ Exit J (conjugate v) := by
  have := Nat.two_pow_pred_mul_two hJ.nonsingular.1
  have := conjugate_eq v
  refine Or.imp (Exit.mk hv exchanged) (Exit.mk (conjugate_lt hJ.nonsingular.1 hv) (by simpa)) ?_
  have marked := hJ.marks.covers (v / 2) (by omega) exchanged
  by_cases even : v % 2 = 0
  · rwa [show 2 * (v / 2) + 1 = conjugate v by omega, show 2 * (v / 2) = v by omega] at marked
  · rwa [show 2 * (v / 2) + 1 = v by omega, show 2 * (v / 2) = conjugate v by omega, or_comm] at marked

/-- A cycle has at most one exit. -/
theorem Premise.exit_unique (hJ : Premise J) (ha : Exit J a) (hb : Exit J b) (onCycle : J.base.Reaches a b) : a = b :=
  hJ.marks.one_per_cycle a ha.lt b onCycle ha.marked hb.marked

/-- An acyclic graph has no loop. -/
theorem Premise.no_loop (hJ : Premise J) (exit : Exit J v) : ¬J.base.Reaches v (conjugate v) := fun onCycle =>
  hJ.acyclic v <| .single <| (arc_iff hJ.nonsingular).2
    ⟨exit.lt, v, exit, .refl v, hJ.nonsingular.reaches_symm exit.lt onCycle⟩

theorem connected_refl (ha : a < 2 ^ J.base.stages) : J.Connected a a := .cycle ha (.refl a)

/-- Connected states are connected to the same states. -/
theorem connected_congr (linked : J.Connected a b) : J.Connected v a ↔ J.Connected v b :=
  ⟨(·.trans linked), (·.trans linked.symm)⟩

theorem reaches_congr {f : Register} (hf : f.Nonsingular) (ha : a < 2 ^ f.stages) (onCycle : f.Reaches a b) :
    f.Reaches v a ↔ f.Reaches v b :=
  ⟨(·.trans onCycle), (·.trans (hf.reaches_symm ha onCycle))⟩

/-- What changes neither along a cycle of `g` nor across an exit is the same throughout a component. -/
theorem connected_invariant (hg : J.base.Nonsingular) (P : Nat → Prop)
    (along : ∀ a < 2 ^ J.base.stages, ∀ b, J.base.Reaches a b → (P a ↔ P b))
    (across : ∀ v, Exit J v → (P v ↔ P (conjugate v))) (linked : J.Connected a b) : P a ↔ P b := by
  induction linked with
  | cycle ha onCycle => exact along _ ha _ onCycle
  | arc arc =>
    obtain ⟨ha, v, exit, before, after⟩ := (arc_iff hg).1 arc
    exact (along _ ha _ before).trans ((across v exit).trans (along _ (conjugate_lt hg.1 exit.lt) _ after))
  | symm _ ih => exact ih.symm
  | trans _ _ first second => exact first.trans second

/-- If no exit lies on the cycle through `a` or leads to it, that cycle is a component. -/
theorem connected_iff_of_isolated (hg : J.base.Nonsingular) (ha : a < 2 ^ J.base.stages)
    (isolated : ∀ v, Exit J v → ¬J.base.Reaches a v ∧ ¬J.base.Reaches a (conjugate v)) :
    J.Connected a b ↔ J.base.Reaches a b :=
  ⟨fun linked => (connected_invariant hg (J.base.Reaches a) (fun _ hv _ => reaches_congr hg hv)
      (fun v exit => iff_of_false (isolated v exit).1 (isolated v exit).2) linked).1 (.refl a), .cycle ha⟩

/-- A graph with fewer arcs has smaller components. -/
theorem connected_mono {K : Joining} (base : J.base = K.base) (arcs : ∀ a b, J.Arc a b → K.Arc a b)
    (linked : J.Connected a b) : K.Connected a b := by
  induction linked with
  | cycle ha onCycle => exact .cycle (base ▸ ha) (base ▸ onCycle)
  | arc arc => exact .arc (arcs _ _ arc)
  | symm _ ih => exact ih.symm
  | trans _ _ first second => exact first.trans second

/-- A graph with fewer arcs is still acyclic. -/
theorem acyclic_mono {K : Joining} (arcs : ∀ a b, J.Arc a b → K.Arc a b) (acyclic : K.Acyclic) : J.Acyclic := by
  have paths {a b : Nat} (path : Relation.TransGen J.Arc a b) : Relation.TransGen K.Arc a b := by
    induction path with
    | single arc => exact .single (arcs _ _ arc)
    | tail _ arc ih => exact ih.tail (arcs _ _ arc)
  exact fun a loop => acyclic a (paths loop)

/-- A test that is passed whenever another is, and once more, is passed more often. -/
theorem countP_lt_countP {p q : Nat → Bool} {list : List Nat} (weaker : ∀ x, p x → q x) (mem : a ∈ list)
    (fails : ¬p a) (passes : q a) : list.countP p < list.countP q := by
  obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
  have := List.countP_mono_left (l := before) fun x _ => weaker x
  have := List.countP_mono_left (l := after) fun x _ => weaker x
  rw [List.countP_append, List.countP_append, List.countP_cons_of_neg fails, List.countP_cons_of_pos passes]
  omega

open Classical in
/-- One cannot go against the arcs for ever: the number of states from which a path arrives grows along each arc. -/
theorem arcs_wellFounded (acyclic : J.Acyclic) : WellFounded J.Arc := by
  let ancestors b := (List.range (2 ^ J.base.stages)).countP fun a => Relation.TransGen J.Arc a b
  refine Subrelation.wf (fun {a b} arc => ?_) (InvImage.wf ancestors Nat.lt_wfRel.wf)
  exact countP_lt_countP (fun _ path => decide_eq_true ((of_decide_eq_true path).tail arc))
    (List.mem_range.2 arc.1) (fun loop => acyclic a (of_decide_eq_true loop)) (decide_eq_true (.single arc))

/-- Two registers go the same way for as long as they take the same steps. -/
theorem run_congr {f g : Register} {n : Nat} (same : ∀ i < n, f.step (g.run i v) = g.step (g.run i v)) :
    f.run n v = g.run n v := by
  induction n with
  | zero => rfl
  | succ n ih => rw [run_succ, run_succ, ih fun i hi => same i (by omega), same n (by omega)]

/-- Where `f₃` vanishes along a sequence, `f` and `g` agree on it. -/
theorem generates_iff_of_kept {s : Sequence} (kept : ∀ t, J.f3 (window s t J.base.stages / 2) = false) :
    J.joined.Generates s ↔ J.base.Generates s :=
  forall_congr' fun t => by simp [characteristic, joined, join, kept t]

end FSR.Lemma07
