"""Lemma 15: moving a solution away from the zero word changes nothing about satisfiability."""

from collections.abc import Iterator

from fsrcheck import Circuit, Claim, Edit, Erratum, Obligation, Place, Sizes
from fsrcheck.circuit.bits import to_word
from fsrcheck.reductions.algorithm2 import avoid_zero
from fsrcheck.symbolic import (
    Formula,
    all_of,
    any_of,
    constant_word,
    equal,
    implies,
    unknown_integer,
    unknown_logic,
    unknown_sequence,
    unknown_word,
)

LABEL = "lemma:f2-f0-satisfiability"
CONCLUSION = Place("Lemma 15, the conclusion", "4", 2251, 2253, LABEL)
FEW_INPUTS = Sizes(quick=[1, 2], deep=[1, 2, 3])


def obeys_cases(
    f2: Formula, f0: Formula, *, is_zeros: Formula, is_ones: Formula, f0_zeros: Formula, f0_ones: Formula
) -> Formula:
    """Eq. 7 at one word, where ``f2`` and ``f0`` are the two values there."""
    return all_of(
        [
            implies(is_zeros, ~f2),
            implies(is_ones & f0_ones, f2),
            implies(is_ones & ~f0_ones, f2 == f0_zeros),
            implies(~is_zeros & ~is_ones, f2 == f0),
        ]
    )


SUPPLIED_PROOF = r"""\end{lemma}
\pf
By Eq.(\ref{eqn:f0-f2}), $f_2(\vecnull{r})=0$, $f_2(\vecone{r})=f_0(\vecnull{r})\myOR f_0(\vecone{r})$,
and $f_2$ agrees with $f_0$ elsewhere.
So, if $f_0(\state{x})=1$, then $f_2(\state{x})=1$ or $f_2(\vecone{r})=1$.
Conversely, if $f_2(\state{x})=1$, then $f_0(\state{x})=1$ or $f_0(\vecnull{r})=1$.
\fp"""

lemma = Claim(
    "lemma-15",
    r"Let $f_2$ agree with $f_0$, except that $f_2(\mathbf{0}) = 0$ and"
    r" $f_2(\mathbf{1}) = f_0(\mathbf{1}) \lor f_0(\mathbf{0})$. Then $f_2$ is satisfiable exactly when $f_0$ is.",
    where=Place("Lemma 15", "4", 2238, 2254, LABEL),
    uses=["lemma-15.forward", "lemma-15.backward"],
    errata=[
        Erratum(
            "gap",
            Place("Lemma 15", "4", 2238, 2254, LABEL),
            printed="The lemma has no proof.",
            repair=r"Add that if $\mathbf{x}$ satisfies $f_0$, then $\mathbf{x}$ or $\mathbf{1}^r$ satisfies $f_2$; "
            r"and if $\mathbf{x}$ satisfies $f_2$, then $\mathbf{x}$ or $\mathbf{0}^r$ satisfies $f_0$.",
            effect="The step is routine, and the lemma holds for every number of inputs.",
            severity="minor",
            edits=[Edit(r"\end{lemma}", SUPPLIED_PROOF)],
        )
    ],
)
lemma.by_lean("FSR.lemma_15")
lemma.proved_at(Place("the cases and the conclusion of Lemma 15", "4", 2239, 2253, LABEL))


@lemma.by_smt("every f0, with any number of inputs", strength="all-sizes")
def solutions_carry_over() -> Iterator[Obligation]:
    """Words are integers. All that matters of r ≥ 1 is that the word of ones is not zero."""
    f0, f2 = unknown_sequence("f0"), unknown_sequence("f2")
    word, ones = unknown_integer("x"), unknown_integer("ones")
    defined = (ones >= 1) & all_of(
        obeys_cases(f2(x), f0(x), is_zeros=x == 0, is_ones=x == ones, f0_zeros=f0(0), f0_ones=f0(ones))
        for x in (word, ones)
    )
    yield Obligation(given=defined & f0(word), show=f2(word) | f2(ones))
    yield Obligation(given=defined & f2(word), show=f0(word) | f0(0))


@lemma.by_smt(
    "the construction's f2, every f0", inputs=Sizes(quick=range(1, 5), standard=range(1, 7), deep=range(1, 9))
)
def construction_is_equisatisfiable(inputs: int) -> Obligation:
    f0 = unknown_logic("f0", inputs)
    words = [constant_word(value, inputs) for value in range(2**inputs)]
    return Obligation(show=any_of(avoid_zero(f0, word) for word in words) == any_of(map(f0, words)))


cases = Claim(
    "lemma-15.cases",
    r"The function $f_2$ that Algorithm 2 uses takes the value that each of the four cases of Eq. 7 prescribes.",
    where=Place("Lemma 15, Eq. 7", "4", 2239, 2250, LABEL),
)
cases.by_lean("FSR.lemma_15_cases")


@cases.by_smt("every f0 and word", inputs=Sizes(quick=range(1, 7), standard=range(1, 19), deep=range(1, 55)))
def construction_obeys_cases(inputs: int) -> Obligation:
    f0, word = unknown_logic("f0", inputs), unknown_word("x", inputs)
    zeros, ones = constant_word(0, inputs), constant_word(2**inputs - 1, inputs)
    return Obligation(
        show=obeys_cases(
            avoid_zero(f0, word),
            f0(word),
            is_zeros=equal(word, zeros),
            is_ones=equal(word, ones),
            f0_zeros=f0(zeros),
            f0_ones=f0(ones),
        )
    )


def solutions(inputs: int) -> Iterator[tuple[list[int], list[int]]]:
    """The solutions of f0 and those of f2, for every f0."""
    words = range(2**inputs)
    for table in range(2 ** len(words)):
        of_f0 = [word for word in words if table >> word & 1]
        f0 = Circuit.accepting(inputs, of_f0)
        yield of_f0, [word for word in words if avoid_zero(f0, to_word(word, inputs)) & 1]


forward = Claim(
    "lemma-15.forward",
    r"If $x$ solves $f_0$, then $x$ or $\mathbf{1}$ solves $f_2$.",
    where=CONCLUSION,
    uses=["lemma-15.cases"],
)
forward.by_lean("FSR.lemma_15_forward")


@forward.by_enumeration("every f0 and solution", inputs=FEW_INPUTS)
def solution_stays_or_moves_to_ones(inputs: int) -> Iterator[Obligation]:
    for of_f0, of_f2 in solutions(inputs):
        for word in of_f0:
            yield Obligation(show=word in of_f2 or 2**inputs - 1 in of_f2, solutions=of_f0, word=word)


backward = Claim(
    "lemma-15.backward",
    r"If $x$ solves $f_2$, then $x$ or $\mathbf{0}$ solves $f_0$.",
    where=CONCLUSION,
    uses=["lemma-15.cases"],
)
backward.by_lean("FSR.lemma_15_backward")


@backward.by_enumeration("every f0 and solution", inputs=FEW_INPUTS)
def solution_stayed_or_came_from_zeros(inputs: int) -> Iterator[Obligation]:
    for of_f0, of_f2 in solutions(inputs):
        for word in of_f2:
            yield Obligation(show=word in of_f0 or 0 in of_f0, solutions=of_f0, word=word)
