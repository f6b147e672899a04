"""Storing what depends on what, and charging an edited definition to the claims that reach it.

The graph is stored, and not the definitions that each claim reaches, since those can grow with the square of the paper.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from fsrcheck.graphs import reachable
from fsrcheck.paper.document import fingerprint
from fsrcheck.paper.fingerprints import DefiningPassage, Mark, Node


@dataclass(eq=False)
class Vertex:
    """A passage, or without a span just a set of other vertices."""

    span: range | None = None
    title: str = ""
    uses: list["Vertex"] = field(default_factory=list)


def store(roots: Mapping[str, list[Vertex]], mark: Callable[[range], Mark]) -> tuple[dict[str, str], dict[str, Node]]:
    """The keys for each root, and the nodes that they lead to."""
    keys: dict[Vertex, str] = {}
    nodes: dict[str, Node] = {}
    for component in _components([vertex for vertices in roots.values() for vertex in vertices]):
        used = {keys.get(other, "") for vertex in component for other in vertex.uses} - {""}
        passages: list[DefiningPassage] = [
            {"name": vertex.title, "mark": mark(vertex.span)} for vertex in component if vertex.span
        ]
        passages.sort(key=lambda passage: (passage["mark"]["digest"], passage["name"]))
        key = "".join(used)
        if passages or len(used) > 1:
            contents = (f"{one['name']} {one['mark']['digest']} {one['mark'].get('label')}" for one in passages)
            key = fingerprint([*contents, *sorted(used)])[:12]
            nodes[key] = {"passages": passages, "uses": " ".join(sorted(used))}
        keys |= dict.fromkeys(component, key)
    return {name: " ".join(sorted({keys[root] for root in roots[name]} - {""})) for name in roots}, nodes


def needed(dependencies: Mapping[str, str], nodes: Mapping[str, Node]) -> dict[str, Node]:
    keys = reachable(" ".join(dependencies.values()).split(), lambda key: nodes[key]["uses"].split())
    return {key: nodes[key] for key in sorted(keys)}


class Dependants:
    def __init__(self, dependencies: Mapping[str, str], nodes: Mapping[str, Node]) -> None:
        self._users: dict[str, list[str]] = defaultdict(list)
        self._claims: dict[str, list[str]] = defaultdict(list)
        for key, node in nodes.items():
            for used in node["uses"].split():
                self._users[used].append(key)
        for claim_id, keys in dependencies.items():
            for key in keys.split():
                self._claims[key].append(claim_id)

    def of(self, keys: Iterable[str]) -> set[str]:
        """The claims that reach any of these nodes."""
        return {claim_id for key in reachable(keys, self._users.__getitem__) for claim_id in self._claims[key]}


def _components(roots: list[Vertex]) -> Iterator[list[Vertex]]:
    """The strongly connected components, each after those that it uses, by Gabow's path-based search."""
    places: dict[Vertex, int] = {}
    done: set[Vertex] = set()
    stack: list[Vertex] = []
    boundaries: list[int] = []
    path: list[tuple[Vertex | None, Iterator[Vertex]]] = [(None, iter(roots))]
    while path:
        vertex, unvisited = path[-1]
        following = next(unvisited, None)
        if following is None:
            path.pop()
            if vertex and boundaries[-1] == places[vertex]:
                component = stack[boundaries.pop() :]
                del stack[places[vertex] :]
                done.update(component)
                yield component
        elif following not in places:
            places[following] = len(stack)
            boundaries.append(len(stack))
            stack.append(following)
            path.append((following, iter(following.uses)))
        elif following not in done:
            while boundaries[-1] > places[following]:
                boundaries.pop()
