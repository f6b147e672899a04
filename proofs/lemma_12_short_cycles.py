"""The proof of Lemma 12(iii): the arcs at the cycles of p0."""

from collections.abc import Iterator

from fsrcheck import Claim, Obligation, Place
from fsrcheck.circuit.bits import last, to_integer, to_word

from .lemma_12 import LABEL
from .models.arcs_and_walks import possible_arcs
from .models.outputs_of_algorithm_1 import every_output
from .models.representatives import cycles_of_p2
from .sizes import LISTED

not_entered = Claim(
    "lemma-12.not-entered",
    r"The conjugate of a state that $\lambda$ marks is on a cycle of length $6\ell$. So no arc of the graph $D$ of "
    r"Algorithm 1 enters a cycle of $p_0$.",
    where=Place("proof of Lemma 12(iii), no arc enters", "3", 2127, 2129, LABEL),
    uses=["lemma-12.sources"],
)
not_entered.by_lean("FSR.Lemma12.not_entered")


@not_entered.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def arcs_end_on_long_cycles(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for state in sorted(p2.marked):
        yield Obligation(show=p2.cycle_of_conjugate(state).period == 6 * ell, state=state)
    for tail, head in possible_arcs(ell):
        yield Obligation(show=head not in p2.short, tail=tail, head=head)


short_windows = Claim(
    "lemma-12.short-windows",
    r"Every word of $2\ell$ bits is a window of a cycle of $p_0$. On such a cycle, the windows of $4\ell$ bits and "
    r"those of $2\ell$ bits end in the same words of $r \le 2\ell$ bits.",
    where=Place("proof of Lemma 12(iii), the windows of p0", "3", 2130, 2135, LABEL),
    uses=["lemma-8"],
)
short_windows.by_lean("FSR.Lemma12.short_windows")


@short_windows.by_enumeration("every cycle of p0 and every r", ell=LISTED)
def long_and_short_windows_end_alike(ell: int) -> Iterator[Obligation]:
    cycles = sorted(cycles_of_p2(ell).short)
    yield Obligation(show={word for cycle in cycles for word in cycle.windows(2 * ell)} == set(range(4**ell)))
    for cycle in cycles:
        for inputs in range(1, 2 * ell + 1):
            long, short = ({word >> (width - inputs) for word in cycle.windows(width)} for width in (4 * ell, 2 * ell))
            yield Obligation(show=long == short, cycle=cycle, inputs=inputs)


every_input = Claim(
    "lemma-12.every-input",
    r"Every word of $r \le 2\ell$ bits ends some state of $p_2$ that lies on a cycle of $p_0$. So $f_0$ is satisfiable "
    r"exactly when one of those states ends in a solution.",
    where=Place("proof of Lemma 12(iii)", "3", 2130, 2137, LABEL),
    uses=["algorithm-1.stages", "lemma-12.short-windows"],
)
every_input.by_lean("FSR.Lemma12.every_word_ends_a_state", "FSR.Lemma12.satisfiable_iff")


@every_input.by_enumeration("every word and every r", ell=LISTED)
def cycles_of_p0_show_every_word(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    states = [to_word(state, 4 * ell) for cycle in p2.short for state in p2.states[cycle]]
    for inputs in range(1, 2 * ell + 1):
        missing = set(range(2**inputs)) - {to_integer(last(inputs, state)) for state in states}
        yield Obligation(show=not missing, inputs=inputs, missing=sorted(missing))


short_marked = Claim(
    "lemma-12.short-marked",
    r"$\lambda$ marks $\rho(c)$ for every cycle $c$ of $p_0$.",
    where=Place("proof of Lemma 12(iii), the marks", "3", 2138, 2140, LABEL),
    uses=["lemma-10"],
)
short_marked.by_lean("FSR.Lemma12.short_marked")


@short_marked.by_enumeration("every cycle of p0", ell=LISTED)
def every_cycle_of_p0_is_marked(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for cycle in sorted(p2.short):
        yield Obligation(show=p2.representative[cycle] in p2.marked, cycle=cycle)


short_arcs = Claim(
    "lemma-12.short-arcs",
    r"The graph $D$ of Algorithm 1 has an arc from some cycle of $p_0$ to some cycle of length $6\ell$ if and only if "
    r"$f_0$ is satisfiable.",
    where=Place("proof of Lemma 12(iii), an arc leaves", "3", 2141, 2144, LABEL),
    uses=["lemma-12.exchanges", "lemma-12.every-input", "lemma-12.short-marked"],
)
short_arcs.by_lean("FSR.Lemma12.short_arc_iff")


@short_arcs.by_enumeration("every f0", relying_on=["algorithm-1.patterns", "lemma-12.every-input"], ell=LISTED)
def an_arc_leaves_p0_iff_satisfiable(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    crossing = {(tail, head) for tail, head in possible_arcs(ell) if tail in p2.short and head in p2.long}
    for output in every_output(ell):
        yield Obligation(show=bool(crossing & output.graph.arcs) == output.satisfiable, circuit=output)
