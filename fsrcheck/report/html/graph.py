"""The dependency graph as SVG. Graphviz places the nodes; the page's CSS colours them."""

import re
from typing import NamedTuple
from xml.etree import ElementTree

import pygraphviz
from markupsafe import Markup

from fsrcheck.claims.results import is_resolved
from fsrcheck.graphs import reachable
from fsrcheck.report.folded_graph import FoldedGraph, folded_graph
from fsrcheck.report.html.marks import MARKS, alarms, anchor, state
from fsrcheck.report.html.references import References
from fsrcheck.report.overview import Overview

_LONGEST_LINE = 12


class DependencyGraph(NamedTuple):
    svg: Markup
    """Empty if there is nothing to draw."""
    apart: dict[str, list[str]]
    """The nodes that are not drawn, each with the claims that it stands for."""
    flags: dict[str, str]
    """For each node, the signs that follow its name."""


def drawing(overview: Overview, references: References) -> DependencyGraph:
    folded = folded_graph(overview.claims)
    drawn = _drawn(overview, folded)
    flags = {id_: _flags(overview, references, id_, members) for id_, members in folded.nodes.items()}
    apart = {id_: members for id_, members in folded.nodes.items() if id_ not in drawn and id_ not in overview.beyond}
    labels = {id_: _label(overview, id_, flags[id_]) for id_ in folded.nodes if id_ in drawn}
    return DependencyGraph(_svg(overview, folded, labels) if labels else Markup(), apart, flags)


def _drawn(overview: Overview, folded: FoldedGraph) -> set[str]:
    """The main results and what they rest on. Without main results, the nodes that have an edge."""
    goals = [claim["id"] for claim in overview.headlines] or [user for _, user in folded.edges]
    return set(reachable(goals, lambda node: (used for used, user in folded.edges if user == node)))


def _svg(overview: Overview, folded: FoldedGraph, labels: dict[str, list[str]]) -> Markup:
    # Graphviz sees numbers for names: it reads escapes and markup in any text.
    ids = list(labels)
    number = {id_: str(index) for index, id_ in enumerate(ids)}
    graph = pygraphviz.AGraph(directed=True, rankdir="LR", nodesep=0.2, ranksep=0.24, bgcolor="transparent")
    # Without labels, Graphviz consults none of the fonts that are installed.
    graph.node_attr.update(label="", fixedsize="true")
    graph.edge_attr.update(arrowsize=0.55)
    for id_, lines in labels.items():
        mark = MARKS[state(overview, overview.claims[id_])]
        width = 0.078 * max(map(len, lines)) + (0.28 if mark.shape == "box" else 0.42)
        graph.add_node(
            number[id_],
            shape=mark.shape,
            style=mark.style,
            width=f"{width:.2f}",
            height=f"{0.13 + 0.17 * len(lines):.2f}",
            peripheries=2 if overview.claims[id_]["headline"] else 1,
        )
    edges = [(used, user) for used, user in folded.edges if user in number]
    graph.add_edges_from((number[used], number[user]) for used, user in edges)
    goals = {claim["id"] for claim in overview.headlines} - {used for used, _ in edges}
    graph.add_subgraph([number[id_] for id_ in ids if id_ in goals], rank="max")

    svg = ElementTree.fromstring(re.sub(r' xmlns(:\w+)?="[^"]*"', "", graph.draw(format="svg", prog="dot").decode()))
    graph.layout("dot")
    svg.attrib |= {"role": "group", "aria-label": "The dependency graph"}
    for group in list(svg.iter("g")):
        name = group.findtext("title", "")
        group[:] = [child for child in group if child.tag != "title"]
        group.attrib.pop("id", None)
        if group.get("class") == "edge":
            group.set("data-ends", " ".join(anchor(ids[int(end)]) for end in name.split("->")))
        elif group.get("class") == "node":
            id_ = ids[int(name)]
            _write_label(group, labels[id_], *map(float, graph.get_node(name).attr["pos"].split(",")))
            _style_node(group, overview, id_)
            group.set("data-members", " ".join(map(anchor, folded.nodes[id_])))
    return Markup(ElementTree.tostring(svg, encoding="unicode"))


def _flags(overview: Overview, references: References, node: str, members: list[str]) -> str:
    has_erratum = any(not is_resolved(erratum) for _, erratum in references.errata_in(node))
    return " †" * has_erratum + " !" * any(alarms(overview.claims[member]) for member in members)


def _label(overview: Overview, id_: str, flags: str) -> list[str]:
    first, dot, rest = id_.partition(".")
    lines = [first + dot, rest] if rest and len(id_) > _LONGEST_LINE else [id_]
    lines[0] = f"{MARKS[state(overview, overview.claims[id_])].sign} {lines[0]}"
    lines[-1] += flags
    return lines


def _write_label(node: ElementTree.Element, lines: list[str], x: float, y: float) -> None:
    """Around a centre in Graphviz's coordinates, whose y points up."""
    for row, line in enumerate(lines):
        place = {"x": f"{x:.1f}", "y": f"{4 - y + 12.5 * (row - (len(lines) - 1) / 2):.1f}"}
        ElementTree.SubElement(node, "text", place | {"text-anchor": "middle", "font-size": "11"}).text = line


def _style_node(node: ElementTree.Element, overview: Overview, id_: str) -> None:
    """Makes a node a link to its card."""
    key = state(overview, overview.claims[id_])
    link = ElementTree.Element("a", href=f"#{anchor(id_)}")
    ElementTree.SubElement(link, "title").text = f"{id_}: {MARKS[key].label}"
    # The outer outline of a double one comes last, and would cover the inner.
    link.extend([*(part for part in reversed(node) if part.tag != "text"), *node.iter("text")])
    node[:] = [link]
    node.attrib |= {"class": f"node {key}", "data-claim": anchor(id_)}
