"""The gadget that turns the labellings of a cube into subFSRs.

The smallest register has 36 stages, too many for a search for its subFSRs. So the claims speak of the registers all of
whose sequences are good, and ``remark.selection`` says that these are the subFSRs.
"""

from collections.abc import Iterator
from functools import cache
from itertools import combinations

from fsrcheck import Claim, Obligation, Register, Sizes
from fsrcheck.circuit.bits import in_lanes, to_integer, unpack_lanes
from fsrcheck.reductions import selection

from ..models import gadget as model
from ..models.selection import accepting, good_registers

gadget = Claim(
    "remark.nexp-complete.gadget",
    r"Take an instance of cube labelling of dimension $k \ge 1$, a power of three $\ell > 2k$, and "
    r"$p = 3\ell(k + 1)$. The row $w_0$ of a vertex has $\ell$ bits: a 1, each coordinate twice, and zeros. Labels "
    r"around the vertex give the rows $w_1, \ldots, w_k$: in $w_i$ the first copy of coordinate $i$ is flipped if "
    r"label $i$ is 0, and the second otherwise. Their star is the word "
    r"$w_0 0^\ell w_1 w_1 0^\ell \cdots w_k w_k 0^\ell w_0$. Call good the rotations of the stars that the instance "
    r"allows, and the first $p$ bits of each sequence of $p_0$ that passes no state $w_0 0^\ell$. These words include "
    r"zero and are closed under rotation. Some register with fewer than $2p$ stages has only sequences that repeat "
    r"good words exactly if the instance has a solution, and each such register has $2\ell$ stages.",
)
gadget.by_lean(
    "FSR.Beyond.Gadget.Tests.selectable",
    "FSR.Beyond.Gadget.Tests.isGood_iff",
    "FSR.Beyond.Gadget.Tests.isSubFSR_iff",
    "FSR.Beyond.Gadget.Tests.reducible_iff",
    "FSR.Beyond.Gadget.Tests.stages",
)

labels = Claim(
    "remark.nexp-complete.labels",
    r"For an instance of cube labelling, take a register with fewer than $2p$ stages whose sequences all repeat good "
    r"words. Run it for $p$ steps from the state $w_0 0^\ell$ of each vertex, and for $1 \le i \le k$ let label $i$ "
    r"be the sum of the output bits at the times $2i$ and $3\ell i + 2i$. These labels are a solution, and each "
    r"solution arises in this way.",
    uses=["remark.nexp-complete.gadget"],
)
labels.by_lean("FSR.Beyond.Gadget.Tests.isSolution", "FSR.Beyond.Gadget.Tests.shows", "FSR.Beyond.Gadget.Tests.reveals")


@cache
def registers(cube: model.Cube) -> list[Register]:
    """Those with only good sequences, found by trying every set of good cycles."""
    return list(good_registers(cube.good_words()))


@gadget.by_enumeration("every instance, and every set of its good cycles", k=Sizes(quick=[1]))
def solvable_iff_some_register(k: int) -> Iterator[Obligation]:
    for cube in model.all_cubes(k):
        good, found = cube.good_words(), registers(cube)
        selectable = "0" * model.period(k) in good and all(word[1:] + word[0] in good for word in good)
        stages = {register.stages for register in found}
        expected = {2 * model.row_length(k)} if cube.solutions() else set()
        yield Obligation(show=selectable and stages == expected, allowed=cube.allowed, stages=sorted(stages))


@gadget.by_enumeration(
    "the register of a labelling is a subFSR of the whole register exactly if the instance allows the labelling",
    whole=False,
    k=Sizes(quick=[1]),
)
def solutions_give_subfsrs(k: int) -> Iterator[Obligation]:
    """From the definition of a subFSR: each output of 2p + 1 bits obeys the feedback of the whole register."""
    p = model.period(k)
    candidates = [
        (model.shown_labelling(k, g), [g.output(state, 2 * p + 1) for state in g.states])
        for g in registers(model.Cube(k, tuple(model.labelled_vertices(k))))
    ]
    for cube in model.all_cubes(k):
        good = accepting(p, cube.good_words())
        for labelling, outputs in candidates:
            lanes = in_lanes([to_integer(output[:-1]) for output in outputs], 2 * p)
            following = unpack_lanes(selection.feedback(good, lanes), len(outputs))
            is_subfsr = list(following) == [output[-1] for output in outputs]
            yield Obligation(show=is_subfsr == (labelling in cube.solutions()), allowed=cube.allowed, labels=labelling)


@gadget.by_enumeration(
    "two stars share a state exactly if they have one vertex, or disagree about the edge between their vertices",
    whole=False,
    k=Sizes(quick=[2], standard=[2, 3]),
)
def stars_collide_where_labels_disagree(k: int) -> Iterator[Obligation]:
    stages = 2 * model.row_length(k)
    states = {pair: model.states(model.star(*pair), stages) for pair in model.labelled_vertices(k)}
    for (u, first), (v, second) in combinations(states, 2):
        clash = u == v or any(model.flipped(u, i) == v and first[i] != second[i] for i in range(k))
        yield Obligation(show=states[u, first].isdisjoint(states[v, second]) != clash, stars=[(u, first), (v, second)])


@gadget.by_enumeration(
    "a star has p states, which make up whole cycles of p0, and passes no vertex but its own",
    whole=False,
    k=Sizes(quick=[2], standard=[2, 3]),
)
def stars_join_cycles(k: int) -> Iterator[Obligation]:
    stages = 2 * model.row_length(k)
    starts = {model.start(vertex) for vertex, _ in model.labelled_vertices(k)}
    for vertex, around in model.labelled_vertices(k):
        states = model.states(model.star(vertex, around), stages)
        closed = states == {model.p0_word(state, stages + 1)[1:] for state in states}
        alone = states & starts == {model.start(vertex)}
        yield Obligation(show=len(states) == model.period(k) and closed and alone, vertex=vertex, labels=around)


@labels.by_enumeration("every instance, and every register with only good sequences", k=Sizes(quick=[1]))
def registers_show_the_solutions(k: int) -> Iterator[Obligation]:
    for cube in model.all_cubes(k):
        shown = [model.shown_labelling(k, register) for register in registers(cube)]
        yield Obligation(show=sorted(shown) == sorted(cube.solutions()), allowed=cube.allowed, shown=shown)


@labels.by_enumeration("the labels are read back from every star", whole=False, k=Sizes(quick=[2], standard=[2, 3, 4]))
def stars_show_their_labels(k: int) -> Iterator[Obligation]:
    for vertex, around in model.labelled_vertices(k):
        read = model.read_labels(k, list(map(int, model.star(vertex, around))))
        yield Obligation(show=read == around, vertex=vertex, labels=around)
