"""The files that one module imports, at the top or inside its functions. Nothing is run to find them."""

import ast
import importlib.util
import re
import sys
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from fsrcheck import introspection
from fsrcheck.cache.entries import Entries
from fsrcheck.cache.origins import origin
from fsrcheck.claims.loading import source_files
from fsrcheck.digests import digest
from fsrcheck.paths import PACKAGE

_REFLECTION = re.compile(
    rb"\b(importlib|__import__|runpy|pkgutil|pydoc|__subclasses__|sys\.modules|sys import .*modules)\b"
    rb"|(?<![\w.])(exec|eval)\("
)
"""With these, code can reach any module that is loaded, whatever it imports."""


class Imports(NamedTuple):
    named: frozenset[Path] = frozenset()
    """The modules that its import statements name."""
    possible: frozenset[Path] = frozenset()
    """Those, the packages around them, and every other module that it may reach."""


class _Import(NamedTuple):
    level: int
    """The number of leading dots."""
    names: tuple[str, ...]
    """The dotted name. In ``from a.b import c``, that is a, b and c."""
    stated: int
    """How many of the names are certain to lead to a module."""
    bound: int
    """How many of the names lead to what the statement binds."""


def locate(package: str) -> list[Path]:
    """Where a top-level package or module is, unless it belongs to Python's library."""
    try:
        is_standard = package in sys.stdlib_module_names or package == "__main__"
        spec = None if is_standard else importlib.util.find_spec(package)
    except (ImportError, ValueError):
        return []
    places = (spec.submodule_search_locations or [spec.origin or ""]) if spec else []
    return [Path(place) for place in places if place]


class ImportFinder:
    """Most modules import the same few names, so the file system is asked about each name only once."""

    def __init__(self, claims_folder: Path, kept: Entries | None) -> None:
        self._folder = claims_folder
        self._kept = kept
        self._locate = cache(lambda package: tuple(map(Path.resolve, locate(package))))
        self._reached = cache(self._reached_by)

    def imports_of(self, path: Path, content: bytes) -> Imports:
        statements, is_user_code = self._statements(content), origin(path, self._folder) == "user"
        named: set[Path] = set()
        possible = set(_along(path.parent, []))
        for imported in statements or ():
            for place in [path.parents[imported.level - 1]] if imported.level else self._locate(imported.names[0]):
                reached = self._reached(place, imported, is_user_code)
                named |= reached.named
                possible |= reached.possible
        if is_user_code and (statements is None or _REFLECTION.search(content)):
            possible.update(source_files(self._folder), PACKAGE.rglob("*.py"))
        return Imports(frozenset(named), frozenset(named | possible))

    def _statements(self, content: bytes) -> list[_Import] | None:
        """None if the module does not parse. Parsing is slow, so the cache keeps them."""
        key = digest(content, _method())
        if self._kept and (entry := self._kept.get(key)):
            return [_Import(level, tuple(names), stated, bound) for level, names, stated, bound in entry["imports"]]
        if not (tree := introspection.parse(content)):
            return None
        statements = list(_imports_in(tree))
        if self._kept:
            self._kept.put(key, {"imports": statements, "reads": {}})
        return statements

    def _reached_by(self, place: Path, imported: _Import, is_user_code: bool) -> Imports:
        if not place.is_dir():
            return Imports(frozenset([place]))
        level, names, stated, bound = imported
        skipped = 0 if level else 1
        possible = set(_along(place, names[skipped:]))
        # The name of a package leads to each of its modules that anything else has imported.
        package = place.joinpath(*names[skipped:bound])
        if is_user_code and package.is_dir() and origin(package, self._folder) != "library":
            possible.update(source_files(package))
        return Imports(frozenset(_along(place, names[skipped:], start=stated - skipped)), frozenset(possible))


@cache
def _method() -> str:
    """What else the statements of a module depend on."""
    return digest(sys.version, [Path(file).read_bytes() for file in (introspection.__file__, __file__)])


def _imports_in(node: ast.AST) -> Iterator[_Import]:
    """Expressions hold no statement. Not entering them saves most of the time."""
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.Import):
            for alias in child.names:
                names = tuple(alias.name.split("."))
                yield _Import(0, names, len(names), len(names) if alias.asname else 1)
        elif isinstance(child, ast.ImportFrom):
            for alias in child.names:
                names = (*(child.module.split(".") if child.module else []), alias.name)
                # A star takes what the package lists, which for fsrcheck is no module.
                is_star = alias.name == "*" and names[0] != PACKAGE.name
                yield _Import(child.level, names, len(names) - 1, len(names) - is_star)
        elif not isinstance(child, ast.expr):
            yield from _imports_in(child)


def _along(package: Path, names: Sequence[str], start: int = 0) -> Iterator[Path]:
    """The files that importing a dotted name from a package runs, from the one that ``start`` names lead to."""
    candidates = [[package / "__init__.py"]]
    for name in names:
        package /= name
        candidates.append([package / "__init__.py", package.with_name(f"{name}.py")])
    return (file for files in candidates[start:] for file in files if file.is_file())
