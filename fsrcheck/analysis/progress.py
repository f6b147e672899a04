"""Progress of a long search, on standard error."""

import math
import sys
import time
from collections.abc import Callable
from datetime import timedelta

Progress = Callable[[int, int, str], None]
"""Takes the work done, the work in all, and the name of the phase."""

_QUIET_SECONDS = 1
_LOG_SECONDS = 10


class TimeLeft:
    """One line that is rewritten on a terminal, and a line now and then elsewhere. A quick run shows nothing."""

    def __init__(self) -> None:
        self._live = sys.stderr.isatty()
        self._due = time.monotonic() + _QUIET_SECONDS
        self._phase, self._since, self._done_before = "", 0.0, 0
        self._done, self._done_at = 0, 0.0

    def __enter__(self) -> "TimeLeft":
        return self

    def __call__(self, done: int, total: int, phase: str) -> None:
        """A total of 0 means that it is not known."""
        now = time.monotonic()
        if phase != self._phase or done < self._done:
            self._phase, self._since, self._done_before = phase, now, done
        if done != self._done:
            self._done, self._done_at = done, now
        if now < self._due:
            return
        line = f"{phase}: {done / total:.0%}" if total else phase
        if total and done > self._done_before:
            # Work ends in lumps. Between two of them the time left counts down.
            ratio = (total - done) / (done - self._done_before)
            seconds = (self._done_at - self._since) * ratio - (now - self._done_at)
            if seconds > 0:
                line += f", about {timedelta(seconds=math.ceil(min(seconds, 1e9)))} left"
        print(f"\r\033[K{line}" if self._live else line, end="" if self._live else "\n", file=sys.stderr, flush=True)
        self._due = now + (0.2 if self._live else _LOG_SECONDS)

    def __exit__(self, *_: object) -> None:
        if self._live and self._phase:
            print("\r\033[K", end="", file=sys.stderr, flush=True)
