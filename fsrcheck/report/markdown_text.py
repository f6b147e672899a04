"""Text as GitHub's Markdown: on one line, and inert in a paragraph, a list or a table's cell."""

import re

from fsrcheck.report import formulas, mathtext
from fsrcheck.report.passages import indented_line, one_line

# GitHub finds mentions, references, emoji and links after it has undone escapes. A word joiner stops it, unseen.
_TRIGGERS = re.compile(r"@|#(?=\d)|:(?=[\w/+-])|www(?=\.)|\bGH(?=-\d)", re.IGNORECASE)
_MARKUP = re.compile(r"[\\`*_\[\]|~#]|^[-+=]|(?<=\d)[.)](?= |$)")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "$": "<span>$</span>"})
# A bar would end a table's cell, and GitHub refuses \operatorname.
_SYNONYMS = {"|": r"\vert ", r"\|": r"\Vert ", "<": r"\lt ", ">": r"\gt ", r"\operatorname": r"\mathrm"}


def literal(text: str) -> str:
    """Dollar signs open no mathematics here."""
    return _escape(one_line(text).strip())


def prose(text: str) -> str:
    pieces = list(formulas.pieces(one_line(text).strip()))
    shown = []
    for index, (piece, is_math) in enumerate(pieces):
        before = pieces[index - 1][0][-1] if index else " "
        after = pieces[index + 1][0][0] if index + 1 < len(pieces) else " "
        if not is_math:
            shown.append(_escape(piece))
        elif before in " (" and not after.isalnum():
            shown.append("$`" + "".join(_SYNONYMS.get(token, token) for token in mathtext.tokens(piece)).strip() + "`$")
        else:
            # GitHub does not typeset a formula that touches a word.
            shown.append(_escape(mathtext.to_unicode(f"${piece}$")))
    return "".join(shown)


def code(text: str) -> str:
    """Not for a table's cell, unless the text has no bar."""
    text = one_line(text)
    fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    return f"{fence} {text} {fence}" if "`" in text or not text else f"`{text}`"


def listing(text: str) -> str:
    """Old and new lines, as a block within an item of a list."""
    lines = [indented_line(line) for line in text.split("\n")]
    fence = "`" * max(3, *(len(run) + 1 for run in re.findall("`*", text)))
    return "\n".join(f"  {line}" for line in (f"{fence}diff", *lines, fence))


def mermaid_label(text: str) -> str:
    """For use between double quotes."""
    return re.sub(r"[^A-Za-z0-9 ,.-]", lambda match: f"#{ord(match[0])};", one_line(text))


def _escape(text: str) -> str:
    def escaped(match: re.Match[str]) -> str:
        # Only a number that opens the text could start a list.
        return match[0] if match[0] in ".)" and not text[: match.start()].isdigit() else "\\" + match[0]

    text = _TRIGGERS.sub("\\g<0>\u2060", text)
    return _MARKUP.sub(escaped, text).translate(_ENTITIES)
