"""Writing for a terminal: colour where there is one, and wrapping."""

import os
import re
import shutil
import sys
import textwrap
from typing import TextIO

from fsrcheck import bidi

_COLOURS = {"bold": "1", "green": "32", "red": "31", "yellow": "33", "blue": "34"}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def is_terminal(stream: TextIO) -> bool:
    return stream.isatty() and os.environ.get("TERM") != "dumb"


def harmless(text: str) -> str:
    """Text from a file must not be able to move the cursor, or to reorder what stands beside it."""
    return bidi.spelled_out(_CONTROL.sub("\ufffd", text))


def paint(text: str, colour: str) -> str:
    if not is_terminal(sys.stdout) or os.environ.get("NO_COLOR"):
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
