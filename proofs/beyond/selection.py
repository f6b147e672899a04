"""Selection: a register that keeps a chosen set of cycles, and spoils all others for its subFSRs."""

from collections.abc import Iterator

from fsrcheck import Claim, Obligation, Register, Sizes
from fsrcheck.reductions import selection
from fsrcheck.register.subfsr import subfsrs

from ..models import selection as model

claim = Claim(
    "remark.selection",
    r"Let $p \ge 2$, and call good the words of a set of $p$-bit words that has zero and is closed under rotation. "
    r"A word of $2p$ bits is eligible if it opens with 1 and the halves of its conjugate differ. It is chosen if it is "
    r"the least of its eligible rotations, and is not a good word written twice. The register with $2p$ stages whose "
    r"feedback is $x_0$, flipped where $(1, x_1, \ldots, x_{2p-1})$ is chosen, is nonsingular. Its subFSRs are exactly "
    r"the shorter registers each of whose sequences repeats a good word for ever.",
)
claim.by_lean("FSR.Beyond.selects")


def selects(register: Register, good: model.Words) -> Obligation:
    found, expected = set(subfsrs(register)), set(model.good_registers(good))
    return Obligation(show=register.nonsingular and found == expected, good=sorted(good))


@claim.by_enumeration("every set of good words, from the definition", p=Sizes(quick=[2, 3], standard=[2, 3, 4]))
def as_defined(p: int) -> Iterator[Obligation]:
    for good in model.good_sets(p):
        yield selects(model.selection(p, good), good)


@claim.by_enumeration("every set of good words, with the circuit", p=Sizes(quick=[2, 3, 4], standard=[2, 3, 4, 5]))
def as_built(p: int) -> Iterator[Obligation]:
    for good in model.good_sets(p):
        yield selects(Register.from_feedback(2 * p, selection.circuit(model.accepting(p, good))), good)


@claim.by_enumeration("the circuit has the feedback of the definition", whole=False, p=Sizes(quick=[2, 3, 4]))
def built_as_defined(p: int) -> Iterator[Obligation]:
    for good in model.good_sets(p):
        built = Register.from_feedback(2 * p, selection.circuit(model.accepting(p, good)))
        yield Obligation(show=built == model.selection(p, good), good=sorted(good))
