"""Searches for witnesses of different sizes take turns, so that a hard size cannot hide an easy one.

Effort is counted, not timed, so a register gets the same answer on every machine. The unit is the handling of one entry
of an array, roughly 25 ns.
"""

import heapq
from collections.abc import Iterator, Mapping
from itertools import zip_longest
from typing import Generic, NamedTuple

from fsrcheck.analysis.deadline import Deadline, OutOfTime
from fsrcheck.analysis.findings import MOST_LISTED, W, in_ranges

Search = Iterator[int | bytes]
"""Yields the effort that it has spent since it last did, and the feedback table of each witness."""

ROUND = 3_000
"""The effort of a few dozen calls of numpy, however short the arrays."""

MOST_EFFORT = 1_500_000_000
"""The cap while there is no witness, and so no answer."""

BRIEF_EFFORT = 300_000_000
"""In its place, where the question is one of several."""


def _listing_effort(stages: int) -> int:
    """The cap once the answer is "yes", and only the list can still grow."""
    return 12_000_000 if stages <= 16 else 15_000_000 << min(stages - 16, 4)


class Undecided(Exception):
    """One search gives up, and the others go on. The message says why, as a sentence for the user."""


class Harvest(NamedTuple, Generic[W]):
    witnesses: list[W]
    """The smallest first."""
    note: str
    """Empty if there are no others."""


def take_turns(
    searches: Mapping[int, Iterator[int | W]],
    deadline: Deadline,
    *,
    stages: int,
    subject: str,
    most: int = MOST_LISTED,
    capped: bool = True,
    answered: bool = False,
    brief: bool = False,
) -> Harvest[W]:
    """``searches`` go by their witnesses' stages, and ``subject`` names the witnesses, in the plural.

    Searches that are sure to end soon need not be ``capped``. If a witness is known already, they are ``answered``.
    """
    found: dict[int, dict[W, None]] = {size: {} for size in searches}
    queue = [(0, size) for size in sorted(searches)]
    unfinished = set(searches)
    effort = count = 0
    cap = BRIEF_EFFORT if brief else MOST_EFFORT
    reasons: dict[str, None] = {}
    try:
        while queue and not (capped and effort > (_listing_effort(stages) if count or answered else cap)):
            deadline.check()
            spent, size = heapq.heappop(queue)
            if count > most and len(found[size]) > 1:
                continue
            try:
                event = next(searches[size], None)
            except Undecided as reason:
                reasons[str(reason)] = None
                continue
            if event is None:
                unfinished.remove(size)
                continue
            if isinstance(event, int):
                spent += event
                # With the list full, only its variety is at stake.
                effort += event * (4 if count > most else 1)
            else:
                count += event not in found[size]
                found[size][event] = None
            heapq.heappush(queue, (spent, size))
        if queue:
            reasons["The search reached its cap on effort."] = None
            if brief and not count:
                reasons["It goes on for longer if this is the only question."] = None
    except OutOfTime as error:
        reasons[str(error)] = None
    mixed = set([witness for row in zip_longest(*found.values()) for witness in row if witness][:most])
    listed = [witness for size in sorted(found) for witness in found[size] if witness in mixed]
    if count > most:
        return Harvest(listed, "There are more than are listed.")
    if not unfinished:
        return Harvest(listed, "")
    note = f"{' '.join(reasons)} Undecided: {subject} with {in_ranges(unfinished)} stages."
    if len(unfinished) < stages - 1:
        note += " All other sizes were searched in full."
    return Harvest(listed, note)
