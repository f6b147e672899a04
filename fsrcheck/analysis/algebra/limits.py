"""The effort that a method may spend, and what it hands back when that is not enough."""

import math
from collections.abc import Iterable

from fsrcheck.analysis.deadline import Deadline, OutOfReach
from fsrcheck.analysis.findings import MOST_LISTED, W

MOST_SECONDS = 60
MOST_MONOMIALS = 1 << 18
"""In a function that is multiplied out on the way."""

NO_ANF = "The circuit's ANF is too large to work out, so algebra rules nothing out."


class TooManyMonomials(OutOfReach):
    def __init__(self) -> None:
        super().__init__(f"Multiplying out takes more than {MOST_MONOMIALS} monomials.")


def capped(deadline: Deadline) -> Deadline:
    return deadline.within(MOST_SECONDS) if deadline.left == math.inf else deadline


def collect(search: Iterable[W]) -> tuple[list[W], str]:
    """The first witnesses, and why the search stopped early. That reason is empty if it ran to its end."""
    witnesses: list[W] = []
    try:
        for witness in search:
            if len(witnesses) == MOST_LISTED:
                return witnesses, f"There are more than the {MOST_LISTED} listed."
            witnesses.append(witness)
    except OutOfReach as reason:
        return witnesses, str(reason)
    return witnesses, ""
