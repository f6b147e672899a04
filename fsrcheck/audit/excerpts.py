"""The reason for a regression: a line of summary, and then what changed, old beside new.

An excerpt is a title and lines that begin with "-" (old), "+" (new) or a space. An empty line comes before each.
"""

import difflib
from collections.abc import Iterable

_MOST_EXCERPTS = 8
_MOST_LINES = 16
_LONGEST_LINE = 240


def excerpt(title: str, old: str, new: str) -> str:
    before, after = old.splitlines(), new.splitlines()
    lines: list[str] = []
    for group in difflib.SequenceMatcher(None, before, after, autojunk=False).get_grouped_opcodes(1):
        lines += ["  …"] * bool(lines)
        for tag, first, last, new_first, new_last in group:
            removed, added = before[first:last], after[new_first:new_last]
            if tag == "equal":
                lines += [f"  {_around(line, '')}" for line in removed]
            else:
                lines += _side("-", removed, added) + _side("+", added, removed)
    if len(lines) > 2 * _MOST_LINES:
        lines[2 * _MOST_LINES :] = ["  …"]
    return "\n".join([f"{' '.join(title.split())}:", *(lines or ["  (the change does not show in its text)"])])


def _side(sign: str, lines: list[str], others: list[str]) -> list[str]:
    """Each side is cut on its own, so that a long old text cannot crowd out the new."""
    shown = [f"{sign} {_around(line, other)}" for line, other in zip(lines, others + [""] * len(lines), strict=False)]
    return shown if len(shown) < _MOST_LINES else [*shown[: _MOST_LINES - 2], f"{sign} …"]


def _around(line: str, other: str) -> str:
    """A long line is shown from a little before it first differs from the other."""
    if max(len(line), len(other)) <= _LONGEST_LINE:
        return line
    shared = min(len(line), len(other))
    differs = next((index for index in range(shared) if line[index] != other[index]), shared)
    start = max(0, differs - _LONGEST_LINE // 4)
    end = start + _LONGEST_LINE
    return "…" * (start > 0) + line[start:end] + "…" * (end < len(line))


def join_reason(reasons: Iterable[str], excerpts: Iterable[str]) -> str:
    summary = " ".join("; ".join(dict.fromkeys(reasons)).split())
    shown = list(dict.fromkeys(excerpts))
    if len(shown) > _MOST_EXCERPTS:
        summary += f" ({_MOST_EXCERPTS} of {len(shown)} changes are shown)"
    return "\n\n".join([summary, *shown[:_MOST_EXCERPTS]])


def split_reason(why: str) -> tuple[str, list[str]]:
    """The summary and the excerpts."""
    summary, *excerpts = why.split("\n\n")
    return summary, excerpts
