"""Where the nodes and arcs of an exhibit go. Graphviz sees only numbers and sizes, so no font or label affects it."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any
from unicodedata import east_asian_width

from fsrcheck.claims.drawings import GraphRecord
from fsrcheck.report.pictures.markup import plain

Point = tuple[float, float]
_LONGEST_LABEL = 24
_POINTS_PER_INCH = 72


@dataclass(frozen=True)
class Box:
    centre: Point
    width: float
    height: float
    text: str


@dataclass(frozen=True)
class Route:
    spline: list[Point]
    tip: Point


@dataclass(frozen=True)
class Placement:
    boxes: list[Box]
    routes: list[Route]
    corner: Point
    size: Point


def is_small(graph: GraphRecord) -> bool:
    """Whether there is room for labels."""
    return len(graph["nodes"]) <= 40 and len(graph["arcs"]) <= 100


def place(graph: GraphRecord) -> Placement:
    """One layout for all views, so that a node stays put while its arcs come and go."""
    import pygraphviz

    small, nodes, arcs = is_small(graph), graph["nodes"], graph["arcs"]
    drawing = pygraphviz.AGraph(directed=True, strict=False, rankdir="LR", nodesep=0.14, ranksep=1.5, start=1)
    drawing.node_attr.update(label="", shape="box" if small else "circle", fixedsize=True)
    drawing.edge_attr.update(arrowsize=0.8 if small else 0.45, len=0.36)
    shapes = [_labelled(node["label"]) if small else _dot(node["kind"]) for node in nodes]
    if small:
        shapes = [(max(width for width, _, _ in shapes), height, text) for _, height, text in shapes]
    for index, (width, height, _) in enumerate(shapes):
        drawing.add_node(index, width=width / _POINTS_PER_INCH, height=height / _POINTS_PER_INCH)
    between_kinds = all(nodes[tail]["kind"] < nodes[head]["kind"] for tail, head in arcs)
    ports = {"tailport": "e", "headport": "w"} if small and between_kinds else {}
    for index, (tail, head) in enumerate(arcs):
        drawing.add_edge(tail, head, key=str(index), **ports)
    if ports:
        _in_columns(drawing, graph)
        drawing.graph_attr["splines"] = "line" if len(graph["kinds"]) == 2 else "spline"
    drawing.layout("dot" if small else "neato")

    boxes = [Box(_point(drawing.get_node(index).attr["pos"]), *shape) for index, shape in enumerate(shapes)]
    routes = []
    for index, (tail, head) in enumerate(arcs):
        tip, *spline = map(_point, drawing.get_edge(tail, head, key=str(index)).attr["pos"].split())
        routes.append(Route(spline, tip))
    left, bottom, right, top = map(float, drawing.graph_attr["bb"].split(","))
    return Placement(boxes, routes, (left - 4, -top - 4), (right - left + 8, top - bottom + 8))


def _in_columns(drawing: Any, graph: GraphRecord) -> None:
    """A column for each kind, in the order of its nodes. Columns that are equally long are kept level."""
    columns = [
        [index for index, node in enumerate(graph["nodes"]) if node["kind"] == kind]
        for kind in sorted({node["kind"] for node in graph["nodes"]})
    ]
    for number, column in enumerate(columns):
        drawing.add_subgraph(column, name=f"column{number}", rank="same")
        drawing.add_edges_from(pairwise(column), style="invis")
    for before, after in pairwise(columns):
        level = len(before) == len(after)
        rows = zip(before, after, strict=True) if level else [(before[0], after[0])]
        drawing.add_edges_from(rows, style="invis", weight=100 if level else 0)


def _labelled(label: str) -> tuple[float, float, str]:
    text = plain(label)
    text = text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"
    return 20 + 7.3 * sum(2 if east_asian_width(character) in "WF" else 1 for character in text), 24, text


def _dot(kind: int) -> tuple[float, float, str]:
    """The first kind stands out."""
    return (6, 6, "") if kind else (14, 14, "")


def _point(text: str) -> Point:
    """Graphviz has y upwards, and marks the tip of an arrow with "e,"."""
    x, y = text.split(",")[-2:]
    return float(x), -float(y)
