"""The cube whose labels are assignments, and how one of them is read from a subFSR of its register."""

from collections.abc import Iterable
from itertools import product

from .gadget import Cube, period, read_labels, row_length
from .selection import words


def satisfying_cube(inputs: int, assignments: Iterable[str]) -> Cube:
    """Each vertex allows just these assignments as its labels."""
    return Cube(inputs, tuple(product(words(inputs), assignments)))


def start_state(inputs: int) -> str:
    return "1".ljust(2 * row_length(inputs), "0")


def read_assignment(inputs: int, output: str) -> str:
    """Only one period of the output from the start state is looked at."""
    return read_labels(inputs, [int(bit) for bit in output[: period(inputs)]])
