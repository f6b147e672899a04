import FSR.Basics.Runs

/-!
# Deciding reducibility and decomposability by exhaustion

The definitions speak of all registers and all sequences. But a register acts only through its finite table, and a
characteristic function reads only one window at a time. So it is enough to try every table on every window. No lemma of
the paper is used. The cost is doubly exponential in the stages: the purpose is to compare the definitions themselves
with other implementations, on small registers.
-/

namespace FSR.Register

/-- The register whose feedback in the state `v` is bit `v` of the table. -/
def ofTable (stages table : Nat) : Register := ⟨stages, table.testBit⟩

/-- Every register has the characteristic function of a table. -/
private theorem exists_table (f : Register) :
    ∃ table < 2 ^ 2 ^ f.stages, (ofTable f.stages table).characteristic = f.characteristic :=
  ⟨window f.feedback 0 (2 ^ f.stages), window_lt .., by
    funext s t
    simp [characteristic, ofTable, testBit_window, window_lt]⟩

/-- The characteristic function reads one bit more than there are stages. -/
private theorem characteristic_local (f : Register) {s s' : Sequence} {t t' : Nat}
    (same : ∀ j ≤ f.stages, s (t + j) = s' (t' + j)) : f.characteristic s t = f.characteristic s' t' := by
  simp only [characteristic]
  rw [same _ (Nat.le_refl _), window_eq_iff.2 fun j hj => same j (Nat.le_of_lt hj)]

/-- It is enough to test the first window of the sequence from each state. -/
private theorem includes_iff {f g : Register} (pos : 1 ≤ g.stages) :
    (∀ s, g.Generates s → f.Generates s) ↔ ∀ v < 2 ^ g.stages, f.characteristic (g.output v) 0 = false := by
  refine ⟨fun includes v hv => includes _ (generates_output pos hv) 0, fun tested s hs t => ?_⟩
  rw [← tested _ (window_lt s t _), hs.output_window pos]
  exact f.characteristic_local fun j _ => by simp [shift, Nat.add_comm]

/-- It is enough to test each window once. -/
private theorem composes_iff {h f g : Register} (stages : h.stages = f.stages + g.stages) :
    (∀ s, h.characteristic s = f.characteristic (g.characteristic s)) ↔
      ∀ w < 2 ^ (h.stages + 1), h.characteristic w.testBit 0 = f.characteristic (g.characteristic w.testBit) 0 := by
  refine ⟨fun composes w _ => by rw [composes], fun tested s => funext fun t => ?_⟩
  have bits (j : Nat) (hj : j ≤ h.stages) : (window s t (h.stages + 1)).testBit j = s (t + j) := by
    simp [testBit_window, Nat.lt_succ_of_le hj]
  refine .trans (h.characteristic_local fun j hj => ?_) <| (tested _ (window_lt s t _)).trans <|
    f.characteristic_local fun i hi => g.characteristic_local fun j hj => ?_
  · rw [Nat.zero_add, bits j hj]
  · rw [Nat.zero_add, bits (i + j) (by omega), Nat.add_assoc]

private theorem reducible_iff (f : Register) :
    f.Reducible ↔ ∃ m < f.stages, 1 ≤ m ∧ ∃ table < 2 ^ 2 ^ m,
      ∀ v < 2 ^ m, f.characteristic ((ofTable m table).output v) 0 = false := by
  constructor
  · intro ⟨g, pos, short, includes⟩
    obtain ⟨table, bound, same⟩ := g.exists_table
    refine ⟨g.stages, short, pos, table, bound, (includes_iff (g := ofTable g.stages table) pos).1 ?_⟩
    simpa only [Generates, same] using includes
  · exact fun ⟨m, short, pos, table, _, tested⟩ => ⟨ofTable m table, pos, short, (includes_iff pos).2 tested⟩

private theorem decomposable_iff (h : Register) :
    h.Decomposable ↔ ∃ m < h.stages, 1 ≤ m ∧ ∃ inner < 2 ^ 2 ^ m, ∃ outer < 2 ^ 2 ^ (h.stages - m),
      ∀ w < 2 ^ (h.stages + 1), h.characteristic w.testBit 0 =
        (ofTable (h.stages - m) outer).characteristic ((ofTable m inner).characteristic w.testBit) 0 := by
  constructor
  · intro ⟨f, g, outerPos, innerPos, stages, composes⟩
    obtain ⟨outer, outerBound, outerSame⟩ := f.exists_table
    obtain ⟨inner, innerBound, innerSame⟩ := g.exists_table
    refine ⟨g.stages, by omega, innerPos, inner, innerBound, ?_⟩
    rw [show h.stages - g.stages = f.stages by omega]
    exact ⟨outer, outerBound, fun w _ => by rw [outerSame, innerSame, composes]⟩
  · intro ⟨m, short, pos, inner, _, outer, _, tested⟩
    have stages : h.stages = h.stages - m + m := by omega
    exact ⟨ofTable (h.stages - m) outer, ofTable m inner, Nat.sub_pos_of_lt short, pos, stages,
      (composes_iff stages).2 tested⟩

/-- Whether one of the tables meets the demands `0, …, n - 1`, each a state and its feedback. The tables are tried side
by side, so that a demand is computed only once. -/
private def someTableMeets (demand : Nat → Nat × Bool) : (n : Nat) → (tables : List Nat) → Bool
  | _, [] => false
  | 0, _ :: _ => true
  | n + 1, tables =>
    let (state, feedback) := demand n
    someTableMeets demand n (tables.filter fun table => table.testBit state == feedback)

private theorem someTableMeets_iff (demand : Nat → Nat × Bool) (n : Nat) (tables : List Nat) :
    someTableMeets demand n tables ↔ ∃ table ∈ tables, ∀ w < n, table.testBit (demand w).1 = (demand w).2 := by
  fun_induction someTableMeets demand n tables with
  | case1 => simp
  | case2 => simp
  | case3 n tables _ state feedback asked ih =>
    simp only [ih, Nat.succ_eq_add_one, Nat.forall_lt_succ_right, asked, List.mem_filter, beq_iff_eq]
    exact exists_congr fun _ => by rw [and_assoc, and_comm (a := _ = _)]

/-- What the window `w` demands of an outer factor with `k` stages, if the inner factor is `g`. -/
private def demandOnOuter (h g : Register) (k w : Nat) : Nat × Bool :=
  let output := g.characteristic w.testBit
  (window output 0 k, output k ^^ h.characteristic w.testBit 0)

private theorem meets_demandOnOuter (h g : Register) (k table w : Nat) :
    table.testBit (demandOnOuter h g k w).1 = (demandOnOuter h g k w).2 ↔
      h.characteristic w.testBit 0 = (ofTable k table).characteristic (g.characteristic w.testBit) 0 := by
  have cancel : ∀ a b c : Bool, a = (b ^^ c) ↔ c = (b ^^ a) := by decide
  rw [characteristic.eq_1 (ofTable k table), Nat.zero_add]
  exact cancel ..

instance (f : Register) : Decidable f.Reducible := decidable_of_iff' _ f.reducible_iff

instance (f : Register) : Decidable f.Decomposable :=
  decidable_of_iff
    (∃ m < f.stages, 1 ≤ m ∧ ∃ inner < 2 ^ 2 ^ m,
      someTableMeets (demandOnOuter f (ofTable m inner) (f.stages - m)) (2 ^ (f.stages + 1))
        (List.range (2 ^ 2 ^ (f.stages - m))))
    (by simp only [decomposable_iff, someTableMeets_iff, meets_demandOnOuter, List.mem_range])

end FSR.Register
