"""A limit on time, which long loops look at, and the exceptions with which a method gives up."""

import math
import time

from fsrcheck import limits


class OutOfReach(Exception):
    """A method cannot answer. The message says why, as a sentence for the user."""


class OutOfTime(OutOfReach):
    """The deadline has passed."""


class Deadline:
    def __init__(self, seconds: float | None = None) -> None:
        self._seconds = math.inf if seconds is None else seconds
        self._end = time.monotonic() + self._seconds

    @property
    def left(self) -> float:
        return max(0, self._end - time.monotonic())

    @property
    def is_finite(self) -> bool:
        return math.isfinite(self._seconds)

    def within(self, seconds: float) -> "Deadline":
        """The earlier of this deadline and one that is so many seconds from now."""
        return self if self.left <= seconds else Deadline(seconds)

    def share(self, fraction: float) -> "Deadline":
        """A deadline after this part of the time that is left, so that later methods get theirs."""
        return self.within(self.left * fraction)

    def bounded(self) -> "Deadline":
        """A deadline for a method that might never end. It is this one, unless the user has set no time-out."""
        return self if self.is_finite else Deadline(limits.METHOD_SECONDS)

    def check(self) -> None:
        if time.monotonic() >= self._end:
            raise OutOfTime(f"Stopped after {self._seconds:.3g} s.")
