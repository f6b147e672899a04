"""Figures 8 and 9 draw the circuit that the pseudocode of Algorithm 2 describes."""

from collections.abc import Iterator

from fsrcheck import Claim, Edit, Erratum, Obligation, Place
from fsrcheck.circuit.bits import smaller
from fsrcheck.reductions import algorithm2, figures2
from fsrcheck.symbolic import unknown_logic, unknown_word

from .models.circuits import input_counts
from .sizes import up_to

figures = Claim(
    "algorithm-2.figures",
    r"For every $f_0$, the circuit of Figures 8 and 9 computes the function $f_3$ of the pseudocode of Algorithm 2, "
    r"and so gives the same register.",
    where=Place("Algorithm 2 and Figures 8 and 9", "4", 2259, 2331, "alg:fsr-dec"),
    uses=["algorithm-2.figures.f2", "algorithm-2.figures.f3"],
)
figures.by_lean("FSR.algorithm_2_figures")


@figures.by_smt("every state and every f0, gate for gate", ell=up_to(3))
def gate_for_gate(ell: int) -> Iterator[Obligation]:
    state = unknown_word("x", 2 * ell + 1)
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        yield Obligation(show=figures2.feedback(f0, state) == algorithm2.feedback(f0, state), inputs=inputs)


f2 = Claim(
    "algorithm-2.figures.f2",
    r"The circuit of Figure 8 computes $f_2$: it is $0$ on the word of zeros, $f_0(0, \dots, 0) \vee f_0(1, \dots, 1)$ "
    r"on the word of ones, and $f_0$ elsewhere.",
    where=Place("Figure 8", "4", 2299, 2311, "fig:f2"),
)
f2.by_lean("FSR.Figures2.avoidZero_computes")


@f2.by_smt("every word and every f0", ell=up_to(3, standard=9, deep=81))
def f2_has_its_four_cases(ell: int) -> Iterator[Obligation]:
    for inputs in input_counts(ell):
        f0, word = unknown_logic("f0", inputs), unknown_word("x", inputs)
        yield Obligation(show=figures2.avoid_zero(f0, word) == algorithm2.avoid_zero(f0, word), inputs=inputs)


f3 = Claim(
    "algorithm-2.figures.f3",
    r"The circuit of Figure 9 returns $1$ exactly if $u_{3\ell}$ is the least of $u_1, \dots, u_{3\ell}$ and $f_2$ "
    r"accepts the last $r$ bits of one of them.",
    where=Place("Figure 9", "4", 2312, 2331, "fig:DEC-f3"),
    uses=["algorithm-2.figures.f2", "appendix.min"],
    errata=[
        Erratum(
            "typo",
            Place("Figure 9", "4", 2314, 2331, "fig:DEC-f3"),
            printed="Each copy of $f_2$ is fed a whole state of $2n$ bits, though it may have fewer inputs.",
            repair="Say that it reads the last $r$ bits, as in Line 7 of Algorithm 2.",
            effect="The pseudocode settles it, and choosing bits costs no gate.",
            severity="minor",
            edits=[Edit("circuit $f_3$", "circuit $f_3$, where each $f_2$ reads the last $r$ bits of its state")],
        ),
        Erratum(
            "typo",
            Place("Figure 9, the first note", "4", 2321, 2321, "fig:DEC-f3"),
            printed="The note refers to Line 4 of Algorithm 2 for the definition of $M$, but the algorithm has no $M$.",
            repair=r"Write $\mathbf{u}_0 = M(x_1, \dots, x_{2n})$ in that line: $M$ is the map that it spells out.",
            effect="Only the notation changes.",
            severity="copy-edit",
            edits=[Edit(r"\state{u}_0=", r"\state{u}_0=M(x_1,\dots,x_{2\len})=", line=2280)],
        ),
    ],
)
f3.by_lean("FSR.Figures2.exchange_computes")


@f3.by_smt("every input and every f0", relying_on=["appendix.min", "preliminaries.integer-order"], ell=up_to(3, deep=9))
def f3_with_min_replaced(ell: int) -> Iterator[Obligation]:
    shared = unknown_word("x", 2 * ell)
    for inputs in input_counts(ell):
        f0 = unknown_logic("f0", inputs)
        yield Obligation(show=figures2.exchange(f0, shared, smaller) == algorithm2.exchange(f0, shared), inputs=inputs)
