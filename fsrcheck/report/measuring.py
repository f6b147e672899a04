"""About how much room a text takes in print, so that a document can be fitted to its pages without typesetting it."""

import math
import re
from collections.abc import Iterator
from functools import lru_cache

from fsrcheck.report import formulas, mathtext
from fsrcheck.report.passages import one_line

_EMS = {
    **dict.fromkeys(" !'(),.:;[]fijlrt‘’", 0.34),
    **dict.fromkeys("mw%#&+<=>@§“”–…′ℓ", 0.84),
    **dict.fromkeys("MW", 1.05),
}
_CODE_POINT = 4.8
"""LaTeX shows a character that it lacks as its code point."""


@lru_cache(1024)
def lines(text: str, ems_per_line: float) -> float:
    full, used = 0, 0.0
    for _, width in _words(text):
        if used and used + width > ems_per_line:
            full, used = full + 1, 0.0
        used += width
        full, used = full + math.floor(used / ems_per_line), used % ems_per_line
    return full + bool(used) + len(re.findall(r"\\(?:d?frac|binom)", one_line(text))) / 2


@lru_cache(1024)
def cut(text: str, ems: float) -> str:
    """After a sentence if possible, or else after a word, and never within a formula."""
    kept, sentences = "", ""
    for word, width in _words(text):
        if word.isspace() and re.search(r"(?<!\bEq)(?<!\bEqs)\.$", kept):
            sentences = kept
        if (ems := ems - width) < 0:
            return f"{sentences} […]" if sentences else f"{kept.rstrip()}…"
        kept += word
    return text


def _words(text: str) -> Iterator[tuple[str, float]]:
    """Each formula, word and space as it is written, with its width in ems."""
    for piece, is_math in formulas.pieces(one_line(text)):
        if is_math:
            yield f"${piece}$", sum(_width(character, 1) for character in mathtext.to_unicode(f"${piece}$"))
        else:
            for word in re.findall(r"\S{1,20}|\s", piece):
                yield word.replace("$", r"\$"), sum(_width(character, _CODE_POINT) for character in word)


def _width(character: str, beyond_ascii: float) -> float:
    return _EMS.get(character, beyond_ascii if not character.isascii() else 0.78 if character.isupper() else 0.51)
