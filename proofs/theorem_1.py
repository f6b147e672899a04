"""Theorem 1: deciding irreducibility is NP-hard."""

from fsrcheck import Claim, Place

theorem = Claim(
    "theorem-1",
    r"It is NP-hard to decide whether a feedback shift register, given by a Boolean circuit for its feedback, is "
    r"irreducible.",
    where=Place("Theorem 1", "3", 2210, 2233, "thm:irreducibility-np-hard"),
    uses=["lemma-1", "lemma-9", "lemma-9.polynomial-time", "lemma-14", "algorithm-1.figures"],
    headline=True,
)
theorem.by_derivation()
theorem.by_lean("FSR.theorem_1", scope="the reduction is correct and of polynomial size", whole=False)
theorem.by_lean("FSR.theorem_1_karp", "FSR.theorem_1_np_hard", scope="every language in NP, on Turing machines")
theorem.by_lean(
    "FSR.theorem_1_every_code",
    "FSR.theorem_1_binary",
    scope="other codes of circuits, the binary one among them, and circuits with one sink",
    whole=False,
)
