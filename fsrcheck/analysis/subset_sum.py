"""Subset sum over the lengths of cycles.

A subFSR of a nonsingular register consists of some of its cycles. If it has m stages, their lengths add up to 2^m.
Here ``lengths`` says how many cycles there are of each length.
"""

from collections.abc import Mapping, Sequence

from fsrcheck import limits


def may_add_up(lengths: Mapping[int, int], total: int) -> bool:
    """This is False only if no choice of cycles has so many states. It is exact up to the size of a table."""
    return _adds_up(lengths, total) is not False


def possible_stages(lengths: Mapping[int, int], sizes: Sequence[int]) -> list[int]:
    """The sizes of subFSR, among these rising numbers of stages, that the lengths do not rule out."""
    possible: list[int] = []
    for index, size in enumerate(sizes):
        adds_up = _adds_up(lengths, 1 << size)
        if adds_up is None:
            # Larger sums are seldom easier, and there may be thousands of them.
            return [*possible, *sizes[index:]]
        if adds_up:
            possible.append(size)
    return possible


def _adds_up(lengths: Mapping[int, int], total: int) -> bool | None:
    """Takes the longest cycles first, which leaves few remainders. Returns None if there are too many even so."""
    usable = sorted(((length, count) for length, count in lengths.items() if length <= total), reverse=True)
    available = sum(length * count for length, count in usable)
    remainders, steps = {total}, 0
    for length, count in usable:
        available -= length * count
        earlier, remainders = remainders, set()
        for remainder in earlier:
            # What is left after this length must be neither negative nor more than the shorter cycles hold.
            fewest, most = max(0, -((available - remainder) // length)), min(count, remainder // length)
            steps += 1 + max(0, most - fewest + 1)
            if steps > limits.MAX_SUBSET_SUM_STEPS:
                return _adds_up_by_bits(usable, total) if total < 1 << limits.MAX_TABLE_STAGES else None
            remainders.update(remainder - length * taken for taken in range(fewest, most + 1))
    return 0 in remainders


def _adds_up_by_bits(usable: Sequence[tuple[int, int]], total: int) -> bool:
    """The same for a small total, where one integer can hold all remainders: bit r is set if r can be left."""
    remainders = 1 << total
    for length, count in usable:
        # Bundles of 1, 2, 4, … cycles, and the rest, make up every number of them.
        left, bundle = min(count, total // length), 1
        while left:
            bundle = min(bundle, left)
            remainders |= remainders >> length * bundle
            left, bundle = left - bundle, 2 * bundle
        if remainders & 1:
            return True
    return False
