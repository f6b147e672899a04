"""The proof of Lemma 12(i): the graph is acyclic, so Lemma 7 applies."""

from collections.abc import Iterator
from itertools import compress, permutations, product

from fsrcheck import Claim, Obligation, Place, Sizes
from fsrcheck.register.joining import JoiningGraph

from .lemma_12 import LABEL
from .models.arcs_and_walks import possible_arcs
from .models.joining import lambda_conditions
from .models.outputs_of_algorithm_1 import every_output
from .models.representatives import cycles_of_p2
from .sizes import LISTED, up_to

loopless = Claim(
    "lemma-12.loopless",
    r"The graph $D$ of Algorithm 1 has no loop.",
    where=Place("proof of Lemma 12(i), loops", "3", 2027, 2029, LABEL),
    uses=["lemma-3", "lemma-11.i"],
)
loopless.by_lean("FSR.Lemma12.loopless")


@loopless.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def no_arc_is_a_loop(ell: int) -> Iterator[Obligation]:
    for tail, head in possible_arcs(ell):
        yield Obligation(show=tail != head, tail=tail)


closed_walk = Claim(
    "lemma-12.closed-walk",
    r"If a graph of Lemma 7 has no loop and is not acyclic, it has a closed walk of $m \ge 2$ arcs through $m$ "
    r"different vertices.",
    where=Place("proof of Lemma 12(i), a closed walk", "3", 2030, 2038, LABEL),
)
closed_walk.by_lean("FSR.Lemma12.closed_walk")


@closed_walk.by_enumeration("every directed graph without loops", vertices=Sizes(quick=[2, 3], deep=[2, 3, 4]))
def a_cyclic_graph_has_a_simple_closed_walk(vertices: int) -> Iterator[Obligation]:
    cycles = sorted(cycles_of_p2(1).all)[:vertices]
    pairs = list(permutations(cycles, 2))
    walks = [walk for length in range(2, vertices + 1) for walk in permutations(cycles, length)]
    for chosen in product((0, 1), repeat=len(pairs)):
        graph = JoiningGraph(frozenset(cycles), frozenset(compress(pairs, chosen)))
        found = any(graph.arcs.issuperset(zip(walk, walk[1:] + walk[:1], strict=True)) for walk in walks)
        yield Obligation(given=not graph.acyclic, show=found, arcs=sorted(graph.arcs))


sources = Claim(
    "lemma-12.sources",
    r"No arc of the graph $D$ of Algorithm 1 enters a cycle of $p_0$.",
    where=Place("proof of Lemma 12(i), the sources", "3", 2039, 2041, LABEL),
)
sources.by_lean("FSR.Lemma12.head_not_onP0")


@sources.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def cycles_of_p0_are_sources(ell: int) -> Iterator[Obligation]:
    for tail, head in possible_arcs(ell):
        yield Obligation(show=head not in cycles_of_p2(ell).short, tail=tail, head=head)


into_exceptional = Claim(
    "lemma-12.into-exceptional",
    r"In the graph $D$ of Algorithm 1, an arc that enters a cycle in $\mathfrak{D}$ comes from a cycle of $p_0$.",
    where=Place("proof of Lemma 12(i), the arcs into 𝔇", "3", 2042, 2056, LABEL),
    uses=["lemma-11.i"],
)
into_exceptional.by_lean("FSR.Lemma12.tail_onP0")


@into_exceptional.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def only_sources_lead_to_exceptional_cycles(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for tail, head in possible_arcs(ell):
        yield Obligation(given=head in p2.exceptional, show=tail in p2.short, tail=tail, head=head)


sink = Claim(
    "lemma-12.sink",
    r"The cycle through $(1, 0, \dots, 0)$ has that state as its $\rho$, and the conjugate of that state is zero. So "
    r"no arc of the graph $D$ of Algorithm 1 leaves this cycle.",
    where=Place("proof of Lemma 12(i), the sink", "3", 2057, 2059, LABEL),
    uses=["lemma-11.impulse-cycle"],
)
sink.by_lean("FSR.Lemma12.impulse_is_sink")


@sink.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def the_impulse_cycle_is_a_sink(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    impulse = p2.cycle_of[1]
    yield Obligation(show=p2.representative[impulse] == 1 and p2.states[p2.cycle_of_conjugate(1)] == {0})
    for tail, head in possible_arcs(ell):
        yield Obligation(show=tail != impulse, head=head)


inner_vertex = Claim(
    "lemma-12.inner-vertex",
    r"In the graph $D$ of Algorithm 1, take the third vertex of a walk of three arcs, such as any vertex of a closed "
    r"walk. It has length $6\ell$, is not in $\mathfrak{D}$, does not pass through $(1, 0, \dots, 0)$, and has its "
    r"minimum as its $\rho$.",
    where=Place("proof of Lemma 12(i), the vertices of the walk", "3", 2060, 2062, LABEL),
    uses=["lemma-12.sources", "lemma-12.into-exceptional", "lemma-12.sink"],
)
inner_vertex.by_lean("FSR.Lemma12.inner_vertex")


@inner_vertex.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def inner_vertices_are_ordinary(ell: int) -> Iterator[Obligation]:
    p2, possible = cycles_of_p2(ell), possible_arcs(ell)
    seconds = {head for _, head in possible}
    thirds = {head for tail, head in possible if tail in seconds}
    for cycle, _ in possible:
        ordinary = cycle in p2.long and cycle not in p2.exceptional and cycle != p2.cycle_of[1]
        yield Obligation(
            given=cycle in thirds, show=ordinary and p2.representative[cycle] == p2.minimum[cycle], cycle=cycle
        )


arcs = Claim(
    "lemma-12.arcs",
    r"In the graph $D$ of Algorithm 1 no arc is a loop, enters a cycle of $p_0$ or leaves the cycle through "
    r"$(1, 0, \dots, 0)$. An arc into $\mathfrak{D}$ comes from a cycle of $p_0$. An arc that leaves a cycle of length "
    r"$6\ell$ outside $\mathfrak{D}$ leads to a cycle with a smaller minimum.",
    where=Place("proof of Lemma 12(i), the arcs", "3", 2027, 2067, LABEL),
    uses=["lemma-3", "lemma-12.loopless", "lemma-12.sources", "lemma-12.into-exceptional", "lemma-12.sink"],
)
arcs.by_lean("FSR.Lemma12.arcs")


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
    where=Place("proof of Lemma 12(i), acyclicity", "3", 2067, 2072, LABEL),
    uses=["lemma-12.loopless", "lemma-12.closed-walk", "lemma-12.inner-vertex", "lemma-12.arcs"],
)
acyclic.by_lean("FSR.lemma_12_acyclic")


@acyclic.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=LISTED)
def graph_is_acyclic(ell: int) -> Iterator[Obligation]:
    for output in every_output(ell):
        yield Obligation(show=output.graph.acyclic, circuit=output)


premises = Claim(
    "lemma-12.premises",
    r"The premises of Lemma 7 hold for Algorithm 1: $p_2$ is nonsingular, $\lambda$ meets Eq. 2, and the graph $D$ is "
    r"acyclic.",
    where=Place("proof of Lemma 12(i), the premises of Lemma 7", "3", 2073, 2075, LABEL),
    uses=["lemma-12.lambda", "lemma-12.acyclic"],
)
premises.by_lean("FSR.Lemma12.premises")


@premises.by_enumeration("every f0", relying_on=["algorithm-1.patterns"], ell=up_to(1, deep=3))
def lemma_7_applies(ell: int) -> Iterator[Obligation]:
    p2 = cycles_of_p2(ell)
    for output in every_output(ell):
        admissible = lambda_conditions(p2.cycle_of, output.exchanges, p2.marked.__contains__)
        yield Obligation(show=p2.register.nonsingular and admissible and output.graph.acyclic, circuit=output)
