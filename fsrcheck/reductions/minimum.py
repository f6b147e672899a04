"""The circuit ``min`` of the second appendix."""

from collections.abc import Callable, Sequence

from fsrcheck.circuit.bits import B

Minimum = Callable[[Sequence[B], Sequence[B]], list[B]]


def extend_minimum(left: Sequence[B], right: Sequence[B], lower: Sequence[B]) -> list[B]:
    """One level of the recurrence. ``lower`` is the minimum of the two words without their highest bits."""
    differ = left[-1] ^ right[-1]
    tie = ~differ
    left_wins = differ & ~left[-1]
    right_wins = differ & ~right[-1]
    return [
        (tie & tied) ^ ((left_wins & a) ^ (right_wins & b))
        for tied, a, b in zip([*lower, left[-1]], left, right, strict=True)
    ]


def minimum(left: Sequence[B], right: Sequence[B]) -> list[B]:
    if len(left) != len(right):
        raise ValueError(f"the words must be equally wide, not {len(left)} and {len(right)} bits")
    result = [left[0] & right[0]]
    for width in range(2, len(left) + 1):
        result = extend_minimum(left[:width], right[:width], result)
    return result


def chain(block: Minimum[B], words: Sequence[Sequence[B]]) -> list[B]:
    """The column of ``min`` blocks that the figures run down a list of words."""
    result = list(words[0])
    for word in words[1:]:
        result = block(result, word)
    return result
