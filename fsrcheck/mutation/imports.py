"""Which files a module's source imports, directly or not. A patch elsewhere cannot change what it does."""

import ast
from collections.abc import Iterator
from pathlib import Path

from fsrcheck.mutation.copies import Tree


class ImportGraph:
    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._direct: dict[Path, set[Path]] = {}

    def reach(self, *files: Path) -> set[Path]:
        """The files themselves are included, and so are imports inside functions."""
        found, pending = set(), list(files)
        while pending:
            file = pending.pop()
            if file not in found and file.is_file():
                found.add(file)
                if file not in self._direct:
                    self._direct[file] = set(self._imported_by(file))
                pending.extend(self._direct[file])
        return found

    def _imported_by(self, file: Path) -> Iterator[Path]:
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                base, names = None, [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                base = file.parents[node.level - 1] if node.level else None
                names = [node.module or "", *(f"{node.module or ''}.{alias.name}" for alias in node.names)]
            else:
                continue
            for name in names:
                parts = name.split(".")
                if base or parts[0] == "fsrcheck":
                    module = base.joinpath(*parts) if base else self._tree.package.joinpath(*parts[1:])
                    yield from (module.with_name(module.name + ".py"), module / "__init__.py")
