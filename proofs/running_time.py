"""The running times of Algorithms 1 and 2, which Lemmas 9 and 16 state beside the sizes of their circuits.

Lean proves them for Turing machines. No other engine has a model of computation, so without Lean they are assumed.
"""

from fsrcheck import Claim, Place

first = Claim(
    "lemma-9.polynomial-time",
    r"Algorithm 1 runs in polynomial time. A Turing machine reads the unary code of $f_0$, and in polynomially many "
    r"steps writes that of the circuit $f_1$, which the figures assemble from copies of $f_0$ and basic operations.",
    where=Place("proof of Lemma 9, the running time", "3", 1633, 1643, "lemma:alg-red-poly-time"),
    uses=["lemma-9.arcs"],
    expect="assumed",
)
first.by_lean("FSR.lemma_9_polynomial_time")

second = Claim(
    "lemma-16.polynomial-time",
    r"Algorithm 2 runs in polynomial time. A Turing machine reads the unary code of $f_0$, and in polynomially many "
    r"steps writes that of the circuit $f_1$.",
    where=Place("Lemma 16, running time", "4", 2346, 2347, "lemma:alg-dec-poly-time"),
    uses=["lemma-16"],
    expect="assumed",
)
second.by_lean("FSR.lemma_16_polynomial_time")
