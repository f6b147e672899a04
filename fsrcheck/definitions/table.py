"""The table of definitions in a results file. Each is stored once, and a check names those that it starts from."""

import re
from collections.abc import Iterable, Mapping

from fsrcheck.definitions.reaching import Piece
from fsrcheck.digests import sha256
from fsrcheck.engines.evidence import Definition
from fsrcheck.graphs import reachable

PYTHON = "python:"
"""Opens the name of each definition that is not Lean's."""


def label_of(name: str) -> str:
    """A name without the number that tells it from others of its kind."""
    return re.sub(r"#\d+$", "", name)


def reached_from(roots: Iterable[Piece]) -> list[Piece]:
    """In an order that depends on nothing but the pieces."""
    return list(reachable(roots, lambda piece: piece.uses))


class Table:
    def __init__(self) -> None:
        self.definitions: dict[str, Definition] = {}
        self._names: dict[Piece, str] = {}
        self._counts: dict[str, int] = {}

    def add_python(self, roots: list[Piece]) -> list[str]:
        """Gives the names of the roots."""
        fresh = [piece for piece in reached_from(roots) if piece not in self._names]
        for piece in fresh:
            count = self._counts[piece.label] = self._counts.get(piece.label, 0) + 1
            self._names[piece] = PYTHON + piece.label + _number(count)
        for piece in fresh:
            text = piece.text.encode(errors="backslashreplace").decode()
            uses = [self._names[used] for used in piece.uses]
            self.definitions[self._names[piece]] = {"text": text, "digest": sha256(piece.text)[:32], "uses": uses}
        return [self._names[root] for root in roots]

    def add_lean(self, definitions: Mapping[str, Definition], roots: Iterable[str]) -> list[str]:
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
