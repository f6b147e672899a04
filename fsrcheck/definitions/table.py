"""The table of definitions in a results file. Each is stored once, and a check names those that it starts from."""

import re
from collections.abc import Iterable, Mapping

from fsrcheck.definitions.graph import Node
from fsrcheck.digests import sha256
from fsrcheck.engines.evidence import DefinitionRecord
from fsrcheck.graphs import reachable

PYTHON = "python:"
"""Opens the name of each definition that is not Lean's."""


def label_of(name: str) -> str:
    """A name without the number that tells it from others of its kind."""
    return re.sub(r"#\d+$", "", name)


def reached_from(roots: Iterable[Node]) -> list[Node]:
    """In an order that depends on nothing but the nodes."""
    return list(reachable(roots, lambda node: node.uses))


class DefinitionTable:
    def __init__(self) -> None:
        self.definitions: dict[str, DefinitionRecord] = {}
        self._names: dict[Node, str] = {}
        self._counts: dict[str, int] = {}

    def add_python(self, roots: list[Node]) -> list[str]:
        """Gives the names of the roots."""
        fresh = [node for node in reached_from(roots) if node not in self._names]
        for node in fresh:
            count = self._counts[node.label] = self._counts.get(node.label, 0) + 1
            self._names[node] = PYTHON + node.label + _number(count)
        for node in fresh:
            text = node.text.encode(errors="backslashreplace").decode()
            uses = [self._names[used] for used in node.uses]
            self.definitions[self._names[node]] = {"text": text, "digest": sha256(node.text)[:32], "uses": uses}
        return [self._names[root] for root in roots]

    def add_lean(self, definitions: Mapping[str, DefinitionRecord], roots: Iterable[str]) -> list[str]:
        """Modules that do not import each other can give one name two meanings. The later ones are then numbered."""
        count, numbered = 1, dict(definitions)
        while any(self.definitions.get(name, entry) != entry for name, entry in numbered.items()):
            count += 1
            numbered = {
                name + _number(count): {**entry, "uses": [used + _number(count) for used in entry["uses"]]}
                for name, entry in definitions.items()
            }
        self.definitions |= numbered
        return [name + _number(count) for name in roots]


def _number(count: int) -> str:
    return f"#{count}" if count > 1 else ""
