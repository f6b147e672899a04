"""The pictures of a report. Arcs and sizes come from the constructions, and every fact from a decider."""

from collections.abc import Callable, Collection, Iterable, Mapping

from fsrcheck import Register
from fsrcheck.circuit.bits import to_word
from fsrcheck.exhibits import Chart, Explorer, Graph
from fsrcheck.reductions.lfsr import ell_for
from fsrcheck.register.cycles import Cycle, cycle_structure
from fsrcheck.register.joining import JoiningGraph

from . import lemma_09, lemma_14, lemma_16, lemma_22
from .models.circuits import cycles_of_p0
from .models.gate_counts import Skeleton
from .models.outputs_of_algorithm_1 import Output, every_output
from .models.outputs_of_algorithm_2 import Instance, cycles_of_p1
from .models.representatives import cycles_of_p2

ELL = 3
IN_SUBFSR = "a cycle of a subFSR"


def word(solution: int) -> str:
    return "".join(map(str, to_word(solution, 2 * ELL)))


def labels(cycles: Iterable[Cycle]) -> list[str]:
    return [str(cycle) for cycle in sorted(cycles)]


def written(registers: Collection[Register]) -> str:
    return "; ".join(map(str, registers)) or "none"


def picture(
    case: Output | Instance,
    nodes: Mapping[str, list[str]],
    facts: Mapping[str, str],
    name: Callable[[Cycle], str] = str,
) -> Graph:
    """The graph D. Cycles that have one name are drawn as one node."""
    solutions = len(case.solutions)
    return Graph(
        nodes,
        {(name(tail), name(head)) for tail, head in case.graph.arcs if name(tail) != name(head)},
        title=f"$f_0$ has {solutions} solution{'s' * (solutions > 1)}" if solutions else "$f_0$ is unsatisfiable",
        marked={name(cycle) for subfsr in case.subfsrs for cycle in cycle_structure(subfsr)},
        marking=IN_SUBFSR,
        facts={
            "Solutions": ", ".join(map(word, case.solutions)) or "none",
            "Cycles": f"{len(case.graph.cycles)} in the LFSR, {len(case.cycles)} in the register",
            "SubFSRs": written(case.subfsrs),
            **facts,
        },
    )


def reducibility(output: Output) -> dict[str, str]:
    return {"The register is": "reducible" if output.subfsrs else "irreducible"}


@lemma_14.lemma.exhibit(
    r"Algorithm 1 joins the cycles of $p_2$",
    r"Each node is a cycle of the LFSR $p_2$ at $\ell = 3$, and each arc joins two cycles into one. The arcs between "
    r"long cycles do not depend on $f_0$. A cycle of $p_0$ gets an arc only if one of its states ends in a solution, "
    r"and $p_0$ is a subFSR only while all its cycles are left alone.",
)
def cycles_of_algorithm_1() -> list[Graph]:
    base, outputs = cycles_of_p2(ELL), every_output(ELL)
    nodes = {"a cycle of $p_0$": labels(base.short), r"a cycle of length $6\ell$": labels(base.long)}
    satisfiable = next(output for output in outputs if len(output.solutions) == 3)
    return [picture(output, nodes, reducibility(output)) for output in (outputs[0], satisfiable)]


@lemma_14.lemma.exhibit(
    r"Try it: one solution of $f_0$ destroys the subFSR",
    r"Algorithm 1 at $\ell = 3$, for an $f_0$ with six inputs. Only the cycle of $p_0$ on which a solution lies "
    r"matters, so there is one switch for each cycle. The long cycles that are always joined are drawn as one node. "
    r"For every setting, the register was built and searched for subFSRs.",
)
def explorer_of_algorithm_1() -> Explorer:
    base, outputs = cycles_of_p2(ELL), every_output(ELL)
    always = JoiningGraph(base.long, frozenset.intersection(*(output.graph.arcs for output in outputs)))
    groups = {f"{len(group)} long cycles": group for group in sorted(always.components(), key=len)}
    names = {cycle: str(cycle) for cycle in base.short} | {c: name for name, group in groups.items() for c in group}
    # Cycles that join the same group are neighbours, so that no arcs cross. The switches are in the same order.
    target = {tail: names[head] for tail, head in outputs[-1].graph.arcs}
    short = sorted(base.short, key=lambda cycle: (len(groups[target[cycle]]), cycle))
    switches = [word(state) for cycle in short for state in outputs[-1].solutions if state in cycle.windows(2 * ELL)]
    nodes = {"a cycle of $p_0$": list(map(str, short)), r"cycles of length $6\ell$": list(groups)}
    by_solutions = {frozenset(map(word, output.solutions)): output for output in outputs}

    def graph(solutions: frozenset[str]) -> Graph:
        return picture(by_solutions[solutions], nodes, reducibility(by_solutions[solutions]), names.__getitem__)

    return Explorer("Solutions of $f_0$", switches, graph)


def picture_of_algorithm_2(solutions: list[int]) -> Graph:
    case, cycles = Instance(2 * ELL, solutions), cycles_of_p1(ELL).of_p0
    nodes = {"a cycle of $p_0$": labels(cycles), "its complement": [str(c.complement()) for c in sorted(cycles)]}
    verdict = "decomposable" if case.inner_factors else "indecomposable"
    return picture(case, nodes, {"Inner factors": written(case.inner_factors), "The register is": verdict})


@lemma_22.lemma.exhibit(
    r"Algorithm 2 joins the cycles of $p_1$",
    r"The cycles of the LFSR $p_1$ at $\ell = 3$ are those of $p_0$ and their complements. With no solution nothing "
    r"is joined, and the register is $p_1$, a product. A solution joins a cycle of $p_0$ to a complemented one. A "
    r"subFSR may be left, but the search for factors finds none.",
)
def cycles_of_algorithm_2() -> list[Graph]:
    return [picture_of_algorithm_2(solutions) for solutions in ([], [0b000011, 0b001010, 0b010101])]


@lemma_22.lemma.exhibit(
    r"Try it: one solution of $f_0$ destroys every factorisation",
    r"Algorithm 2 at $\ell = 3$, for an $f_0$ with six inputs. Each switch is a solution on another nonzero cycle of "
    r"$p_0$, and adds one arc. For every setting, the register was built and searched for subFSRs and for factors.",
)
def explorer_of_algorithm_2() -> Explorer:
    def joined(solution: int) -> Cycle:
        [arc] = Instance(2 * ELL, [solution]).graph.arcs
        return next(cycle for cycle in arc if cycle in cycles_of_p1(ELL).of_p0)

    # The switches are in the order of the cycles that they join.
    states = {word(state): state for state in sorted(map(min, cycles_of_p0(ELL)[1:]), key=joined)}

    def graph(solutions: frozenset[str]) -> Graph:
        return picture_of_algorithm_2([state for switch, state in states.items() if switch in solutions])

    return Explorer("Solutions of $f_0$", list(states), graph)


def size_chart(skeleton: Callable[[int], Skeleton], input_counts: Iterable[int], factor: int, power: int) -> Chart:
    sizes = [1, 2, 3, 4, 7, 10, 16, 32, 64]
    return Chart(
        x="SIZE($f_0$)",
        y="SIZE($f_1$)",
        measured={
            f"built, $r = {r}$, $\\ell = {ell_for(r)}$": {
                size: skeleton(r).size(size - r) for size in sizes if size >= r
            }
            for r in input_counts
        },
        bounds={f"printed bound, {factor}·SIZE($f_0$)$^{power}$": {size: factor * size**power for size in sizes}},
        logarithmic=True,
    )


SIZE_CAPTION = (
    r"The circuit is built around a placeholder for an $f_0$ with $r$ inputs. Its vertices are counted, and the gates "
    r"of $f_0$ are added once for each copy. Each $r$ is the least that calls for its $\ell$, where the bound is "
    r"tightest. Both axes are logarithmic."
)


@lemma_09.lemma.exhibit("The size of Algorithm 1's circuit, against Lemma 9", SIZE_CAPTION)
def sizes_of_algorithm_1() -> Chart:
    return size_chart(lemma_09.skeleton, [1, 3], 37908, 4)


@lemma_16.lemma.exhibit("The size of Algorithm 2's circuit, against Lemma 16", SIZE_CAPTION)
def sizes_of_algorithm_2() -> Chart:
    return size_chart(lemma_16.skeleton, [1, 3, 7], 264, 3)
