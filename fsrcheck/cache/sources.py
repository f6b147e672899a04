"""The source that a module depends on: what it imports, at the top or inside functions, and so on from there."""

import ast
import hashlib
import importlib.util
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from fsrcheck.audit.loading import PACKAGE, source_files

_DYNAMIC_IMPORT = re.compile(rb"\b(importlib|__import__|runpy|sys\.modules)\b")


def is_installed(path: Path) -> bool:
    return not {"site-packages", "dist-packages"}.isdisjoint(path.parts)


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
        self._origins: dict[str, list[Path]] = {}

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
            path.is_relative_to(self._folder) or path.is_relative_to(PACKAGE) or is_installed(path)
            for path in self.closure(roots)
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
        is_library = is_installed(path) and not any(map(path.is_relative_to, (self._folder, PACKAGE)))
        if is_library or path.suffix != ".py" or stamp is None:
            # Installing another version rewrites the library's first file.
            return _Module(str(stamp), frozenset(), stamp)
        content = path.read_bytes()
        imports = set(self._imports(path, content))
        if path.is_relative_to(self._folder) and _DYNAMIC_IMPORT.search(content):
            imports.update(source_files(self._folder))
        return _Module(hashlib.sha256(content).hexdigest(), frozenset(imports), stamp)

    def _imports(self, path: Path, content: bytes) -> Iterator[Path]:
        try:
            statements = list(_statements(ast.parse(content)))
        except (SyntaxError, ValueError):
            return
        if (opening := path.with_name("__init__.py")).is_file():
            yield opening
        for node in statements:
            if isinstance(node, ast.Import):
                for alias in node.names:
                    yield from self._absolute(alias.name.split("."))
            elif isinstance(node, ast.ImportFrom):
                for alias in node.names:
                    names = [*(node.module.split(".") if node.module else []), alias.name]
                    yield from _along(path.parents[node.level - 1], names) if node.level else self._absolute(names)

    def _absolute(self, names: Sequence[str]) -> Iterator[Path]:
        top, *rest = names
        if top not in self._origins:
            spec = None if top in sys.stdlib_module_names or top == "__main__" else importlib.util.find_spec(top)
            places = (spec.submodule_search_locations or [spec.origin or ""]) if spec else []
            self._origins[top] = [Path(place).resolve() for place in places if place]
        for origin in self._origins[top]:
            yield from _along(origin, rest) if origin.is_dir() else [origin]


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
