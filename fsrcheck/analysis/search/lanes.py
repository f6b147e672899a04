"""Many cases at once, one in each binary digit of an integer, in blocks that take a fraction of a second."""

import random
from collections.abc import Callable, Iterator, Sequence

from fsrcheck.analysis.deadline import Deadline
from fsrcheck.circuit.bits import every_word, to_integer
from fsrcheck.register.anf import Anf
from fsrcheck.register.recurrence import Recurrence

_BLOCK_WORK = 2**29


def operations(register: Recurrence) -> int:
    """About how many operations on bits one step takes."""
    logic = register.logic
    return 1 + (sum(map(int.bit_count, logic.monomials)) if isinstance(logic, Anf) else logic.size)


def blocks(width: int, cost: int, deadline: Deadline) -> Iterator[tuple[list[int], int]]:
    """Every word in rising order, as pairs of a word in lanes and the number of lanes. Each is to take ``cost``."""
    low = min(width, 18, max(3, (_BLOCK_WORK // cost).bit_length()))
    counter, lanes = every_word(low), 1 << low
    ones = (1 << lanes) - 1
    for block in range(1 << (width - low)):
        deadline.check()
        yield counter + [ones * (block >> position & 1) for position in range(width - low)], lanes


def least_solution(condition: Callable[[list[int]], int], width: int, cost: int, deadline: Deadline) -> int | None:
    """The least word of this width that meets a condition, which takes ``cost`` operations. None if no word does."""
    found = (first_word(word, condition(word), count) for word, count in blocks(width, cost, deadline))
    return next((word for word in found if word is not None), None)


def random_words(width: int, lanes: int) -> list[int]:
    generator = random.Random(0)
    return [generator.getrandbits(lanes) for _ in range(width)]


def first_word(word: Sequence[int], marks: int, lanes: int) -> int | None:
    """The word in the first marked lane."""
    marks &= (1 << lanes) - 1
    if not marks:
        return None
    lane = (marks & -marks).bit_length() - 1
    return to_integer(bit >> lane for bit in word)
