import FSR.Beyond.CubeHardness.Oracles
import FSR.CookLevin.Tableau

/-!
# A tableau of exponential size, three cells at a time

The input of the machine is a known `opening` and then a certificate of `N` unknown bits, and it runs for `T` steps. The
conditions on its tableau (`FSR.CookLevin.Tableau`) are restated as rules about three cells: the one under the heads,
one of the same time, and the one of the next time to which a move brings it. The rules only add and compare times and
columns, so they can be tested on numbers in binary.
-/

namespace FSR.Beyond.CubeHardness

open Complexity CookLevin

variable (M : Machine) (opening : BitString) (N T : Nat)

/-- What a cell may record: a state, or a symbol on a tape. -/
inductive Fact where
  | state (q : M.State)
  | cell (tape : M.Tape) (s : M.Symbol)

instance : Listable (Fact M) :=
  .of_onto (fun p : Bool × M.State × M.Tape × M.Symbol => if p.1 then .state p.2.1 else .cell p.2.2.1 p.2.2.2) fun
    | .state q => ⟨(true, q, 0, 0), rfl⟩
    | .cell tape s => ⟨(false, M.start, tape, s), rfl⟩

/-- Column `i` at time 0 has a blank, a bit of the opening, or some bit of the certificate. -/
def Opens (tape : M.Tape) (i : Nat) (has : Option Bool → Prop) : Prop :=
  (tape ≠ 0 ∨ i < T ∨ T + opening.length + N ≤ i → has none) ∧
    (tape = 0 → ∀ bit, ∀ k < opening.length, i = T + k → opening[k]? = some bit → has (some bit)) ∧
    (tape = 0 → T + opening.length ≤ i → i < T + opening.length + N → has (some true) ∨ has (some false))

/-- The rules for the first and the last time, on one cell. -/
def Ends (t i : Nat) (here : Fact M → Prop) : Prop :=
  (t = 0 → here (.state M.start) ∧ ∀ tape, Opens M opening N T tape i fun o => here (.cell tape (symbol o))) ∧
    (t = T → ∀ s, here (.cell 0 s) → (i = T → s = symbol (some true)) ∧ (i = T + 1 → s = symbol none))

/-- The rule for a step, on the cell under the heads, a cell in column `i`, and one in column `j` a step later. -/
def Steps (i j : Nat) (head source target : Fact M → Prop) : Prop :=
  ∀ q scanned, head (.state q) → (∀ tape, head (.cell tape (scanned tape))) →
    target (.state (M.rule q scanned).1) ∧
      ∀ tape s, 0 < j → i + 1 = j + (((M.rule q scanned).2 tape).2.offset + 1).toNat → source (.cell tape s) →
        (i = T → target (.cell tape ((M.rule q scanned).2 tape).1)) ∧ (¬i = T → target (.cell tape s))

/-- All the rules, on three cells with the times `t` and the columns `i`. -/
def Rules (t i : Fin 3 → Nat) (facts : Fin 3 → Fact M → Prop) : Prop :=
  Ends M opening N T (t 0) (i 0) (facts 0) ∧
    (i 0 = T → t 1 = t 0 → t 2 = t 0 + 1 → Steps M T (i 1) (i 2) (facts 0) (facts 1) (facts 2))

/-- The facts that are true of a run. -/
def recorded (input : BitString) (t i : Nat) : Fact M → Prop
  | .state q => q = (M.run input t).state
  | .cell tape s => s = (M.run input t).cell tape (i - T)

variable {M opening N T}

/-- The first row, in columns. -/
theorem initial_column (input : BitString) (tape : M.Tape) (i : Nat) :
    (M.initial input).cell tape (i - T) = symbol (if tape = 0 ∧ T ≤ i then input[i - T]? else none) := by
  simp [Machine.initial]

/-- An accepting run obeys the rules. -/
theorem recorded_obeys {certificate : BitString} (outputs : M.Outputs (opening ++ certificate) [true] T)
    (t i : Fin 3 → Nat) :
    Rules M opening certificate.length T t i fun s => recorded M T (opening ++ certificate) (t s) (i s) := by
  have ⟨_, _, one, blank⟩ := trueFacts_isTableau outputs
  refine ⟨⟨fun first => ?_, fun last s has => ?_⟩, fun head same next q scanned => ?_⟩
  · simp only [first, recorded, Machine.run, initial_column, symbol_inj]
    refine ⟨rfl, fun tape => ⟨fun outside => ?_, fun zero bit k early column has => ?_, fun zero _ _ => ?_⟩⟩
    · split
      · obtain ⟨zero, late⟩ := ‹tape = 0 ∧ T ≤ i 0›
        have := outside.resolve_left (· zero)
        exact (List.getElem?_eq_none (by rw [List.length_append]; omega)).symm
      · rfl
    · rw [if_pos ⟨zero, by omega⟩, column, Nat.add_sub_cancel_left, List.getElem?_append_left early, has]
    · rw [if_pos ⟨zero, by omega⟩, List.getElem?_eq_getElem (by simp; omega)]
      simp
  · simp only [last] at has
    exact ⟨fun column => one s (by rwa [column] at has), fun column => blank s (by rwa [column] at has)⟩
  · simp only [recorded, head, same, next, Int.sub_self, Machine.run]
    rintro rfl under
    obtain rfl := funext under
    refine ⟨(Machine.step_state ..).symm, fun tape s positive moved has => ?_⟩
    rw [step_column _ _ positive, origin, ← moved, Nat.add_sub_cancel, ← has]
    exact ⟨fun here => (if_pos here).symm, fun away => (if_neg away).symm⟩

/-- Facts that obey the rules are a tableau, for the certificate that their first row spells. -/
theorem tableau_of_rules {facts : Nat → Nat → Fact M → Prop}
    (rules : ∀ t i : Fin 3 → Nat, (∀ s, t s ≤ T ∧ i s ≤ 2 * T + 2) →
      Rules M opening N T t i fun s => facts (t s) (i s)) :
    IsTableau M (opening ++ bitsOf N fun k => facts 0 (T + opening.length + k) (.cell 0 (symbol (some true)))) T
      ⟨fun t q => facts t T (.state q), fun t tape i s => facts t i (.cell tape s)⟩ := by
  have ends t i (early : t ≤ T) (inside : i ≤ 2 * T + 2) : Ends M opening N T t i (facts t i) :=
    (rules (fun _ => t) (fun _ => i) fun _ => ⟨early, inside⟩).1
  have steps t i j (early : t < T) (_ : i ≤ 2 * T + 2) (_ : j ≤ 2 * T + 2) :
      Steps M T i j (facts t T) (facts t i) (facts (t + 1) j) :=
    (rules (fun s => if s = 2 then t + 1 else t) (fun s => if s = 0 then T else if s = 1 then i else j)
      fun s => by constructor <;> (repeat' split) <;> omega).2 rfl rfl rfl
  refine ⟨⟨((ends 0 T (by omega) (by omega)).1 rfl).1, fun tape i inside => ?_⟩, ?_, ?_, ?_⟩
  · obtain ⟨blank, known, guessed⟩ := ((ends 0 i (by omega) (by omega)).1 rfl).2 tape
    rw [initial_column]
    split
    case isFalse other => exact blank ((Decidable.not_and_iff_not_or_not.1 other).imp_right (by omega))
    obtain ⟨rfl, _⟩ := ‹tape = 0 ∧ T ≤ i›
    rw [List.getElem?_append]
    split
    · rw [List.getElem?_eq_getElem ‹_›]
      exact known rfl _ (i - T) ‹_› (by omega) (List.getElem?_eq_getElem _)
    by_cases within : i - T - opening.length < N
    · have column : T + opening.length + (i - T - opening.length) = i := by omega
      have either := guessed rfl (by omega) (by omega)
      by_cases one : facts 0 i (.cell 0 (symbol (some true)))
      · simp [bitsOf, within, column, one]
      · simpa [bitsOf, within, column, one] using either
    · rw [List.getElem?_eq_none (by simp; omega)]
      exact blank (by omega)
  · intro t early q scanned state under
    refine ⟨(steps t T T early (by omega) (by omega) q scanned state under).1, fun tape s j inside positive has => ?_⟩
    have near (move : Move) : origin move j ≤ 2 * T + 2 := by cases move <;> simp only [origin, Move.offset] <;> omega
    have ⟨written, kept⟩ := (steps t _ j early (near _) (by omega) q scanned state under).2 tape s positive
      (by unfold origin; omega) has
    split
    · exact written ‹_›
    · exact kept ‹_›
  · exact fun s has => ((ends T T (by omega) (by omega)).2 rfl s has).1 rfl
  · exact fun s has => ((ends T (T + 1) (by omega) (by omega)).2 rfl s has).2 rfl

/-- The rules can be tested in polynomial time. -/
theorem rules_testable {α : Type} [Code α] {opening : α → BitString} {N T : α → Nat} {t i : α → Fin 3 → Nat}
    (hopening : Feasible opening) (hN : Binary N) (hT : Binary T) (ht : ∀ s, Binary (t · s)) (hi : ∀ s, Binary (i · s))
    (facts : Fin 3 → Fact M → Prop) : Testable fun a => Rules M (opening a) (N a) (T a) (t a) (i a) facts := by
  have number (c : Nat) : Binary fun _ : α => c := .small (.const c)
  have start := hT.add (.small hopening.length)
  have opens tape has : Testable fun a => Opens M (opening a) (N a) (T a) tape (i a 0) has := by
    refine .and (.imp (.or (.const _) (.or ((hi 0).lt hT) ((start.add hN).le (hi 0)))) (.const _)) (.and ?_ ?_)
    · refine .imp (.const _) (.all_listed fun bit => .all hopening.length (.imp ?_ (by feasible)))
      exact ((hi 0).comp Feasible.id.fst).eq ((hT.comp Feasible.id.fst).add (.small Feasible.id.snd))
    · exact .imp (.const _) (.imp (start.le (hi 0)) (.imp ((hi 0).lt (start.add hN)) (.const _)))
  have ends here : Testable fun a => Ends M (opening a) (N a) (T a) (t a 0) (i a 0) here :=
    .and (.imp ((ht 0).eq (number 0)) (.and (.const _) (.all_listed fun tape => opens tape _)))
      (.imp ((ht 0).eq hT) (.all_listed fun _ => .imp (.const _)
        (.and (.imp ((hi 0).eq hT) (.const _)) (.imp ((hi 0).eq (hT.add (number 1))) (.const _)))))
  have steps head source target : Testable fun a => Steps M (T a) (i a 1) (i a 2) head source target := by
    refine .all_listed fun q => .all_listed fun scanned => .imp (.const _) (.imp (.const _) (.and (.const _) ?_))
    refine .all_listed fun tape => .all_listed fun s => .imp ((number 0).lt (hi 2)) ?_
    refine .imp (((hi 1).add (number 1)).eq ((hi 2).add (number _))) (.imp (.const _) ?_)
    exact .and (.imp ((hi 1).eq hT) (.const _)) (.imp ((hi 1).eq hT).not (.const _))
  exact (ends _).and
    (.imp ((hi 0).eq hT) (.imp ((ht 1).eq (ht 0)) (.imp ((ht 2).eq ((ht 0).add (number 1))) (steps ..))))

end FSR.Beyond.CubeHardness
