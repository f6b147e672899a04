"""Finding a subFSR is NP-hard, even when one is known to exist.

Only Lean has a model of computation. The other engines check the reading of the assignment at small sizes, and without
Lean the claim is derived from that.
"""

from collections.abc import Iterator
from itertools import combinations

from fsrcheck import Claim, Obligation, Sizes

from ..models.gadget import p0_word, period
from ..models.selection import good_registers, number, words
from ..models.subfsr_search import read_assignment, satisfying_cube, start_state

search = Claim(
    "remark.search-subfsr",
    "In polynomial time a circuit becomes a nonsingular register that is reducible exactly if the circuit is "
    "satisfiable. A satisfying assignment can be read, in polynomial time, from polynomially many output bits of any "
    "of its subFSRs. So finding a subFSR is NP-hard even under the promise that there is one.",
    uses=["remark.search-subfsr.reading", "remark.selection"],
)
search.by_derivation()
search.by_lean("FSR.Beyond.subFSRs_reveal", scope="every circuit, on Turing machines")

reading = Claim(
    "remark.search-subfsr.reading",
    r"For a circuit with $r$ inputs, take the instance of cube labelling of dimension $r$ in which each vertex allows "
    r"just the satisfying assignments as its labels. Some register with fewer than $2p$ stages has only sequences that "
    r"repeat good words exactly if the circuit is satisfiable. Run any such register for $p$ steps from the state "
    r"$(1, 0, \ldots, 0)$: the labels that its output shows are a satisfying assignment.",
    uses=["remark.nexp-complete.gadget"],
)
reading.by_lean(
    "FSR.Beyond.satisfying_solvable",
    "FSR.Beyond.Gadget.Tests.isSubFSR_iff",
    "FSR.Beyond.Gadget.Tests.reducible_iff",
    "FSR.Beyond.Gadget.Tests.reveals",
    "FSR.Beyond.labelsAt_bits",
)


def sets_of_assignments(inputs: int, most: int) -> Iterator[tuple[str, ...]]:
    """The Boolean functions with at most so many satisfying assignments, each as the list of these."""
    return (some for count in range(most + 1) for some in combinations(words(inputs), count))


@reading.by_enumeration("every function, and every register with only good sequences", r=Sizes(quick=[1]))
def registers_reveal_assignments(r: int) -> Iterator[Obligation]:
    start = start_state(r)
    for satisfying in sets_of_assignments(r, 2**r):
        found = list(good_registers(satisfying_cube(r, satisfying).good_words()))
        outputs = ["".join(map(str, g.output(number(start), period(r)))) for g in found]
        read = {read_assignment(r, output) for output in outputs}
        fits = all(g.stages == len(start) for g in found)
        yield Obligation(show=fits and read == set(satisfying), satisfying=satisfying, read=sorted(read))


@reading.by_enumeration(
    "with up to two satisfying assignments, the good words that open with the start state show just these",
    whole=False,
    r=Sizes(quick=[2], standard=[2, 3]),
)
def good_words_reveal_assignments(r: int) -> Iterator[Obligation]:
    """Such a word is a rotation of a star, or else the one period of p0 that opens in this way."""
    start = start_state(r)
    for satisfying in sets_of_assignments(r, 2):
        cube = satisfying_cube(r, satisfying)
        candidates = cube.star_words | {p0_word(start, period(r))}
        read = {read_assignment(r, word) for word in candidates if word.startswith(start) and cube.is_good(word)}
        yield Obligation(show=read == set(satisfying), satisfying=satisfying, read=sorted(read))
