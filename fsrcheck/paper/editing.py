"""One file as the author typed it, so that a few words can be changed and every other byte kept."""

import codecs
import re
import unicodedata
import zlib
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from fsrcheck.files import read_bytes

_LINE_END = re.compile(r"\r\n?|\n")
_COMMENT = r"%[^\r\n]*|\\begin\{comment\}(?s:.*?)\\end\{comment\}|\\iffalse\b(?s:(?!\\if(?!f\b)|\\else\b).)*?\\fi\b"
_ESCAPE_OR_COMMENT = re.compile(
    rf"(?P<comment>{_COMMENT})|\\(?:url|href)\{{[^{{}}]*\}}|\\verb\*?([^\sA-Za-z]).*?\2|\\."
)
_WIDTHS = (2, 4, 8, 16, 32, 64, 128)
"""Of the stretches of text that are hashed on each side of an edit, in characters."""
_DIGITS = 4


class Replacement(NamedTuple):
    start: int
    stop: int
    text: str


class Context(NamedTuple):
    """Hashes of ever longer stretches of the text on each side of some words."""

    before: list[str]
    after: list[str]


class SourceFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        content = read_bytes(path)
        self._encoding = _encoding(content)
        self.text = content.decode(self._encoding, errors="surrogateescape")
        self._line_starts = [0, *(end.end() for end in _LINE_END.finditer(self.text))]
        self._uncommented = _ESCAPE_OR_COMMENT.sub(
            lambda found: " " * len(found[0]) if found["comment"] else found[0], self.text
        )

    def lines_of(self, start: int, stop: int) -> range:
        return range(bisect_right(self._line_starts, start), bisect_right(self._line_starts, max(start, stop - 1)) + 1)

    def occurrences(self, words: str, lines: range) -> Iterator[tuple[int, int]]:
        """Those that touch the lines and do not begin in a comment. White space matches any white space."""
        pattern = re.compile(rf"(?=({_pattern(words)}))" if words.strip() else r"(?=(?:\S|\Z))()")
        for found in pattern.finditer(self.text):
            start, stop = found.span(1)
            touched = self.lines_of(start, stop)
            first = stop - len(found[1].lstrip())
            is_comment = self._uncommented[first : first + 1] != self.text[first : first + 1]
            if touched.start < lines.stop and lines.start < touched.stop and not is_comment:
                yield start, stop

    def context(self, start: int, stop: int) -> Context:
        return Context(*map(list, self._hashes(start, stop)))

    def agreement(self, start: int, stop: int, context: Context) -> tuple[int, int]:
        """For each side, how many of its stretches are the recorded ones."""
        before, after = map(_shared, self._hashes(start, stop), context)
        return before, after

    def replacement(self, start: int, stop: int, old: str, new: str) -> Replacement:
        """Where both wordings begin or end alike, the file keeps its own spaces and line breaks."""
        typed, was, will_be = (re.split(r"(\s+)", words) for words in (self.text[start:stop], old, new))
        if not old.strip():
            # A deletion is put back, and the spaces around it may have gone with it.
            return Replacement(start, stop, f" {new} " if self.text[start - 1 : start].isspace() else new)
        head = _shared(was, will_be)
        tail = _shared(was[head:][::-1], will_be[head:][::-1])
        line_end = _LINE_END.search(self.text, start) or _LINE_END.search(self.text)
        return Replacement(
            start + len("".join(typed[:head])),
            start + len("".join(typed[: len(typed) - tail])),
            _LINE_END.sub(line_end[0] if line_end else "\n", "".join(will_be[head : len(will_be) - tail])),
        )

    def can_hold(self, text: str) -> bool:
        return text.encode(self._encoding, errors="replace").decode(self._encoding) == text

    def lines_after(self, replacements: Iterable[Replacement]) -> list[str]:
        """What becomes of each line. New text counts to the line on which the replaced text began."""
        lines = [""] * len(self._line_starts)
        ends = [*self._line_starts[1:], len(self.text)]
        position = 0
        for start, stop, text in [*sorted(set(replacements)), Replacement(len(self.text), len(self.text), "")]:
            for line in self.lines_of(position, start):
                lines[line - 1] += self.text[max(position, self._line_starts[line - 1]) : min(start, ends[line - 1])]
            lines[self.lines_of(start, start).start - 1] += text
            position = stop
        return lines

    def bytes_after(self, replacements: Iterable[Replacement]) -> bytes:
        return "".join(self.lines_after(replacements)).encode(self._encoding, errors="surrogateescape")

    @cached_property
    def _bare(self) -> tuple[str, list[int]]:
        """The characters that no change of layout or encoding touches, and where each stands."""
        found = [
            (letter, sign.start())
            for sign in re.finditer(r"[^\s~]", self._uncommented)
            if (letter := unicodedata.normalize("NFD", sign[0])[0]).isascii()
        ]
        return "".join(letter for letter, _ in found), [offset for _, offset in found]

    def _hashes(self, start: int, stop: int) -> tuple[Iterator[str], Iterator[str]]:
        bare, offsets = self._bare
        left, right = bisect_left(offsets, start), bisect_left(offsets, stop)
        return (
            (_hash(bare[max(left - width, 0) : left]) for width in _WIDTHS),
            (_hash(bare[right : right + width]) for width in _WIDTHS),
        )


def _shared(first: Iterable[str], second: Iterable[str]) -> int:
    """The length of their common beginning."""
    return sum(takewhile(bool, map(str.__eq__, first, second)))


def _hash(text: str) -> str:
    return f"{zlib.crc32(text.encode()):08x}"[:_DIGITS]


def _pattern(words: str) -> str:
    def piece(text: str) -> str:
        if text.isspace():
            return r"(?<!\s)\s+"
        spellings = dict.fromkeys(re.escape(unicodedata.normalize(form, text)) for form in ("NFC", "NFD"))
        return f"(?:{'|'.join(spellings)})"

    return "".join(map(piece, re.split(r"(\s+)", words)))


def _encoding(content: bytes) -> str:
    """The one that the paper is read in. A byte-order mark stays in the text."""
    candidates = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}
    encoding = candidates.get(content[:2], "utf-8")
    try:
        content.decode(encoding)
    except UnicodeDecodeError:
        return "cp1252"
    return encoding
