"""Graphs side by side, and the explorer, which is one graph whose classes a script changes."""

import json
from html import escape

from fsrcheck.claims.drawings import ExplorerRecord, GraphRecord, View
from fsrcheck.report.pictures.markup import label, legend, plain
from fsrcheck.report.pictures.placing import Box, Placement, Route, is_small, place
from fsrcheck.report.wording import count


def graph_html(graph: GraphRecord) -> str:
    placement = place(graph)
    panels = "".join(_panel(graph, placement, view) for view in graph["views"])
    return f'<div class="pic-panels">{panels}</div>{_legend(graph)}'


def explorer_html(explorer: ExplorerRecord) -> str:
    """The switches are disabled until the script runs, and the page shows the view in which all are off."""
    views = [
        {
            **view,
            "title": plain(view["title"]),
            "facts": [[plain(name), plain(value)] for name, value in view["facts"].items()],
            "description": _description(explorer, view),
        }
        for view in explorer["views"]
    ]
    switches = "".join(
        f'<label><input type="checkbox" autocomplete="off" disabled> {label(name)}</label>'
        for name in explorer["switches"]
    )
    return (
        f'<div class="pic-explorer" data-views="{escape(json.dumps(views, separators=(",", ":")))}">'
        f"<fieldset><legend>{label(explorer['prompt'])}</legend>{switches}"
        "<noscript><p>The switches need JavaScript. This is the picture with all of them off.</p></noscript></fieldset>"
        f"{_panel(explorer, place(explorer), explorer['views'][0], live=True)}</div>{_legend(explorer)}"
    )


def _panel(graph: GraphRecord, placement: Placement, view: View, *, live: bool = False) -> str:
    shown, marked = set(view["arcs"]), set(view["marked"])
    constant = shown.intersection(*(other["arcs"] for other in graph["views"]))
    arcs = "".join(
        _arc(route, on=index in shown, changing=index not in constant)
        for index, route in enumerate(placement.routes)
        if live or index in shown
    )
    nodes = "".join(
        _node(box, node["kind"], marked=index in marked, name=node["label"])
        for index, (node, box) in enumerate(zip(graph["nodes"], placement.boxes, strict=True))
    )
    (left, top), (width, height) = placement.corner, placement.size
    announced = ' aria-live="polite" aria-atomic="true"' if live else ""
    facts = "".join(f"<dt>{label(name)}</dt><dd>{label(value)}</dd>" for name, value in view["facts"].items())
    return (
        f'<div class="pic-panel"><p class="pic-title">{label(view["title"])}</p>'
        f'<svg class="pic-graph" role="img" aria-label="{escape(_description(graph, view))}" '
        f'viewBox="{left:.0f} {top:.0f} {width:.0f} {height:.0f}" width="{width * 1.1:.0f}">{arcs}{nodes}</svg>'
        f'<dl class="pic-facts"{announced}>{facts}</dl></div>'
    )


def _description(graph: GraphRecord, view: View) -> str:
    names = [plain(node["label"]) for node in graph["nodes"]]
    text = f"{count(len(names), 'node')} and {count(len(view['arcs']), 'arc')}"
    if is_small(graph) and view["arcs"]:
        ends = (graph["arcs"][index] for index in view["arcs"])
        text += ": " + ", ".join(f"{names[tail]} to {names[head]}" for tail, head in ends)
    return f"{text}. {count(len(view['marked']), 'node')} marked."


def _node(box: Box, kind: int, *, marked: bool, name: str = "") -> str:
    """Kinds differ in their corners and their outline, and marks in their filling: none in colour alone."""
    (x, y), rounding = box.centre, box.height / 2 if kind % 2 else 1
    title = f"<title>{label(name)}</title>" if name else ""
    text = f'<text x="{x:.1f}" y="{y + 4:.1f}">{escape(box.text)}</text>' if box.text else ""
    return (
        f'<g class="pic-node pic-kind{kind}{" pic-marked" * marked}">{title}<rect x="{x - box.width / 2:.1f}" '
        f'y="{y - box.height / 2:.1f}" width="{box.width:.0f}" height="{box.height:.0f}" rx="{rounding:.0f}"/>'
        f"{text}</g>"
    )


def _arc(route: Route, *, on: bool, changing: bool) -> str:
    start, *rest = (f"{x:.1f},{y:.1f}" for x, y in route.spline)
    (x, y), (tip_x, tip_y) = route.spline[-1], route.tip
    across_x, across_y = (y - tip_y) * 0.4, (tip_x - x) * 0.4
    head = f"{tip_x:.1f},{tip_y:.1f} {x + across_x:.1f},{y + across_y:.1f} {x - across_x:.1f},{y - across_y:.1f}"
    classes = "pic-arc" + " pic-changing" * changing + " pic-off" * (not on)
    return f'<g class="{classes}"><path d="M{start}C{" ".join(rest)}"/><polygon points="{head}"/></g>'


def _legend(graph: GraphRecord) -> str:
    box = Box((0, 0), 24 if is_small(graph) else 13, 13, "")
    entries = [(_node(box, kind, marked=False), name) for kind, name in enumerate(graph["kinds"])]
    if graph["marking"]:
        entries.append((_node(box, 0, marked=True), f"filled: {graph['marking']}"))
    if any(view["arcs"] != graph["views"][0]["arcs"] for view in graph["views"]):
        arrow = Route([(-13, 0), (0, 0), (0, 0), (5, 0)], (13, 0))
        entries.append((_arc(arrow, on=True, changing=True), "bold: an arc that is not always there"))
    return legend(entries)
