"""A register as a chain of indecomposable factors, and with that the whole answer about its factors.

The cascade is associative, so a factorisation is refined by splitting either factor again. Each split is multiplied
back. A register can have other chains too.
"""

from contextlib import suppress
from functools import cache
from typing import NamedTuple

from fsrcheck.analysis.algebra import split
from fsrcheck.analysis.algebra.factoring import irreducible_factors
from fsrcheck.analysis.algebra.lfsr import Affine, is_affine
from fsrcheck.analysis.algebra.polynomials import divide
from fsrcheck.analysis.context import Context, Questions
from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.findings import Factors
from fsrcheck.analysis.questions import direct_factors, factors
from fsrcheck.analysis.results import Decomposable
from fsrcheck.analysis.search.singularity import merging_state
from fsrcheck.analysis.verifying import verify_affine_chain, verify_factors
from fsrcheck.register.recurrence import Recurrence


class Link(NamedTuple):
    register: Recurrence
    indecomposable: bool
    """False means that this is undecided."""


def answer(context: Context) -> Decomposable:
    """The chain goes before the rest of the list is verified, which can take all the time that is left."""
    _, smallest = factors.find(context, limit=1)
    links = _chain(context, smallest[0]) if smallest else []
    verdict, found = factors.find(context, context.asked.limit)
    if found and not links:
        links = _chain(context, found[0])
    if verdict["answer"] == "no" and context.register.anf is not None:
        links = [Link(context.register, indecomposable=True)]
    # A factor can have 100,000 terms, and often stands in both factorisations of a pair.
    text = cache(lambda factor: str(factor.characteristic))
    return {
        **verdict,
        "factors": [{"outer": text(outer), "inner": text(inner)} for outer, inner in found],
        "chain": [text(link.register) for link in links],
        "chain_undecided": [index for index, link in enumerate(links) if not link.indecomposable],
    }


def _chain(context: Context, first: Factors) -> list[Link]:
    """The links, outermost first. They get half of the time that is left."""
    deadline = context.deadline.share(0.5).bounded()
    links: list[Link] = []
    if is_affine(first.inner) and not is_affine(context.register):
        # The whole linear inner factor leaves a far shorter outer ANF than its smallest part does.
        with suppress(OutOfReach):
            first = _split_by_algebra(context.register, deadline) or first
    waiting = [first.inner, first.outer]
    while waiting:
        register = waiting.pop()
        if is_affine(register):
            links += _affine_chain(register, deadline)
            continue
        try:
            pair = _split_by_algebra(register, deadline)
            decided = True
        except OutOfReach:
            verdict, found = factors.find(_context_for(register, context, deadline), limit=1)
            pair, decided = next(iter(found), None), verdict["answer"] == "no"
        if pair:
            waiting += [pair.inner, pair.outer]
        else:
            links.append(Link(register, decided))
    return links


def _split_by_algebra(register: Recurrence, deadline: Deadline) -> Factors | None:
    """None means that there is no factorisation. A dense ANF is left to the table."""
    if direct_factors.table_is_quicker(register):
        raise OutOfReach
    if pair := split(register, deadline.share(0.5)):
        verify_factors(register, pair, deadline)
    return pair


def _context_for(factor: Recurrence, whole: Context, deadline: Deadline) -> Context:
    context = Context(factor, Questions(decompose=True), deadline, whole.progress, whole.workers)
    context.room = 1
    # A factor has an ANF, so this is immediate.
    context.nonsingular = merging_state(factor, deadline) is None
    return context


def _affine_chain(register: Recurrence, deadline: Deadline) -> list[Link]:
    """All factors of an affine register are affine, so its polynomial gives thousands of links at once."""
    rest, constant = Affine.of(register)
    pieces: list[tuple[int, bool]] = []
    try:
        for factor, multiplicity in irreducible_factors(rest, deadline) if register.stages > 1 else [(rest, 1)]:
            pieces += [(factor, True)] * multiplicity
    except OutOfReach:
        for factor, _ in pieces:
            rest = divide(rest, factor)[0]
        pieces += [(rest, False)] * (rest != 1)
    links = [
        Link(Affine(polynomial, constant if index == 0 else 0).recurrence, irreducible)
        for index, (polynomial, irreducible) in enumerate(reversed(pieces))
    ]
    verify_affine_chain(register, [link.register for link in links])
    return links
