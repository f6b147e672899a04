"""Exhibits as they are stored, and what makes one fit to draw."""

from collections.abc import Iterator
from typing import NotRequired, TypedDict

MOST_KINDS = 4
MOST_SWITCHES = 10
_MOST_NODES, _MOST_ARCS = 1000, 3000


class NodeRecord(TypedDict):
    label: str
    kind: int


class View(TypedDict):
    """One graph on the shared nodes. Arcs and nodes are given by their index."""

    title: str
    arcs: list[int]
    marked: list[int]
    facts: dict[str, str]


class GraphRecord(TypedDict):
    kinds: list[str]
    marking: str
    nodes: list[NodeRecord]
    arcs: list[tuple[int, int]]
    views: list[View]


class ExplorerRecord(GraphRecord):
    """View i is for the switches whose bits are set in i. The first switch is the lowest bit."""

    prompt: str
    switches: list[str]


class SeriesRecord(TypedDict):
    name: str
    bound: bool
    points: list[tuple[float, float]]


class ChartRecord(TypedDict):
    x: str
    y: str
    logarithmic: bool
    series: list[SeriesRecord]


class Drawing(TypedDict):
    """It has exactly one of these. ``failure`` says why there is nothing to draw."""

    graph: NotRequired[GraphRecord]
    explorer: NotRequired[ExplorerRecord]
    chart: NotRequired[ChartRecord]
    failure: NotRequired[str]


class ExhibitResult(TypedDict):
    claim: str
    name: str
    title: str
    caption: str
    cached: bool
    seconds: float
    drawing: Drawing


def faults(drawing: Drawing) -> Iterator[str]:
    """What is inconsistent in a drawing that has the right types."""
    if sum(key in drawing for key in Drawing.__annotations__) != 1:
        yield f"it must have exactly one of {', '.join(Drawing.__annotations__)}"
    if "graph" in drawing:
        yield from _graph_faults(drawing["graph"])
    if "explorer" in drawing:
        explorer = drawing["explorer"]
        switches, views = len(explorer["switches"]), len(explorer["views"])
        if not 1 <= switches <= MOST_SWITCHES:
            yield f"it must have 1 to {MOST_SWITCHES} switches, not {switches}"
        elif views != 2**switches:
            yield f"it must have a view for each of the {2**switches} settings of its switches, not {views}"
        yield from _graph_faults(explorer)
    if "chart" in drawing:
        yield from _chart_faults(drawing["chart"])


def _graph_faults(graph: GraphRecord) -> Iterator[str]:
    nodes, arcs, views = graph["nodes"], graph["arcs"], graph["views"]
    if not 1 <= len(nodes) <= _MOST_NODES or len(arcs) > _MOST_ARCS:
        yield f"it must have 1 to {_MOST_NODES} nodes and at most {_MOST_ARCS} arcs, not {len(nodes)} and {len(arcs)}"
    if len(graph["kinds"]) > MOST_KINDS:
        yield f"it must have at most {MOST_KINDS} kinds of node, not {len(graph['kinds'])}"
    if not views:
        yield "it has no view"
    references = [
        ("a node has the kind", [node["kind"] for node in nodes], len(graph["kinds"])),
        ("an arc ends at node", [end for arc in arcs for end in arc], len(nodes)),
        ("a view marks node", [index for view in views for index in view["marked"]], len(nodes)),
        ("a view shows arc", [index for view in views for index in view["arcs"]], len(arcs)),
    ]
    for phrase, indices, count in references:
        yield from (f"{phrase} {index}, which does not exist" for index in indices if not 0 <= index < count)


def _chart_faults(chart: ChartRecord) -> Iterator[str]:
    if not chart["series"] or not all(series["points"] for series in chart["series"]):
        yield "it must have a series, and a point in each"
    lowest, highest = 1e-100 if chart["logarithmic"] else -1e100, 1e100
    for series in chart["series"]:
        if not all(lowest <= value <= highest for point in series["points"] for value in point):
            yield f"the values of {series['name']!r} must lie between {lowest} and {highest}"
