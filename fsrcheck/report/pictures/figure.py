"""A picture, ready for a page."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    id: str
    """Safe in an attribute, and unique among the figures."""
    title: str
    caption: str
    """Like the title, plain text with ``$…$`` mathematics, which the page must escape."""
    html: str
    """Already escaped. It needs nothing but the package's ``STYLE`` and ``SCRIPT``."""
