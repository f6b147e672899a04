"""Progress of a long search, on standard error."""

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

    def __enter__(self) -> "TimeLeft":
        return self

    def __call__(self, done: int, total: int, phase: str) -> None:
        """A total of 0 means that it is not known."""
        now = time.monotonic()
        # The rate is measured from the first work done, so that compiling does not count.
        if phase != self._phase or not self._done_before:
            self._phase, self._since, self._done_before = phase, now, done
        if now < self._due:
            return
        line = f"{phase}: {done / total:.0%}" if total else phase
        if done > self._done_before:
            seconds = (now - self._since) * (total - done) / (done - self._done_before)
            line += f", about {timedelta(seconds=round(min(seconds, 1e9)))} left"
        print(f"\r\033[K{line}" if self._live else line, end="" if self._live else "\n", file=sys.stderr, flush=True)
        self._due = now + (0.2 if self._live else _LOG_SECONDS)

    def __exit__(self, *_: object) -> None:
        if self._live and self._phase:
            print("\r\033[K", end="", file=sys.stderr, flush=True)
