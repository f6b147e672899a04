import FSR.Lemma03
import FSR.Lemma11.Impulse

/-! # Lemma 11: a representative for each cycle of `p₂`

(i) Read at every `ℓ`-th bit, the minimum of a cycle in `𝔇` gives `1000`, and no state on the cycle through the
conjugate of its representative does. (ii) So of two conjugate representatives neither is on a cycle in `𝔇`. Both are
minima, and Lemma 3 applies.
-/

namespace FSR

open Register Algorithm1 Lemma11

private theorem exceptional_reads {ℓ v : Nat} (h : 0 < ℓ) (hv : v < 2 ^ (4 * ℓ)) (hD : Exceptional ℓ v) :
    sampling ℓ ((p2 ℓ).minimum v) = (true, false, false, false) :=
  have hf := p2_nonsingular h
  sampling_minimum h (hf.minimum_lt hv) (fun _ => hf.minimum_le hv ((hf.reaches_minimum hv).trans (reaches_run ..)))
    hD.1

/-- Lemma 11(i): a cycle in `𝔇` is no cycle of `p₀`, and the conjugate of its representative `ρ` lies neither on a cycle
of `p₀` nor on a cycle in `𝔇`. -/
theorem lemma_11_i {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (4 * ℓ)) (hD : Exceptional ℓ v) :
    ¬OnP0 ℓ v ∧ ¬OnP0 ℓ (conjugate (representative ℓ v)) ∧ ¬Exceptional ℓ (conjugate (representative ℓ v)) := by
  have h := hℓ.pos
  have hf := p2_nonsingular h
  have reads := exceptional_reads h hv hD
  have hc := conjugate_state h (representative_lt h hv)
  rw [hD.representative] at hc ⊢
  refine ⟨hD.not_onP0 hℓ hv, fun on => ?_, fun again => ?_⟩
  · have short := onP0_sampling h hc on
    rw [sampling_target h (hf.minimum_lt hv) reads] at short
    exact absurd short (by decide)
  · obtain ⟨i, hi⟩ := hf.reaches_minimum hc
    exact target_never_reads h (hf.minimum_lt hv) hD.1 reads i (hi ▸ exceptional_reads h hc again)

/-- The representative of a cycle in `𝔇` is not conjugate to another. -/
private theorem ordinary_of_conjugates {ℓ v : Nat} (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (4 * ℓ))
    (own : representative ℓ v = v) (other : representative ℓ (conjugate v) = conjugate v) : ¬Exceptional ℓ v := by
  intro hD
  obtain ⟨-, long, ordinary⟩ := own ▸ lemma_11_i hℓ v hv hD
  exact hD.2 v (.refl v) ⟨long, other.symm.trans (representative_of_ordinary ordinary)⟩

/-- The only conjugate values of `ρ` are `0` and `(1, 0, …, 0)`. -/
theorem conjugate_representatives {ℓ v : Nat} (hℓ : IsPowerOfThree ℓ) (hv : v < 2 ^ (4 * ℓ))
    (own : IsRepresentative ℓ v) (other : IsRepresentative ℓ (conjugate v)) : v = 0 ∨ v = 1 := by
  have h := hℓ.pos
  have hc := conjugate_state h hv
  rw [isRepresentative_iff h hv] at own
  rw [isRepresentative_iff h hc] at other
  have here := ordinary_of_conjugates hℓ hv own other
  have there := ordinary_of_conjugates hℓ hc other (by rwa [conjugate_conjugate])
  rw [representative_of_ordinary here] at own
  rw [representative_of_ordinary there] at other
  have := lemma_3 _ (p2_nonsingular h) v hv
  rw [own, other] at this
  exact this.resolve_left (Nat.lt_irrefl _)

/-- Lemma 11(ii): if the conjugate of the representative `ρ` of a cycle is a representative too, the cycle passes
through the state 0 or the state 1. -/
theorem lemma_11_ii {ℓ : Nat} (hℓ : IsPowerOfThree ℓ) (v : Nat) (hv : v < 2 ^ (4 * ℓ))
    (h : IsRepresentative ℓ (conjugate (representative ℓ v))) : (p2 ℓ).Reaches v 0 ∨ (p2 ℓ).Reaches v 1 := by
  have path := reaches_representative hℓ.pos hv
  rcases conjugate_representatives hℓ (representative_lt hℓ.pos hv) ⟨v, hv, rfl⟩ h with zero | one
  · exact .inl (zero ▸ path)
  · exact .inr (one ▸ path)

end FSR
