"""The second half of the proof of Lemma 12: λ meets the conditions of Lemma 7, and which arcs the graph has."""

from collections.abc import Iterator

from fsrcheck import Claim, Obligation, Place
from fsrcheck.circuit.bits import last, to_integer, to_word

from .lemma_12 import LABEL
from .models.joining import lambda_conditions
from .models.outputs_of_algorithm_1 import every_output
from .models.representatives import cycles_of_p2
from .sizes import LISTED

conditions = Claim(
    "lemma-12.lambda",
    r"The map $\lambda$ of Lemma 12 meets the conditions of Lemma 7. It marks at most one state of each cycle of "
    r"$p_2$, never marks two conjugate states, and marks $0 \| x$ or $1 \| x$ wherever $f_3(x) = 1$.",
    where=Place("proof of Lemma 12, the conditions of Eq. 2", "3", 1932, 2025, LABEL),
    uses=["lemma-10", "lemma-11.ii", "lemma-12.exchanges"],
)
conditions.by_lean("FSR.lemma_12_admissible")


@conditions.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def lambda_meets_the_conditions(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for output in every_output(ell):
        yield Obligation(show=lambda_conditions(p2.cycle_of, output.exchanges, p2.marked.__contains__), circuit=output)


arcs = Claim(
    "lemma-12.arcs",
    r"In the graph $D$ of Algorithm 1 no arc is a loop, enters a cycle of $p_0$ or leaves the cycle through "
    r"$(1, 0, \dots, 0)$. An arc into $\mathfrak{D}$ comes from a cycle of $p_0$. An arc that leaves a cycle of length "
    r"$6\ell$ outside $\mathfrak{D}$ leads to a cycle with a smaller minimum.",
    where=Place("proof of Lemma 12(i), the arcs", "3", 2027, 2067, LABEL),
    uses=["lemma-3", "lemma-10", "lemma-11.i", "lemma-11.impulse-cycle"],
)


@arcs.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def arcs_run_downhill(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    ordinary = p2.long - p2.exceptional
    for tail, head in sorted({arc for output in every_output(ell) for arc in output.graph.arcs}):
        yield Obligation(show=tail != head and head not in p2.short and tail != p2.cycle_of[1], tail=tail, head=head)
        yield Obligation(given=head in p2.exceptional, show=tail in p2.short, tail=tail, head=head)
        yield Obligation(given=tail in ordinary, show=p2.minimum[head] < p2.minimum[tail], tail=tail, head=head)


acyclic = Claim(
    "lemma-12.acyclic",
    r"The graph $D$ of Algorithm 1 is acyclic.",
    where=Place("proof of Lemma 12(i), acyclicity", "3", 2027, 2071, LABEL),
    uses=["lemma-12.arcs"],
)
acyclic.by_lean("FSR.lemma_12_acyclic")


@acyclic.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def graph_is_acyclic(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        yield Obligation(show=output.graph.acyclic, circuit=output)


long_cycles = Claim(
    "lemma-12.long-cycles",
    r"Take a cycle of length $6\ell$ in the graph $D$ of Algorithm 1. If the conjugate of its minimum is on such a "
    r"cycle too, or if it is in $\mathfrak{D}$, an arc leaves it. Otherwise an arc enters it.",
    where=Place("proof of Lemma 12(ii), the three cases", "3", 2079, 2123, LABEL),
    uses=["lemma-11.i", "lemma-12.exchanges"],
)


@long_cycles.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def an_arc_leaves_or_enters(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    to_leave = p2.exceptional | {cycle for cycle in p2.long if p2.cycle_of_conjugate(p2.minimum[cycle]) in p2.long}
    for output in every_output(ell):
        not_left = to_leave - {tail for tail, _ in output.graph.arcs}
        not_entered = p2.long - to_leave - {head for _, head in output.graph.arcs}
        yield Obligation(
            show=not (not_left or not_entered),
            circuit=output,
            not_left=sorted(not_left),
            not_entered=sorted(not_entered),
        )


every_input = Claim(
    "lemma-12.every-input",
    r"Every word of $r \le 2\ell$ bits ends some state of $p_2$ that lies on a cycle of $p_0$. So $f_0$ is satisfiable "
    r"exactly when one of those states ends in a solution.",
    where=Place("proof of Lemma 12(iii)", "3", 2130, 2137, LABEL),
    uses=["lemma-8", "algorithm-1.stages"],
)
every_input.by_lean("FSR.Lemma12.every_word_ends_a_state", "FSR.Lemma12.satisfiable_iff")


@every_input.by_enumeration("every word and every r", ell=LISTED)
def cycles_of_p0_show_every_word(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    states = [to_word(state, 4 * ell) for cycle in p2.short for state in p2.states[cycle]]
    for inputs in range(1, 2 * ell + 1):
        missing = set(range(2**inputs)) - {to_integer(last(inputs, state)) for state in states}
        yield Obligation(show=not missing, inputs=inputs, missing=sorted(missing))
