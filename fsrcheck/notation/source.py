"""The text of a register, and errors that point into it."""

import re
from dataclasses import dataclass

from fsrcheck import limits
from fsrcheck.errors import UsageError

# "% 2" is a remainder, not a comment.
_IGNORED = re.compile(r"(?:#|//|%(?! *2\b)).*|/\*(?s:.*?)(?:\*/|(?P<unclosed>\Z))|[\ufeff\u200b-\u200d\u2060]")


def shortened(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= 60 else f"{text[:57]}..."


@dataclass(frozen=True)
class Source:
    text: str
    """The comments are replaced by blanks, so that positions are those of the original."""
    file: str | None

    @classmethod
    def of(cls, text: str, file: str | None = None) -> "Source":
        if len(text) > limits.MAX_CHARACTERS:
            raise UsageError(
                f"{file or 'the register'} is longer than the limit of {limits.MAX_CHARACTERS:,} characters"
            )
        text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")

        def blank(comment: re.Match[str]) -> str:
            if comment["unclosed"] is not None:
                raise cls(text, file).error(comment.start(), "this comment is never closed")
            return re.sub(".", " ", comment[0])

        return cls(_IGNORED.sub(blank, text), file)

    @property
    def label(self) -> str:
        return self.file or shortened(self.text) or "an empty text"

    def error(self, position: int, cause: str) -> UsageError:
        line = self.text.count("\n", 0, position) + 1
        column = position - self.text.rfind("\n", 0, position)
        place = f"line {line}, column {column}" if self.file or "\n" in self.text else f"column {column}"
        return UsageError(f"{self.label}, {place}: {cause}")

    def no_register(self, cause: str) -> UsageError:
        return UsageError(f"{self.label} is not a register: {cause}")

    def number(self, position: int, digits: str) -> int:
        """Reads an index, an exponent or a tap, and holds it to the limit on stages."""
        if len(digits) > 20 or int(digits) > limits.MAX_STAGES:
            raise self.error(position, f"{shortened(digits)} is above the limit of {limits.MAX_STAGES:,} stages")
        return int(digits)
