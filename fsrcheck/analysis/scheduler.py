"""The scheduler interleaves the searches for witnesses of different sizes, so that a hard size cannot hide an easy one.

Effort is counted, not timed, so a register gets the same answer on every machine. The unit is the handling of one entry
of an array, roughly 25 ns.
"""

import heapq
from collections.abc import Iterator, Mapping

from fsrcheck import limits
from fsrcheck.analysis.deadline import Deadline, OutOfTime
from fsrcheck.analysis.findings import Cause, Findings, Undecided, W, in_ranges

Search = Iterator[int | bytes]
"""Yields the effort that it has spent since it last did, and the feedback table of each witness."""

ROUND = 3_000
"""The effort of a few dozen calls of numpy, however short the arrays."""


def _listing_effort(stages: int) -> int:
    """The cap once the answer is "yes", and only the list can still grow."""
    return limits.MAX_LISTING_EFFORT[min(limits.MAX_LISTING_EFFORT, key=lambda entry: abs(entry - stages))]


class GiveUp(Exception):
    """One search gives up, and the others go on. The message says why, as a sentence for the user."""


def interleave(
    method: str,
    searches: Mapping[int, Iterator[int | W]],
    deadline: Deadline,
    *,
    stages: int,
    subject: str,
    room: int,
    capped: bool = True,
    answered: bool = False,
    brief: bool = False,
) -> Findings[W]:
    """Runs a search for each size of witness, and always goes on with the one that has spent least.

    ``searches`` are keyed by their witnesses' numbers of stages, and ``stages`` is that of the register. ``subject``
    names the witnesses in a note, in the plural. Of more than ``room`` witnesses, the smallest are kept.

    Searches that are sure to end soon need not be ``capped``. The cap is lower if the question is ``answered``, because
    a witness is known already, and if the searches are to be ``brief``.
    """
    found: dict[int, dict[W, None]] = {size: {} for size in searches}
    queue = [(0, size) for size in sorted(searches)]
    unfinished = set(searches)
    effort = count = 0
    cause = Cause.LIMIT
    listing_cap = _listing_effort(stages) * max(1, room // limits.MAX_LISTED)
    cap = limits.MAX_BRIEF_EFFORT if brief else limits.MAX_EFFORT
    reasons: dict[str, None] = {}
    try:
        while queue and not (capped and effort > (listing_cap if count or answered else cap)):
            deadline.check()
            spent, size = heapq.heappop(queue)
            if count > room and sum(len(found[smaller]) for smaller in found if smaller <= size) >= room:
                continue
            try:
                event = next(searches[size], None)
            except GiveUp as reason:
                reasons[str(reason)] = None
                continue
            if event is None:
                unfinished.remove(size)
                continue
            if isinstance(event, int):
                spent += event
                effort += event
            else:
                count += event not in found[size]
                found[size][event] = None
            heapq.heappush(queue, (spent, size))
        if queue:
            reasons["The search reached its cap on effort."] = None
            if brief and not count:
                reasons["It goes on for longer if this is the only question."] = None
    except OutOfTime as error:
        cause = Cause.TIME
        reasons[str(error)] = None
    listed = [witness for size in sorted(found) for witness in found[size]]
    if count > room:
        unfinished.update(size for size in found if not set(listed[room:]).isdisjoint(found[size]))
        return Findings(
            method, listed[:room], Undecided(Cause.FULL_LIST, "There are more than are listed.", frozenset(unfinished))
        )
    if not unfinished:
        return Findings(method, listed, undecided=None)
    note = f"{' '.join(reasons)} Undecided: {subject} with {in_ranges(unfinished)} stages."
    if len(unfinished) < stages - 1:
        note += " All other sizes were searched in full."
    return Findings(method, listed, Undecided(cause, note, frozenset(unfinished)))
