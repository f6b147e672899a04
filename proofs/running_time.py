"""The running times of Algorithms 1 and 2, which Lemmas 9 and 16 state beside the sizes of their circuits."""

from fsrcheck import Claim, Place

Claim(
    "lemma-9.polynomial-time",
    r"Algorithm 1 runs in polynomial time: writing out its circuit, whose size is polynomial, takes polynomially many "
    r"steps. No model of computation is formalised here.",
    where=Place("Lemma 9, running time, and the end of its proof", "3", 1627, 1643, "lemma:alg-red-poly-time"),
    uses=["lemma-9"],
    expect="assumed",
)

Claim(
    "lemma-16.polynomial-time",
    r"Algorithm 2 runs in polynomial time: writing out its circuit, whose size is polynomial, takes polynomially many "
    r"steps. No model of computation is formalised here.",
    where=Place("Lemma 16, running time", "4", 2346, 2347, "lemma:alg-dec-poly-time"),
    uses=["lemma-16"],
    expect="assumed",
)
