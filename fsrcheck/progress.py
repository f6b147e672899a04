"""The progress of a long command, on standard error."""

import math
import shutil
import sys
import time
from collections.abc import Callable
from datetime import timedelta
from typing import Self

from fsrcheck.console import harmless, is_terminal

Progress = Callable[[int, int, str], None]
"""Takes the work that is done, the work in all (0 if that is not known), and a label for what is under way."""

_QUIET_SECONDS = 1
_REDRAW_SECONDS = 0.2
_LOG_SECONDS = 10
_ERASE = "\r\033[K"


def no_progress(done: int, total: int, label: str) -> None:
    """Shows nothing."""


class ProgressLine:
    """One line that is rewritten on a terminal. Anywhere else, a line is printed now and then.

    With a noun, the line counts from the start: "3/40 checks, 5 s  lemma-10". Without one, the label names a phase, and
    the line estimates its end: "walking: 25%, about 0:01:00 left". A quick run then shows nothing.
    """

    def __init__(self, noun: str | None = None) -> None:
        self._noun = noun
        self._live = is_terminal(sys.stderr)
        self._started = time.monotonic()
        self._due = self._started + (_LOG_SECONDS if noun else _QUIET_SECONDS)
        self._estimate = _Estimate()
        self._drawn = False

    def __enter__(self) -> Self:
        return self

    def __call__(self, done: int, total: int, label: str) -> None:
        now = time.monotonic()
        if self._noun:
            line = f"{done}/{total} {self._noun}, {now - self._started:.0f} s  {label}".rstrip()
            # The next count may be long in coming, so a terminal shows each one, and a log the first.
            urgent = self._live or done == 0 < total
        else:
            line, urgent = self._estimate.line(now, done, total, label), False
        if urgent or now >= self._due:
            self._show(harmless(line))
            self._due = now + (_REDRAW_SECONDS if self._live else _LOG_SECONDS)

    def _show(self, line: str) -> None:
        if self._live:
            self._drawn = True
            print(_ERASE + line[: shutil.get_terminal_size().columns - 1], end="", file=sys.stderr, flush=True)
        else:
            print(line, file=sys.stderr, flush=True)

    def __exit__(self, *_: object) -> None:
        if self._drawn:
            print(_ERASE, end="", file=sys.stderr, flush=True)


class _Estimate:
    """The time that is left, from the rate of the current phase."""

    def __init__(self) -> None:
        self._phase, self._since, self._done_before = "", 0.0, 0
        self._done, self._done_at = 0, 0.0

    def line(self, now: float, done: int, total: int, phase: str) -> str:
        if phase != self._phase or done < self._done:
            self._phase, self._since, self._done_before = phase, now, done
        if done != self._done:
            self._done, self._done_at = done, now
        line = f"{phase}: {done / total:.0%}" if total else phase
        if total and done > self._done_before:
            # Work is reported in large pieces. Between two of them, the time left counts down.
            ratio = (total - done) / (done - self._done_before)
            seconds = (self._done_at - self._since) * ratio - (now - self._done_at)
            if seconds > 0:
                line += f", about {timedelta(seconds=math.ceil(min(seconds, 1e9)))} left"
        return line
