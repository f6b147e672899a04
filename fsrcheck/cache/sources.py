"""The source that a module depends on: what it imports, at the top or inside functions, and so on from there."""

import ast
import hashlib
import importlib.util
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from fsrcheck.cache.origins import origin
from fsrcheck.claims.loading import source_files
from fsrcheck.paths import PACKAGE

_REFLECTION = re.compile(
    rb"\b(importlib|__import__|runpy|pkgutil|pydoc|__subclasses__|sys\.modules|sys import .*modules)\b"
    rb"|(?<![\w.])(exec|eval)\("
)
"""With these, code can reach any module that is loaded, whatever it imports."""


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


@dataclass(frozen=True)
class _Module:
    digest: str
    imports: frozenset[Path]
    stamp: tuple[int, int] | None


class Sources:
    """Each file is read once, so every digest describes the source as it was when it was first asked for."""

    def __init__(self, claims_folder: Path) -> None:
        self._folder = claims_folder
        self._modules: dict[Path, _Module] = {}
        self._found: dict[str, list[Path]] = {}

    def closure(self, roots: Iterable[Path]) -> set[Path]:
        found, pending = set(), list(roots)
        while pending:
            path = pending.pop()
            if path not in found:
                found.add(path)
                pending.extend(self._module(path).imports)
        return found

    def digest(self, roots: Iterable[Path]) -> str:
        named = sorted(f"{'/'.join(self._name(path))} {self._module(path).digest}" for path in self.closure(roots))
        return hashlib.sha256("\n".join(named).encode(errors="replace")).hexdigest()

    def is_self_contained(self, roots: Iterable[Path]) -> bool:
        """Whether these import nothing but the claims, fsrcheck and installed libraries."""
        return all(
            path.is_relative_to(self._folder) or origin(path, self._folder) != "user" for path in self.closure(roots)
        )

    def edited_since_read(self) -> bool:
        return any(_stamp(path) != module.stamp for path, module in self._modules.items())

    def _name(self, path: Path) -> Sequence[str]:
        """Without the folders above, so that a checkout can move."""
        return path.relative_to(self._folder).parts if path.is_relative_to(self._folder) else path.parts[-2:]

    def _module(self, path: Path) -> _Module:
        if path not in self._modules:
            self._modules[path] = self._read(path)
        return self._modules[path]

    def _read(self, path: Path) -> _Module:
        stamp = _stamp(path)
        whose = origin(path, self._folder)
        if whose == "library" or path.suffix != ".py" or stamp is None:
            # Installing another version rewrites the library's first file.
            return _Module(str(stamp), frozenset(), stamp)
        content = path.read_bytes()
        imports = set(self._imports(path, content))
        if whose == "user" and _REFLECTION.search(content):
            imports.update(source_files(self._folder), PACKAGE.rglob("*.py"))
        return _Module(hashlib.sha256(content).hexdigest(), frozenset(imports), stamp)

    def _imports(self, path: Path, content: bytes) -> Iterator[Path]:
        try:
            statements = list(_statements(ast.parse(content)))
        except (SyntaxError, ValueError):
            return
        if (opening := path.with_name("__init__.py")).is_file():
            yield opening
        is_the_users = origin(path, self._folder) == "user"
        for level, names, bound in _imported_names(statements):
            skipped = 0 if level else 1
            for place in [path.parents[level - 1]] if level else self._places(names[0]):
                yield from _along(place, names[skipped:]) if place.is_dir() else [place]
                # The name of a package leads to each of its modules that anything else has imported.
                package = place.joinpath(*names[skipped:bound])
                if is_the_users and package.is_dir() and origin(package, self._folder) != "library":
                    yield from source_files(package)

    def _places(self, top: str) -> list[Path]:
        if top not in self._found:
            spec = None if top in sys.stdlib_module_names or top == "__main__" else importlib.util.find_spec(top)
            places = (spec.submodule_search_locations or [spec.origin or ""]) if spec else []
            self._found[top] = [Path(place).resolve() for place in places if place]
        return self._found[top]


def _imported_names(statements: Iterable[ast.AST]) -> Iterator[tuple[int, list[str], int]]:
    """Each import's leading dots, its dotted name, and how many parts of that name lead to what it binds."""
    for node in statements:
        if isinstance(node, ast.Import):
            for alias in node.names:
                names = alias.name.split(".")
                yield 0, names, len(names) if alias.asname else 1
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                names = [*(node.module.split(".") if node.module else []), alias.name]
                # A star takes what the package lists, which for fsrcheck is no module.
                is_star = alias.name == "*" and names[0] != PACKAGE.name
                yield node.level, names, len(names) - is_star


def _statements(node: ast.AST) -> Iterator[ast.AST]:
    """Like ``ast.walk``, but without entering expressions, which is most of the time saved."""
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.expr):
            yield child
            yield from _statements(child)


def _along(package: Path, names: Sequence[str]) -> Iterator[Path]:
    """The files that importing a dotted name from a package runs."""
    candidates = [package / "__init__.py"]
    for name in names:
        package /= name
        candidates += [package / "__init__.py", package.with_name(f"{name}.py")]
    return filter(Path.is_file, candidates)
