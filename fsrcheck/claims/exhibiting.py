"""From what an exhibit's function returns to what the results store."""

from collections.abc import Sequence
from typing import Any, NotRequired

import msgspec

from fsrcheck.claims.claim import Exhibit
from fsrcheck.claims.drawings import MOST_SWITCHES, ChartRecord, Drawing, ExhibitResult, GraphRecord, faults
from fsrcheck.engines.evidence import Evidence
from fsrcheck.exhibits import Chart, Explorer, Graph


class Drawn(Evidence):
    """An exhibit travels, and is cached, as a check that holds. It never reaches a verdict."""

    drawing: NotRequired[Drawing]


def draw(exhibit: Exhibit) -> Drawn:
    drawing = _drawing(exhibit.function())
    msgspec.convert(drawing, Drawing)
    if fault := next(faults(drawing), None):
        raise ValueError(fault)
    return {"outcome": "holds", "drawing": drawing}


def exhibit_result(claim: str, exhibit: Exhibit, drawn: Drawn) -> ExhibitResult:
    return {
        "claim": claim,
        "name": exhibit.name,
        "title": exhibit.title,
        "caption": exhibit.caption,
        "cached": drawn.get("cached", False),
        "seconds": drawn.get("seconds", 0.0),
        "drawing": drawn.get("drawing") or {"failure": drawn.get("detail") or drawn["outcome"]},
    }


def _drawing(shown: object) -> Drawing:
    if isinstance(shown, Chart):
        return {"chart": _chart(shown)}
    if isinstance(shown, Explorer):
        switches = list(shown.switches)
        if len(switches) > MOST_SWITCHES or len(set(switches)) < len(switches):
            raise ValueError(f"switches must be at most {MOST_SWITCHES} different names")
        settings = (
            frozenset(name for bit, name in enumerate(switches) if setting >> bit & 1)
            for setting in range(2 ** len(switches))
        )
        return {"explorer": {"prompt": shown.prompt, "switches": switches, **_graphs([*map(shown.graph, settings)])}}
    graphs: list[Any] = shown if isinstance(shown, list) and shown else [shown]
    return {"graph": _graphs(graphs)}


def _chart(chart: Chart) -> ChartRecord:
    return {
        "x": chart.x,
        "y": chart.y,
        "logarithmic": chart.logarithmic,
        "series": [
            {"name": name, "bound": bound, "points": sorted(points.items())}
            for bound, group in ((True, chart.bounds), (False, chart.measured))
            for name, points in group.items()
        ],
    }


def _graphs(graphs: Sequence[Graph]) -> GraphRecord:
    for graph in graphs:
        if not isinstance(graph, Graph):
            raise TypeError(f"expected a Graph, a list of them, a Chart or an Explorer, not {type(graph).__name__}")
        if (graph.nodes, graph.marking) != (graphs[0].nodes, graphs[0].marking):
            raise ValueError("the graphs of one exhibit must have the same nodes and marking")
    nodes = [(label, kind) for kind, labels in enumerate(graphs[0].nodes.values()) for label in labels]
    index_of = {label: index for index, (label, _) in enumerate(nodes)}
    if len(index_of) < len(nodes):
        raise ValueError("two nodes have the same label")

    def node(label: str) -> int:
        if label not in index_of:
            raise ValueError(f"{label!r} is not among the nodes")
        return index_of[label]

    shown = [{(node(tail), node(head)) for tail, head in graph.arcs} for graph in graphs]
    arcs = sorted(set().union(*shown))
    return {
        "kinds": list(graphs[0].nodes),
        "marking": graphs[0].marking,
        "nodes": [{"label": label, "kind": kind} for label, kind in nodes],
        "arcs": arcs,
        "views": [
            {
                "title": graph.title,
                "arcs": [index for index, arc in enumerate(arcs) if arc in own],
                "marked": sorted(set(map(node, graph.marked))),
                "facts": dict(graph.facts),
            }
            for graph, own in zip(graphs, shown, strict=True)
        ],
    }
