"""Cube labelling, the problem that is reduced to reducibility, is as hard as constraints on an oracle."""

from collections.abc import Iterator, Sequence
from itertools import product

from fsrcheck import Claim, Obligation, Sizes
from fsrcheck.symbolic import FALSE, TRUE, Formula, all_of, any_of, unknown_bit, unknown_logic, unknown_word

from ..models.oracle_cube import Bits, OracleCube

claim = Claim(
    "remark.nexp-complete.cube",
    r"An oracle stores $r$ bits at each address of $w$ bits, and a constraint speaks of three addresses and the $3r$ "
    r"bits at them. Take the cube whose vertices are the pairs of a word $c$ of $3r$ bits and three addresses, and put "
    r"a bit on each edge. Call the bits in the directions of $c$ the answers. A vertex with $c = 0$ demands that its "
    r"addresses and answers meet the constraint, and that the answers about its addresses agree if all three are "
    r"equal. A vertex with $c = e_j$ demands that answer $j$ is also the bit in each direction of the two addresses "
    r"that the answer is not about. Some labelling meets all demands if and only if some oracle meets the constraint "
    r"at every three addresses.",
)
claim.by_lean("FSR.Beyond.CubeHardness.OracleProblem.cube_solvable_iff")
claim.by_lean(
    "FSR.Beyond.oracle_hard",
    "FSR.Beyond.cube_hard",
    scope="every language in NEXP reduces to such a constraint, and so to cube labelling",
    whole=False,
)


def meets(cube: OracleCube, oracle: Sequence[Bits]) -> Formula:
    triples = product(range(2**cube.width), repeat=3)
    return all_of(cube.holds(addresses, [oracle[a] for a in addresses]) for addresses in triples)


def all_oracles(cube: OracleCube) -> Iterator[Sequence[Bits]]:
    return product(product([FALSE, TRUE], repeat=cube.facts), repeat=2**cube.width)


def solves(cube: OracleCube, labels: Sequence[Bits]) -> Formula:
    """Every vertex allows its labels, and the two ends of each edge give it the same one."""
    vertices, directions = range(2**cube.dimension), range(cube.dimension)
    ends = [(labels[v][d], labels[v ^ 1 << d][d]) for v in vertices for d in directions]
    return all_of([*(cube.allows(v, labels[v]) for v in vertices), *(a == b for a, b in ends if a is not b)])


def both_directions(width: int, facts: int) -> Iterator[Obligation]:
    """The constraint is unknown, and so are the labelling in one direction and the oracle in the other."""

    def holds(addresses: Sequence[int], answers: Sequence[Bits]) -> Formula:
        return unknown_logic(f"holds{list(addresses)}", 3 * facts)([bit for answer in answers for bit in answer])

    cube = OracleCube(width, facts, holds)
    vertices = range(2**cube.dimension)
    edges = [[unknown_bit(f"edge[{v & ~(1 << d)}][{d}]") for d in range(cube.dimension)] for v in vertices]
    yield Obligation(given=solves(cube, edges), show=any_of(meets(cube, oracle) for oracle in all_oracles(cube)))
    oracle = [unknown_word(f"oracle[{a}]", facts) for a in range(2**width)]
    yield Obligation(given=meets(cube, oracle), show=solves(cube, [cube.labels_from(oracle, v) for v in vertices]))


@claim.by_smt("every constraint, with one bit at each address", width=Sizes(quick=[1], standard=[1, 2]))
def one_bit(width: int) -> Iterator[Obligation]:
    return both_directions(width, 1)


@claim.by_smt("every constraint, with two addresses", facts=Sizes(quick=[2]))
def two_addresses(facts: int) -> Iterator[Obligation]:
    return both_directions(1, facts)
