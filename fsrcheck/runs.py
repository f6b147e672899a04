"""Runs of consecutive numbers, such as the lines of a passage or the sizes that a search has left open."""

from collections.abc import Iterable
from itertools import groupby


def consecutive_runs(numbers: Iterable[int]) -> list[range]:
    """The longest runs among distinct numbers, in rising order.

    >>> consecutive_runs([9, 2, 3, 5, 8])
    [range(2, 4), range(5, 6), range(8, 10)]
    """
    groups = groupby(enumerate(sorted(numbers)), key=lambda entry: entry[1] - entry[0])
    runs = ([number for _, number in group] for _, group in groups)
    return [range(run[0], run[-1] + 1) for run in runs]
