import FSR.Lemma04
import FSR.Lemma08.Periods
import FSR.Preliminaries

/-!
# Lemma 8: the cycles of the three LFSRs

`Lemma08/Steps.lean` shows that `p₀` is irreducible and finds its order. `Lemma08/Periods.lean` then finds the period of
each sequence of the three registers. The numbers of cycles follow here, since by Lemma 4 the lengths of the cycles add
up to the number of states.
-/

namespace FSR

open Register Lemma08

/-- The three registers are the LFSRs of the paper's polynomials. The number 3 is `x + 1`. -/
theorem lemma_8_polynomials {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) :
    (p0 ℓ).Same (lfsr (trinomial ℓ)) ∧ (p1 ℓ).Same (lfsr (times 3 (trinomial ℓ))) ∧
      (p2 ℓ).Same (lfsr (trinomial (2 * ℓ))) :=
  ⟨p0_same hℓ.pos, p1_same hℓ.pos, p2_eq_p0 ▸ p0_same (Nat.mul_pos (by decide) hℓ.pos)⟩

/-! ## Counting cycles -/

private theorem total_states {f : Register} {cycles : List Cycle} (hf : f.Nonsingular) (h : f.HasCycles cycles) :
    totalLength cycles = 2 ^ f.stages :=
  ((lemma_4 cycles h.1 _ hf.1).1 ⟨f, rfl, hf, h⟩).1

/-- If all cycles but the `known` ones have length `p`, their number is found by counting states. -/
private theorem remaining_cycles {f : Register} {known : List Cycle} {p : Nat} (hf : f.Nonsingular)
    (distinct : Distinct known) (own : ∀ c ∈ known, f.Generates c.bits)
    (others : ∀ s, f.Generates s → OnCycles known s ∨ HasPeriod s p) :
    ∃ rest : List Cycle, f.HasCycles (known ++ rest) ∧
      (∀ c ∈ rest, c.period = p) ∧ rest.length * p = 2 ^ f.stages - totalLength known := by
  classical
  obtain ⟨all, listed⟩ := hf.exists_cycles
  let rest := all.filter fun c => ¬OnCycles known c.bits
  have mem {c} : c ∈ rest ↔ c ∈ all ∧ ¬OnCycles known c.bits := by simp only [rest, List.mem_filter, decide_eq_true_eq]
  have periods (c) (hc : c ∈ rest) : c.period = p :=
    c.hasPeriod.unique ((others _ (listed.generates (mem.1 hc).1)).resolve_left (mem.1 hc).2)
  have complete : f.HasCycles (known ++ rest) := by
    refine ⟨List.pairwise_append.2 ⟨distinct, listed.1.filter _, fun c hc d hd same => (mem.1 hd).2 ⟨c, hc, same⟩⟩,
      fun s => ⟨fun hs => ?_, fun ⟨c, hc, has⟩ => has.generates_iff.2 ?_⟩⟩
    · obtain ⟨c, hc, has⟩ := (listed.2 s).1 hs
      by_cases old : OnCycles known c.bits
      · exact old.imp fun d hd => ⟨List.mem_append_left _ hd.1, hd.2.trans has⟩
      · exact ⟨c, List.mem_append_right _ (mem.2 ⟨hc, old⟩), has⟩
    · exact (List.mem_append.1 hc).elim (own c) fun hc => listed.generates (mem.1 hc).1
  refine ⟨rest, complete, periods, ?_⟩
  simp [← total_states hf complete, totalLength, List.map_eq_replicate_iff.2 periods]

private theorem complement_has {c : Cycle} {s : Sequence} : c.complement.Has s ↔ c.Has fun t => !s t := by
  simp [Cycle.Has, Cycle.complement, funext_iff, shift]

/-! ## The lemma -/

/-- The cycles of `p₀` are `[0]` and `(2^2ℓ - 1)/3ℓ` of length `3ℓ`. -/
theorem lemma_8_p0 {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) :
    ∃ short : List Cycle, (p0 ℓ).HasCycles (.zero :: short) ∧
      (∀ c ∈ short, c.period = 3 * ℓ) ∧ short.length * (3 * ℓ) = 2 ^ (2 * ℓ) - 1 :=
  remaining_cycles (known := [.zero]) (p0_nonsingular hℓ.pos) (List.pairwise_singleton ..)
    (List.forall_mem_singleton.2 ((p0_generates hℓ.pos).2 fun _ => rfl))
    fun _ hs => (p0_period hℓ hs).imp_left fun zeros => ⟨_, .head _, 0, funext zeros⟩

/-- The cycles of `p₁` are those of `p₀` and their complements, all different. -/
theorem lemma_8_p1 {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (cycles : List Cycle) (h : (p0 ℓ).HasCycles cycles) :
    (p1 ℓ).HasCycles (cycles ++ cycles.map .complement) := by
  refine ⟨List.pairwise_append.2 ⟨h.1, List.pairwise_map.2 (h.1.imp ?distinct), ?disjoint⟩, fun s => ?_⟩
  case distinct => exact fun different same => different (by simpa [Cycle.complement] using complement_has.1 same)
  case disjoint =>
    simp only [List.forall_mem_map]
    intro c hc d hd same
    exact (lemma_8_complements hℓ d.bits).2 (h.generates hd) ((h.2 _).2 ⟨c, hc, same⟩)
  simp only [(lemma_8_complements hℓ s).1, h.2, ← complement_has, List.mem_append, or_and_right, exists_or,
    List.mem_map]
  exact or_congr_right ⟨fun ⟨c, hc, has⟩ => ⟨_, ⟨c, hc, rfl⟩, has⟩, fun ⟨_, ⟨c, hc, same⟩, has⟩ => ⟨c, hc, same ▸ has⟩⟩

/-- The cycles of `p₂` are those of `p₀` and `(2^4ℓ - 2^2ℓ)/6ℓ` of length `6ℓ`. -/
theorem lemma_8_p2 {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (cycles : List Cycle) (h : (p0 ℓ).HasCycles cycles) :
    ∃ long : List Cycle, (p2 ℓ).HasCycles (cycles ++ long) ∧
      (∀ c ∈ long, c.period = 6 * ℓ) ∧ long.length * (6 * ℓ) = 2 ^ (4 * ℓ) - 2 ^ (2 * ℓ) := by
  rw [← show totalLength cycles = 2 ^ (2 * ℓ) from total_states (p0_nonsingular hℓ.pos) h]
  exact remaining_cycles (p2_nonsingular hℓ.pos) h.1 (fun c hc => lemma_8_inclusion hℓ (h.generates hc))
    fun s hs => (p2_period hℓ hs).imp_left (h.2 s).1

end FSR
