import FSR.Basics.Runs

/-!
# The table of a subFSR is a certificate

Whether all sequences of `g` belong to `f` can be seen on words one bit longer than a state of `f`: each such word that
obeys `g` throughout must obey `f`. Neither register need be nonsingular.
-/

namespace FSR.Beyond

/-- Each word below the limit whose first `n + 1` bits obey `g` also obeys `f`, which has `n` stages. -/
def PassesBelow (limit : Nat) (g f : Register) : Prop :=
  ∀ w < limit, (∀ t < f.stages + 1 - g.stages, g.characteristic w.testBit t = false) →
    f.characteristic w.testBit 0 = false

/-- The characteristic function reads one bit more than there are stages. -/
private theorem characteristic_congr (f : Register) {s s' : Sequence} {t t' : Nat}
    (same : ∀ j ≤ f.stages, s (t + j) = s' (t' + j)) : f.characteristic s t = f.characteristic s' t' := by
  simp only [Register.characteristic]
  rw [same _ (Nat.le_refl _), window_eq_iff.2 fun j hj => same j (Nat.le_of_lt hj)]

/-- Bits that obey a register for a while are the beginning of one of its sequences. -/
private theorem extends_to_sequence {g : Register} (pos : 1 ≤ g.stages) {s : Sequence} {length : Nat}
    (obeys : ∀ t < length - g.stages, g.characteristic s t = false) :
    ∃ s', g.Generates s' ∧ ∀ j < length, s j = s' j := by
  have generates := Register.generates_output pos (window_lt s 0 g.stages)
  refine ⟨_, generates, fun j => ?_⟩
  induction j using Nat.strongRecOn with
  | ind j earlier =>
    intro inside
    by_cases initial : j < g.stages
    · simpa using (window_eq_iff.1 (Register.window_output pos (window_lt s 0 g.stages) 0) j initial).symm
    · obtain ⟨t, rfl⟩ : ∃ t, j = t + g.stages := ⟨j - g.stages, by omega⟩
      rw [Register.generates_iff.1 generates, ← window_eq_iff.2 fun i _ => earlier (t + i) (by omega) (by omega)]
      simpa [Register.characteristic] using obeys t (by omega)

/-- The test is exact, once the limit covers all words of `n + 1` bits. -/
theorem includes_iff_passes {g f : Register} {limit : Nat} (pos : 1 ≤ g.stages) (room : 2 ^ (f.stages + 1) ≤ limit) :
    (∀ s, g.Generates s → f.Generates s) ↔ PassesBelow limit g f := by
  constructor
  · intro includes w _ obeys
    obtain ⟨s, generates, same⟩ := extends_to_sequence pos obeys
    exact (characteristic_congr f fun j _ => same _ (by omega)).trans (includes s generates 0)
  · intro passes s generates t
    have same (j : Nat) (hj : j ≤ f.stages) : (window s t (f.stages + 1)).testBit j = s (t + j) := by
      simp [testBit_window, Nat.lt_succ_of_le hj]
    refine .trans (characteristic_congr f fun j hj => by rw [Nat.zero_add, same j hj]) <|
      passes _ (Nat.lt_of_lt_of_le (window_lt s t _) room) fun i hi => ?_
    exact (characteristic_congr g fun j hj => by rw [same _ (by omega), Nat.add_assoc]).trans (generates (t + i))

/-- The register whose feedback in the state `v` is entry `v` of the table. -/
def tabulated (stages : Nat) (table : List Bool) : Register := ⟨stages, fun v => table[v]? = some true⟩

/-- Read with some smaller number of stages, the table passes the test. -/
def Certifies (table : List Bool) (f : Register) : Prop :=
  ∃ m < f.stages, 1 ≤ m ∧ PassesBelow (2 * table.length) (tabulated m table) f

/-- A register of `n` stages is reducible exactly if it has a certificate, of any length from `2^n` on. -/
theorem reducible_iff_certified {f : Register} {length : Nat} (room : 2 ^ f.stages ≤ length) :
    f.Reducible ↔ ∃ table : List Bool, table.length = length ∧ Certifies table f := by
  constructor
  · intro ⟨g, pos, short, includes⟩
    have same : (tabulated g.stages ((List.range length).map g.feedback)).characteristic = g.characteristic := by
      funext s t
      have := window_lt s t g.stages
      have := Nat.pow_lt_pow_right (a := 2) (by decide) short
      simp [Register.characteristic, tabulated, show window s t g.stages < length by omega]
    refine ⟨(List.range length).map g.feedback, by simp, g.stages, short, pos,
      (includes_iff_passes (g := tabulated g.stages _) pos (by simp; omega)).1 ?_⟩
    simpa only [Register.Generates, same] using includes
  · intro ⟨table, _, m, short, pos, passes⟩
    exact ⟨tabulated m table, pos, short, (includes_iff_passes pos (by omega)).2 passes⟩

end FSR.Beyond
