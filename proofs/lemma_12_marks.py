"""The proof of Lemma 12(i): λ meets the three conditions of Eq. 2."""

from collections.abc import Iterator
from itertools import compress, count

from fsrcheck import Claim, Obligation, Place

from .lemma_12 import LABEL
from .models.joining import lambda_conditions
from .models.outputs_of_algorithm_1 import every_output
from .models.representatives import cycles_of_p2
from .sizes import LISTED

one_mark = Claim(
    "lemma-12.one-mark",
    r"$\rho(c)$ lies on the cycle $c$ of $p_2$, so $\lambda$ marks at most one state of $c$.",
    where=Place("proof of Lemma 12, the first condition of Eq. 2", "3", 1932, 1939, LABEL),
)
one_mark.by_lean("FSR.Lemma12.one_mark")


@one_mark.by_enumeration("every cycle", ell=LISTED)
def a_cycle_has_at_most_one_mark(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for cycle, states in p2.states.items():
        yield Obligation(show=p2.representative[cycle] in states and len(states & p2.marked) <= 1, cycle=cycle)


no_conjugates = Claim(
    "lemma-12.no-conjugates",
    r"$\lambda$ does not mark $(1, 0, \dots, 0)$, and it never marks both a state and its conjugate.",
    where=Place("proof of Lemma 12, the second condition of Eq. 2", "3", 1940, 1945, LABEL),
    uses=["lemma-11.ii", "lemma-11.impulse-cycle"],
)
no_conjugates.by_lean("FSR.Lemma12.no_conjugates")


@no_conjugates.by_enumeration("every marked state", ell=LISTED)
def no_conjugates_are_marked(ell: int) -> Iterator[Obligation]:
    marked = cycles_of_p2(ell).marked
    for state in sorted(marked):
        yield Obligation(show=state != 1 and state ^ 1 not in marked, state=state)


covered = Claim(
    "lemma-12.covered",
    r"Wherever $f_3(x) = 1$, $\lambda$ marks $0 \| x$ or $1 \| x$.",
    where=Place("proof of Lemma 12, the third condition of Eq. 2", "3", 2018, 2023, LABEL),
    uses=["lemma-12.one-long", "lemma-12.exchanges"],
)
covered.by_lean("FSR.Lemma12.covered")


@covered.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def every_exchange_is_marked(ell: int) -> Iterator[Obligation]:
    ends = {state >> 1 for state in cycles_of_p2(ell).marked}
    for output in every_output(ell):
        unmarked = set(compress(count(), output.exchanges)) - ends
        yield Obligation(show=not unmarked, circuit=output, unmarked=sorted(unmarked))


conditions = Claim(
    "lemma-12.lambda",
    r"The map $\lambda$ of Lemma 12 meets the conditions of Lemma 7. It marks at most one state of each cycle of "
    r"$p_2$, never marks two conjugate states, and marks $0 \| x$ or $1 \| x$ wherever $f_3(x) = 1$.",
    where=Place("proof of Lemma 12, the conditions of Eq. 2", "3", 2024, 2026, LABEL),
    uses=["lemma-12.one-mark", "lemma-12.no-conjugates", "lemma-12.covered"],
)
conditions.by_lean("FSR.lemma_12_admissible")


@conditions.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def lambda_meets_the_conditions(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for output in every_output(ell):
        yield Obligation(show=lambda_conditions(p2.cycle_of, output.exchanges, p2.marked.__contains__), circuit=output)
