"""Writing for a terminal: colour where there is one, wrapping, and a line of progress."""

import os
import re
import shutil
import sys
import textwrap
import time
from typing import TextIO

from fsrcheck import bidi

_COLOURS = {"bold": "1", "green": "32", "red": "31", "yellow": "33", "blue": "34"}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def _is_terminal(stream: TextIO) -> bool:
    return stream.isatty() and os.environ.get("TERM") != "dumb"


def harmless(text: str) -> str:
    """Text from a file must not be able to move the cursor, or to reorder what stands beside it."""
    return bidi.spelled_out(_CONTROL.sub("\ufffd", text))


def paint(text: str, colour: str) -> str:
    if not _is_terminal(sys.stdout) or os.environ.get("NO_COLOR"):
        return harmless(text)
    return f"\033[{_COLOURS[colour]}m{harmless(text)}\033[0m"


def width() -> int:
    return max(60, min(shutil.get_terminal_size((120, 24)).columns, 140))


def wrapped(text: str, opening: str = "") -> str:
    """A paragraph that hangs from its opening."""
    lines = textwrap.wrap(
        harmless(text),
        width(),
        initial_indent=opening,
        subsequent_indent=" " * len(opening),
        break_long_words=False,
        break_on_hyphens=False,
    )
    return "\n".join(lines) or opening.rstrip()


class ProgressLine:
    """Progress on standard error: one line that is rewritten on a terminal, and a line now and then elsewhere."""

    def __init__(self, noun: str) -> None:
        self._noun = noun
        self._live = _is_terminal(sys.stderr)
        self._started = self._shown = time.monotonic()

    def __enter__(self) -> "ProgressLine":
        return self

    def __call__(self, done: int, total: int, latest: str) -> None:
        now = time.monotonic()
        line = harmless(f"{done}/{total} {self._noun}, {now - self._started:.0f} s  {latest}".rstrip())
        if self._live:
            print(f"\r\033[K{line[: shutil.get_terminal_size().columns - 1]}", end="", file=sys.stderr, flush=True)
        elif done == 0 or now - self._shown >= 10:
            print(line, file=sys.stderr, flush=True)
            self._shown = now

    def __exit__(self, *_: object) -> None:
        if self._live:
            print("\r\033[K", end="", file=sys.stderr, flush=True)
