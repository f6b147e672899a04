"""Graphs laid out by Graphviz, as SVG that can stand inside a page."""

import re
from typing import Any


def graphviz_svg(graph: Any, program: str = "dot") -> str:
    """The ``<svg>`` element for a ``pygraphviz.AGraph``, without the prologue and comments of a file."""
    document: str = graph.draw(format="svg", prog=program).decode()
    return re.sub(r"<!--.*?-->\n?", "", document[document.index("<svg") :], flags=re.DOTALL)
