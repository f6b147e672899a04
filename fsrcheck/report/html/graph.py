"""The dependency graph as SVG. Graphviz places the nodes; the page's CSS colours them."""

import re
from xml.etree import ElementTree

import pygraphviz
from markupsafe import Markup

from fsrcheck.report.html.marks import MARKS, alarms, anchor, state
from fsrcheck.report.outline import outline
from fsrcheck.report.overview import Overview
from fsrcheck.report.pictures.layout import graphviz_svg

_LONGEST_LINE = 22


def dependency_graph(overview: Overview) -> Markup:
    folded = outline(overview.claims)
    # Graphviz sees numbers for names: it reads escapes and markup in any text.
    ids = list(folded.nodes)
    number = {id_: str(index) for index, id_ in enumerate(ids)}
    graph = pygraphviz.AGraph(directed=True, rankdir="LR", nodesep=0.11, ranksep=0.3, bgcolor="transparent")
    graph.node_attr.update(fontsize=11, fontname="Helvetica", fixedsize="true")
    graph.edge_attr.update(arrowsize=0.55)
    labels = {id_: _label(overview, id_, members) for id_, members in folded.nodes.items()}
    for id_, lines in labels.items():
        mark = MARKS[state(overview.claims[id_])]
        # A fixed size keeps the layout independent of the fonts that are installed.
        width = 0.076 * max(map(len, lines)) + (0.14 if mark.shape == "box" else 0.3)
        graph.add_node(
            number[id_],
            label=r"\n".join("x" * len(lines)),
            shape=mark.shape,
            style=mark.style,
            width=f"{width:.2f}",
            height=f"{0.13 + 0.17 * len(lines):.2f}",
            peripheries=2 if overview.claims[id_]["headline"] else 1,
        )
    graph.add_edges_from((number[used], number[user]) for used, user in folded.edges)

    svg = ElementTree.fromstring(re.sub(r' xmlns(:\w+)?="[^"]*"', "", graphviz_svg(graph)))
    svg.attrib |= {"role": "group", "aria-label": "The dependency graph"}
    for group in list(svg.iter("g")):
        name = group.findtext("title", "")
        group[:] = [child for child in group if child.tag != "title"]
        group.attrib.pop("id", None)
        if group.get("class") == "edge":
            group.set("data-ends", " ".join(anchor(ids[int(end)]) for end in name.split("->")))
        elif group.get("class") == "node":
            id_ = ids[int(name)]
            _dress(group, overview, id_, labels[id_])
            group.set("data-members", " ".join(map(anchor, folded.nodes[id_])))
    return Markup(ElementTree.tostring(svg, encoding="unicode"))


def _label(overview: Overview, id_: str, members: list[str]) -> list[str]:
    erratum = any(erratum["claim"] in members for erratum in overview.errata)
    alarm = any(alarms(overview.claims[member]) for member in members)
    first, dot, rest = id_.partition(".")
    lines = [first + dot, rest] if rest and len(id_) > _LONGEST_LINE else [id_]
    lines[0] = f"{MARKS[state(overview.claims[id_])].sign} {lines[0]}"
    lines[-1] += " †" * erratum + " !" * alarm
    return lines


def _dress(node: ElementTree.Element, overview: Overview, id_: str, lines: list[str]) -> None:
    """Gives a node its text, and makes it a link to its card."""
    key = state(overview.claims[id_])
    for text, line in zip(node.iter("text"), lines, strict=True):
        text.text = line
    link = ElementTree.Element("a", href=f"#{anchor(id_)}")
    ElementTree.SubElement(link, "title").text = f"{id_}: {MARKS[key].label}"
    # The outer outline of a double one comes last, and would cover the inner.
    link.extend(sorted(reversed(node), key=lambda child: child.tag == "text"))
    node[:] = [link]
    node.attrib |= {"class": f"node {key}", "data-claim": anchor(id_)}
