"""A subFSR of a nonsingular register is a choice of its cycles. With m stages, their lengths add up to 2^m."""

from collections.abc import Mapping

_MOST_SUMS = 2**17
_MOST_REMAINDERS = 2**13


def possible_stages(lengths: Mapping[int, int], stages: int) -> list[int]:
    """The numbers of stages that this count does not rule out."""
    sums, largest = {0}, 1 << (stages - 1)
    for length, count in sorted(lengths.items()):
        copies = min(count, largest // length)
        if len(sums) * (copies + 1) > _MOST_SUMS:
            # Up to this length, the sums are all known.
            largest = length - 1
            break
        sums = {total + length * taken for total in sums for taken in range(copies + 1)}
    return [size for size in range(1, stages) if 1 << size in sums or 1 << size > largest]


def may_add_up(lengths: Mapping[int, int], total: int) -> bool:
    """False only if no choice of cycles has this many states. The longest go first, which leaves few remainders."""
    available = sum(length * count for length, count in lengths.items() if length <= total)
    remainders, work = {total}, 0
    for length, count in sorted(lengths.items(), reverse=True):
        if length > total:
            continue
        available -= length * count
        earlier, remainders = remainders, set()
        for remainder in earlier:
            copies = range(max(0, -((available - remainder) // length)), min(count, remainder // length) + 1)
            work += 1 + len(copies)
            if work > _MOST_REMAINDERS:
                return True
            remainders.update(remainder - length * taken for taken in copies)
    return 0 in remainders
