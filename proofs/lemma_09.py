"""Lemma 9: the size of the circuit that Algorithm 1 returns.

The arithmetic is proved for all sizes. That it describes the circuit is measured at small ℓ, and proved in Lean.
"""

from collections.abc import Iterator

from fsrcheck import Circuit, Claim, Draw, Edit, Erratum, Obligation, Place
from fsrcheck.circuit.gates import NOT
from fsrcheck.reductions import algorithm1, figures1
from fsrcheck.symbolic import unknown_integer

from .models.circuits import input_counts, random_circuit
from .models.gate_counts import Skeleton, admissible, built_skeleton, lemma_9_polynomial
from .sizes import up_to

LABEL = "lemma:alg-red-poly-time"
COUNT = Place("proof of Lemma 9, the displayed count", "3", 1620, 1623, LABEL)


def skeleton(inputs: int) -> Skeleton:
    return built_skeleton(figures1.feedback, algorithm1.stages(inputs), inputs)


lemma = Claim(
    "lemma-9",
    r"The feedback logic $f_1$ that Algorithm 1 builds from a circuit $f_0$ has "
    r"$\mathrm{SIZE}(f_1) < 37908 \cdot \mathrm{SIZE}(f_0)^4$.",
    where=Place("Lemma 9", "3", 1595, 1600, LABEL),
    uses=["lemma-9.vertices", "algorithm-1.figures"],
)
lemma.by_lean("FSR.lemma_9")
lemma.proved_at(Place("proof of Lemma 9", "3", 1601, 1644, LABEL), narrative=[(1601, 1601), (1644, 1644)])


@lemma.by_smt("the circuit as built, around an f0 with any number of gates", ell=up_to(1, standard=3))
def built_circuit_is_small(ell: int) -> Iterator[Obligation]:
    gates = unknown_integer("gates of f0")
    for inputs in input_counts(ell):
        size = skeleton(inputs).size(gates)
        yield Obligation(given=gates >= 0, show=size < 37908 * (inputs + gates) ** 4, inputs=inputs, size=size)


printed_size = Claim(
    "lemma-9.size",
    r"The feedback logic of Algorithm 1 has exactly "
    r"$12\ell \cdot \mathrm{SIZE}(f_0) + 7488\ell^4 + 4752\ell^3 - 856\ell^2 + 274\ell + 69$ vertices.",
    where=COUNT,
    expect="refuted",
    errata=[
        Erratum(
            "typo",
            COUNT,
            printed="The second “=” is only an upper bound: it counts the $r$ sources of $f_0$ again in each of its "
            "$12n$ copies.",
            repair=r"Write $\le$.",
            effect="A slip of the pen. Only the upper bound is used, and it holds. For the exact size, subtract "
            "$12nr$ and add the $3$ gates that supply $0$ and $1$.",
            severity="minor",
            edits=[Edit(r"=&12\len", r"\leq&12\len")],
        )
    ],
)


@printed_size.by_enumeration("the circuit that returns its one input", strength="sampled")
def smallest_circuit() -> Obligation:
    f0 = Circuit.build(1, lambda word: word[0])
    built, printed = figures1.circuit(f0).size, lemma_9_polynomial(1, f0.size)
    return Obligation(show=built == printed, f0=f0, built=built, printed=printed)


repaired_size = Claim(
    "lemma-9.size.repaired",
    r"For $f_0$ with $r$ inputs, the feedback logic of Algorithm 1 has at most "
    r"$12\ell \cdot \mathrm{SIZE}(f_0) + 7488\ell^4 + 4752\ell^3 - 856\ell^2 + 274\ell + 69$ vertices. With three "
    r"gates for the constants, it has exactly $12\ell r - 3$ fewer.",
    where=COUNT,
    uses=["lemma-9.feedback", "lemma-9.sum"],
)
repaired_size.by_lean("FSR.lemma_9_size_repaired")


@repaired_size.by_smt("the circuit as built, around an f0 with any number of gates", ell=up_to(1, standard=3))
def polynomial_counts_the_circuit(ell: int) -> Iterator[Obligation]:
    gates = unknown_integer("gates of f0")
    for inputs in input_counts(ell):
        built, printed = skeleton(inputs).size(gates), lemma_9_polynomial(ell, inputs + gates)
        exact = built == printed - (12 * ell * inputs - 3)
        yield Obligation(given=gates >= 0, show=exact & (built <= printed), inputs=inputs, built=built, printed=printed)


@repaired_size.by_hypothesis("random circuits, built in full", examples=20, ell=up_to(1))
def polynomial_counts_random_circuits(draw: Draw, ell: int) -> Obligation:
    f0 = random_circuit(draw, ell)
    built, printed = figures1.circuit(f0).size, lemma_9_polynomial(ell, f0.size)
    return Obligation(show=built == printed - (12 * ell * f0.inputs - 3), f0=f0, built=built, printed=printed)


bound = Claim(
    "lemma-9.bound",
    r"If the integers $\ell$, $r$ and $S$ satisfy $r \le 2\ell \le 3r - 1$ and $r \le S$, then "
    r"$12\ell S + 7488\ell^4 + 4752\ell^3 - 856\ell^2 + 274\ell + 69 < 37908\, S^4$.",
    where=Place("proof of Lemma 9, the displayed inequality", "3", 1623, 1624, LABEL),
)
bound.by_lean("FSR.lemma_9_bound")


@bound.by_smt("all integers", strength="all-sizes")
def polynomial_is_below_the_bound() -> Obligation:
    ell, inputs, size = map(unknown_integer, ("ell", "r", "S"))
    return Obligation(given=admissible(ell, inputs, size), show=lemma_9_polynomial(ell, size) < 37908 * size**4)


def small_circuits() -> list[Circuit]:
    """With one input and with two, and with each kind of gate."""
    return [Circuit.build(1, lambda word: word[0]), Circuit.build(2, lambda word: word[0] ^ word[1])]


vertices = Claim(
    "lemma-9.vertices",
    r"The count and its bound together give $\mathrm{SIZE}(f_1) < 37908 \cdot \mathrm{SIZE}(f_0)^4$.",
    where=Place("proof of Lemma 9, the display from end to end", "3", 1621, 1626, LABEL),
    uses=["lemma-9.size.repaired", "lemma-9.bound", "lemma-9.ell"],
)
vertices.by_lean("FSR.lemma_9_vertices")


@vertices.by_enumeration("two small circuits, built in full", strength="sampled")
def few_vertices() -> Iterator[Obligation]:
    for f0 in small_circuits():
        built = figures1.circuit(f0).size
        yield Obligation(show=built < 37908 * f0.size**4, f0=f0, built=built)


arcs = Claim(
    "lemma-9.arcs",
    r"The circuit $f_0$ has fewer than $2 \cdot \mathrm{SIZE}(f_0)$ arcs. The feedback logic $f_1$ has at most "
    r"$37908 \cdot \mathrm{SIZE}(f_0)^4$ vertices, and at most $75816 \cdot \mathrm{SIZE}(f_0)^4$ arcs.",
    where=Place("proof of Lemma 9, last paragraph", "3", 1627, 1632, LABEL),
    uses=["lemma-9.vertices"],
    errata=[
        Erratum(
            "typo",
            Place("proof of Lemma 9, last paragraph", "3", 1629, 1630, LABEL),
            printed="A semicolon is followed by the capital of a new sentence.",
            repair="Put a full stop in place of the semicolon.",
            effect="It is a matter of punctuation only.",
            severity="copy-edit",
            edits=[Edit("arcs;", "arcs.")],
        )
    ],
)
arcs.by_lean("FSR.lemma_9_arcs")


def count_arcs(circuit: Circuit) -> int:
    return sum(1 if kind == NOT else 2 for kind, _, _ in circuit.gates())


@arcs.by_enumeration("two small circuits, built in full", strength="sampled")
def few_arcs() -> Iterator[Obligation]:
    for f0 in small_circuits():
        f1 = figures1.circuit(f0)
        yield Obligation(show=count_arcs(f0) < 2 * f0.size, f0=f0)
        yield Obligation(show=f1.size <= 37908 * f0.size**4 and count_arcs(f1) <= 75816 * f0.size**4, f0=f0)
