"""A limit on time, which long loops look at."""

import math
import time


class OutOfReach(Exception):
    """A method cannot answer. The message says why, as a sentence for the user."""


class OutOfTime(OutOfReach):
    pass


class Deadline:
    def __init__(self, seconds: float | None = None) -> None:
        self._seconds = math.inf if seconds is None else seconds
        self._end = time.monotonic() + self._seconds

    @property
    def left(self) -> float:
        return max(0, self._end - time.monotonic())

    def within(self, seconds: float) -> "Deadline":
        """This deadline, or an earlier one."""
        return self if self.left <= seconds else Deadline(seconds)

    def check(self) -> None:
        if not self.left:
            raise OutOfTime(f"Stopped after {self._seconds:.3g} s.")
