"""What an exhibit returns: the data of a picture. A report does the drawing."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field

__all__ = ["Chart", "Explorer", "Graph"]


@dataclass(frozen=True)
class Graph:
    """A directed graph. Several, in a list, are drawn side by side in one layout, so they must have the same nodes."""

    nodes: Mapping[str, Sequence[str]]
    """The labels of the nodes, under the name of their kind. There are at most four kinds."""
    arcs: Collection[tuple[str, str]]
    _: KW_ONLY
    title: str = ""
    marked: Collection[str] = ()
    """The nodes that are drawn filled."""
    marking: str = ""
    """What it means to be marked."""
    facts: Mapping[str, str] = field(default_factory=dict)
    """Shown under the graph, each after its name."""


@dataclass(frozen=True)
class Explorer:
    """A graph that the reader changes. ``graph`` is called with the set of switches that are on, for every such set."""

    prompt: str
    switches: Sequence[str]
    graph: Callable[[frozenset[str]], Graph]


@dataclass(frozen=True, kw_only=True)
class Chart:
    """Named series, each a map from x to y. Measurements are drawn as points, and bounds as dashed lines."""

    x: str
    y: str
    measured: Mapping[str, Mapping[int, float]]
    bounds: Mapping[str, Mapping[int, float]] = field(default_factory=dict)
    logarithmic: bool = False
