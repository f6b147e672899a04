"""The pieces of HTML that the pictures share."""

from collections.abc import Iterable
from html import escape

from fsrcheck.console import harmless
from fsrcheck.report.mathtext import to_unicode


def plain(text: str) -> str:
    """Labels are short, and SVG has no typeset mathematics, so theirs is written in Unicode."""
    return harmless(to_unicode(text))


def label(text: str) -> str:
    return escape(plain(text))


def legend(entries: Iterable[tuple[str, str]]) -> str:
    """Each entry is a symbol, as SVG around the origin, and its meaning."""
    items = "".join(
        f'<li><svg viewBox="-14 -9 28 18" width="28" height="18" aria-hidden="true">{symbol}</svg>{label(meaning)}</li>'
        for symbol, meaning in entries
    )
    return f'<ul class="pic-legend">{items}</ul>'


def folded(summary: str, content: str) -> str:
    return f'<details class="pic-more"><summary>{summary}</summary>{content}</details>'
