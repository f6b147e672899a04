import FSR.Beyond.Cube

/-!
# From formulas with dependencies to cubes

A formula speaks of a word `u` and of finitely many answers, each of which may depend on only some bits of `u`. It is
solvable if the answers can be chosen so that it holds for all `u`.

The vertices of its cube are the words `c u`, where `c` has a place for each answer. Answer `j` at `u` is the label of
the edge from `0 u` to `eⱼ u`. The first end tests the formula. The second copies the label to each direction that the
answer may not depend on, which forces the same answer at the neighbour in that direction.
-/

namespace FSR.Beyond.CubeHardness

open Complexity

/-- A condition on words and on answers, which are indexed by `ι`. -/
structure Formula (ι : Type) where
  /-- The length of the words. -/
  length : Nat
  /-- `reads j i`: answer `j` may depend on bit `i`. -/
  reads : ι → Nat → Prop
  holds : BitString → (ι → Prop) → Prop

/-- Different places for the elements of a type, among the first `count` numbers. -/
structure Places (ι : Type) where
  count : Nat
  place : ι → Nat
  positive : 0 < count
  inside : ∀ j, place j < count
  injective : ∀ {j j'}, place j = place j' → j = j'

variable {ι : Type}

theorem Places.nonempty [finite : Listable ι] : Nonempty (Places ι) := by
  obtain ⟨list, complete⟩ := finite.complete
  obtain ⟨position, finds⟩ := Classical.skolem.1 fun j => List.get_of_mem (complete j)
  exact ⟨list.length + 1, (position ·), by omega, fun _ => by omega, fun {j j'} same => by
    rw [← finds j, Fin.ext same, finds]⟩

/-- The vertex begins with `eⱼ`. -/
def Places.Selects (places : Places ι) (j : ι) (v : BitString) : Prop :=
  ∀ k < places.count, v[k]? = some true ↔ k = places.place j

/-- A property of words that survives flipping any bit outside a set depends only on the bits in the set. -/
theorem depends_of_flips {n : Nat} {reads : Nat → Prop} {P : BitString → Prop}
    (flips : ∀ u, u.length = n → ∀ i < n, ¬reads i → (P u ↔ P (u.modify i (!·)))) {u u' : BitString}
    (length : u.length = n) (length' : u'.length = n) (agree : ∀ i, reads i → u[i]? = u'[i]?) : P u ↔ P u' := by
  suffices ∀ k, ∀ u : BitString, u.length = n → (∀ i, reads i ∨ k ≤ i → u[i]? = u'[i]?) → (P u ↔ P u') from
    this n u length fun i either => either.elim (agree i) fun late => by
      rw [List.getElem?_eq_none (by omega), List.getElem?_eq_none (by omega)]
  intro k
  induction k with
  | zero => exact fun u _ same => by rw [List.ext_getElem? fun i => same i (by omega)]
  | succ k ih =>
    intro u length same
    by_cases equal : u[k]? = u'[k]?
    · exact ih u length fun i either => if here : k = i then here ▸ equal else same i (either.imp_right (by omega))
    · have inside : k < n := Nat.lt_of_not_le fun late => equal (by
        rw [List.getElem?_eq_none (by omega), List.getElem?_eq_none (by omega)])
      refine (flips u length k inside fun read => equal (same k (.inl read))).trans
        (ih _ (by simpa) fun i either => ?_)
      by_cases here : k = i
      · subst here
        simp only [List.getElem?_modify_eq]
        rw [List.getElem?_eq_getElem (by omega), List.getElem?_eq_getElem (by omega)] at equal ⊢
        simpa [Bool.eq_not] using equal
      · rw [List.getElem?_modify_ne _ _ here]
        exact same i (either.imp_right (by omega))

namespace Formula

variable (formula : Formula ι) (places : Places ι)

/-- Some answers, which depend only on the bits that they may read, make the formula hold for all words. -/
def Solvable : Prop := ∃ answer : ι → BitString → Prop,
  (∀ j u u', u.length = formula.length → u'.length = formula.length → (∀ i, formula.reads j i → u[i]? = u'[i]?) →
    (answer j u ↔ answer j u')) ∧ ∀ u, u.length = formula.length → formula.holds u (answer · u)

/-- The cube of a formula. -/
def cube : Cube where
  dimension := places.count + formula.length
  allows v labels :=
    ((∀ k < places.count, ¬v[k]? = some true) →
      formula.holds (v.drop places.count) fun j => labels[places.place j]? = some true) ∧
    ∀ j, places.Selects j v → ∀ i < formula.length, ¬formula.reads j i →
      (labels[places.count + i]? = some true ↔ labels[places.place j]? = some true)

variable {formula places}

/-- The labels of a solution are answers. -/
theorem solvable_of_cube : (formula.cube places).Solvable → formula.Solvable := by
  rintro ⟨labels, solution⟩
  let tester (u : BitString) := List.replicate places.count false ++ u
  have zeros u k (early : k < places.count) : (tester u)[k]? = some false := by
    simp [tester, List.getElem?_append, early]
  have tests u (length : u.length = formula.length) := solution (tester u) (by simp [tester, cube, length])
  refine ⟨fun j u => (labels (tester u))[places.place j]? = some true, fun j u u' => ?_, fun u length => ?_⟩
  · have inside := places.inside j
    let copier (u : BitString) := (tester u).modify (places.place j) (!·)
    have copies u (length : u.length = formula.length) := solution (copier u) (by simp [copier, tester, cube, length])
    have copied u (length : u.length = formula.length) i (bit : i < formula.length) (unread : ¬formula.reads j i) :
        (labels (tester u))[places.place j]? = some true ↔ (labels (copier u))[places.count + i]? = some true := by
      rw [(tests u length).2.2 _ (Nat.lt_add_right _ inside)]
      refine ((copies u length).2.1.2 j (fun k early => ?_) i bit unread).symm
      simp only [copier, List.getElem?_modify, zeros u k early]
      simpa using eq_comm
    refine depends_of_flips (P := fun u => (labels (tester u))[places.place j]? = some true) ?_
    intro u length i bit unread
    have neighbour : (copier u).modify (places.count + i) (!·) = copier (u.modify i (!·)) := by
      have behind (c : BitString) : (c ++ u).modify (c.length + i) (!·) = c ++ u.modify i (!·) := by
        induction c <;> simp [Nat.add_right_comm _ 1, *]
      simp only [copier, tester]
      rw [List.modify_modify_ne _ _ _ (by omega), ← behind, List.length_replicate]
    rw [copied u length i bit unread, copied _ (by simpa) i bit unread,
      (copies u length).2.2 _ (Nat.add_lt_add_left bit _), neighbour]
  · simpa [tester] using (tests u length).2.1.1 fun k early => by simp [zeros u k early]

/-- Answers give a solution: each goes on its own edge and on those to which it is copied. -/
theorem cube_solvable : formula.Solvable → (formula.cube places).Solvable := by
  rintro ⟨answer, depends, holds⟩
  let label (v : BitString) (d : Nat) := ∃ j, answer j (v.drop places.count) ∧
    (d = places.place j ∨ places.count ≤ d ∧ places.Selects j v ∧ ¬formula.reads j (d - places.count))
  refine ⟨fun v => bitsOf (places.count + formula.length) (label v), fun v (length : _ = _ + _) => ?_⟩
  have inside := places.inside
  have own j : (bitsOf (places.count + formula.length) (label v))[places.place j]? = some true ↔
      answer j (v.drop places.count) := by
    rw [getElem?_bitsOf (Nat.lt_add_right _ (inside j))]
    refine ⟨fun ⟨j', yes, edge⟩ => ?_, fun yes => ⟨j, yes, .inl rfl⟩⟩
    rwa [places.injective (edge.resolve_right fun late => Nat.not_le.2 (inside j) late.1)]
  refine ⟨length_bitsOf .., ⟨fun _ => ?_, fun j selects i bit unread => ?_⟩, fun d (edge : d < _ + _) => ?_⟩
  · simpa only [own] using holds _ (by simp [length])
  · rw [own, getElem?_bitsOf (by omega)]
    refine ⟨fun ⟨j', yes, edge⟩ => ?_, fun yes => ⟨j, yes, .inr ⟨by omega, selects, by simpa⟩⟩⟩
    have selects' := (edge.resolve_left (by have := inside j'; omega)).2.1
    rwa [places.injective ((selects' _ (inside j)).1 ((selects _ (inside j)).2 rfl))]
  · suffices same : label v d ↔ label (v.modify d (!·)) d by simp [bitsOf, edge, same]
    refine exists_congr fun j => ?_
    have := inside j
    by_cases early : d < places.count
    · simp [List.drop_modify_of_lt _ _ _ _ early, Nat.not_le.2 early]
    · have selects : places.Selects j (v.modify d (!·)) ↔ places.Selects j v :=
        forall_congr' fun k => imp_congr_right fun _ => by rw [List.getElem?_modify_ne _ _ (by omega)]
      have kept (unread : ¬formula.reads j (d - places.count)) :=
        depends j (v.drop places.count) ((v.modify d (!·)).drop places.count) (by simp [length]) (by simp [length])
          fun i read => by
            rw [List.getElem?_drop, List.getElem?_drop, List.getElem?_modify_ne]
            exact fun same => unread (by rwa [same, Nat.add_sub_cancel_left])
      by_cases read : formula.reads j (d - places.count)
      · simp [read, show d ≠ places.place j by omega]
      · rw [selects, kept read]

theorem cube_solvable_iff : (formula.cube places).Solvable ↔ formula.Solvable := ⟨solvable_of_cube, cube_solvable⟩

end Formula

instance listable_prop : Listable Prop := ⟨[True, False], fun p => by simpa using Classical.em p⟩

/-- Formulas that can be tested have uniform cubes. There are finitely many answers, so they may be fixed in turn. -/
theorem Formula.cube_uniform {α : Type} [Code α] [Listable ι] {formula : α → Formula ι} (places : Places ι)
    (length : Feasible fun a => (formula a).length) (reads : ∀ j, Testable fun p : α × Nat => (formula p.1).reads j p.2)
    (holds : ∀ answers, Testable fun p : α × BitString => (formula p.1).holds p.2 answers) :
    Cube.IsUniform fun a => (formula a).cube places := by
  refine ⟨fun _ => Nat.lt_add_right _ places.positive, (Feasible.const _).add length, .and (.imp (by feasible) ?_) ?_⟩
  · have fixed : Testable fun p : α × BitString × BitString => ∀ answers : ι → Prop,
        (∀ j, answers j ↔ p.2.2[places.place j]? = some true) →
          (formula p.1).holds (p.2.1.drop places.count) answers :=
      .all_listed fun answers => .imp (.all_listed fun j => by feasible)
        ((holds answers).comp (Feasible.id.fst.pair (Feasible.id.snd.fst.drop (.const _))))
    exact fixed.congr fun p =>
      ⟨fun yes answers same => by rwa [funext fun j => propext (same j)], fun all => all _ fun _ => .rfl⟩
  · refine .all_listed fun j => .imp (by unfold Places.Selects; feasible) (.all (length.comp Feasible.id.fst) ?_)
    exact .imp ((reads j).comp (Feasible.id.fst.fst.pair Feasible.id.snd)).not (by feasible)

end FSR.Beyond.CubeHardness
