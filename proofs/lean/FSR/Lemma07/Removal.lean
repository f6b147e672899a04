import FSR.Lemma07.Graph

/-!
# The first appendix: removing an arc

The induction starts from a graph without arcs. Any other graph has a source with one arc, made by an exit `v₀`. Without
the exchange at `v₀`, that source is a component of its own.
-/

namespace FSR

open Register Joining Lemma07

/-- The paper's `f₃'` and `f'`: `f₃` is flipped at the newest bits of `v₀`. -/
abbrev Lemma07.without (J : Joining) (v₀ : Nat) : Joining :=
  { J with f3 := fun x => J.f3 x ^^ decide (x = v₀ / 2) }

variable {J : Joining} {v₀ : Nat}

/-- If the graph has no arc, then `f₃ = 0`, so `f` has the cycles of `g`, and these are the components. -/
theorem appendix_joining_no_arc (hJ : Premise J) (none : ∀ a b, ¬J.Arc a b) :
    (∀ v < 2 ^ J.base.stages, J.f3 (v / 2) = false) ∧ (∀ s, J.joined.Generates s ↔ J.base.Generates s) ∧
      J.JoinsComponents := by
  have kept (v : Nat) (hv : v < 2 ^ J.base.stages) : J.f3 (v / 2) = false :=
    Bool.eq_false_iff.2 fun exchanged => (hJ.exit_or hv exchanged).elim (none _ _ ·.arc) (none _ _ ·.arc)
  refine ⟨kept, fun s => generates_iff_of_kept fun t => kept _ (window_lt ..), fun u hu v => ?_⟩
  have same (n : Nat) : J.joined.run n u = J.base.run n u :=
    run_congr fun i _ => by simp [joined, join, step, kept _ (run_lt hJ.nonsingular.1 hu i)]
  rw [connected_iff_of_isolated hJ.nonsingular hu fun _ exit => (none _ _ exit.arc).elim]
  simp only [Reaches, same]

/-- If there is an arc, one leaves a source. A cycle that an arc leaves has exactly one exit `v₀`. Its only successor is
the cycle of the conjugate of `v₀`, which is another cycle. -/
theorem appendix_joining_source (hJ : Premise J) {a b : Nat} (arc : J.Arc a b) :
    (∃ source head, IsSource J source ∧ J.Arc source head) ∧
    ∃ v₀, (∀ v, Exit J v ∧ J.base.Reaches a v ↔ v = v₀) ∧ (∀ w, J.Arc a w ↔ J.base.Reaches (conjugate v₀) w) ∧
      ¬J.base.Reaches a (conjugate v₀) := by
  have hg := hJ.nonsingular
  constructor
  · induction a using (arcs_wellFounded hJ.acyclic).induction generalizing b with | _ a earlier
    by_cases entered : ∃ tail, J.Arc tail a
    · exact entered.elim fun tail enters => earlier tail enters enters
    · exact ⟨a, b, not_exists.1 entered, arc⟩
  · obtain ⟨ha, v₀, exit, onCycle, -⟩ := (arc_iff hg).1 arc
    have back := hg.reaches_symm ha onCycle
    have only (v : Nat) : Exit J v ∧ J.base.Reaches a v ↔ v = v₀ :=
      ⟨fun other => (hJ.exit_unique exit other.1 (back.trans other.2)).symm, fun same => same ▸ ⟨exit, onCycle⟩⟩
    refine ⟨v₀, only, fun w => ?_, fun loop => hJ.no_loop exit (back.trans loop)⟩
    simp only [arc_iff hg, ha, true_and, ← and_assoc, only, exists_eq_left]

private theorem f3_without (exit : Exit J v₀) (x : Nat) :
    (without J v₀).f3 x = if x = v₀ / 2 then false else J.f3 x := by
  by_cases at_exit : x = v₀ / 2 <;> simp [at_exit, exit.exchanged]

private theorem div_two_eq_iff {v : Nat} : v / 2 = v₀ / 2 ↔ v = v₀ ∨ v = conjugate v₀ := by
  have := conjugate_eq v₀
  omega

/-- The other exits remain. -/
theorem Lemma07.exit_without (hJ : Premise J) (exit : Exit J v₀) {v : Nat} :
    Exit (without J v₀) v ↔ Exit J v ∧ v ≠ v₀ := by
  constructor
  · intro ⟨hv, exchanged, marked⟩
    rw [f3_without exit] at exchanged
    split at exchanged
    · contradiction
    · exact ⟨⟨hv, exchanged, marked⟩, fun same => ‹¬v / 2 = v₀ / 2› (same ▸ rfl)⟩
  · intro ⟨other, different⟩
    refine ⟨other.lt, ?_, other.marked⟩
    rw [f3_without exit, if_neg, other.exchanged]
    exact fun same => (div_two_eq_iff.1 same).elim different fun conjugates =>
      hJ.marks.no_conjugates v₀ exit.lt ⟨exit.marked, conjugates ▸ other.marked⟩

/-- The printed product is 1 at the newest bits of `v₀` alone, so `f₃'` is 0 there and is `f₃` elsewhere. The graph
loses just the arc that leaves the cycle of `v₀`, and the premise of Lemma 7 still holds. -/
theorem appendix_joining_removal (hJ : Premise J) (exit : Exit J v₀) :
    (∀ x < 2 ^ (J.base.stages - 1), (without J v₀).f3 x =
      (J.f3 x ^^ (List.range (J.base.stages - 1)).all fun i => x.testBit i ^^ v₀.testBit (i + 1) ^^ true)) ∧
    (∀ x, (without J v₀).f3 x = if x = v₀ / 2 then false else J.f3 x) ∧
    (∀ a b, (without J v₀).Arc a b ↔ J.Arc a b ∧ ¬J.base.Reaches a v₀) ∧
    arcCount (without J v₀) < arcCount J ∧ Premise (without J v₀) := by
  have hg := hJ.nonsingular
  have arcs (a b : Nat) : (without J v₀).Arc a b ↔ J.Arc a b ∧ ¬J.base.Reaches a v₀ := by
    simp only [arc_iff (J := without J v₀) hg, arc_iff hg, exit_without hJ exit]
    constructor
    · intro ⟨ha, v, ⟨other, different⟩, before, after⟩
      exact ⟨⟨ha, v, other, before, after⟩, fun onCycle =>
        different (hJ.exit_unique other exit ((hg.reaches_symm ha before).trans onCycle))⟩
    · intro ⟨⟨ha, v, other, before, after⟩, elsewhere⟩
      exact ⟨ha, v, ⟨other, fun same => elsewhere (same ▸ before)⟩, before, after⟩
  refine ⟨fun x hx => congrArg (J.f3 x ^^ ·) (Bool.eq_iff_iff.2 ?product), f3_without exit, arcs, ?fewer, hg,
    ⟨hJ.marks.one_per_cycle, hJ.marks.no_conjugates, fun x hx exchanged => hJ.marks.covers x hx ?covers⟩,
    acyclic_mono (fun a b arc => ((arcs a b).1 arc).1) hJ.acyclic⟩
  case product =>
    have short : v₀ / 2 < 2 ^ (J.base.stages - 1) := by
      have := Nat.two_pow_pred_mul_two hg.1
      have := exit.lt
      omega
    have factor (p q : Bool) : (p ^^ q ^^ true) = true ↔ p = q := by cases p <;> cases q <;> decide
    simp only [decide_eq_true_eq, List.all_eq_true, List.mem_range, factor, Nat.testBit_succ]
    exact ⟨fun same _ _ => same ▸ rfl, word_ext hx short⟩
  case fewer =>
    refine countP_lt_countP (fun v => ?_) (List.mem_range.2 exit.lt) ?_ ?_ <;>
      simp +contextual [exit_without hJ exit, exit]
  case covers =>
    rw [f3_without exit] at exchanged
    split at exchanged
    · contradiction
    · exact exchanged

/-- `f'` steps as `f` does, but with the successors of `v₀` and its conjugate exchanged. -/
theorem appendix_joining_exchange (hg : J.base.Nonsingular) (v₀ : Nat) {v : Nat} (hv : v < 2 ^ J.base.stages) :
    (without J v₀).joined.step v =
      if v = v₀ ∨ v = conjugate v₀ then J.joined.step (conjugate v) else J.joined.step v := by
  simp only [← div_two_eq_iff, joined, join, step, conjugate_div_two, hg.2 v hv]
  by_cases at_exit : v / 2 = v₀ / 2 <;> simp [at_exit]

private theorem connected_of_without (hJ : Premise J) (exit : Exit J v₀) {a b : Nat} :
    (without J v₀).Connected a b → J.Connected a b :=
  connected_mono rfl fun a b arc => (((appendix_joining_removal hJ exit).2.2.1 a b).1 arc).1

/-- Outside the component of `v₀`, neither the graph nor the steps change. So there the claim for `f'` is the claim
for `f`. -/
theorem appendix_joining_elsewhere (hJ : Premise J) (exit : Exit J v₀) (joins : (without J v₀).JoinsComponents)
    {u : Nat} (hu : u < 2 ^ J.base.stages) (outside : ¬J.Connected v₀ u) (v : Nat) :
    J.joined.Reaches u v ↔ J.Connected u v := by
  have hg := hJ.nonsingular
  have avoids {w : Nat} (linked : (without J v₀).Connected u w) : ¬(w = v₀ ∨ w = conjugate v₀) := by
    have back := (connected_of_without hJ exit linked).symm
    rintro (rfl | rfl)
    · exact outside back
    · exact outside ((Connected.arc exit.arc).trans back)
  have same_steps (n : Nat) : J.joined.run n u = (without J v₀).joined.run n u := run_congr fun i _ => by
    rw [appendix_joining_exchange hg v₀ (run_lt (f := (without J v₀).joined) hg.1 hu i),
      if_neg (avoids ((joins u hu _).1 (reaches_run i u)))]
  have same_component : (without J v₀).Connected u v ↔ J.Connected u v := by
    refine ⟨connected_of_without hJ exit, fun linked => ?_⟩
    refine (connected_invariant hg ((without J v₀).Connected u) (fun _ ha _ onCycle => ?_) (fun w other => ?_)
      linked).1 (connected_refl hu)
    · exact connected_congr (.cycle ha onCycle)
    · by_cases same : w = v₀
      · exact iff_of_false (avoids · (.inl same)) (avoids · (.inr (same ▸ rfl)))
      · exact connected_congr (.arc ((exit_without hJ exit).2 ⟨other, same⟩).arc)
  simp only [← same_component, ← joins u hu, Reaches, same_steps]

/-- Without its arc, a source is a component, and so is the rest of its former component. -/
theorem appendix_joining_split (hJ : Premise J) (exit : Exit J v₀) (source : IsSource J v₀) :
    (∀ w, (without J v₀).Connected v₀ w ↔ J.base.Reaches v₀ w) ∧
    (∀ w, (without J v₀).Connected (conjugate v₀) w ↔ J.Connected v₀ w ∧ ¬J.base.Reaches v₀ w) := by
  have hg := hJ.nonsingular
  have alone (w : Nat) : (without J v₀).Connected v₀ w ↔ J.base.Reaches v₀ w :=
    connected_iff_of_isolated (J := without J v₀) hg exit.lt fun v remaining =>
      have ⟨other, different⟩ := (exit_without hJ exit).1 remaining
      ⟨fun onCycle => different (hJ.exit_unique exit other onCycle).symm, fun enters =>
        source v ((arc_iff hg).2 ⟨other.lt, v, other, .refl v, hg.reaches_symm exit.lt enters⟩)⟩
  refine ⟨alone, fun w => ⟨fun linked => ?_, fun ⟨linked, off⟩ => ?_⟩⟩
  · exact ⟨(Connected.arc exit.arc).trans (connected_of_without hJ exit linked),
      fun onCycle => hJ.no_loop exit ((alone _).1 (((alone w).2 onCycle).trans linked.symm))⟩
  · let Either (w : Nat) := (without J v₀).Connected v₀ w ∨ (without J v₀).Connected (conjugate v₀) w
    have carries {a b : Nat} (h : (without J v₀).Connected a b) : Either a ↔ Either b :=
      or_congr (connected_congr h) (connected_congr h)
    have start : Either v₀ := .inl (connected_refl exit.lt)
    refine ((connected_invariant hg Either (fun _ ha _ onCycle => carries (.cycle ha onCycle)) (fun v other => ?_)
      linked).1 start).resolve_left (mt (alone w).1 off)
    by_cases same : v = v₀
    · exact same ▸ iff_of_true start (.inr (connected_refl (conjugate_lt hg.1 exit.lt)))
    · exact carries (.arc ((exit_without hJ exit).2 ⟨other, same⟩).arc)

end FSR
