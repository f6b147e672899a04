"""What every reader needs of a file: its lines, its limits, and errors that point into it."""

import re
from collections.abc import Iterator

from fsrcheck import limits
from fsrcheck.files import decode


class FormatError(Exception):
    """A fault in a file. Whoever opened the file adds its name."""

    def __init__(self, line: int | None, cause: str) -> None:
        super().__init__(cause)
        self.line = line


def quote(text: str) -> str:
    """A piece of the file for a message: short, and harmless on a terminal."""
    shown = "".join(character if character.isprintable() else "?" for character in text[:60].replace("\t", " "))
    return f'"{shown}…"' if len(text) > 60 else f'"{shown}"'


def check_limit(line: int | None, count: int, what: str, limit: int) -> None:
    if count > limit:
        raise FormatError(line, f"{count:,} {what} are more than the limit of {limit:,}")


def natural(line: int, word: str) -> int:
    if not (word.isascii() and word.isdigit()):
        raise FormatError(line, f"expected a whole number, not {quote(word)}")
    if len(word) > 30:
        raise FormatError(line, f"the number {quote(word)} is far above any limit")
    return int(word)


def to_text(content: bytes) -> str:
    # Ctrl-Z ends the files of old DOS editors.
    text = decode(content).removesuffix("\x1a")
    check_limit(None, text.count("\n"), "lines", limits.MAX_FILE_LINES)
    return text


def lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that hold more than a ``#`` comment, each with its number."""
    for number, match in enumerate(re.finditer(r"^[^#\n]*", text, re.MULTILINE), 1):
        if line := match[0].strip():
            yield number, line
