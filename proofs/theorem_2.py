"""Theorem 2: deciding indecomposability is NP-hard."""

from fsrcheck import Claim, Place

theorem = Claim(
    "theorem-2",
    "It is NP-hard to decide whether a feedback shift register, given by a circuit for its feedback, is"
    r" indecomposable.",
    where=Place("Theorem 2", "4", 2829, 2850, "thm:indecomposability-np-hard"),
    uses=["lemma-1", "lemma-16", "lemma-16.polynomial-time", "lemma-22", "algorithm-2.figures"],
    headline=True,
)
theorem.by_derivation()
theorem.by_lean("FSR.theorem_2", scope="the reduction is correct and of polynomial size", whole=False)
theorem.by_lean("FSR.theorem_2_karp", "FSR.theorem_2_np_hard", scope="every language in NP, on Turing machines")
theorem.by_lean(
    "FSR.theorem_2_every_code",
    "FSR.theorem_2_binary",
    scope="other codes of circuits, the binary one among them, and circuits with one sink",
    whole=False,
)
