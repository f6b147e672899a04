"""Lemma 16: the size of the circuit that Algorithm 2 returns, with the count that the paper leaves out.

The arithmetic is proved for all sizes. That it describes the circuit is measured at small ℓ, and proved in Lean.
"""

from collections.abc import Iterator

from fsrcheck import Claim, Draw, Edit, Erratum, Identity, Obligation, Place
from fsrcheck.reductions import algorithm2, figures2
from fsrcheck.symbolic import unknown_integer

from .models import gate_counts
from .models.circuits import input_counts, random_circuit
from .sizes import LISTED, up_to

LABEL = "lemma:alg-dec-poly-time"
COUNT = Place("the sentence before Lemma 16", "4", 2339, 2341, LABEL)
COUNTING = Place("the sentence before Lemma 16, the count", "4", 2339, 2340, LABEL)


def skeleton(inputs: int) -> gate_counts.Skeleton:
    return gate_counts.built_skeleton(figures2.feedback, algorithm2.stages(inputs), inputs)


lemma = Claim(
    "lemma-16",
    r"The feedback logic $f_1$ that Algorithm 2 builds from a circuit $f_0$ has "
    r"$\mathrm{SIZE}(f_1) \le 264 \cdot \mathrm{SIZE}(f_0)^3$.",
    where=Place("Lemma 16", "4", 2342, 2348, LABEL),
    uses=["lemma-16.count", "lemma-16.bound", "lemma-9.ell", "algorithm-2.figures"],
)
lemma.by_lean("FSR.lemma_16")
lemma.proved_at(COUNT)


@lemma.by_smt("the circuit as built, around an f0 with any number of gates", ell=up_to(3, standard=9, deep=27))
def built_circuit_is_small(ell: int) -> Iterator[Obligation]:
    gates = unknown_integer("gates of f0")
    for inputs in input_counts(ell):
        size = skeleton(inputs).size(gates)
        yield Obligation(given=gates >= 0, show=size <= 264 * (inputs + gates) ** 3, inputs=inputs, size=size)


SUPPLIED_PROOF = r"""\end{lemma}
\pf
Let $S=\sizeof{f_0}$.
In Figure \ref{fig:f2}, the two copies of $f_0$ have $2(S-r)$ gates and the rest has $4r+15$,
so $f_2$ costs $2S+2r+15$ gates.
By Appendix \ref{appnd:min}, the minimum of two $2\len$-bit integers costs $26\len^2+33\len-22$ gates.
Figure \ref{fig:DEC-f3} has $3\len$ copies of $f_2$ and $3\len-1$ such minima.
It also has $2\len+1$ XORs in $M$, one XOR in each of the $3\len$ copies of $L$,
$3\len-1$ ORs, one AND, and a test for equality of $12\len$ gates.
With the $2\len+1$ sources of $f_1$ and its five further XORs, these make $42\len+31$ vertices.
Using $r\leq S$ and $1\leq\len\leq(3S-1)/2$, we obtain
\begin{align*}
\sizeof{f_1}=&6\len(S+r)+78\len^3+73\len^2-12\len+53\\
\leq&(1053S^3-324S^2-183S+270)/4\leq264S^3.
\end{align*}
The two figures show how to assemble $f_1$ from these parts, which takes time polynomial in $S$.
\fp"""

count = Claim(
    "lemma-16.count",
    r"For $f_0$ with $r$ inputs, the feedback logic of Algorithm 2 has exactly "
    r"$6\ell(\mathrm{SIZE}(f_0) + r) + 78\ell^3 + 73\ell^2 - 12\ell + 53$ vertices.",
    where=COUNTING,
    uses=["lemma-16.sum", "appendix.min.size"],
    errata=[
        Erratum(
            "gap",
            COUNT,
            printed="The bound is said to follow from counting gates, but no count is given.",
            repair=r"With $S = \mathbf{SIZE}(f_0)$, add that "
            r"$\mathbf{SIZE}(f_1) = 6n(S + r) + 78n^3 + 73n^2 - 12n + 53$. As $r \le S$ and $2n \le 3S - 1$, this is "
            r"at most $264 S^3$.",
            effect="The count is routine, and the bound holds as printed.",
            severity="minor",
            edits=[Edit(r"\end{lemma}", SUPPLIED_PROOF, line=2348)],
        )
    ],
)
count.by_lean("FSR.lemma_16_count")


@count.by_smt("the circuit as built, around an f0 with any number of gates", ell=up_to(3, standard=9, deep=27))
def polynomial_counts_the_circuit(ell: int) -> Iterator[Obligation]:
    gates = unknown_integer("gates of f0")
    for inputs in input_counts(ell):
        built, counted = skeleton(inputs).size(gates), gate_counts.lemma_16_polynomial(ell, inputs, inputs + gates)
        yield Obligation(given=gates >= 0, show=built == counted, inputs=inputs, built=built, counted=counted)


@count.by_hypothesis("random circuits, built in full", examples=20, ell=LISTED)
def polynomial_counts_random_circuits(draw: Draw, ell: int) -> Obligation:
    f0 = random_circuit(draw, ell)
    built, counted = figures2.circuit(f0).size, gate_counts.lemma_16_polynomial(ell, f0.inputs, f0.size)
    return Obligation(show=built == counted, f0=f0, built=built, counted=counted)


total = Claim(
    "lemma-16.sum",
    r"Charge $26\ell^2 + 33\ell - 22$ for each of $3\ell - 1$ boxes $\min$, and $2S + 2r + 15$ for each of $3\ell$ "
    r"copies of $f_2$. With $42\ell + 31$ for the sources and the other gates, that adds up to "
    r"$6\ell(S + r) + 78\ell^3 + 73\ell^2 - 12\ell + 53$.",
    where=Place("the sentence before Lemma 16, the count", "4", 2340, 2340, LABEL),
    uses=["appendix.min.size"],
)
total.by_lean("FSR.lemma_16_sum")


@total.by_sympy("every ℓ, r and S", strength="all-sizes")
def sum_of_the_parts() -> Iterator[Obligation]:
    import sympy

    ell, inputs, size = sympy.symbols("ell r S")
    minimum = gate_counts.twice_minimum_size(2 * ell) / 2 - 4 * ell
    parts = [
        2 * ell + 1,  # the sources
        5 * (2 * ell + 1),  # the XORs of M
        3 * ell * (5 + gate_counts.f2_gates(inputs, size - inputs)),  # each step, with its copy of f2
        (3 * ell - 1) * (minimum + 1),  # the columns of min blocks and of ORs
        gate_counts.equality_gates(2 * ell) + 1,  # the comparison and the last AND
        5 * 5,  # the XORs that add five taps to f3
    ]
    charged = (3 * ell - 1) * (26 * ell**2 + 33 * ell - 22) + 3 * ell * (2 * size + 2 * inputs + 15) + 42 * ell + 31
    yield Obligation(show=Identity(sum(parts), charged))
    yield Obligation(show=Identity(charged, gate_counts.lemma_16_polynomial(ell, inputs, size)))


bound = Claim(
    "lemma-16.bound",
    r"If the integers $\ell$, $r$ and $S$ satisfy $r \le 2\ell \le 3r - 1$ and $r \le S$, then "
    r"$6\ell(S + r) + 78\ell^3 + 73\ell^2 - 12\ell + 53 \le 264\, S^3$.",
    where=Place("the sentence before Lemma 16, the bound", "4", 2341, 2341, LABEL),
)
bound.by_lean("FSR.lemma_16_bound")


@bound.by_smt("all integers", strength="all-sizes")
def polynomial_is_within_the_bound() -> Obligation:
    ell, inputs, size = map(unknown_integer, ("ell", "r", "S"))
    counted = gate_counts.lemma_16_polynomial(ell, inputs, size)
    return Obligation(given=gate_counts.admissible(ell, inputs, size), show=counted <= 264 * size**3)
